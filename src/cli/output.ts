/** What the command prints. */
import { sep } from 'node:path';
import { Mistake } from '../pipeline/errors.js';
import type { NodeResult } from '../pipeline/run.js';
import type { Secrets } from '../pipeline/secrets.js';
import { MillraceError } from '../schema/errors.js';
import type { BadRowReport } from '../sources/source.js';

interface Summary {
  readonly name: string;
  readonly results: readonly NodeResult[];
  readonly seconds: number;
}

function countText(count: number): string {
  return count.toLocaleString('en-US');
}

export function shortened(target: string): string {
  const here = process.cwd() + sep;
  return target.startsWith(here) ? target.slice(here.length) : target;
}

function badRowOutcome(
  { rowCount, badCount, fate, path = '' }: BadRowReport,
  success: string,
  secrets: Secrets,
): string {
  const [passed, bad] = [rowCount - (fate === 'kept' ? 0 : badCount), badCount].map(countText);
  const place = badCount > 0 ? ` to ${shortened(secrets.hide(path))}` : '';
  return `${passed} ${success}, ${bad} ${{ rejected: `rejected${place}`, dropped: 'dropped', kept: 'of them bad' }[fate]}`;
}

function outcomeOf({ kind, rowCount, badRows, target = '' }: NodeResult, secrets: Secrets): string {
  const place = shortened(secrets.hide(target));
  if (rowCount === undefined) {
    return kind === 'sink' ? `skipped, as ${place} exists` : 'not needed by any sink';
  }
  const rows = (badRows?.rowCount ?? rowCount) === 1 ? 'row' : 'rows';
  if (badRows) {
    return kind === 'sink'
      ? `${rows} given: ${badRowOutcome(badRows, `written to ${place}`, secrets)}`
      : `${rows} read: ${badRowOutcome(badRows, 'passed on', secrets)}`;
  }
  return { source: `${rows} read`, transform: rows, sink: `${rows} written to ${place}` }[kind];
}

export function summaryText({ name, results, seconds }: Summary, secrets: Secrets): string {
  const counts = results.map(({ rowCount, badRows }) =>
    rowCount === undefined ? '-' : countText(badRows?.rowCount ?? rowCount),
  );
  const countWidth = Math.max(...counts.map(({ length }) => length));
  const nameWidth = Math.max(...results.map((result) => result.name.length));
  const lines = results.map(
    (result, index) =>
      `  ${result.kind.padEnd(9)}  ${result.name.padEnd(nameWidth)}  ${counts[index].padStart(countWidth)} ${outcomeOf(result, secrets)}`,
  );
  return [`${secrets.hide(name)}: done in ${seconds.toFixed(1)} s`, ...lines].join('\n');
}

export function noteText(text: string, secrets: Secrets): string {
  return `note: ${shortened(secrets.hide(text))}`;
}

/** Only an error that Millrace did not raise on purpose has its stack printed. */
export function errorText(error: unknown, secrets: Secrets): string {
  if (!(error instanceof MillraceError)) {
    return secrets.hide((error instanceof Error && error.stack) || String(error));
  }
  const position = error instanceof Mistake ? error.position : undefined;
  const place = position ? `${position.file}:${position.line}:${position.column}: ` : '';
  return place + secrets.hide(error.message);
}
