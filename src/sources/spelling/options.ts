/** The options that say how values are spelled, so that nothing needs to be guessed. */
import { z } from 'zod';
import { patternParser } from '../../schema/datetime-pattern/pattern.js';
import { invalidArgument, MillraceError } from '../../schema/errors.js';
import { flag, OptionError, text } from '../../schema/options.js';
import { isFloating, isIntegral, isNumeric } from '../../schema/type-traits.js';
import type { DataType } from '../../schema/types.js';
import { MICROS_PER_DAY } from '../../schema/values/calendar.js';
import { parseTimestamp } from '../../schema/values/datetime.js';
import { findTimeZone, timeZoneOf } from '../../schema/values/time-zone.js';
import type { TimeZone } from '../../schema/values/time-zone.js';
import { numberRespell, withoutZeroFraction } from './numbers.js';
import type { DecimalMark } from './numbers.js';
import type { Respell, Style } from './spelling.js';

export const PATTERN_OPTIONS = {
  date: 'dateFormat',
  timestamp: 'timestampFormat',
  timestamp_ntz: 'timestampNTZFormat',
} as const;

function isLocale(tag: string): boolean {
  try {
    return Intl.NumberFormat.supportedLocalesOf(tag).length > 0;
  } catch {
    return false;
  }
}

export const spellingOptions = {
  decimalSeparator: z
    .enum(['.', ','], { error: 'expected "." or ","' })
    .optional()
    .describe('The mark before a fraction. By default each column’s values must show it.'),
  thousandsSeparator: z
    .string()
    .regex(/^\D?$/, 'expected one character')
    .optional()
    .describe('The only mark that may stand between thousands, or an empty text for none.'),
  locale: text
    .transform((tag) => tag.replace('_', '-'))
    .refine(isLocale, 'expected a language tag')
    .optional()
    .describe('Such as de-DE. It sets the decimal mark. Names of months are always English.'),
  nanValue: text.optional().describe('A text that means NaN.'),
  positiveInf: text.optional().describe('A text that means infinity.'),
  negativeInf: text.optional().describe('A text that means negative infinity.'),
  dateFormat: text.optional().describe('The pattern of dates, such as dd.MM.yyyy.'),
  timestampFormat: text.optional().describe('The pattern of timestamps.'),
  timestampNTZFormat: text.optional().describe('The pattern of columns declared timestamp_ntz.'),
  enableDateTimeParsingFallback: flag
    .default(false)
    .describe('Whether ISO 8601 is read too where a pattern is given.'),
  timeZone: text
    .refine((id) => findTimeZone(id) !== undefined, 'expected a time zone')
    .optional()
    .describe('The zone of timestamps that name none. The default is the session’s.'),
};

export type SpellingOptions = z.output<z.ZodObject<typeof spellingOptions>>;

function decimalMarkOf(options: SpellingOptions): DecimalMark | undefined {
  const { decimalSeparator, thousandsSeparator, locale } = options;
  const ofLocale = locale && ((0.5).toLocaleString(locale).includes(',') ? ',' : '.');
  const leftOver = { '.': ',', ',': '.' }[thousandsSeparator ?? ''] as DecimalMark | undefined;
  return (
    decimalSeparator ??
    leftOver ??
    (ofLocale || (thousandsSeparator === undefined ? undefined : '.'))
  );
}

/** Spark would read every date under `yyyy-mm-dd` as one in January. */
export function requireMonth(pattern: string): string {
  const letters = pattern.replace(/'[^']*'/g, '');
  if (['y', 'm', 'd'].every((letter) => letters.includes(letter)) && !/[ML]/.test(letters)) {
    throw invalidArgument(
      `The pattern "${pattern}" has m, which is the minute, and no month: that is M`,
    );
  }
  return pattern;
}

export function checkSpellingOptions(options: SpellingOptions): void {
  if (
    options.thousandsSeparator !== undefined &&
    options.thousandsSeparator === options.decimalSeparator
  ) {
    throw new OptionError(
      'thousandsSeparator',
      'The thousandsSeparator is also the decimalSeparator',
      'Change one of the two.',
    );
  }
  for (const option of Object.values(PATTERN_OPTIONS)) {
    try {
      patternParser(requireMonth(options[option] ?? 'yyyy'));
    } catch (error) {
      throw error instanceof MillraceError
        ? new OptionError(option, error.reason, error.hint)
        : error;
    }
  }
}

/** The standard texts of the words that the options give to values that are not finite. */
export function floatingWords(
  options: SpellingOptions,
  type: DataType,
): ReadonlyMap<string | undefined, string> {
  const words = new Map([
    [options.nanValue, 'NaN'],
    [options.positiveInf, 'Infinity'],
    [options.negativeInf, '-Infinity'],
  ]);
  words.delete(undefined);
  return isFloating(type) ? words : new Map();
}

function patternRespell(pattern: string, type: DataType, zone: TimeZone): Respell {
  const parser = patternParser(pattern);
  if (type.kind === 'date') {
    return (value) =>
      (parser.parse(value)?.local ?? 1n) % MICROS_PER_DAY === 0n
        ? parser.date(value)?.toString()
        : undefined;
  }
  return type.kind === 'timestamp'
    ? (value) => parser.timestamp(value, zone)?.toJSON()
    : (value) => parser.localDateTime(value)?.toJSON();
}

export function zoneOf({ timeZone }: SpellingOptions, sessionZone: TimeZone): TimeZone {
  return timeZone === undefined ? sessionZone : timeZoneOf(timeZone);
}

/** How the options say that a type is spelled, if they do. */
export function givenStyle(
  options: SpellingOptions,
  type: DataType,
): Extract<Style, { kind: 'number' | 'pattern' }> | undefined {
  const mark = decimalMarkOf(options);
  if (isNumeric(type) && mark) {
    const groupMarks = options.thousandsSeparator;
    return { kind: 'number', mark, groupMarks, isWhole: isIntegral(type) };
  }
  const pattern =
    type.kind in PATTERN_OPTIONS
      ? options[PATTERN_OPTIONS[type.kind as keyof typeof PATTERN_OPTIONS]]
      : undefined;
  const hasFallback = options.enableDateTimeParsingFallback;
  return pattern === undefined ? undefined : { kind: 'pattern', pattern, type, hasFallback };
}

export function givenRespell(
  options: SpellingOptions,
  type: DataType,
  zone: TimeZone,
): Respell | undefined {
  const style = givenStyle(options, type);
  if (!style) {
    return undefined;
  }
  if (style.kind === 'number') {
    const respell = numberRespell(style.mark, style.groupMarks);
    return style.isWhole ? withoutZeroFraction(respell) : respell;
  }
  const respell = patternRespell(style.pattern, type, zone);
  return style.hasFallback
    ? (value) => respell(value) ?? (parseTimestamp(value) && value)
    : respell;
}
