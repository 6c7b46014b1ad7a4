import type { RecordBatch, Table } from 'apache-arrow';
import type { Observable } from 'rxjs';
import { asSortOrder } from '../plan/expression.js';
import type { Expression } from '../plan/expression.js';
import { cubeSets, rollupSets } from '../plan/grouping-sets.js';
import { literalOf } from '../plan/literals.js';
import { fieldsNamed } from '../plan/missing-values.js';
import { askedPartitions } from '../plan/plan.js';
import type { Plan, PlanOf } from '../plan/plan.js';
import { DESCRIBE_STATISTICS, summarize, SUMMARY_STATISTICS } from '../plan/summary.js';
import { AnalysisError, requireCount, wrongArgument } from '../schema/errors.js';
import type { Row } from '../schema/row.js';
import type { StructType } from '../schema/types.js';
import type { Value } from '../schema/values/value.js';
import { parseColumnName, parseExpressionText } from '../sql/parse.js';
import { collectItems } from '../stream/chunks.js';
import type { Chunks } from '../stream/chunks.js';
import type { MapAsyncOptions } from '../stream/map-async.js';
import { iterate } from '../stream/pace.js';
import { inRuns, itemsInMemory, transformInRuns } from '../stream/whole-partitions.js';
import type { PartitionItems, PartitionResult } from '../stream/whole-partitions.js';
import { ModuleFunction } from '../transforms/modules/module-function.js';
import type { StepOperation } from '../transforms/modules/rows-function.js';
import {
  requireEntries,
  requireFlag,
  requireFunction,
  requireNames,
  requireOne,
  requireText,
} from './arguments.js';
import { Column, columnExpression, columnExpressions } from './column.js';
import type { ColumnOrName } from './column.js';
import { closureFilter, closureStep, moduleStep } from './dataset/callbacks.js';
import { explanation, shownText } from './dataset/printing.js';
import {
  arrowBatchesOf,
  arrowTableOf,
  countRows,
  firstRows,
  itemsOf,
  lazyItemsOf,
} from './dataset/results.js';
import { coalesced, joined, repartitioned, sampled, unpivoted } from './dataset/steps.js';
import { conformTo } from './elements.js';
import { Encoder, toEncoder } from './encoders.js';
import type { Decoder, ElementOf, EncoderLike } from './encoders.js';
import { RelationalGroupedDataset } from './grouped.js';
import { refuseMissingMethods } from './missing-methods.js';
import { DataFrameNaFunctions } from './na.js';
import { RDD } from './rdd.js';
import { Recipe } from './rdd/recipe.js';
import type { Runtime } from './runtime.js';
import type { SparkSession } from './session.js';
import { isStreaming, notStarted } from './streaming/lineage.js';
import { DataStreamWriter } from './streaming/writer.js';
import { globalName } from './views.js';
import { DataFrameWriter } from './writer.js';

/** A Dataset of Rows. With a typed schema, `Shape` types `getAs` and `toObject`. */
export type DataFrame<Shape = Record<string, Value>> = Dataset<Row<Shape>>;

function planOf(other: Dataset<unknown>): Plan {
  if (!(other instanceof Dataset)) {
    throw wrongArgument('a DataFrame or a Dataset', other, 'spark.createDataFrame makes one.');
  }
  return other.plan;
}

/**
 * Rows with a schema, as a lazy plan. The methods that return a Dataset run nothing, and a mistake
 * in them, such as an unknown column, is reported by the first action. Actions return promises, and
 * each runs the plan anew unless it is cached.
 *
 * @example
 * ```ts
 * const people = spark.read.json('people.json');
 * await people.filter(col('age').gt(20)).groupBy('age').count().orderBy('age').show();
 * for await (const row of people.select('name')) {
 *   console.log(row.getString(0));
 * }
 * ```
 */
export class Dataset<Item> implements AsyncIterable<Item> {
  static {
    refuseMissingMethods(this.prototype, 'Dataset');
  }

