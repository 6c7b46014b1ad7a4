/** COPY's text format: a line for each row, tabs between fields, and backslash escapes. */
import type { Cell, Column } from '../column.js';
import { parserFor, printerFor } from './value-text.js';

const NULL = '\\N';
const LINE_FEED = 10;
const CHARACTERS: Record<string, string> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' };
const ESCAPES: Record<string, string> = { '\\': '\\\\', '\n': '\\n', '\r': '\\r', '\t': '\\t' };

function unescapeField(field: string): string {
  return field.includes('\\')
    ? field.replace(/\\(.)/g, (_, letter: string) => CHARACTERS[letter] ?? letter)
    : field;
}

function escapeField(text: string): string {
  return text.replace(/[\\\n\r\t]/g, (character) => ESCAPES[character]);
}

/** The whole rows in each piece of a COPY's output. */
export async function* parseCopy(
  pieces: AsyncIterable<Buffer>,
  columns: readonly Column[],
): AsyncGenerator<Cell[][]> {
  const parsers = columns.map(({ content }) => parserFor(content));
  const parseLine = (line: string): Cell[] =>
    line
      .split('\t')
      .map((field, at) => (field === NULL ? null : parsers[at](unescapeField(field))));
  let unfinished: Buffer[] = [];
  for await (const piece of pieces) {
    const end = piece.lastIndexOf(LINE_FEED);
    if (end < 0) {
      unfinished.push(piece);
    } else {
      const lines = Buffer.concat([...unfinished, piece.subarray(0, end)]).toString();
      unfinished = [piece.subarray(end + 1)];
      yield lines.split('\n').map(parseLine);
    }
  }
}

const PIECE_LENGTH = 1 << 18;

/** The input of a COPY, in pieces that stay small however wide the rows are. */
export async function* printCopy(
  chunks: AsyncIterable<Cell[][]>,
  columns: readonly Column[],
): AsyncGenerator<string> {
  const printers = columns.map(({ content }) => printerFor(content));
  const printField = (cell: Cell, at: number): string =>
    cell === null ? NULL : escapeField(printers[at](cell));
  for await (const rows of chunks) {
    let piece = '';
    for (const cells of rows) {
      piece += `${cells.map(printField).join('\t')}\n`;
      if (piece.length >= PIECE_LENGTH) {
        yield piece;
        piece = '';
      }
    }
    if (piece !== '') {
      yield piece;
    }
  }
}
