/** Looks at a pipeline's nodes. It opens only the sources that they need, and writes nothing. */
import type { ReadOrder } from '../../api/orders.js';
import type { Runtime } from '../../api/runtime.js';
import { checkGraph } from '../check/graph.js';
import { evaluateExpectations } from '../expect/enforce.js';
import { checkedOptions } from '../endpoint.js';
import { brokenText } from '../expect/broken.js';
import { buildGraph } from '../graph.js';
import type { Graph, GraphNode } from '../graph.js';
import type { Pipeline } from '../load.js';
import { UNKNOWN_PLAN } from '../mistakes.js';
import { neededBy } from '../needed.js';
import type { Source } from '../source.js';
import { scalarsIn } from '../yaml/tree.js';
import { requireVariables } from './variables.js';

const CONSEQUENCES = {
  fail: 'A run would fail.',
  drop: 'Those are left out.',
  warn: 'A run would go on.',
};

/** Its bad rows are left out as in a run, but go to no file. */
function withoutRejects({ order, rejects }: Source): ReadOrder {
  if (!rejects) {
    return order;
  }
  const kept = Object.entries(order.options).filter(([name]) => !/^(?:rejects|mode)$/i.test(name));
  const options = { ...Object.fromEntries(kept), mode: 'dropmalformed' };
  return { ...order, options };
}

export class Inspection {
  readonly graph: Graph;

  constructor(
    private readonly pipeline: Pipeline,
    private readonly runtime: Runtime,
  ) {
    this.graph = buildGraph(pipeline, (source) =>
      source.isIncomplete
        ? { ...UNKNOWN_PLAN }
        : checkedOptions(source, () => runtime.read(withoutRejects(source))),
    );
  }

  /** After it, the plans of these nodes give the rows that a first run would. */
  async open(wanted: readonly GraphNode[]): Promise<void> {
    const { log } = this.runtime;
    const nodes = neededBy(wanted);
    const values = nodes.flatMap(({ declared }) => declared.entries).map(({ value }) => value);
    for (const { text, position } of values.flatMap(scalarsIn)) {
      requireVariables(text, position, this.pipeline.scope);
    }
    await checkGraph({ nodes, outputs: [] }, this.runtime);
    await evaluateExpectations(wanted, this.runtime);
    for (const { declared, findings } of nodes) {
      if (declared.kind === 'source' && declared.incremental) {
        log.warn(`${declared.owner} is incremental, but is read from its start here.`);
      }
      for (const finding of findings.filter(({ isMet }) => !isMet)) {
        log.warn(`${declared.owner}: ${brokenText(finding)}. ${CONSEQUENCES[finding.action]}`);
      }
    }
  }
}
