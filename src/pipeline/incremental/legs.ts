/**
 * Each sink has its own positions. They differ after a run in which only some committed, so sinks
 * that agree form a leg, and each leg reads its incremental sources for itself.
 */
import { dirname } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { Runtime } from '../../api/runtime.js';
import type { Plan } from '../../plan/plan.js';
import { isKeyed } from '../../sinks/sink.js';
import { checkGraph } from '../check/graph.js';
import { failingAs } from '../errors.js';
import { loadName } from '../../stream/rejects.js';
import { requireWholeLookups } from '../expect/lookups.js';
import { buildGraph, nodesBehind } from '../graph.js';
import type { Consumer, Graph, Output } from '../graph.js';
import type { Pipeline } from '../load.js';
import type { Sink } from '../sink.js';
import type { Source } from '../source.js';
import type { SourcePlans } from '../source-plans.js';
import type { CursorMark, FilesMark, Mark } from './bookmarks.js';
import { cursorIncrement } from './cursor.js';
import { filesIncrement } from './files.js';
import type { Increment, Taken } from './increment.js';
import { readStoredLedger, SinkLedger } from './ledger.js';
import type { PositionFlags } from './ledger.js';
import { incrementalNodes, requireFitSink, requireRowWise } from './refusals.js';

export interface Run {
  readonly pipeline: Pipeline;
  readonly runtime: Runtime;
  readonly plans: SourcePlans;
  readonly flags: PositionFlags;
}

interface Start {
  readonly mark: Mark | undefined;
  readonly merges: boolean;
}

interface Leg {
  readonly starts: Map<Source, Start>;
  /** Sinks without an incremental source have no ledger. */
  readonly sinks: Map<Sink, SinkLedger | undefined>;
  /** The nodes that it runs only for their expectations. */
  readonly assertions: Set<object>;
}

function sourcesOf(consumer: Pick<Consumer, 'inputs'>): Source[] {
  return incrementalNodes(consumer).map(({ declared }) => declared);
}

async function ledgerOf(
  output: Output,
  { pipeline, runtime, flags }: Run,
): Promise<SinkLedger | undefined> {
  const [{ sink }, sources] = [output, sourcesOf(output)];
  if (sources.length === 0) {
    return undefined;
  }
  const ledger = await failingAs(
    sink.owner,
    async () =>
      new SinkLedger(pipeline, sink, sources, await readStoredLedger(sink, runtime.cluster), flags),
  );
  const warning = ledger.warning();
  if (warning !== undefined) {
    runtime.log.warn(`${sink.target.description} ${warning}`);
  }
  return ledger;
}

async function legsOf(graph: Graph, run: Run): Promise<Leg[]> {
  const legs: Leg[] = [];
  for (const output of graph.outputs) {
    const ledger = await ledgerOf(output, run);
    const starts = sourcesOf(output).map(
      (source) =>
        [
          source,
          { mark: ledger?.marks.get(source), merges: isKeyed(output.sink.order.mode) },
        ] as const,
    );
    const agrees = (leg: Leg): boolean =>
      starts.every(
        ([source, start]) =>
          !leg.starts.has(source) || isDeepStrictEqual(leg.starts.get(source), start),
      );
    const leg =
      legs.find(agrees) ??
      legs[legs.push({ starts: new Map(), sinks: new Map(), assertions: new Set() }) - 1];
    starts.forEach(([source, start]) => leg.starts.set(source, start));
    leg.sinks.set(output.sink, ledger);
  }
  for (const node of graph.assertions) {
    const sources = sourcesOf({ inputs: [node] });
    const leg = legs.find(({ starts }) => sources.every((source) => starts.has(source)));
    (leg ?? legs[0]).assertions.add(node.declared);
  }
  return legs;
}

function incrementOf(
  source: Source,
  { mark, merges }: Start,
  { pipeline, runtime, plans }: Run,
): Promise<Increment> {
  const { incremental } = source;
  const request = { runtime, merges };
  return failingAs(source.owner, () =>
    incremental?.kind === 'cursor'
      ? cursorIncrement(plans.whole(source), incremental, mark as CursorMark | undefined, request)
      : filesIncrement(
          (choose) => plans.read(source, choose),
          dirname(pipeline.file),
          mark as FilesMark | undefined,
          request,
          incremental,
        ),
  );
}

