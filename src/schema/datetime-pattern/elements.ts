/** Takes a Java date pattern apart, with the limits that Spark puts on it. */
import { AnalysisError, UnsupportedError } from '../errors.js';

export type Use = 'format' | 'parse';

export type Field =
  | 'era'
  | 'year'
  | 'yearOfEra'
  | 'quarter'
  | 'month'
  | 'day'
  | 'dayOfYear'
  | 'dayOfWeek'
  | 'alignedDayOfWeek'
  | 'halfOfDay'
  | 'hour'
  | 'clockHour'
  | 'hourOfHalf'
  | 'clockHourOfHalf'
  | 'minute'
  | 'second'
  | 'nano';

export interface NumberElement {
  readonly kind: 'number';
  readonly field: Field;
  readonly least: number;
  readonly most: number;
  /** A `wide` number has a plus sign when it needs more than its least digits. */
  readonly style: 'unsigned' | 'signed' | 'wide' | 'century' | 'fraction';
}

export interface ZoneElement {
  readonly kind: 'zone';
  readonly letter: string;
  readonly count: number;
}

export type Element =
  | NumberElement
  | ZoneElement
  | { readonly kind: 'literal'; readonly text: string }
  /** The first name stands for 1. */
  | { readonly kind: 'name'; readonly field: Field; readonly names: readonly string[] }
  | { readonly kind: 'optional'; readonly elements: readonly Element[] };

const MONTH_NAMES =
  'January February March April May June July August September October November December'.split(
    ' ',
  );
export const DAY_NAMES = 'Monday Tuesday Wednesday Thursday Friday Saturday Sunday'.split(' ');

const TOKEN = /([A-Za-z])\1*|'(?:[^']|'')*'|./gs;
const MOST_DIGITS = 19;
const TWO_DIGIT_FIELDS: Readonly<Record<string, Field | undefined>> = {
  d: 'day',
  H: 'hour',
  k: 'clockHour',
  K: 'hourOfHalf',
  h: 'clockHourOfHalf',
  m: 'minute',
  s: 'second',
};
const ZONE_LETTERS = /^(?:VV|z{1,4}|O|OOOO|X{1,5}|x{1,5}|Z{1,5})$/;

function number(
  field: Field,
  least: number,
  most: number,
  style: NumberElement['style'],
): NumberElement {
  return { kind: 'number', field, least, most, style };
}

function smallNumber(field: Field, count: number): Element | undefined {
  if (count === 1) {
    return number(field, 1, MOST_DIGITS, 'signed');
  }
  return count === 2 ? number(field, 2, 2, 'unsigned') : undefined;
}

function named(
  field: Field,
  count: number,
  full: readonly string[],
  short = full.map((name) => name.slice(0, 3)),
): Element | undefined {
  return count > 4 ? undefined : { kind: 'name', field, names: count === 4 ? full : short };
}

function year(field: Field, count: number): Element | undefined {
  if (count === 2) {
    return number(field, 2, 2, 'century');
  }
  return count > 6 ? undefined : number(field, count, MOST_DIGITS, count < 4 ? 'signed' : 'wide');
}

function elementOf(letters: string, use: Use, hasEra: boolean): Element | undefined {
  const [letter, count] = [letters[0], letters.length];
  switch (letter) {
    case 'G':
      return named('era', count, ['Before Christ', 'Anno Domini'], ['BC', 'AD']);
    case 'y':
      return year(hasEra ? 'yearOfEra' : 'year', count);
    case 'Q':
    case 'q': {
      const full = ['1st', '2nd', '3rd', '4th'].map((ordinal) => `${ordinal} quarter`);
      const short = ['Q1', 'Q2', 'Q3', 'Q4'];
      return smallNumber('quarter', count) ?? named('quarter', count, full, short);
    }
    case 'M':
    case 'L':
      return smallNumber('month', count) ?? named('month', count, MONTH_NAMES);
    case 'D':
      return count === 2 || count === 3
        ? number('dayOfYear', count, 3, 'unsigned')
        : smallNumber('dayOfYear', count);
    case 'E':
      return named('dayOfWeek', count, DAY_NAMES);
    case 'F':
      return count === 1 ? smallNumber('alignedDayOfWeek', count) : undefined;
    case 'a':
      return count === 1 ? named('halfOfDay', count, ['AM', 'PM']) : undefined;
    case 'S':
      return count > 9 ? undefined : number('nano', use === 'parse' ? 1 : count, count, 'fraction');
    case 'g':
    case 'v':
      throw new UnsupportedError(`The letter ${letter} in a date pattern`);
    default: {
      const field = TWO_DIGIT_FIELDS[letter];
      const zone = ZONE_LETTERS.test(letters)
        ? ({ kind: 'zone', letter, count } as const)
        : undefined;
      return field ? smallNumber(field, count) : zone;
    }
  }
}

/** Spark has a class of its own for the patterns that it took before version 3. */
function invalid(pattern: string, why: string, hint?: string): AnalysisError {
  const unquoted = pattern.replace(/'[^']*'/g, ' ').replace(/'.*/s, "'");
  const wasValid =
    /[YWwuec]/.test(unquoted) || !/(?![GyMdkHmsSEDFahKzZXL])[A-Za-z']|XXXX/.test(unquoted);
  return new AnalysisError(
    wasValid ? 'INCONSISTENT_BEHAVIOR_CROSS_VERSION' : 'INVALID_DATETIME_PATTERN',
    `The date pattern "${pattern}" is invalid: ${why}`,
    { hint: hint ?? "A pattern looks like yyyy-MM-dd'T'HH:mm:ss.SSS, with plain text in quotes." },
  );
}

function letterElement(pattern: string, letters: string, use: Use, hasEra: boolean): Element {
  if (/[YWwuec]/.test(letters)) {
    throw invalid(
      pattern,
      `${letters} counts by weeks`,
      'Write yyyy for the year and dd for the day of the month. For weeks, use extract(WEEK FROM ...) and extract(YEAROFWEEK FROM ...).',
    );
  }
  if (use === 'parse' && /[EFQq]/.test(letters)) {
    throw invalid(pattern, `${letters} can be written but not read`, 'Cut that part off the text.');
  }
  const element = elementOf(letters, use, hasEra);
  if (!element) {
    throw invalid(pattern, `${letters} stands for nothing`);
  }
  return element;
}

export function elementsOf(pattern: string, use: Use): Element[] {
  const tokens = pattern.match(TOKEN) ?? [];
  const hasEra = tokens.some((token) => token.startsWith('G'));
  const sections: Element[][] = [[]];
  for (const token of tokens) {
    const section = sections[sections.length - 1];
    if (/^[A-Za-z]/.test(token)) {
      section.push(letterElement(pattern, token, use, hasEra));
    } else if (token === '[') {
      const elements: Element[] = [];
      section.push({ kind: 'optional', elements });
      sections.push(elements);
    } else if (token === ']' && sections.length > 1) {
      sections.pop();
    } else if (/^[\]{}#']$/.test(token)) {
      throw invalid(pattern, `${token} is out of place`);
    } else {
      const text = token.startsWith("'") ? token.slice(1, -1).replaceAll("''", "'") || "'" : token;
      section.push({ kind: 'literal', text });
    }
  }
  return sections[0];
}
