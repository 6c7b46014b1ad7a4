import type { Observer } from 'rxjs';
import type { Log } from '../api/log.js';
import { Runtime } from '../api/runtime.js';
import { checkGraph } from './check/graph.js';
import { CommitFailure } from './errors.js';
import type { NodeResult, RunEvent } from './events.js';
import { enforceExpectations } from './expect/enforce.js';
import { buildGraph, sharedNodes } from './graph.js';
import type { Graph, Output } from './graph.js';
import type { PositionFlags } from './incremental/ledger.js';
import type { Run } from './incremental/legs.js';
import type { Pipeline } from './load.js';
import { ProgressGauge } from './progress.js';
import { SourcePlans } from './source-plans.js';
import { RunTracker } from './tracker.js';
import { recoverOutputs, writeOutputs } from './write.js';
import type { Supervision } from './write.js';

export interface RunOptions extends PositionFlags {
  readonly signal?: AbortSignal | undefined;
  readonly log?: Log;
  readonly events?: Pick<Observer<RunEvent>, 'next'>;
  /** Without it, progress is neither measured nor told. */
  readonly progress?: ProgressRequest | undefined;
}

export interface ProgressRequest {
  readonly everyMillis: number;
  /** By the name of a source, how many rows it is likely to give. */
  readonly expectedRows: ReadonlyMap<string, number>;
}

/** Gives the graphs whose outputs are to be written. Without incremental sources there is one. */
async function checkedGraphs(graph: Graph, run: Run): Promise<Graph[]> {
  const isIncremental = graph.nodes.some(
    ({ declared }) => declared.kind === 'source' && declared.incremental,
  );
  if (isIncremental) {
    const { incrementalGraphs } = await import('./incremental/legs.js');
    return incrementalGraphs(graph, run);
  }
  await checkGraph(graph, run.runtime);
  return [graph];
}

async function stageAndCommit(graph: Graph, run: Run, supervision: Supervision): Promise<void> {
  const { pipeline, runtime } = run;
  const { tracker } = supervision;
  // A cluster that cannot be reached is then waited for once, and blamed on no source.
  await runtime.cluster?.();
  await recoverOutputs(graph.outputs, runtime);
  const graphs = await checkedGraphs(graph, run);
  await tracker.adopt(graphs);
  graphs.flatMap(sharedNodes).forEach(({ plan }) => runtime.keep(plan));
  for (const each of graphs) {
    await tracker.during({ action: 'checking' }, () => enforceExpectations(each, runtime));
  }
  const placeOf = ({ sink }: Output): number =>
    pipeline.sinks.findIndex(({ name }) => name === sink.name);
  const outputs = graphs
    .flatMap((each) => each.outputs)
    .sort((one, other) => placeOf(one) - placeOf(other));
  await writeOutputs(outputs, runtime, supervision);
}

async function runWatched(
  run: Run,
  stops: Pick<Supervision, 'signal' | 'beforeCommits'>,
  { events, progress }: RunOptions,
): Promise<NodeResult[]> {
  const { pipeline, runtime, plans } = run;
  const graph = buildGraph(pipeline, (source) => plans.whole(source));
  const tracker = new RunTracker(graph, runtime, plans, (step) =>
    events?.next({ kind: 'step', step }),
  );
  const tellResults = (): void => events?.next({ kind: 'results', results: tracker.results() });
  const gauge = progress && new ProgressGauge(runtime, plans, progress.expectedRows);
  const ticks =
    gauge &&
    setInterval(
      () => events?.next({ kind: 'progress', ...gauge.read(tracker.current) }),
      progress.everyMillis,
    ).unref();
  try {
    await stageAndCommit(graph, run, { ...stops, tracker, betweenCommits: tellResults });
    return tracker.results();
  } finally {
    clearInterval(ticks);
    tellResults();
  }
}

/** Checks the pipeline and runs it. If the signal stops it, it throws the signal's reason. */
export async function runPipeline(
  pipeline: Pipeline,
  { signal = new AbortController().signal, log, events, progress, ...flags }: RunOptions = {},
): Promise<NodeResult[]> {
  signal.throwIfAborted();
  const runtime = new Runtime(pipeline.settings, log);
  runtime.measuresProgress = progress !== undefined;
  // Stopping cancels the running query. Should it fail, the stop below says so.
  const cancel = (): void => void runtime.stop().catch(() => undefined);
  signal.addEventListener('abort', cancel);
  // On a cluster, a commit needs the session.
  const beforeCommits = (): void => signal.removeEventListener('abort', cancel);
  try {
    const run = { pipeline, runtime, plans: new SourcePlans(runtime), flags };
    return await runWatched(run, { signal, beforeCommits }, { events, progress });
  } catch (error) {
    throw signal.aborted && !(error instanceof CommitFailure) ? signal.reason : error;
  } finally {
    signal.removeEventListener('abort', cancel);
    await runtime.stop();
  }
}