  /** The session that made it, and that runs its actions. */
  readonly sparkSession: SparkSession;
  /** @internal */
  readonly plan: Plan;
  /** @internal */
  readonly decoder: Decoder<Item>;

  /** @internal */
  constructor(session: SparkSession, plan: Plan, decoder: Decoder<Item>) {
    this.sparkSession = session;
    this.plan = plan;
    this.decoder = decoder;
  }

  /** This Dataset's column, even where another in a join has the same name. */
  col(name: string): Column {
    return new Column({
      ...parseColumnName(requireText('the name of a column', name)),
      origin: this.plan,
    });
  }

  /**
   * Only these columns, given one by one or in an array. A string is a name or `*`: for SQL, use
   * `selectExpr`.
   */
  select(...columns: (ColumnOrName | readonly ColumnOrName[])[]): DataFrame {
    return this.#frame({ kind: 'select', child: this.plan, columns: columnExpressions(columns) });
  }

  /** Selects SQL expressions, such as `amount * qty AS total`. */
  selectExpr(...expressions: (string | readonly string[])[]): DataFrame {
    return this.select(expressions.flat().map((sql) => new Column(this.#parse(sql))));
  }

  /** Adds a column at the end, or replaces the one of that name. A string is a SQL expression. */
  withColumn(name: string, column: Column | string): DataFrame {
    return this.withColumns(new Map([[name, column]]));
  }

  /** Like `withColumn` for several columns at once. */
  withColumns(
    columns: Readonly<Record<string, Column | string>> | ReadonlyMap<string, Column | string>,
  ): DataFrame {
    const entries = requireEntries('a Column for each name', columns);
    return this.#frame({
      kind: 'withColumns',
      child: this.plan,
      columns: entries.map(([name, column]) => [name, this.#parse(column)]),
    });
  }

  /** Renames a column. As in Spark, it does nothing if there is no such column. */
  withColumnRenamed(existing: string, name: string): DataFrame {
    requireNames([existing]);
    return this.withColumnsRenamed({ [existing]: name });
  }

  /** Like `withColumnRenamed` for each `old: 'new'` of the object. */
  withColumnsRenamed(names: Readonly<Record<string, string>>): DataFrame {
    const pairs = requireEntries('the new name of each column', names);
    pairs.forEach(([, name]) => requireText('the new name of a column', name));
    return this.#frame({ kind: 'rename', child: this.plan, names: pairs });
  }

  /** All columns but these. As in Spark, it ignores names that are not there. */
  drop(...columns: (ColumnOrName | readonly ColumnOrName[])[]): DataFrame {
    return this.#frame({
      kind: 'drop',
      child: this.plan,
      columns: columns
        .flat()
        .map((column) => (typeof column === 'string' ? column : columnExpression(column))),
    });
  }

  /** A DataFrame, with all its columns renamed if names are given. */
  toDF(...names: (string | readonly string[])[]): DataFrame {
    return this.#frame(
      names.length > 0 ? { kind: 'toDF', child: this.plan, names: requireNames(names) } : this.plan,
    );
  }

