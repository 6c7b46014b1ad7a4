/** How the fields of one file become the columns of the schema. */
import { isIntegral, isNumeric } from '../../schema/type-traits.js';
import type { DataType, StructField } from '../../schema/types.js';
import { parseTimestamp } from '../../schema/values/datetime.js';
import { strictReader } from '../../schema/values/strict-text.js';
import type { TimeZone } from '../../schema/values/time-zone.js';
import { BOOLEAN_WORDS } from '../spelling/booleans.js';
import { asIsoDate } from '../spelling/dates.js';
import { asNumber } from '../spelling/numbers.js';
import { floatingWords, givenRespell, givenStyle, zoneOf } from '../spelling/options.js';
import type { Respell, Style } from '../spelling/spelling.js';
import type { CsvOptions } from './options.js';

export interface Column {
  readonly field: StructField;
  /** Its place in a record, or -1 for the text of a bad row. */
  readonly position: number;
  /** Set once an option or a look at the whole file has said how its values are spelled. */
  readonly respell?: Respell | undefined;
  /** Set with `respell`. */
  readonly style?: Style | undefined;
}

/** Gives the standard text of a value, NULL for a blank, or `undefined` if the type cannot hold it. */
export type FieldReader = (text: string) => string | null | undefined;

export function withGivenSpelling(column: Column, options: CsvOptions, zone: TimeZone): Column {
  return {
    ...column,
    respell: givenRespell(options, column.field.dataType, zoneOf(options, zone)),
    style: givenStyle(options, column.field.dataType),
  };
}

/** Whether a text that looks standard may yet mean something else. */
export function changesStandardText({ field, respell }: Column, options: CsvOptions): boolean {
  const { dataType } = field;
  return (
    respell !== undefined ||
    floatingWords(options, dataType).size > 0 ||
    (dataType.kind === 'timestamp' && options.timeZone !== undefined) ||
    (dataType.kind === 'string' && options.emptyValue !== '')
  );
}

export function fieldReader(
  { field, respell }: Column,
  options: CsvOptions,
  sessionZone: TimeZone,
): FieldReader {
  const { dataType } = field;
  if (dataType.kind === 'string') {
    return (text) => text || options.emptyValue;
  }
  const zone = zoneOf(options, sessionZone);
  const [read, words] = [strictReader(dataType, zone), floatingWords(options, dataType)];
  const needsOffset = dataType.kind === 'timestamp' && options.timeZone !== undefined;
  return (text) => {
    const trimmed = text.trim();
    const standard = words.get(trimmed) ?? (respell && trimmed !== '' ? respell(trimmed) : text);
    const value = standard === undefined ? undefined : read(standard);
    if (value === undefined || value === null) {
      return value;
    }
    return needsOffset ? parseTimestamp((standard as string).trim(), zone)?.toJSON() : standard;
  };
}

/** Whether a value that is not standard text might be a value of the type all the same. */
export function mayBeSpelled(given: string, type: DataType): boolean {
  const text = given.trim();
  if (isNumeric(type)) {
    const isUnclear = (isIntegral(type) ? /^-?\d+\.\d{3}$|\.00?$/ : /^-?\d+\.\d{3}$/).test(text);
    return isUnclear || (asNumber(text) ?? text) !== text;
  }
  return type.kind === 'boolean'
    ? BOOLEAN_WORDS.respell(text) !== undefined
    : type.kind !== 'binary' && (asIsoDate(text) ?? text) !== text;
}
