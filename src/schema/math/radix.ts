/** Numbers and bytes written in other bases. */
import { DataError } from '../errors.js';

const LARGEST_UNSIGNED = (1n << 64n) - 1n;

const isBase = (base: number): boolean => base >= 2 && base <= 36;

/** Reads up to the first character that is no digit. */
function readUnsigned(digits: string, base: number): bigint {
  let value = 0n;
  for (const character of digits) {
    const digit = parseInt(character, base);
    if (Number.isNaN(digit)) {
      break;
    }
    value = value * BigInt(base) + BigInt(digit);
    if (value > LARGEST_UNSIGNED) {
      throw new DataError('ARITHMETIC_OVERFLOW', `conv cannot read "${digits}": it is too large`, {
        hint: 'The number must fit in 64 bits.',
      });
    }
  }
  return value;
}

/** Spark's `conv`, in 64 bits. The result has a sign only if `to` is negative. */
export function convertBase(given: string, from: number, to: number): string | null {
  const text = given.replace(/^ +/, '');
  if (!isBase(from) || !isBase(Math.abs(to)) || text === '') {
    return null;
  }
  const hasMinus = text.startsWith('-');
  const size = readUnsigned(text.slice(hasMinus ? 1 : 0), from);
  const hasTopBit = size >> 63n === 1n;
  const written = (value: bigint): string =>
    BigInt.asUintN(64, value).toString(Math.abs(to)).toUpperCase();
  if (to > 0) {
    return written(!hasMinus ? size : hasTopBit ? -1n : -size);
  }
  return `${hasMinus || hasTopBit ? '-' : ''}${written(hasTopBit ? -size : size)}`;
}
