/**
 * From the values of a Spark type to the text that a column stores unchanged, in Spark SQL. It gives
 * NULL for a value that it cannot vouch for, on which the client's own `cellWriterFor` then decides.
 */
import { quoteText } from '../../engines/spark/compile/text.js';
import { isDatetime, isIntegral } from '../../schema/type-traits.js';
import { DateType, ShortType } from '../../schema/types.js';
import type { DataType } from '../../schema/types.js';
import type { TimeZone } from '../../schema/values/time-zone.js';
import { FIRST_YEAR } from '../write/cell-writer.js';
import { sparkTypeOf } from '../column.js';
import type { Content, DecimalDigits } from '../column.js';
import { exactCastSql } from './exact-cast.js';
import { fitsScaleSql, numberText } from './exact-numbers.js';
import { utcClock } from './exact-times.js';
import { everyItemSql, inline, when } from './steps.js';
import type { Hold } from './steps.js';

export interface Printing {
  readonly zone: TimeZone;
  readonly binaryPrefix: string;
  readonly isKey: boolean;
  readonly hold: Hold;
}

/** Such as `2024-03-01 10:00:00.` */
const CLOCK_LENGTH = 20;
const LAST_ZEROS = quoteText(String.raw`(\.\d+?)0+(?=[eE]|\z)`);

function decimalText(
  sql: string,
  type: DataType,
  digits: DecimalDigits | undefined,
  hold: Hold,
): string {
  const text = numberText(sql, type, hold);
  if (!digits) {
    return text;
  }
  const wholeDigits = digits.precision - digits.scale;
  if (
    type.kind === 'decimal' &&
    type.scale <= digits.scale &&
    type.precision - type.scale <= wholeDigits
  ) {
    return text;
  }
  return when(
    [fitsScaleSql(text, digits.scale), `abs(try_cast(${text} AS DOUBLE)) < 1e${wholeDigits}`],
    `regexp_replace(${text}, ${LAST_ZEROS}, ${quoteText('$1')})`,
  );
}

function textWithin(
  sql: string,
  { limit, paddedLength, takesSeveral }: Extract<Content, { kind: 'text' }>,
  isKey: boolean,
): string {
  const { length, pattern, members } = limit ?? {};
  const isMember = (text: string): string =>
    `${text} IN (${['NULL', ...(members ?? []).map(quoteText)].join(', ')})`;
  return when(
    [
      limit === undefined && 'false',
      `is_valid_utf8(${sql}) AND NOT contains(${sql}, ${quoteText('\0')})`,
      length !== undefined && `length(${sql}) <= ${length}`,
      pattern !== undefined && `${sql} RLIKE ${quoteText(String.raw`^(?:${pattern})\z`)}`,
      members !== undefined &&
        (takesSeveral
          ? `forall(split(${sql}, ','), part -> part = '' OR ${isMember('part')})`
          : isMember(sql)),
      isKey &&
        paddedLength !== undefined &&
        `(NOT endswith(${sql}, ' ') OR length(${sql}) = ${paddedLength})`,
    ],
    sql,
  );
}

/** Each server has its own way to write the other years. */
function hasPlainYear(text: string): string {
  return `left(${text}, 4) >= '0001'`;
}

/** @param sql A value of the column's own Spark type. */
function printed(sql: string, content: Content, { binaryPrefix, isKey, hold }: Printing): string {
  switch (content.kind) {
    case 'boolean':
      return `string(int(${sql}))`;
    case 'float':
    case 'double':
      return when(
        [
          content.finite === true && `abs(${sql}) < double('Infinity')`,
          content.scale !== undefined &&
            fitsScaleSql(numberText(sql, sparkTypeOf(content) as DataType, hold), content.scale),
        ],
        `string(double(${sql}))`,
      );
    case 'text':
      return textWithin(sql, content, isKey);
    case 'binary':
      return when(
        [content.length !== undefined && `length(${sql}) = ${content.length}`],
        `concat(${quoteText(binaryPrefix)}, hex(${sql}))`,
      );
    case 'date':
    case 'instant':
    case 'local_time': {
      const text = hold(`string(${content.kind === 'instant' ? utcClock(sql) : sql})`);
      const digits = 'fractionDigits' in content ? content.fractionDigits : 0;
      return when([hasPlainYear(text), `length(${text}) <= ${CLOCK_LENGTH + digits}`], text);
    }
    default:
      return `string(${sql})`;
  }
}

function arrayText(sql: string, type: DataType, element: Content, printing: Printing): string {
  const print = (item: string): string =>
    fieldSql(item, type, element, { ...printing, hold: inline });
  const escaped = String.raw`regexp_replace(text, '["\\\\]', ${quoteText(String.raw`\\$0`)})`;
  const items = everyItemSql(sql, print, printing.hold);
  return `concat('{', array_join(transform(${items}, text -> concat('"', ${escaped}, '"')), ',', 'NULL'), '}')`;
}

/** @param type One that the column can hold. */
export function fieldSql(
  sql: string,
  type: DataType,
  content: Content,
  printing: Printing,
): string {
  const { zone, binaryPrefix, hold } = printing;
  const as = (stored: DataType): string => hold(exactCastSql(sql, type, stored, zone, hold));
  if (type.kind === 'void') {
    return 'string(NULL)';
  }
  if (content.kind === 'array' && type.kind === 'array') {
    return arrayText(sql, type.elementType, content.element, printing);
  }
  if (content.kind === 'decimal') {
    return decimalText(sql, type, content.digits, hold);
  }
  if (content.kind === 'year') {
    const value = as(isDatetime(type) ? DateType : ShortType);
    const year = isDatetime(type) ? when([`dayofyear(${value}) = 1`], `year(${value})`) : value;
    return when([`${year} >= ${FIRST_YEAR}`], `string(${year})`);
  }
  if (content.kind === 'binary' && content.bits !== undefined && isIntegral(type)) {
    return when(
      [`shiftright(bigint(${sql}), ${Math.min(content.bits, 63)}) = 0`],
      `concat(${quoteText(binaryPrefix)}, lpad(hex(${sql}), ${2 * Math.ceil(content.bits / 8)}, '0'))`,
    );
  }
  return printed(as(sparkTypeOf(content) as DataType), content, printing);
}
