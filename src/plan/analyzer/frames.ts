/** The ROWS and RANGE frames of windows. */
import { AnalysisError, UnsupportedError } from '../../schema/errors.js';
import { isInterval, isNumeric, isTimestamp, sameType } from '../../schema/type-traits.js';
import type { DataType } from '../../schema/types.js';
import { compareValues } from '../../schema/values/comparison.js';
import { Decimal } from '../../schema/values/decimal.js';
import { DayTimeInterval, YearMonthInterval } from '../../schema/values/interval.js';
import { UTC } from '../../schema/values/time-zone.js';
import type { Value } from '../../schema/values/value.js';
import { castValue } from '../casts/cast-value.js';
import { canCast } from '../casts/rules.js';
import type { Expression, Frame, FrameBound } from '../expression.js';
import { constantValue, isFoldable } from '../functions/parameters.js';
import { constant, labelled } from '../typed.js';
import type { Ordering, Typed, TypedOf } from '../typed.js';
import type { Resolver } from './resolver.js';

type Offset = TypedOf<'constant'>;

const FROM_START = { kind: 'preceding', offset: 'unbounded' } as const;
const TO_END = { kind: 'following', offset: 'unbounded' } as const;

export function impliedFrame(orderBy: readonly Ordering[]): Frame<Typed> {
  return orderBy.length > 0
    ? { unit: 'range', start: FROM_START, end: { kind: 'current' } }
    : { unit: 'rows', start: FROM_START, end: TO_END };
}

function badFrame(why: string): AnalysisError {
  return new AnalysisError('DATATYPE_MISMATCH', `The window frame is not valid: ${why}`);
}

function suitsKey(offset: DataType, key: DataType): boolean {
  if (key.kind === 'date') {
    const isDays = offset.kind === 'day_time_interval' && offset.end === 'day';
    return isDays || offset.kind === 'year_month_interval' || offset.kind === 'integer';
  }
  return isTimestamp(key)
    ? isInterval(offset)
    : (isNumeric(key) || isInterval(key)) && canCast(offset, key);
}

/** The offsets that Spark has cast to the key's type. It spells those in another way. */
const castOffsets = new WeakSet<Typed>();

function rangeOffset(offset: Offset, orderBy: readonly Ordering[]): Offset {
  if (orderBy.length !== 1) {
    throw badFrame('RANGE with an offset needs exactly one ORDER BY key');
  }
  const { type } = orderBy[0].key;
  if (!suitsKey(offset.type, type)) {
    throw badFrame(
      `an offset of ${offset.type.simpleString()} does not suit a key of ${type.simpleString()}`,
    );
  }
  if (isTimestamp(type) && offset.type.kind === 'year_month_interval') {
    // At the end of a month a later row's frame can start earlier, and Spark then misses rows.
    throw new UnsupportedError(
      'A RANGE frame of months over timestamps',
      'Order by CAST(... AS DATE), or give the offset in days.',
    );
  }
  if (type.kind === 'date' || isTimestamp(type) || sameType(offset.type, type)) {
    return offset;
  }
  const value = castValue(offset.value, { from: offset.type, to: type, zone: UTC, orNull: false });
  const converted = { ...offset, type, value };
  castOffsets.add(converted);
  return converted;
}

function rowsOffset(offset: Offset): Offset {
  if (offset.type.kind !== 'integer') {
    throw badFrame(`"${offset.label}" is not a number of rows, which must be an INT`);
  }
  return offset;
}

/** The bound as a distance forwards, or `undefined` if it has no offset. */
function distanceOf(bound: FrameBound<Typed>): Value | undefined {
  if (bound.kind === 'current' || bound.offset === 'unbounded') {
    return undefined;
  }
  const { value } = bound.offset as Offset;
  return bound.kind === 'preceding' ? negated(value) : value;
}

export function negated(value: Value): Value {
  if (value instanceof Decimal) {
    return new Decimal(-value.unscaled, value.scale);
  }
  if (value instanceof YearMonthInterval) {
    return new YearMonthInterval(-value.months);
  }
  return value instanceof DayTimeInterval
    ? new DayTimeInterval(-value.micros)
    : -(value as number | bigint);
}

function isUnbounded(bound: FrameBound<Typed>, kind: 'preceding' | 'following'): boolean {
  return bound.kind === kind && bound.offset === 'unbounded';
}

export function coversPartition({ start, end }: Frame<Typed>): boolean {
  return isUnbounded(start, 'preceding') && isUnbounded(end, 'following');
}

function checkOrder({ start, end }: Frame<Typed>): void {
  const types = [start, end].flatMap((bound) =>
    bound.kind === 'current' || bound.offset === 'unbounded' ? [] : [bound.offset.type],
  );
  if (types.length === 2 && !sameType(types[0], types[1])) {
    throw badFrame(`its offsets are of ${types[0].simpleString()} and ${types[1].simpleString()}`);
  }
  if (
    isUnbounded(start, 'following') ||
    isUnbounded(end, 'preceding') ||
    (types.length === 2 && compareValues(distanceOf(start), distanceOf(end)) > 0)
  ) {
    throw badFrame('it starts after it ends');
  }
}

export function resolveFrame(
  resolver: Resolver,
  { unit, start, end }: Frame<Expression>,
  orderBy: readonly Ordering[],
): Frame<Typed> {
  const bound = (given: FrameBound<Expression>): FrameBound<Typed> => {
    if (given.kind === 'current' || given.offset === 'unbounded') {
      return given as FrameBound<Typed>;
    }
    const written = resolver.resolve(given.offset);
    if (!isFoldable(written)) {
      throw new AnalysisError(
        'INVALID_SQL_SYNTAX',
        `The offset of a window frame must be a constant, but "${written.label}" depends on the row`,
      );
    }
    const value = constantValue('a window frame', written);
    if (value === null) {
      throw badFrame('an offset is NULL');
    }
    const offset = labelled(constant(value, written.type), written.label);
    return {
      kind: given.kind,
      offset: unit === 'rows' ? rowsOffset(offset) : rangeOffset(offset, orderBy),
    };
  };
  const frame = { unit, start: bound(start), end: bound(end) };
  checkOrder(frame);
  if (unit === 'range' && orderBy.length === 0 && !coversPartition(frame)) {
    throw badFrame('RANGE needs ORDER BY');
  }
  return frame;
}

function boundLabel(bound: FrameBound<Typed>): string {
  if (bound.kind === 'current') {
    return 'CURRENT ROW';
  }
  const { kind, offset } = bound;
  if (offset === 'unbounded') {
    return `UNBOUNDED ${kind.toUpperCase()}`;
  }
  return kind === 'preceding' && castOffsets.has(offset)
    ? `(- ${offset.label}) FOLLOWING`
    : `${offset.label} ${kind.toUpperCase()}`;
}

export function frameLabel({ unit, start, end }: Frame<Typed>): string {
  return `${unit.toUpperCase()} BETWEEN ${boundLabel(start)} AND ${boundLabel(end)}`;
}
