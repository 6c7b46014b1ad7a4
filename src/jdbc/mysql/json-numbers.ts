/**
 * MySQL's JSON holds a number as an integer of 64 bits, or else as a double, and gives no warning if
 * that changes it. It scales the digits by a power of ten, which is right only if doubles hold both.
 */
import type { Content } from '../column.js';

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|(-?)(\d+)(?:\.(\d+))?(?:e([+-]?\d+))?/gi;
const LARGEST_EXACT_POWER = 22;

function isExactDouble(whole: bigint): boolean {
  return whole < 2n ** 128n && BigInt(Number(whole)) === whole;
}

function isKept([, sign, whole, fraction, exponent]: readonly (string | undefined)[]): boolean {
  if (whole === undefined) {
    return true;
  }
  const digits = whole + (fraction ?? '');
  if (fraction === undefined && exponent === undefined) {
    return sign ? BigInt(digits) <= 2n ** 63n : BigInt(digits) < 2n ** 64n;
  }
  const power = Number(exponent ?? 0) - (fraction?.length ?? 0);
  const printed = Number(`${digits}e${power}`).toExponential();
  const significant = (text: string): string => text.replace(/^0+|0+$/g, '');
  return (
    Math.abs(power) <= LARGEST_EXACT_POWER &&
    isExactDouble(BigInt(digits)) &&
    Number.isSafeInteger(Number(significant(digits))) &&
    significant(printed.replace(/\.|e.*/g, '')) === significant(digits)
  );
}

/** MariaDB calls its JSON columns LONGTEXT, and keeps their text as it is. */
export const JSON_CONTENT: Content = {
  kind: 'text',
  keeps: (text) => [...text.matchAll(STRING_OR_NUMBER)].every(isKept),
  limit: {
    // Java, which a cluster matches with, takes stack for each repeat of a group.
    length: 2000,
    pattern: String.raw`[^\d.]*(?:[\d.]{1,15}[^\d.eE][^\d.]*)*[\d.]{0,15}`,
  },
  hint: "MySQL's JSON may change a number that has over 15 digits or a large exponent. Round it, put it in quotes, or write to a text column.",
};
