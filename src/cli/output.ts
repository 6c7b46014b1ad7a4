/** What the command prints. */
import { sep } from 'node:path';
import { Mistake } from '../pipeline/errors.js';
import type { NodeResult } from '../pipeline/run.js';
import type { Secrets } from '../pipeline/secrets.js';
import { MillraceError } from '../schema/errors.js';

interface Summary {
  readonly name: string;
  readonly results: readonly NodeResult[];
  readonly seconds: number;
}

function shortened(target: string): string {
  const here = process.cwd() + sep;
  return target.startsWith(here) ? target.slice(here.length) : target;
}

function outcomeOf({ kind, rowCount, target = '' }: NodeResult, secrets: Secrets): string {
  const place = shortened(secrets.hide(target));
  if (rowCount === undefined) {
    return kind === 'sink' ? `skipped, as ${place} exists` : 'not needed by any sink';
  }
  const rows = rowCount === 1 ? 'row' : 'rows';
  return { source: `${rows} read`, transform: rows, sink: `${rows} written to ${place}` }[kind];
}

export function summaryText({ name, results, seconds }: Summary, secrets: Secrets): string {
  const counts = results.map(({ rowCount }) => rowCount?.toLocaleString('en-US') ?? '-');
  const countWidth = Math.max(...counts.map(({ length }) => length));
  const nameWidth = Math.max(...results.map((result) => result.name.length));
  const lines = results.map(
    (result, index) =>
      `  ${result.kind.padEnd(9)}  ${result.name.padEnd(nameWidth)}  ${counts[index].padStart(countWidth)} ${outcomeOf(result, secrets)}`,
  );
  return [`${secrets.hide(name)}: done in ${seconds.toFixed(1)} s`, ...lines].join('\n');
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
