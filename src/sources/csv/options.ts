import { z } from 'zod';
import { csvDialectOptions, dialectOf } from '../../schema/csv-options.js';
import { UnsupportedError } from '../../schema/errors.js';
import { choice, count, flag, OptionError, text } from '../../schema/options.js';
import { isInterval, isNested } from '../../schema/type-traits.js';
import type { StructType } from '../../schema/types.js';
import { badRowOptions } from '../files/bad-row-options.js';
import { checkSpellingOptions, spellingOptions } from '../spelling/options.js';
import { lineSepOption, textOptions } from '../text/text-file.js';

export const csvOptions = z.object({
  ...csvDialectOptions,
  sep: csvDialectOptions.sep.describe(
    'What stands between fields. By default a comma, a semicolon, a tab or a bar is found.',
  ),
  inferSchema: flag
    .default(false)
    .describe(
      'Whether to read the whole input first to find the types. In a pipeline the default is true.',
    ),
  ...badRowOptions,
  ...textOptions,
  lineSep: lineSepOption
    .transform((given) => (/^(?:\r\n?|\n)$/.test(given ?? '') ? undefined : given))
    .describe(lineSepOption.description as string),
  skipRows: count
    .optional()
    .describe(
      'How many lines stand above the table. By default title rows above a header are found.',
    ),
  skipEmptyRows: flag
    .optional()
    .describe(
      'Whether a row of bare separators is skipped, and not a row of NULLs. By default it is under a header, except in part files.',
    ),
  comment: z
    .string()
    .max(1, 'expected one character')
    .default('')
    .describe('Lines that start with this character are skipped.'),
  ignoreLeadingWhiteSpace: flag
    .optional()
    .describe(
      'Whether spaces before a value are dropped. By default they are if the header has one after every separator.',
    ),
  ignoreTrailingWhiteSpace: flag
    .default(false)
    .describe('Whether spaces after a value are dropped.'),
  emptyValue: text.default('').describe('The value of a string that is an empty pair of quotes.'),
  multiLine: flag.default(true).describe('Whether a quoted field may hold line breaks.'),
  unescapedQuoteHandling: choice(['raise_error', 'stop_at_closing_quote', 'stop_at_delimiter'])
    .default('raise_error')
    .describe(
      'What a lone quote inside quotes does. RAISE_ERROR makes a bad row. STOP_AT_CLOSING_QUOTE keeps it in the value, and STOP_AT_DELIMITER reads the field as if it were not quoted.',
    ),
  charToEscapeQuoteEscaping: text.optional().describe('Accepted if it is the escape character.'),
  enforceSchema: flag
    .default(false)
    .describe('Whether declared columns are taken by position, whatever the header calls them.'),
  ...spellingOptions,
  preferDate: flag
    .default(true)
    .describe('Whether dates are inferred as date, and not as timestamp.'),
  samplingRatio: text.optional().describe('Accepted for Spark’s sake: inference reads every row.'),
  maxColumns: count.default(20_480).describe('The most columns in a file.'),
  maxCharsPerColumn: z
    .union([count, z.literal([-1, '-1']).transform(() => Infinity)], {
      error: 'expected a whole number',
    })
    .default(16 * 1024 * 1024)
    .describe('The most characters in a field, or -1 for as many as a line holds.'),
});

export type CsvOptions = z.output<typeof csvOptions>;

export function checkCsvOptions(options: CsvOptions, schema: StructType | undefined): void {
  const unfit = schema?.fields.find(({ dataType }) => isNested(dataType) || isInterval(dataType));
  if (unfit) {
    throw new UnsupportedError(
      `Reading column "${unfit.name}" of a CSV file as ${unfit.dataType.simpleString()}`,
      'Read it as a string, and convert it.',
    );
  }
  const { escape } = dialectOf(options, '');
  if ((options.charToEscapeQuoteEscaping ?? escape) !== escape) {
    throw new OptionError(
      'charToEscapeQuoteEscaping',
      'A charToEscapeQuoteEscaping other than the escape character is not supported',
    );
  }
  checkSpellingOptions(options);
}
