/** The values in the names of `key=value` folders, and their types. */
import { isUtf8 } from 'node:buffer';
import { DataError } from '../../schema/errors.js';
import { Misfit } from '../../schema/misfit.js';
import { formOf, FORMS, TextShape } from '../../schema/text-forms.js';
import { DateType, NullType, StringType, StructField, TimestampType } from '../../schema/types.js';
import type { DataType } from '../../schema/types.js';
import { strictReader } from '../../schema/values/strict-text.js';
import type { TimeZone } from '../../schema/values/time-zone.js';
import type { Value } from '../../schema/values/value.js';

export const NULL_NAME = '__HIVE_DEFAULT_PARTITION__';
/** Spark takes no other spelling for a date or a time. */
const DATETIME = /^\d{4}-\d\d-\d\d(?: \d\d:\d\d:\d\d(?:\.\d)?)?$/;

/** Spark escapes only ASCII. Arrow and DuckDB also escape the bytes of UTF-8. */
export function unescapeName(name: string): string {
  return name.replace(/(?:%[\da-f]{2})+/gi, (escaped) => {
    const bytes = Buffer.from(escaped.replaceAll('%', ''), 'hex');
    return bytes.toString(isUtf8(bytes) ? 'utf8' : 'latin1');
  });
}

function typeOf(texts: readonly string[]): DataType {
  if (texts.length === 0) {
    return NullType;
  }
  const unescaped = texts.map(unescapeName);
  if (unescaped.every((text) => DATETIME.test(text) && formOf(text) !== FORMS.text)) {
    return unescaped.some((text) => text.includes(' ')) ? TimestampType : DateType;
  }
  const forms = texts.reduce(
    (all, text) => all | (/^\S+$/.test(text) ? formOf(text) : FORMS.text),
    0,
  );
  const isOther = forms & (FORMS.text | FORMS.boolean | FORMS.date | FORMS.timestamp);
  if (isOther || (forms & FORMS.fraction && forms & (FORMS.long | FORMS.hugeWhole))) {
    return StringType;
  }
  const shape = new TextShape();
  texts.forEach((text) => shape.add(text));
  return shape.type();
}

export function inferredField(name: string, texts: ReadonlySet<string>): StructField {
  return new StructField(name, typeOf([...texts].filter((text) => text !== NULL_NAME)));
}

export function partitionValue(
  escaped: string,
  { name, dataType, nullable }: StructField,
  zone: TimeZone,
  folder: string,
): Value {
  const text = unescapeName(escaped);
  const read =
    dataType.kind === 'binary'
      ? (given: string): Value => new TextEncoder().encode(given)
      : strictReader(dataType, zone);
  const value = escaped === NULL_NAME ? null : read(text);
  if (value === undefined || (value === null && !nullable)) {
    const misfit = value === null ? Misfit.missing() : Misfit.of(text, dataType);
    throw new DataError('INVALID_PARTITION_VALUE', `${folder}: ${misfit.in(name).reason}`, {
      hint: 'Rename the folder, or declare a type that holds its value.',
    });
  }
  return value;
}
