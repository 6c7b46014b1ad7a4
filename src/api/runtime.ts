/** A session's state, and the one way from a plan to its rows. The public classes delegate to it. */
import type { RecordBatch } from 'apache-arrow';
import { firstValueFrom, map } from 'rxjs';
import type { Observable } from 'rxjs';
import type { Cluster, Engine, Job, QueryProgress } from '../engines/engine.js';
import { analyze } from '../plan/analyzer/analyzer.js';
import type { UserFunction } from '../plan/expression.js';
import type { Frame } from '../plan/frame.js';
import type { Plan } from '../plan/plan.js';
import { schemaOf } from '../plan/relation.js';
import type { CacheKey, Query } from '../plan/relation.js';
import { decodeBatch } from '../schema/arrow/decode.js';
import { MillraceError, wrongArgument } from '../schema/errors.js';
import type { Row } from '../schema/row.js';
import type { StructType } from '../schema/types.js';
import { Timestamp } from '../schema/values/datetime.js';
import type { Value } from '../schema/values/value.js';
import type { Rows, StagedWrite } from '../sinks/sink.js';
import { dataPath } from '../sources/files/paths.js';
import { whenReady } from '../stream/chunks.js';
import type { Chunks } from '../stream/chunks.js';
import { remembered } from '../stream/remembered.js';
import { Scratch } from '../stream/scratch.js';
import { Log } from './log.js';
import { checkedRead, checkedWrite } from './orders.js';
import type { ReadOrder, WriteOrder } from './orders.js';
import type { RuntimeConfig } from './settings.js';
import { madeFrom } from './streaming/lineage.js';
import { Views } from './views.js';

/** A cluster writes each partition by itself, so a last `repartition` or `coalesce` decides the files. */
function inAskedPartitions(input: Frame, plan: Plan): Frame {
  if (plan.kind !== 'repartition' || plan.count === undefined || plan.keys.length > 0) {
    return input;
  }
  // Without a shuffle, the rows keep their order.
  const shuffle = plan.atMost === undefined && plan.count > 1;
  return { kind: 'repartitioned', input, count: plan.atMost ?? plan.count, shuffle };
}

export class Runtime {
  readonly views = new Views((format, path) =>
    this.read({ format, paths: [this.pathOf(path)], schema: undefined, options: {} }),
  );
  readonly userFunctions = new Map<string, UserFunction>();
  readonly scratch: Scratch;
  /** It must be set before the first query. */
  measuresProgress = false;
  private readonly schemas = new WeakMap<Plan, StructType>();
  private openedEngine: Engine | undefined;
  private readonly cacheKeys = new Map<Plan, CacheKey>();
  private readonly startEngine = remembered(() => this.openEngine());
  private engineStarted = false;
  private stopping: Promise<void> | undefined;

  /** @param lender A runtime whose engine this one uses, and leaves open. */
  constructor(
    readonly settings: RuntimeConfig,
    readonly log = new Log(),
    private readonly lender?: Runtime,
  ) {
    this.scratch = new Scratch(settings.localDirectory);
  }

  get stopped(): boolean {
    return this.stopping !== undefined;
  }

  async engine(): Promise<Engine> {
    if (this.stopped) {
      throw new MillraceError('SESSION_STOPPED', 'The session has been stopped', {
        hint: 'Await each action before spark.stop().',
      });
    }
    if (this.lender) {
      return this.lender.engine();
    }
    this.engineStarted = true;
    return this.startEngine();
  }

  /** Set if the session runs on a cluster. Calling it connects. */
  get cluster(): (() => Promise<Cluster>) | undefined {
    return this.settings.remote && (async () => (await this.engine()).cluster as Cluster);
  }

  /** A path of data as the engine needs it. */
  pathOf(path: string | URL): string {
    if (typeof path !== 'string' && !(path instanceof URL)) {
      throw wrongArgument('a path as a string or a URL', path);
    }
    return dataPath(path, this.settings.remote !== undefined);
  }

  /** Checks the options, and touches nothing. */
  read(order: ReadOrder, listener = this.log.listener()): Plan {
    const { source, options } = checkedRead(order);
    const { paths, schema, chooseFiles, checksHeader, inClient } = order;
    const request = {
      paths,
      schema,
      timeZone: this.settings.timeZone,
      threads: this.settings.threads,
      engine: () => this.engine(),
      cluster: inClient ? undefined : this.cluster,
      scratch: this.scratch,
      chooseFiles,
      checksHeader,
      ...listener,
    };
    return { kind: 'source', source: source.open(options, request) };
  }

  async analyze(plan: Plan): Promise<Job> {
    const { userFunctions, cacheKeys } = this;
    const { timeZone } = this.settings;
    const now = new Timestamp(BigInt(Date.now()) * 1000n, timeZone.id);
    const evaluate = async (query: Query): Promise<Value> => {
      const batch = await firstValueFrom((await this.engine()).batches({ ...query, timeZone }));
      return decodeBatch(batch, schemaOf(query), timeZone)[0].get(0);
    };
    return {
      ...(await analyze(plan, { timeZone, now, userFunctions, cacheKeys, evaluate })),
      timeZone,
    };
  }

  async schema(plan: Plan): Promise<StructType> {
    const schema = schemaOf(await this.analyze(plan));
    this.schemas.set(plan, schema);
    return schema;
  }

