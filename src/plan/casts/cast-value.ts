/** Spark's ANSI CAST on one value. It folds constants, and serves where an engine's cast differs. */
import { isUtf8 } from 'node:buffer';
import { DataError, UnsupportedError } from '../../schema/errors.js';
import { Row } from '../../schema/row.js';
import {
  integralRange,
  isFloating,
  isIntegral,
  isInterval,
  isNested,
  isNumeric,
  sameType,
} from '../../schema/type-traits.js';
import { MAX_PRECISION, typeToSql } from '../../schema/types.js';
import type { DataType, DecimalType } from '../../schema/types.js';
import { floorDivide, MICROS_PER_DAY, MICROS_PER_SECOND } from '../../schema/values/calendar.js';
import { LocalDate, LocalDateTime, Timestamp } from '../../schema/values/datetime.js';
import { Decimal, fitsPrecision, parseDecimal, powerOfTen } from '../../schema/values/decimal.js';
import {
  DayTimeInterval,
  MICROS_PER_UNIT,
  YearMonthInterval,
} from '../../schema/values/interval.js';
import { formatValue } from '../../schema/values/text.js';
import type { TimeZone } from '../../schema/values/time-zone.js';
import type { Value } from '../../schema/values/value.js';
import * as text from './from-text.js';

export interface CastRequest {
  readonly from: DataType;
  readonly to: DataType;
  readonly zone: TimeZone;
  /** As `try_cast`: NULL in place of an error. */
  readonly orNull: boolean;
}

const TRY_HINT = 'Correct the value, or use try_cast to get NULL for it.';

function failure(
  errorClass: string,
  value: Value,
  { from, to, zone }: CastRequest,
  why: string,
): DataError {
  const shown = from.kind === 'string' ? `'${value as string}'` : formatValue(value, from, zone);
  const reason = `The ${typeToSql(from)} value ${shown} cannot be cast to ${typeToSql(to)}: ${why}`;
  return new DataError(errorClass, reason, { hint: TRY_HINT });
}

/** The number with the type's scale, rounded half up. Too many digits are Spark's error. */
export function fitDecimal(value: Decimal, type: DecimalType): Decimal {
  const rounded = value.round(type.scale);
  if (!fitsPrecision(rounded, type.precision)) {
    throw new DataError(
      'NUMERIC_VALUE_OUT_OF_RANGE',
      `${value.toString()} does not fit in ${type.simpleString()}`,
      {
        hint: 'Cast to a decimal with more digits, or use a try_ function to get NULL.',
      },
    );
  }
  return rounded;
}

function fromText(given: string, request: CastRequest): Value | undefined {
  const { to, zone } = request;
  const trimmed = text.trimAll(given);
  switch (to.kind) {
    case 'binary':
      return new TextEncoder().encode(given);
    case 'boolean':
      return text.readBoolean(trimmed);
    case 'float':
    case 'double': {
      const number = text.readFloating(trimmed);
      return to.kind === 'float' && number !== undefined ? Math.fround(number) : number;
    }
    case 'decimal': {
      const number = parseDecimal(trimmed);
      if (number && number.precision - number.scale > MAX_PRECISION) {
        throw failure(
          'NUMERIC_OUT_OF_SUPPORTED_RANGE',
          given,
          request,
          'it has more than 38 digits',
        );
      }
      return number && fitDecimal(number, to);
    }
    case 'date':
      return text.readDate(trimmed);
    case 'timestamp':
      return text.readTimestamp(trimmed, zone);
    case 'timestamp_ntz':
      return text.readLocalDateTime(trimmed, zone);
    case 'year_month_interval':
      return text.readYearMonth(trimmed, to);
    case 'day_time_interval':
      return text.readDayTime(trimmed, to);
    default:
      return wholeAs(text.readWhole(trimmed), to);
  }
}

