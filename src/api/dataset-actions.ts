import type { RecordBatch, Table } from 'apache-arrow';
import { defer, map } from 'rxjs';
import type { Observable } from 'rxjs';
import { explainQuery } from '../plan/explain.js';
import { call, literal } from '../plan/expression.js';
import { literalOf } from '../plan/literals.js';
import { askedPartitions } from '../plan/plan.js';
import type { Plan } from '../plan/plan.js';
import { toArrowSchema } from '../schema/arrow/arrow-types.js';
import { decodeBatch, lazyRows } from '../schema/arrow/decode.js';
import type { Sequence } from '../schema/arrow/encode.js';
import { AnalysisError, requireCount } from '../schema/errors.js';
import type { Row } from '../schema/row.js';
import { tableText } from '../schema/table-text.js';
import { IntegerType } from '../schema/types.js';
import type { StructType } from '../schema/types.js';
import { collectItems, whenReady } from '../stream/chunks.js';
import type { Chunks } from '../stream/chunks.js';
import { iterate } from '../stream/pace.js';
import { inRuns, itemsInMemory } from '../stream/whole-partitions.js';
import type { PartitionItems } from '../stream/whole-partitions.js';
import type { Decoder } from './encoders.js';
import { InstalledArrow } from './installed-arrow.js';
import { RDD } from './rdd.js';
import type { Runtime } from './runtime.js';
import type { SparkSession } from './session.js';
import { isStreaming, notStarted } from './streaming/lineage.js';
import { DataFrameWriter } from './writer.js';

const SHOWN_WIDTH = 20;

/** The half of a Dataset that runs it: whatever gives its schema or its rows. */
export abstract class DatasetActions<Item> implements AsyncIterable<Item> {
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

  /** @internal */
  protected get runtime(): Runtime {
    return this.sparkSession.runtime;
  }

  /** Whether it reads from `spark.readStream`. Its rows can then be had only through `writeStream`. */
  get isStreaming(): boolean {
    return isStreaming(this.plan);
  }

  /** @internal The plan, for an action that needs its rows to end. */
  protected batchPlan(action: string): Plan {
    if (this.isStreaming) {
      throw notStarted(action);
    }
    return this.plan;
  }

  /** The elements as an RDD, of one partition unless `repartition` asked for more. */
  get rdd(): RDD<Item> {
    return this.stream.repartition(askedPartitions(this.batchPlan('rdd')) ?? 1);
  }