  /** The steps of the plan whose rows pass through this process on their way to or from a cluster. */
  async clientSteps(plan: Plan): Promise<string[]> {
    if (!this.settings.remote) {
      return [];
    }
    const { clientSteps } = await import('../engines/spark/client-steps.js');
    return clientSteps(await this.analyze(plan));
  }

  /** Like `schema`, and on a cluster it throws what running the plan would refuse. */
  async check(plan: Plan): Promise<StructType> {
    const job = await this.analyze(plan);
    const schema = schemaOf(job);
    this.schemas.set(plan, schema);
    if (this.settings.remote) {
      const { requireRunnable } = await import('../engines/spark/runnable.js');
      await requireRunnable(job);
    }
    return schema;
  }

  /** What `schema` last gave for the plan. It touches nothing. */
  knownSchema(plan: Plan): StructType | undefined {
    return this.schemas.get(plan);
  }

  progress(): QueryProgress | undefined {
    return this.openedEngine?.progress();
  }

  /** A plan that is built from another's schema, once an action needs it. */
  bySchema(plan: Plan, build: (schema: StructType) => Plan): Plan {
    return madeFrom(plan, { kind: 'deferred', build: async () => build(await this.schema(plan)) });
  }

  /**
   * The plan's schema, and the ways to get its rows. Nothing has run yet.
   * @param ended To be aborted once a cluster has written the rows.
   */
  async prepare(plan: Plan, ended?: AbortSignal): Promise<Rows> {
    const job = await this.analyze(plan);
    const engine = await this.engine();
    const { cluster } = engine;
    return {
      schema: schemaOf(job),
      remote: cluster && {
        cluster,
        frame: async () => inAskedPartitions(await cluster.frameOf(job, ended), plan),
      },
      batches: engine.batches(job),
      loadLines: (layout) => engine.loadLines(job, layout),
      writeFile: (path, layout) => engine.writeFile(job, path, layout),
      split: (split, take) => engine.split(job, split, take),
    };
  }

  batches(plan: Plan): Observable<RecordBatch> {
    return whenReady(async () => (await this.prepare(plan)).batches);
  }

  rows(plan: Plan): Chunks<Row> {
    return whenReady(async () => {
      const { timeZone } = this.settings;
      const { schema, batches } = await this.prepare(plan);
      return batches.pipe(map((batch) => decodeBatch(batch, schema, timeZone)));
    });
  }

  /** Writes the rows where no reader sees them yet. The caller commits or aborts. */
  async stage(plan: Plan, order: WriteOrder): Promise<StagedWrite> {
    const { sink, options } = checkedWrite(order, this.settings.remote !== undefined);
    const { path, mode, partitionBy } = order;
    const staging = new AbortController();
    const rows = await this.prepare(plan, staging.signal);
    const request = {
      path,
      mode,
      partitionBy,
      ledger: order.ledger,
      rows: order.inClient ? { ...rows, remote: undefined } : rows,
      timeZone: this.settings.timeZone,
      defaults: this.settings.writeDefaults,
      engine: () => this.engine(),
      scratch: this.scratch,
    };
    try {
      return await sink.stage(options, request);
    } finally {
      staging.abort();
    }
  }

  /** Stages and commits, and tells of the rows that the target refused. */
  async write(plan: Plan, order: WriteOrder): Promise<void> {
    const staged = await this.stage(plan, order);
    await staged.commit();
    if (staged.badRows) {
      this.log.listener().onBadRows(staged.badRows);
    }
  }

  /** From now on, the plan's rows are computed once and kept. */
  cache(plan: Plan): void {
    this.cacheKeys.set(plan, this.cacheKeys.get(plan) ?? {});
  }

  /** Like `cache`, for rows that may be many more than should be in memory. */
  keep(plan: Plan): void {
    this.cacheKeys.set(plan, this.cacheKeys.get(plan) ?? { prefersDisk: true });
  }

  isCached(plan: Plan): boolean {
    return this.cacheKeys.has(plan);
  }

  async uncache(plan: Plan): Promise<void> {
    const key = this.cacheKeys.get(plan);
    this.cacheKeys.delete(plan);
    if (key && this.engineStarted && !this.stopped) {
      await (await this.engine()).uncache(key);
    }
  }

  async clearCache(): Promise<void> {
    await Promise.all([...this.cacheKeys.keys()].map((plan) => this.uncache(plan)));
  }

  stop(): Promise<void> {
    return (this.stopping ??= this.shutDown());
  }

  private async shutDown(): Promise<void> {
    const engine = this.engineStarted ? await this.startEngine().catch(() => undefined) : undefined;
    await engine?.close();
    this.scratch.remove();
  }

  private async openEngine(): Promise<Engine> {
    const { threads, memoryLimit, remote } = this.settings;
    const { measuresProgress } = this;
    const spillDirectory = this.scratch.newPath();
    const settings = { threads, memoryLimit, spillDirectory, measuresProgress };
    this.openedEngine = await (remote
      ? (await import('../engines/spark/engine.js')).SparkEngine.open(
          remote,
          settings,
          () => this.settings.tuning,
        )
      : (await import('../engines/duckdb/engine.js')).DuckDbEngine.open(settings));
    return this.openedEngine;
  }
}
