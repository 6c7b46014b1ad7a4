/** SELECTs that compute columns: for each row, over windows, or for groups. */
import { coversPartition } from '../../../plan/analyzer/frames.js';
import { callsUser, guarded } from '../../../plan/guards.js';
import type { Computed, Relation, RelationOf } from '../../../plan/relation.js';
import { hasFewRows } from '../../../plan/row-count.js';
import { isVolatile, mapChildren, newAttribute } from '../../../plan/typed.js';
import type { Attribute, Typed, TypedOf } from '../../../plan/typed.js';
import { isConstantIn } from './constants.js';
import { columnName } from './expressions.js';
import type { ExpressionCompiler } from './expressions.js';
import { inRowOrder } from './select.js';

type Aggregate = TypedOf<'aggregate'>;
type Grouping = Pick<RelationOf<'aggregate'>, 'keys' | 'sets'>;

/**
 * These are computed from a list of their values, in any order. As a window function, DuckDB would
 * copy a partition's list for each of its rows.
 */
const FROM_LISTS = new Set([
  'approx_count_distinct',
  'collect_set',
  'collect_union',
  'kurtosis',
  'mode',
  'percentile',
  'percentile_approx',
  'percentile_disc',
  'skewness',
]);

function needsJoin({ name, over }: Aggregate): boolean {
  return FROM_LISTS.has(name) && over !== undefined && coversPartition(over.frame);
}

function list(columns: readonly Attribute[]): string {
  return columns.map(columnName).join(', ');
}

/** The input of one such SELECT, which gains whatever must be computed beforehand. */
export class Rows {
  /** @param source A relation with as many rows as `from`. */
  constructor(
    private readonly expressions: ExpressionCompiler,
    private from: string,
    private readonly source: Relation,
  ) {}

  /** A subquery with the input's columns and these. */
  extended(computed: readonly Computed[]): string {
    const items = ['*'];
    const rowWise: Typed[] = [];
    for (const { attribute, expression } of computed) {
      if (expression.kind === 'aggregate' && needsJoin(expression)) {
        this.joinTotal(attribute, expression);
      } else if (expression.kind === 'aggregate') {
        const rows = { fewRows: hasFewRows(this.source), withMean: undefined };
        const sql = this.expressions.aggregate(this.settled(expression), rows);
        items.push(`${sql} AS ${columnName(attribute)}`);
      } else {
        rowWise.push(expression);
        items.push(`${this.expressions.compile(expression)} AS ${columnName(attribute)}`);
      }
    }
    return `(${inRowOrder(rowWise, `SELECT ${items.join(', ')} FROM ${this.from}`)})`;
  }

  /** A SELECT of the keys and the aggregates. */
  grouped(grouping: Grouping, aggregates: readonly Computed[]): string {
    const { keys, sets } = grouping;
    const values = aggregates.map(({ attribute, expression }) => {
      const sql = this.expressions.aggregate(this.settled(expression as Aggregate), {
        fewRows: hasFewRows(this.source),
        withMean: (value, render) => this.withMean(grouping, value, render),
      });
      return `${sql} AS ${columnName(attribute)}`;
    });
    // Without an aggregate or a key, the SELECT would not make one row of all.
    const items = [
      ...keys.map((key) =>
        !sets && isConstantIn(this.source, key) ? columnName(key) : this.expressions.groupKey(key),
      ),
      ...values,
      ...(keys.length === 0 ? ['count(*)'] : []),
    ];
    const select = `SELECT ${items.join(', ')} FROM ${this.from}`;
    if (sets) {
      // Over no rows, Spark gives no row for the empty grouping set either.
      return `${select} GROUP BY GROUPING SETS (${sets.map((set) => `(${list(set)})`).join(', ')}) HAVING count(*) > 0`;
    }
    return keys.length > 0 ? `${select} GROUP BY ${list(keys)}` : select;
  }

  private column(expression: Typed): Attribute {
    const attribute = newAttribute(expression.label, expression);
    this.from = new Rows(this.expressions, this.from, this.source).extended([
      { attribute, expression },
    ]);
    return attribute;
  }

  /** A rule may mention an argument many times, so one that could vary becomes a column first. */
  private settled(call: Aggregate): Aggregate {
    const settle = (part: Typed): Typed => (isVolatile(part) ? this.column(part) : part);
    const filter = call.filter && settle(call.filter);
    const args = call.args.map((arg) => (filter && callsUser(arg) ? guarded(filter, arg) : arg));
    return mapChildren({ ...call, filter, args }, settle) as Aggregate;
  }

  private withMean(
    { keys, sets }: Grouping,
    value: string,
    render: (mean: string) => string,
  ): string {
    const over = (set: readonly Attribute[]): string => {
      const mean = this.expressions.builder.variable();
      const partition = set.length > 0 ? `PARTITION BY ${list(set)}` : '';
      this.from = `(SELECT *, avg(${value}) OVER (${partition}) AS ${mean} FROM ${this.from})`;
      return render(mean);
    };
    if (!sets || keys.length === 0) {
      return over(keys);
    }
    const branches = sets.map((set) => {
      const tests = keys.map(
        (key) => `grouping(${columnName(key)}) = ${set.some(({ id }) => id === key.id) ? 0 : 1}`,
      );
      return `WHEN ${tests.join(' AND ')} THEN ${over(set)}`;
    });
    return `CASE ${branches.join(' ')} END`;
  }

  /** Computes a window function once for each partition, as a group. */
  private joinTotal(attribute: Attribute, call: Aggregate): void {
    const keys = (call.over?.partitionBy ?? []).map((key) => this.column(key));
    const rows = this.expressions.builder.variable();
    const totals = new Rows(this.expressions, rows, this.source).grouped(
      { keys, sets: undefined },
      [{ attribute, expression: { ...call, over: undefined } }],
    );
    const tests = keys
      .map(columnName)
      .map((key) => `${rows}.${key} IS NOT DISTINCT FROM totals.${key}`);
    const join = `${rows} JOIN (${totals}) AS totals ON ${tests.join(' AND ') || 'true'}`;
    this.from = `(WITH ${rows} AS MATERIALIZED (SELECT * FROM ${this.from}) SELECT ${rows}.*, totals.${columnName(attribute)} FROM ${join})`;
  }
}
