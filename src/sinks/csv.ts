import { z } from 'zod';
import { csvDialectOptions, dialectOf } from '../schema/csv-options.js';
import type { CsvDialect } from '../schema/csv-options.js';
import { csvRecord, shownText } from '../schema/csv/style.js';
import type { CsvStyle } from '../schema/csv/style.js';
import { AnalysisError, DataError, invalidArgument, UnsupportedError } from '../schema/errors.js';
import { flag, OptionError, text } from '../schema/options.js';
import { isNested } from '../schema/type-traits.js';
import { firstFields } from '../sources/csv/first-fields.js';
import type { StructType } from '../schema/types.js';
import type { ExistingFile } from './files/append-file.js';
import { stageLineFiles } from './files/line-files.js';
import { fileOptions, lineOptions, timeOptions, timeStyleOf } from './files/options.js';
import { inspectParts } from './files/part-files.js';
import { storedSchema } from './files/part-format.js';
import { requireRemoteEncoding } from './files/remote/limits.js';
import type { SinkFormat } from './sink.js';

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
  ...fileOptions,
});

/** What a spreadsheet, or a reader that has seen no other, may take for the separator. */
const USUAL_SEPARATORS = [',', ';', '\t', '|'];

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

/** Whether the file has a first row. It throws if that does not go with these columns. */
async function startsAlike(
  { path, name }: ExistingFile,
  dialect: CsvDialect,
  names: readonly string[],
): Promise<boolean> {
  const fields = await firstFields(path, { ...dialect, encoding: 'UTF-8' });
  if (
    fields &&
    (fields.length !== names.length ||
      (dialect.header && fields.some((field, position) => field !== names[position])))
  ) {
    throw new DataError(
      'SCHEMA_MISMATCH',
      `${name} starts with (${fields.join(', ')}), but the new rows have (${names.join(', ')})`,
      { hint: 'Select the same columns in the same order, or write to another file.' },
    );
  }
  return fields !== undefined;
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

export const csvSink: SinkFormat<typeof options> = {
  options,
  checkRemote: requireRemoteEncoding,
  inspect: (given, inspection) => inspectParts(given, inspection, requireColumns),
  stage: async (given, request) => {
    const schema = storedSchema(request.rows.schema, request.partitionBy);
    requireColumns(schema);
    const dialect = dialectOf(given, request.path ?? '');
    const style = styleOf(given, dialect, schema.length);
    const names = schema.fieldNames().map((name) => shownText(name, style));
    const header = dialect.header ? csvRecord(names, style) : undefined;
    const times = timeStyleOf(given);
    const headerAfter = async (existing: ExistingFile | undefined): Promise<string> => {
      if (existing !== undefined && !/^[\r\n]+$/.test(given.lineSep)) {
        throw new UnsupportedError(
          `Appending to the single CSV file ${existing.name} with a lineSep other than CR or LF`,
          'Write a folder of part files, or overwrite.',
        );
      }
      const isStarted = existing !== undefined && (await startsAlike(existing, dialect, names));
      return isStarted || header === undefined ? '' : header + given.lineSep;
    };
    return stageLineFiles(request, given, {
      extension: '.csv',
      layout: { format: 'csv', style, times, header },
      zone: times.zone,
      marked: given.spreadsheetSafe,
      headerAfter,
    });
  },
};
