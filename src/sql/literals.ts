import { readDayTime, readYearMonth } from '../plan/casts/from-text.js';
import { literal } from '../plan/expression.js';
import type { Expression, Literal } from '../plan/expression.js';
import { integralRange } from '../schema/type-traits.js';
import * as types from '../schema/types.js';
import { DayTimeIntervalType, YearMonthIntervalType } from '../schema/types.js';
import type { DayTimeUnit } from '../schema/types.js';
import { parseDecimal } from '../schema/values/decimal.js';
import { DayTimeInterval, MICROS_PER_UNIT, YearMonthInterval } from '../schema/values/interval.js';
import type { Cursor } from './cursor.js';

const INTEGRAL_SUFFIXES = {
  Y: [types.ByteType],
  S: [types.ShortType],
  L: [types.LongType],
  '': [types.IntegerType, types.LongType],
};

const TYPED_TEXTS = new Map<string, types.DataType>([
  ['DATE', types.DateType],
  ['TIMESTAMP', types.TimestampType],
  ['TIMESTAMP_LTZ', types.TimestampType],
  ['TIMESTAMP_NTZ', types.TimestampNTZType],
]);

/** Each unit of an interval literal: the field that it counts in, and its size in months or microseconds. */
const UNITS = new Map<string, readonly [string, bigint]>([
  ['year', ['year', 12n]],
  ['month', ['month', 1n]],
  ['week', ['day', 7n * MICROS_PER_UNIT.day]],
  ...types.DAY_TIME_UNITS.map((unit) => [unit, [unit, MICROS_PER_UNIT[unit]]] as const),
  ['millisecond', ['second', 1000n]],
  ['microsecond', ['second', 1n]],
]);

function numberLiteral(cursor: Cursor, sign: string): Literal {
  const token = cursor.next();
  const [, size, suffix] = /^(.*?)(BD|[LSYFD]?)$/.exec(token.text.toUpperCase()) as string[];
  const digits = sign + size;
  const outOfRange = (): never =>
    cursor.fail(
      `The number ${digits}${suffix} does not fit its type`,
      token,
      'INVALID_NUMERIC_LITERAL_RANGE',
    );
  if (suffix === 'F' || suffix === 'D' || (suffix === '' && size.includes('E'))) {
    const value = suffix === 'F' ? Math.fround(Number(digits)) : Number(digits);
    return Number.isFinite(value)
      ? literal(value, suffix === 'F' ? types.FloatType : types.DoubleType)
      : outOfRange();
  }
  if (suffix !== 'BD' && /^\d+$/.test(size)) {
    const whole = BigInt(digits);
    const type = INTEGRAL_SUFFIXES[suffix as keyof typeof INTEGRAL_SUFFIXES].find((candidate) => {
      const [least, most] = integralRange(candidate);
      return whole >= least && whole <= most;
    });
    if (type) {
      return literal(type.kind === 'long' ? whole : Number(whole), type);
    }
  }
  const value = suffix === '' || suffix === 'BD' ? parseDecimal(digits) : undefined;
  if (value && value.precision > types.MAX_PRECISION) {
    cursor.fail(
      `The number ${digits} has more than 38 digits`,
      token,
      'DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION',
    );
  }
  return value ? literal(value, new types.DecimalType(value.precision, value.scale)) : outOfRange();
}

function unitOf(word: string): readonly [string, bigint] | undefined {
  return UNITS.get(word.toLowerCase().replace(/s$/, ''));
}

function multiUnitInterval(
  parts: readonly (readonly [amount: string, unit: string])[],
  fail: (why: string) => never,
): Literal {
  let total = 0n;
  const fields = parts.map(([text, word]) => {
    const [field, size] = unitOf(word) ?? fail(`"${word}" is not a unit`);
    const amount = parseDecimal(text.trim()) ?? fail(`"${text}" is not a number`);
    if (amount.scale > 0 && size !== MICROS_PER_UNIT.second) {
      fail('only seconds can have a fraction');
    }
    total += (amount.unscaled * size) / 10n ** BigInt(amount.scale);
    return field;
  });
  const months = types.YEAR_MONTH_UNITS.filter((unit) => fields.includes(unit));
  const times = types.DAY_TIME_UNITS.filter((unit) => fields.includes(unit));
  if (months.length > 0 && times.length > 0) {
    fail('it cannot mix years or months with smaller units');
  }
  if (BigInt.asIntN(months.length > 0 ? 32 : 64, total) !== total) {
    fail('it is too large');
  }
  return months.length > 0
    ? literal(
        new YearMonthInterval(Number(total)),
        new YearMonthIntervalType(months[0], months.at(-1)),
      )
    : literal(new DayTimeInterval(total), new DayTimeIntervalType(times[0], times.at(-1)));
}

