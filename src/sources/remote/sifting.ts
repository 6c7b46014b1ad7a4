/**
 * SQL reads the plain records of text files: those that are sure to be good. The odd ones go to the
 * client, which judges them as it does local ones.
 */
import { query } from '../../engines/spark/frames.js';
import { DataError } from '../../schema/errors.js';
import { faultOf } from '../text/faults.js';
import type { RemoteText } from './heads.js';
import type { Records } from './records.js';
import type { RemoteRequest } from './request.js';
import type { Layers } from './sql.js';
import { talliesOf } from './tallies.js';
import type { Tally } from './tallies.js';

export const [PLAIN, ODD] = ['plain', 'odd'];
const UNSOUND = 'unsound';

/** How SQL reads the `text` of records. No expression fails, but `values` for one that is not plain. */
export interface Reading {
  readonly records: Records;
  /** The kinds of records that are no rows, each with its condition. The first that holds counts. */
  readonly passedOver: readonly (readonly [kind: string, condition: string])[];
  /** Takes a text apart. The result is the column `parts`. */
  readonly parts: string;
  readonly layers: Layers;
  readonly isPlain: string;
  readonly values: readonly string[];
}

function isUnsound({ files: [{ maxLineLength }] }: Records): string {
  return `(NOT is_valid_utf8(text) OR octet_length(text) > ${maxLineLength})`;
}

/** Spark pushes no filter through a generator, so the text is taken apart only once. */
export function withParts({ parts, layers }: Reading, table: string, condition = 'TRUE'): string {
  return layers.over(
    `(SELECT * FROM ${table} LATERAL VIEW explode(IF(${condition}, array(${parts}), NULL)) AS parts)`,
  );
}

/** The numbered records, with the reading's columns and their `kind`. */
export function withKinds(reading: Reading, table: string): string {
  const kinds = [
    [UNSOUND, isUnsound(reading.records)],
    ...reading.passedOver,
    [PLAIN, reading.isPlain],
  ].map(([kind, condition]) => `WHEN ${condition} THEN '${kind}'`);
  return `(SELECT *, CASE ${kinds.join(' ')} ELSE '${ODD}' END AS kind FROM ${withParts(reading, table)})`;
}

async function requireSound(request: RemoteRequest, records: Records, tally: Tally): Promise<void> {
  if (tally.kind !== UNSOUND) {
    return;
  }
  const file = records.files.find(({ index }) => index === tally.file) as RemoteText;
  const first = query(
    [records.numbered],
    (table) => `SELECT substring(CAST(text AS BINARY), 1, ${file.maxLineLength + 1}) FROM ${table}
      WHERE file = ${file.index} AND ${isUnsound(records)} ORDER BY block, id LIMIT 1`,
  );
  for await (const [bytes] of request.rowsOf(first, 'bytes binary')) {
    const fault = faultOf(file, Buffer.from(bytes as Uint8Array).toString('latin1'), tally.line);
    if (fault) {
      throw fault;
    }
  }
  throw new DataError('FAILED_READ_FILE', `${file.name} changed while it was being read`);
}

/**
 * One pass that brings no record to the client. It throws for a line that is not text.
 *
 * @param details Aggregates that give a text.
 * @returns By the index of the file.
 */
export async function summarize(
  request: RemoteRequest,
  reading: Reading,
  details: readonly string[] = [],
): Promise<Map<number, Tally[]>> {
  const { records } = reading;
  const summaries = new Map(records.files.map(({ index }): [number, Tally[]] => [index, []]));
  const counting = { from: (table: string) => withKinds(reading, table), kind: 'kind', details };
  for await (const tally of talliesOf(request, records, counting)) {
    await requireSound(request, records, tally);
    summaries.get(tally.file)?.push(tally);
  }
  return summaries;
}

/** Like `summarize`, but each odd record has a tally of its own, whose detail is its text. */
async function* itemize(request: RemoteRequest, reading: Reading): AsyncGenerator<Tally> {
  const [id, text] = ['id', 'text'].map((column) => `IF(kind = '${ODD}', ${column}, NULL)`);
  for await (const tally of talliesOf(request, reading.records, {
    from: (table) => withKinds(reading, table),
    kind: 'kind',
    keys: [id, text],
    details: [text],
    areMany: true,
  })) {
    await requireSound(request, reading.records, tally);
    yield tally;
  }
}

export function hasOdd(summary: readonly Tally[]): boolean {
  return summary.some(({ kind }) => kind === ODD);
}

/**
 * The tallies of some files, file after file, so that notes and rejects follow their order.
 *
 * @param summaries By the index of the file.
 * @param readings Of the files that take a second pass, for their odd records.
 */
export async function* inFileOrder(
  request: RemoteRequest,
  summaries: ReadonlyMap<number, readonly Tally[]>,
  readings: readonly Reading[],
): AsyncGenerator<Tally> {
  const passes = new Map<
    number,
    { tallies: AsyncGenerator<Tally>; next?: IteratorResult<Tally> }
  >();
  for (const reading of readings) {
    const pass = { tallies: itemize(request, reading) };
    reading.records.files.forEach(({ index }) => passes.set(index, pass));
  }
  try {
    for (const { index } of request.files) {
      const pass = passes.get(index);
      if (!pass) {
        yield* summaries.get(index) ?? [];
        continue;
      }
      pass.next ??= await pass.tallies.next();
      while (!pass.next.done && pass.next.value.file === index) {
        yield pass.next.value;
        pass.next = await pass.tallies.next();
      }
    }
  } finally {
    await Promise.all(
      [...new Set(passes.values())].map(({ tallies }) => tallies.return(undefined)),
    );
  }
}