  /** The same as `alias`. */
  as(alias: string): Dataset<Item>;
  /**
   * Its rows as elements of an encoder, a class or a typed schema. Declared columns are found by
   * name, and one that its declared type cannot always hold is an error.
   */
  as<Like extends EncoderLike>(encoder: Like): Dataset<ElementOf<Like>>;
  as(given: string | EncoderLike): Dataset<unknown> {
    if (typeof given === 'string') {
      return this.alias(given);
    }
    const encoder = toEncoder(given);
    return new Dataset(
      this.sparkSession,
      conformTo(this.#runtime, this.plan, encoder),
      encoder.decoder,
    );
  }

  /** Gives it a name that can stand before its columns: `col('a.id')`. */
  alias(name: string): Dataset<Item> {
    return this.#same({ kind: 'alias', child: this.plan, name: requireText('an alias', name) });
  }

  /**
   * Keeps the rows for which a Column or a SQL condition is true, and so not NULL. A JavaScript
   * function works too, but is slower, as it takes each row out of the engine.
   */
  filter(
    condition: Column | string | ((item: Item) => unknown) | ModuleFunction<Row>,
  ): Dataset<Item> {
    requireOne('filter', arguments.length);
    if (condition instanceof ModuleFunction) {
      return this.#same(moduleStep(this.plan, 'filter', condition).plan);
    }
    if (typeof condition === 'function') {
      return this.#same(closureFilter(this.#runtime, this.plan, this.decoder, condition));
    }
    return this.#same({ kind: 'filter', child: this.plan, condition: this.#parse(condition) });
  }

  /** The same as `filter` with a Column or a SQL condition. */
  where(condition: Column | string): Dataset<Item> {
    requireOne('where', arguments.length);
    return this.filter(condition);
  }

  /**
   * Groups the rows for `agg`. NULL is a key like any other. Without columns, all rows are one
   * group.
   */
  groupBy(...columns: (ColumnOrName | readonly ColumnOrName[])[]): RelationalGroupedDataset {
    return new RelationalGroupedDataset(this.sparkSession, this.plan, {
      keys: columnExpressions(columns),
    });
  }

  /** Groups by all the columns, by all but the last, and so on down to none. */
  rollup(...columns: (ColumnOrName | readonly ColumnOrName[])[]): RelationalGroupedDataset {
    return this.#groupBySets(columns, rollupSets);
  }

  /** Groups by every combination of the columns. */
  cube(...columns: (ColumnOrName | readonly ColumnOrName[])[]): RelationalGroupedDataset {
    return this.#groupBySets(columns, cubeSets);
  }

  /** Turns each column but the `ids` into a row of its name and its value. NULLs are kept. */
  unpivot(ids: readonly ColumnOrName[], nameColumn: string, valueColumn: string): DataFrame;
  /** Turns each of the `values` into a row of its name and its value, beside the `ids`. */
  unpivot(
    ids: readonly ColumnOrName[],
    values: readonly ColumnOrName[],
    nameColumn: string,
    valueColumn: string,
  ): DataFrame;
  unpivot(ids: readonly ColumnOrName[], ...rest: (string | readonly ColumnOrName[])[]): DataFrame {
    return this.#frame(unpivoted(this.plan, ids, rest));
  }

  /** Drops, fills or replaces missing values. */
  get na(): DataFrameNaFunctions {
    return new DataFrameNaFunctions(this.sparkSession, this.plan);
  }

  /** The count, mean, standard deviation, minimum and maximum of the numeric and string columns. */
  describe(...names: (string | readonly string[])[]): DataFrame {
    return this.#summarize(names.length > 0 ? requireNames(names) : undefined, DESCRIBE_STATISTICS);
  }

  /** Like `describe`, with quartiles, or with the given statistics, such as `count_distinct` and `90%`. */
  summary(...statistics: (string | readonly string[])[]): DataFrame {
    return this.#summarize(
      undefined,
      statistics.length > 0
        ? statistics.flat().map((name) => requireText('a statistic', name))
        : SUMMARY_STATISTICS,
    );
  }

  /** Aggregates all rows into one, also if there are none. It takes what `groupBy().agg` takes. */
  agg(
    ...aggregates: (Column | readonly Column[])[] | [Readonly<Record<string, string>>]
  ): DataFrame {
    return this.groupBy().agg(...aggregates);
  }

  /** Sorts ascending with NULL first, unless a column says otherwise: `col('age').desc()`. */
  sort(...columns: (ColumnOrName | readonly ColumnOrName[])[]): Dataset<Item> {
    const orders = columnExpressions(columns).map(asSortOrder);
    return orders.length > 0 ? this.#same({ kind: 'sort', child: this.plan, orders }) : this;
  }

