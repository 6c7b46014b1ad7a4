import { asSortOrder } from '../plan/expression.js';
import type { Expression } from '../plan/expression.js';
import { parseJoinType } from '../plan/join-types.js';
import { literalOf } from '../plan/literals.js';
import type { Plan, PlanOf } from '../plan/plan.js';
import { requireCount } from '../schema/errors.js';
import type { Row } from '../schema/row.js';
import { parseColumnName, parseExpressionText } from '../sql/parse.js';
import type { Chunks } from '../stream/chunks.js';
import type { AsyncMapper, MapAsyncOptions } from '../stream/map-async.js';
import { transformInRuns } from '../stream/partitions.js';
import type { PartitionItems, PartitionResult } from '../stream/partitions.js';
import { Column, columnExpression } from './column.js';
import type { ColumnOrName } from './column.js';
import { DatasetActions } from './dataset-actions.js';
import { conformTo, planOfElements } from './elements.js';
import { Encoders, toEncoder } from './encoders.js';
import type { ElementOf, EncoderLike } from './encoders.js';
import { RelationalGroupedDataset } from './grouped.js';
import type { Aggregates } from './grouped.js';

/** A Dataset of Rows. With a typed schema, `Shape` types `getAs` and `toObject`. */
export type DataFrame<Shape = Row extends Row<infer Untyped> ? Untyped : never> = Dataset<
  Row<Shape>
>;

/** Columns or their names, one by one or in an array. */
type Columns = (ColumnOrName | readonly ColumnOrName[])[];
type Names = (string | readonly string[])[];
type AnyDataset = DatasetActions<unknown>;

const expressionsOf = (columns: Columns): Expression[] => columns.flat().map(columnExpression);

/**
 * Rows with a schema, as a lazy plan. The methods that return a Dataset run nothing, and a mistake
 * in them, such as an unknown column, is reported by the first action.
 */
export class Dataset<Item> extends DatasetActions<Item> {
  /** This Dataset's column, even where another in a join has the same name. */
  col(name: string): Column {
    return new Column({ ...parseColumnName(name), origin: this.plan });
  }

  select(...columns: Columns): DataFrame {
    return this.#frame({ kind: 'select', child: this.plan, columns: expressionsOf(columns) });
  }

  /** Selects SQL expressions, such as `amount * qty AS total`. */
  selectExpr(...expressions: Names): DataFrame {
    return this.select(expressions.flat().map((sql) => new Column(this.#parse(sql))));
  }

  /** Adds a column, or replaces the one of that name. A string is a SQL expression. */
  withColumn(name: string, column: Column | string): DataFrame {
    return this.withColumns(new Map([[name, column]]));
  }

  withColumns(
    columns: Readonly<Record<string, Column | string>> | ReadonlyMap<string, Column | string>,
  ): DataFrame {
    const entries =
      columns instanceof Map
        ? [...(columns as ReadonlyMap<string, Column | string>)]
        : Object.entries(columns as Record<string, Column | string>);
    return this.#frame({
      kind: 'withColumns',
      child: this.plan,
      columns: entries.map(([name, column]) => [name, this.#parse(column)]),
    });
  }

  /** As in Spark, it does nothing if there is no such column. */
  withColumnRenamed(existing: string, name: string): DataFrame {
    return this.withColumnsRenamed({ [existing]: name });
  }

  withColumnsRenamed(names: Readonly<Record<string, string>>): DataFrame {
    return this.#frame({ kind: 'rename', child: this.plan, names: Object.entries(names) });
  }

  /** As in Spark, it ignores names that are not there. */
  drop(...columns: Columns): DataFrame {
    return this.#frame({
      kind: 'drop',
      child: this.plan,
      columns: columns
        .flat()
        .map((column) => (typeof column === 'string' ? column : column.expression)),
    });
  }

  /** A DataFrame, with all its columns renamed if names are given. */
  toDF(...names: Names): DataFrame {
    return this.#frame(
      names.length > 0 ? { kind: 'toDF', child: this.plan, names: names.flat() } : this.plan,
    );
  }