function wholeAs(whole: bigint | undefined, to: DataType): number | bigint | undefined {
  if (whole === undefined || !isIntegral(to)) {
    return undefined;
  }
  const [least, most] = integralRange(to);
  if (whole < least || whole > most) {
    return undefined;
  }
  return to.kind === 'long' ? whole : Number(whole);
}

/** The value as a count of what its type counts in. NaN and the infinities have none. */
function exactNumber(value: Value, from: DataType): Decimal | undefined {
  switch (from.kind) {
    case 'decimal':
      return value as Decimal;
    case 'float':
    case 'double':
      return parseDecimal((value as number).toString());
    case 'timestamp':
      return new Decimal((value as Timestamp).micros, 6);
    case 'year_month_interval':
      return new Decimal(
        BigInt((value as YearMonthInterval).months) / (from.end === 'year' ? 12n : 1n),
        0,
      );
    case 'day_time_interval': {
      const { micros } = value as DayTimeInterval;
      return from.end === 'second'
        ? new Decimal(micros, 6)
        : new Decimal(micros / MICROS_PER_UNIT[from.end], 0);
    }
    default:
      return new Decimal(BigInt(value as number | bigint | boolean), 0);
  }
}

function truncated(value: Value, from: DataType): bigint | undefined {
  if (isFloating(from)) {
    // Java compares with the largest long as a double, which is one more than it.
    const whole = Number.isFinite(value) ? BigInt(Math.trunc(value as number)) : undefined;
    return whole === 1n << 63n ? whole - 1n : whole;
  }
  if (from.kind === 'timestamp') {
    return floorDivide((value as Timestamp).micros, MICROS_PER_SECOND);
  }
  const { unscaled, scale } = exactNumber(value, from) as Decimal;
  return unscaled / powerOfTen(scale);
}

function longToFloat(long: bigint): number {
  // Going through a double would round twice. A sticky low bit keeps the first rounding harmless.
  const size = long < 0n ? -long : long;
  const sticky = size >= 1n << 53n && (size & 0x7ffn) !== 0n ? (size & ~0x7ffn) | 0x800n : size;
  return Math.fround(Number(long < 0n ? -sticky : sticky));
}

function toNumber(value: Value, { from, to }: CastRequest): Value | undefined {
  if (isFloating(to)) {
    if (typeof value === 'bigint' && to.kind === 'float') {
      return longToFloat(value);
    }
    const number =
      typeof value === 'object' ? (exactNumber(value, from) as Decimal).toNumber() : Number(value);
    return to.kind === 'float' ? Math.fround(number) : number;
  }
  if (to.kind === 'decimal') {
    const number = exactNumber(value, from);
    return number ? fitDecimal(number, to) : null;
  }
  return wholeAs(truncated(value, from), to);
}

function numberToTimestamp(value: Value, request: CastRequest): Value | undefined {
  const { from, zone } = request;
  if (isFloating(from) && !Number.isFinite(value)) {
    throw failure('CAST_INVALID_INPUT', value, request, 'it is not a finite number');
  }
  const seconds = exactNumber(value, from) as Decimal;
  const micros = isFloating(from)
    ? truncated((value as number) * 1e6, from)
    : (seconds.unscaled * MICROS_PER_SECOND) / powerOfTen(seconds.scale);
  return micros !== undefined && BigInt.asIntN(64, micros) === micros
    ? new Timestamp(micros, zone.id)
    : undefined;
}

function toDatetime(value: Value, { from, to, zone }: CastRequest): Value | undefined {
  const given =
    value instanceof LocalDate
      ? BigInt(value.epochDay) * MICROS_PER_DAY
      : (value as Timestamp).micros;
  const local = from.kind === 'timestamp' ? zone.toLocal(given) : given;
  if (to.kind === 'date') {
    return new LocalDate(Number(floorDivide(local, MICROS_PER_DAY)));
  }
  if (BigInt.asIntN(64, local) !== local) {
    return undefined;
  }
  return to.kind === 'timestamp'
    ? new Timestamp(zone.toInstant(local), zone.id)
    : new LocalDateTime(local);
}

