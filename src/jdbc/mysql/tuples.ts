/** From load lines to the tuples of an INSERT. A field's backslash escapes are also those of a string in SQL. */
import type { Column } from '../column.js';
import { Lines, NULL_FIELD } from '../load/lines.js';

const [TAB, QUOTE, HEX_MARK, COMMA, OPEN, CLOSE] = Buffer.from("\t'X,()");
const [BACKSLASH, NULL_MARK] = Buffer.from(NULL_FIELD);
const UNQUOTED = ['boolean', 'integer', 'year'];
/** Beside its text, a field takes at most a comma, an X and two quotes. */
const FIELD_OVERHEAD = 4;

/** Each tuple has a comma before it. */
export function tuplesOf(lines: Lines, columns: readonly Column[]): Lines {
  const isHex = columns.map(({ content }) => content.kind === 'binary');
  const isQuoted = columns.map(({ content }) => !UNQUOTED.includes(content.kind));
  const from = lines.bytes;
  const to = Buffer.allocUnsafe(2 * from.length + FIELD_OVERHEAD * columns.length * lines.length);
  const offsets = new Int32Array(lines.length + 1);
  let written = 0;

  /** Gives where the field ends. */
  function copyField(column: number, start: number, lineEnd: number): number {
    if (from[start] === BACKSLASH && from[start + 1] === NULL_MARK) {
      written += to.write('NULL', written, 'latin1');
      return start + NULL_FIELD.length;
    }
    if (isHex[column]) {
      to[written++] = HEX_MARK;
    }
    if (isQuoted[column]) {
      to[written++] = QUOTE;
    }
    let read = start;
    for (; read < lineEnd && from[read] !== TAB; read++) {
      to[written++] = from[read];
      if (from[read] === QUOTE) {
        to[written++] = QUOTE;
      }
    }
    if (isQuoted[column]) {
      to[written++] = QUOTE;
    }
    return read;
  }

  for (let index = 0, start = 0; index < lines.length; start += lines.sizeAt(index++)) {
    const lineEnd = start + lines.sizeAt(index) - 1;
    if (lineEnd >= start) {
      to[written++] = COMMA;
      for (let column = 0, read = start; column < columns.length; column++) {
        to[written++] = column === 0 ? OPEN : COMMA;
        read = copyField(column, read, lineEnd) + 1;
      }
      to[written++] = CLOSE;
    }
    offsets[index + 1] = written;
  }
  return new Lines(lines.firstRow, to, offsets);
}
