/** The format strings of java.util.Formatter, in the US locale. */
import { DataError, UnsupportedError } from '../errors.js';
import { quoteValue } from '../misfit.js';
import { INTEGRAL_BITS, isFloating, isIntegral } from '../type-traits.js';
import { typeToSql } from '../types.js';
import type { DataType } from '../types.js';
import { Decimal } from '../values/decimal.js';
import type { Value } from '../values/value.js';
import { withSeparators } from './digits.js';
import { internalText, internalType, internalValue } from './internal-text.js';

const SPECIFIER = /%(?:(\d+)\$)?([-#+ 0,(<]*)(\d+)?(?:\.(\d+))?(.?)/gs;
/** The flags that each conversion takes. */
const FLAGS: Readonly<Record<string, string | undefined>> = {
  s: '-<',
  b: '-<',
  c: '-<',
  d: '-<+ 0,(',
  o: '-<#0',
  x: '-<#0',
  e: '-<#+ 0(',
  f: '-<#+ 0,(',
  g: '-<+ 0,(',
  '%': '-',
  n: '',
};

interface Specifier {
  readonly text: string;
  readonly flags: string;
  readonly width: number;
  readonly precision: number | undefined;
  /** In lower case. */
  readonly conversion: string;
}

function badFormat(text: string, why: string): DataError {
  return new DataError('INVALID_FORMAT', `The format specifier ${quoteValue(text)} ${why}`, {
    hint: 'Use %s for any value, %d for a whole number, %f for a FLOAT or DOUBLE, and %% for %.',
  });
}

function check({ text, flags, width, precision, conversion }: Specifier): void {
  if (/[aht]/.test(conversion)) {
    throw new UnsupportedError(
      `The conversion %${conversion} in a format string`,
      'Format the value first, as with date_format or hex, and insert it with %s.',
    );
  }
  const allowed = FLAGS[conversion];
  if (allowed === undefined || /[DOFN]$/.test(text)) {
    throw badFormat(text, 'has no known conversion');
  }
  const clashes = /(.).*\1|\+.* | .*\+|-.*0|0.*-/.test(flags) || (/[-0]/.test(flags) && !width);
  if (clashes || [...flags].some((flag) => !allowed.includes(flag))) {
    throw badFormat(text, 'has flags that do not suit it');
  }
  if ((precision !== undefined && /[cdox%n]/.test(conversion)) || (conversion === 'n' && width)) {
    throw badFormat(text, 'cannot have this width or precision');
  }
}

function withSign({ flags, width }: Specifier, isNegative: boolean, digits: string): string {
  const [before, after] =
    isNegative && flags.includes('(') ? '()' : [isNegative ? '-' : flags.replace(/[^+ ]/g, ''), ''];
  const grouped = flags.includes(',')
    ? digits.replace(/^\d+/, (whole) => withSeparators(whole, 3))
    : digits;
  const padsWithZeros = flags.includes('0') && /^\d/.test(digits);
  const length = padsWithZeros ? width - before.length - after.length : 0;
  return before + grouped.padStart(length, '0') + after;
}

function wholeText(specifier: Specifier, value: bigint, bits: number): string {
  const { flags, width, conversion } = specifier;
  if (conversion === 'd') {
    return withSign(specifier, value < 0n, String(value < 0n ? -value : value));
  }
  const prefix = !flags.includes('#') ? '' : conversion === 'x' ? '0x' : '0';
  const digits = BigInt.asUintN(bits, value).toString(conversion === 'x' ? 16 : 8);
  return prefix + digits.padStart(flags.includes('0') ? width - prefix.length : 0, '0');
}

/** Java rounds the shortest digits of a double half up, not its exact value. */
function scientific(size: number, places: number): [mantissa: string, exponent: number] {
  const [shortest, exponent] = size.toExponential().split('e');
  const mantissa = Decimal.parse(shortest).round(places).toString();
  return mantissa.startsWith('10')
    ? [new Decimal(1n, 0).round(places).toString(), Number(exponent) + 1]
    : [mantissa, Number(exponent)];
}

function floatingDigits({ flags, precision = 6, conversion }: Specifier, size: number): string {
  const point = flags.includes('#') && precision === 0 ? '.' : '';
  const fixed = (places: number): string => Decimal.parse(String(size)).round(places).toString();
  if (conversion === 'f') {
    return fixed(precision) + point;
  }
  const places = conversion === 'g' ? Math.max(precision - 1, 0) : precision;
  const [mantissa, exponent] = scientific(size, places);
  if (conversion === 'g' && exponent >= -4 && exponent <= places) {
    return fixed(places - exponent);
  }
  const power = String(Math.abs(exponent)).padStart(2, '0');
  return `${mantissa}${point}e${exponent < 0 ? '-' : '+'}${power}`;
}

function floatingText(specifier: Specifier, value: number): string {
  if (Number.isNaN(value)) {
    return 'NaN';
  }
  const digits = Number.isFinite(value) ? floatingDigits(specifier, Math.abs(value)) : 'Infinity';
  return withSign(specifier, value < 0 || Object.is(value, -0), digits);
}

function convert(specifier: Specifier, given: Value, givenType: DataType): string {
  const { text, precision, conversion } = specifier;
  if (conversion === 'b') {
    return String(given !== null && given !== false).slice(0, precision);
  }
  if (conversion === 's' || given === null) {
    return internalText(given, givenType).slice(0, precision);
  }
  const [value, type] = [internalValue(given), internalType(givenType)];
  if (isFloating(type) && 'efg'.includes(conversion)) {
    return floatingText(specifier, value as number);
  }
  if (isIntegral(type) && 'dox'.includes(conversion)) {
    return wholeText(specifier, BigInt(value as number | bigint), INTEGRAL_BITS[type.kind]);
  }
  if (isIntegral(type) && conversion === 'c' && typeof value === 'number') {
    if (value < 0 || value > 0x10ffff) {
      throw badFormat(text, `needs a code point, but got ${value}`);
    }
    return String.fromCodePoint(value);
  }
  throw badFormat(text, `cannot format a value of type ${typeToSql(givenType)}`);
}

type Piece = (values: readonly Value[]) => string;

/** Gives the function that fills the format in with values of these types. */
export function compilePrintf(format: string, types: readonly DataType[]): Piece {
  const pieces: Piece[] = [];
  let [offset, ordinary, previous] = [0, 0, -1];
  for (const match of format.matchAll(SPECIFIER)) {
    const [text, explicit, flags, width = '0', precision, letter] = match;
    const specifier: Specifier = {
      text,
      flags,
      width: Number(width),
      precision: precision ? Number(precision) : undefined,
      conversion: letter.toLowerCase(),
    };
    check(specifier);
    const fixed = { '%': '%', n: '\n' }[letter];
    if (fixed === undefined && !flags.includes('<')) {
      previous = explicit ? Number(explicit) - 1 : ordinary++;
    }
    const [index, literal] = [previous, format.slice(offset, match.index)];
    if (fixed === undefined && !(index in types)) {
      throw badFormat(text, 'has no argument');
    }
    pieces.push((values) => {
      const plain = fixed ?? convert(specifier, values[index], types[index]);
      const cased = letter === specifier.conversion ? plain : plain.toUpperCase();
      return literal + cased[flags.includes('-') ? 'padEnd' : 'padStart'](specifier.width);
    });
    offset = match.index + text.length;
  }
  return (values) => pieces.map((piece) => piece(values)).join('') + format.slice(offset);
}
