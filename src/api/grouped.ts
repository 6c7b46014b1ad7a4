import { alias, call, column, literal, sortOrder } from '../plan/expression.js';
import type { Expression } from '../plan/expression.js';
import type { GroupBy, Plan } from '../plan/plan.js';
import { invalidArgument, UnsupportedError, wrongArgument } from '../schema/errors.js';
import { isNumeric } from '../schema/type-traits.js';
import { IntegerType } from '../schema/types.js';
import type { StructType } from '../schema/types.js';
import { collectItems } from '../stream/chunks.js';
import { requireEntries, requireText } from './arguments.js';
import { Column, columnExpression, valueExpression } from './column.js';
import type { ColumnOrName } from './column.js';
import type { DataFrame } from './dataset.js';
import type { Runtime } from './runtime.js';
import type { SparkSession } from './session.js';
import { madeFrom } from './streaming/lineage.js';

function aggregateExpressions(given: readonly unknown[]): Expression[] {
  return given.flat().flatMap((item) => {
    if (item instanceof Column || typeof item !== 'object') {
      return [columnExpression(item as Column)];
    }
    return requireEntries('a function for each column', item as Record<string, string>).map(
      ([name, rule]) => {
        requireText(`the name of a function for "${name}"`, rule);
        return call(/^(?:mean|average)$/i.test(rule) ? 'avg' : rule, columnExpression(name));
      },
    );
  });
}

/** Spark's limit on the values of a pivot that are not given. */
const MOST_PIVOT_VALUES = 10_000;

interface Grouping extends GroupBy {
  readonly keys: readonly Expression[];
  readonly pivot?: {
    readonly column: Expression;
    readonly values: readonly Expression[] | undefined;
  };
}

async function pivotValues(runtime: Runtime, child: Plan, key: Expression): Promise<Expression[]> {
  const values: Plan = {
    kind: 'distinct',
    child: { kind: 'select', child, columns: [alias(key, 'value')] },
  };
  const rows = await collectItems(
    runtime.rows({ kind: 'sort', child: values, orders: [sortOrder(column('value'))] }),
    MOST_PIVOT_VALUES + 1,
  );
  if (rows.length > MOST_PIVOT_VALUES) {
    throw invalidArgument(
      `The pivot column has more than ${MOST_PIVOT_VALUES} different values`,
      'Pass those that you want to pivot.',
    );
  }
  return rows.map((row) => literal(row.get(0), (row.schema as StructType).fields[0].dataType));
}

/**
 * Rows in groups, waiting for their aggregates: the result of `groupBy`.
 *
 * @example
 * ```ts
 * const revenue = spark.read
 *   .parquet('orders')
 *   .groupBy('country')
 *   .agg(functions.sum('amount').as('total'), functions.count('*').as('orders'));
 * ```
 */
export class RelationalGroupedDataset {
  readonly #session: SparkSession;
  readonly #child: Plan;
  readonly #groupBy: Grouping;

  /** @internal */
  constructor(session: SparkSession, child: Plan, groupBy: Grouping) {
    this.#session = session;
    this.#child = child;
    this.#groupBy = groupBy;
  }

  /** Makes a column for each value. Without `values`, a query of its own finds them first. */
  pivot(pivotColumn: ColumnOrName, values?: readonly unknown[]): RelationalGroupedDataset {
    if (this.#groupBy.pivot || this.#groupBy.sets) {
      throw new UnsupportedError('A pivot after another pivot, a rollup or a cube');
    }
    if (values !== undefined && !Array.isArray(values)) {
      throw wrongArgument('an array of the values to pivot', values);
    }
    const pivot = { column: columnExpression(pivotColumn), values: values?.map(valueExpression) };
    return new RelationalGroupedDataset(this.#session, this.#child, { ...this.#groupBy, pivot });
  }

  /**
   * A row for each group: its keys, and then these. It takes Columns, or the names of functions by
   * column: `{ amount: 'sum', '*': 'count' }`.
   */
  agg(
    ...aggregates: (Column | readonly Column[])[] | [Readonly<Record<string, string>>]
  ): DataFrame {
    return this.#session.frame(this.#aggregate(aggregateExpressions(aggregates)));
  }

  /** The number of rows in each group, in a long column named `count`. */
  count(): DataFrame {
    return this.#session.frame(
      this.#aggregate([alias(call('count', literal(1, IntegerType)), 'count')]),
    );
  }

  /** The sum of each named column, or of every numeric one, as `sum(name)`. NULLs are left out. */
  sum(...names: string[]): DataFrame {
    return this.#ofNumbers('sum', names);
  }

  /**
   * The average of each named column, or of every numeric one, as `avg(name)`. NULLs are left out.
   */
  avg(...names: string[]): DataFrame {
    return this.#ofNumbers('avg', names);
  }

  /** The same as `avg`. */
  mean(...names: string[]): DataFrame {
    return this.avg(...names);
  }

  /** The least value of each named column, or of every numeric one, as `min(name)`. */
  min(...names: string[]): DataFrame {
    return this.#ofNumbers('min', names);
  }

  /** The greatest value of each named column, or of every numeric one, as `max(name)`. */
  max(...names: string[]): DataFrame {
    return this.#ofNumbers('max', names);
  }

  #aggregate(aggregates: readonly Expression[]): Plan {
    const child = this.#child;
    const { pivot, ...groupBy } = this.#groupBy;
    if (!pivot) {
      return { kind: 'aggregate', child, groupBy, columns: [...groupBy.keys, ...aggregates] };
    }
    const over = (values: readonly Expression[]): Plan => ({
      kind: 'pivot',
      child,
      keys: groupBy.keys,
      pivot: { columns: [pivot.column], values },
      aggregates,
    });
    return pivot.values
      ? over(pivot.values)
      : madeFrom(child, {
          kind: 'deferred',
          build: async () => over(await pivotValues(this.#session.runtime, child, pivot.column)),
        });
  }

  #ofNumbers(rule: string, names: readonly string[]): DataFrame {
    const over = (columns: readonly Expression[]): Plan =>
      this.#aggregate(columns.map((each) => call(rule, each)));
    const overAll = ({ fields }: StructType): Plan =>
      over(fields.filter(({ dataType }) => isNumeric(dataType)).map(({ name }) => column(name)));
    return this.#session.frame(
      names.length > 0
        ? over(names.flat().map(columnExpression))
        : this.#session.runtime.bySchema(this.#child, overAll),
    );
  }
}
