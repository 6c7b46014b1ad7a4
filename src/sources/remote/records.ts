/** Text files as a table with a row for each record. */
import { query } from '../../engines/spark/frames.js';
import type { Frame } from '../../plan/frame.js';
import { filesFrame } from './file-frames.js';
import type { RemoteText } from './heads.js';
import { GZIP_RATIO, MOST_WHOLE_BYTES } from './limits.js';
import { replaced } from './sql.js';

export const LINE_BREAK = String.raw`(?>\r\n?|\n)`;

export interface Records {
  readonly files: readonly RemoteText[];
  /** It has the columns `file` and `text`. */
  readonly frame: Frame;
  /**
   * It also has `block`, `id` and `line`. The ids of a block of a file follow one another. Where
   * each record is a line, `line` is NULL, since it takes the counts of the blocks before.
   */
  readonly numbered: Frame;
}

/** Spark splits a large file among its tasks, and drops a byte-order mark. */
export function linesOf(files: readonly RemoteText[], lineSep = files[0].lineSep): Records {
  const options: Record<string, string> = lineSep === undefined ? {} : { lineSep };
  const read = { format: 'text', options };
  const places = [
    '_metadata.file_block_start AS block',
    'monotonically_increasing_id() AS id',
    'CAST(NULL AS BIGINT) AS line',
  ];
  return {
    files,
    frame: filesFrame(files, read, ['value AS text']),
    numbered: filesFrame(files, read, ['value AS text', ...places]),
  };
}

export function fitsInMemory({ size, gzip }: RemoteText): boolean {
  return size * (gzip ? GZIP_RATIO : 1) <= MOST_WHOLE_BYTES;
}

/** A row for each file, with its `text`. It is `isSound` if all of it is UTF-8. */
export function wholeTexts(files: readonly RemoteText[]): Frame {
  return filesFrame(files, { format: 'text', options: { wholetext: 'true' } }, [
    `${replaced('value', String.raw`\A\uFEFF`, '')} AS text`,
    'is_valid_utf8(value) AS isSound',
    '1L AS start',
  ]);
}

export function breaksIn(sql: string): string {
  return `regexp_count(${sql}, '\\\\r\\\\n?|\\\\n')`;
}

/** How a text is cut into pieces, each with one record. */
export interface Cutting {
  /** Gives the array of the pieces. The column `start` is 1 for the first text of a file. */
  readonly pieces: (text: string) => string;
  readonly record: (piece: string) => string;
  /** The line of a record, less the lines of the pieces before it. */
  readonly ownLine: (piece: string) => string;
  /** How many lines further the next piece starts. */
  readonly lineCount: (piece: string) => string;
}

/**
 * For records that span lines. One task reads each file.
 * @param texts It has the columns `file` and `text`, and `start`, which orders the texts of a file.
 */
export function recordsIn(files: readonly RemoteText[], texts: Frame, cutting: Cutting): Records {
  const { pieces, record, ownLine, lineCount } = cutting;
  const from = (table: string): string =>
    `${table} LATERAL VIEW posexplode(${pieces('text')}) AS place, piece`;
  const order = 'PARTITION BY file ORDER BY start, place';
  const before = `sum(${lineCount('piece')}) OVER (${order} ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING)`;
  return {
    files,
    frame: query([texts], (table) => `SELECT file, ${record('piece')} AS text FROM ${from(table)}`),
    numbered: query(
      [texts],
      (table) => `SELECT file, ${record('piece')} AS text, 0L AS block,
          CAST(row_number() OVER (${order}) AS BIGINT) AS id,
          coalesce(${before}, 0) + ${ownLine('piece')} AS line
        FROM ${from(table)}`,
    ),
  };
}
