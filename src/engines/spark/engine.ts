/** The engine that runs on a Spark cluster. What must be done in the client, a local engine does. */
import { setMaxListeners } from 'node:events';
import type { RecordBatch } from 'apache-arrow';
import type { Observable } from 'rxjs';
import { queryOf } from '../../plan/analyzer/extension.js';
import { Demands } from '../../plan/demand.js';
import type { Frame, FrameOf } from '../../plan/frame.js';
import { schemaOf } from '../../plan/relation.js';
import type { CacheKey, Relation, RelationOf } from '../../plan/relation.js';
import type { BatchScan, CsvScan } from '../../plan/scan.js';
import { rowsRead } from '../../plan/scan-requests.js';
import { constant, newAttribute } from '../../plan/typed.js';
import { MillraceError } from '../../schema/errors.js';
import { NullType } from '../../schema/types.js';
import type { DataType } from '../../schema/types.js';
import type { TimeZone } from '../../schema/values/time-zone.js';
import { whenReady } from '../../stream/chunks.js';
import { iterate, paced } from '../../stream/pace.js';
import type {
  Cluster,
  Engine,
  EngineSettings,
  FileLayout,
  Job,
  ParquetFooter,
  PieceTaker,
  QueryProgress,
  Split,
} from '../engine.js';
import { functionScan, readsOnce } from '../function-scan.js';
import type { LoadLayout } from '../load-layout.js';
import { ClientRows } from './client-rows.js';
import { compile } from './compile/compile.js';
import { columnsOf } from './compile/leaves.js';
import type { Leaf } from './compile/leaves.js';
import type { Address } from './connect/address.js';
import { Connection } from './connect/connection.js';
import { narrowedReads } from './reads.js';
import { SESSION_SETTINGS } from './session-settings.js';
import type { LocalEngine } from './user-calls/client.js';
import { liftUserCalls } from './user-calls/lift.js';

type ClientLeaf = Exclude<Leaf, { kind: 'remote' | 'cache' }>;

/** Gives the user's settings of Spark as they are now. */
export type Tuning = () => Readonly<Record<string, string>>;

export class SparkEngine implements Engine, Cluster {
  readonly cluster: Cluster = this;
  private readonly closing = new AbortController();
  private readonly caches = new Map<CacheKey, Promise<FrameOf<'kept'>>>();
  private readonly clientRows: ClientRows;
  private readonly inClient: LocalEngine = {
    batches: (job) => whenReady(async () => (await this.local()).batches(job)),
  };
  /** The queries that have not ended. */
  private readonly running = new Set<AbortSignal>();
  private queryCount = 0;
  private localEngine: Promise<Engine> | undefined;

  private constructor(
    readonly connection: Connection,
    private readonly settings: EngineSettings,
    private readonly tuning: Tuning,
    private tuned: string,
  ) {
    setMaxListeners(0, this.closing.signal);
    this.clientRows = new ClientRows(connection, this.closing.signal);
  }

  static async open(address: Address, settings: EngineSettings, tuning: Tuning): Promise<Engine> {
    const tuned = tuning();
    const connection = await Connection.open(address, { ...tuned, ...SESSION_SETTINGS });
    return new SparkEngine(connection, settings, tuning, JSON.stringify(tuned));
  }

  frameOf(job: Job, ended?: AbortSignal): Promise<Frame> {
    const signal = this.untilClosed(ended);
    this.queryCount++;
    this.running.add(signal);
    signal.addEventListener('abort', () => this.running.delete(signal));
    return this.compiled(job, signal, (leaf, demands) => {
      if (leaf.kind === 'cache') {
        return this.cached(leaf, job.timeZone);
      }
      const { ids } = demands.of(leaf);
      const used = new Set(columnsOf(leaf).flatMap(({ id }, at) => (ids.has(id) ? [at] : [])));
      const limit = rowsRead(demands).get(leaf);
      return this.clientRows.frameOf(
        this.scanOf(leaf, used, job.timeZone),
        { used, limit },
        signal,
      );
    });
  }

  batches(job: Job): Observable<RecordBatch> {
    return paced((ended) => this.received(job, ended));
  }

  loadLines(job: Job, layout: LoadLayout): Observable<RecordBatch> {
    return whenReady(async () => (await this.local()).loadLines(this.downloaded(job), layout));
  }

  async writeFile(job: Job, path: string, layout: FileLayout): Promise<number> {
    return (await this.local()).writeFile(this.downloaded(job), path, layout);
  }

  async split(job: Job, split: Split, take: PieceTaker): Promise<number> {
    return (await this.local()).split(this.downloaded(job), split, take);
  }

  /** No JavaScript runs. Its results and the caches stand in the plan as kept rows. */
  explain(job: Job): Promise<string> {
    const { connection } = this;
    return this.during(async (ended) => {
      const frame = await this.compiled(job, ended, (leaf) =>
        this.clientRows.standIn(schemaOf({ columns: columnsOf(leaf) }), ended),
      );
      return connection.explain(frame, job.timeZone);
    });
  }

  async pushed(job: Job): Promise<Map<Relation, string>> {
    const reads = await narrowedReads(job, new Demands(job), this);
    return new Map([...reads].map(([relation, { pushed }]) => [relation, pushed]));
  }

  async uncache(key: CacheKey): Promise<void> {
    const filling = this.caches.get(key);
    this.caches.delete(key);
    const kept = await filling?.catch(() => undefined);
    await (kept && this.connection.release(kept));
  }

