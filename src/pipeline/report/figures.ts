/** What the report works out from a record. */
import type { Finding } from '../expect/finding.js';
import type { NodeRecord, RunRecord } from '../history/record.js';
import { counted, countText } from '../wording.js';
import type { Verdict } from './wording.js';

function total(counts: readonly (number | undefined)[]): number | undefined {
  const known = counts.filter((count) => count !== undefined);
  return known.length > 0 ? known.reduce((sum, count) => sum + count) : undefined;
}

export function rowsRead({ nodes }: RunRecord): number | undefined {
  const sources = nodes.filter(({ kind }) => kind === 'source');
  return total(
    sources.map(
      ({ badRows, findings, rowCount }) =>
        badRows?.rowCount ?? findings.at(0)?.rowCount ?? rowCount,
    ),
  );
}

/** Unknown for a run that has not told its end, which may have committed anything. */
export function rowsWritten({ nodes, status }: RunRecord): number | undefined {
  const written = total(
    nodes.filter(({ isCommitted }) => isCommitted).map(({ rowCount }) => rowCount),
  );
  return written ?? (status === 'running' || status === 'killed' ? undefined : 0);
}

export function badRowCount({ nodes }: RunRecord): number | undefined {
  const counts = nodes.flatMap(({ rowCount, badRows, findings }) => [
    badRows?.badCount ?? (rowCount === undefined ? undefined : 0),
    ...findings.map(({ badCount }) => badCount),
  ]);
  return total(counts);
}

export function findingVerdict({ isMet, action }: Finding): Verdict {
  if (isMet) {
    return { tone: 'good', word: 'Met' };
  }
  return action === 'fail'
    ? { tone: 'bad', word: 'Failed' }
    : { tone: 'warning', word: action === 'drop' ? 'Dropped' : 'Warning' };
}

function expectationVerdicts({ findings }: NodeRecord): Verdict[] {
  if (findings.length === 0) {
    return [];
  }
  const unmet = findings.filter(({ isMet }) => !isMet);
  if (unmet.length === 0) {
    return [{ tone: 'good', word: `${counted(findings.length, 'expectation')} met` }];
  }
  const tone = unmet.some(({ action }) => action === 'fail') ? 'bad' : 'warning';
  return [{ tone, word: `${unmet.length} of ${findings.length} not met` }];
}

function progressVerdicts(node: NodeRecord, { status }: RunRecord): Verdict[] {
  if (node.kind === 'sink' && node.isCommitted && node.rowCount !== undefined) {
    return [{ tone: 'good', word: 'committed' }];
  }
  if (status === 'done') {
    const word = node.kind === 'sink' ? 'skipped' : 'not needed';
    return node.rowCount === undefined ? [{ tone: 'idle', word }] : [];
  }
  const hasEnded = status === 'failed' || status === 'stopped';
  return node.kind === 'sink' && hasEnded ? [{ tone: 'idle', word: 'not committed' }] : [];
}

/** What is to be said of a node beside its rows and its time. */
export function nodeVerdicts(node: NodeRecord, run: RunRecord): Verdict[] {
  const { badRows } = node;
  const bad: Verdict[] = badRows?.badCount
    ? [
        {
          tone: 'warning',
          word: `${countText(badRows.badCount)} ${badRows.fate === 'kept' ? 'bad, kept' : badRows.fate}`,
        },
      ]
    : [];
  return [...bad, ...expectationVerdicts(node), ...progressVerdicts(node, run)];
}
