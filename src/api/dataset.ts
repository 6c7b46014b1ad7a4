import { asSortOrder } from '../plan/expression.js';
import type { Expression } from '../plan/expression.js';
import { cubeSets, rollupSets } from '../plan/grouping-sets.js';
import { parseJoinType } from '../plan/join-types.js';
import { literalOf } from '../plan/literals.js';
import { fieldsNamed } from '../plan/missing-values.js';
import { askedPartitions } from '../plan/plan.js';
import type { Plan, PlanOf } from '../plan/plan.js';
import { sample } from '../plan/sampling.js';
import { DESCRIBE_STATISTICS, summarize, SUMMARY_STATISTICS } from '../plan/summary.js';
import { invalidArgument, requireCount, UnsupportedError } from '../schema/errors.js';
import type { StructType } from '../schema/types.js';
import type { Row } from '../schema/row.js';
import { parseColumnName, parseExpressionText } from '../sql/parse.js';
import type { Chunks } from '../stream/chunks.js';
import type { AsyncMapper, MapAsyncOptions } from '../stream/map-async.js';
import { transformInRuns } from '../stream/whole-partitions.js';
import type { PartitionItems, PartitionResult } from '../stream/whole-partitions.js';
import { ModuleFunction } from '../transforms/modules/module-function.js';
import type { StepOperation } from '../transforms/modules/rows-function.js';
import { Column, columnExpression } from './column.js';
import type { ColumnOrName } from './column.js';
import { DatasetActions } from './dataset-actions.js';
import { conformTo, planOfElements } from './elements.js';
import { AS_ROWS, Encoders, toEncoder } from './encoders.js';
import type { ElementOf, EncoderLike } from './encoders.js';
import { RelationalGroupedDataset } from './grouped.js';
import type { Aggregates } from './grouped.js';
import { planOfModuleCall } from './module-calls.js';
import { DataFrameNaFunctions } from './na.js';
import { throughJavaScript } from './streaming/lineage.js';
import { DataStreamWriter } from './streaming/writer.js';
import { globalName } from './views.js';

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
  /** Writes a streaming Dataset in micro-batches. */
  get writeStream(): DataStreamWriter<Item> {
    return new DataStreamWriter(this, (plan) => this.#same(plan));
  }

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
  filter(
    condition: Column | string | ((item: Item) => unknown) | ModuleFunction<Row>,
  ): Dataset<Item> {
    if (condition instanceof ModuleFunction) {
      return this.#same(planOfModuleCall(this.plan, 'filter', condition));
    }
    if (typeof condition !== 'function') {
      return this.#same({ kind: 'filter', child: this.plan, condition: this.#parse(condition) });
    }
    const build = (schema: StructType): Plan => {
      const decode = this.decoder(schema);
      const { chunks } = this.toDF().stream.filter((row) => condition(decode(row)));
      const records = { description: 'filter in JavaScript', chunks };
      const { plan } = planOfElements(this.runtime, records, Encoders.row(schema));
      return throughJavaScript(this.plan, plan);
    };
    return this.#same(this.runtime.bySchema(this.plan, build));
  }

  where(condition: Column | string): Dataset<Item> {
    return this.filter(condition);
  }

  groupBy(...columns: Columns): RelationalGroupedDataset {
    return new RelationalGroupedDataset(this.sparkSession, this.plan, {
      keys: expressionsOf(columns),
    });
  }

  /** Groups by all the columns, by all but the last, and so on down to none. */
  rollup(...columns: Columns): RelationalGroupedDataset {
    return this.#groupBySets(columns, rollupSets);
  }

  /** Groups by every combination of the columns. */
  cube(...columns: Columns): RelationalGroupedDataset {
    return this.#groupBySets(columns, cubeSets);
  }

  /** Turns columns into rows of a name and a value. Without `values`, it takes all columns but the `ids`. */
  unpivot(ids: readonly ColumnOrName[], nameColumn: string, valueColumn: string): DataFrame;
  unpivot(
    ids: readonly ColumnOrName[],
    values: readonly ColumnOrName[],
    nameColumn: string,
    valueColumn: string,
  ): DataFrame;
  unpivot(ids: readonly ColumnOrName[], ...rest: (string | readonly ColumnOrName[])[]): DataFrame {
    const [nameColumn, valueColumn] = rest.slice(-2) as string[];
    const groups =
      rest.length > 2 && rest[0]
        ? expressionsOf([rest[0]]).map((value) => ({ columns: [value] }))
        : undefined;
    return this.#frame({
      kind: 'unpivot',
      child: this.plan,
      ids: expressionsOf([ids]),
      groups,
      nameColumn,
      valueColumns: [valueColumn],
      keepNulls: true,
    });
  }

  /** Drops, fills or replaces missing values. */
  get na(): DataFrameNaFunctions {
    return new DataFrameNaFunctions(this.sparkSession, this.plan);
  }

  /** The count, mean, standard deviation, minimum and maximum of the numeric and string columns. */
  describe(...names: Names): DataFrame {
    return this.#summarize(names.length > 0 ? names.flat() : undefined, DESCRIBE_STATISTICS);
  }

  /** Like `describe`, with quartiles, or with the given statistics, such as `count_distinct` and `90%`. */
  summary(...statistics: Names): DataFrame {
    return this.#summarize(
      undefined,
      statistics.length > 0 ? statistics.flat() : SUMMARY_STATISTICS,
    );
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

  /** The different rows that both have. */
  intersect(other: AnyDataset): Dataset<Item> {
    return this.#combine(other, { operator: 'intersect', all: false });
  }

  intersectAll(other: AnyDataset): Dataset<Item> {
    return this.#combine(other, { operator: 'intersect', all: true });
  }

  /** The different rows that the other lacks. */
  except(other: AnyDataset): Dataset<Item> {
    return this.#combine(other, { operator: 'except', all: false });
  }

  exceptAll(other: AnyDataset): Dataset<Item> {
    return this.#combine(other, { operator: 'except', all: true });
  }

  /** Keeps each row with the given probability. With a seed, the same rows give the same sample. */
  sample(fraction: number, seed?: number | bigint): Dataset<Item>;
  sample(withReplacement: boolean, fraction: number, seed?: number | bigint): Dataset<Item>;
  sample(...given: (boolean | number | bigint | undefined)[]): Dataset<Item> {
    if (given[0] === true) {
      throw new UnsupportedError('A sample with replacement');
    }
    const [fraction, seed] = given[0] === false ? given.slice(1) : given;
    return this.#same(
      sample(this.plan, fraction as number, seed === undefined ? undefined : BigInt(seed)),
    );
  }

  /**
   * Decides the partitions of `rdd` and `mapPartitions`. With columns there is one, so equal keys stay together.
   * On a cluster, a count alone right before `write` also decides how many tasks write.
   */
  repartition(first: number | ColumnOrName, ...columns: Columns): Dataset<Item> {
    const count =
      typeof first === 'number' ? requireCount('The number of partitions', first, 1) : undefined;
    return this.#same({
      kind: 'repartition',
      child: this.plan,
      count,
      keys: expressionsOf(typeof first === 'number' ? columns : [first, ...columns]),
    });
  }

  /** Leaves at most this many partitions. */
  coalesce(count: number): Dataset<Item> {
    const atMost = requireCount('The number of partitions', count, 1);
    return this.#same({
      kind: 'repartition',
      child: this.plan,
      count: Math.min(atMost, askedPartitions(this.plan) ?? 1),
      keys: [],
      atMost,
    });
  }

  /** Calls the function with this Dataset, so that steps of one's own fit in a chain. */
  transform<Result, Rest extends unknown[]>(
    step: (dataset: this, ...rest: Rest) => Result,
    ...rest: Rest
  ): Result {
    return step(this, ...rest);
  }

  /** A hint never changes a result, and the engine needs none. */
  hint(...hint: [name: string, ...parameters: unknown[]]): this;
  hint(): this {
    return this;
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
  /** A module's function gets Rows. Without an encoder, its results have this Dataset's schema. */
  map(project: ModuleFunction<Row>, schema?: string): DataFrame;
  map<Like extends EncoderLike>(
    project: ModuleFunction<Row>,
    encoder: Like,
  ): Dataset<ElementOf<Like>>;
  map(
    project: ((item: Item) => unknown) | ModuleFunction<Row>,
    encoder?: EncoderLike | string,
  ): Dataset<unknown> {
    if (project instanceof ModuleFunction) {
      return this.#inModule('map', project, encoder);
    }
    return this.#fromJavaScript('map', this.stream.map(project).chunks, encoder);
  }

  flatMap<Like extends EncoderLike>(
    project: (item: Item) => Iterable<ElementOf<Like>>,
    encoder: Like,
  ): Dataset<ElementOf<Like>>;
  flatMap<Output>(project: (item: Item) => Iterable<Output>): Dataset<Output>;
  /** A module's function gets Rows. Without an encoder, its results have this Dataset's schema. */
  flatMap(project: ModuleFunction<Row>, schema?: string): DataFrame;
  flatMap<Like extends EncoderLike>(
    project: ModuleFunction<Row>,
    encoder: Like,
  ): Dataset<ElementOf<Like>>;
  flatMap(
    project: ((item: Item) => Iterable<unknown>) | ModuleFunction<Row>,
    encoder?: EncoderLike | string,
  ): Dataset<unknown> {
    if (project instanceof ModuleFunction) {
      return this.#inModule('flatMap', project, encoder);
    }
    return this.#fromJavaScript('flatMap', this.stream.flatMap(project).chunks, encoder);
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
      this.stream.mapAsync(project, options).chunks,
      options?.encoder,
    );
  }

  /** An `async function*` streams all elements. Any other function gets runs of up to 100,000, or after `repartition`, partitions. */
  mapPartitions<Like extends EncoderLike>(
    transform: (items: PartitionItems<Item>) => PartitionResult<ElementOf<Like>>,
    encoder: Like,
  ): Dataset<ElementOf<Like>>;
  mapPartitions<Output>(
    transform: (items: PartitionItems<Item>) => PartitionResult<Output>,
  ): Dataset<Output>;
  /** A module's function gets arrays of Rows. Without an encoder, its results have this Dataset's schema. */
  mapPartitions(transform: ModuleFunction<Row[]>, schema?: string): DataFrame;
  mapPartitions<Like extends EncoderLike>(
    transform: ModuleFunction<Row[]>,
    encoder: Like,
  ): Dataset<ElementOf<Like>>;
  mapPartitions(
    transform: ((items: PartitionItems<Item>) => PartitionResult<unknown>) | ModuleFunction<Row[]>,
    encoder?: EncoderLike | string,
  ): Dataset<unknown> {
    if (transform instanceof ModuleFunction) {
      return this.#inModule('mapPartitions', transform, encoder);
    }
    return this.#fromJavaScript(
      'mapPartitions',
      askedPartitions(this.plan)
        ? this.rdd.mapPartitions(transform).chunks
        : transformInRuns(this.stream.chunks, transform),
      encoder,
    );
  }

  /** Keeps the rows in the engine from their first use on. They spill to disk past the memory limit. */
  cache(): this {
    this.runtime.cache(this.batchPlan('cache'));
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

  /** SQL reads it as `global_temp.name`. */
  createGlobalTempView(name: string): void {
    this.createTempView(globalName(name));
  }

  createOrReplaceGlobalTempView(name: string): void {
    this.createOrReplaceTempView(globalName(name));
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

  #groupBySets(
    columns: Columns,
    setsOf: (items: number[][]) => number[][],
  ): RelationalGroupedDataset {
    const keys = expressionsOf(columns);
    return new RelationalGroupedDataset(this.sparkSession, this.plan, {
      keys,
      sets: setsOf(keys.map((_, position) => [position])),
    });
  }

  #summarize(names: readonly string[] | undefined, statistics: readonly string[]): DataFrame {
    return this.#frame(
      this.runtime.bySchema(this.plan, (schema) =>
        summarize(this.plan, fieldsNamed(schema, names), statistics),
      ),
    );
  }

  #combine(
    other: AnyDataset,
    how: Pick<PlanOf<'setOperation'>, 'operator' | 'all' | 'byName'>,
  ): Dataset<Item> {
    return this.#same({ kind: 'setOperation', left: this.plan, right: other.plan, ...how });
  }

  #inModule(
    operation: StepOperation,
    call: ModuleFunction<never>,
    like: EncoderLike | string | undefined,
  ): Dataset<unknown> {
    const encoder = like === undefined ? undefined : toEncoder(like);
    const plan = planOfModuleCall(this.plan, operation, call, encoder);
    return new Dataset(this.sparkSession, plan, encoder?.decoder ?? AS_ROWS);
  }

  #fromJavaScript(
    operation: string,
    chunks: Chunks<unknown>,
    like: EncoderLike | string | undefined,
  ): Dataset<unknown> {
    const encoder = like === undefined ? undefined : toEncoder(like);
    if (!encoder?.schema && this.isStreaming) {
      throw invalidArgument(
        `${operation} on a stream needs an encoder, as inference reads all rows`,
      );
    }
    const records = { description: `${operation} in JavaScript`, chunks };
    const { plan, decoder } = planOfElements(this.runtime, records, encoder);
    return new Dataset(this.sparkSession, throughJavaScript(this.plan, plan), decoder);
  }
}
