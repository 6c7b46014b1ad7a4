/** Chooses the type for a column of numbers in a text file, so that it holds each as written. */
import {
  DecimalType,
  DoubleType,
  IntegerType,
  LongType,
  MAX_PRECISION,
  StringType,
} from './types.js';
import type { DataType } from './types.js';
import { parseDecimal } from './values/decimal.js';

export interface NumberProfile {
  readonly allInt: boolean;
  readonly allLong: boolean;
  /** Whether all are written without a point or an exponent. */
  readonly allWhole: boolean;
  /** Whether each comes back with the same value when it is printed from a double. */
  readonly allDouble: boolean;
  readonly wholeDigits: number;
  readonly scale: number;
}

/** @param text A number as JSON writes it, or NaN or an infinity. */
export function profileOf(text: string): NumberProfile {
  const exact = parseDecimal(text);
  if (!exact) {
    const allDouble = !/\d/.test(text);
    return {
      allInt: false,
      allLong: false,
      allWhole: false,
      allDouble,
      wholeDigits: Infinity,
      scale: 0,
    };
  }
  const { unscaled, scale, precision } = exact;
  const allWhole = /^-?\d+$/.test(text);
  return {
    allInt: allWhole && BigInt.asIntN(32, unscaled) === unscaled,
    allLong: allWhole && BigInt.asIntN(64, unscaled) === unscaled,
    allWhole,
    allDouble: parseDecimal(String(Number(text)))?.compareTo(exact) === 0,
    wholeDigits: precision - scale,
    scale,
  };
}

export function mergeProfiles(left: NumberProfile, right: NumberProfile): NumberProfile {
  return {
    allInt: left.allInt && right.allInt,
    allLong: left.allLong && right.allLong,
    allWhole: left.allWhole && right.allWhole,
    allDouble: left.allDouble && right.allDouble,
    wholeDigits: Math.max(left.wholeDigits, right.wholeDigits),
    scale: Math.max(left.scale, right.scale),
  };
}

export function typeOfProfile({
  allInt,
  allLong,
  allWhole,
  allDouble,
  wholeDigits,
  scale,
}: NumberProfile): DataType {
  if (allLong) {
    return allInt ? IntegerType : LongType;
  }
  if (allDouble && !allWhole) {
    return DoubleType;
  }
  return wholeDigits + scale <= MAX_PRECISION
    ? new DecimalType(wholeDigits + scale, scale)
    : StringType;
}
