/** The key `incremental` of a source. */
import { parseDuration } from '../../schema/duration.js';
import { parseDecimal } from '../../schema/values/decimal.js';
import type { Decimal } from '../../schema/values/decimal.js';
import type { ListedFile } from '../../sources/files/input-file.js';
import { STANDARD_STREAM } from '../../sources/files/paths.js';
import { Mistake } from '../errors.js';
import type { Position } from '../errors.js';
import type { Scope } from '../scope.js';
import { entryNamed, requireKnownKeys, scalarOf, scalarsOf } from '../yaml/tree.js';
import type { Entry, Scalar } from '../yaml/tree.js';

export type Lookback = { readonly position: Position } & (
  { readonly micros: bigint } | { readonly amount: Decimal }
);

export interface ByCursor {
  readonly kind: 'cursor';
  readonly cursor: Scalar;
  readonly keys: readonly Scalar[];
  readonly lookback: Lookback | undefined;
}

export interface ByFiles {
  readonly kind: 'files';
  /** For a batch of a followed source: the files that it may take. The others wait. */
  readonly only?: (file: ListedFile) => boolean;
}

export type Incremental = ByCursor | ByFiles;

function lookbackOf({ text, position }: Scalar): Lookback {
  const amount = /^[\d.]+$/.test(text) ? parseDecimal(text) : undefined;
  if (amount) {
    return { position, amount };
  }
  try {
    return { position, micros: BigInt(parseDuration(text)) * 1000n };
  } catch {
    throw new Mistake(
      position,
      `"${text}" is not a lookback`,
      'Write a time such as 30s, 5m, 2h or 1d, or for a cursor that is a number, a number.',
    );
  }
}

/** @param path That of the source, unless it is a table. */
export function readIncremental(
  { key, value }: Entry,
  path: string | undefined,
  scope: Scope,
): Incremental {
  const filled = (scalar: Scalar): Scalar => ({ ...scalar, text: scope.fill(scalar) });
  if (path === STANDARD_STREAM) {
    throw new Mistake(
      key.position,
      'Standard input cannot be incremental',
      'Leave it out. millrace run --follow takes standard input in batches without it.',
    );
  }
  if (path !== undefined) {
    if (value.kind !== 'scalar' || value.text !== 'files') {
      throw new Mistake(
        value.position,
        'Files are loaded by whole files',
        'Write incremental: files.',
      );
    }
    return { kind: 'files' };
  }
  const entries = value.kind === 'map' ? value.entries : [];
  requireKnownKeys(entries, ['cursor', 'keys', 'lookback'], '"incremental"');
  const [cursor, keys, lookback] = ['cursor', 'keys', 'lookback'].map((name) =>
    entryNamed(entries, name),
  );
  if (!cursor) {
    throw new Mistake(
      value.position,
      'An incremental table needs a cursor',
      'Name a column that grows with each change, as in incremental: { cursor: updated_at }.',
    );
  }
  return {
    kind: 'cursor',
    cursor: filled(scalarOf(cursor)),
    keys: keys ? scalarsOf(keys).map(filled) : [],
    lookback: lookback && lookbackOf(filled(scalarOf(lookback))),
  };
}