  /** With a name, it is `alias`. Otherwise its elements become those of the encoder, class or typed schema. */
  as(alias: string): Dataset<Item>;
  as<Like extends EncoderLike>(encoder: Like): Dataset<ElementOf<Like>>;
  as(given: string | EncoderLike): Dataset<unknown> {
    if (typeof given === 'string') {
      return this.alias(given);
    }
    const encoder = toEncoder(given);
    return new Dataset(
      this.sparkSession,
      conformTo(this.runtime, this.plan, encoder),
      encoder.decoder,
    );
  }

  /** Gives it a name that can stand before its columns: `col('a.id')`. */
  alias(name: string): Dataset<Item> {
    return this.#same({ kind: 'alias', child: this.plan, name });
  }

  /** Keeps the rows for which a Column, a SQL condition or a JavaScript function is true. */
  filter(condition: Column | string | ((item: Item) => unknown)): Dataset<Item> {
    if (typeof condition !== 'function') {
      return this.#same({ kind: 'filter', child: this.plan, condition: this.#parse(condition) });
    }
    const build = async (): Promise<Plan> => {
      const schema = await this.schema();
      const decode = this.decoder(schema);
      const { chunks } = this.toDF().rdd.filter((row) => condition(decode(row)));
      return planOfElements(
        this.runtime,
        { description: 'filter in JavaScript', chunks },
        Encoders.row(schema),
      ).plan;
    };
    return this.#same({ kind: 'deferred', build });
  }

  where(condition: Column | string): Dataset<Item> {
    return this.filter(condition);
  }

  groupBy(...columns: Columns): RelationalGroupedDataset {
    return new RelationalGroupedDataset(this.sparkSession, this.plan, {
      keys: expressionsOf(columns),
    });
  }

  /** Aggregates all rows into one. */
  agg(...aggregates: Aggregates): DataFrame {
    return this.groupBy().agg(...aggregates);
  }

  /** Ascending with NULL first, unless a column says otherwise. */
  sort(...columns: Columns): Dataset<Item> {
    const orders = expressionsOf(columns).map(asSortOrder);
    return orders.length > 0 ? this.#same({ kind: 'sort', child: this.plan, orders }) : this;
  }

  orderBy(...columns: Columns): Dataset<Item> {
    return this.sort(...columns);
  }

