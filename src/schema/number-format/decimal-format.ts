/** The patterns of java.text.DecimalFormat, such as `#,##0.00`, in the US locale. */
import { invalidArgument, UnsupportedError } from '../errors.js';
import { roundDecimal } from '../math/rounding.js';
import { Decimal } from '../values/decimal.js';
import { withSeparators } from './digits.js';

export type NumberFormatter = (value: number | Decimal) => string;

const AFFIX = String.raw`(?:'[^']*'|[^#0,.;'¤])*`;
const SUBPATTERN = new RegExp(`^(${AFFIX})([#0,.]+)(?!E)(${AFFIX})(?:;(.*))?$`, 's');
const DIGITS = /^(?:#*0*(?:\.0*#*)?)$/;
const WHOLE_NUMBERS = '#,##0';

function unquoted(affix: string): string {
  return affix.replace(/''?/g, (quotes) => quotes.slice(1));
}

function roundHalfEven(value: Decimal, scale: number): Decimal {
  return roundDecimal(value, scale, 'halfEven');
}

function exactDecimal(size: number): Decimal {
  let doublings = 0;
  let whole = size;
  for (; !Number.isInteger(whole); whole *= 2) {
    doublings++;
  }
  return new Decimal(BigInt(whole) * 5n ** BigInt(doublings), doublings);
}

/** A double has its shortest digits, and its exact value decides only what looks like a tie. */
function roundDouble(size: number, scale: number): Decimal {
  const shortest = Decimal.parse(String(size));
  const looksTied = shortest.scale === scale + 1 && shortest.unscaled % 10n === 5n;
  // Java takes the zero of 5.0E-4 for a digit, and so believes the tie.
  const isBelieved = shortest.unscaled === 5n && size < 0.001;
  return roundHalfEven(looksTied && !isBelieved ? exactDecimal(size) : shortest, scale);
}

function digitWriter(
  pattern: string,
  numberPart: string,
): { scale: number; write: (rounded: Decimal) => string } {
  const bare = numberPart.replaceAll(',', '');
  if (!DIGITS.test(bare) || /0\.?#+0|\..*,|,(?:\.|$)/.test(numberPart)) {
    throw invalidArgument(
      `'${pattern}' is not a number pattern`,
      'Write #s before 0s, then a point, then 0s before #s, as in #,##0.0#.',
    );
  }
  // Without any 0, the # next to the point counts as one.
  const digits = bare.includes('0') ? bare : bare.replace('#.', '0.').replace(/^\.#/, '.0');
  const [whole, fraction = ''] = digits.split('.');
  const [leastWhole, leastFraction] = [whole, fraction].map((part) => part.replaceAll('#', ''));
  const groupSize = /,([#0]+)(?:\.|$)/.exec(numberPart)?.[1].length;
  const keepsPoint = bare.startsWith('.') || bare.endsWith('.');
  const write = (rounded: Decimal): string => {
    const [before, after = ''] = rounded.toString().split('.');
    const right = after.replace(/0+$/, '').padEnd(leastFraction.length, '0');
    const left = before.replace(/^0/, '').padStart(leastWhole.length, '0') || (right ? '' : '0');
    const point = right || keepsPoint ? '.' : '';
    return (groupSize ? withSeparators(left, groupSize) : left) + point + right;
  };
  return { scale: fraction.length, write };
}

function split(pattern: string, subpattern: string): string[] {
  const match = SUBPATTERN.exec(subpattern);
  if (!match) {
    throw new UnsupportedError(
      `The number pattern '${pattern}'`,
      'Use #, 0, commas and a point, with plain or quoted text around them, and no E or ¤.',
    );
  }
  return match.slice(1);
}

export function decimalFormat(pattern: string): NumberFormatter {
  const [prefix, numberPart, suffix, negative] = split(pattern, pattern || WHOLE_NUMBERS);
  const { scale, write } = digitWriter(pattern, numberPart);
  const shares = (prefix + suffix).replace(/'[^']*'|[^%‰]/g, '');
  if (shares.length > 1) {
    throw invalidArgument(`The number pattern '${pattern}' has more than one % or ‰`);
  }
  const multiplier = shares === '' ? 1 : shares === '%' ? 100 : 1000;
  const [negativePrefix, , negativeSuffix] = split(pattern, negative || `${prefix}0${suffix}`);
  const minus = negativePrefix === prefix && negativeSuffix === suffix ? '-' : '';
  const positives = [prefix, suffix].map(unquoted);
  const negatives = [minus + negativePrefix, negativeSuffix].map(unquoted);
  return (value) => {
    if (value instanceof Decimal) {
      const isNegative = value.unscaled < 0n;
      const size = value.unscaled * BigInt(isNegative ? -multiplier : multiplier);
      const digits = write(roundHalfEven(new Decimal(size, value.scale), scale));
      return (isNegative ? negatives : positives).join(digits);
    }
    if (Number.isNaN(value)) {
      return 'NaN';
    }
    const size = Math.abs(value) * multiplier;
    const digits = size === Infinity ? '∞' : write(roundDouble(size, scale));
    return (value < 0 || Object.is(value, -0) ? negatives : positives).join(digits);
  };
}

/** Thousands separators, and exactly `places` digits after the point. */
export function fixedFormat(places: number): NumberFormatter {
  return decimalFormat(places > 0 ? `${WHOLE_NUMBERS}.${'0'.repeat(places)}` : WHOLE_NUMBERS);
}
