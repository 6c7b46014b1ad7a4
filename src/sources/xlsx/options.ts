import { z } from 'zod';
import { count, flag, OptionError, text } from '../../schema/options.js';
import { badRowOptions } from '../files/bad-row-options.js';
import { checkSpellingOptions, spellingOptions } from '../spelling/options.js';

const { decimalSeparator, thousandsSeparator, timeZone } = spellingOptions;
const { dateFormat, timestampFormat, timestampNTZFormat, enableDateTimeParsingFallback } =
  spellingOptions;
const positive = count.refine((number) => number > 0, 'expected 1 or more');

export const xlsxOptions = z.object({
  sheet: text
    .optional()
    .describe('The name of a sheet, or its number from 1. The default is the first visible one.'),
  header: flag.default(true).describe('Whether a row names the columns.'),
  headerRow: positive
    .optional()
    .describe('The header’s row, as Excel numbers it. By default title rows above it are found.'),
  inferSchema: flag.default(true).describe('Whether columns get types, and are not all strings.'),
  ...badRowOptions,
  decimalSeparator: decimalSeparator.describe('The mark before a fraction, in cells of text.'),
  thousandsSeparator,
  dateFormat,
  timestampFormat,
  timestampNTZFormat,
  enableDateTimeParsingFallback,
  timeZone,
  maxInflation: positive
    .default(100)
    .describe('How many times its packed size a part of more than 16 MB may unpack to.'),
});

export type XlsxOptions = z.output<typeof xlsxOptions>;

export function checkXlsxOptions(options: XlsxOptions): void {
  checkSpellingOptions(options);
  if (options.headerRow !== undefined && !options.header) {
    throw new OptionError('headerRow', 'headerRow is set, but header is false', 'Give only one.');
  }
}
