import type { JsonScan } from '../../plan/scan.js';
import type { StructType } from '../../schema/types.js';
import { isPlainUtf8 } from '../text/text-file.js';
import type { JsonFile } from './layout.js';

const USUAL_LINE_LIMIT = 16 * 1024 * 1024;
export const MOST_BYTES_PER_CHARACTER = 3;

/** Whether the engine can take the file, as far as its start shows. */
export function suitsEngine(file: JsonFile): boolean {
  return file.byLines && isPlainUtf8(file);
}

/** What the engine needs to know of a file of JSON lines. */
export class Tally {
  rowCount = 0;
  /** No line has more bytes than this. */
  lineLimit = USUAL_LINE_LIMIT;

  constructor(readonly file: { readonly path: string; readonly gzip: boolean }) {}

  add(line: string): void {
    this.rowCount++;
    if (line.length * MOST_BYTES_PER_CHARACTER > this.lineLimit) {
      this.lineLimit = Math.max(this.lineLimit, Buffer.byteLength(line) + '\r\n'.length);
    }
  }

  /** Its values have all been checked, so the engine reads only those that a query uses. */
  scan(schema: StructType, byPosition: boolean): JsonScan | undefined {
    const { file, lineLimit, rowCount } = this;
    const manner = { gzip: file.gzip, lineLimit, byPosition };
    return rowCount === 0
      ? undefined
      : { kind: 'files', format: 'json', files: [file.path], schema, declared: false, ...manner };
  }
}
