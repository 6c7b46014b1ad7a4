/** GROUP BY with its SELECT list and HAVING. */
import { AnalysisError } from '../../schema/errors.js';
import type { Expression } from '../expression.js';
import type { GroupBy, PlanOf } from '../plan.js';
import { attributesOf, isGroupAggregate, isWindow, mapChildren, nodesOf } from '../typed.js';
import type { Typed } from '../typed.js';
import type { Context } from './context.js';
import { Extension, requireRowWise } from './extension.js';
import { Groups } from './grouping.js';
import type { Keys } from './grouping.js';
import { Resolver } from './resolver.js';
import { sameName } from './scope.js';
import type { Analyzed, ScopeColumn } from './scope.js';
import { compute, dependsOn, expressionOf, resolveSelection } from './selection.js';
import type { Selected, SelectedValue } from './selection.js';

/** The position that an integer literal stands for in GROUP BY or ORDER BY, from 0. */
export function ordinalOf(
  expression: Expression,
  count: number,
  clause: string,
): number | undefined {
  if (
    expression.kind !== 'literal' ||
    expression.type.kind !== 'integer' ||
    expression.value === null
  ) {
    return undefined;
  }
  const position = expression.value as number;
  if (position < 1 || position > count) {
    throw new AnalysisError(
      `${clause.replace(' ', '_')}_POS_OUT_OF_RANGE`,
      `${clause} ${position} names no column: there are ${count}`,
    );
  }
  return position - 1;
}

const hasAggregate = (expression: Typed): boolean => nodesOf(expression).some(isGroupAggregate);

function valuesOf(selection: readonly Selected[]): SelectedValue[] {
  return selection.filter((selected) => 'column' in selected);
}

/** Writes out the aliases that selected columns take from those before them. */
function withoutAliases(selection: readonly Selected[]): Selected[] {
  const definitions = new Map<number, Typed>();
  const expand = (expression: Typed): Typed =>
    expression.kind === 'attribute'
      ? (definitions.get(expression.id) ?? expression)
      : mapChildren(expression, expand);
  return selection.map((selected) => {
    if ('generated' in selected) {
      return selected;
    }
    const expression = expand(selected.expression);
    definitions.set(selected.column.attribute.id, expression);
    return { ...selected, expression };
  });
}

function resolveKeys(
  resolver: Resolver,
  { keys, bySelection }: GroupBy,
  selection: readonly Selected[],
): Typed[] {
  if (keys === 'all') {
    return selection
      .map(expressionOf)
      .filter((expression) => !hasAggregate(expression) && attributesOf(expression).length > 0);
  }
  return keys.flatMap((key) => {
    if (key.kind === 'star') {
      return resolver.names
        .expand(key)
        .map((item) => ('attribute' in item ? item.attribute : item));
    }
    const position = bySelection ? ordinalOf(key, selection.length, 'GROUP BY') : undefined;
    if (position !== undefined) {
      return requireRowWise(
        expressionOf(selection[position]),
        'GROUP BY',
        'GROUP_BY_POS_AGGREGATE',
      );
    }
    const mayBeAlias =
      bySelection && key.kind === 'column' && key.parts.length === 1 && !resolver.names.match(key);
    const aliased = mayBeAlias
      ? valuesOf(selection).find(({ column }) => sameName(column.attribute.label, key.parts[0]))
      : undefined;
    return aliased?.expression ?? resolver.resolve(key.kind === 'alias' ? key.child : key);
  });
}

/** The selection's generator, if it has one. Beside aggregates, nothing can build on it. */
function onlyGenerator(selection: readonly Selected[]): Selected[] {
  const generators = selection.filter((selected) => 'generated' in selected);
  const hint = 'Aggregate first, and use generators in a later step.';
  if (generators.length > 1) {
    throw new AnalysisError(
      'UNSUPPORTED_GENERATOR',
      'Only one generator can stand beside aggregates',
      { hint },
    );
  }
  if (generators.length > 0 && selection.some((selected) => dependsOn(selected, generators[0]))) {
    throw new AnalysisError(
      'UNRESOLVED_COLUMN',
      "Beside aggregates, no column can use a generator's columns",
      { hint },
    );
  }
  return generators;
}

/** @param having Resolves the condition, given the selected columns that it may use. */
export function aggregateSelection(
  input: Analyzed,
  selection: readonly Selected[],
  keys: Keys,
  having?: (columns: readonly ScopeColumn[]) => Typed,
): Analyzed {
  const generator = onlyGenerator(selection);
  const groups = new Groups(input, keys);
  const lower = (expression: Typed): Typed => groups.lower(expression);
  const extension = new Extension(groups.relation);
  const results = new Map<Selected, ScopeColumn[]>();
  // Window functions and generators see only the groups that HAVING lets through.
  for (const selected of valuesOf(selection).filter(
    ({ expression }) => !nodesOf(expression).some(isWindow),
  )) {
    results.set(selected, compute(extension, selected, lower));
  }
  if (having) {
    extension.filter(
      requireRowWise(
        lower(having([...results.values()].flat())),
        'HAVING',
        'UNSUPPORTED_EXPR_FOR_OPERATOR',
      ),
    );
  }
  // Unlike without groups, window functions see the rows before a generator multiplies them.
  for (const selected of [...valuesOf(selection), ...generator]) {
    results.set(selected, results.get(selected) ?? compute(extension, selected, lower));
  }
  const columns = selection.flatMap((selected) => results.get(selected) ?? []);
  return { relation: extension.relation, columns, beneath: input, grouping: groups };
}

export function analyzeAggregate(
  context: Context,
  plan: PlanOf<'aggregate'>,
  input: Analyzed,
): Analyzed {
  const selection = withoutAliases(resolveSelection(context, input, plan.columns));
  const keys = resolveKeys(Resolver.over(context, input), plan.groupBy, selection);
  const { having } = plan;
  const resolveHaving = (selected: readonly ScopeColumn[]): Typed => {
    const grouped = input.columns.filter(({ attribute }) =>
      keys.some((key) => key.kind === 'attribute' && key.id === attribute.id),
    );
    const tiers = [{ columns: grouped }, { columns: selected }, input];
    return new Resolver(context, { tiers, aggregateTiers: [input] }).condition(
      having as Expression,
      'HAVING',
    );
  };
  return aggregateSelection(
    input,
    selection,
    { keys, sets: plan.groupBy.sets },
    having && resolveHaving,
  );
}