function unitToUnitInterval(
  text: string,
  negative: boolean,
  units: string,
  fail: (why: string) => never,
): Literal {
  const [start, end] = units.split(' TO ').map((unit) => unit.toLowerCase());
  const written = `INTERVAL ${negative ? '-' : ''}'${text.trim()}' ${units}`;
  const order = types.DAY_TIME_UNITS as readonly string[];
  if (
    units !== 'YEAR TO MONTH' &&
    (!order.includes(start) || order.indexOf(end) <= order.indexOf(start))
  ) {
    fail(`there is no interval ${units}`);
  }
  const type =
    start === 'year'
      ? new YearMonthIntervalType()
      : new DayTimeIntervalType(start as DayTimeUnit, end as DayTimeUnit);
  const value =
    type.kind === 'year_month_interval' ? readYearMonth(written, type) : readDayTime(written, type);
  return literal(value ?? fail(`'${text}' does not have the form of ${units}`), type);
}

function atIntervalAmount(cursor: Cursor, ahead = 0): boolean {
  const signed = ['+', '-'].includes(cursor.peek(ahead).key) ? ahead + 1 : ahead;
  const { kind } = cursor.peek(signed);
  return (
    (kind === 'number' || kind === 'string') && unitOf(cursor.peek(signed + 1).key) !== undefined
  );
}

function intervalLiteral(cursor: Cursor): Literal {
  const start = cursor.next();
  const fail = (why: string): never =>
    cursor.fail(`This interval is not valid: ${why}`, start, 'INVALID_INTERVAL_FORMAT');
  const parts: [string, string][] = [];
  if (!atIntervalAmount(cursor)) {
    const words = cursor
      .next()
      .text.trim()
      .replace(/^interval\s+/i, '')
      .replace(/([+-])\s+/g, '$1')
      .split(/\s+/);
    while (words.length > 0) {
      parts.push([words.shift() ?? '', words.shift() ?? '']);
    }
  }
  while (atIntervalAmount(cursor)) {
    const negative = cursor.acceptOneOf('+', '-') === '-';
    const [{ text }, { key: unit }] = [cursor.next(), cursor.next()];
    if (parts.length === 0 && cursor.accept('TO')) {
      return unitToUnitInterval(text, negative, `${unit} TO ${cursor.next().key}`, fail);
    }
    parts.push([negative ? `-${text}`.replace('--', '') : text, unit]);
  }
  return multiUnitInterval(parts, fail);
}

function prefixedText(cursor: Cursor): Expression | undefined {
  const [prefix, { text }] = [cursor.peek(), cursor.peek(1)];
  const type = TYPED_TEXTS.get(prefix.key);
  if (prefix.key === 'TIME') {
    cursor.refuse('The type TIME');
  }
  if (!type && prefix.key !== 'X') {
    return undefined;
  }
  cursor.next();
  cursor.next();
  if (type) {
    return { kind: 'typedText', text, type };
  }
  if (!/^[\da-f]*$/i.test(text)) {
    cursor.fail(`'${text}' is not hexadecimal`, prefix, 'INVALID_TYPED_LITERAL');
  }
  return literal(
    new Uint8Array(Buffer.from(text.length % 2 === 1 ? `0${text}` : text, 'hex')),
    types.BinaryType,
  );
}

function parameter(cursor: Cursor): Expression {
  const marker = cursor.next();
  const { parameters } = cursor.bindings;
  const name = marker.key === ':' ? cursor.name('the name of a parameter') : undefined;
  const isList = Array.isArray(parameters);
  const value =
    name === undefined
      ? isList && (parameters as readonly Expression[])[cursor.positionalCount++]
      : !isList && (parameters as ReadonlyMap<string, Expression> | undefined)?.get(name);
  return (
    value ||
    cursor.fail(
      `The parameter ${name === undefined ? '?' : `:${name}`} has no value`,
      marker,
      'UNBOUND_SQL_PARAMETER',
    )
  );
}

/** Reads a literal or a parameter, if one comes next. */
export function parseLiteral(cursor: Cursor): Expression | undefined {
  const [token, following] = [cursor.peek(), cursor.peek(1)];
  if (token.kind === 'number' || (token.key === '-' && following.kind === 'number')) {
    return numberLiteral(cursor, cursor.acceptOneOf('-') ?? '');
  }
  if (token.kind === 'string') {
    let text = '';
    while (cursor.peek().kind === 'string') {
      text += cursor.next().text;
    }
    return literal(text, types.StringType);
  }
  if (token.key === ':' || token.key === '?') {
    return parameter(cursor);
  }
  if (token.key === 'INTERVAL' && (following.kind === 'string' || atIntervalAmount(cursor, 1))) {
    return intervalLiteral(cursor);
  }
  const keyword = cursor.acceptOneOf('NULL', 'TRUE', 'FALSE');
  if (keyword) {
    return keyword === 'NULL'
      ? literal(null, types.NullType)
      : literal(keyword === 'TRUE', types.BooleanType);
  }
  return following.kind === 'string' ? prefixedText(cursor) : undefined;
}
