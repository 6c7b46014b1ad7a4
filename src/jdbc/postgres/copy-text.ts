/** COPY's text format: a line for each row, tabs between fields, and backslash escapes. */
import type { Cell, Column } from '../column.js';
import { printerFor } from './value-text.js';

const NULL = '\\N';
const ESCAPES: Record<string, string> = { '\\': '\\\\', '\n': '\\n', '\r': '\\r', '\t': '\\t' };

function escapeField(text: string): string {
  return text.replace(/[\\\n\r\t]/g, (character) => ESCAPES[character]);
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
