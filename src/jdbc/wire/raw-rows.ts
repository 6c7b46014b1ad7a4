/** A batch of rows as the server sent them, and where in those bytes each value is. */
import type { Buffers } from '../../schema/arrow/encode.js';
import type { DataType } from '../../schema/types.js';
import type { Cell } from '../column.js';

/** A batch of wide rows ends early, so that the batches that wait for the engine stay small. */
const MOST_BYTES = 1 << 20;
/** With this much room after the last value, each can be copied in whole words. */
export const SLACK = 8;

export const NULL_SIZE = -1;

export interface RawColumn {
  readonly bytes: Buffer;
  readonly view: DataView;
  readonly starts: Int32Array;
  /** One for each row: NULL_SIZE, or the number of bytes. */
  readonly sizes: Int32Array;
}

export type Decoded = Pick<Buffers, 'values' | 'valueOffsets'>;

/** How the values of one column are written on the wire. */
export interface Encoding {
  cell(bytes: Buffer, start: number, size: number): Cell;
  /**
   * The whole column at once, with times as they are written. It gives up at an unusual type or
   * value, and then each cell is converted, or refused, by itself.
   */
  decode?(column: RawColumn, type: DataType): Decoded | undefined;
}

/** It is filled again for each batch, so whoever reads it copies what is to be kept. */
export class RawRows {
  bytes = Buffer.allocUnsafeSlow(1 << 16);
  view = new DataView(this.bytes.buffer);
  /** Where the first message starts that has not been looked at. */
  position = 0;
  end = 0;
  count = 0;
  /** Both hold column after column, each `capacity` long. */
  readonly starts: Int32Array;
  readonly sizes: Int32Array;

  constructor(
    readonly width: number,
    readonly capacity: number,
  ) {
    this.starts = new Int32Array(width * capacity);
    this.sizes = new Int32Array(width * capacity);
  }

  get isFull(): boolean {
    return this.count === this.capacity || (this.count > 0 && this.position >= MOST_BYTES);
  }

  append(piece: Buffer): void {
    const needed = this.end + piece.length + SLACK;
    if (needed > this.bytes.length) {
      const larger = Buffer.allocUnsafeSlow(Math.max(needed, this.bytes.length * 2));
      this.bytes.copy(larger, 0, 0, this.end);
      this.bytes = larger;
      this.view = new DataView(larger.buffer);
    }
    this.end += piece.copy(this.bytes, this.end);
  }

  /** Forgets the rows, and keeps the bytes after them. */
  clear(): void {
    this.bytes.copyWithin(0, this.position, this.end);
    this.end -= this.position;
    this.position = this.count = 0;
  }

  column(index: number): RawColumn {
    const [from, to] = [index * this.capacity, index * this.capacity + this.count];
    const { bytes, view } = this;
    return {
      bytes,
      view,
      starts: this.starts.subarray(from, to),
      sizes: this.sizes.subarray(from, to),
    };
  }
}