function toInterval(value: Value, { from, to }: CastRequest): Value | undefined {
  const scaled = (unit: bigint): bigint => {
    if (isInterval(from)) {
      const size =
        value instanceof YearMonthInterval
          ? BigInt(value.months)
          : (value as DayTimeInterval).micros;
      return unit === MICROS_PER_SECOND ? size : size - (size % unit);
    }
    const { unscaled, scale } = exactNumber(value, from) as Decimal;
    return new Decimal(unscaled * unit, scale).round(0).unscaled;
  };
  if (to.kind === 'day_time_interval') {
    const micros = scaled(MICROS_PER_UNIT[to.end]);
    return BigInt.asIntN(64, micros) === micros ? new DayTimeInterval(micros) : undefined;
  }
  const months = scaled(to.kind === 'year_month_interval' && to.end === 'year' ? 12n : 1n);
  return BigInt.asIntN(32, months) === months ? new YearMonthInterval(Number(months)) : undefined;
}

function castNested(value: Value, request: CastRequest): Value {
  const { from, to } = request;
  const part = (item: Value, source: DataType, target: DataType, orNull = request.orNull): Value =>
    castValue(item, { ...request, from: source, to: target, orNull });
  if (from.kind === 'array' && to.kind === 'array') {
    return (value as Value[]).map((item) => part(item, from.elementType, to.elementType));
  }
  if (from.kind === 'map' && to.kind === 'map') {
    const entries = [...(value as Map<Value, Value>)];
    const map = new Map(
      entries.map(([key, item]) => [
        part(key, from.keyType, to.keyType, false),
        part(item, from.valueType, to.valueType),
      ]),
    );
    if (map.size < entries.length) {
      throw new DataError(
        'DUPLICATED_MAP_KEY',
        `Two keys of a map are equal as ${typeToSql(to.keyType)}`,
      );
    }
    return map;
  }
  if (from.kind === 'struct' && to.kind === 'struct') {
    const { values } = value as Row;
    return new Row(
      values.map((item, at) => part(item, from.fields[at].dataType, to.fields[at].dataType)),
      to,
    );
  }
  return value;
}

function castAtomic(value: Value, request: CastRequest): Value | undefined {
  const { from, to } = request;
  if (isNumeric(to)) {
    return toNumber(value, request);
  }
  if (to.kind === 'boolean') {
    return value instanceof Decimal ? value.unscaled !== 0n : Number(value) !== 0;
  }
  if (isInterval(to)) {
    return toInterval(value, request);
  }
  return isNumeric(from) ? numberToTimestamp(value, request) : toDatetime(value, request);
}

function castOrThrow(value: Value, request: CastRequest): Value {
  const { from, to, zone } = request;
  if (to.kind === 'string') {
    if (value instanceof Uint8Array && !isUtf8(value)) {
      throw new UnsupportedError(
        `A string that is not UTF-8, such as the bytes ${formatValue(value.subarray(0, 20), from, zone)},`,
        'Use hex or base64 for them.',
      );
    }
    return formatValue(value, from, zone, 'cast');
  }
  if (isNested(to)) {
    return castNested(value, request);
  }
  const result =
    from.kind === 'string' ? fromText(value as string, request) : castAtomic(value, request);
  if (result !== undefined) {
    return result;
  }
  if (from.kind !== 'string') {
    throw failure('CAST_OVERFLOW', value, request, 'it is out of range');
  }
  throw failure(
    isInterval(to) ? 'INVALID_INTERVAL_FORMAT' : 'CAST_INVALID_INPUT',
    value,
    request,
    'it is malformed',
  );
}

export function castValue(value: Value, request: CastRequest): Value {
  if (value === null || (!isNested(request.to) && sameType(request.from, request.to))) {
    return value;
  }
  try {
    return castOrThrow(value, request);
  } catch (error) {
    if (request.orNull && error instanceof DataError) {
      return null;
    }
    throw error;
  }
}
