/** The formats of to_number and to_char, such as `S$999,990.00`. */
import { AnalysisError } from '../errors.js';
import { Decimal } from '../values/decimal.js';
import { asciiDigits } from './digits.js';

const TEMPLATE =
  /^(?<before>MI|S)?(?<dollar>\$)?(?<whole>[09]+(?:[,G][09]+)*)?(?:(?<point>[.D])(?<fraction>[09]*))?(?<after>MI|S|PR)?$/;
const SIGNS: Readonly<Record<string, string>> = { S: '[+-]?', MI: '-?', PR: '>?' };
/** What Java counts as white space, which may stand anywhere among the digits. */
const BLANK = String.raw`\t-\r\x1c-\x20\u1680\u2000-\u2006\u2008-\u200a\u2028\u2029\u205f\u3000`;
const BLANKS = new RegExp(`[${BLANK}]`, 'g');

/** Puts a sign or a bracket before the spaces at the end. */
function attach(text: string, mark: string): string {
  return text.replace(/ *$/, (spaces) => mark + spaces);
}

/** Puts a space before the signs at the end, so that they stay next to the first digit. */
function indent(text: string): string {
  return text.replace(/[<+-]*$/, (signs) => ` ${signs}`);
}

function withoutLonePoint(text: string): string {
  return text.replace(/\.(?= |$)/, ' ');
}

export class NumberTemplate {
  readonly precision: number;
  readonly scale: number;
  private readonly parts: Readonly<Record<string, string | undefined>>;
  /** The digits between the thousands separators. A group that starts with 0 must be full. */
  private readonly groups: readonly string[];
  private readonly outline: RegExp;

  constructor(readonly text: string) {
    this.parts = TEMPLATE.exec(text.toUpperCase())?.groups ?? {};
    const { before, dollar, whole, point, fraction = '', after } = this.parts;
    this.groups = whole?.split(/[,G]/) ?? [];
    this.scale = fraction.length;
    this.precision = this.groups.join('').length + this.scale;
    if (this.precision === 0 || (before !== undefined && before === after)) {
      throw new AnalysisError('INVALID_FORMAT', `'${text}' is not a number format`, {
        hint: 'Its parts are, in this order: S or MI, $, 0s and 9s with commas between them, a point, 0s and 9s, and S, MI or PR.',
      });
    }
    // The lookahead keeps the expression from sharing digits out between the two runs.
    const run = String.raw`[\d,${BLANK}]*(?![\d,${BLANK}])`;
    const pieces = [
      after === 'PR' ? '<?' : '',
      SIGNS[before ?? ''] ?? '',
      dollar ? String.raw`\$` : '',
      `(${whole ? run : ''})(${point ? String.raw`\.?` : ''})(${fraction ? run : ''})`,
      SIGNS[after ?? ''] ?? '',
    ];
    this.outline = new RegExp(`^${pieces.join('')}$`);
  }

  /** Gives `undefined` for a text of another format. As in Spark, `.99` also reads `7`, as 7.00. */
  parse(text: string): Decimal | undefined {
    const match = this.outline.exec(asciiDigits(text));
    if (!match || text.startsWith('<') !== text.endsWith('>')) {
      return undefined;
    }
    const [whole, point, fraction] = match.slice(1).map((part) => part.replace(BLANKS, ''));
    const found = whole === '' ? [] : whole.split(',');
    const missing = this.groups.length - found.length;
    const fits = this.groups.every((group, index) => {
      const { length } = found[index - missing] ?? '';
      return group.startsWith('0') ? length === group.length : length <= group.length;
    });
    const digits = found.join('') + fraction;
    if (missing < 0 || !fits || fraction.length > this.scale || !/^\d+$/.test(digits)) {
      return undefined;
    }
    const size = BigInt(digits + '0'.repeat(this.scale - (point ? fraction.length : 0)));
    const isNegative = text.replace(/[^>-]/g, '').length % 2 === 1;
    return new Decimal(isNegative ? -size : size, this.scale);
  }

  /** A number with more digits than the format, on either side of the point, comes out as `#`s. */
  format(value: Decimal): string {
    const { before, dollar = '', point, after } = this.parts;
    const isNegative = value.unscaled < 0n;
    const [whole, fraction] = this.digitsOf(value);
    const signed = (text: string, sign: string | undefined): string => {
      if (sign === undefined) {
        return text;
      }
      if (isNegative || sign === 'S') {
        return attach(withoutLonePoint(text), sign === 'PR' ? '>' : isNegative ? '-' : '+');
      }
      return sign === 'PR' ? `${withoutLonePoint(text)}  ` : `${text} `;
    };
    let text = signed(after === 'PR' && isNegative ? '<' : '', before) + dollar;
    let position = 0;
    for (const group of this.groups) {
      if (position > 0) {
        text = /\d$/.test(text) ? `${text},` : indent(text);
      }
      for (const digit of whole.slice(position, position + group.length)) {
        text = digit !== ' ' ? text + digit : group.startsWith('0') ? `${text}0` : indent(text);
      }
      position += group.length;
    }
    if (point) {
      text = `${text.replace(/ $/, '0')}.${fraction}`;
    }
    return withoutLonePoint(signed(text, after));
  }

  private digitsOf(value: Decimal): [whole: string, fraction: string] {
    const width = this.precision - this.scale;
    const [before, after = ''] = value.toString().split('.');
    const [whole, fraction] = [before.replace(/^[-0]+/, ''), after.replace(/0+$/, '')];
    return whole.length > width || fraction.length > this.scale
      ? ['#'.repeat(width), '#'.repeat(this.scale)]
      : [whole.padStart(width), fraction.padEnd(this.scale, '0')];
  }
}
