/** Finds a file's encoding where the file shows it, and decodes without ever replacing a character. */
import { isAscii, isUtf8 } from 'node:buffer';
import { iconv, UTF8 } from '../../schema/text/encodings.js';
import { blocksOf } from './bytes.js';
import type { ByteRange, PackedFile } from './bytes.js';

const MARKS = [
  ['efbbbf', UTF8],
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
] as const;
const COMMON_CODE_PAGES = ['windows-1252', 'GBK', 'Shift_JIS'];
/** These have control codes that no text uses where Windows has € and the curly quotes. */
const ISO_8859 = /^(?:iso[-_ ]?8859|latin[-_ ]?\d)/i;
const REPLACEMENT = '\uFFFD';

/** Stands in decoded text for bytes that could not be decoded. It is never valid UTF-8. */
const BAD_BYTE = Buffer.of(0xff);

export interface Detected {
  readonly encoding: string;
  /** Set if the file starts with a byte-order mark. */
  readonly marked: boolean;
  readonly note?: string;
}

/** Without its mark, UTF-16 shows by the zero byte in each Latin character, always on the same side. */
function unmarkedUtf16(start: Buffer): string | undefined {
  const zeros = [0, 0];
  const sample = start.subarray(0, 512);
  sample.forEach((byte, at) => (zeros[at % 2] += byte === 0 ? 1 : 0));
  const [most, least] = [Math.max(...zeros), Math.min(...zeros)];
  const isLikely = most >= 3 && most > sample.length * 0.3 && least * 10 <= most;
  return !isLikely ? undefined : zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

/** A code page cannot be told from the bytes: most of them are valid in several. */
export function detectEncoding(start: Buffer, given: string | undefined): Detected {
  const hex = start.toString('hex', 0, 4);
  const marked = MARKS.find(([mark]) => hex.startsWith(mark))?.[1];
  if (marked) {
    return given === undefined || marked.startsWith(given)
      ? { encoding: marked, marked: true }
      : {
          encoding: marked,
          marked: true,
          note: `read as ${marked}, as its byte-order mark says, and not as ${given}`,
        };
  }
  if (given === 'utf-16' || given === 'utf-32') {
    return {
      encoding: (given === 'utf-16' && unmarkedUtf16(start)) || `${given}be`,
      marked: false,
    };
  }
  if (given === undefined) {
    const encoding = unmarkedUtf16(start);
    return encoding
      ? { encoding, marked: false, note: `read as ${encoding}. Set encoding if that is wrong` }
      : { encoding: UTF8, marked: false };
  }
  const lines = start.subarray(0, start.lastIndexOf('\n') + 1 || undefined);
  return !given.startsWith('utf-') && !isAscii(lines) && isUtf8(lines)
    ? { encoding: given, marked: false, note: `read as ${given}, though it looks like UTF-8` }
    : { encoding: given, marked: false };
}

/** Decodes block after block, and then the end. `sound` tells whether U+FFFD is the file's own. */
type Decoder = (block: Buffer | undefined) => { text: string; sound: boolean };

function utf16Decoder(encoding: string): Decoder {
  const lenient = new TextDecoder(encoding, { ignoreBOM: true });
  const strict = new TextDecoder(encoding, { fatal: true });
  return (block) => {
    const options = { stream: block !== undefined };
    const text = lenient.decode(block, options);
    try {
      strict.decode(block, options);
      return { text, sound: true };
    } catch {
      return { text, sound: false };
    }
  };
}

/** Node's own decoder fills the gaps of a code page with control characters. */
function codePageDecoder(encoding: string): Decoder {
  const decoder = iconv().getDecoder(encoding, { stripBOM: false });
  const hasGap = ISO_8859.test(encoding);
  return (block) => {
    const text = (block ? decoder.write(block) : decoder.end()) ?? '';
    return { text: hasGap ? text.replace(/[\x80-\x9f]/, REPLACEMENT) : text, sound: false };
  };
}

/** The same text as UTF-8. Where it cannot be decoded, it ends with a byte that is invalid there. */
async function* asUtf8(blocks: AsyncIterable<Buffer>, encoding: string): AsyncGenerator<Buffer> {
  const decode = (encoding.startsWith('utf-16') ? utf16Decoder : codePageDecoder)(encoding);
  const converted = (block?: Buffer): Buffer => {
    const { text, sound } = decode(block);
    const bad = sound ? -1 : text.indexOf(REPLACEMENT);
    return bad < 0 ? Buffer.from(text) : Buffer.concat([Buffer.from(text.slice(0, bad)), BAD_BYTE]);
  };
  for await (const block of blocks) {
    const bytes = converted(block);
    yield bytes;
    if (bytes.at(-1) === BAD_BYTE[0]) {
      return;
    }
  }
  yield converted();
}

export function utf8BlocksOf(
  file: PackedFile & { readonly encoding: string },
  range?: ByteRange,
): AsyncIterable<Buffer> {
  const bytes = blocksOf(file, range);
  return file.encoding === UTF8 ? bytes : asUtf8(bytes, file.encoding);
}

/** @param piece Valid UTF-8. */
export function decoded(piece: Buffer): string {
  return piece.toString(isAscii(piece) ? 'latin1' : 'utf8');
}

/** For a line that its encoding cannot have. If that is UTF-8, it shows the line in other code pages. */
export function encodingHint(line: Buffer, given: string): string {
  const remedy = 'Set encoding to the one that the file was saved in.';
  if (given !== UTF8) {
    return ISO_8859.test(given)
      ? `${remedy} Excel’s Latin-1, which has €, is windows-1252.`
      : remedy;
  }
  const unusual = line.toString().match(/[^\0-~]/g) ?? [];
  if (unusual.filter((character) => character === REPLACEMENT).length * 3 < unusual.length) {
    return 'Most of the line is UTF-8, so the file mixes encodings. Correct the odd character.';
  }
  const readings = COMMON_CODE_PAGES.flatMap((encoding) => {
    const text = iconv().decode(line, encoding);
    const from = Math.max(0, text.search(/[^\0-~]/) - 10);
    return text.includes(REPLACEMENT)
      ? []
      : [` As ${encoding} it has ${JSON.stringify(text.slice(from, from + 24))}.`];
  });
  return `${remedy}${readings.join('')} In Western Europe and the Americas, Excel saves windows-1252.`;
}
