/** The values in the rows of a prepared statement. As text, a FLOAT would be cut to six digits. */
import mysql from 'mysql2';
import { isTimestamp } from '../../schema/type-traits.js';
import type { DataType } from '../../schema/types.js';
import { formatFraction, isValidDate, pad, toEpochDay } from '../../schema/values/calendar.js';
import {
  BYTES,
  copyWords,
  DecimalBuffer,
  decodeBooleans,
  decodeIntegers,
  floatEncoding,
  longEncoding,
  putLong,
} from '../wire/buffers.js';
import type { Decoded, Encoding, RawColumn } from '../wire/raw-rows.js';
import { isUnsigned } from './result-types.js';
import type { FieldType } from './result-types.js';

const { Types } = mysql;
const [MINUS, POINT, ZERO] = Buffer.from('-.0');
const UNSIGNED_LONG_DIGITS = 20;

export interface SizedEncoding extends Encoding {
  /** Left out if each value starts with its size. */
  readonly size?: number;
}

const INTEGER_READERS: Record<number, ((view: DataView, start: number) => number)[]> = {
  1: [(view, start) => view.getInt8(start), (view, start) => view.getUint8(start)],
  2: [(view, start) => view.getInt16(start, true), (view, start) => view.getUint16(start, true)],
  4: [(view, start) => view.getInt32(start, true), (view, start) => view.getUint32(start, true)],
};

function integer(size: number, unsigned: boolean): SizedEncoding {
  return {
    size,
    cell: (bytes, start) =>
      unsigned ? bytes.readUIntLE(start, size) : bytes.readIntLE(start, size),
    decode: (column, type) =>
      size === 1 && type.kind === 'boolean'
        ? decodeBooleans(column, type)
        : decodeIntegers(column, type, INTEGER_READERS[size][Number(unsigned)]),
  };
}

const UNSIGNED_LONG: SizedEncoding = {
  size: 8,
  cell: (bytes, start) => String(bytes.readBigUInt64LE(start)),
  decode: (column, type) =>
    type.kind === 'decimal' && type.scale === 0 && type.precision >= UNSIGNED_LONG_DIGITS
      ? { values: new Uint32Array(copyWords(column, 8, true, 4).buffer) }
      : undefined,
};

function decodeDecimals({ bytes, starts, sizes }: RawColumn, type: DataType): Decoded | undefined {
  if (type.kind !== 'decimal') {
    return undefined;
  }
  const decimals = new DecimalBuffer(type, sizes.length);
  for (let row = 0; row < sizes.length; row++) {
    if (sizes[row] >= 0) {
      const start = starts[row];
      let end = start + sizes[row];
      let point = start;
      while (point < end && bytes[point] !== POINT) {
        point++;
      }
      while (end > point + 1 && bytes[end - 1] === ZERO) {
        end--;
      }
      const isNegative = bytes[start] === MINUS;
      let digits = 0;
      for (let at = isNegative ? start + 1 : start; at < end; at++) {
        digits = at === point ? digits : digits * 10 + (bytes[at] - ZERO);
      }
      if (!decimals.put(row, isNegative ? -digits : digits, Math.min(point + 1 - end, 0))) {
        return undefined;
      }
    }
  }
  return { values: decimals.values };
}

// A date and time is a year of two bytes, a byte each from month to second, and four bytes of
// microseconds. It is cut short where the rest is zero.

function filledUp(bytes: Buffer, start: number, size: number): Buffer {
  return Buffer.concat([bytes.subarray(start, start + size)], 12);
}

function dateText(parts: Buffer): string {
  return `${pad(parts.readUInt16LE(0), 4)}-${pad(parts[2])}-${pad(parts[3])}`;
}

/** The day on which each month starts, as far as it has been asked for. */
const monthStarts = new Int32Array(10_000 * 12);

/** NaN for what is no date, such as a zero date. */
function epochDayAt(bytes: Buffer, start: number, size: number): number {
  const year = bytes[start] | (bytes[start + 1] << 8);
  const month = bytes[start + 2];
  const day = bytes[start + 3];
  if (size === 0 || !isValidDate({ year, month, day })) {
    return NaN;
  }
  return (monthStarts[year * 12 + month - 1] ||= toEpochDay({ year, month, day: 1 })) + day - 1;
}

