import type { RecordBatch, Table } from 'apache-arrow';
import { literalOf } from '../plan/literals.js';
import type { Plan } from '../plan/plan.js';
import type { RecordClass } from '../schema/class-schema.js';
import { invalidArgument } from '../schema/errors.js';
import { quoteValue } from '../schema/misfit.js';
import type { StructType } from '../schema/types.js';
import type { ShapeOf } from '../schema/values/value.js';
import type { Records } from '../sources/records.js';
import type { StreamInput, StreamOptions } from '../stream/chunks.js';
import { requireEntries, requireOptions, requireText } from './arguments.js';
import { Catalog } from './catalog.js';
import { SparkContext } from './context.js';
import { Dataset } from './dataset.js';
import type { DataFrame } from './dataset.js';
import { planOfElements, recordsOf } from './elements.js';
import { AS_ROWS, toEncoder } from './encoders.js';
import type { ElementOf, EncoderLike } from './encoders.js';
import { RDD } from './rdd.js';
import { DataFrameReader } from './reader.js';
import { Runtime } from './runtime.js';
import { REMOTE, RuntimeConfig, settingText } from './settings.js';
import { runStatement } from './statements.js';
import type { StreamingQuery } from './streaming/query.js';
import { DataStreamReader } from './streaming/reader.js';
import { UDFRegistration } from './udf.js';
import { globalName } from './views.js';

let activeSession: SparkSession | undefined;

/** Collects the settings of a session: `SparkSession.builder()`. */
export class SparkSessionBuilder {
  readonly #settings = new Map<string, string>();

  /** Sets `spark.app.name`, which `conf.get` gives back. It changes nothing else. */
  appName(name: string): this {
    return this.config('spark.app.name', name);
  }

  /** `local[N]` gives the engine N threads. The default is `local[*]`, one for each core. */
  master(master: string): this {
    return this.config('spark.master', master);
  }

  /**
   * Runs the session's queries on a Spark cluster, such as `sc://host:15002`. The default is the
   * variable `SPARK_REMOTE`, and without that, this process. With either, `master` only sets the
   * threads of the work that stays in this process.
   */
  remote(url: string): this {
    return this.config(REMOTE, url);
  }

  /**
   * One setting, such as `spark.sql.session.timeZone`. It is checked by `getOrCreate` or `create`.
   */
  config(key: string, value: string | number | boolean): this;
  /** Several settings at once. */
  config(settings: Readonly<Record<string, string | number | boolean>>): this;
  config(
    first: string | Readonly<Record<string, string | number | boolean>>,
    value?: string | number | boolean,
  ): this {
    const settings =
      typeof first === 'string'
        ? [[first, value as string] as const]
        : requireEntries('settings', first);
    for (const [key, given] of settings) {
      this.#settings.set(key, settingText(key, given));
    }
    return this;
  }

  /** The active session with these settings applied, or a new one if there is none. */
  getOrCreate(): SparkSession {
    const session = SparkSession.getActiveSession();
    if (!session) {
      return (activeSession = this.create());
    }
    for (const [key, value] of this.#settings) {
      // As in Spark, the master of a running session stays.
      if (key !== 'spark.master') {
        session.conf.set(key, value);
      }
    }
    return session;
  }

