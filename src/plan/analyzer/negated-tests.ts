/**
 * A column of `x IN (subquery)` is false in Spark where it would be NULL. But Spark moves a filter in
 * front of such a column, so `WHERE NOT column` is a NOT IN, which keeps none of those rows.
 */
import { BooleanType } from '../../schema/types.js';
import { about, conjuncts, passedDown } from '../conditions.js';
import type { Conditions } from '../conditions.js';
import { bottomUp } from '../demand.js';
import { isConnective, truthTest, underNot } from '../functions/predicate.js';
import { childRelations, expressionsOf, withChildren } from '../relation.js';
import type { Relation, RelationOf } from '../relation.js';
import { attributesOf, isVolatile, mapChildren, nodesOf, typedCall } from '../typed.js';
import type { Typed } from '../typed.js';

function hasTest(expression: Typed): boolean {
  return nodesOf(expression).some((node) => node.kind === 'subquery' && node.test === 'in');
}

function definitionOf(id: number, relation: Relation): Typed | undefined {
  let step = relation;
  while (step.kind === 'extend' || step.kind === 'filter' || step.kind === 'sort') {
    const found = step.kind === 'extend' && step.computed.find((each) => each.attribute.id === id);
    if (found) {
      return found.expression;
    }
    step = step.child;
  }
  return undefined;
}

function spelledOut(condition: Typed, input: Relation): Typed {
  if (isConnective(condition)) {
    return mapChildren(condition, (part) => spelledOut(part, input));
  }
  const definition = condition.kind === 'attribute' && definitionOf(condition.id, input);
  const whole = definition && spelledOut(definition, input);
  return whole && hasTest(whole) && !isVolatile(whole) ? whole : condition;
}

/** The condition with the tests themselves in place of the negated columns that hold them. */
export function withNegatedTests(condition: Typed, input: Relation, isNegated = false): Typed {
  if (isConnective(condition)) {
    const flips = condition.kind === 'call' && condition.name === 'not';
    return mapChildren(condition, (part) => withNegatedTests(part, input, isNegated !== flips));
  }
  return isNegated && condition.kind === 'attribute'
    ? underNot(spelledOut(condition, input))
    : condition;
}

/** With each NOT moved down to an operand, and `NOT x` for `x = false`. */
function normalized(condition: Typed, isNegated = false): Typed {
  const { name, args } = condition.kind === 'call' ? condition : { name: '', args: [] };
  if (name === 'not') {
    return normalized(args[0], !isNegated);
  }
  if (name === 'and' || name === 'or') {
    const parts = args.map((part) => normalized(part, isNegated));
    return typedCall((name === 'and') === isNegated ? 'or' : 'and', parts, BooleanType);
  }
  const test = truthTest(condition);
  if (test) {
    return normalized(test.operand, isNegated === test.truth);
  }
  return isNegated ? typedCall('not', [condition], BooleanType) : condition;
}

function hasFlag(condition: Typed): boolean {
  return attributesOf(condition).some(({ type }) => type.kind === 'boolean');
}

/** A condition that drops the rows of NULLs which an outer join adds passes it as an inner one. */
function passedToSides(join: RelationOf<'join'>, conditions: Conditions): Conditions[] {
  const dropsNulls = (condition: Typed): boolean =>
    nodesOf(condition).every((node) => node.kind === 'attribute' || isConnective(node));
  const bare = { ...join, condition: undefined };
  const sides = [
    passedDown({ ...bare, type: 'inner' }, conditions.filter(dropsNulls)),
    passedDown(
      bare,
      conditions.filter((condition) => !dropsNulls(condition)),
    ),
  ];
  return [0, 1].map((side) => sides.flatMap((passed) => passed[side] ?? []));
}

/** Like `passedDown`, without the relation's own conditions, and leaving its count of rows as it is. */
function passedOn(relation: Relation, conditions: Conditions): Conditions[] {
  switch (relation.kind) {
    case 'observe':
      return [];
    case 'filter':
      return isVolatile(relation.condition) ? [] : [conditions];
    case 'generate':
      return [about(conditions, (id) => id !== relation.element.id && id !== relation.position.id)];
    case 'join':
      return passedToSides(relation, conditions);
    case 'setOperation': {
      const passed = passedDown({ ...relation, operator: 'union' }, conditions);
      return relation.operator === 'except' ? passed.slice(0, 1) : passed;
    }
    default:
      return expressionsOf(relation).some(isVolatile) ? [] : passedDown(relation, conditions);
  }
}

function filtered(relation: Relation, conditions: Conditions): Relation {
  const parts = about(
    conditions.map((part) => normalized(part)),
    () => true,
  ).filter(hasFlag);
  if (parts.length === 0) {
    return relation;
  }
  const spelled = parts.map((part) => withNegatedTests(part, relation));
  const below = passedOn(
    relation,
    parts.filter((_, at) => !hasTest(spelled[at])),
  );
  return spelled
    .filter(hasTest)
    .reduce((child, condition) => ({ kind: 'filter', child, condition }), over(relation, below));
}

function over(relation: Relation, conditions: readonly Conditions[]): Relation {
  const before = childRelations(relation);
  const after = before.map((child, at) => filtered(child, conditions[at] ?? []));
  return after.every((child, at) => child === before[at])
    ? relation
    : withChildren(relation, after);
}

function mayMeetTest(condition: Typed, input: Relation): boolean {
  return (
    hasFlag(condition) &&
    bottomUp(input).some((step) => step.kind === 'extend' && expressionsOf(step).some(hasTest))
  );
}

/** A filter's input, with a NOT IN wherever the filter can reach such a column that it negates. */
export function filteredAtTests(input: Relation, condition: Typed): Relation {
  return mayMeetTest(condition, input) ? filtered(input, conjuncts(condition)) : input;
}

/** The same for the sides of a join, by its own condition. */
export function joinFilteredAtTests(join: RelationOf<'join'>): Relation {
  const { condition } = join;
  return condition && mayMeetTest(condition, join)
    ? over(join, passedDown({ ...join, condition: normalized(condition) }, []))
    : join;
}
