/** What must be done before a query's SQL can be written. */
import type { Scan } from '../../plan/scan.js';
import type { Engine, Job } from '../engine.js';
import { functionScan } from '../function-scan.js';
import type { Caches } from './caches.js';
import { RelationCompiler } from './compile/relations.js';
import { SqlBuilder } from './compile/sql-builder.js';
import { openFileSets, prepareParquet } from './files/opening.js';
import type { NanosecondChecks } from './files/parquet-nanos.js';
import { narrowScans } from './narrowing.js';
import type { ProgressMeter } from './progress.js';
import type { Run } from './run.js';
import { stageScan } from './tables.js';

/**
 * A query that waits for JavaScript holds one of Node's few worker threads. Some must stay free for
 * the files and queries that it is waiting for, so further queries read their feeds beforehand.
 */
let freeFeedSlots = (Number(process.env.UV_THREADPOOL_SIZE) || 4) - 2;

export interface Services {
  /** Runs the input of a JavaScript function, as a query of its own. */
  readonly engine: Pick<Engine, 'batches'>;
  readonly caches: Caches;
  readonly nanoseconds: NanosecondChecks;
  readonly meter: ProgressMeter | undefined;
  readonly threads: number;
}

/** Fills the caches and opens the files that the query reads. That is enough to explain it. */
export async function openInputs(
  { engine, caches, threads }: Services,
  run: Run,
  job: Job,
): Promise<RelationCompiler> {
  const { timeZone } = job;
  const compiler = new RelationCompiler(new SqlBuilder(run, timeZone), job);
  for (const relation of compiler.demands.relations()) {
    if (relation.kind === 'cache') {
      compiler.tables.set(relation, await caches.filled(relation, timeZone));
    } else if (relation.kind === 'javaScript') {
      compiler.leaves.results.set(relation, functionScan(relation, engine, { timeZone, threads }));
    }
  }
  await openFileSets(compiler);
  return compiler;
}

/** Tells the observers whose files state their number of rows, and gives the largest number. */
function reportStatedRows({ demands, leaves }: RelationCompiler): number {
  let most = 0;
  for (const relation of demands.relations().filter((node) => node.kind === 'observe')) {
    const count = leaves.statedRowCount(relation);
    if (count !== undefined) {
      relation.onRows(count);
      most = Math.max(most, count);
    }
  }
  return most;
}

/** @param scans Set to the query's scans, which can tell where a fault is. */
export async function prepare(
  services: Services,
  run: Run,
  job: Job,
  scans: Scan[],
): Promise<RelationCompiler> {
  const compiler = await openInputs(services, run, job);
  const { demands, leaves } = compiler;
  await narrowScans(compiler);
  await prepareParquet(compiler, services.nanoseconds);
  const statedRows = reportStatedRows(compiler);
  scans.splice(0, scans.length, ...demands.relations().flatMap((node) => leaves.scansOf(node)));
  const feeds = scans.filter((scan) => scan.kind === 'batches');
  await services.meter?.watch(run, { statedRows, isMeasurable: feeds.length === 0 });
  if (feeds.length > 0 && freeFeedSlots > 0) {
    run.signal.throwIfAborted();
    freeFeedSlots--;
    run.onEnd(() => freeFeedSlots++);
    // DuckDB would hold a trickle of rows back until it has a whole vector of them.
    await run.execute('SET SESSION enable_caching_operators = false');
    return compiler;
  }
  for (const scan of feeds) {
    leaves.stagedTables.set(scan, await stageScan(run, scan));
  }
  return compiler;
}
