import { AnalysisError } from '../../schema/errors.js';
import { suggest } from '../../schema/suggest.js';
import type { Expression } from '../expression.js';
import type { JoinType, Plan, PlanOf } from '../plan.js';
import type { Query } from '../relation.js';
import { labelled, newAttribute } from '../typed.js';
import type { Typed } from '../typed.js';
import { invoke } from './calls.js';
import type { Context } from './context.js';
import { Extension, requireRowWise } from './extension.js';
import { joinFilteredAtTests } from './negated-tests.js';
import { Resolver } from './resolver.js';
import { findColumn, named, reachable } from './scope.js';
import type { Analyzed, ScopeColumn } from './scope.js';
import { analyzeCorrelated } from './subqueries.js';

function mapColumns(side: Analyzed, replace: (column: ScopeColumn) => ScopeColumn): Analyzed {
  return {
    relation: side.relation,
    columns: side.columns.map(replace),
    qualifiedOnly: side.qualifiedOnly?.map(replace),
  };
}

function wholeQuery(side: Analyzed): Query {
  const byId = new Map(reachable(side).map(({ attribute }) => [attribute.id, attribute]));
  return { relation: side.relation, columns: [...byId.values()] };
}

function traced(side: Analyzed, plan: Plan): Analyzed {
  return mapColumns(side, (column) => ({
    ...column,
    lineage: {
      side: column.lineage?.side ?? plan,
      ids: [...(column.lineage?.ids ?? []), column.attribute.id],
    },
  }));
}

/** In a self-join, gives the right side's columns ids of their own. */
function separated(plan: PlanOf<'join'>, left: Analyzed, right: Analyzed): [Analyzed, Analyzed] {
  const leftIds = new Set(reachable(left).map(({ attribute }) => attribute.id));
  const input = wholeQuery(right);
  if (!input.columns.some(({ id }) => leftIds.has(id))) {
    return [left, right];
  }
  const fresh = new Map(
    input.columns.map((attribute) => [attribute.id, newAttribute(attribute.label, attribute)]),
  );
  const renamed = mapColumns(traced(right, plan.right), (column) => ({
    ...column,
    attribute: {
      ...column.attribute,
      id: fresh.get(column.attribute.id)?.id ?? column.attribute.id,
    },
  }));
  return [
    traced(left, plan.left),
    { ...renamed, relation: { kind: 'instance', input, columns: [...fresh.values()] } },
  ];
}

function nullableIf(condition: boolean, side: Analyzed): Analyzed {
  return condition
    ? mapColumns(side, (column) => ({
        ...column,
        attribute: { ...column.attribute, nullable: true },
      }))
    : side;
}

function keyColumn(side: Analyzed, name: string, which: string): ScopeColumn {
  const match = findColumn(side, [name]);
  if (!match) {
    throw new AnalysisError(
      'UNRESOLVED_USING_COLUMN_FOR_JOIN',
      `The ${which} side of the join has no column "${name}"`,
      {
        hint: suggest(
          name,
          side.columns.map(({ attribute }) => attribute.label),
          'columns',
        ),
      },
    );
  }
  return match.column;
}

function keyNames(
  { using = [] }: PlanOf<'join'>,
  left: Analyzed,
  right: Analyzed,
): readonly string[] {
  if (using !== 'natural') {
    return using;
  }
  return left.columns
    .map(({ attribute }) => attribute.label)
    .filter((name) => named(right.columns, name).length > 0);
}

function combined(left: Analyzed, right: Analyzed): Pick<Analyzed, 'columns' | 'qualifiedOnly'> {
  return {
    columns: [...left.columns, ...right.columns],
    qualifiedOnly: [...(left.qualifiedOnly ?? []), ...(right.qualifiedOnly ?? [])],
  };
}

/** With USING, each key stands once and first. Each side's own copy stays reachable by its qualifier. */
function mergeKeys(
  context: Context,
  joined: Analyzed,
  pairs: readonly ScopeColumn[][],
  type: JoinType,
): Analyzed {
  const extension = new Extension(joined.relation);
  const keys = pairs.map(([left, right]): ScopeColumn => {
    if (type !== 'full') {
      return type === 'right' ? right : left;
    }
    const either = invoke(context.environment, 'coalesce', [left.attribute, right.attribute]);
    return { attribute: extension.column(labelled(either, left.attribute.label)) };
  });
  const paired = joined.columns.filter((column) => pairs.some((pair) => pair.includes(column)));
  return {
    relation: extension.relation,
    columns: [...keys, ...joined.columns.filter((column) => !paired.includes(column))],
    qualifiedOnly: [
      ...paired.filter((column) => !keys.includes(column)),
      ...(joined.qualifiedOnly ?? []),
    ],
  };
}

/** As in Spark, `df.col('id').equalTo(df.col('id'))` in a self-join compares the two sides. */
function resolveCondition(
  context: Context,
  condition: Expression,
  sides: [Analyzed, Analyzed],
): Typed {
  const { name, args } = condition.kind === 'call' ? condition : { name: '', args: [] };
  const [one, other] = args;
  if (name === 'and' && args.length === 2) {
    return invoke(
      context.environment,
      name,
      args.map((part) => resolveCondition(context, part, sides)),
    );
  }
  const isTrivial =
    ['=', '<=>'].includes(name) &&
    one?.kind === 'column' &&
    other?.kind === 'column' &&
    one.origin !== undefined &&
    one.origin === other.origin &&
    one.parts.join() === other.parts.join();
  const operands = isTrivial
    ? sides.flatMap((side) => Resolver.over(context, side).names.find(one) ?? [])
    : [];
  return operands.length === 2
    ? invoke(context.environment, name, operands)
    : Resolver.over(context, combined(...sides)).condition(condition, 'JOIN');
}

export function analyzeJoin(context: Context, plan: PlanOf<'join'>): Analyzed {
  const { type } = plan;
  const first = context.analyze(plan.left);
  const lateral = plan.lateral
    ? analyzeCorrelated(Resolver.over(context, first), plan.right)
    : undefined;
  const sides = separated(plan, first, lateral?.inner ?? context.analyze(plan.right));
  const left = nullableIf(type === 'right' || type === 'full', sides[0]);
  const right = nullableIf(type === 'left' || type === 'full', sides[1]);
  const pairs = keyNames(plan, left, right).map((name) => [
    keyColumn(left, name, 'left'),
    keyColumn(right, name, 'right'),
  ]);
  const call = (name: string, ...args: Typed[]): Typed => invoke(context.environment, name, args);
  const tests = plan.condition
    ? [resolveCondition(context, plan.condition, sides)]
    : pairs.map(([one, other]) => call('=', one.attribute, other.attribute));
  const condition =
    tests.length > 0 ? tests.reduce((all, test) => call('and', all, test)) : undefined;
  const joined: Analyzed = {
    ...(type === 'semi' || type === 'anti'
      ? { columns: left.columns, qualifiedOnly: left.qualifiedOnly }
      : combined(left, right)),
    relation: joinFilteredAtTests({
      kind: 'join',
      left: wholeQuery(left),
      right: wholeQuery(right),
      type,
      condition:
        condition && requireRowWise(condition, 'a join condition', 'UNSUPPORTED_EXPR_FOR_OPERATOR'),
      correlated: lateral?.correlated,
    }),
  };
  return pairs.length > 0 ? mergeKeys(context, joined, pairs, type) : joined;
}
