/** Carries the conditions of filters down to the files, so that what cannot pass them is not read. */
import { BooleanType } from '../schema/types.js';
import { childRelations, expressionsOf, subqueriesOf } from './relation.js';
import type { Computed, Query, Relation, RelationOf } from './relation.js';
import { isWindow, mapChildren, nodesOf, typedCall } from './typed.js';
import type { Attribute, Typed } from './typed.js';

/** A row that fails one of these cannot change the result. */
export type Conditions = readonly Typed[];

/** Putting a column's definition in its place can double a condition's size with each step. */
const LARGEST_CONDITION = 5000;
const MOST_CONDITIONS = 64;

const LEFT_FILTERED = ['inner', 'cross', 'left', 'semi', 'anti'];
const RIGHT_FILTERED = ['inner', 'cross', 'right'];
const LEFT_MATCHED = ['inner', 'cross', 'right', 'semi'];
const RIGHT_MATCHED = ['inner', 'cross', 'left', 'semi', 'anti'];

export function connected(name: 'and' | 'or', parts: readonly Typed[]): Typed {
  return parts.reduce((left, right) => typedCall(name, [left, right], BooleanType));
}

export function conjuncts(condition: Typed): Typed[] {
  return condition.kind === 'call' && condition.name === 'and'
    ? condition.args.flatMap(conjuncts)
    : [condition];
}

/** Whether its value for one row depends on which other rows there are. */
function seesOtherRows(expression: Typed): boolean {
  return nodesOf(expression).some(
    (node) => isWindow(node) || (node.kind === 'call' && node.volatile === true),
  );
}

function dependsOnlyOn(expression: Typed, isKnown: (id: number) => boolean): boolean {
  const nodes = nodesOf(expression);
  const parameters = nodes.flatMap((node) => (node.kind === 'lambda' ? node.parameters : []));
  return (
    nodes.length <= LARGEST_CONDITION &&
    nodes.every((node) => {
      switch (node.kind) {
        case 'attribute':
          return isKnown(node.id);
        case 'outer':
          return parameters.some(({ id }) => id === node.id);
        case 'call':
          return !node.volatile;
        default:
          return node.kind === 'constant' || node.kind === 'cast' || node.kind === 'lambda';
      }
    })
  );
}

/** What the conditions say about some columns alone: `a = 1 AND b = 2 OR a = 3` says `a = 1 OR a = 3`. */
export function about(conditions: Conditions, isKnown: (id: number) => boolean): Typed[] {
  return conditions.flatMap(conjuncts).flatMap((condition) => {
    if (dependsOnlyOn(condition, isKnown)) {
      return [condition];
    }
    return condition.kind === 'call' && condition.name === 'or'
      ? either(condition.args.map((side) => about([side], isKnown))).filter((weaker) =>
          dependsOnlyOn(weaker, isKnown),
        )
      : [];
  });
}

function either(alternatives: readonly Conditions[]): Conditions {
  if (alternatives.length === 1) {
    return alternatives[0];
  }
  return alternatives.length === 0 || alternatives.some(({ length }) => length === 0)
    ? []
    : [
        connected(
          'or',
          alternatives.map((conditions) => connected('and', conditions)),
        ),
      ];
}

function among(columns: readonly Attribute[]): (id: number) => boolean {
  const ids = new Set(columns.map(({ id }) => id));
  return (id) => ids.has(id);
}

function replaced(conditions: Conditions, definitions: ReadonlyMap<number, Typed>): Typed[] {
  const replace = (node: Typed): Typed =>
    node.kind === 'attribute' ? (definitions.get(node.id) ?? node) : mapChildren(node, replace);
  return about(conditions.map(replace), () => true);
}

function beforeComputing(conditions: Conditions, computed: readonly Computed[]): Conditions {
  return computed.reduceRight(
    (later, { attribute, expression }) => replaced(later, new Map([[attribute.id, expression]])),
    conditions,
  );
}

function byPosition(conditions: Conditions, columns: readonly Attribute[], input: Query): Typed[] {
  return replaced(
    conditions,
    new Map(columns.map(({ id }, position) => [id, input.columns[position]])),
  );
}

function ofSides(
  { left, right, type, condition }: RelationOf<'join'>,
  above: Conditions,
): Conditions[] {
  const own = condition ? [condition] : [];
  const side = ({ columns }: Query, matched: string[], filtered: string[]): Conditions =>
    about(
      [...(matched.includes(type) ? own : []), ...(filtered.includes(type) ? above : [])],
      among(columns),
    );
  return [side(left, LEFT_MATCHED, LEFT_FILTERED), side(right, RIGHT_MATCHED, RIGHT_FILTERED)];
}

/** The conditions for each of the relation's children in turn. */
export function passedDown(relation: Relation, above: Conditions): Conditions[] {
  if (expressionsOf(relation).some(seesOtherRows)) {
    return [];
  }
  switch (relation.kind) {
    case 'filter':
      return [[...about([relation.condition], () => true), ...above].slice(0, MOST_CONDITIONS)];
    case 'extend':
      return [beforeComputing(above, relation.computed)];
    case 'instance':
      return [byPosition(above, relation.columns, relation.input)];
    case 'setOperation':
      return relation.operator === 'union'
        ? relation.inputs.map((input) => byPosition(above, relation.columns, input))
        : [];
    case 'aggregate':
      return relation.sets || relation.keys.length === 0
        ? []
        : [about(above, among(relation.keys))];
    case 'distinct':
      return [about(above, among(relation.keys))];
    case 'join':
      return ofSides(relation, above);
    case 'generate':
    case 'sort':
    case 'observe':
      return [above];
    default:
      return [];
  }
}

/**
 * @param topDown The relations of a query, each before those that it reads.
 * @param needsEveryRow Tells the relations that no condition may pass.
 */
export function conditionsOf(
  topDown: readonly Relation[],
  needsEveryRow: (relation: Relation) => boolean = () => false,
): Map<Relation, Conditions> {
  const asked = new Map<Relation, Conditions[]>();
  const ask = (relation: Relation, conditions: Conditions = []): unknown =>
    asked.set(relation, [...(asked.get(relation) ?? []), conditions]);
  const found = new Map<Relation, Conditions>();
  for (const relation of topDown) {
    const above = either(asked.get(relation) ?? []);
    found.set(relation, above);
    const below = needsEveryRow(relation) ? [] : passedDown(relation, above);
    childRelations(relation).forEach((child, index) => ask(child, below[index]));
    subqueriesOf(relation).forEach((subquery) => ask(subquery));
  }
  return found;
}
