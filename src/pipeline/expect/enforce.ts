/** Expectations are evaluated before any sink is staged, each node after those that it reads. */
import type { Runtime } from '../../api/runtime.js';
import { DataError } from '../../schema/errors.js';
import type { TimeZone } from '../../schema/values/time-zone.js';
import { RejectsFile } from '../../stream/rejects.js';
import { failingAs } from '../errors.js';
import { nodesBehind } from '../graph.js';
import type { Graph, GraphNode, Output } from '../graph.js';
import { neededBy } from '../needed.js';
import { breachesOf, evaluate } from './evaluate.js';
import type { Evaluation, Verdict } from './evaluate.js';
import type { Gate } from './gate.js';
import { verdictText } from './wording.js';

type Guarded = (GraphNode | Output) & { readonly gate: Gate };

function guardedBehind(ends: readonly (GraphNode | Output)[]): Guarded[] {
  return neededBy(ends).filter((each): each is Guarded => each.gate !== undefined);
}

async function evaluateAt(guarded: Guarded, runtime: Runtime): Promise<Evaluation> {
  const evaluation = await evaluate(guarded.gate, runtime);
  guarded.findings.push(...evaluation.verdicts.map(({ finding }) => finding));
  if ('rowCount' in guarded) {
    guarded.rowCount = evaluation.rowCount - evaluation.dropCount;
    guarded.lastRowsAt = performance.now();
  }
  return evaluation;
}

/** Evaluates the expectations of these nodes and those behind them. It writes nothing, and none fails. */
export async function evaluateExpectations(
  nodes: readonly (GraphNode | Output)[],
  runtime: Runtime,
): Promise<void> {
  for (const guarded of guardedBehind(nodes).filter(({ findings }) => findings.length === 0)) {
    await evaluateAt(guarded, runtime);
  }
}

async function saveDropped(
  guarded: Guarded,
  { dropping }: Evaluation,
  graph: Graph,
  runtime: Runtime,
): Promise<void> {
  const { declared, expectations } = guarded.gate;
  if (!expectations.rejects) {
    return;
  }
  const file = await RejectsFile.at(expectations.rejects.text, runtime.scratch);
  const own = 'sink' in guarded ? undefined : guarded.declared;
  const behind = [own, ...[...nodesBehind([guarded])].map((node) => node.declared)];
  const load = graph.load?.sources.some((source) => behind.includes(source))
    ? graph.load
    : undefined;
  await file.keepEarlier((reject) =>
    // A source has just saved its unreadable rows. Dropped rows come again only from a failed attempt.
    reject.node === undefined
      ? own?.kind === 'source' && own.rejects !== undefined
      : load !== undefined && !load.startsOver && reject.load !== load.name,
  );
  const part = file.newPart();
  const breaches = dropping.length > 0 ? breachesOf(guarded.gate, dropping, runtime) : [];
  for await (const some of breaches) {
    for (const { number, tests, row } of some) {
      const labels = tests.map(({ expectation }) => `"${expectation.label}"`);
      part.add({
        node: declared.name.text,
        row: number,
        load: load?.name,
        reason: `it breaks ${labels.join(' and ')}`,
        raw: JSON.stringify(row),
      });
    }
  }
  file.save([part]);
}

function requireMet(
  { expectations }: Gate,
  { rowCount, dropCount, verdicts }: Evaluation,
  zone: TimeZone,
): void {
  const textOf = (verdict: Verdict): string => verdictText(verdict, zone);
  const broken = verdicts.filter(({ finding }) => !finding.isMet);
  const failed = broken.filter(({ finding }) => finding.action === 'fail');
  if (failed.length > 0) {
    throw new DataError('EXPECTATION_FAILED', failed.map(textOf).join('\n  '), {
      hint: 'Mend the data, or set the action to drop or warn.',
    });
  }
  const { rejects, maxRejects } = expectations;
  if (maxRejects && dropCount > (maxRejects.count ?? (maxRejects.share as number) * rowCount)) {
    const reasons = broken.filter(({ finding }) => finding.action === 'drop').map(textOf);
    throw new DataError(
      'TOO_MANY_REJECTS',
      [
        `${dropCount} of ${rowCount} rows would be dropped, and maxRejects is ${maxRejects.text}`,
        ...reasons,
      ].join('\n  '),
      {
        hint: `${rejects ? `They are in ${rejects.text}. ` : ''}Mend the data, or raise maxRejects.`,
      },
    );
  }
}

/** Evaluates a graph's expectations, writes the dropped rows, and throws at one that must fail. */
export async function enforceExpectations(graph: Graph, runtime: Runtime): Promise<void> {
  const { timeZone } = runtime.settings;
  const outputs = graph.outputs.filter(({ lacksColumns }) => !lacksColumns);
  for (const guarded of guardedBehind([...outputs, ...graph.assertions])) {
    const { owner } = guarded.gate.declared;
    const names = [...nodesBehind([guarded])].map(({ declared }) => declared.name.text);
    const subject = names.length > 0 ? `${owner} (from ${names.join(', ')})` : owner;
    const evaluation = await failingAs(subject, () => evaluateAt(guarded, runtime));
    evaluation.verdicts
      .filter(({ finding }) => !finding.isMet && finding.action === 'warn')
      .forEach((verdict) => runtime.log.warn(`${owner}: ${verdictText(verdict, timeZone)}.`));
    await failingAs(owner, async () => {
      await saveDropped(guarded, evaluation, graph, runtime);
      requireMet(guarded.gate, evaluation, timeZone);
    });
  }
}
