/** The fast way through a large file whose rows are all like its first ones. */
import type { CsvScan } from '../../plan/scan.js';
import { TimestampNTZType } from '../../schema/types.js';
import { BUFFER_BYTES, isWorthVetting, vetLines } from '../vetting/worth.js';
import type { Column } from './columns.js';
import { linePattern, LONGEST_PATTERN, valuePattern } from './plain-lines.js';
import type { Values } from './plain-lines.js';
import { textAt } from './row-check.js';
import { lineEndOf, scanOf, startsPlain } from './scan.js';
import type { Table } from './table.js';

export function sampleOf({ layout }: Table, { position }: Column): string[] {
  return layout.sample.flatMap((record) => textAt(record, position, layout.syntax.nullValue) ?? []);
}

export function allMatch(texts: readonly string[], pattern: string): boolean {
  const test = new RegExp(`^(?:${pattern})$`);
  return texts.every((text) => test.test(text));
}

/** The engine's own parser is faster than a cast, but it takes no `""` for NULL, and knows no zones. */
function valuesOf(table: Table, column: Column, pattern: string): Values {
  const isQuoted = table.layout.sample.some(({ quoted }) => quoted[column.position]);
  if (column.field.dataType.kind !== 'timestamp') {
    return { pattern, isBare: !isQuoted };
  }
  const local = valuePattern(TimestampNTZType);
  const isBare = !isQuoted && allMatch(sampleOf(table, column), local);
  return { pattern: isBare ? local : pattern, isBare };
}

/** @param patterns Of the values of each column. Without them, all that its type can hold. */
export async function vetted(
  table: Table,
  patterns?: readonly string[],
): Promise<CsvScan | undefined> {
  const { layout, columns, options, request } = table;
  const { file, syntax, header } = layout;
  // An empty class of characters, and white space, mean other things to the machine's parser.
  const isUsual =
    syntax.quote !== '' &&
    syntax.escape !== '' &&
    !syntax.ignoreLeadingWhiteSpace &&
    !syntax.ignoreTrailingWhiteSpace;
  if (!isUsual || !isWorthVetting(file, request) || !startsPlain(layout)) {
    return undefined;
  }
  const lineEnd = lineEndOf(layout);
  const values = columns.map((column, index) =>
    valuesOf(table, column, patterns?.[index] ?? valuePattern(column.field.dataType)),
  );
  const pattern = linePattern(layout, columns, options, lineEnd, values);
  const firstLines = layout.sample.map(({ raw }) => raw + lineEnd);
  if (lineEnd === '\r' || pattern.length > LONGEST_PATTERN || !allMatch(firstLines, pattern)) {
    return undefined;
  }
  const start = Buffer.byteLength(
    (file.marked ? '\ufeff' : '') + (header ? header.raw + lineEnd : ''),
  );
  const rowCount = await vetLines(file, request, {
    pattern,
    lineEnd,
    start,
    longest: options.maxCharsPerColumn,
  });
  if (rowCount === undefined) {
    return undefined;
  }
  request.badRows.logOf(file).close(rowCount);
  const bare = values.map(({ isBare }) => isBare);
  return { ...scanOf(table), rowCount, lineBytes: BUFFER_BYTES, isPlain: true, bare };
}
