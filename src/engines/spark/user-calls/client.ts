/**
 * Steps that the client's own engine computes, between a query of the cluster and an upload. That
 * engine gets the whole expression around a call, so CASE, AND and lambdas mean what they do locally.
 */
import { bottomUp } from '../../../plan/demand.js';
import { queryOf } from '../../../plan/analyzer/extension.js';
import { schemaOf } from '../../../plan/relation.js';
import type { Computed, Relation } from '../../../plan/relation.js';
import type { RowsFunction } from '../../../plan/rows-function.js';
import { attributesOf, constant } from '../../../plan/typed.js';
import type { Attribute, Typed } from '../../../plan/typed.js';
import { BooleanType } from '../../../schema/types.js';
import type { Engine } from '../../engine.js';
import { readsOnce } from '../../function-scan.js';
import { correlatedRelations } from '../compile/correlation.js';
import { refusal } from '../limit.js';
import { LIMITS } from '../limits.js';
import { describeCalls } from './finding.js';

export type LocalEngine = Pick<Engine, 'batches'>;

interface Step {
  readonly computed: readonly Computed[];
  /** The column that is true for the rows that go back up. */
  readonly keeps?: Attribute;
  /** No more rows than these are read. */
  readonly limit?: number | undefined;
}

function over(child: Relation, { computed, keeps, limit }: Step): Relation {
  const extended: Relation = { kind: 'extend', child, computed };
  return limited(keeps ? { kind: 'filter', child: extended, condition: keeps } : extended, limit);
}

export function limited(child: Relation, limit: number | undefined): Relation {
  return limit === undefined ? child : { kind: 'limit', child, limit, offset: 0 };
}

export function idsIn(expressions: readonly Typed[]): number[] {
  return expressions.flatMap(attributesOf).map(({ id }) => id);
}

function definedBy(relation: Relation): readonly Attribute[] {
  switch (relation.kind) {
    case 'files':
      return [...relation.columns, relation.index];
    case 'range':
      return [relation.column];
    case 'extend':
      return relation.computed.map(({ attribute }) => attribute);
    case 'aggregate':
      return relation.aggregates.map(({ attribute }) => attribute);
    case 'generate':
      return [relation.element, relation.position];
    default:
      return 'columns' in relation ? relation.columns : [];
  }
}

/** The step over the child, as a JavaScript function that gives only the wanted columns. */
export function inClient(
  local: LocalEngine,
  child: Relation,
  step: Step,
  wanted: ReadonlySet<number>,
): Relation {
  const expressions = step.computed.map(({ expression }) => expression);
  const description = describeCalls(expressions).join(', ');
  const whole = over(child, step);
  const relations = bottomUp(whole);
  if (correlatedRelations(relations).has(whole)) {
    const limit = LIMITS.correlatedFunction;
    throw refusal(limit, `Calling ${description} in a correlated subquery or a lateral join`);
  }
  // Above an outer join or grouping sets, any column may be NULL.
  const known = new Map(
    relations.flatMap(definedBy).map((column) => [column.id, { ...column, nullable: true }]),
  );
  const columnsOf = (ids: Iterable<number>): Attribute[] =>
    [...new Set(ids)].map((id) => known.get(id) as Attribute);
  const made = new Set(step.computed.map(({ attribute }) => attribute.id));
  const read = columnsOf([...wanted, ...idsIn(expressions)].filter((id) => !made.has(id)));
  const input = queryOf(child, read.length > 0 ? read : [constant(true, BooleanType)]);
  const columns = wanted.size > 0 ? columnsOf(wanted) : input.columns.slice(0, 1);
  const definition: RowsFunction = {
    description,
    wholeInputStep: undefined,
    load: () => Promise.resolve(),
    schemaFor: () => schemaOf({ columns }),
    apply: (batches, { input: schema, timeZone }) => {
      const scan = { kind: 'batches', schema, batches, singleUse: readsOnce(child) } as const;
      const rows: Relation = { kind: 'scan', scan, description, columns: input.columns };
      return local.batches({ relation: over(rows, step), columns, timeZone });
    },
  };
  return { kind: 'javaScript', input, definition, parameters: {}, columns };
}
