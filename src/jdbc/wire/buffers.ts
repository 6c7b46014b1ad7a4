/** What the decoders of both databases share: putting values into Arrow's buffers. */
import { isUtf8 } from 'node:buffer';
import type { DataType, DecimalType } from '../../schema/types.js';
import { powerOfTen } from '../../schema/values/decimal.js';
import { SLACK } from './raw-rows.js';
import type { Decoded, Encoding, RawColumn } from './raw-rows.js';

export const WORD = 2 ** 32;

/** Up to this size, copying by hand is faster than a call into Node. */
const SHORT_VALUE = 96;
/** A double holds every whole number of this many digits. */
const SAFE_DIGITS = 15;
const POWERS_OF_TEN = Array.from({ length: SAFE_DIGITS + 1 }, (_, power) => Number(`1e${power}`));

const NARROW_INTEGERS = { byte: Int8Array, short: Int16Array, integer: Int32Array };

/** Puts a safe integer into two words. */
export function putLong(words: Int32Array, at: number, value: number): void {
  words[at] = value;
  words[at + 1] = Math.floor(value / WORD);
}

/** Integers of up to 32 bits, as any integral type that holds them. */
export function decodeIntegers(
  { view, starts, sizes }: RawColumn,
  type: DataType,
  read: (view: DataView, start: number) => number,
): Decoded | undefined {
  if (type.kind === 'long') {
    const words = new Int32Array(sizes.length * 2);
    for (let row = 0; row < sizes.length; row++) {
      putLong(words, row * 2, sizes[row] < 0 ? 0 : read(view, starts[row]));
    }
    return { values: new BigInt64Array(words.buffer) };
  }
  if (type.kind !== 'byte' && type.kind !== 'short' && type.kind !== 'integer') {
    return undefined;
  }
  const values = new NARROW_INTEGERS[type.kind](sizes.length);
  for (let row = 0; row < sizes.length; row++) {
    const value = sizes[row] < 0 ? 0 : read(view, starts[row]);
    values[row] = value;
    if (values[row] !== value) {
      return undefined;
    }
  }
  return { values };
}

/** Values of 4 or 8 bytes, bit for bit, each at the start of a slot of `stride` words. */
export function copyWords(
  { view, starts, sizes }: RawColumn,
  size: 4 | 8,
  isLittleEndian: boolean,
  stride = size / 4,
): Int32Array {
  const words = new Int32Array(sizes.length * stride);
  const low = size === 8 && !isLittleEndian ? 4 : 0;
  for (let row = 0; row < sizes.length; row++) {
    if (sizes[row] >= 0) {
      words[row * stride] = view.getInt32(starts[row] + low, isLittleEndian);
      if (size === 8) {
        words[row * stride + 1] = view.getInt32(starts[row] + 4 - low, isLittleEndian);
      }
    }
  }
  return words;
}

/** Signed integers of 64 bits. */
export function longEncoding(isLittleEndian: boolean): Encoding {
  const read = isLittleEndian ? 'readBigInt64LE' : 'readBigInt64BE';
  return {
    cell: (bytes, start) => String(bytes[read](start)),
    decode: (column, type) =>
      type.kind === 'long'
        ? { values: new BigInt64Array(copyWords(column, 8, isLittleEndian).buffer) }
        : undefined,
  };
}

export function floatEncoding(kind: 'float' | 'double', isLittleEndian: boolean): Encoding {
  const [size, Values] =
    kind === 'float' ? ([4, Float32Array] as const) : ([8, Float64Array] as const);
  const read =
    `read${kind === 'float' ? 'Float' : 'Double'}${isLittleEndian ? 'LE' : 'BE'}` as const;
  return {
    cell: (bytes, start) => bytes[read](start),
    decode: (column, type) =>
      type.kind === kind
        ? { values: new Values(copyWords(column, size, isLittleEndian).buffer as ArrayBuffer) }
        : undefined,
  };
}

