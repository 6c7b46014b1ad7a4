/** Spark's casts. DuckDB does those on which the two agree, and `castValue` does the rest. */
import { castValue } from '../../../plan/casts/cast-value.js';
import {
  INTEGRAL_BITS,
  integralRange,
  isDatetime,
  isFloating,
  isIntegral,
  isNested,
  isNumeric,
  sameType,
} from '../../../schema/type-traits.js';
import type { DataType, DecimalType } from '../../../schema/types.js';
import type { Value } from '../../../schema/values/value.js';
import { sqlType } from '../types.js';
import type { SqlBuilder } from './sql-builder.js';

const DATE = String.raw`[1-9]\d{3}-\d\d-\d\d`;
const DATE_TIME = String.raw`${DATE}([ T]([01]\d|2[0-3]):[0-5]\d:[0-5]\d(\.\d{1,6})?)?`;
/** A double holds this many decimal digits exactly. */
export const DOUBLE_DIGITS = 15;

/** Reads text in the plain form of its type, and gives NULL for any other text. */
export function plainTextAs(builder: SqlBuilder, sql: string, type: DataType): string {
  const when = (pattern: string, value = `TRY_CAST(${sql} AS ${sqlType(type)})`): string =>
    `WHEN regexp_full_match(${sql}, '${pattern}') THEN ${value}`;
  switch (type.kind) {
    case 'byte':
    case 'short':
    case 'integer':
    case 'long':
      return `CASE ${when(String.raw`-?\d+`)} END`;
    case 'float':
      return `CASE ${when(String.raw`-?\d{1,30}(\.\d{1,30})?`)} END`;
    case 'double':
      return `CASE ${when(String.raw`-?\d{1,99}(\.\d{1,99})?([eE][+-]?\d\d?)?`)} END`;
    case 'decimal':
      return `CASE ${when(String.raw`-?\d+${type.scale > 0 ? String.raw`(\.\d{1,${type.scale}})?` : ''}`)} END`;
    case 'boolean':
      return `CASE ${sql} WHEN 'true' THEN true WHEN 'false' THEN false END`;
    case 'date':
      return `CASE ${when(DATE)} END`;
    case 'timestamp_ntz':
      return `CASE ${when(DATE_TIME)} END`;
    case 'timestamp': {
      const inUtc = when(`${DATE_TIME.slice(0, -1)}Z`, `TRY_CAST(rtrim(${sql}, 'Z') AS TIMESTAMP)`);
      return `CASE ${when(DATE_TIME, builder.toInstant(`TRY_CAST(${sql} AS TIMESTAMP)`))} ${inUtc} END`;
    }
    default:
      return 'NULL';
  }
}

function holdsAll({ precision, scale }: DecimalType, from: DataType): boolean {
  if (from.kind === 'decimal') {
    return scale >= from.scale && precision - scale >= from.precision - from.scale;
  }
  return isIntegral(from) && precision - scale >= String(integralRange(from)[1]).length;
}

/** The SQL of a cast that is right for every value. */
function exactCast(
  builder: SqlBuilder,
  sql: string,
  from: DataType,
  to: DataType,
): string | undefined {
  const native = `CAST(${sql} AS ${sqlType(to)})`;
  if (to.kind === 'string') {
    const hasWholeDigit = from.kind === 'decimal' && from.precision > from.scale;
    return isIntegral(from) || from.kind === 'boolean' || hasWholeDigit ? native : undefined;
  }
  if (from.kind === 'string') {
    return to.kind === 'binary' ? `encode(${sql})` : undefined;
  }
  if (isNumeric(from) && to.kind === 'boolean') {
    return `(${sql} <> 0)`;
  }
  if (isDatetime(from) && isDatetime(to)) {
    const local = `CAST(${from.kind === 'timestamp' ? builder.toLocal(sql) : sql} AS ${sqlType(to)})`;
    return to.kind === 'timestamp' ? builder.toInstant(local) : local;
  }
  if (from.kind === 'decimal' && isFloating(to)) {
    return to.kind === 'double' && from.precision <= DOUBLE_DIGITS
      ? native
      : `CAST(CAST(${sql} AS VARCHAR) AS ${sqlType(to)})`;
  }
  if (to.kind === 'decimal' && holdsAll(to, from)) {
    return native;
  }
  const bits = (type: DataType): number =>
    isIntegral(type) ? INTEGRAL_BITS[type.kind] : type.kind === 'boolean' ? 1 : NaN;
  const widens =
    bits(from) < bits(to) ||
    (bits(from) > 0 && isFloating(to)) ||
    (from.kind === 'float' && to.kind === 'double');
  return widens ? native : undefined;
}

