/** Reads a text file as lines, whole or by byte range. */
import { isAscii, isUtf8 } from 'node:buffer';
import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream';
import type { Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { DataError, messageOf, MillraceError } from '../../schema/errors.js';
import type { InputFile } from './listing.js';

/** The lines of one block die young. With larger blocks, collecting them takes longer than the work. */
const BLOCK_BYTES = 64 * 1024;
const READ_BYTES = 8 * BLOCK_BYTES;
const LARGEST_SPLIT = 32 * 1024 * 1024;
/** The last split may be this much larger than the others, as in Hadoop. */
const SPLIT_SLOP = 1.1;
const LONGEST_LINE = 256 * 1024 * 1024;
const [LINE_FEED, CARRIAGE_RETURN] = [10, 13];

/** A split holds the lines that start after its first byte, up to and including its end. */
export interface Split {
  readonly path: string;
  readonly start?: number;
  readonly end?: number;
}

function isGzip(path: string): boolean {
  return path.endsWith('.gz');
}

export function splitsOf(files: readonly InputFile[], leastCount: number): Split[] {
  const total = files.reduce((sum, { size }) => sum + size, 0);
  const splitSize = Math.max(1, Math.min(LARGEST_SPLIT, Math.floor(total / leastCount)));
  return files.flatMap(({ path, size }) => {
    const splits: Split[] = [];
    let start = 0;
    for (; !isGzip(path) && (size - start) / splitSize > SPLIT_SLOP; start += splitSize) {
      splits.push({ path, start, end: start + splitSize });
    }
    return [...splits, { path, start }];
  });
}

/** A file's bytes, unpacked if its name ends in `.gz`. */
export async function* blocksOf(
  path: string,
  range: { start?: number; end?: number } = {},
): AsyncGenerator<Buffer> {
  const file = createReadStream(path, { ...range, highWaterMark: READ_BYTES });
  const bytes: Readable = isGzip(path)
    ? pipeline(file, createGunzip({ chunkSize: BLOCK_BYTES }), () => undefined)
    : file;
  try {
    for await (const read of bytes as AsyncIterable<Buffer>) {
      for (let start = 0; start < read.length; start += BLOCK_BYTES) {
        yield read.subarray(start, start + BLOCK_BYTES);
      }
    }
  } catch (cause) {
    throw new MillraceError('FAILED_READ_FILE', `${path} cannot be read: ${messageOf(cause)}`, {
      hint: isGzip(path) ? 'Check that it is a whole gzip file.' : undefined,
      cause,
    });
  } finally {
    file.destroy();
  }
}

async function nextLineStart(path: string, from: number): Promise<number> {
  let position = from;
  for await (const block of blocksOf(path, { start: from })) {
    const found = block.indexOf(LINE_FEED);
    if (found >= 0) {
      return position + found + 1;
    }
    position += block.length;
  }
  return position;
}

/** The file's bytes in pieces that end where a line ends. */
async function* wholeLines(path: string, blocks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let rest: Buffer[] = [];
  for await (const block of blocks) {
    // A carriage return at the very end may be the first half of CRLF.
    const cut =
      block.lastIndexOf(LINE_FEED) + 1 || block.subarray(0, -1).lastIndexOf(CARRIAGE_RETURN) + 1;
    if (cut > 0) {
      yield Buffer.concat([...rest, block.subarray(0, cut)]);
      rest = [];
    }
    if (rest.push(block.subarray(cut)) * BLOCK_BYTES > LONGEST_LINE) {
      throw new DataError('LINE_TOO_LONG', `${path} has a line longer than the limit of 256 MB`, {
        hint: 'Check that it is a text file.',
      });
    }
  }
  const last = Buffer.concat(rest);
  if (last.length > 0) {
    yield last;
  }
}

function splitLines(text: string): string[] {
  const lines = text.split(text.includes('\r') ? /\r\n?|\n/ : '\n');
  if (lines[lines.length - 1] === '') {
    lines.pop();
  }
  return lines;
}

/** Throws if the file is not UTF-8, and says in which line. */
async function requireUtf8(path: string): Promise<void> {
  let count = 0;
  for await (const piece of wholeLines(path, blocksOf(path))) {
    const lines = splitLines(piece.toString('latin1'));
    const bad = isUtf8(piece)
      ? -1
      : lines.findIndex((line) => !isUtf8(Buffer.from(line, 'latin1')));
    if (bad >= 0) {
      throw new DataError(
        'INVALID_UTF8_STRING',
        `${path}:${count + bad + 1}: the line is not valid UTF-8`,
        { hint: 'Save the file as UTF-8. If it is packed with gzip, its name must end in .gz.' },
      );
    }
    count += lines.length;
  }
}

/** Without its byte-order mark, Latin text in UTF-16 is also valid UTF-8, with NUL in every second place. */
function refuseUtf16(path: string, start: Buffer): void {
  const text = start.toString('latin1', 0, 32);
  if (/^(?:\xff\xfe|\xfe\xff|(?:[^\0]\0){3,}[^\0]?$|(?:\0[^\0]){3,}$)/.test(text)) {
    throw new DataError('INVALID_UTF8_STRING', `${path}:1: the text is UTF-16, not UTF-8`, {
      hint: 'Save the file as UTF-8.',
    });
  }
}

/** A split's text, in pieces of whole lines. */
export async function* textOf({ path, start = 0, end }: Split): AsyncGenerator<string> {
  const first = start === 0 ? 0 : await nextLineStart(path, start);
  const last = end === undefined ? Infinity : (await nextLineStart(path, end)) - 1;
  if (first > last) {
    return;
  }
  let atFileStart = first === 0;
  for await (const piece of wholeLines(path, blocksOf(path, { start: first, end: last }))) {
    if (atFileStart) {
      refuseUtf16(path, piece);
    }
    const ascii = isAscii(piece);
    if (!ascii && !isUtf8(piece)) {
      await requireUtf8(path);
    }
    const text = piece.toString(ascii ? 'latin1' : 'utf8');
    yield atFileStart && text.startsWith('\uFEFF') ? text.slice(1) : text;
    atFileStart = false;
  }
}

export async function* linesOf(split: Split): AsyncGenerator<string[]> {
  for await (const text of textOf(split)) {
    yield splitLines(text);
  }
}

export function countLineBreaks(text: string): number {
  return text.match(/\r\n?|\n/g)?.length ?? 0;
}

/** The line, counted from 1, of the character that has `offset` others before it. */
export async function lineAt(path: string, offset: number): Promise<number> {
  let [line, left] = [1, offset];
  for await (const text of textOf({ path })) {
    line += countLineBreaks(text.slice(0, left));
    left -= text.length;
    if (left <= 0) {
      break;
    }
  }
  return line;
}