/** For booleans of one byte, which is 0 or 1. */
export function decodeBooleans(
  { bytes, starts, sizes }: RawColumn,
  type: DataType,
): Decoded | undefined {
  const values = new Uint8Array((sizes.length + 7) >> 3);
  let seen = 0;
  for (let row = 0; row < sizes.length; row++) {
    const value = sizes[row] < 0 ? 0 : bytes[starts[row]];
    values[row >> 3] |= value << (row & 7);
    seen |= value;
  }
  return type.kind === 'boolean' && seen <= 1 ? { values } : undefined;
}

export class DecimalBuffer {
  readonly values: Uint32Array;
  private readonly words: Int32Array;
  private readonly halves: BigInt64Array;
  private readonly limit: number;

  constructor(
    private readonly type: DecimalType,
    length: number,
  ) {
    this.words = new Int32Array(length * 4);
    this.values = new Uint32Array(this.words.buffer);
    this.halves = new BigInt64Array(this.words.buffer);
    this.limit = POWERS_OF_TEN[Math.min(type.precision, SAFE_DIGITS)];
  }

  /** Puts `digits` times ten to the `exponent`. Gives false unless that is sure to be exact. */
  put(row: number, digits: number, exponent: number): boolean {
    const shift = exponent + this.type.scale;
    if (!Number.isSafeInteger(digits) || shift < -SAFE_DIGITS) {
      return false;
    }
    if (shift < 0 && digits % POWERS_OF_TEN[-shift] !== 0) {
      return false;
    }
    const unscaled =
      shift < 0 ? digits / POWERS_OF_TEN[-shift] : digits * (POWERS_OF_TEN[shift] ?? NaN);
    if (Math.abs(unscaled) < this.limit) {
      putLong(this.words, row * 4, unscaled);
      this.words[row * 4 + 2] = this.words[row * 4 + 3] = unscaled < 0 ? -1 : 0;
      return true;
    }
    const wide = shift < 0 ? BigInt(unscaled) : BigInt(digits) * powerOfTen(shift);
    this.halves[row * 2] = wide;
    this.halves[row * 2 + 1] = wide >> 64n;
    return (wide < 0n ? -wide : wide) < powerOfTen(this.type.precision);
  }
}

function decodeBytes(
  { bytes, view, starts, sizes }: RawColumn,
  type: DataType,
): Decoded | undefined {
  if (type.kind !== 'string' && type.kind !== 'binary') {
    return undefined;
  }
  const valueOffsets = new Int32Array(sizes.length + 1);
  for (let row = 0; row < sizes.length; row++) {
    valueOffsets[row + 1] = valueOffsets[row] + Math.max(sizes[row], 0);
  }
  const total = valueOffsets[sizes.length];
  const joined = Buffer.allocUnsafeSlow(total + SLACK);
  const target = new DataView(joined.buffer);
  // Two values that are not UTF-8 could be so once they are joined.
  let startsMidCharacter = false;
  for (let row = 0; row < sizes.length; row++) {
    const size = sizes[row];
    const from = starts[row];
    const to = valueOffsets[row];
    startsMidCharacter ||= size > 0 && (bytes[from] & 0xc0) === 0x80;
    if (size > SHORT_VALUE) {
      bytes.copy(joined, to, from, from + size);
    } else {
      for (let done = 0; done < size; done += 4) {
        target.setInt32(to + done, view.getInt32(from + done, true), true);
      }
    }
  }
  const values = new Uint8Array(joined.buffer, 0, total);
  const isValid = type.kind === 'binary' || (!startsMidCharacter && isUtf8(values));
  return isValid ? { values, valueOffsets } : undefined;
}

/** Text in UTF-8, or binary. */
export const BYTES: Encoding = {
  cell: (bytes, start, size) => bytes.subarray(start, start + size),
  decode: decodeBytes,
};