  limit(count: number): Dataset<Item> {
    return this.#same({
      kind: 'limit',
      child: this.plan,
      limit: literalOf(requireCount('The limit', count)),
    });
  }

  /** Skips the first rows. */
  offset(count: number): Dataset<Item> {
    return this.#same({
      kind: 'limit',
      child: this.plan,
      offset: literalOf(requireCount('The offset', count)),
    });
  }

  /**
   * @param on A condition, or the names of columns that both sides have and that then stand once.
   * @param how inner, cross, left, right, full, semi or anti, in any of Spark's spellings.
   */
  join(other: AnyDataset, on?: Column | string | readonly string[], how = 'inner'): DataFrame {
    const keys =
      on instanceof Column
        ? { condition: on.expression }
        : { using: on === undefined ? undefined : [on].flat() };
    return this.#frame({
      kind: 'join',
      left: this.plan,
      right: other.plan,
      type: parseJoinType(how),
      ...keys,
    });
  }

  crossJoin(other: AnyDataset): DataFrame {
    return this.join(other, undefined, 'cross');
  }

  /** The rows of both, with columns matched by position. Repeated rows stay. */
  union(other: AnyDataset): Dataset<Item> {
    return this.#combine(other, { operator: 'union', all: true });
  }

  unionAll(other: AnyDataset): Dataset<Item> {
    return this.union(other);
  }

  /** Like `union`, with columns matched by name. Those that one side lacks may be filled with NULL. */
  unionByName(other: AnyDataset, allowMissingColumns = false): Dataset<Item> {
    return this.#combine(other, {
      operator: 'union',
      all: true,
      byName: allowMissingColumns ? 'allowMissing' : 'same',
    });
  }

  distinct(): Dataset<Item> {
    return this.dropDuplicates();
  }

  /** One row for each value of the named columns, or of all. Which one stays is not certain. */
  dropDuplicates(...names: Names): Dataset<Item> {
    return this.#same({
      kind: 'distinct',
      child: this.plan,
      names: names.length > 0 ? names.flat() : undefined,
    });
  }

  /** Applies a JavaScript function. Without an encoder, the types are inferred from all its results. */
  map<Like extends EncoderLike>(
    project: (item: Item) => ElementOf<Like> | null,
    encoder: Like,
  ): Dataset<ElementOf<Like>>;
  map<Output>(project: (item: Item) => Output): Dataset<Output>;
  map(project: (item: Item) => unknown, encoder?: EncoderLike): Dataset<unknown> {
    return this.#fromJavaScript('map', this.rdd.map(project).chunks, encoder);
  }

  flatMap<Like extends EncoderLike>(
    project: (item: Item) => Iterable<ElementOf<Like>>,
    encoder: Like,
  ): Dataset<ElementOf<Like>>;
  flatMap<Output>(project: (item: Item) => Iterable<Output>): Dataset<Output>;
  flatMap(project: (item: Item) => Iterable<unknown>, encoder?: EncoderLike): Dataset<unknown> {
    return this.#fromJavaScript('flatMap', this.rdd.flatMap(project).chunks, encoder);
  }

  /** Like `map` with an async function, several calls at a time. The order is kept. */
  mapAsync<Like extends EncoderLike>(
    project: AsyncMapper<Item, ElementOf<Like>>,
    options: MapAsyncOptions & { readonly encoder: Like },
  ): Dataset<ElementOf<Like>>;
  mapAsync<Output>(project: AsyncMapper<Item, Output>, options?: MapAsyncOptions): Dataset<Output>;
  mapAsync(
    project: AsyncMapper<Item, unknown>,
    options?: MapAsyncOptions & { readonly encoder?: EncoderLike },
  ): Dataset<unknown> {
    return this.#fromJavaScript(
      'mapAsync',
      this.rdd.mapAsync(project, options).chunks,
      options?.encoder,
    );
  }

  /** An `async function*` streams all elements. Any other function is called for each run of up to 100,000. */
  mapPartitions<Like extends EncoderLike>(
    transform: (items: PartitionItems<Item>) => PartitionResult<ElementOf<Like>>,
    encoder: Like,
  ): Dataset<ElementOf<Like>>;
  mapPartitions<Output>(
    transform: (items: PartitionItems<Item>) => PartitionResult<Output>,
  ): Dataset<Output>;
  mapPartitions(
    transform: (items: PartitionItems<Item>) => PartitionResult<unknown>,
    encoder?: EncoderLike,
  ): Dataset<unknown> {
    return this.#fromJavaScript(
      'mapPartitions',
      transformInRuns(this.rdd.chunks, transform),
      encoder,
    );
  }

  /** Keeps the rows in the engine from their first use on. They spill to disk past the memory limit. */
  cache(): this {
    this.runtime.cache(this.plan);
    return this;
  }

  persist(): this {
    return this.cache();
  }

  async unpersist(): Promise<void> {
    await this.runtime.uncache(this.plan);
  }

  /** Lets SQL read it under this name. It is an error if the name is taken. */
  createTempView(name: string): void {
    this.runtime.views.create(name, this.plan, false);
  }

  createOrReplaceTempView(name: string): void {
    this.runtime.views.create(name, this.plan, true);
  }

  /** The older name of `createOrReplaceTempView`. */
  registerTempTable(name: string): void {
    this.createOrReplaceTempView(name);
  }

  #frame(plan: Plan): DataFrame {
    return this.sparkSession.frame(plan);
  }

  #same(plan: Plan): Dataset<Item> {
    return new Dataset(this.sparkSession, plan, this.decoder);
  }

  #parse(given: Column | string): Expression {
    return typeof given === 'string'
      ? parseExpressionText(given, { table: (parts) => this.runtime.views.find(parts) })
      : columnExpression(given);
  }

  #combine(
    other: AnyDataset,
    how: Pick<PlanOf<'setOperation'>, 'operator' | 'all' | 'byName'>,
  ): Dataset<Item> {
    return this.#same({ kind: 'setOperation', left: this.plan, right: other.plan, ...how });
  }

  #fromJavaScript(
    operation: string,
    chunks: Chunks<unknown>,
    like: EncoderLike | undefined,
  ): Dataset<unknown> {
    const { plan, decoder } = planOfElements(
      this.runtime,
      { description: `${operation} in JavaScript`, chunks },
      like && toEncoder(like),
    );
    return new Dataset(this.sparkSession, plan, decoder);
  }
}
