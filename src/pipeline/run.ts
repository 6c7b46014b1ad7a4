import type { Log } from '../api/log.js';
import { Runtime } from '../api/runtime.js';
import type { BadRowReport } from '../sources/source.js';
import { checkGraph } from './check.js';
import { CommitFailure } from './errors.js';
import { buildGraph, nodesBehind, sharedNodes } from './graph.js';
import type { Graph } from './graph.js';
import type { Pipeline } from './load.js';
import { recoverOutputs, writeOutputs } from './write.js';
import type { Written } from './write.js';

export interface NodeResult {
  readonly kind: 'source' | 'transform' | 'sink';
  readonly name: string;
  /** Missing if no sink needed the node, or if a sink's mode left its target alone. */
  readonly rowCount: number | undefined;
  /** For a source that goes on after bad rows. */
  readonly badRows?: BadRowReport | undefined;
  /** For a sink: an absolute path, or a table and its address. */
  readonly target?: string;
}

function resultsOf({ nodes }: Graph, written: readonly Written[]): NodeResult[] {
  const ran = nodesBehind(written.filter(({ write }) => write.rowCount !== undefined));
  return [
    ...nodes.map((node) => ({
      kind: node.declared.kind,
      name: node.declared.name.text,
      rowCount: ran.has(node) ? node.rowCount : undefined,
      badRows: node.badRows(),
    })),
    ...written.map(({ sink, write }) => ({
      kind: 'sink' as const,
      name: sink.name.text,
      rowCount: write.rowCount,
      target: sink.target.description,
    })),
  ];
}

/** Checks the pipeline and runs it. If the signal stops it, it throws the signal's reason. */
export async function runPipeline(
  pipeline: Pipeline,
  signal = new AbortController().signal,
  log?: Log,
): Promise<NodeResult[]> {
  signal.throwIfAborted();
  const runtime = new Runtime(pipeline.settings, log);
  // Stopping cancels the running query. Should it fail, the stop below says so.
  const cancel = (): void => void runtime.stop().catch(() => undefined);
  signal.addEventListener('abort', cancel);
  try {
    const graph = buildGraph(pipeline, runtime);
    await recoverOutputs(graph.outputs);
    await checkGraph(graph, runtime);
    sharedNodes(graph).forEach(({ plan }) => runtime.cache(plan));
    return resultsOf(graph, await writeOutputs(graph.outputs, runtime, signal));
  } catch (error) {
    throw signal.aborted && !(error instanceof CommitFailure) ? signal.reason : error;
  } finally {
    signal.removeEventListener('abort', cancel);
    await runtime.stop();
  }
}
