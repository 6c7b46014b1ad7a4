/** The text that Spark's `show` prints. */
import type { Row } from './row.js';
import type { StructType } from './types.js';
import { formatValue } from './values/text.js';
import type { TimeZone } from './values/time-zone.js';

const LEAST_WIDTH = 3;
/** The ranges that Spark counts as two columns wide: Hangul, CJK and the full-width forms. */
const WIDE =
  /[\u1100-\u115F\u2E80-\uA4CF\uAC00-\uD7A3\uF900-\uFAFF\uFE10-\uFE19\uFE30-\uFE6F\uFF00-\uFF60\uFFE0-\uFFE6]/g;
const ESCAPES = new Map(
  Object.entries({
    '\n': '\\n',
    '\r': '\\r',
    '\t': '\\t',
    '\f': '\\f',
    '\b': '\\b',
    '\v': '\\v',
    '\x07': '\\a',
  }),
);

export interface TableStyle {
  /** Longer cells are cut, and cells are aligned right. With 0 they are whole, and aligned left. */
  readonly truncate: number;
  readonly vertical: boolean;
  /** Set to the number of rows asked for, if there are more. */
  readonly onlyTop: number | undefined;
}

const widthOf = (text: string): number => text.length + (text.match(WIDE)?.length ?? 0);
const widest = (texts: readonly string[]): number =>
  texts.reduce((most, text) => Math.max(most, widthOf(text)), LEAST_WIDTH);
const padding = (text: string, width: number): string => ' '.repeat(width - widthOf(text));
const escaped = (text: string): string =>
  text.replace(/\p{Cc}/gu, (character) => ESCAPES.get(character) ?? character);

function cut(text: string, most: number): string {
  if (most <= 0 || text.length <= most) {
    return text;
  }
  return most < 4 ? text.slice(0, most) : `${text.slice(0, most - 3)}...`;
}

function asTable(
  names: readonly string[],
  cells: readonly string[][],
  alignsRight: boolean,
): string[] {
  const widths = names.map((name, column) => widest([name, ...cells.map((row) => row[column])]));
  const rule = `+${widths.map((width) => '-'.repeat(width)).join('+')}+`;
  const line = (row: readonly string[]): string => {
    const padded = row.map((text, column) =>
      alignsRight ? padding(text, widths[column]) + text : text + padding(text, widths[column]),
    );
    return `|${padded.join('|')}|`;
  };
  return [rule, line(names), rule, ...cells.map(line), rule];
}

function asRecords(names: readonly string[], cells: readonly string[][]): string[] {
  const [nameWidth, valueWidth] = [widest(names), widest(cells.flat())];
  return cells.flatMap((row, index) => [
    `-RECORD ${index}`.padEnd(nameWidth + valueWidth + 5, '-'),
    ...(row.length === 0
      ? ['']
      : row.map(
          (text, column) =>
            ` ${names[column]}${padding(names[column], nameWidth)} | ${text}${padding(text, valueWidth)} `,
        )),
  ]);
}

export function tableText(
  rows: readonly Row[],
  schema: StructType,
  zone: TimeZone,
  { truncate, vertical, onlyTop }: TableStyle,
): string {
  const names = schema.fieldNames().map(escaped);
  const cells = rows.map(({ values }) =>
    values.map((value, column) =>
      cut(escaped(formatValue(value, schema.fields[column].dataType, zone)), truncate),
    ),
  );
  if (vertical && rows.length === 0) {
    return '(0 rows)';
  }
  const lines = vertical ? asRecords(names, cells) : asTable(names, cells, truncate > 0);
  return `${lines.join('\n')}\n${onlyTop === undefined ? '' : `only showing top ${onlyTop} ${onlyTop === 1 ? 'row' : 'rows'}`}`;
}
