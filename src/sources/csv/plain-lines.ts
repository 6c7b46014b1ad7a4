/** Patterns for the lines that are sure to be good, and that the engine's scanner reads exactly. */
import type { DataType } from '../../schema/types.js';
import { changesStandardText } from './columns.js';
import type { Column } from './columns.js';
import type { Layout } from './layout.js';
import type { CsvOptions } from './options.js';
import { LONGEST_MATCH } from './records.js';
import type { Shortcut } from './records.js';
import { literal } from './tokenizer.js';

const NEVER = '(?!)';
/** Without the 29th of February. */
const DATE = String.raw`\d{4}-(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)`;
const TIME = String.raw`[ T](?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d{1,6})?`;

/** Most values of a type, and none that it cannot hold. The rest are looked at one by one. */
function valuePattern(type: DataType): string {
  switch (type.kind) {
    case 'byte':
      return String.raw`-?\d\d?`;
    case 'short':
      return String.raw`-?[12]?\d{1,4}`;
    case 'integer':
      return String.raw`-?(?:\d{1,9}|1\d{9})`;
    case 'long':
      return String.raw`-?(?:\d{1,18}|[1-8]\d{18})`;
    case 'float':
      return String.raw`-?\d{1,30}(?:\.\d{1,30})?`;
    case 'double':
      return String.raw`-?\d{1,99}(?:\.\d{1,99})?(?:[eE][+-]?\d\d?)?`;
    case 'decimal': {
      const whole = type.precision - type.scale;
      const fraction = type.scale > 0 ? String.raw`(?:\.\d{1,${type.scale}})?` : '';
      return `-?${whole > 0 ? String.raw`\d{1,${whole}}` : '0'}${fraction}`;
    }
    case 'boolean':
      return '(?:true|false|TRUE|FALSE|True|False)';
    case 'date':
      return DATE;
    case 'timestamp':
      return String.raw`${DATE}(?:${TIME}(?:Z|[+-](?:0\d|1[0-4]):[0-5]\d)?)?`;
    case 'timestamp_ntz':
      return `${DATE}(?:${TIME})?`;
    default:
      return NEVER;
  }
}

/** Tests the fields of a good record, in which the 29th of February is a day that exists. */
export function plainValues(columns: readonly Column[]): (fields: readonly string[]) => boolean {
  const tests = columns
    .filter(({ field, position }) => position >= 0 && field.dataType.kind !== 'string')
    .map(
      ({ field, position }) =>
        [position, new RegExp(`^(?:${valuePattern(field.dataType)}|)$`)] as const,
    );
  return (fields) =>
    tests.every(([at, pattern]) => pattern.test(fields[at].replace('-02-29', '-02-28')));
}

/** Whether one of the characters may stand inside a value that `valuePattern` matches. */
function mayHold({ kind }: DataType, characters: string): boolean {
  return (kind.startsWith('timestamp') ? /[\w.:+ -]/ : /[\w.+-]/).test(characters);
}

/** Whether the engine's scanner has this dialect at all. */
export function suitsEngine({ sep, escape, nullValue, lineSep }: Layout['syntax']): boolean {
  return (
    lineSep === undefined &&
    Buffer.byteLength(sep) <= 4 &&
    !sep.includes('\\') &&
    (escape === '' || !nullValue.includes(escape))
  );
}

function textPattern(syntax: Layout['syntax'], multiLine: boolean): string {
  const [quote, escape, sep] = [syntax.quote, syntax.escape, syntax.sep[0]].map(literal);
  const ordinary = `[^${quote}${escape}${multiLine ? '' : '\\r\\n'}]*`;
  const quoted = `[${quote}]${ordinary}(?:[${escape}][${quote}${escape}]${ordinary})*[${quote}]`;
  const noBlankBefore = syntax.ignoreLeadingWhiteSpace ? '(?![^\\S\\r\\n])' : '';
  const noBlankAfter = syntax.ignoreTrailingWhiteSpace ? '(?<![^\\S\\r\\n])' : '';
  // The engine takes a quote after a space for an opening one.
  return `(?:(?! ?[${quote}])${noBlankBefore}[^${sep}\\r\\n]*${noBlankAfter}|${quoted})`;
}

/** Matches a record whose fields the engine finds just as the tokenizer does. */
export function plainSyntax({ syntax }: Layout): RegExp {
  const field = textPattern(syntax, true);
  return new RegExp(`^${field}(?:${literal(syntax.sep)}${field})*$`);
}

function fieldPattern({ syntax }: Layout, column: Column, options: CsvOptions): string {
  const { dataType, nullable } = column.field;
  const [quote, nullValue, sep] = [syntax.quote, syntax.nullValue, syntax.sep].map(literal);
  const isChanged = changesStandardText(column, options);
  const isNull = `(?:${nullValue})?(?=${sep}|[\\r\\n])`;
  if (dataType.kind === 'string' && !isChanged) {
    return `${nullable ? '' : `(?!${isNull})`}${textPattern(syntax, false)}`;
  }
  const value =
    isChanged || mayHold(dataType, syntax.sep + syntax.quote) ? NEVER : valuePattern(dataType);
  const forms = `${value}|[${quote}]${value}[${quote}]`;
  return nullable
    ? `(?:${forms}|${dataType.kind === 'string' ? '' : `[${quote}]{2}|`}${nullValue && `${nullValue}|`})`
    : `(?!${isNull})(?:${forms})`;
}

/** V8 takes long to compile larger patterns, and then refuses them. */
const LONGEST_PATTERN = 200_000;

export function shortcutFor(
  layout: Layout,
  columns: readonly Column[],
  options: CsvOptions,
  lineEnd: string,
): Shortcut | undefined {
  const { syntax, names, width } = layout;
  const sep = literal(syntax.sep);
  const fields = Array.from({ length: width }, (_, at) =>
    at < names.length ? textPattern(syntax, false) : '',
  );
  for (const column of columns.filter(({ position }) => position >= 0)) {
    fields[column.position] = fieldPattern(layout, column, options);
  }
  const notComment = syntax.comment && `(?!${literal(syntax.comment)})`;
  const notEmpty = width > 1 && layout.skipsEmptyRows ? `(?!(?:${sep})*[\\r\\n])` : '';
  const end = lineEnd === '\r' ? '\\r(?!\\n)' : literal(lineEnd);
  const source = `(?:${notComment}${notEmpty}${fields.join(sep)}${end})*`;
  return source.length > LONGEST_PATTERN
    ? undefined
    : {
        pattern: new RegExp(source, 'y'),
        lineEnd,
        longest: Math.min(LONGEST_MATCH, options.maxCharsPerColumn),
      };
}
