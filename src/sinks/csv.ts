import { z } from 'zod';
import { csvDialectOptions, dialectOf } from '../schema/csv-options.js';
import type { CsvDialect } from '../schema/csv-options.js';
import { csvRecord, shownText } from '../schema/csv/style.js';
import type { CsvStyle } from '../schema/csv/style.js';
import { AnalysisError, DataError, invalidArgument, UnsupportedError } from '../schema/errors.js';
import { flag, OptionError, text } from '../schema/options.js';
import { isNested } from '../schema/type-traits.js';
import { firstFields } from '../sources/csv/first-fields.js';
import type { Writing } from '../sources/csv/first-fields.js';
import type { StructType } from '../schema/types.js';
import { USUAL_SEPARATORS } from '../sources/csv/separator.js';
import type { ExistingFile } from './files/append-file.js';
import { fileSink } from './files/file-sink.js';
import { lineParts } from './files/line-files.js';
import { lineOptions, timeOptions, timeStyleOf } from './files/options.js';
import { requireRemoteEncoding } from './files/remote/limits.js';

const options = z.object({
  ...csvDialectOptions,
  quoteAll: flag.default(false).describe('Whether every field but NULL is put in quotes.'),
  escapeQuotes: flag
    .default(true)
    .describe('Whether a quote inside a value is reason enough to put the value in quotes.'),
  emptyValue: text
    .optional()
    .describe('The text of an empty string. The default is a pair of quotes.'),
  ignoreLeadingWhiteSpace: flag
    .default(false)
    .describe('Whether spaces and control characters at the start of a string are dropped.'),
  ignoreTrailingWhiteSpace: flag.default(false).describe('The same at the end of a string.'),
  spreadsheetSafe: flag
    .default(false)
    .describe(
      'Whether the file starts with a byte-order mark, and text that a spreadsheet would run as a formula gets an apostrophe before it.',
    ),
  ...timeOptions,
  ...lineOptions,
});

function styleOf(given: z.output<typeof options>, dialect: CsvDialect, width: number): CsvStyle {
  const { sep, quote, escape, nullValue } = dialect;
  const { lineSep, spreadsheetSafe, emptyValue } = given;
  if (quote === '' || escape === '') {
    throw invalidArgument(
      'CSV without a quote and an escape character could not be read back',
      'Leave them as they are, or write text.',
    );
  }
  if ([...lineSep].some((character) => (sep + quote + escape + nullValue).includes(character))) {
    throw new OptionError(
      'lineSep',
      'The option "lineSep" shares a character with sep, quote, escape or nullValue',
      'Change one of the two.',
    );
  }
  // A spreadsheet, or a reader that has seen no other, may take any of these for the separator.
  const separators = spreadsheetSafe || width === 1 ? USUAL_SEPARATORS : [];
  return {
    sep,
    quote,
    escape,
    nullValue,
    emptyValue: emptyValue === quote + quote ? undefined : emptyValue,
    quoteAll: given.quoteAll,
    escapeQuotes: given.escapeQuotes,
    quotedFor: [...new Set([[...sep][0], '\n', '\r', [...lineSep][0], ...separators])],
    trimsStart: given.ignoreLeadingWhiteSpace,
    trimsEnd: given.ignoreTrailingWhiteSpace,
    defusesFormulas: spreadsheetSafe,
  };
}

function areSame(fields: readonly string[], names: readonly string[]): boolean {
  return fields.length === names.length && fields.every((field, at) => field === names[at]);
}

/** Gives the file's first row, if it has one. It throws if that does not go with these columns. */
async function firstRowLike(
  { path, name }: ExistingFile,
  writing: Writing,
  names: readonly string[],
): Promise<readonly string[] | undefined> {
  const fields = await firstFields(path, writing);
  if (fields && !(writing.header ? areSame(fields, names) : fields.length === names.length)) {
    throw new DataError(
      'SCHEMA_MISMATCH',
      `${name} starts with (${fields.join(', ')}), but the new rows have (${names.join(', ')})`,
      {
        hint: 'Select the same columns in the same order, with the same sep and header, or write to another path.',
      },
    );
  }
  return fields;
}

function requireColumns(schema: StructType): void {
  const nested = schema.fields.find(({ dataType }) => isNested(dataType));
  if (nested) {
    throw new AnalysisError(
      'UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE',
      `CSV cannot hold column "${nested.name}" of type ${nested.dataType.simpleString()}`,
      {
        hint: 'Select its parts, convert it to a string, or write JSON or Parquet.',
      },
    );
  }
}

export const csvSink = fileSink({
  name: 'csv',
  options,
  requireColumns,
  remote: { check: requireRemoteEncoding },
  parts: async (given, request) => {
    const dialect = dialectOf(given, request.path ?? '');
    const style = styleOf(given, dialect, request.stored.length);
    const names = request.stored.fieldNames().map((name) => shownText(name, style));
    const header = dialect.header ? csvRecord(names, style) : undefined;
    const writing = { ...dialect, encoding: given.encoding, lineSep: given.lineSep };
    const times = timeStyleOf(given);
    const headerAfter = async (existing: ExistingFile | undefined): Promise<string> => {
      if (existing !== undefined && !/^[\r\n]+$/.test(given.lineSep)) {
        throw new UnsupportedError(
          `Appending to the single CSV file ${existing.name} with a lineSep other than CR or LF`,
          'Write a folder of part files, or overwrite.',
        );
      }
      const first = existing && (await firstRowLike(existing, writing, names));
      return first || header === undefined ? '' : header + given.lineSep;
    };
    const joins = async (part: ExistingFile): Promise<boolean> => {
      const first = await firstRowLike(part, writing, names);
      if (first && !dialect.header && names.length > 1 && areSame(first, names)) {
        throw new DataError(
          'SCHEMA_MISMATCH',
          `${part.name} has a header, but the new parts would have none`,
          {
            hint: 'Set header, as a reader takes the first row of each part for one.',
          },
        );
      }
      return first !== undefined;
    };
    const parts = await lineParts(request, given, {
      extension: '.csv',
      layout: { format: 'csv', style, times, header },
      zone: times.zone,
      marked: given.spreadsheetSafe,
      headerAfter,
    });
    return { ...parts, joins };
  },
});
