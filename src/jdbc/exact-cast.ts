/** Conversions between a DataFrame's type and a column's that never change what a value says. */
import { converterFor } from '../schema/convert.js';
import { isDatetime, isIntegral, isNested, isNumeric } from '../schema/type-traits.js';
import type { DataType } from '../schema/types.js';
import { MICROS_PER_DAY } from '../schema/values/calendar.js';
import * as datetime from '../schema/values/datetime.js';
import { LocalDate, LocalDateTime, Timestamp } from '../schema/values/datetime.js';
import { Decimal, parseDecimal } from '../schema/values/decimal.js';
import { formatValue, shortestFloat } from '../schema/values/text.js';
import { UTC } from '../schema/values/time-zone.js';
import type { TimeZone } from '../schema/values/time-zone.js';
import type { Value } from '../schema/values/value.js';

/** Takes a value that is not NULL. Gives `undefined` if it has no exact counterpart. */
export type Cast = (value: Value) => Value | undefined;

const BOOLEAN_WORDS = new Map([
  ['true', true],
  ['false', false],
]);
const NON_FINITE = /^(?:NaN|-?Infinity)$/;

/** Converts each item that is not NULL, or gives `undefined` if one does not convert. */
export function everyItem<Input, Output>(
  items: readonly (Input | null)[],
  convert: (item: Input) => Output | undefined,
): (Output | null)[] | undefined {
  const converted = items.map((item) => (item === null ? null : convert(item)));
  return converted.includes(undefined) ? undefined : (converted as (Output | null)[]);
}

/** Whether the number has no digit beyond `scale` places after the point. */
export function fitsScale(value: Decimal, scale: number): boolean {
  return value.scale <= scale || value.round(scale).compareTo(value) === 0;
}

function decimalOf(value: Value, from: DataType): Decimal | undefined {
  if (value instanceof Decimal) {
    return value;
  }
  if (typeof value === 'bigint' || typeof value === 'boolean' || isIntegral(from)) {
    return new Decimal(BigInt(value as bigint | boolean | number), 0);
  }
  const written =
    from.kind === 'float' ? shortestFloat(value as number) : (value as number | string);
  return parseDecimal(String(written));
}

function wholeOf(value: Value, from: DataType): bigint | undefined {
  const decimal = decimalOf(value, from);
  return decimal && fitsScale(decimal, 0) ? decimal.round(0).unscaled : undefined;
}

/** A double stands for a decimal if it equals it or prints as it: 0.1 does, 2^53 + 1 does not. */
function doubleOf(value: Value, from: DataType): number | undefined {
  if (typeof value === 'number' || (typeof value === 'string' && NON_FINITE.test(value))) {
    return Number(value);
  }
  const decimal = decimalOf(value, from);
  const nearest = decimal?.toNumber() ?? NaN;
  const readings = [String(nearest), Number.isInteger(nearest) ? String(BigInt(nearest)) : ''];
  const isExact = decimal && readings.some((text) => parseDecimal(text)?.compareTo(decimal) === 0);
  return isExact ? nearest : undefined;
}

function floatOf(value: Value, from: DataType): number | undefined {
  const double = doubleOf(value, from);
  const float = Math.fround(double ?? NaN);
  const isExact =
    double !== undefined && (Object.is(float, double) || shortestFloat(float) === double);
  return isExact ? float : undefined;
}

function booleanOf(value: Value, from: DataType): boolean | undefined {
  const whole = wholeOf(value, from);
  if (whole === 0n || whole === 1n) {
    return whole === 1n;
  }
  return typeof value === 'string' ? BOOLEAN_WORDS.get(value.toLowerCase()) : undefined;
}

/** What a clock in the zone shows. The second pass of a repeated hour would read back as the first. */
function wallClockOf(value: Value, zone: TimeZone): bigint | undefined {
  if (value instanceof LocalDate) {
    return BigInt(value.epochDay) * MICROS_PER_DAY;
  }
  const time =
    typeof value === 'string'
      ? (datetime.parseLocalDateTime(value) ?? datetime.parseTimestamp(value))
      : (value as LocalDateTime | Timestamp);
  if (!(time instanceof Timestamp)) {
    return time?.micros;
  }
  const local = zone.toLocal(time.micros);
  return zone.toInstant(local) === time.micros ? local : undefined;
}

/** A time that the zone's clocks skip is no instant. */
function instantOf(value: Value, zone: TimeZone): Timestamp | undefined {
  if (typeof value === 'string' && !datetime.parseLocalDateTime(value)) {
    return datetime.parseTimestamp(value);
  }
  const local = wallClockOf(value, zone) as bigint;
  const instant = zone.toInstant(local);
  return zone.toLocal(instant) === local ? new Timestamp(instant, zone.id) : undefined;
}

function numericCast(from: DataType, to: DataType): Cast {
  switch (to.kind) {
    case 'boolean':
      return (value) => booleanOf(value, from);
    case 'float':
      return (value) => floatOf(value, from);
    case 'double':
      return (value) => doubleOf(value, from);
    case 'decimal':
      return (value) => decimalOf(value, from);
    default: {
      const narrow = converterFor(to, UTC);
      return isIntegral(from) ? narrow : (value) => narrow(wholeOf(value, from));
    }
  }
}

function datetimeCast(to: DataType, zone: TimeZone): Cast {
  if (to.kind === 'timestamp') {
    return (value) => instantOf(value, zone);
  }
  return (value) => {
    const local = wallClockOf(value, zone);
    if (local === undefined || to.kind === 'timestamp_ntz') {
      return local === undefined ? undefined : new LocalDateTime(local);
    }
    return local % MICROS_PER_DAY === 0n
      ? new LocalDate(Number(local / MICROS_PER_DAY))
      : undefined;
  };
}

/**
 * `undefined` if the types have nothing in common. A decimal keeps all its digits, because a column
 * may hold more of them than a Spark type: the caller checks that they fit.
 */
export function exactCast(from: DataType, to: DataType, zone: TimeZone): Cast | undefined {
  if (from.kind === 'array' && to.kind === 'array') {
    const cast = exactCast(from.elementType, to.elementType, zone);
    return cast && ((value) => everyItem(value as Value[], cast));
  }
  if (from.kind === to.kind || from.kind === 'void') {
    return (value) => value;
  }
  if (to.kind === 'string') {
    const hasText = !isNested(from) && from.kind !== 'binary';
    return hasText ? (value) => formatValue(value, from, zone, 'cast') : undefined;
  }
  const areBoth = (test: (type: DataType) => boolean): boolean =>
    test(to) && (test(from) || from.kind === 'string');
  if (areBoth((type) => isNumeric(type) || type.kind === 'boolean')) {
    return numericCast(from, to);
  }
  return areBoth(isDatetime) ? datetimeCast(to, zone) : undefined;
}
