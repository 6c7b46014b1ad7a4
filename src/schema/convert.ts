/** From the forms in which programs hand values over to the one exact form of each type. */
import { Misfit, quoteValue } from './misfit.js';
import { Row } from './row.js';
import { INTEGRAL_BITS } from './type-traits.js';
import type { DataType, DecimalType, StructType } from './types.js';
import { MICROS_PER_DAY } from './values/calendar.js';
import * as datetime from './values/datetime.js';
import { LocalDate, LocalDateTime, Timestamp } from './values/datetime.js';
import { Decimal, fitsPrecision, parseDecimal } from './values/decimal.js';
import { ExactValue } from './values/exact-value.js';
import { DayTimeInterval, YearMonthInterval } from './values/interval.js';
import type { TimeZone } from './values/time-zone.js';
import type { Value } from './values/value.js';

/** Gives `undefined` for what the type cannot hold exactly. */
type Converter = (value: unknown) => Value | undefined;

export function isRecord(value: unknown): value is Record<string, unknown> {
  return (
    typeof value === 'object' &&
    value !== null &&
    !(Symbol.iterator in value) &&
    !(value instanceof ExactValue || value instanceof Date || value instanceof Promise)
  );
}

/** The converter for a type that is not nested. */
export function converterFor(type: DataType, zone: TimeZone): Converter {
  switch (type.kind) {
    case 'boolean':
      return (value) => (typeof value === 'boolean' ? value : undefined);
    case 'byte':
    case 'short':
    case 'integer': {
      const shift = 32 - INTEGRAL_BITS[type.kind];
      return (value) => {
        const number = typeof value === 'bigint' ? Number(value) : value;
        return typeof number === 'number' && (number << shift) >> shift === number
          ? number
          : undefined;
      };
    }
    case 'long':
      return toLong;
    case 'float':
      return (value) => {
        const number = toDouble(value);
        const lost = Number.isFinite(number) && !Number.isFinite(Math.fround(number as number));
        return lost ? undefined : number;
      };
    case 'double':
      return toDouble;
    case 'decimal':
      return (value) => toDecimal(value, type);
    case 'string':
      return (value) => (typeof value === 'string' && value.isWellFormed() ? value : undefined);
    case 'binary':
      return (value) => (value instanceof Uint8Array ? value : undefined);
    case 'date':
      return (value) => toLocalDate(value, zone);
    case 'timestamp':
      return (value) =>
        typeof value === 'string' ? datetime.parseTimestamp(value, zone) : toTimestamp(value);
    case 'timestamp_ntz':
      return (value) => toLocalDateTime(value, zone);
    case 'year_month_interval':
      return (value) => (value instanceof YearMonthInterval ? value : undefined);
    case 'day_time_interval':
      return (value) => (value instanceof DayTimeInterval ? value : undefined);
    default:
      return () => undefined;
  }
}

function toLong(value: unknown): bigint | undefined {
  if (typeof value === 'bigint') {
    return BigInt.asIntN(64, value) === value ? value : undefined;
  }
  if (typeof value === 'string' && /^-?(?:0|[1-9]\d{0,18})$/.test(value)) {
    return toLong(BigInt(value));
  }
  return Number.isSafeInteger(value) ? BigInt(value as number) : undefined;
}

function toDouble(value: unknown): number | undefined {
  if (typeof value === 'bigint') {
    const number = Number(value);
    return Number.isFinite(number) && BigInt(number) === value ? number : undefined;
  }
  return typeof value === 'number' ? value : undefined;
}

function toDecimal(value: unknown, type: DecimalType): Decimal | undefined {
  const isText =
    typeof value === 'string' || typeof value === 'number' || typeof value === 'bigint';
  const given = isText ? parseDecimal(String(value)) : value;
  if (!(given instanceof Decimal)) {
    return undefined;
  }
  const scaled = given.scale === type.scale ? given : given.round(type.scale);
  const exact = given.scale <= type.scale || scaled.compareTo(given) === 0;
  return exact && fitsPrecision(scaled, type.precision) ? scaled : undefined;
}

function toTimestamp(value: unknown): Timestamp | undefined {
  if (value instanceof Date) {
    return Number.isNaN(value.getTime()) ? undefined : Timestamp.fromDate(value);
  }
  return value instanceof Timestamp ? value : undefined;
}

function toLocalDate(value: unknown, zone: TimeZone): LocalDate | undefined {
  if (typeof value === 'string') {
    return datetime.parseLocalDate(value);
  }
  if (value instanceof LocalDate) {
    return value;
  }
  const instant = toTimestamp(value)?.micros;
  const readings = instant === undefined ? [] : [instant, zone.toLocal(instant)];
  const midnight = readings.find((micros) => micros % MICROS_PER_DAY === 0n);
  return midnight === undefined ? undefined : new LocalDate(Number(midnight / MICROS_PER_DAY));
}

function toLocalDateTime(value: unknown, zone: TimeZone): LocalDateTime | undefined {
  if (typeof value === 'string') {
    return datetime.parseLocalDateTime(value);
  }
  const instant = toTimestamp(value);
  if (instant) {
    return new LocalDateTime(zone.toLocal(instant.micros));
  }
  return value instanceof LocalDateTime ? value : undefined;
}

/** Gives a record's values in the order of the schema's fields. */
export function fieldReaderFor(schema: StructType): (record: unknown) => readonly unknown[] {
  const names = schema.fieldNames();
  const positional = (values: readonly unknown[]): readonly unknown[] => {
    if (values.length !== names.length) {
      throw new Misfit(
        `has ${values.length} values for ${names.length} fields: ${quoteValue(values)}`,
        `The fields are ${names.join(', ')}.`,
      );
    }
    return values;
  };
  const byName = (record: Record<string, unknown>): readonly unknown[] => {
    const values = names.map((name) =>
      record[name] === (Object.prototype as Record<string, unknown>)[name]
        ? undefined
        : record[name],
    );
    // A missing field beside a stray property is a misspelling, and its value would be lost.
    const stray = values.includes(undefined)
      ? Object.keys(record).find((key) => !names.includes(key))
      : undefined;
    if (stray !== undefined) {
      const missing = names[values.indexOf(undefined)];
      throw new Misfit(
        `has no property "${missing}", but has "${stray}", which the schema lacks`,
        'Spell the property as the schema does, or set the missing one to null.',
      );
    }
    return values;
  };
  return (record) => {
    if (record instanceof Row) {
      const named = !record.isPositional && record.names?.some((name) => names.includes(name));
      return named
        ? byName(record.toObject() as Record<string, unknown>)
        : positional(record.values);
    }
    if (Array.isArray(record)) {
      return positional(record);
    }
    if (isRecord(record)) {
      return byName(record);
    }
    throw Misfit.of(record, schema, 'Pass a Row, an array or an object for each record.');
  };
}
