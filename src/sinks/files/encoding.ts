/** The engine writes UTF-8. Any other encoding, or a byte-order mark, takes a second pass. */
import { createReadStream, createWriteStream } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { once } from 'node:events';
import { DataError } from '../../schema/errors.js';
import { quoteValue } from '../../schema/misfit.js';
import { OptionError } from '../../schema/options.js';
import { bareName } from '../../schema/text/encodings.js';

export const BYTE_ORDER_MARK = '\uFEFF';
const EXCERPT_LENGTH = 20;

export interface Encoding {
  readonly name: string;
  readonly isUtf8: boolean;
  /** What a file starts with. */
  readonly mark: string;
  /** Gives `undefined` unless the bytes would be read back as this very text. */
  encode(text: string): Buffer | undefined;
}

/** @param marked Whether a file gets a byte-order mark, if its encoding has one. */
export async function encodingNamed(name: string, marked: boolean): Promise<Encoding> {
  const plain = bareName(name);
  const isUnicode = /^(?:utf|ucs)/.test(plain);
  // As in Java, UTF-16 is big-endian with a mark, and UTF-32 big-endian without one.
  const mark = plain === 'utf16' || (marked && isUnicode) ? BYTE_ORDER_MARK : '';
  if (plain === 'utf8') {
    return { name, isUtf8: true, mark, encode: (text) => Buffer.from(text) };
  }
  const { default: iconv } = await import('iconv-lite');
  const exact: string = /^utf(?:16|32)$/.test(plain) ? `${plain}be` : plain;
  if (/^(?:base64|hex|utf7|unicode11utf7)/.test(exact) || !iconv.encodingExists(exact)) {
    throw new OptionError(
      'encoding',
      `The encoding "${name}" is not supported`,
      'Name one such as UTF-8, UTF-16, windows-1252, ISO-8859-1, GBK or Shift_JIS.',
    );
  }
  const encode = (text: string): Buffer | undefined => {
    const bytes = iconv.encode(text, exact, { addBOM: false });
    // iconv-lite takes the unassigned bytes of a code page for the replacement character.
    const isUnassigned = !isUnicode && plain !== 'gb18030' && text.includes('\uFFFD');
    return !isUnassigned && iconv.decode(bytes, exact, { stripBOM: false }) === text
      ? bytes
      : undefined;
  };
  return { name, isUtf8: false, mark, encode };
}

export interface Recoding {
  readonly encoding: Encoding;
  readonly gzip: boolean;
  readonly lineSep: string;
  /** What an error calls the file. */
  readonly place: string;
}

export const LACKING_HINT = 'Write UTF-8, or replace the character first.';

export function lacking(
  text: string,
  firstLine: number,
  { encoding, lineSep, place }: Recoding,
): Error {
  const character = [...new Set(text)].find((each) => !encoding.encode(each)) ?? text[0];
  const at = text.indexOf(character);
  const before = text.slice(0, at).split(lineSep);
  const excerpt =
    before[before.length - 1].slice(-EXCERPT_LENGTH) +
    text.slice(at, at + EXCERPT_LENGTH).split(lineSep)[0];
  const code = (character.codePointAt(0) as number).toString(16).toUpperCase().padStart(4, '0');
  return new DataError(
    'MALFORMED_CHARACTER_CODING',
    `${place}:${firstLine + before.length - 1}: ${encoding.name} has no "${character}" (U+${code}), in ${quoteValue(excerpt.toWellFormed())}`,
    { hint: LACKING_HINT },
  );
}

async function* recoded(path: string, recoding: Recoding): AsyncGenerator<Buffer> {
  const { encoding, lineSep } = recoding;
  yield encoding.encode(encoding.mark) as Buffer;
  if (encoding.isUtf8) {
    yield* createReadStream(path) as AsyncIterable<Buffer>;
    return;
  }
  let [line, tail] = [1, ''];
  for await (const text of createReadStream(path, 'utf8') as AsyncIterable<string>) {
    // A line end of several characters may be split between two pieces.
    const joined = tail + text;
    const bytes = encoding.encode(text);
    if (!bytes) {
      throw lacking(joined, line, recoding);
    }
    yield bytes;
    line += joined.split(lineSep).length - 1;
    tail = joined.slice(joined.length - lineSep.length + 1);
  }
}

/** Replaces an unpacked UTF-8 file. */
export async function recode(path: string, recoding: Recoding): Promise<void> {
  const original = `${path}-utf8`;
  await rename(path, original);
  const [bytes, file] = [recoded(original, recoding), createWriteStream(path)];
  // Or after an early fault the file could appear while its folder is being removed.
  await once(file, 'open');
  await (recoding.gzip ? pipeline(bytes, createGzip(), file) : pipeline(bytes, file));
  await rm(original);
}
