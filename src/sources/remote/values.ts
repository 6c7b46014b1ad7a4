/**
 * Standard text as a value, in SQL. A text is plain only if the client would take it and find the
 * same value. Where in doubt it is not, and the client decides.
 */
import { literalSql } from '../../engines/spark/compile/literals.js';
import { quoteText } from '../../engines/spark/compile/text.js';
import { typeSql } from '../../engines/spark/compile/types.js';
import { isIntegral } from '../../schema/type-traits.js';
import type { DataType, DecimalType } from '../../schema/types.js';
import { DATE } from '../spelling/plain-times.js';
import { extracted, matches } from './sql.js';

/** What JavaScript trims. */
export const WHITE_SPACE =
  ' \t\n\v\f\r\u00a0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u2028\u2029\u202f\u205f\u3000\ufeff';

const DIGITS = String.raw`[+-]?(?:\d{1,400}(?:\.\d{0,400})?|\.\d{1,400})`;
const NUMBER = String.raw`${DIGITS}(?:[eE][+-]?\d{1,4})?`;
const TIME = String.raw`[ T](?:[01]\d|2[0-3]):[0-5]\d(?::[0-5]\d(?:\.\d{1,6}0{0,6})?)?`;
const OFFSET = String.raw`(?:Z|[+-](?:0\d|1[0-7])(?::?[0-5]\d)?)`;

export const TIMESTAMP = `${DATE}(?:${TIME}(?: ?${OFFSET})?)?`;

export function trimmed(sql: string, side: 'BOTH' | 'LEADING' | 'TRAILING' = 'BOTH'): string {
  // Spark is slow to look for many characters, and most texts have none of them at either end.
  const isBare = `ascii(${sql}) BETWEEN 33 AND 126 AND ascii(right(${sql}, 1)) BETWEEN 33 AND 126`;
  return `IF(${isBare}, ${sql}, trim(${side} ${quoteText(WHITE_SPACE)} FROM ${sql}))`;
}

/** Spark takes a zone only after the seconds. @param zone In place of the session's. */
function timestampText(text: string, zone: string | undefined): string {
  const full = `CASE WHEN length(${text}) = 10 THEN concat(${text}, ' 00:00:00')
    WHEN substring(${text}, 17, 1) = ':' THEN ${text}
    ELSE concat(left(${text}, 16), ':00', substring(${text}, 17)) END`;
  return zone === undefined
    ? full
    : `concat(${full}, IF(${matches(text, '.{16}.*[Z+-].*')}, '', ${quoteText(` ${zone}`)}))`;
}

/** @param text NULL or plain. @param zone That of a timestamp without one, if not the session's. */
export function valueSql(text: string, type: DataType, zone?: string, cast = 'CAST'): string {
  switch (type.kind) {
    case 'string':
      return text;
    case 'binary':
      return `unbase64(${text})`;
    case 'void':
    case 'year_month_interval':
    case 'day_time_interval':
      return literalSql(null, type);
    case 'timestamp':
      return `${cast}(${timestampText(text, zone)} AS TIMESTAMP)`;
    default:
      return `${cast}(${text} AS ${typeSql(type)})`;
  }
}

/** The cast would round a fraction, but it finds a number that is too large. */
function keepsDigits(text: string, { scale }: DecimalType): string {
  const fraction = `length(${extracted(text, String.raw`\.(\d*[1-9])`)})`;
  const exponent = `try_cast(${extracted(text, '[eE](.*)')} AS INT)`;
  const usual = String.raw`(?=${DIGITS}\z)[+-]?\d*(?:\.\d{0,${scale}}0*)?`;
  return `(${matches(text, usual)} OR (${matches(text, NUMBER)} AND ${fraction} - ${exponent} <= ${scale}))`;
}

/** @param text Not NULL, and trimmed unless it is a string. */
function isPlainSql(text: string, type: DataType, zone?: string): string {
  const value = valueSql(text, type, zone, 'TRY_CAST');
  const isCast = (condition: string): string => `(${condition} AND ${value} IS NOT NULL)`;
  if (isIntegral(type)) {
    return isCast(matches(text, String.raw`[+-]?\d+`));
  }
  switch (type.kind) {
    case 'string':
      return 'TRUE';
    case 'float':
    case 'double': {
      const zero = String.raw`[+-]?0+(?:\.0*)?[eE][+-]?\d{1,4}`;
      const sure = String.raw`-?\d{1,30}(?:\.\d{1,30})?|${zero}|(?i:nan|[+-]?inf(?:inity)?)`;
      const isInRange = `abs(${value}) > 0 AND abs(${value}) < double('inf')`;
      const isZero = `NOT ${text} RLIKE '[1-9]'`;
      return `(${matches(text, sure)} OR (${matches(text, NUMBER)} AND (${isZero} OR ${isInRange})))`;
    }
    case 'decimal':
      return isCast(keepsDigits(text, type));
    case 'boolean':
      return matches(text, '(?i:true|false)');
    case 'binary':
      return `(length(${text}) % 4 = 0 AND ${matches(text, String.raw`(?:[A-Za-z\d+/]{2,}+={0,2})?`)})`;
    case 'date':
      return matches(text, DATE);
    case 'timestamp':
      return isCast(matches(text, TIMESTAMP));
    case 'timestamp_ntz':
      return isCast(matches(text, `${DATE}(?:${TIME})?`));
    default:
      return 'FALSE';
  }
}

/** Like `isPlainSql`, for a text that may be NULL. */
export function fitsSql(text: string, type: DataType, nullable: boolean, zone?: string): string {
  const isPlain = isPlainSql(text, type, zone);
  return nullable ? `(${text} IS NULL OR ${isPlain})` : `(${text} IS NOT NULL AND ${isPlain})`;
}
