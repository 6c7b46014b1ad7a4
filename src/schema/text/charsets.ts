/** The character sets of Spark's `encode` and `decode`. */
import { isAscii, isUtf8 } from 'node:buffer';
import { DataError } from '../errors.js';
import { quoteValue } from '../misfit.js';
import { asBuffer, formatBytes } from '../values/text.js';

/** Each gives `undefined` for what it cannot convert. */
interface Charset {
  readonly encode: (text: string) => Buffer | undefined;
  readonly decode: (bytes: Buffer) => string | undefined;
}

function readUtf16(bytes: Buffer, bigEndian: boolean): string | undefined {
  if (bytes.length % 2 === 1) {
    return undefined;
  }
  const text = (bigEndian ? Buffer.from(bytes).swap16() : bytes).toString('utf16le');
  return text.isWellFormed() ? text : undefined;
}

function readMarkedUtf16(bytes: Buffer): string | undefined {
  const mark = bytes.toString('hex', 0, 2);
  return readUtf16(bytes.subarray(mark === 'feff' || mark === 'fffe' ? 2 : 0), mark !== 'fffe');
}

function writeUtf32(text: string): Buffer {
  const characters = [...text];
  const bytes = Buffer.alloc(characters.length * 4);
  characters.forEach((one, index) => bytes.writeUInt32BE(one.codePointAt(0) as number, index * 4));
  return bytes;
}

function readUtf32(bytes: Buffer): string | undefined {
  if (bytes.length % 4 !== 0) {
    return undefined;
  }
  const mark = bytes.toString('hex', 0, 4);
  let text = '';
  for (let at = mark === '0000feff' || mark === 'fffe0000' ? 4 : 0; at < bytes.length; at += 4) {
    const codePoint = mark === 'fffe0000' ? bytes.readUInt32LE(at) : bytes.readUInt32BE(at);
    if (codePoint > 0x10ffff) {
      return undefined;
    }
    text += String.fromCodePoint(codePoint);
  }
  return text.isWellFormed() ? text : undefined;
}

const CHARSETS = new Map<string, Charset>(
  Object.entries<Charset>({
    'iso-8859-1': {
      encode: (text) => (/[\u0100-\uffff]/.test(text) ? undefined : Buffer.from(text, 'latin1')),
      decode: (bytes) => bytes.toString('latin1'),
    },
    'us-ascii': {
      encode: (text) => (/[\x80-\uffff]/.test(text) ? undefined : Buffer.from(text)),
      decode: (bytes) => (isAscii(bytes) ? bytes.toString() : undefined),
    },
    'utf-8': {
      encode: (text) => Buffer.from(text),
      decode: (bytes) => (isUtf8(bytes) ? bytes.toString() : undefined),
    },
    'utf-16': {
      encode: (text) => Buffer.from(text && `\ufeff${text}`, 'utf16le').swap16(),
      decode: readMarkedUtf16,
    },
    'utf-16be': {
      encode: (text) => Buffer.from(text, 'utf16le').swap16(),
      decode: (bytes) => readUtf16(bytes, true),
    },
    'utf-16le': {
      encode: (text) => Buffer.from(text, 'utf16le'),
      decode: (bytes) => readUtf16(bytes, false),
    },
    'utf-32': { encode: writeUtf32, decode: readUtf32 },
  }),
);

function charsetNamed(name: string): Charset {
  const charset = CHARSETS.get(name.toLowerCase());
  if (!charset) {
    throw new DataError('INVALID_PARAMETER_VALUE', `There is no character set "${name}"`, {
      hint: `Use one of ${[...CHARSETS.keys()].join(', ')}.`,
    });
  }
  return charset;
}

function malformed(reason: string): never {
  throw new DataError('MALFORMED_CHARACTER_CODING', reason, { hint: 'Use another character set.' });
}

export function encodeText(text: string, charset: string): Uint8Array {
  return (
    charsetNamed(charset).encode(text) ??
    malformed(`${quoteValue(text)} cannot be written in ${charset}`)
  );
}

export function decodeText(bytes: Uint8Array, charset: string): string {
  return (
    charsetNamed(charset).decode(asBuffer(bytes)) ??
    malformed(`The bytes that start with ${formatBytes(bytes.subarray(0, 20))} are not ${charset}`)
  );
}
