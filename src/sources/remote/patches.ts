/** The rows of sifted files: the plain records, and what the client sends back for the odd ones. */
import { from } from 'rxjs';
import { quoteText } from '../../engines/spark/compile/text.js';
import { raiseSql } from '../../engines/spark/connect/raised.js';
import { query } from '../../engines/spark/frames.js';
import { refusal } from '../../engines/spark/limit.js';
import type { Frame } from '../../plan/frame.js';
import { encodeBatch } from '../../schema/arrow/encode.js';
import { asNullable, containsType } from '../../schema/type-traits.js';
import { ArrayType, IntegerType, StringType, StructField, StructType } from '../../schema/types.js';
import type { Value } from '../../schema/values/value.js';
import { fileNameSql } from './file-frames.js';
import type { RemoteText } from './heads.js';
import { LIMITS, MOST_RETURNED_CHARACTERS, MOST_UNUSUAL_ROWS } from './limits.js';
import type { RemoteRequest } from './request.js';
import { withParts } from './sifting.js';
import type { Reading } from './sifting.js';

const ROWS_IN_BATCH = 1000;

/** The rows that the client found in the odd records of one file, by their text. */
export type Patches = Map<string, (readonly Value[])[]>;

/** Keeps what passes through the client within bounds. */
export class Allowance {
  private unusualCount = 0;
  private characters = 0;
  private firstUnusual: string | undefined;

  /** For each record that is sent back. */
  spend({ name }: RemoteText, line: number, text: string, isBad: boolean): void {
    this.characters += text.length;
    if (!isBad) {
      this.firstUnusual ??= `${name}:${line}`;
      this.unusualCount++;
    }
    const isTooMuch = this.characters > MOST_RETURNED_CHARACTERS;
    if (this.unusualCount > MOST_UNUSUAL_ROWS || (isTooMuch && !isBad)) {
      const what = `Reading so many rows that only the client can read, such as ${this.firstUnusual},`;
      throw refusal(LIMITS.unusualRows, what);
    }
    if (isTooMuch) {
      throw refusal(LIMITS.keptRows);
    }
  }
}

function uploaded(
  { connection, timeZone }: RemoteRequest,
  schema: StructType,
  rows: readonly unknown[],
): Promise<Frame> {
  const row = schema.fields.map(({ dataType }, at) => new StructField(`c${at}`, dataType));
  const columns = new StructType([
    new StructField('patchedFile', IntegerType),
    new StructField('patchedText', StringType),
    new StructField('patch', new ArrayType(asNullable(new StructType(row)))),
  ]);
  const batches = Array.from({ length: Math.ceil(rows.length / ROWS_IN_BATCH) }, (_, at) =>
    encodeBatch(rows.slice(at * ROWS_IN_BATCH, (at + 1) * ROWS_IN_BATCH), columns, timeZone),
  );
  return connection.upload(from(batches), columns);
}

/** The column `patch`, whose times the client has read in the zone that the session had then. */
function patchSql(request: RemoteRequest, schema: StructType): string {
  if (!containsType(schema, ({ kind }) => kind === 'timestamp')) {
    return 'patch';
  }
  const { why, instead } = LIMITS.changedZone;
  const refused = raiseSql({
    kind: 'analysis',
    errorClass: 'UNSUPPORTED_FEATURE',
    reason: [
      'Changing the time zone after the read of ',
      { sql: fileNameSql(request) },
      ' on a cluster is not supported',
    ],
    hint: `${why} ${instead}`,
  });
  return `IF(patch IS NULL OR current_timezone() = ${quoteText(request.timeZone.id)}, patch, ${refused})`;
}

/**
 * The rows of files that have been checked.
 * @param patches For each of the reading's files. They are missing for one without odd records.
 */
export async function rowsFrame(
  request: RemoteRequest,
  schema: StructType,
  reading: Reading,
  patches: readonly (Patches | undefined)[],
): Promise<Frame> {
  const { records, passedOver, isPlain, values } = reading;
  const isRow = `NOT (${[...passedOver.map(([, condition]) => condition), 'FALSE'].join(' OR ')})`;
  const items = values.map((value, at) => `${value} AS c${at}`);
  if (patches.every((each) => each === undefined)) {
    return query(
      [records.frame],
      (table) => `SELECT ${['file', ...items].join(', ')} FROM ${withParts(reading, table, isRow)}`,
    );
  }
  const unchecked = raiseSql({
    errorClass: 'FAILED_READ_FILE',
    reason: [{ sql: fileNameSql(request) }, ' changed while it was being read'],
  });
  const dropsRows = request.badRows.goesOn && !request.badRows.keepsRows;
  const plain = `IF(${isPlain}, array(struct(${items.join(', ')})), ${dropsRows ? 'NULL' : unchecked})`;
  const returned = records.files.flatMap(({ index }, at) =>
    [...(patches[at] ?? [])].map(([text, rows]) => [index, text, rows]),
  );
  if (returned.length === 0) {
    return query(
      [records.frame],
      (table) => `SELECT file, inline(${plain}) FROM ${withParts(reading, table, isRow)}`,
    );
  }
  const patch = patchSql(request, schema);
  return query(
    [records.frame, await uploaded(request, schema, returned)],
    (table, sent) => `SELECT /*+ BROADCAST(${sent}) */ file, inline(coalesce(${patch}, ${plain}))
      FROM ${withParts(reading, table, isRow)}
      LEFT JOIN ${sent} ON file = patchedFile AND text = patchedText`,
  );
}
