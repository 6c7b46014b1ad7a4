/** How SQL reads the records of CSV files that are laid out alike. */
import { lambda } from '../../../engines/spark/compile/lambdas.js';
import { quoteText } from '../../../engines/spark/compile/text.js';
import { literalSql } from '../../../engines/spark/compile/literals.js';
import type { Column } from '../../csv/columns.js';
import type { CsvOptions } from '../../csv/options.js';
import { LONGEST_MATCH } from '../../csv/records.js';
import type { Table } from '../../csv/table.js';
import { floatingWords } from '../../spelling/options.js';
import type { RemoteText } from '../heads.js';
import { fitsInMemory, linesOf } from '../records.js';
import type { RemoteRequest } from '../request.js';
import type { Reading } from '../sifting.js';
import { respelledSql } from '../spellings.js';
import { allOf, Layers, textList } from '../sql.js';
import { fitsSql, trimmed, valueSql } from '../values.js';
import { spanningRecords } from './spanning.js';
import { Syntax } from './syntax.js';

/** The kinds of records that are no rows. An echo is a line like one above the rows. */
export const [SKIPPED, EMPTY, ECHO, OPEN] = ['skipped', 'empty', 'echo', 'open'];

export interface RemoteTable extends Table {
  readonly file: RemoteText;
  /** The lines before its first row. */
  readonly head: readonly string[];
  /** Set once it is known that a line does not tell by itself whether it is a row. */
  readonly spans: boolean;
}

export interface CsvReading extends Reading {
  /** For each column, the name of its field's text. */
  readonly texts: readonly string[];
}

/** The same for tables that one query can read. */
export function mannerOf({ layout, columns, file, spans }: RemoteTable): string {
  const { syntax, names, width, skipsEmptyRows, skippedLines } = layout;
  return JSON.stringify([
    [syntax.sep, syntax.ignoreLeadingWhiteSpace, names.length, width, skipsEmptyRows],
    columns.map(({ position, style }) => [position, style]),
    spans && [skippedLines, fitsInMemory(file)],
  ]);
}

function passedOver(tables: readonly RemoteTable[], syntax: Syntax): Reading['passedOver'] {
  const [{ layout, spans }] = tables;
  const { comment, multiLine } = layout.syntax;
  const heads = new Set(tables.flatMap(({ head }) => head));
  const hasBlanks = layout.width > 1;
  const kinds: [string, string | false][] = [
    [SKIPPED, comment !== '' && `startswith(text, ${quoteText(comment)})`],
    [SKIPPED, hasBlanks && syntax.isBlank('text', false)],
    [EMPTY, hasBlanks && layout.skipsEmptyRows && syntax.isBlank('text', true)],
    [ECHO, !spans && heads.size > 0 && `text IN (${textList(heads)})`],
    [OPEN, !spans && multiLine && syntax.isOpen('text')],
  ];
  return kinds.flatMap(([kind, condition]) => (condition ? [[kind, condition] as const] : []));
}

function hasShape({ layout, options }: Table, syntax: Syntax): string {
  const { names, width } = layout;
  const limit = options.maxCharsPerColumn;
  const areShort = `forall(parts, ${lambda((field) => `octet_length(${field}) <= ${limit} OR length(${field}) * 2 <= ${limit}`)})`;
  return allOf([
    `size(parts) BETWEEN ${names.length} AND ${width}`,
    ...Array.from(
      { length: width - names.length },
      (_, at) => `coalesce(${syntax.textOf(`get(parts, ${names.length + at})`, '')}, '') = ''`,
    ),
    syntax.hasSoundQuotes('text'),
    ...(limit === Infinity
      ? []
      : [limit > LONGEST_MATCH ? `octet_length(text) <= ${limit}` : areShort]),
  ]);
}

/** Gives the name of the column's standard text. */
function standardOf(text: string, column: Column, options: CsvOptions, layers: Layers): string {
  const type = column.field.dataType;
  if (type.kind === 'string') {
    return options.emptyValue === ''
      ? text
      : layers.define(text, () => `IF(${text} = '', ${quoteText(options.emptyValue)}, ${text})`);
  }
  const bare = layers.define(text, trimmed);
  const words = [...floatingWords(options, type)].map(
    ([word = '', standard]) => `WHEN ${bare} = ${quoteText(word)} THEN '${standard}'`,
  );
  const respelled = respelledSql(bare, column.style, options.timeZone !== undefined);
  return type.kind === 'binary'
    ? bare
    : layers.define(bare, () => `CASE ${words.join(' ')} WHEN ${bare} <> '' THEN ${respelled} END`);
}

/** @param tables They have one manner. */
export function readingOf(tables: readonly RemoteTable[], request: RemoteRequest): CsvReading {
  const [{ layout, columns, options, spans }] = tables;
  const files = tables.map(({ file }) => file);
  const [syntax, layers] = [new Syntax(layout.syntax), new Layers()];
  const { timeZone } = options;
  const read = columns.map((column) => {
    const { dataType, nullable } = column.field;
    if (column.position < 0) {
      return { text: 'NULL', value: literalSql(null, dataType), fits: 'TRUE' };
    }
    const field = layers.define('parts', () => `get(parts, ${column.position})`);
    const text = layers.define(field, () => syntax.textOf(field, layout.syntax.nullValue));
    const standard = standardOf(text, column, options, layers);
    return {
      text,
      value: valueSql(standard, dataType, timeZone),
      fits: fitsSql(standard, dataType, nullable, timeZone),
    };
  });
  return {
    records: spans ? spanningRecords(files, layout, request) : linesOf(files),
    passedOver: passedOver(tables, syntax),
    parts: syntax.fields('text'),
    layers,
    isPlain: allOf([hasShape(tables[0], syntax), ...read.map(({ fits }) => fits)]),
    values: read.map(({ value }) => value),
    texts: read.map(({ text }) => text),
  };
}
