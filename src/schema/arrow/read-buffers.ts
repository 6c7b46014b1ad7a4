/** Buffers in Millrace's own layout to JavaScript values, without Arrow's package. */
import { isAscii, isUtf8 } from 'node:buffer';
import { DataError } from '../errors.js';
import { quoteValue } from '../misfit.js';
import { Row } from '../row.js';
import type { DataType, StructType } from '../types.js';
import { LocalDate, LocalDateTime, Timestamp } from '../values/datetime.js';
import { Decimal } from '../values/decimal.js';
import { DayTimeInterval, YearMonthInterval } from '../values/interval.js';
import { asBuffer } from '../values/text.js';
import type { TimeZone } from '../values/time-zone.js';
import type { Value } from '../values/value.js';
import type { PlainColumn } from './plain-column.js';

export type Reader = (index: number) => Value;

export function notUtf8(): never {
  throw new DataError(
    'INVALID_UTF8_STRING',
    'An Arrow string column holds bytes that are not UTF-8',
  );
}

export function utf8Reader(all: Uint8Array, offsets: ArrayLike<number>, length: number): Reader {
  const base = offsets[0];
  const bytes = asBuffer(all).subarray(base, offsets[length]);
  if (isAscii(bytes)) {
    const text = bytes.toString('latin1');
    return (index) => text.slice(offsets[index] - base, offsets[index + 1] - base);
  }
  if (!isUtf8(bytes)) {
    notUtf8();
  }
  return (index) => bytes.toString('utf8', offsets[index] - base, offsets[index + 1] - base);
}

/** @param width In bytes. */
export function decimalReader(values: ArrayBufferView, scale: number, width = 16): Reader {
  const view = new DataView(values.buffer, values.byteOffset, values.byteLength);
  if (width < 16) {
    return (index) =>
      new Decimal(
        width === 4 ? BigInt(view.getInt32(index * 4, true)) : view.getBigInt64(index * 8, true),
        scale,
      );
  }
  const longs =
    values.byteOffset % 8 === 0
      ? new BigInt64Array(values.buffer, values.byteOffset, values.byteLength >> 3)
      : undefined;
  return (index) => {
    const sign = view.getInt32(index * width + 4, true) >> 31;
    const isNarrow =
      view.getInt32(index * width + 8) === sign && view.getInt32(index * width + 12) === sign;
    if (longs && isNarrow) {
      return new Decimal(longs[(index * width) >> 3], scale);
    }
    const high = view.getBigInt64(index * width + 8, true);
    return new Decimal((high << 64n) | view.getBigUint64(index * width, true), scale);
  };
}

export function mapOf(entries: readonly (readonly [Value, Value])[]): Map<Value, Value> {
  const map = new Map(entries);
  if (map.size < entries.length) {
    throw new DataError(
      'DUPLICATED_MAP_KEY',
      `A map holds one of its keys twice: ${quoteValue(entries.map(([key]) => key))}`,
    );
  }
  return map;
}

export function rowReader(columns: readonly Value[][], type: StructType): Reader {
  return (index) => {
    const values = new Array<Value>(columns.length);
    for (let at = 0; at < columns.length; at++) {
      values[at] = columns[at][index];
    }
    return new Row(values, type);
  };
}

function isSet(bits: Uint8Array, index: number): boolean {
  return (bits[index >> 3] & (1 << (index & 7))) !== 0;
}

function readerFor(column: PlainColumn, type: DataType, zone: TimeZone): Reader {
  const { values, children = [] } = column;
  const offsets = column.valueOffsets as Int32Array;
  const [bytes, ints, longs] = [
    values as Uint8Array,
    values as Int32Array,
    values as BigInt64Array,
  ];
  switch (type.kind) {
    case 'void':
      return () => null;
    case 'boolean':
      return (index) => isSet(bytes, index);
    case 'decimal':
      return decimalReader(bytes, type.scale);
    case 'string':
      return utf8Reader(bytes, offsets, column.length);
    case 'binary':
      return (index) => bytes.slice(offsets[index], offsets[index + 1]);
    case 'date':
      return (index) => new LocalDate(ints[index]);
    case 'timestamp':
      return (index) => new Timestamp(longs[index], zone.id);
    case 'timestamp_ntz':
      return (index) => new LocalDateTime(longs[index]);
    case 'year_month_interval':
      return (index) => new YearMonthInterval(ints[index]);
    case 'day_time_interval':
      return (index) => new DayTimeInterval(longs[index]);
    case 'array': {
      const items = readBuffers(children[0], type.elementType, zone);
      return (index) => items.slice(offsets[index], offsets[index + 1]);
    }
    case 'map': {
      const sides = children[0].children as PlainColumn[];
      const items = readBuffers(sides[1], type.valueType, zone);
      const entries = readBuffers(sides[0], type.keyType, zone).map(
        (key, at) => [key, items[at]] as const,
      );
      return (index) => mapOf(entries.slice(offsets[index], offsets[index + 1]));
    }
    case 'struct':
      return rowReader(
        type.fields.map(({ dataType }, at) => readBuffers(children[at], dataType, zone)),
        type,
      );
    case 'long':
      return (index) => longs[index];
    default:
      return (index) => (values as Float64Array)[index];
  }
}

export function readBuffers(column: PlainColumn, type: DataType, zone: TimeZone): Value[] {
  const { length, nullCount, nullBitmap } = column;
  const values = new Array<Value>(length);
  if (length === 0) {
    return values;
  }
  const read = readerFor(column, type, zone);
  const validity = nullCount > 0 ? nullBitmap : undefined;
  for (let index = 0; index < length; index++) {
    values[index] = validity && !isSet(validity, index) ? null : read(index);
  }
  return values;
}