  async parquetFooters(paths: readonly string[]): Promise<Map<string, ParquetFooter>> {
    return (await this.local()).parquetFooters(paths);
  }

  async inferCsvTypes(scans: readonly CsvScan[]): Promise<DataType[]> {
    return (await this.local()).inferCsvTypes(scans);
  }

  progress(): QueryProgress | undefined {
    const fraction = this.connection.progress();
    return this.running.size > 0 ? { id: this.queryCount, fraction, statedRows: 0 } : undefined;
  }

  async close(): Promise<void> {
    this.closing.abort(new MillraceError('CANCELLED', 'The query was cancelled'));
    const local = await this.localEngine?.catch(() => undefined);
    await Promise.all([this.connection.close(), local?.close()]);
  }

  private async local(): Promise<Engine> {
    this.closing.signal.throwIfAborted();
    return (this.localEngine ??= import('../duckdb/engine.js').then(({ DuckDbEngine }) =>
      DuckDbEngine.open({ ...this.settings, measuresProgress: false }),
    ));
  }

  /** A signal that the end of the session aborts too. */
  private untilClosed(ended: AbortSignal | undefined): AbortSignal {
    const closed = this.closing.signal;
    closed.throwIfAborted();
    if (!ended) {
      return closed;
    }
    ended.throwIfAborted();
    const either = new AbortController();
    setMaxListeners(0, either.signal);
    for (const signal of [ended, closed]) {
      signal.addEventListener('abort', () => either.abort(signal.reason), {
        signal: either.signal,
      });
    }
    return either.signal;
  }

  private async during<Result>(work: (ended: AbortSignal) => Promise<Result>): Promise<Result> {
    const ending = new AbortController();
    try {
      return await work(this.untilClosed(ending.signal));
    } finally {
      ending.abort();
    }
  }

  private async *received(given: Job, ended: AbortSignal): AsyncGenerator<RecordBatch> {
    const job = liftUserCalls(given, this.inClient);
    const here = this.asLocalJob(job);
    const batches = here
      ? this.inClient.batches(here)
      : this.connection.batches(await this.frameOf(job, ended), schemaOf(job), job.timeZone);
    yield* iterate(batches, ended);
  }

  /** Rows that arise in the client and are only read, as by the next JavaScript step, need not go up. */
  private asLocalJob(job: Job): Job | undefined {
    const { relation, timeZone } = job;
    if (relation.kind !== 'javaScript') {
      return relation.kind === 'scan' || relation.kind === 'files' ? job : undefined;
    }
    const { columns, definition } = relation;
    const scan = functionScan(relation, this, { timeZone, threads: this.settings.threads });
    return {
      ...job,
      relation: { kind: 'scan', scan, description: definition.description, columns },
    };
  }

  private async compiled(
    given: Job,
    ended: AbortSignal,
    provide: (leaf: Exclude<Leaf, { kind: 'remote' }>, demands: Demands) => Promise<Frame>,
  ): Promise<Frame> {
    const job = liftUserCalls(given, this.inClient);
    const demands = new Demands(job);
    await this.tune();
    const reads = await narrowedReads(job, demands, this);
    return compile(job, (leaf) => {
      ended.throwIfAborted();
      return leaf.kind === 'remote'
        ? (reads.get(leaf) ?? leaf.read).open(ended)
        : provide(leaf, demands);
    });
  }

  private async tune(): Promise<void> {
    const tuning = this.tuning();
    if (JSON.stringify(tuning) !== this.tuned) {
      await this.connection.set({ ...tuning, ...SESSION_SETTINGS });
      this.tuned = JSON.stringify(tuning);
    }
  }

  /**
   * Spark's own cache computes lost rows again, which could give others than those that were checked.
   * These have a copy on a second executor and no lineage, so losing both fails the query.
   */
  private cached({ key, input }: RelationOf<'cache'>, timeZone: TimeZone): Promise<Frame> {
    let filling = this.caches.get(key);
    if (!filling) {
      filling = this.during(async (ended) =>
        this.connection.keep(await this.frameOf({ ...input, timeZone }, ended), timeZone, ended),
      );
      this.caches.set(key, filling);
      filling.catch(() => this.caches.delete(key));
    }
    return filling;
  }

  private scanOf(leaf: ClientLeaf, used: ReadonlySet<number>, timeZone: TimeZone): BatchScan {
    if (leaf.kind === 'javaScript') {
      return functionScan(leaf, this, { timeZone, threads: this.settings.threads });
    }
    if (leaf.kind === 'scan' && leaf.scan.kind === 'batches') {
      return leaf.scan;
    }
    const read = columnsOf(leaf).map((column, at) =>
      used.has(at) ? column : constant(null, NullType),
    );
    const query = queryOf(leaf, read);
    const batches = this.inClient.batches({ ...query, timeZone });
    return { kind: 'batches', schema: schemaOf(query), batches };
  }

  /** The job's result, as a job of the local engine. */
  private downloaded(job: Job): Job {
    const columns = job.columns.map((column) => newAttribute(column.label, column));
    const scan: BatchScan = {
      kind: 'batches',
      schema: schemaOf(job),
      batches: this.batches(job),
      singleUse: readsOnce(job.relation),
    };
    const relation: Relation = { kind: 'scan', scan, description: 'cluster', columns };
    return { relation, columns, timeZone: job.timeZone };
  }
}