  /** The same as `sort`. */
  orderBy(...columns: (ColumnOrName | readonly ColumnOrName[])[]): Dataset<Item> {
    return this.sort(...columns);
  }

  /** At most this many rows. Only a `sort` before it makes sure which. */
  limit(count: number): Dataset<Item> {
    return this.#same({
      kind: 'limit',
      child: this.plan,
      limit: literalOf(requireCount('The limit', count)),
    });
  }

  /** Skips this many rows. Only a `sort` before it makes sure which. */
  offset(count: number): Dataset<Item> {
    return this.#same({
      kind: 'limit',
      child: this.plan,
      offset: literalOf(requireCount('The offset', count)),
    });
  }

  /**
   * Joins another Dataset to this one. A NULL key matches nothing, unless `eqNullSafe` compares it.
   * @param on - A condition, or the names of columns that both sides have and that then stand once.
   * @param how - inner (the default), cross, left, right, full, semi or anti, in any of Spark's spellings.
   */
  join(
    other: Dataset<unknown>,
    on?: Column | string | readonly string[],
    how = 'inner',
  ): DataFrame {
    return this.#frame(joined(this.plan, planOf(other), on, how));
  }

  /** Each row of this Dataset with each row of the other. */
  crossJoin(other: Dataset<unknown>): DataFrame {
    return this.join(other, undefined, 'cross');
  }

  /** The rows of both, with columns matched by position. Repeated rows stay. */
  union(other: Dataset<unknown>): Dataset<Item> {
    requireOne('union', arguments.length);
    return this.#combine(other, { operator: 'union', all: true });
  }

  /** The same as `union`. */
  unionAll(other: Dataset<unknown>): Dataset<Item> {
    requireOne('unionAll', arguments.length);
    return this.union(other);
  }

  /** Like `union`, with columns matched by name. Those that one side lacks may be filled with NULL. */
  unionByName(other: Dataset<unknown>, allowMissingColumns = false): Dataset<Item> {
    return this.#combine(other, {
      operator: 'union',
      all: true,
      byName: requireFlag('allowMissingColumns', allowMissingColumns) ? 'allowMissing' : 'same',
    });
  }

  /** The different rows that both have. Columns are matched by position, and NULL equals NULL. */
  intersect(other: Dataset<unknown>): Dataset<Item> {
    return this.#combine(other, { operator: 'intersect', all: false });
  }

  /** Like `intersect`, but a row stays as often as the side that has fewer of it has it. */
  intersectAll(other: Dataset<unknown>): Dataset<Item> {
    return this.#combine(other, { operator: 'intersect', all: true });
  }

  /**
   * The different rows that the other lacks. Columns are matched by position, and NULL equals NULL.
   */
  except(other: Dataset<unknown>): Dataset<Item> {
    return this.#combine(other, { operator: 'except', all: false });
  }

  /** Like `except`, but each row of the other takes away only one equal row. */
  exceptAll(other: Dataset<unknown>): Dataset<Item> {
    return this.#combine(other, { operator: 'except', all: true });
  }

  /** Keeps each row with the given probability. With a seed, the same rows give the same sample. */
  sample(fraction: number, seed?: number | bigint): Dataset<Item>;
  /** The same in Spark's longer form. A sample with replacement is refused. */
  sample(withReplacement: boolean, fraction: number, seed?: number | bigint): Dataset<Item>;
  sample(...given: unknown[]): Dataset<Item> {
    return this.#same(sampled(this.plan, given));
  }

  /**
   * Decides the partitions of `rdd` and `mapPartitions`. With columns there is one, so equal keys stay together.
   * On a cluster, a count alone right before `write` also decides how many tasks write.
   */
  repartition(
    first: number | ColumnOrName,
    ...columns: (ColumnOrName | readonly ColumnOrName[])[]
  ): Dataset<Item> {
    return this.#same(repartitioned(this.plan, first, columns));
  }

  /** Leaves at most this many partitions. */
  coalesce(count: number): Dataset<Item> {
    return this.#same(coalesced(this.plan, count));
  }

  /** Calls the function with this Dataset, so that steps of one's own fit in a chain. */
  transform<Result, Rest extends unknown[]>(
    step: (dataset: this, ...rest: Rest) => Result,
    ...rest: Rest
  ): Result {
    return requireFunction('transform', step)(this, ...rest);
  }

  /** Does nothing: a hint never changes a result, and the engine needs none. */
  hint(...hint: [name: string, ...parameters: unknown[]]): this;
  hint(): this {
    return this;
  }

  /** Each different row once, in no promised order. NULL equals NULL. */
  distinct(): Dataset<Item> {
    return this.dropDuplicates();
  }

  /** One row for each value of the named columns, or of all. Which one stays is not certain. */
  dropDuplicates(...names: (string | readonly string[])[]): Dataset<Item> {
    return this.#same({
      kind: 'distinct',
      child: this.plan,
      names: names.length > 0 ? requireNames(names) : undefined,
    });
  }

  /**
   * Applies a JavaScript function to each element. A result that the encoder's type cannot hold
   * exactly is an error.
   */
  map<Like extends EncoderLike>(
    project: (item: Item) => ElementOf<Like> | null,
    encoder: Like,
  ): Dataset<ElementOf<Like>>;
  /** Without an encoder, the types are inferred from all results, which are first read and kept. */
  map<Output>(project: (item: Item) => Output): Dataset<Output>;
  /** Under a schema in DDL, the results may be objects, arrays or Rows, and come back as Rows. */
  map(project: (item: Item) => unknown, schema: string): DataFrame;
  /** A module's function gets Rows. Without a schema, its results have this Dataset's. */
  map(project: ModuleFunction<Row>, schema?: string): DataFrame;
  /** A module's function gets Rows, and its results become elements of the encoder. */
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
    return this.#fromJavaScript('map', this.#stream.map(project).chunks, encoder);
  }

  /** Like `map`, but the function gives any number of results, in an array or an iterable. */
  flatMap<Like extends EncoderLike>(
    project: (item: Item) => Iterable<ElementOf<Like>>,
    encoder: Like,
  ): Dataset<ElementOf<Like>>;
  /** Without an encoder, the types are inferred from all results, which are first read and kept. */
  flatMap<Output>(project: (item: Item) => Iterable<Output>): Dataset<Output>;
  /** Under a schema in DDL, the results may be objects, arrays or Rows, and come back as Rows. */
  flatMap(project: (item: Item) => Iterable<unknown>, schema: string): DataFrame;
  /** A module's function gets Rows. Without a schema, its results have this Dataset's. */
  flatMap(project: ModuleFunction<Row>, schema?: string): DataFrame;
  /** A module's function gets Rows, and its results become elements of the encoder. */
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
    return this.#fromJavaScript('flatMap', this.#stream.flatMap(project).chunks, encoder);
  }

  /**
   * Like `map` with an async function, several calls at a time. The order is kept. The signal is
   * aborted when the result is no longer wanted.
   */
  mapAsync<Like extends EncoderLike>(
    project: (item: Item, signal: AbortSignal) => ElementOf<Like> | PromiseLike<ElementOf<Like>>,
    options: MapAsyncOptions & { readonly encoder: Like },
  ): Dataset<ElementOf<Like>>;
  /** Without an encoder, the types are inferred from all results, which are first read and kept. */
  mapAsync<Output>(
    project: (item: Item, signal: AbortSignal) => Output | PromiseLike<Output>,
    options?: MapAsyncOptions,
  ): Dataset<Output>;
  mapAsync(
    project: (item: Item, signal: AbortSignal) => unknown,
    options: MapAsyncOptions & { readonly encoder?: EncoderLike } = {},
  ): Dataset<unknown> {
    if (options instanceof Encoder || typeof options !== 'object' || options === null) {
      throw wrongArgument('an object with options', options, 'An encoder goes in as { encoder }.');
    }
    const { encoder, ...pacing } = options;
    return this.#fromJavaScript('mapAsync', this.#stream.mapAsync(project, pacing).chunks, encoder);
  }

  /**
   * Like `flatMap` for many elements at once. An `async function*` streams all of them. Any other
   * function gets runs of up to 100,000, or after `repartition`, partitions.
   */
  mapPartitions<Like extends EncoderLike>(
    transform: (items: PartitionItems<Item>) => PartitionResult<ElementOf<Like>>,
    encoder: Like,
  ): Dataset<ElementOf<Like>>;
  /** Without an encoder, the types are inferred from all results, which are first read and kept. */
  mapPartitions<Output>(
    transform: (items: PartitionItems<Item>) => PartitionResult<Output>,
  ): Dataset<Output>;
  /** Under a schema in DDL, the results may be objects, arrays or Rows, and come back as Rows. */
  mapPartitions(
    transform: (items: PartitionItems<Item>) => PartitionResult<unknown>,
    schema: string,
  ): DataFrame;
  /** A module's function gets arrays of Rows. Without a schema, its results have this Dataset's. */
  mapPartitions(transform: ModuleFunction<Row[]>, schema?: string): DataFrame;
  /** A module's function gets arrays of Rows, and its results become elements of the encoder. */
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
    requireFunction('mapPartitions', transform);
    return this.#fromJavaScript(
      'mapPartitions',
      askedPartitions(this.plan)
        ? this.rdd.mapPartitions(transform).chunks
        : transformInRuns(this.#stream.chunks, transform),
      encoder,
    );
  }

  /** Keeps the rows in the engine from their first use on. They spill to disk past the memory limit. */
  cache(): this {
    this.#runtime.cache(this.#batchPlan('cache'));
    return this;
  }

  /** The same as `cache`. There are no storage levels. */
  persist(): this {
    return this.cache();
  }

  /**
   * Frees the cached rows, if there are any. Unlike in Spark, it returns a promise and no Dataset.
   */
  async unpersist(): Promise<void> {
    await this.#runtime.uncache(this.plan);
  }

  /** Lets SQL read it under this name. It is an error if the name is taken. */
  createTempView(name: string): void {
    this.#runtime.views.create(name, this.plan, false);
  }

  /**
   * Lets SQL read it under this name, which ignores case. Earlier queries keep the view that they
   * were made with.
   */
  createOrReplaceTempView(name: string): void {
    this.#runtime.views.create(name, this.plan, true);
  }

  /** SQL reads it as `global_temp.name`. Unlike in Spark, other sessions do not see it. */
  createGlobalTempView(name: string): void {
    this.createTempView(globalName(name));
  }

  /** Like `createGlobalTempView`, but it replaces a view of that name. */
  createOrReplaceGlobalTempView(name: string): void {
    this.createOrReplaceTempView(globalName(name));
  }

  /** The older name of `createOrReplaceTempView`. */
  registerTempTable(name: string): void {
    this.createOrReplaceTempView(name);
  }

  /** Whether it reads from `spark.readStream`. Its rows can then be had only through `writeStream`. */
  get isStreaming(): boolean {
    return isStreaming(this.plan);
  }

  /** The elements as an RDD, of one partition unless `repartition` asked for more. */
  get rdd(): RDD<Item> {
    return this.#stream.repartition(askedPartitions(this.#batchPlan('rdd')) ?? 1);
  }

  /** A new writer, for files or a table. */
  get write(): DataFrameWriter {
    return new DataFrameWriter(this.sparkSession, this.#batchPlan('write'));
  }

  /** A new writer of micro-batches. It is an error unless the Dataset `isStreaming`. */
  get writeStream(): DataStreamWriter<Item> {
    return new DataStreamWriter(this, (plan) => this.#same(plan));
  }

  /** The names and types of the columns. It is a promise, since the input may have to be read to know them. */
  schema(): Promise<StructType> {
    return this.#runtime.schema(this.plan);
  }

  /** The names of the columns, in order. Like `schema`, it is a promise. */
  async columns(): Promise<string[]> {
    return (await this.schema()).fieldNames();
  }

  /** Each column's name and type, such as `['age', 'int']`. */
  async dtypes(): Promise<[string, string][]> {
    const { fields } = await this.schema();
    return fields.map(({ name, dataType }) => [name, dataType.simpleString()]);
  }

  /** Prints the schema as a tree, on standard output. */
  async printSchema(): Promise<void> {
    console.log((await this.schema()).treeString());
  }

  /**
   * Prints the analyzed plan with what is pushed to databases, and with `extended`, the engine's
   * plan too. On a cluster, it lists the steps whose rows pass through this process.
   */
  async explain(extended = false): Promise<void> {
    console.log(await explanation(this.#runtime, this.plan, extended));
  }

  /**
   * Prints the first rows as a table, 20 unless `numRows` is given.
   * @param truncate - The width at which cells are cut: `true` for 20, `false` for none.
   * @param vertical - Whether each value gets a line of its own, which suits wide rows.
   */
  show(numRows?: number, truncate?: boolean | number, vertical?: boolean): Promise<void>;
  /** Prints the first 20 rows, with `false` in their full width. */
  show(truncate: boolean): Promise<void>;
  async show(
    first: number | boolean = 20,
    second: boolean | number = true,
    vertical = false,
  ): Promise<void> {
    const [numRows, truncate] = typeof first === 'boolean' ? [20, first] : [first, second];
    const layout = { numRows, truncate, vertical };
    console.log(await shownText(this.#runtime, this.#batchPlan('show'), layout));
  }

  /** All elements, in memory. For many, use `for await` or `write`. */
  async collect(): Promise<Item[]> {
    return this.#elements('collect').collect();
  }

  /** Up to `count` elements from the start. */
  async take(count: number): Promise<Item[]> {
    const plan = firstRows(this.#batchPlan('take'), count);
    return collectItems(itemsOf(this.#runtime, plan, this.decoder));
  }

  /** The same as `first`. */
  head(): Promise<Item>;
  /** The same as `take`. */
  head(count: number): Promise<Item[]>;
  head(count?: number): Promise<Item | Item[]> {
    return count === undefined ? this.first() : this.take(count);
  }

  /** The first element. An empty Dataset is an error. */
  async first(): Promise<Item> {
    const items = await this.take(1);
    if (items.length === 0) {
      throw new AnalysisError('EMPTY_COLLECTION', 'There is no first row', {
        hint: 'take(1) gives an empty array instead.',
      });
    }
    return items[0];
  }

  /** The number of rows. It is a `number`, while a count in a column is a `bigint`. */
  async count(): Promise<number> {
    return countRows(this.#runtime, this.#batchPlan('count'));
  }

  /** Whether there is no row. It asks for one row, and so does less work than `count`. */
  async isEmpty(): Promise<boolean> {
    return (await this.take(1)).length === 0;
  }

  /** Calls the function with each element, in this process. If it returns a promise, the next waits for it. */
  async foreach(visit: (item: Item) => unknown): Promise<void> {
    return this.#elements('foreach').foreach(visit);
  }

  /** Calls the function for each run of up to 100,000 elements, or after `repartition`, for each partition. */
  async foreachPartition(visit: (items: PartitionItems<Item>) => unknown): Promise<void> {
    if (askedPartitions(this.plan)) {
      return this.rdd.foreachPartition(visit);
    }
    requireFunction('foreachPartition', visit);
    for await (const items of inRuns(this.#elements('foreachPartition').chunks)) {
      await visit(itemsInMemory(items));
    }
  }

  /**
   * The elements one by one. Each subscription runs the query, and unsubscribing cancels it. See
   * `pacedMap` for slow subscribers.
   */
  toObservable(): Observable<Item> {
    return this.#elements('toObservable').toObservable();
  }

  /** The elements, from a query that runs only as fast as the loop goes. Leaving the loop cancels it. */
  toLocalIterator(): AsyncGenerator<Item> {
    return this.#elements('toLocalIterator').toLocalIterator();
  }

  /** Makes `for await (const row of df)` work, as `toLocalIterator` does. */
  [Symbol.asyncIterator](): AsyncGenerator<Item> {
    return this.toLocalIterator();
  }

  /** Like `toObservable`, in Arrow batches. */
  toBatchObservable(): Observable<RecordBatch> {
    return arrowBatchesOf(this.#runtime, this.#batchPlan('toBatchObservable'));
  }

  /** Like `toLocalIterator`, in Arrow batches. */
  toBatchIterator(): AsyncGenerator<RecordBatch> {
    return iterate(this.toBatchObservable());
  }

  /** All rows as an Arrow table, in memory. */
  async toArrow(): Promise<Table> {
    return arrowTableOf(this.#runtime, this.#batchPlan('toArrow'));
  }

  /** @internal `console.log` would print the whole session and the plan, and no row. */
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return 'Dataset { await its show() or collect() for the rows }';
  }

  get #runtime(): Runtime {
    return this.sparkSession.runtime;
  }

  /** The elements in one partition, which is never held in memory. */
  get #stream(): RDD<Item> {
    const chunks = itemsOf(this.#runtime, this.plan, this.decoder);
    const lazy = lazyItemsOf(this.#runtime, this.plan, this.decoder);
    return new RDD(this.sparkSession, Recipe.ofChunks(chunks, { lazy }));
  }

  /** The plan, for an action that needs its rows to end. */
  #batchPlan(action: string): Plan {
    if (this.isStreaming) {
      throw notStarted(action);
    }
    return this.plan;
  }

  #elements(action: string): RDD<Item> {
    this.#batchPlan(action);
    return this.#stream;
  }

  #frame(plan: Plan): DataFrame {
    return this.sparkSession.frame(plan);
  }

  #same(plan: Plan): Dataset<Item> {
    return new Dataset(this.sparkSession, plan, this.decoder);
  }

  #parse(given: Column | string): Expression {
    return typeof given === 'string'
      ? parseExpressionText(given, { table: (parts) => this.#runtime.views.find(parts) })
      : columnExpression(given);
  }

  #groupBySets(
    columns: (ColumnOrName | readonly ColumnOrName[])[],
    setsOf: (items: number[][]) => number[][],
  ): RelationalGroupedDataset {
    const keys = columnExpressions(columns);
    return new RelationalGroupedDataset(this.sparkSession, this.plan, {
      keys,
      sets: setsOf(keys.map((_, position) => [position])),
    });
  }

  #summarize(names: readonly string[] | undefined, statistics: readonly string[]): DataFrame {
    return this.#frame(
      this.#runtime.bySchema(this.plan, (schema) =>
        summarize(this.plan, fieldsNamed(schema, names), statistics),
      ),
    );
  }

  #combine(
    other: Dataset<unknown>,
    how: Pick<PlanOf<'setOperation'>, 'operator' | 'all' | 'byName'>,
  ): Dataset<Item> {
    return this.#same({ kind: 'setOperation', left: this.plan, right: planOf(other), ...how });
  }

  #inModule(
    operation: StepOperation,
    call: ModuleFunction<never>,
    like: EncoderLike | string | undefined,
  ): Dataset<unknown> {
    const { plan, decoder } = moduleStep(this.plan, operation, call, like);
    return new Dataset(this.sparkSession, plan, decoder);
  }

  #fromJavaScript(
    operation: string,
    chunks: Chunks<unknown>,
    like: EncoderLike | string | undefined,
  ): Dataset<unknown> {
    const { plan, decoder } = closureStep(this.#runtime, this.plan, operation, chunks, like);
    return new Dataset(this.sparkSession, plan, decoder);
  }
}
