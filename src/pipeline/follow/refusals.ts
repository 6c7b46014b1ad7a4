/** What cannot be followed. All of it is found before any input is taken. */
import type { Log } from '../../api/log.js';
import { Runtime } from '../../api/runtime.js';
import { batchedSinkFault, requireFixedSchema, withoutFiles } from '../../api/streaming/rules.js';
import { refusal } from '../../engines/spark/limit.js';
import { ONE_ROW } from '../../plan/plan.js';
import { isStandardInput } from '../../sources/files/paths.js';
import { framingOf } from '../../sources/unbounded/framing.js';
import type { Framing } from '../../sources/unbounded/framing.js';
import { checkGraph } from '../check/graph.js';
import { requireFitTarget } from '../check/sinks.js';
import { rejectsOf } from '../clashes.js';
import { checkedOptions, optionNamed } from '../endpoint.js';
import { failingAs, Mistake } from '../errors.js';
import { requireWholeLookups } from '../expect/lookups.js';
import { buildGraph, nodesBehind } from '../graph.js';
import { requireFitSink, requireRowWise } from '../incremental/refusals.js';
import { LIMITS } from '../limits.js';
import type { Pipeline } from '../load.js';
import type { Sink } from '../sink.js';
import type { Source } from '../source.js';
import { SourcePlans } from '../source-plans.js';

export function isPiped({ order }: Source): boolean {
  return order.paths.some(isStandardInput);
}

export function framingOfSource(source: Source): Framing {
  return checkedOptions(source, () => framingOf(source.order.format, source.order.options));
}

/** Either one source of standard input, or incremental ones. */
export function followedSources({ nodes, sinks, scope }: Pipeline): Source[] {
  const sources = nodes.filter((node) => node.kind === 'source');
  const followed = sources.filter((source) => isPiped(source) || source.incremental);
  if (followed.length === 0) {
    throw new Mistake(
      (sources.at(0) ?? sinks[0]).name.position,
      'The pipeline has no source to follow',
      "Give a folder or a pattern incremental: files, give a table a cursor, or read path: '-'.",
    );
  }
  const piped = followed.find(isPiped);
  const other = followed.find((source) => source !== piped);
  if (piped && other) {
    throw new Mistake(
      other.name.position,
      `${other.owner} cannot be followed beside standard input, which "${piped.name.text}" reads`,
      'Give it a pipeline of its own.',
    );
  }
  for (const source of followed.filter(({ order }) => order.paths.length > 0)) {
    if (scope.isRemote) {
      const { reason, hint } = refusal(LIMITS.follow);
      throw new Mistake(source.name.position, reason, hint);
    }
    checkedOptions(source, () => requireFixedSchema(source.order));
  }
  if (piped) {
    framingOfSource(piped);
  }
  return followed;
}

function requireAddingSink(sink: Sink): void {
  const { name, owner, entries, order } = sink;
  const fault = batchedSinkFault(order);
  if (fault) {
    const { position } = optionNamed(entries, fault.option)?.value ?? name;
    throw new Mistake(position, `${owner} ${fault.reason}`, fault.hint);
  }
}

/** The files of rejects of the nodes and sinks that the source's rows go through. */
export function rejectsAfter(source: Source, pipeline: Pipeline): string[] {
  const { nodes } = buildGraph(pipeline, () => ONE_ROW);
  const after = nodes.filter((node) =>
    [node, ...nodesBehind([node])].some(({ declared }) => declared === source),
  );
  return [...after.map(({ declared }) => declared), ...pipeline.sinks].flatMap(
    (each) => rejectsOf(each)?.text ?? [],
  );
}

/** Gives the followed sources that each sink reads. */
export async function checkFollowed(
  pipeline: Pipeline,
  followed: readonly Source[],
  log: Log,
): Promise<Map<Sink, Source[]>> {
  const runtime = new Runtime(pipeline.settings, log);
  try {
    const plans = new SourcePlans(runtime);
    const graph = buildGraph(pipeline, (source) =>
      followed.includes(source) && source.order.paths.length > 0
        ? checkedOptions(source, () => runtime.read(withoutFiles(source.order)))
        : plans.whole(source),
    );
    await checkGraph(graph, runtime);
    requireWholeLookups(graph, (source) => followed.includes(source));
    const inputs = new Map<Sink, Source[]>();
    for (const output of graph.outputs) {
      const { sink } = output;
      const nodes = [...nodesBehind([output])].filter(({ declared }) =>
        followed.includes(declared as Source),
      );
      const sources = nodes.map(({ declared }) => declared as Source);
      if (sources.length === 0) {
        throw new Mistake(
          sink.from.position,
          `${sink.owner} reads no followed source, so each batch would write the same rows again`,
          'Give it a pipeline of its own.',
        );
      }
      sources.forEach((source) =>
        isPiped(source) ? requireAddingSink(sink) : requireFitSink(sink, source),
      );
      await requireRowWise(output, runtime, nodes);
      inputs.set(sink, sources);
    }
    // What a batch of standard input takes is gone if a sink turns out not to fit.
    for (const { sink, node } of followed.some(isPiped) ? graph.outputs : []) {
      await failingAs(sink.owner, async () =>
        requireFitTarget(sink, { schema: await runtime.schema(node.plan), isOffline: false }),
      );
    }
    return inputs;
  } finally {
    await runtime.stop();
  }
}
