/** Numbers as Java's own classes read them, which is stricter than CAST. */
import { asciiDigits } from '../../../schema/number-format/digits.js';
import { INTEGRAL_BITS } from '../../../schema/type-traits.js';
import type { IntegralType } from '../../../schema/type-traits.js';
import type { DecimalType } from '../../../schema/types.js';
import { fitsPrecision, parseDecimal } from '../../../schema/values/decimal.js';
import type { Decimal } from '../../../schema/values/decimal.js';
import { readFloating, readWhole, trimAll } from '../../casts/from-text.js';

export function readIntegral(text: string, type: IntegralType): number | bigint | undefined {
  const whole = readWhole(asciiDigits(text));
  if (whole === undefined || BigInt.asIntN(INTEGRAL_BITS[type.kind], whole) !== whole) {
    return undefined;
  }
  return type.kind === 'long' ? whole : Number(whole);
}

export function readDouble(text: string): number | undefined {
  const trimmed = trimAll(text);
  const isMisspelled = /^[+-]?[in]/i.test(trimmed) && !/^[+-]?(?:NaN|Infinity)$/.test(trimmed);
  return isMisspelled ? undefined : readFloating(trimmed);
}

/** Commas are dropped, and further digits after the point are rounded away. */
export function readDecimal(text: string, type: DecimalType): Decimal | undefined {
  const value = parseDecimal(asciiDigits(text.replaceAll(',', '')))?.round(type.scale);
  return value && fitsPrecision(value, type.precision) ? value : undefined;
}

/** The digits of a number as BigDecimal counts them. The scale of `1e3` is negative. */
export function digitCounts(text: string): { precision: number; scale: number } | undefined {
  const match = /^[+-]?(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i.exec(asciiDigits(text));
  if (!match) {
    return undefined;
  }
  const [, whole, fraction = '', exponent = '0'] = match;
  return {
    precision: (whole + fraction).replace(/^0+/, '').length || 1,
    scale: fraction.length - Number(exponent),
  };
}
