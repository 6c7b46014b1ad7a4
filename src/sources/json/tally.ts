import type { JsonScan } from '../../plan/scan.js';
import type { StructType } from '../../schema/types.js';
import { requireUnchanged } from '../files/unchanged.js';
import { MOST_BYTES_PER_CHARACTER, USUAL_LINE_BYTES } from '../text/bytes.js';
import type { PackedFile } from '../text/bytes.js';
import { isPlainUtf8 } from '../text/text-file.js';
import type { JsonFile } from './layout.js';

/** Whether the engine can take the file, as far as its start shows. */
export function suitsEngine(file: JsonFile): boolean {
  return file.byLines && isPlainUtf8(file);
}

/** What the engine needs to know of a file of JSON lines. */
export class Tally {
  rowCount = 0;
  /** No line has more bytes than this. */
  lineLimit = USUAL_LINE_BYTES;

  /** Set if every line is known to match the pattern of plain values. */
  isPlain = false;

  constructor(readonly file: PackedFile) {}

  add(line: string): void {
    this.rowCount++;
    if (line.length * MOST_BYTES_PER_CHARACTER > this.lineLimit) {
      this.lineLimit = Math.max(this.lineLimit, Buffer.byteLength(line) + '\r\n'.length);
    }
  }

  /** Its values have all been checked, so the engine reads only those that a query uses. */
  scan(schema: StructType, byPosition: boolean): JsonScan | undefined {
    const { file, lineLimit, rowCount } = this;
    const manner = { gzip: file.gzip, lineLimit, byPosition, isPlain: this.isPlain };
    const checks = { rowCount, requireUnchanged: () => requireUnchanged([file]) };
    return rowCount === 0
      ? undefined
      : { kind: 'files', format: 'json', files: [file.path], schema, ...manner, ...checks };
  }
}
