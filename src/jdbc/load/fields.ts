/** How the values of each input column become fields of the load text. */
import type { FieldForm, LoadField } from '../../engines/load-layout.js';
import { Misfit, quoteValue } from '../../schema/misfit.js';
import type { DataType } from '../../schema/types.js';
import { ExactValue } from '../../schema/values/exact-value.js';
import type { TimeZone } from '../../schema/values/time-zone.js';
import type { Value } from '../../schema/values/value.js';
import type { Cell, Column, Content } from '../column.js';
import { cellWriterFor } from '../write/cell-writer.js';
import type { CellWriter } from '../write/cell-writer.js';
import type { Writer } from '../write/writer.js';

const ESCAPES: Record<string, string> = {
  '\\': '\\\\',
  '\n': '\\n',
  '\r': '\\r',
  '\t': '\\t',
  '\0': '\\0',
};
/** More digits than these are left to JavaScript. */
const USUAL_DIGITS = 38;

export interface Field extends LoadField {
  readonly column: Column;
  /** The field of a value that fits and is not NULL, before it is escaped. */
  textOf(value: Value): string;
  /** Why the column would not keep the value, if it would not. */
  misfitOf(value: Value): Misfit | undefined;
}

export function escapeField(text: string): string {
  return text.replace(/[\\\n\r\t\0]/g, (character) => ESCAPES[character]);
}

function formOf(content: Content, binaryPrefix: string): FieldForm | undefined {
  switch (content.kind) {
    case 'boolean':
    case 'date':
      return { kind: content.kind };
    case 'integer':
    case 'instant':
    case 'local_time':
      return content;
    case 'float':
    case 'double':
      return content.scale === undefined ? { kind: content.kind } : undefined;
    case 'decimal': {
      const { precision, scale } = content.digits ?? {
        precision: 2 * USUAL_DIGITS,
        scale: USUAL_DIGITS,
      };
      return scale >= 0 && scale <= precision
        ? {
            kind: 'decimal',
            wholeDigits: Math.min(precision - scale, USUAL_DIGITS),
            scale: Math.min(scale, USUAL_DIGITS),
          }
        : undefined;
    }
    case 'text':
      return content.limit && { kind: 'text', ...content.limit };
    case 'binary':
      return { kind: 'binary', prefix: escapeField(binaryPrefix), length: content.length };
    default:
      return undefined;
  }
}

function misfitHint(value: Value, { content }: Column, zone: TimeZone): string {
  if (typeof value === 'string' && content.kind === 'text' && value.includes('\0')) {
    return 'The text holds a NUL character. Remove it, or store the text as binary.';
  }
  if (content.kind === 'text' && content.hint !== undefined) {
    return content.hint;
  }
  const hint =
    'The column would not keep it exactly. Round or convert it first, or alter the column.';
  const isTime = content.kind === 'instant' || content.kind === 'local_time';
  return isTime && zone.fixedOffset === undefined
    ? `${hint} A time that clocks in ${zone.id} skip or repeat needs the session time zone UTC.`
    : hint;
}

/** @param type One that the column can hold. */
export function fieldFor(type: DataType, column: Column, writer: Writer, zone: TimeZone): Field {
  const cellOf = cellWriterFor(type, column.content, zone) as CellWriter;
  const textOf = writer.printerFor(column.content);
  return {
    column,
    form: formOf(column.content, writer.binaryPrefix),
    takesNull: !column.refusesNull,
    print(value) {
      const cell = cellOf(value);
      return cell === undefined ? undefined : escapeField(textOf(cell));
    },
    textOf: (value) => textOf(cellOf(value) as Cell),
    misfitOf(value) {
      if (value === null) {
        return column.refusesNull
          ? new Misfit(
              'is NOT NULL, but the value is NULL',
              'Give a value, or allow NULL in the table.',
            )
          : undefined;
      }
      if (cellOf(value) !== undefined) {
        return undefined;
      }
      const text =
        value instanceof ExactValue || typeof value === 'bigint' ? value.toString() : undefined;
      return new Misfit(
        `is ${column.typeName}, but the value is ${text ?? quoteValue(value)}`,
        misfitHint(value, column, zone),
        typeof value === 'string' || typeof value === 'number' ? String(value) : text,
      );
    },
  };
}

export function firstMisfit(fields: readonly Field[], row: readonly Value[]): Misfit | undefined {
  return fields.flatMap((field, at) => field.misfitOf(row[at])?.in(field.column.name) ?? []).at(0);
}

/** A key is never NULL, and has no spaces at its end that the column would not tell from its own. */
export function asKeyField(field: Field): Field {
  const { content, typeName } = field.column;
  const padded = content.kind === 'text' ? content.paddedLength : undefined;
  const losesSpaces = (value: Value): boolean =>
    padded !== undefined &&
    typeof value === 'string' &&
    value.endsWith(' ') &&
    [...value].length !== padded;
  return {
    ...field,
    form:
      padded !== undefined && field.form?.kind === 'text'
        ? { ...field.form, pattern: '(.*[^ ])?' }
        : field.form,
    takesNull: false,
    print: (value) => (losesSpaces(value) ? undefined : field.print(value)),
    misfitOf(value) {
      if (value === null) {
        return new Misfit(
          'is a key, but the value is NULL',
          'Give the row a key, or filter it out.',
        );
      }
      return losesSpaces(value)
        ? new Misfit(
            `is a key of type ${typeName}, which would lose the spaces at the end of ${quoteValue(value)}`,
            'Trim the key, or alter the column.',
            value as string,
          )
        : field.misfitOf(value);
    },
  };
}
