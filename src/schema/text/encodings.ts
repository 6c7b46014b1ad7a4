/** The encodings of text files. Worker threads load this, so it has no option schema. */
import { createRequire } from 'node:module';
import type Iconv from 'iconv-lite';

export const UTF8 = 'utf-8';

/** iconv-lite also knows these, which are no ways to store text in a file. */
const NOT_FOR_FILES = /^(?:base64|hex|binary|utf7.*|unicode11utf7|cesu8|\d+)$/;

/** Loaded on first use, as most files are UTF-8. */
export function iconv(): typeof Iconv {
  return createRequire(import.meta.url)('iconv-lite') as typeof Iconv;
}

export function bareName(name: string): string {
  return name.toLowerCase().replace(/[^a-z\d]/g, '');
}

/** The Unicode encodings get one spelling each. */
export function usualName(name: string): string {
  const match = /^utf(8|16|32)(le|be|sig|bom)?$/.exec(bareName(name));
  return !match ? name : match[1] === '8' ? UTF8 : `utf-${match[1]}${match[2] ?? ''}`;
}

export function isEncoding(name: string): boolean {
  return name === UTF8 || (!NOT_FOR_FILES.test(bareName(name)) && iconv().encodingExists(name));
}
