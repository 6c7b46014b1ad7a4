/** Looks at the start of a CSV file, to see how its table is laid out. */
import { basename } from 'node:path';
import { dialectOf } from '../../schema/csv-options.js';
import type { CsvDialect } from '../../schema/csv-options.js';
import { DataError } from '../../schema/errors.js';
import { quoteValue } from '../../schema/misfit.js';
import { columnNames } from '../files/columns.js';
import type { Note } from '../source.js';
import { linesOf } from '../text/lines.js';
import type { TextFile } from '../text/text-file.js';
import { headerIndex } from './header.js';
import type { CsvOptions } from './options.js';
import { firstRecords, isBlank, isEmpty } from './records.js';
import type { CsvRecord } from './records.js';
import { findSeparator, SEP_LINE } from './separator.js';
import type { Expectation, Trial } from './separator.js';
import type { CsvSyntax } from './tokenizer.js';

const SAMPLE_ROWS = 100;

export interface Layout {
  readonly file: TextFile;
  readonly syntax: CsvSyntax & CsvDialect;
  /** The lines before the first row, with the header's. */
  readonly skippedLines: number;
  readonly header: CsvRecord | undefined;
  readonly names: readonly string[];
  /** The fields of a record. Those after the columns are empty, and may be left out. */
  readonly width: number;
  readonly skipsEmptyRows: boolean;
  /** The first rows. */
  readonly sample: readonly CsvRecord[];
}

interface Reading extends Trial {
  readonly syntax: Layout['syntax'];
  readonly titles: readonly CsvRecord[];
}

async function sepLineOf(file: TextFile): Promise<string | undefined> {
  for await (const [first = ''] of linesOf(file)) {
    return SEP_LINE.exec(first)?.[2];
  }
  return undefined;
}

async function readingOf(
  file: TextFile,
  syntax: Layout['syntax'],
  { skipRows }: CsvOptions,
  skippedLines: number,
  { names }: Expectation,
): Promise<Reading> {
  const records = await firstRecords(file, syntax, skippedLines, SAMPLE_ROWS);
  const at = syntax.header ? headerIndex(records, names, skipRows === undefined) : 0;
  const table = at < 0 ? [] : records.slice(at);
  const titles = records.slice(0, Math.max(0, at)).filter((record) => !isEmpty(record));
  return { sep: syntax.sep, syntax, table, titles };
}

/** As in `id, name, amount`. */
function hasSpacedHeader({ syntax, table: [header] }: Reading): boolean {
  const later = syntax.header ? (header?.fields.slice(1) ?? []) : [];
  return (
    later.length > 0 && later.every((name, at) => /^ +\S/.test(name) && !header.quoted[at + 1])
  );
}

function requireSoundHeader({ name }: TextFile, { fault, line }: CsvRecord): void {
  if (fault) {
    throw new DataError('MALFORMED_RECORD_IN_PARSING', `${name}:${line}: ${fault.why}`, fault);
  }
}

function headerNames(header: CsvRecord, rows: readonly CsvRecord[]): string[] {
  const names = header.fields.map((name, at) => (header.quoted[at] ? name : name.trim()));
  const isUnused = (at: number): boolean =>
    names[at] === '' && rows.every(({ fields }) => (fields[at] ?? '') === '');
  while (names.length > 1 && isUnused(names.length - 1)) {
    names.pop();
  }
  return names;
}

/** One row that ends in a separator may have a stray one inside. If all do, it is the file's manner. */
function paddedWidth(width: number, rows: readonly CsvRecord[]): number {
  const padded = rows[0]?.fields.length ?? 0;
  const isPadded = ({ fields }: CsvRecord): boolean =>
    fields.length === padded && fields.slice(width).every((text) => text === '');
  const count = rows.filter(isPadded).length;
  return padded > width && count > 1 && count >= rows.length * 0.9 ? padded : width;
}

function noteGuesses(
  { file, syntax, header, names, width }: Layout,
  { titles }: Reading,
  options: CsvOptions,
  expectation: Expectation,
  note: Note,
): void {
  if (titles.length > 0) {
    note(
      `${file.name}:${header?.line}`,
      `this is taken for the header, and the title above it (${quoteValue(titles[0].raw)}) is skipped. Set skipRows if that is wrong`,
      { skipRows: (header as CsvRecord).line - 1 },
    );
  }
  if (syntax.ignoreLeadingWhiteSpace && options.ignoreLeadingWhiteSpace === undefined) {
    note(
      file.name,
      'the space after each separator is dropped. Set ignoreLeadingWhiteSpace to false to keep it',
      { ignoreLeadingWhiteSpace: true },
    );
  }
  if (width > names.length && !expectation.names && expectation.width === undefined) {
    note(
      file.name,
      'the empty columns at the end of each row are left out. Declare a schema to be sure',
    );
  }
}

/** Gives nothing for a file without a header or a row. */
export async function layoutOf(
  file: TextFile,
  options: CsvOptions,
  expectation: Expectation,
  note: Note,
): Promise<Layout | undefined> {
  const named = await sepLineOf(file);
  const skipped = Math.max(options.skipRows ?? 0, named === undefined ? 0 : 1);
  const usual = dialectOf(options, file.name);
  const attempt = async (sep: string): Promise<Reading> => {
    const read = (ignoreLeadingWhiteSpace: boolean): Promise<Reading> =>
      readingOf(
        file,
        { ...options, ...usual, sep, lineSep: file.lineSep, ignoreLeadingWhiteSpace },
        options,
        skipped,
        expectation,
      );
    const reading = await read(options.ignoreLeadingWhiteSpace ?? false);
    return options.ignoreLeadingWhiteSpace === undefined && hasSpacedHeader(reading)
      ? read(true)
      : reading;
  };
  const known = options.sep ?? options.delimiter ?? named;
  const reading = await (known === undefined
    ? findSeparator(file.name, usual.sep, expectation, attempt)
    : attempt(known));
  const { syntax, table } = reading;
  if (known === undefined && syntax.sep !== usual.sep) {
    note(
      file.name,
      `the separator is taken to be ${JSON.stringify(syntax.sep)}. Set sep if that is wrong`,
      { sep: syntax.sep },
    );
  }
  if (table.length === 0) {
    return undefined;
  }
  const header = syntax.header ? table[0] : undefined;
  const sample = table.slice(header ? 1 : 0).filter((record) => !isBlank(record) && !record.fault);
  const rows = sample.filter((record) => !isEmpty(record));
  if (header) {
    requireSoundHeader(file, header);
  }
  const count = expectation.width ?? (sample[0] ?? table[0]).fields.length;
  const names =
    header && expectation.width === undefined
      ? headerNames(header, rows)
      : new Array<string>(Math.max(1, count)).fill('');
  if (names.length > options.maxColumns) {
    throw new DataError(
      'TOO_MANY_COLUMNS',
      `${file.name} has ${names.length} columns, and the limit is ${options.maxColumns}`,
      {
        hint: 'Check the separator and the line ends, or raise maxColumns.',
      },
    );
  }
  const layout = {
    file,
    syntax,
    skippedLines: header ? header.nextLine - 1 : skipped,
    header,
    names: columnNames(names),
    width: paddedWidth(expectation.width ?? header?.fields.length ?? names.length, rows),
    skipsEmptyRows:
      options.skipEmptyRows ?? (syntax.header && !basename(file.name).startsWith('part-')),
    sample: rows,
  };
  noteGuesses(layout, reading, options, expectation, note);
  return layout;
}
