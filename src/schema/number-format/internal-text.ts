/**
 * Values as Spark holds them inside, where a date is a number of days and a timestamp one of
 * microseconds. That shows in format_string, and in the keys of a map that to_json writes.
 */
import { UnsupportedError } from '../errors.js';
import { isNested } from '../type-traits.js';
import { IntegerType, LongType, typeToSql } from '../types.js';
import type { DataType, TypeKind } from '../types.js';
import { LocalDate, LocalDateTime, Timestamp } from '../values/datetime.js';
import { Decimal } from '../values/decimal.js';
import { DayTimeInterval, YearMonthInterval } from '../values/interval.js';
import { formatValue } from '../values/text.js';
import { UTC } from '../values/time-zone.js';
import type { Value } from '../values/value.js';
import { bigDecimalText } from './digits.js';

const COUNTS: Partial<Record<TypeKind, DataType>> = {
  date: IntegerType,
  year_month_interval: IntegerType,
  timestamp: LongType,
  timestamp_ntz: LongType,
  day_time_interval: LongType,
};

export function internalType(type: DataType): DataType {
  return COUNTS[type.kind] ?? type;
}

export function internalValue(value: Value): Value {
  if (value instanceof LocalDate) {
    return value.epochDay;
  }
  if (value instanceof YearMonthInterval) {
    return value.months;
  }
  const hasMicros =
    value instanceof Timestamp ||
    value instanceof LocalDateTime ||
    value instanceof DayTimeInterval;
  return hasMicros ? value.micros : value;
}

/** Java's `toString` of the value. */
export function internalText(value: Value, type: DataType): string {
  if (value !== null && (isNested(type) || type.kind === 'binary')) {
    // What Spark prints for these depends on how the query ran, and is often a memory address.
    throw new UnsupportedError(`Java's text for ${typeToSql(type)}`, 'Cast it to STRING first.');
  }
  return value instanceof Decimal
    ? bigDecimalText(value)
    : formatValue(internalValue(value), internalType(type), UTC, 'cast');
}

/** The text as Java encodes it in UTF-8, with `?` for half of a surrogate pair. */
export function wellFormed(text: string): string {
  return text.isWellFormed() ? text : text.replace(/\p{Cs}/gu, '?');
}