  /** A new session, with views and an engine of its own. */
  create(): SparkSession {
    const { SPARK_REMOTE } = process.env;
    const defaults = SPARK_REMOTE ? [[REMOTE, SPARK_REMOTE] as const] : [];
    return new SparkSession(new RuntimeConfig(new Map([...defaults, ...this.#settings])));
  }
}

/**
 * The entry point. Its engine starts with the first action.
 *
 * @example
 * ```ts
 * const spark = SparkSession.builder().master('local[2]').getOrCreate();
 * spark.createDataFrame([{ name: 'Andy', age: 30 }]).createOrReplaceTempView('people');
 * await spark.sql('SELECT name FROM people WHERE age > :age', { age: 20 }).show();
 * await spark.stop();
 * ```
 */
export class SparkSession {
  /** Its settings, such as the time zone. */
  readonly conf: RuntimeConfig;
  /** Makes RDDs of text files, collections and streams. */
  readonly sparkContext: SparkContext = new SparkContext(this);
  /** Lists, caches and drops its views. */
  readonly catalog: Catalog = new Catalog(this);
  /** Makes JavaScript functions callable in its SQL. */
  readonly udf: UDFRegistration;
  /** @internal */
  readonly runtime: Runtime;
  #queries: StreamingQuery[] = [];

  /** @internal */
  constructor(conf: RuntimeConfig) {
    if (!(conf instanceof RuntimeConfig)) {
      throw invalidArgument('A session is made by SparkSession.builder().getOrCreate()');
    }
    this.conf = conf;
    this.runtime = new Runtime(conf);
    this.udf = new UDFRegistration(this.runtime);
  }

  /** Starts the settings of a session. End them with `getOrCreate()`. */
  static builder(): SparkSessionBuilder {
    return new SparkSessionBuilder();
  }

  /** The session that `getOrCreate` made last, unless it has been stopped. */
  static getActiveSession(): SparkSession | undefined {
    return activeSession?.runtime.stopped ? undefined : activeSession;
  }

  /** A new reader of files and tables. */
  get read(): DataFrameReader {
    return new DataFrameReader(this);
  }

  /** A new reader of input that has no end. */
  get readStream(): DataStreamReader {
    return new DataStreamReader(this);
  }

  /**
   * A DataFrame of Rows, arrays, objects, single values or Arrow batches. They may come in an
   * array, an RDD or a stream, or be an Arrow table. A value that its column cannot hold exactly is
   * an error.
   */
  createDataFrame<Schema extends StructType>(
    data: StreamInput<unknown> | Table | RecordBatch,
    schema: Schema,
    options?: StreamOptions,
  ): DataFrame<ShapeOf<Schema, 'rows'>>;
  /**
   * The same under DDL, a class, only the names of the columns, or nothing. Without types, the
   * input is read once in full to infer them, and later actions see that same data.
   */
  createDataFrame(
    data: StreamInput<unknown> | Table | RecordBatch,
    schema?: StructType | string | RecordClass | readonly string[],
    options?: StreamOptions,
  ): DataFrame;
  createDataFrame(
    data: StreamInput<unknown> | Table | RecordBatch,
    schema?: StructType | string | RecordClass | readonly string[],
    options?: StreamOptions,
  ): Dataset<unknown> {
    const names = Array.isArray(schema) ? (schema as string[]) : [];
    return this.#ofElements(
      data,
      Array.isArray(schema) ? undefined : (schema as EncoderLike | string | undefined),
      options,
    ).toDF(...names);
  }

  /** Like `createDataFrame`, but its callbacks and `collect` get elements like those that went in. */
  createDataset<Like extends EncoderLike>(
    data: StreamInput<unknown>,
    encoder: Like,
    options?: StreamOptions,
  ): Dataset<ElementOf<Like>>;
  /** Without an encoder, the input is read once in full to infer its types, and is kept. */
  createDataset<Item>(
    data: StreamInput<Item>,
    encoder?: undefined,
    options?: StreamOptions,
  ): Dataset<Item>;
  createDataset(
    data: StreamInput<unknown>,
    encoder?: EncoderLike,
    options?: StreamOptions,
  ): Dataset<unknown> {
    return this.#ofElements(data, encoder, options);
  }

  /** One long column, `id`, from `start` up to but not including `end`. With one argument, from 0. */
  range(
    start: number | bigint,
    end?: number | bigint,
    step: number | bigint = 1,
  ): DataFrame<{ id: bigint }> {
    const bounds = (end === undefined ? [0, start, step] : [start, end, step]).map((bound) => {
      if (typeof bound !== 'bigint' && !Number.isSafeInteger(bound)) {
        throw invalidArgument(`range takes whole numbers, not ${quoteValue(bound)}`);
      }
      return literalOf(bound);
    });
    return new Dataset(this, { kind: 'range', bounds }, AS_ROWS);
  }

  /**
   * A query in Spark SQL, over the views as they are now. A mistake in its syntax is thrown at once.
   * @param args - Values for `:name` in an object, or for `?` in an array. They are bound, and never pasted into the text.
   */
  sql(sql: string, args?: Readonly<Record<string, unknown>> | readonly unknown[]): DataFrame {
    return this.frame(runStatement(this.runtime, requireText('SQL', sql), args));
  }

  /** The view of this name. An unknown name is thrown at once. */
  table(name: string): DataFrame {
    return this.frame({
      kind: 'alias',
      child: this.runtime.views.find([name]),
      name: name.replace(globalName(''), ''),
    });
  }

  /**
   * Stops the streaming queries, each of which first writes what it has taken. Then it cancels what
   * is running, and frees the engine and the temporary files.
   */
  async stop(): Promise<void> {
    const stops = this.#queries.filter(({ isActive }) => isActive).map((query) => query.stop());
    if (stops.length > 0) {
      await Promise.allSettled(stops);
    }
    await this.runtime.stop();
    await Promise.all(stops);
  }

  /** @internal */
  track(query: StreamingQuery): StreamingQuery {
    this.#queries = [...this.#queries.filter(({ isActive }) => isActive), query];
    return query;
  }

  /** @internal */
  frame(plan: Plan): DataFrame {
    return new Dataset(this, plan, AS_ROWS);
  }

  #ofElements(
    data: StreamInput<unknown> | Table | RecordBatch,
    like: EncoderLike | string | undefined,
    options?: StreamOptions,
  ): Dataset<unknown> {
    requireOptions('The input', options, ['bufferSize']);
    const records: Records & { readonly schema?: StructType } =
      data instanceof RDD
        ? { description: 'RDD', chunks: data.chunks, singleUse: data.singleUse }
        : recordsOf(data, options);
    const declared = like ?? records.schema;
    const { plan, decoder } = planOfElements(
      this.runtime,
      records,
      declared === undefined ? undefined : toEncoder(declared),
    );
    return new Dataset(this, plan, decoder);
  }
}
