/** Counts the records of files by kind, and finds the lines in which they stand. */
import { query } from '../../engines/spark/frames.js';
import type { Value } from '../../schema/values/value.js';
import type { Records } from './records.js';
import type { RemoteRequest } from './request.js';

export interface Tally {
  /** Its index. */
  readonly file: number;
  readonly kind: string;
  readonly count: number;
  /** Those of the first and of the last record. */
  readonly line: number;
  readonly lastLine: number;
  /** Of the first record in its file, counted from 1. */
  readonly position: number;
  readonly details: readonly (string | null)[];
}

export interface Counting {
  /** Adds columns to the numbered records. Each record must give at least one row. */
  readonly from: (table: string) => string;
  /** A text. */
  readonly kind: string;
  /** More that the rows of a tally have in common. */
  readonly keys?: readonly string[];
  /** Texts: keys or aggregates. */
  readonly details?: readonly string[];
  /** Set if there may be too many tallies for the client to hold. */
  readonly areMany?: boolean;
}

type Counted = [number, number, number, number, number | null, number, string, Value[]];

const COLUMNS =
  'file int, block double, first double, last double, line double, count double, kind string, details array<string>';

async function* sortedHere(rows: AsyncIterable<readonly Value[]>): AsyncGenerator<Counted> {
  const all: Counted[] = [];
  for await (const row of rows) {
    all.push(row as Counted);
  }
  yield* all.sort((one, other) => one[0] - other[0] || one[1] - other[1] || one[2] - other[2]);
}

/** In the order of their first records. A kind has a tally for each block of a file. */
export async function* talliesOf(
  request: RemoteRequest,
  records: Records,
  { from, kind, keys = [], details = [], areMany = false }: Counting,
): AsyncGenerator<Tally> {
  const numbers = ['block', 'min(id)', 'max(id)', 'min(line)', 'count(*)'];
  const frame = query(
    [records.numbered],
    (
      table,
    ) => `SELECT file, ${numbers.map((sql, at) => `CAST(${sql} AS DOUBLE) AS n${at}`).join(', ')},
        ${kind} AS tallied, CAST(array(${details.join(', ')}) AS ARRAY<STRING>) AS details
      FROM ${from(table)}
      GROUP BY ${['file', 'block', kind, ...keys].join(', ')}
      ${areMany ? 'ORDER BY file, n0, n1' : ''}`,
  );
  const rows = request.rowsOf(frame, COLUMNS);
  // `shift` makes a position of an id.
  const at = { file: -1, block: -1, shift: 0, count: 0 };
  for await (const row of areMany ? (rows as AsyncIterable<Counted>) : sortedHere(rows)) {
    const [file, block, first, last, line, count, tallied, found] = row;
    if (file !== at.file || block !== at.block) {
      at.count = file === at.file ? at.count : 0;
      Object.assign(at, { file, block, shift: at.count + 1 - first });
    }
    at.count = Math.max(at.count, last + at.shift);
    yield {
      file,
      kind: tallied,
      count,
      line: line ?? first + at.shift,
      lastLine: last + at.shift,
      position: first + at.shift,
      details: found as (string | null)[],
    };
  }
}
