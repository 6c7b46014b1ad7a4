import type { Row } from '../row.js';
import type { DataType } from '../types.js';
import { formatDateTime } from './calendar.js';
import type { Timestamp } from './datetime.js';
import type { ExactValue } from './exact-value.js';

import type { DayTimeInterval, YearMonthInterval } from './interval.js';
import type { TimeZone } from './time-zone.js';
import type { Value } from './value.js';

/** A double as Java prints it: `1.0`, `1.0E10`, `1.0E-4`. */
export function formatDouble(value: number): string {
  if (!Number.isFinite(value)) {
    return String(value);
  }
  const size = Math.abs(value);
  if (size === 0 || (size >= 1e-3 && size < 1e7)) {
    const sign = Object.is(value, -0) ? '-' : '';
    return Number.isInteger(value) ? `${sign}${value}.0` : String(value);
  }
  // Where one digit would do, Java prints the nearest two: 4.9E-324.
  const shortest = value.toExponential();
  return (shortest.includes('.') ? shortest : value.toExponential(1)).replace(/e\+?/, 'E');
}

/** The double with the fewest digits that rounds to the same float: 1.1 for 1.10000002384. */
export function shortestFloat(value: number): number {
  for (let digits = 2; digits <= 9 && value !== 0; digits++) {
    const candidate = Number(value.toPrecision(digits));
    if (Math.fround(candidate) === value) {
      // Of two that are equally near, JavaScript takes the larger, and Java the even one.
      const longer = value.toExponential(digits);
      const isTie = /[02468]5e/.test(longer) && Number(longer) === value;
      const even = isTie ? Number(longer.replace('5e', 'e')) : candidate;
      return Math.fround(even) === value ? even : candidate;
    }
  }
  return value;
}

export function formatBytes(bytes: Uint8Array): string {
  const pairs = Array.from(bytes, (byte) => byte.toString(16).toUpperCase().padStart(2, '0'));
  return `[${pairs.join(' ')}]`;
}

export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** Spark's text for a value: as `show` prints it, or as a cast to string gives it. */
export function formatValue(
  value: Value,
  type: DataType,
  zone: TimeZone,
  style: 'show' | 'cast' = 'show',
): string {
  if (value === null) {
    return style === 'show' ? 'NULL' : 'null';
  }
  const inner = (item: Value, itemType: DataType): string =>
    formatValue(item, itemType, zone, style);
  switch (type.kind) {
    case 'double':
      return formatDouble(value as number);
    case 'float':
      return formatDouble(shortestFloat(value as number));
    case 'binary':
      return style === 'show'
        ? formatBytes(value as Uint8Array)
        : asBuffer(value as Uint8Array).toString();
    case 'timestamp':
      return formatDateTime(zone.toLocal((value as Timestamp).micros));
    case 'year_month_interval':
      return (value as YearMonthInterval).toString(type);
    case 'day_time_interval':
      return (value as DayTimeInterval).toString(type);
    case 'array':
      return `[${(value as Value[]).map((item) => inner(item, type.elementType)).join(', ')}]`;
    case 'map': {
      const entries = [...(value as Map<Value, Value>)].map(
        ([key, item]) => `${inner(key, type.keyType)} -> ${inner(item, type.valueType)}`,
      );
      return `{${entries.join(', ')}}`;
    }
    case 'struct': {
      const { values } = value as Row;
      return `{${type.fields.map((field, at) => inner(values[at], field.dataType)).join(', ')}}`;
    }
    default:
      return (value as string | number | bigint | boolean | ExactValue).toString();
  }
}
