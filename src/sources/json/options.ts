import { z } from 'zod';
import { DEEPEST_NESTING } from '../../schema/json/tokens.js';
import { count, flag, text } from '../../schema/options.js';
import { badRowOptions } from '../files/bad-row-options.js';
import { spellingOptions } from '../spelling/options.js';
import { lineSepOption, textOptions } from '../text/text-file.js';

const { dateFormat, timestampFormat, timestampNTZFormat, enableDateTimeParsingFallback, timeZone } =
  spellingOptions;

export const jsonOptions = z.object({
  multiLine: flag
    .default(false)
    .describe('Whether records may span lines. Without it, the start of each file shows that.'),
  ...textOptions,
  lineSep: lineSepOption,
  ...badRowOptions,
  primitivesAsString: flag
    .default(false)
    .describe('Whether numbers and booleans are inferred as strings.'),
  prefersDecimal: flag.default(false).describe('Whether fractions are inferred as decimal.'),
  inferTimestamp: flag
    .default(false)
    .describe('Whether strings that are all dates or times are inferred as timestamp.'),
  dropFieldIfAllNull: flag
    .default(false)
    .describe('Whether inference leaves out keys that hold only null, [] or {}.'),
  samplingRatio: text
    .refine((ratio) => Number(ratio) > 0, 'expected a number above 0')
    .optional()
    .describe('Has no effect: inference reads every record.'),
  dateFormat,
  timestampFormat,
  timestampNTZFormat,
  enableDateTimeParsingFallback,
  timeZone,
  allowComments: flag.default(false).describe('Whether comments are allowed, as in Java.'),
  allowSingleQuotes: flag.default(true).describe('Whether strings may be in single quotes.'),
  allowUnquotedFieldNames: flag.default(false).describe('Whether keys may lack their quotes.'),
  allowNonNumericNumbers: flag.default(true).describe('Whether NaN and Infinity are numbers.'),
  allowNumericLeadingZeros: flag.default(false).describe('Whether 007 is the number 7.'),
  allowBackslashEscapingAnyCharacter: flag
    .default(false)
    .describe('Whether a backslash may stand before any character.'),
  allowUnquotedControlChars: flag
    .default(false)
    .describe('Whether strings may hold control characters, such as tabs, without an escape.'),
  maxDepth: count
    .refine(
      (depth) => depth > 0 && depth <= DEEPEST_NESTING / 2,
      `expected 1 to ${DEEPEST_NESTING / 2}`,
    )
    .default(200)
    .describe(`The most levels of nesting in a record, up to ${DEEPEST_NESTING / 2}.`),
  maxColumns: count
    .default(20_480)
    .describe('The most keys in an inferred schema, counting nested ones.'),
});

export type JsonOptions = z.output<typeof jsonOptions>;
