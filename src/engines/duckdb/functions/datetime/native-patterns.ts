/** The date patterns that DuckDB's `strftime` and `strptime` can apply to ordinary times. */
import type { Element } from '../../../../schema/datetime-pattern/elements.js';
import { quoteText } from '../../compile/literals.js';
import { isOrdinary } from './clock.js';

interface Specifier {
  readonly code: string;
  /** The texts that DuckDB reads as Java does. */
  readonly syntax?: string;
}

const SIXTY = String.raw`[0-5]\d`;
const HOURS = String.raw`(?:[01]\d|2[0-3])`;

/** By field and least width. */
const NUMBERS: Readonly<Record<string, Specifier | undefined>> = {
  year4: { code: '%Y', syntax: String.raw`[1-9]\d{3}` },
  year2: { code: '%y' },
  month2: { code: '%m', syntax: String.raw`\d\d` },
  month1: { code: '%-m', syntax: String.raw`\d\d?` },
  day2: { code: '%d', syntax: String.raw`\d\d` },
  day1: { code: '%-d', syntax: String.raw`\d\d?` },
  dayOfYear3: { code: '%j' },
  hour2: { code: '%H', syntax: HOURS },
  hour1: { code: '%-H', syntax: String.raw`(?:${HOURS}|\d)` },
  clockHourOfHalf2: { code: '%I' },
  clockHourOfHalf1: { code: '%-I' },
  minute2: { code: '%M', syntax: SIXTY },
  second2: { code: '%S', syntax: SIXTY },
  nano3: { code: '%g', syntax: String.raw`\d{3}` },
  nano6: { code: '%f', syntax: String.raw`\d{6}` },
};

/** By the first of the names. */
const NAMES: Readonly<Record<string, string | undefined>> = {
  Jan: '%b',
  January: '%B',
  Mon: '%a',
  Monday: '%A',
  AM: '%p',
};

function specifierOf(element: Element): Specifier | undefined {
  switch (element.kind) {
    case 'literal': {
      const code = element.text.replaceAll('%', '%%');
      const isPlain = /^[ ,./:_TZ-]+$/.test(code);
      return isPlain ? { code, syntax: code.replaceAll('.', '\\.') } : { code };
    }
    case 'number':
      return NUMBERS[element.field + (element.style === 'fraction' ? element.most : element.least)];
    case 'name': {
      const code = NAMES[element.names[0]];
      const syntax = `(?:${element.names.join('|')})`;
      return code === undefined
        ? undefined
        : element.field === 'month'
          ? { code, syntax }
          : { code };
    }
    default:
      return undefined;
  }
}

function joined(elements: readonly Element[], part: keyof Specifier): string | undefined {
  const parts = elements.map((element) => specifierOf(element)?.[part]);
  return parts.length === 0 || parts.includes(undefined) ? undefined : quoteText(parts.join(''));
}

/** SQL that writes a wall-clock time, and gives NULL for a year that has not four digits. */
export function nativeFormat(
  elements: readonly Element[],
): ((local: string) => string) | undefined {
  const format = joined(elements, 'code');
  return format === undefined
    ? undefined
    : (local) => `CASE WHEN ${isOrdinary(local)} THEN strftime(${local}, ${format}) END`;
}

/** Java and DuckDB divide a run of digits differently among numbers of varying width. */
function hasClearWidths(elements: readonly Element[]): boolean {
  return elements.every(
    (element, index) =>
      element.kind !== 'number' ||
      element.least > 1 ||
      (elements[index - 1]?.kind !== 'number' && elements[index + 1]?.kind !== 'number'),
  );
}

/** SQL that reads a wall-clock time, and gives NULL for any text that is not plainly valid. */
export function nativeParse(elements: readonly Element[], text: string): string | undefined {
  const [format, syntax] = [joined(elements, 'code'), joined(elements, 'syntax')];
  const fields = elements.flatMap((element) => ('field' in element ? [element.field] : []));
  const isComplete = fields.includes('year') && new Set(fields).size === fields.length;
  return format && syntax && isComplete && hasClearWidths(elements)
    ? `CASE WHEN regexp_full_match(${text}, ${syntax}) THEN try_strptime(${text}, ${format}) END`
    : undefined;
}
