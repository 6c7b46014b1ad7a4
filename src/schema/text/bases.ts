/** Bytes written in base 16, 32 or 64. A reader gives `undefined` for a malformed text. */
import { compileRegex } from '../regex/java-regex.js';

export function readHex(text: string): Uint8Array | undefined {
  return /^[\da-f]*$/i.test(text)
    ? Buffer.from(text.length % 2 === 0 ? text : `0${text}`, 'hex')
    : undefined;
}

/** As Java's MIME decoder, it skips foreign characters but minds the padding. */
export function readBase64(text: string): Uint8Array | undefined {
  const [body] = text.split('=', 1);
  const digits = body.replace(/[^A-Za-z\d+/]/g, '');
  const padding = text.slice(body.length);
  const left = digits.length % 4;
  const isPadded = left > 1 && padding.startsWith('='.repeat(4 - left));
  const isWhole = padding === '' ? left !== 1 : isPadded && !/[A-Za-z\d+/]/.test(padding);
  return isWhole ? Buffer.from(digits, 'base64') : undefined;
}

/** The only foreign characters that it skips are what Java calls white space. */
export function readStrictBase64(text: string): Uint8Array | undefined {
  const digits = text.replace(/[^A-Za-z\d+/=]/g, '');
  const foreign = text.replace(/[A-Za-z\d+/=]/g, '');
  const isClean = !compileRegex('\\P{javaWhitespace}').find(foreign);
  const isPadded = /^[^=]*={1,2}$/.test(text) && digits.length % 4 === 0;
  return isClean && (isPadded || !text.includes('=')) ? readBase64(text) : undefined;
}

const BASE32 = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ234567';

/** Deals the bits of numbers of one width out to numbers of another. The last is filled with 0. */
function regroup(numbers: Iterable<number>, from: number, to: number): number[] {
  const groups: number[] = [];
  let [bits, count] = [0, 0];
  for (const number of numbers) {
    bits = (bits << from) | number;
    for (count += from; count >= to; count -= to) {
      groups.push((bits >> (count - to)) & ~(-1 << to));
    }
  }
  return count > 0 ? [...groups, (bits << (to - count)) & ~(-1 << to)] : groups;
}

export function writeBase32(bytes: Uint8Array): string {
  const digits = regroup(bytes, 8, 5).map((digit) => BASE32[digit]);
  return digits.join('').padEnd(Math.ceil(digits.length / 8) * 8, '=');
}

/** As Spark, it skips foreign characters, stops at padding, and makes a byte of a lone last digit. */
export function readBase32(text: string): Uint8Array {
  const letters = text.split('=', 1)[0].replace(/[^A-Za-z2-7]/g, '');
  const digits = Array.from(letters.toUpperCase(), (letter) => BASE32.indexOf(letter));
  const bytes = regroup(digits, 5, 8).slice(0, Math.floor((digits.length * 5) / 8));
  if (digits.length % 8 === 1) {
    bytes.push(((digits.at(-2) ?? 0) << 3) | (digits[digits.length - 1] >> 2));
  }
  return Uint8Array.from(bytes);
}
