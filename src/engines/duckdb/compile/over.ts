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
import type { DayTimeInterval } from '../../../schema/values/interval.js';
import type { TimeZone } from '../../../schema/values/time-zone.js';
import { constantSql } from './literals.js';
import { direction, sortKey } from './ordering.js';
import type { SqlBuilder } from './sql-builder.js';

type Offset = TypedOf<'constant'>;

interface Bound {
  /** -1 before the current row, 0 at it, and 1 after it. */
  readonly side: number;
  readonly size: string;
}

/** DuckDB takes no negative offset, so such a bound goes to the other side. */
function boundOf(bound: FrameBound<Typed>, key: DataType | undefined): Bound {
  if (bound.kind === 'current') {
    return { side: 0, size: '0' };
  }
  const written = bound.kind === 'preceding' ? -1 : 1;
  if (bound.offset === 'unbounded') {
    return { side: written, size: 'UNBOUNDED' };
  }
  const { value, type } = bound.offset as Offset;
  const sign = compareValues(value, negated(value));
  const size = constantSql(sign < 0 ? negated(value) : value, key ? type : LongType);
  const toInterval = type.kind === 'year_month_interval' ? 'to_months' : 'to_microseconds';
  const isDuration = key !== undefined && isDatetime(key) && isInterval(type);
  return { side: written * sign, size: isDuration ? `${toInterval}(${size})` : size };
}

function boundSql({ side, size }: Bound): string {
  return side === 0 ? 'CURRENT ROW' : `${size} ${side < 0 ? 'PRECEDING' : 'FOLLOWING'}`;
}

/** DuckDB takes a frame that starts after it ends only if both bounds are on one side. */
function boundsSql(start: Bound, end: Bound): string {
  const zeroLike = ({ side, size }: Bound): Bound => ({ side, size: `(${size} - ${size})` });
  const bounds =
    start.side <= end.side
      ? [start, end]
      : end.side === 0
        ? [start, zeroLike(start)]
        : [zeroLike(end), end];
  return bounds.map(boundSql).join(' AND ');
}

/** Days are counted on the wall clock. Less than a day is elapsed time. */
function dependsOnZone({ value }: Offset, zone: TimeZone): boolean {
  return (
    zone.fixedOffset === undefined && (value as DayTimeInterval).micros / MICROS_PER_DAY !== 0n
  );
}

/** The sort key in a form to which DuckDB adds the offsets as Spark does. */
function rangeKey(
  builder: SqlBuilder,
  sql: string,
  type: DataType,
  offsets: readonly Offset[],
): string {
  if (type.kind === 'decimal') {
    return `CAST(${sql} AS DECIMAL(${Math.min(type.precision + 1, MAX_PRECISION)},${type.scale}))`;
  }
  if (type.kind === 'timestamp' && offsets.some((offset) => dependsOnZone(offset, builder.zone))) {
    throw new UnsupportedError(
      'A RANGE frame of a day or more over TIMESTAMP, in a time zone whose clocks have changed,',
      'Order by CAST(... AS TIMESTAMP_NTZ) for calendar days, or by unix_seconds(...) for elapsed time.',
    );
  }
  return sql;
}

export function overSql(
  builder: SqlBuilder,
  compile: (key: Typed) => string,
  { partitionBy, orderBy, frame }: Over,
): string {
  const bounds = [frame.start, frame.end];
  const offsets = bounds.flatMap((bound) =>
    bound.kind === 'current' || bound.offset === 'unbounded' ? [] : [bound.offset as Offset],
  );
  const ranged = frame.unit === 'range' && offsets.length > 0 ? orderBy[0] : undefined;
  const keySql = (key: Typed): string => sortKey(builder, compile(key), key.type);
  const order = orderBy
    .map(
      (item) =>
        `${ranged ? rangeKey(builder, keySql(item.key), item.key.type, offsets) : keySql(item.key)} ${direction(item)}`,
    )
    .join(', ');
  const partitions = partitionBy.map(keySql).join(', ');
  const [start, end] = bounds.map((bound) => boundOf(bound, ranged?.key.type));
  return [
    partitions && `PARTITION BY ${partitions} `,
    order && `ORDER BY ${order} `,
    `${frame.unit} BETWEEN ${boundsSql(start, end)}`,
  ].join('');
}
