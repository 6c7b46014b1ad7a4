/** What Spark accepts without a word, though the author most likely meant a column. */
import type { Runtime } from '../../api/runtime.js';
import { nearest } from '../../schema/suggest.js';
import { positionOf } from '../../schema/type-traits.js';
import type { Plan } from '../../plan/plan.js';
import type { GraphNode } from '../graph.js';
import type { Stage } from '../steps.js';
import { scalarsIn } from '../yaml/tree.js';

/** The other forms come first, so that a double quote inside them is passed over. */
const QUOTED = /'(?:[^'\\]|\\.)*'|`[^`]*`|--[^\n]*|\/\*.*?\*\/|"((?:[^"\\]|\\.)*)"/gs;

function quotedColumns(
  stages: readonly Stage[],
  inputs: readonly Plan[],
  runtime: Runtime,
): string[] {
  const isColumn = (name: string): boolean =>
    inputs.some((plan) => runtime.knownSchema(plan)?.fieldNames().includes(name));
  const texts = stages
    .flatMap(({ origin }) => scalarsIn(origin))
    .flatMap(({ text }) => [...text.matchAll(QUOTED)].flatMap((match) => match.at(1) ?? []));
  return [...new Set(texts)]
    .filter(isColumn)
    .map(
      (name) =>
        `"${name}" in double quotes is text. Write \`${name}\` for the column, or '${name}' for the text.`,
    );
}

function missedColumns({ plan }: Stage, runtime: Runtime): string[] {
  if (plan.kind !== 'rename' && plan.kind !== 'drop') {
    return [];
  }
  const schema = runtime.knownSchema(plan.child);
  const names =
    plan.kind === 'rename'
      ? plan.names.map(([name]) => name)
      : plan.columns.filter((name) => typeof name === 'string');
  return names.flatMap((name) => {
    const isMissing = schema !== undefined && positionOf(schema, name) < 0;
    const meant = isMissing ? nearest(name, schema.fieldNames()).at(0) : undefined;
    return meant === undefined
      ? []
      : `there is no column "${name}" to ${plan.kind}. Did you mean "${meant}"?`;
  });
}

/** For a node whose stages have been analyzed. */
export function noteSlips({ declared, stages, inputs }: GraphNode, runtime: Runtime): void {
  const plans = [...inputs.flatMap((input) => input.stages.slice(-1)), ...stages.slice(0, -1)].map(
    ({ plan }) => plan,
  );
  const slips = [
    ...quotedColumns(stages, plans, runtime),
    ...stages.flatMap((stage) => missedColumns(stage, runtime)),
  ];
  slips.forEach((text) => runtime.log.warn(`${declared.owner}: ${text}`));
}