function graphOf(leg: Leg, run: Run, planOf: (source: Source) => Plan | undefined): Graph {
  const { pipeline, plans } = run;
  const { nodes, outputs, assertions } = buildGraph(
    pipeline,
    (source) => planOf(source) ?? plans.whole(source),
  );
  return {
    nodes,
    outputs: outputs.filter(({ sink }) => leg.sinks.has(sink)),
    assertions: assertions.filter(({ declared }) => leg.assertions.has(declared)),
  };
}

/** The columns of a source are unknown as long as it has never had a file. */
function hasColumns(
  consumer: Pick<Consumer, 'inputs'>,
  increments: ReadonlyMap<Source, Increment>,
): boolean {
  return sourcesOf(consumer).every(
    (source) => !increments.has(source) || increments.get(source)?.shape,
  );
}

async function checkLeg(
  leg: Leg,
  increments: ReadonlyMap<Source, Increment>,
  run: Run,
): Promise<void> {
  const graph = graphOf(leg, run, (source) => increments.get(source)?.shape);
  const outputs = graph.outputs.filter((output) => hasColumns(output, increments));
  const inputs = graph.assertions.filter((node) => hasColumns({ inputs: [node] }, increments));
  const needed = nodesBehind([...outputs, { inputs }]);
  await checkGraph({ nodes: graph.nodes.filter((node) => needed.has(node)), outputs }, run.runtime);
  for (const output of outputs.filter((each) => sourcesOf(each).length > 0)) {
    await requireRowWise(output, run.runtime);
  }
}

async function takeLeg(
  leg: Leg,
  increments: ReadonlyMap<Source, Increment>,
  run: Run,
): Promise<Graph> {
  const taken = new Map<Source, Taken>();
  for (const [source, increment] of increments) {
    taken.set(source, await failingAs(source.owner, () => increment.take()));
  }
  const marks = new Map([...taken].map(([source, { mark }]) => [source, mark]));
  const { nodes, outputs, assertions } = graphOf(leg, run, (source) => taken.get(source)?.plan);
  const withLedger = (output: Output): Output => {
    const [ledger, sources] = [leg.sinks.get(output.sink), sourcesOf(output)];
    if (!ledger) {
      return output;
    }
    const lacksColumns = !hasColumns(output, increments);
    const isDue = !lacksColumns && (ledger.marks.size === 0 || ledger.isMoved);
    const order = { ...output.sink.order, ledger: ledger.changedTo(marks) };
    return {
      ...output,
      sink: { ...output.sink, order: ledger.replaces ? { ...order, mode: 'overwrite' } : order },
      lacksColumns,
      isUpToDate: !isDue && sources.every((source) => taken.get(source)?.isEmpty),
      verify: async () => {
        for (const source of sources) {
          await taken.get(source)?.verify?.();
        }
      },
    };
  };
  return {
    nodes,
    outputs: outputs.map(withLedger),
    assertions: assertions.filter((node) => hasColumns({ inputs: [node] }, increments)),
    load: {
      sources: [...leg.starts.keys()],
      name: loadName(JSON.stringify([...leg.starts.values()])),
      startsOver: run.flags.fullRefresh === true,
    },
  };
}

/** Checks the pipeline, reads the positions and finds the new rows. Gives a graph for each leg. */
export async function incrementalGraphs(whole: Graph, run: Run): Promise<Graph[]> {
  requireWholeLookups(whole);
  whole.outputs.forEach((output) =>
    sourcesOf(output).forEach((source) => requireFitSink(output.sink, source)),
  );
  const checked: [Leg, Map<Source, Increment>][] = [];
  for (const leg of await legsOf(whole, run)) {
    const increments = new Map<Source, Increment>();
    for (const [source, start] of leg.starts) {
      increments.set(source, await incrementOf(source, start, run));
    }
    await checkLeg(leg, increments, run);
    checked.push([leg, increments]);
  }
  const graphs: Graph[] = [];
  for (const [leg, increments] of checked) {
    graphs.push(await takeLeg(leg, increments, run));
  }
  return graphs;
}
