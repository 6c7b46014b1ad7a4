import { DataError, requireCount, wrongArgument } from '../errors.js';
import { ExactValue } from './exact-value.js';

const DECIMAL_TEXT = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d{1,4}))?$/;
const POWERS_OF_TEN = Array.from({ length: 80 }, (_, exponent) => 10n ** BigInt(exponent));

export function powerOfTen(exponent: number): bigint {
  return POWERS_OF_TEN[exponent] ?? 10n ** BigInt(exponent);
}

/** Integer division that rounds a half away from zero, as Spark's decimals do. */
export function divideHalfUp(dividend: bigint, divisor: bigint): bigint {
  const quotient = dividend / divisor;
  const twiceRest = (dividend % divisor) * 2n;
  if ((twiceRest < 0n ? -twiceRest : twiceRest) < (divisor < 0n ? -divisor : divisor)) {
    return quotient;
  }
  return dividend < 0n === divisor < 0n ? quotient + 1n : quotient - 1n;
}

/**
 * An exact decimal number: `unscaled` divided by ten to the power of `scale`. Compute with its
 * methods, which lose no digit: `+` would join two of them as text.
 *
 * @example
 * ```ts
 * const price = Decimal.parse('19.99');
 * const total = price.multiply(Decimal.parse('3'));
 * console.log(String(total.round(1))); // 60.0
 * ```
 */
export class Decimal extends ExactValue {
  constructor(
    /** The digits without the point: `150n` for 1.50. */
    readonly unscaled: bigint,
    /** How many of the digits follow the point: 2 for 1.50. */
    readonly scale: number,
  ) {
    super();
    if (typeof unscaled !== 'bigint') {
      throw wrongArgument(
        'the digits of a Decimal as a bigint',
        unscaled,
        "Write Decimal.parse('1.50').",
      );
    }
    requireCount('The scale of a Decimal', scale);
  }

  /** Reads `12.50`, `-3` or `1e3`, keeping every digit as written. */
  static parse(text: string): Decimal {
    const value = parseDecimal(text);
    if (!value) {
      throw new DataError('CAST_INVALID_INPUT', `"${text}" is not a decimal number`);
    }
    return value;
  }

  /** How many digits the number needs, counting all those after the point. */
  get precision(): number {
    const digits = (this.unscaled < 0n ? -this.unscaled : this.unscaled).toString().length;
    return Math.max(digits, this.scale);
  }

  /** The number with `scale` digits after the point, rounded half up if it has more. */
  round(scale: number): Decimal {
    requireCount('The scale of a Decimal', scale);
    const unscaled =
      scale >= this.scale
        ? this.unscaled * powerOfTen(scale - this.scale)
        : divideHalfUp(this.unscaled, powerOfTen(this.scale - scale));
    return new Decimal(unscaled, scale);
  }

  /** The exact sum, with the larger of the two scales. */
  plus(other: Decimal): Decimal {
    const scale = Math.max(this.scale, requireDecimal(other).scale);
    return new Decimal(this.round(scale).unscaled + other.round(scale).unscaled, scale);
  }

  /** The exact difference, with the larger of the two scales. */
  minus(other: Decimal): Decimal {
    return this.plus(new Decimal(-requireDecimal(other).unscaled, other.scale));
  }

  /** The exact product, with the sum of the two scales. `round` shortens it. */
  multiply(other: Decimal): Decimal {
    return new Decimal(this.unscaled * requireDecimal(other).unscaled, this.scale + other.scale);
  }

  /** -1, 0 or 1 as this number is less than, equal to or greater than the other. Unlike `<`, it is exact. */
  compareTo(other: Decimal): number {
    const difference = this.minus(other).unscaled;
    return difference === 0n ? 0 : difference < 0n ? -1 : 1;
  }

  /** The nearest `number`, which may lose digits. */
  toNumber(): number {
    return Number(this.toString());
  }

  /** All the digits, with trailing zeros and never an exponent. */
  toString(): string {
    const negative = this.unscaled < 0n;
    const digits = (negative ? -this.unscaled : this.unscaled)
      .toString()
      .padStart(this.scale + 1, '0');
    const point = digits.length - this.scale;
    const fraction = this.scale > 0 ? `.${digits.slice(point)}` : '';
    return `${negative ? '-' : ''}${digits.slice(0, point)}${fraction}`;
  }

  /** @internal Without it, `<` would compare two Decimals as text, and put 10 before 9. */
  [Symbol.toPrimitive](hint: string): number | string {
    return hint === 'number' ? this.toNumber() : this.toString();
  }
}

function requireDecimal(other: Decimal): Decimal {
  if (!(other instanceof Decimal)) {
    throw wrongArgument('a Decimal', other, "Write Decimal.parse('1.50').");
  }
  return other;
}

export function parseDecimal(text: string): Decimal | undefined {
  const match = DECIMAL_TEXT.exec(text);
  if (!match) {
    return undefined;
  }
  const [, sign, whole, fraction = '', exponent = '0'] = match;
  const unscaled = BigInt(`${sign}${whole}${fraction}`);
  const scale = fraction.length - Number(exponent);
  return scale >= 0 ? new Decimal(unscaled, scale) : new Decimal(unscaled * powerOfTen(-scale), 0);
}

export function fitsPrecision(value: Decimal, precision: number): boolean {
  const limit = powerOfTen(precision);
  return value.unscaled < limit && value.unscaled > -limit;
}
