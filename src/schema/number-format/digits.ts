/** What Java's ways of printing numbers have in common. */
import type { Decimal } from '../values/decimal.js';

export function withSeparators(digits: string, groupSize: number): string {
  let grouped = digits.slice(0, digits.length % groupSize || groupSize);
  for (let at = digits.length % groupSize || groupSize; at < digits.length; at += groupSize) {
    grouped += `,${digits.slice(at, at + groupSize)}`;
  }
  return grouped;
}

/** A decimal as Java's BigDecimal prints it, which is with an exponent below 0.000001. */
export function bigDecimalText(value: Decimal): string {
  const digits = value.unscaled.toString().replace('-', '');
  const exponent = digits.length - 1 - value.scale;
  if (exponent >= -6) {
    return value.toString();
  }
  const fraction = digits.length > 1 ? `.${digits.slice(1)}` : '';
  return `${value.unscaled < 0n ? '-' : ''}${digits[0]}${fraction}E${exponent}`;
}

/** Java reads the digits of any script. Unicode keeps each script's ten in a row, from zero up. */
export function asciiDigits(text: string): string {
  return text.replace(/[\u0660-\uff19]/g, (character) => {
    let count = 0;
    while (/\p{Nd}/u.test(String.fromCharCode(character.charCodeAt(0) - count))) {
      count++;
    }
    return count === 0 ? character : String(count - 1);
  });
}
