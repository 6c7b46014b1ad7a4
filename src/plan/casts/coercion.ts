/** Spark's ANSI rules for the type that two types meet in. */
import {
  isDatetime,
  isFloating,
  isIntegral,
  isInterval,
  isNested,
  isNumeric,
  WIDENING_ORDER,
} from '../../schema/type-traits.js';
import * as types from '../../schema/types.js';
import {
  ArrayType,
  DecimalType,
  MapType,
  MAX_PRECISION,
  StructField,
  StructType,
} from '../../schema/types.js';
import type { DataType } from '../../schema/types.js';
import { castMayGiveNull } from './rules.js';

const DATETIME_ORDER = ['date', 'timestamp_ntz', 'timestamp'];
const INTEGRAL_DIGITS = { byte: 3, short: 5, integer: 10, long: 20 } as const;
const LEAST_KEPT_SCALE = 6;

/** The decimal type that holds every value of a decimal or a whole-number type. */
export function asDecimal(type: DataType): DecimalType | undefined {
  if (isIntegral(type)) {
    return new DecimalType(INTEGRAL_DIGITS[type.kind], 0);
  }
  return type.kind === 'decimal' ? type : undefined;
}

/** The decimal type that Spark turns any number into, for a function that takes only decimals. */
export function decimalFor(type: DataType): DecimalType | undefined {
  if (isFloating(type)) {
    return type.kind === 'float' ? new DecimalType(14, 7) : new DecimalType(30, 15);
  }
  return asDecimal(type);
}

export function boundedDecimal(precision: number, scale: number): DecimalType {
  return new DecimalType(Math.min(precision, MAX_PRECISION), Math.min(scale, MAX_PRECISION));
}

/** Past 38 digits, arithmetic gives up digits after the point, but keeps six of them. */
export function adjustedDecimal(precision: number, scale: number): DecimalType {
  if (precision <= MAX_PRECISION) {
    return new DecimalType(precision, scale);
  }
  const kept = Math.max(MAX_PRECISION - (precision - scale), Math.min(scale, LEAST_KEPT_SCALE));
  return new DecimalType(MAX_PRECISION, kept);
}

function widerDecimal(left: DecimalType, right: DecimalType): DecimalType {
  const whole = Math.max(left.precision - left.scale, right.precision - right.scale);
  const scale = Math.min(Math.max(left.scale, right.scale), MAX_PRECISION - whole);
  return new DecimalType(whole + scale, scale);
}

function later(order: readonly string[], left: DataType, right: DataType): DataType {
  return order.indexOf(right.kind) > order.indexOf(left.kind) ? right : left;
}

function widerNumber(left: DataType, right: DataType): DataType {
  if (isFloating(left) || isFloating(right)) {
    return left.kind === 'float' && right.kind === 'float' ? left : types.DoubleType;
  }
  if (left.kind === 'decimal' || right.kind === 'decimal') {
    return widerDecimal(asDecimal(left) as DecimalType, asDecimal(right) as DecimalType);
  }
  return later(WIDENING_ORDER, left, right);
}

/** What a string becomes beside a value of another type. */
function promotedString(other: DataType): DataType | undefined {
  if (isNumeric(other)) {
    return isIntegral(other) ? types.LongType : types.DoubleType;
  }
  return isInterval(other) || isNested(other) ? undefined : other;
}

function span<Unit>(units: readonly Unit[], ...ends: Unit[]): [Unit, Unit] {
  const used = units.filter((unit) => ends.includes(unit));
  return [used[0], used[used.length - 1]];
}

function widerNested(
  left: DataType,
  right: DataType,
  promoteStrings: boolean,
): DataType | undefined {
  const meet = (one: DataType, other: DataType): [DataType, boolean] | undefined => {
    const type = widerType(one, other, promoteStrings);
    return type && [type, castMayGiveNull(one, type) || castMayGiveNull(other, type)];
  };
  if (left.kind === 'array' && right.kind === 'array') {
    const element = meet(left.elementType, right.elementType);
    return (
      element && new ArrayType(element[0], left.containsNull || right.containsNull || element[1])
    );
  }
  if (left.kind === 'map' && right.kind === 'map') {
    const key = meet(left.keyType, right.keyType);
    const value = meet(left.valueType, right.valueType);
    const nulls = left.valueContainsNull || right.valueContainsNull;
    return key && value && !key[1] ? new MapType(key[0], value[0], nulls || value[1]) : undefined;
  }
  if (left.kind !== 'struct' || right.kind !== 'struct' || left.length !== right.length) {
    return undefined;
  }
  const fields = left.fields.flatMap(({ name, dataType, nullable }, index) => {
    const other = right.fields[index];
    const met = name.toLowerCase() === other.name.toLowerCase() && meet(dataType, other.dataType);
    return met ? [new StructField(name, met[0], nullable || other.nullable || met[1])] : [];
  });
  return fields.length === left.length ? new StructType(fields) : undefined;
}

/** The type that both are cast to in a comparison, a CASE or a UNION, if there is one. */
export function widerType(
  left: DataType,
  right: DataType,
  promoteStrings = true,
): DataType | undefined {
  if (left === right || right.kind === 'void') {
    return left;
  }
  if (left.kind === 'void') {
    return right;
  }
  if (isNumeric(left) && isNumeric(right)) {
    return widerNumber(left, right);
  }
  if (isDatetime(left) && isDatetime(right)) {
    return later(DATETIME_ORDER, left, right);
  }
  if (left.kind === 'year_month_interval' && right.kind === left.kind) {
    return new types.YearMonthIntervalType(
      ...span(types.YEAR_MONTH_UNITS, left.start, left.end, right.start, right.end),
    );
  }
  if (left.kind === 'day_time_interval' && right.kind === left.kind) {
    return new types.DayTimeIntervalType(
      ...span(types.DAY_TIME_UNITS, left.start, left.end, right.start, right.end),
    );
  }
  if (promoteStrings && (left.kind === 'string') !== (right.kind === 'string')) {
    return promotedString(left.kind === 'string' ? right : left);
  }
  return widerNested(left, right, promoteStrings);
}

export function commonType(all: readonly DataType[], promoteStrings = true): DataType | undefined {
  return all.reduce<DataType | undefined>(
    (wider, type) => wider && widerType(wider, type, promoteStrings),
    types.NullType,
  );
}
