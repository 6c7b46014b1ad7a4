/** What would lose or repeat rows if only the new ones went through it. */
import type { Runtime } from '../../api/runtime.js';
import { wholeInputStep } from '../../plan/piecewise.js';
import type { PlanOf } from '../../plan/plan.js';
import { isKeyed } from '../../sinks/sink.js';
import { STANDARD_STREAM } from '../../sources/files/paths.js';
import { optionNamed } from '../endpoint.js';
import { Mistake } from '../errors.js';
import { nodesBehind } from '../graph.js';
import type { Consumer, GraphNode, Output } from '../graph.js';
import type { Sink } from '../sink.js';
import type { Source } from '../source.js';
import { holds, partsOf } from '../targets.js';

export function incrementalNodes(
  consumer: Pick<Consumer, 'inputs'>,
): (GraphNode & { declared: Source })[] {
  return [...nodesBehind([consumer])].filter(
    (node): node is GraphNode & { declared: Source } =>
      node.declared.kind === 'source' && node.declared.incremental !== undefined,
  );
}

export function requireFitSink(sink: Sink, source: Source): void {
  const { name, owner, entries, order, target } = sink;
  const subject = `${owner} gets only the new rows of "${source.name.text}"`;
  if (order.mode !== 'append' && !isKeyed(order.mode)) {
    throw new Mistake(
      (optionNamed(entries, 'mode')?.value ?? name).position,
      `${subject}, which the mode ${order.mode} would not add to the earlier ones`,
      'Set the mode to append, or for a table to upsert or scd2.',
    );
  }
  const single = optionNamed(entries, 'singleFile');
  if (order.path === STANDARD_STREAM || target.isSingleFile) {
    throw new Mistake(
      (single?.key ?? name).position,
      `${subject}, but only a folder or a table can keep its position`,
      'Write a folder of part files.',
    );
  }
  if (
    source.order.paths.some(
      (path) => holds(partsOf(path), target.parts) || holds(target.parts, partsOf(path)),
    )
  ) {
    throw new Mistake(
      name.position,
      `${subject}, and would write more new files for it`,
      'Write to another folder.',
    );
  }
}

/** @param followed The sources that come in micro-batches, for which the rules are stricter. */
export async function requireRowWise(
  output: Output,
  runtime: Runtime,
  followed?: readonly GraphNode[],
): Promise<void> {
  const sources = followed ?? incrementalNodes(output);
  const counters = sources.map(({ plan }) => (plan as PlanOf<'observe'>).onRows);
  const step = wholeInputStep((await runtime.analyze(output.node.plan)).relation, {
    isPiece: (relation) => relation.kind === 'observe' && counters.includes(relation.onRows),
    allowsRepeats: isKeyed(output.sink.order.mode),
    isEndless: followed !== undefined,
  });
  if (step !== undefined) {
    const names = sources.map(({ declared }) => `"${declared.name.text}"`).join(' and ');
    throw new Mistake(
      output.sink.from.position,
      `${output.sink.owner} would be wrong: only the new rows of ${names} go through ${step}`,
      'Load the rows as they are, and do that step on the whole target in another pipeline.',
    );
  }
}
