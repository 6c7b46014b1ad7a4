/** Rows as the text that COPY and LOAD DATA take. */
import { asBuffer } from '../../schema/values/text.js';

export const NULL_FIELD = '\\N';

/** Rows that follow one another in the input. One that has been set aside keeps its place, with no bytes. */
export class Lines {
  /**
   * @param firstRow Counts from 1.
   * @param offsets Where each line starts in `buffer`, and where the last one ends.
   */
  constructor(
    readonly firstRow: number,
    private readonly buffer: Uint8Array,
    private readonly offsets: Int32Array,
  ) {}

  static join(parts: readonly Lines[]): Lines {
    const offsets = new Int32Array(parts.reduce((sum, { length }) => sum + length, 1));
    let next = 1;
    for (const part of parts) {
      const shift = offsets[next - 1] - part.offsets[0];
      for (let index = 1; index <= part.length; index++) {
        offsets[next++] = part.offsets[index] + shift;
      }
    }
    return new Lines(parts[0].firstRow, Buffer.concat(parts.map(({ bytes }) => bytes)), offsets);
  }

  get length(): number {
    return this.offsets.length - 1;
  }

  get bytes(): Buffer {
    return asBuffer(this.buffer.subarray(this.offsets[0], this.offsets[this.length]));
  }

  /** How many lines the server gets. */
  get sentCount(): number {
    let count = 0;
    for (let index = 0; index < this.length; index++) {
      count += this.sizeAt(index) > 0 ? 1 : 0;
    }
    return count;
  }

  sizeAt(index: number): number {
    return this.offsets[index + 1] - this.offsets[index];
  }

  /** The index of the line that the server calls by this number. */
  indexOfSent(number: number): number | undefined {
    for (let index = 0, sent = 0; index < this.length; index++) {
      if (this.sizeAt(index) > 0 && ++sent === number) {
        return index;
      }
    }
    return undefined;
  }

  slice(start: number, end: number): Lines {
    return new Lines(this.firstRow + start, this.buffer, this.offsets.subarray(start, end + 1));
  }

  /** Rewrites each line, which it is given without its line feed, and with a character for each byte. */
  map(rewrite: (line: string, row: number) => string): Lines {
    const text = this.bytes.toString('latin1');
    const offsets = new Int32Array(this.offsets.length);
    let result = '';
    for (let index = 0, start = 0; index < this.length; start += this.sizeAt(index++)) {
      if (this.sizeAt(index) > 0) {
        result += rewrite(text.slice(start, start + this.sizeAt(index) - 1), this.firstRow + index);
      }
      offsets[index + 1] = result.length;
    }
    return new Lines(this.firstRow, Buffer.from(result, 'latin1'), offsets);
  }
}
