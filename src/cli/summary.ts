/** What is printed of a run that has ended, or of one batch. */
import type { NodeResult } from '../pipeline/events.js';
import type { Finding } from '../pipeline/expect/finding.js';
import type { NodeRecord, RunRecord } from '../pipeline/history/record.js';
import { counted, countText, durationText } from '../pipeline/wording.js';
import type { BadRowReport } from '../sources/source.js';
import { shortened } from './messages.js';

function badRowOutcome(
  { rowCount, badCount, fate, path = '' }: BadRowReport,
  success: string,
): string {
  const [passed, bad] = [rowCount - (fate === 'kept' ? 0 : badCount), badCount].map(countText);
  const place = badCount > 0 ? ` to ${shortened(path)}` : '';
  return `${passed} ${success}, ${bad} ${{ rejected: `rejected${place}`, dropped: 'dropped', kept: 'of them bad' }[fate]}`;
}

function outcomeOf(node: NodeRecord, { status, batchCount }: RunRecord): string {
  const { kind, rowCount, badRows, isCommitted } = node;
  const place = shortened(node.place ?? '');
  if (rowCount === undefined) {
    if (status !== 'done' || batchCount === 0) {
      return kind === 'sink' ? 'not written' : 'no rows';
    }
    return kind === 'sink' ? `skipped, as ${place} exists` : 'not needed by any sink';
  }
  const rows = (badRows?.rowCount ?? rowCount) === 1 ? 'row' : 'rows';
  const unwritten =
    status === 'running' || status === 'killed' ? 'staged for' : 'staged, but not written to';
  const written = `${isCommitted === false && status !== 'done' ? unwritten : 'written to'} ${place}`;
  const hasDropped = node.findings.some(({ action, isMet }) => action === 'drop' && !isMet);
  if (badRows) {
    return kind === 'sink'
      ? `${rows} given: ${badRowOutcome(badRows, written)}`
      : `${rows} read: ${badRowOutcome(badRows, hasDropped ? 'readable' : 'passed on')}${hasDropped ? `, ${countText(rowCount)} passed on` : ''}`;
  }
  return {
    source: `${rows} ${hasDropped ? 'passed on' : 'read'}`,
    transform: rows,
    sink: `${rows} ${written}`,
  }[kind];
}

function findingText({ expectation, action, isMet, rowCount, badCount, rejects }: Finding): string {
  const name = expectation.replace(/\s+/g, ' ').trim();
  if (isMet) {
    return `met      ${name}`;
  }
  const label = { fail: 'failed', drop: 'dropped', warn: 'warning' }[action].padEnd(7);
  const all = counted(rowCount, 'row');
  const extent =
    badCount > 0
      ? `${countText(badCount)} of ${all}`
      : `there ${rowCount === 1 ? 'is' : 'are'} ${all}`;
  return `${label}  ${name}: ${extent}${rejects === undefined ? '' : `, kept in ${shortened(rejects)}`}`;
}

export function headlineOf({ pipeline, status, seconds, batchCount }: RunRecord): string {
  const time =
    seconds === undefined ? '' : ` ${status === 'done' ? 'in' : 'after'} ${durationText(seconds)}`;
  const batches = batchCount === undefined ? '' : `, ${counted(batchCount, 'batch', 'batches')}`;
  return `${pipeline}: ${status}${time}${batches}`;
}

export function summaryText(record: RunRecord): string {
  const { nodes } = record;
  const counts = nodes.map(({ rowCount, badRows }) =>
    rowCount === undefined ? '-' : countText(badRows?.rowCount ?? rowCount),
  );
  const countWidth = Math.max(...counts.map(({ length }) => length));
  const nameWidth = Math.max(...nodes.map(({ name }) => name.length));
  const lines = nodes.flatMap((node, index) => [
    `  ${node.kind.padEnd(9)}  ${node.name.padEnd(nameWidth)}  ${counts[index].padStart(countWidth)} ${outcomeOf(node, record)}`,
    ...node.findings.map((finding) => `    ${findingText(finding)}`),
  ]);
  return [headlineOf(record), ...lines].join('\n');
}

/** The bad rows of a source or a sink, and the rows that break each expectation. */
export function badCountOf(nodes: readonly Pick<NodeResult, 'badRows' | 'findings'>[]): number {
  return nodes
    .flatMap(({ badRows, findings = [] }) => [...(badRows ? [badRows] : []), ...findings])
    .reduce((sum, { badCount }) => sum + badCount, 0);
}

export function batchText(batch: number, results: readonly NodeResult[]): string {
  const parts = results.flatMap(({ kind, name, rowCount }) =>
    kind === 'transform' || rowCount === undefined
      ? []
      : `${counted(rowCount, 'row')} ${kind === 'sink' ? 'to' : 'from'} ${name}`,
  );
  const badCount = badCountOf(results);
  return `batch ${batch}: ${parts.join(', ')}${badCount > 0 ? `, ${countText(badCount)} bad` : ''}`;
}