function decodeDates({ bytes, starts, sizes }: RawColumn, type: DataType): Decoded | undefined {
  const values = new Int32Array(sizes.length);
  for (let row = 0; row < sizes.length; row++) {
    const day = sizes[row] < 0 ? 0 : epochDayAt(bytes, starts[row], sizes[row]);
    if (Number.isNaN(day)) {
      return undefined;
    }
    values[row] = day;
  }
  return type.kind === 'date' ? { values } : undefined;
}

function decodeTimestamps(
  { bytes, view, starts, sizes }: RawColumn,
  type: DataType,
): Decoded | undefined {
  const words = new Int32Array(sizes.length * 2);
  const values = new BigInt64Array(words.buffer);
  for (let row = 0; row < sizes.length; row++) {
    const start = starts[row];
    const size = sizes[row];
    if (size >= 0) {
      const clock =
        size > 4 ? bytes[start + 4] * 3600 + bytes[start + 5] * 60 + bytes[start + 6] : 0;
      const seconds = epochDayAt(bytes, start, size) * 86_400 + clock;
      const fraction = size > 7 ? view.getUint32(start + 7, true) : 0;
      if (Math.abs(seconds) < 9e9) {
        putLong(words, row * 2, seconds * 1e6 + fraction);
      } else if (Number.isNaN(seconds)) {
        return undefined;
      } else {
        values[row] = BigInt(seconds) * 1_000_000n + BigInt(fraction);
      }
    }
  }
  return isTimestamp(type) ? { values } : undefined;
}

function timestampText(bytes: Buffer, start: number, size: number): string {
  const parts = filledUp(bytes, start, size);
  const clock = `${pad(parts[4])}:${pad(parts[5])}:${pad(parts[6])}`;
  return `${dateText(parts)} ${clock}${formatFraction(parts.readUInt32LE(7))}`;
}

/** A sign, four bytes of days, and then as in a date and time. */
function timeText(bytes: Buffer, start: number, size: number): string {
  const parts = filledUp(bytes, start, size);
  const clock = `${pad(parts.readUInt32LE(1) * 24 + parts[5])}:${pad(parts[6])}:${pad(parts[7])}`;
  return `${parts[0] ? '-' : ''}${clock}${formatFraction(parts.readUInt32LE(8))}`;
}

export function encodingOf(field: FieldType): SizedEncoding {
  const unsigned = isUnsigned(field);
  switch (field.columnType) {
    case Types.TINY:
      return integer(1, unsigned);
    case Types.SHORT:
      return integer(2, unsigned);
    case Types.YEAR:
      return { size: 2, cell: (bytes, start) => bytes.readUInt16LE(start) };
    case Types.INT24:
    case Types.LONG:
      return integer(4, unsigned);
    case Types.LONGLONG:
      return unsigned ? UNSIGNED_LONG : { size: 8, ...longEncoding(true) };
    case Types.FLOAT:
      return { size: 4, ...floatEncoding('float', true) };
    case Types.DOUBLE:
      return { size: 8, ...floatEncoding('double', true) };
    case Types.DECIMAL:
    case Types.NEWDECIMAL:
      return {
        cell: (bytes, start, size) => bytes.toString('latin1', start, start + size),
        decode: decodeDecimals,
      };
    case Types.DATE:
    case Types.NEWDATE:
      return {
        cell: (bytes, start, size) => dateText(filledUp(bytes, start, size)),
        decode: decodeDates,
      };
    case Types.DATETIME:
    case Types.TIMESTAMP:
      return { cell: timestampText, decode: decodeTimestamps };
    case Types.TIME:
      return { cell: timeText };
    case Types.BIT:
      return field.columnLength === 1
        ? { cell: (bytes, start) => bytes[start], decode: decodeBooleans }
        : BYTES;
    default:
      return BYTES;
  }
}
