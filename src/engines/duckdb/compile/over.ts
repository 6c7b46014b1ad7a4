/** The OVER clause of a window function. */
import { negated } from '../../../plan/analyzer/frames.js';
import type { FrameBound } from '../../../plan/expression.js';
import type { Over, Typed, TypedOf } from '../../../plan/typed.js';
import { UnsupportedError } from '../../../schema/errors.js';
import { isDatetime, isInterval } from '../../../schema/type-traits.js';
import { LongType, MAX_PRECISION } from '../../../schema/types.js';
import type { DataType } from '../../../schema/types.js';
import { MICROS_PER_DAY } from '../../../schema/values/calendar.js';
import { compareValues } from '../../../schema/values/comparison.js';
import { DayTimeInterval } from '../../../schema/values/interval.js';
import type { TimeZone } from '../../../schema/values/time-zone.js';
import type { ExpressionCompiler } from './expressions.js';
import { constantSql } from './literals.js';
import { direction } from './ordering.js';

type Offset = TypedOf<'constant'>;

/** DuckDB takes no negative offset, so such a bound goes to the other side. */
function boundSql(bound: FrameBound<Typed>, key: DataType | undefined): string {
  if (bound.kind === 'current') {
    return 'CURRENT ROW';
  }
  if (bound.offset === 'unbounded') {
    return `UNBOUNDED ${bound.kind}`;
  }
  const { value, type } = bound.offset as Offset;
  const isNegative = compareValues(value, negated(value)) < 0;
  const side = isNegative === (bound.kind === 'preceding') ? 'FOLLOWING' : 'PRECEDING';
  const size = constantSql(isNegative ? negated(value) : value, key ? type : LongType);
  if (!key || !isDatetime(key) || !isInterval(type)) {
    return `${size} ${side}`;
  }
  return `${type.kind === 'year_month_interval' ? 'to_months' : 'to_microseconds'}(${size}) ${side}`;
}

/** Days and months are counted on the wall clock. Less than a day is elapsed time. */
function dependsOnZone({ value }: Offset, zone: TimeZone): boolean {
  return value instanceof DayTimeInterval
    ? zone.fixedOffset === undefined && value.micros / MICROS_PER_DAY !== 0n
    : zone.fixedOffset !== 0;
}

/** The sort key in a form to which DuckDB adds the offsets as Spark does. */
function rangeKey(compiler: ExpressionCompiler, key: Typed, offsets: readonly Offset[]): string {
  const { builder } = compiler;
  const sql = compiler.compile(key);
  if (key.type.kind === 'decimal') {
    return `CAST(${sql} AS DECIMAL(${Math.min(key.type.precision + 1, MAX_PRECISION)},${key.type.scale}))`;
  }
  if (
    key.type.kind !== 'timestamp' ||
    !offsets.some((offset) => dependsOnZone(offset, builder.zone))
  ) {
    return sql;
  }
  if (builder.zone.fixedOffset === undefined) {
    throw new UnsupportedError(
      'A RANGE frame of a day or more over TIMESTAMP, in a time zone whose clocks have changed,',
      'Order by CAST(... AS TIMESTAMP_NTZ) for calendar days, or by unix_seconds(...) for elapsed time.',
    );
  }
  return builder.toLocal(sql);
}

export function overSql(
  compiler: ExpressionCompiler,
  { partitionBy, orderBy, frame }: Over,
): string {
  const bounds = [frame.start, frame.end];
  const offsets = bounds.flatMap((bound) =>
    bound.kind === 'current' || bound.offset === 'unbounded' ? [] : [bound.offset as Offset],
  );
  const ranged = frame.unit === 'range' && offsets.length > 0 ? orderBy[0] : undefined;
  const order = ranged
    ? `${rangeKey(compiler, ranged.key, offsets)} ${direction(ranged)}`
    : compiler.orderings(orderBy);
  const partitions = partitionBy.map((key) => compiler.compile(key)).join(', ');
  const [start, end] = bounds.map((bound) => boundSql(bound, ranged?.key.type));
  return [
    partitions && `PARTITION BY ${partitions} `,
    order && `ORDER BY ${order} `,
    `${frame.unit} BETWEEN ${start} AND ${end}`,
  ].join('');
}
