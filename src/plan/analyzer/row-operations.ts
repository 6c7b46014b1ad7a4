/** The nodes that choose and order rows, and leave the columns as they are. */
import { AnalysisError } from '../../schema/errors.js';
import { isIntegral } from '../../schema/type-traits.js';
import type { Expression, SortOrder } from '../expression.js';
import { constantValue, ORDERABLE } from '../functions/parameters.js';
import type { PlanOf } from '../plan.js';
import { attributesOf } from '../typed.js';
import type { Attribute, Ordering, Typed } from '../typed.js';
import { ordinalOf } from './aggregation.js';
import type { Context } from './context.js';
import { Extension, requireRowWise } from './extension.js';
import { Resolver } from './resolver.js';
import { named, sameName, toQuery, unknownColumn } from './scope.js';
import type { Analyzed } from './scope.js';

/** Sees the input's columns, and behind them those that projections have left out. */
function resolverAbove(
  context: Context,
  input: Analyzed,
): { resolver: Resolver; lower: (expression: Typed) => Typed } {
  const tiers = [input];
  for (let tier = input; tier.beneath && !tiers.at(-2)?.grouping; tier = tier.beneath) {
    tiers.push(tier.beneath);
  }
  const grouping = tiers.at(-2)?.grouping;
  return {
    resolver: new Resolver(context, { tiers, aggregateTiers: grouping && [grouping.input] }),
    lower: (expression) => grouping?.lower(expression) ?? expression,
  };
}

export function analyzeFilter(context: Context, plan: PlanOf<'filter'>, input: Analyzed): Analyzed {
  const { resolver, lower } = resolverAbove(context, input);
  const extension = new Extension(input.relation);
  extension.filter(
    requireRowWise(
      lower(resolver.condition(plan.condition, 'WHERE')),
      'WHERE',
      'INVALID_WHERE_CONDITION',
    ),
  );
  return { ...input, relation: extension.relation };
}

/** Unlike in ORDER BY, a column of the input hides a selected one of the same name. */
export function analyzeQualify(
  context: Context,
  plan: PlanOf<'qualify'>,
  input: Analyzed,
): Analyzed {
  const tiers = input.beneath && !input.grouping ? [input.beneath, input] : [input];
  const extension = new Extension(input.relation);
  const condition = extension.lifted(
    Resolver.over(context, ...tiers).condition(plan.condition, 'QUALIFY'),
  );
  extension.filter(requireRowWise(condition, 'QUALIFY', 'QUALIFY_AGGREGATE_NOT_ALLOWED'));
  return { ...input, relation: extension.relation };
}

export function analyzeSort(context: Context, plan: PlanOf<'sort'>, input: Analyzed): Analyzed {
  const { resolver, lower } = resolverAbove(context, input);
  const extension = new Extension(input.relation);
  const attributes = toQuery(input).columns;
  const keysOf = ({ child }: SortOrder): readonly Typed[] => {
    const position = ordinalOf(child, attributes.length, 'ORDER BY');
    if (position !== undefined) {
      return [attributes[position]];
    }
    const isAll =
      plan.bySelection &&
      plan.orders.length === 1 &&
      child.kind === 'column' &&
      sameName(child.parts.join('.'), 'all');
    if (isAll && named(input.columns, 'all').length === 0) {
      return attributes;
    }
    const key = extension.lifted(lower(resolver.resolve(child)));
    return [extension.column(requireRowWise(key, 'ORDER BY', 'UNSUPPORTED_EXPR_FOR_OPERATOR'))];
  };
  const orders: Ordering[] = plan.orders.flatMap((order) =>
    keysOf(order).map((key) => resolver.ordering(order, key)),
  );
  return { ...input, relation: { kind: 'sort', child: extension.relation, orders } };
}

export function analyzeLimit(context: Context, plan: PlanOf<'limit'>, input: Analyzed): Analyzed {
  const count = (expression: Expression | undefined, clause: string): number | undefined => {
    const typed = expression && Resolver.over(context, input).resolve(expression);
    if (!typed) {
      return undefined;
    }
    const value = attributesOf(typed).length > 0 ? null : constantValue(clause, typed);
    if (!isIntegral(typed.type) || value === null || Number(value) < 0) {
      throw new AnalysisError(
        'INVALID_LIMIT_LIKE_EXPRESSION',
        `${clause} needs a whole number of 0 or more, not ${typed.label}`,
      );
    }
    return Number(value);
  };
  const [limit, offset = 0] = [count(plan.limit, 'LIMIT'), count(plan.offset, 'OFFSET')];
  return { ...input, relation: { kind: 'limit', child: input.relation, limit, offset } };
}

/** Spark cannot tell whether two maps are equal. */
export function requireComparable(columns: readonly Attribute[], operation: string): void {
  const found = columns.find(({ type }) => !ORDERABLE.accepts(type));
  if (found) {
    throw new AnalysisError(
      'UNSUPPORTED_FEATURE',
      `${operation} cannot compare the maps in column "${found.label}"`,
      {
        hint: 'Turn them into sorted arrays with array_sort(map_entries(...)).',
      },
    );
  }
}

export function analyzeDistinct({ names }: PlanOf<'distinct'>, input: Analyzed): Analyzed {
  const chosen = names?.flatMap((name) => {
    const matches = named(input.columns, name);
    if (matches.length === 0) {
      const { reason, hint } = unknownColumn([name], input.columns);
      throw new AnalysisError('UNRESOLVED_COLUMN_AMONG_FIELD_NAMES', reason, { hint });
    }
    return matches;
  });
  const keys = (chosen ?? input.columns).map(({ attribute }) => attribute);
  requireComparable(keys, 'DISTINCT');
  const relation = { kind: 'distinct', child: input.relation, keys } as const;
  return { relation, columns: input.columns };
}