  /** @internal The elements in one partition, which is never held in memory. */
  protected get stream(): RDD<Item> {
    return RDD.ofRows(this.sparkSession, this.#items(this.plan), this.#lazyItems());
  }

  get write(): DataFrameWriter {
    return new DataFrameWriter(this.runtime, this.batchPlan('write'));
  }

  schema(): Promise<StructType> {
    return this.runtime.schema(this.plan);
  }

  async columns(): Promise<string[]> {
    return (await this.schema()).fieldNames();
  }

  /** Each column's name and type, such as `['age', 'int']`. */
  async dtypes(): Promise<[string, string][]> {
    return (await this.schema()).fields.map(({ name, dataType }) => [
      name,
      dataType.simpleString(),
    ]);
  }

  async printSchema(): Promise<void> {
    console.log((await this.schema()).treeString());
  }

  /**
   * Prints the analyzed plan with what is pushed to databases, and with `extended`, the engine's plan too.
   * On a cluster, it lists the steps whose rows pass through this process.
   */
  async explain(extended = false): Promise<void> {
    const job = await this.runtime.analyze(this.plan);
    const engine = await this.runtime.engine();
    const logical = explainQuery(job, await engine.pushed(job));
    const physical = extended ? `\n\n== Physical Plan ==\n${await engine.explain(job)}` : '';
    const steps = await this.runtime.clientSteps(this.plan);
    const client =
      steps.length > 0 ? `\n\n== Rows Pass Through the Client ==\n${steps.join('\n')}` : '';
    console.log(`== Analyzed Logical Plan ==\n${logical}${client}${physical}\n`);
  }

  /**
   * Prints the first rows as a table.
   * @param truncate The width at which cells are cut: `true` for 20, `false` for none.
   */
  show(truncate: boolean): Promise<void>;
  show(numRows?: number, truncate?: boolean | number, vertical?: boolean): Promise<void>;
  async show(
    first: number | boolean = 20,
    second: boolean | number = true,
    vertical = false,
  ): Promise<void> {
    const [numRows, truncate] =
      typeof first === 'boolean'
        ? [20, first]
        : [requireCount('The number of rows', first), second];
    const { timeZone } = this.sparkSession.conf;
    const { schema, batches } = await this.runtime.prepare(this.#limited('show', numRows + 1));
    const rows = await collectItems(
      batches.pipe(map((batch) => decodeBatch(batch, schema, timeZone))),
    );
    const style = {
      truncate: truncate === true ? SHOWN_WIDTH : Number(truncate),
      vertical,
      onlyTop: rows.length > numRows ? numRows : undefined,
    };
    console.log(tableText(rows.slice(0, numRows), schema, timeZone, style));
  }

  /** All elements, in memory. For many, use `for await` or `write`. */
  async collect(): Promise<Item[]> {
    return this.#elements('collect').collect();
  }

  async take(count: number): Promise<Item[]> {
    return collectItems(this.#items(this.#limited('take', count)));
  }

  /** The first element, which must exist, or an array of the first `count`. */
  head(): Promise<Item>;
  head(count: number): Promise<Item[]>;
  head(count?: number): Promise<Item | Item[]> {
    return count === undefined ? this.first() : this.take(count);
  }

  async first(): Promise<Item> {
    const items = await this.take(1);
    if (items.length === 0) {
      throw new AnalysisError('EMPTY_COLLECTION', 'There is no first row', {
        hint: 'take(1) gives an empty array instead.',
      });
    }
    return items[0];
  }

  async count(): Promise<number> {
    const columns = [call('count', literal(1, IntegerType))];
    const [row] = await collectItems(
      this.runtime.rows({
        kind: 'aggregate',
        child: this.batchPlan('count'),
        groupBy: { keys: [] },
        columns,
      }),
    );
    return Number(row.getLong(0));
  }

  async isEmpty(): Promise<boolean> {
    return (await this.take(1)).length === 0;
  }

  /** If the function returns a promise, the next element waits for it. */
  async foreach(visit: (item: Item) => unknown): Promise<void> {
    return this.#elements('foreach').foreach(visit);
  }

  /** Calls the function for each run of up to 100,000 elements, or after `repartition`, for each partition. */
  async foreachPartition(visit: (items: PartitionItems<Item>) => unknown): Promise<void> {
    if (askedPartitions(this.plan)) {
      return this.rdd.foreachPartition(visit);
    }
    for await (const items of inRuns(this.#elements('foreachPartition').chunks)) {
      await visit(itemsInMemory(items));
    }
  }

  /** Each subscription runs the query, and unsubscribing cancels it. See `pacedMap` for slow subscribers. */
  toObservable(): Observable<Item> {
    return this.#elements('toObservable').toObservable();
  }

  /** The query runs only as fast as the loop goes, and leaving the loop cancels it. */
  toLocalIterator(): AsyncGenerator<Item> {
    return this.#elements('toLocalIterator').toLocalIterator();
  }

  [Symbol.asyncIterator](): AsyncGenerator<Item> {
    return this.toLocalIterator();
  }

  /** Like `toObservable`, in Arrow batches. */
  toBatchObservable(): Observable<RecordBatch> {
    const plan = this.batchPlan('toBatchObservable');
    return whenReady(async () => {
      const { batches } = await this.runtime.prepare(plan);
      const arrow = await InstalledArrow.load();
      return batches.pipe(map((batch) => arrow.batch(batch)));
    });
  }

  /** Like `toLocalIterator`, in Arrow batches. */
  toBatchIterator(): AsyncGenerator<RecordBatch> {
    return iterate(this.toBatchObservable());
  }

  /** All rows as an Arrow table, in memory. */
  async toArrow(): Promise<Table> {
    const { schema, batches } = await this.runtime.prepare(this.batchPlan('toArrow'));
    const all = await collectItems(batches.pipe(map((batch) => [batch])));
    return (await InstalledArrow.load()).table(toArrowSchema(schema), all);
  }

  #elements(action: string): RDD<Item> {
    this.batchPlan(action);
    return this.stream;
  }

  #limited(action: string, count: number): Plan {
    return {
      kind: 'limit',
      child: this.batchPlan(action),
      limit: literalOf(requireCount('The number of rows', count)),
    };
  }

  #lazyItems(): Observable<Sequence<Item>> {
    return whenReady(async () => {
      const { timeZone } = this.runtime.settings;
      const { schema, batches } = await this.runtime.prepare(this.plan);
      let decode: ((row: Row) => Item) | undefined;
      return batches.pipe(
        map((batch) => {
          const rows = lazyRows(batch, schema, timeZone);
          const at = (index: number): Item =>
            (decode ??= this.decoder(schema))(rows.at(index) as Row);
          return { length: rows.length, at };
        }),
      );
    });
  }

  #items(plan: Plan): Chunks<Item> {
    return defer(() => {
      let decode: ((row: Row) => Item) | undefined;
      return this.runtime
        .rows(plan)
        .pipe(
          map((rows) =>
            rows.map((row) => (decode ??= this.decoder(row.schema as StructType))(row)),
          ),
        );
    });
  }
}