function usualText(builder: SqlBuilder, sql: string, from: DataType): string | undefined {
  const text = (value: string): string => `CAST(${value} AS VARCHAR)`;
  if (isFloating(from)) {
    // For a float halfway between two texts of 8 digits, DuckDB prints 9. It is a multiple of 2^-11.
    const isShortest =
      from.kind === 'float'
        ? ` AND (${sql} * 2048 <> trunc(${sql} * 2048) OR strlen(${text(`abs(${sql})`)}) < 10)`
        : '';
    return `CASE WHEN abs(${sql}) >= 0.001 AND abs(${sql}) < 1e7${isShortest} OR ${sql} = 0 THEN ${text(sql)} END`;
  }
  if (isDatetime(from)) {
    const local = from.kind === 'timestamp' ? builder.toLocal(sql) : sql;
    return `CASE WHEN ${sql} BETWEEN DATE '0001-01-03' AND DATE '9999-12-29' THEN ${text(local)} END`;
  }
  return from.kind === 'binary' ? `TRY(decode(${sql}))` : undefined;
}

/** The SQL of a cast that is right where it is not NULL. */
function usualCast(
  builder: SqlBuilder,
  sql: string,
  from: DataType,
  to: DataType,
): string | undefined {
  const attempt = (value: string): string => `TRY_CAST(${value} AS ${sqlType(to)})`;
  if (from.kind === 'string') {
    return plainTextAs(builder, sql, to);
  }
  if (to.kind === 'string') {
    return usualText(builder, sql, from);
  }
  if (!isNumeric(from) || !isNumeric(to)) {
    return undefined;
  }
  if (isFloating(from) && to.kind === 'decimal') {
    // Spark rounds the double's shortest digits, not its binary value.
    return `CASE WHEN abs(${sql}) BETWEEN 0.001 AND 1e15 THEN ${attempt(`CAST(CAST(${sql} AS DOUBLE) AS VARCHAR)`)} END`;
  }
  return attempt(isIntegral(to) && !isIntegral(from) ? `trunc(${sql})` : sql);
}

export function compileCast(
  builder: SqlBuilder,
  sql: string,
  from: DataType,
  to: DataType,
  orNull = false,
): string {
  if (sameType(from, to)) {
    return sql;
  }
  if (from.kind === 'void') {
    // The value is always NULL, but computing it may fail on purpose, as raise_error does.
    return `CASE WHEN ${sql} THEN CAST(NULL AS ${sqlType(to)}) END`;
  }
  if (isNested(to) && (to.kind !== 'map' || !orNull)) {
    return builder.mapLeaves(sql, from, to, (part, source, target) =>
      compileCast(builder, part, source, target, orNull),
    );
  }
  const request = { from, to, zone: builder.zone, orNull };
  const reference = (value: Value): Value => castValue(value, request);
  return builder.share([sql], ([value]) => {
    const operands = [{ sql: value, type: from }];
    const exact = exactCast(builder, value, from, to);
    const usual = exact ? undefined : usualCast(builder, value, from, to);
    return (
      exact ??
      (usual
        ? builder.withFallback(usual, reference, operands, to)
        : builder.javascript(reference, operands, to))
    );
  });
}
