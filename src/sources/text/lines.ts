/** Reads a text file as lines, whole or by byte range. */
import { isUtf8 } from 'node:buffer';
import type { MillraceError } from '../../schema/errors.js';
import { changedError } from '../files/errors.js';
import { BLOCK_BYTES } from './bytes.js';
import { decoded, utf8BlocksOf } from './decoding.js';
import { byteLines, faultOf } from './faults.js';
import { splitLines } from './line-breaks.js';
import { nextLineStart } from './splits.js';
import type { Split } from './splits.js';
import type { TextFile } from './text-file.js';

const [LINE_FEED, CARRIAGE_RETURN] = [10, 13];

function lastLineEnd(block: Buffer, lineSep: string | undefined): number {
  if (lineSep !== undefined) {
    const found = block.lastIndexOf(lineSep);
    return found < 0 ? 0 : found + Buffer.byteLength(lineSep);
  }
  // A carriage return at the very end may be the first half of CRLF.
  return block.lastIndexOf(LINE_FEED) + 1 || block.subarray(0, -1).lastIndexOf(CARRIAGE_RETURN) + 1;
}

/** The file as UTF-8, in pieces that end where a line ends. A line far past the limit is cut short. */
async function* wholeLines(file: TextFile, range: Split = {}): AsyncGenerator<Buffer> {
  let [rest, restLength]: [Buffer[], number] = [[], 0];
  for await (const block of utf8BlocksOf(file, range)) {
    const cut = lastLineEnd(block, file.lineSep);
    if (cut > 0) {
      yield Buffer.concat([...rest, block.subarray(0, cut)]);
      [rest, restLength] = [[], 0];
    }
    rest.push(block.subarray(cut));
    restLength += block.length - cut;
    if (restLength > file.maxLineLength + BLOCK_BYTES) {
      break;
    }
  }
  if (restLength > 0) {
    yield Buffer.concat(rest);
  }
}

function isSound(piece: Buffer, file: TextFile): boolean {
  const { maxLineLength } = file;
  return (
    isUtf8(piece) &&
    (piece.length <= maxLineLength ||
      byteLines(piece, file).every(({ length }) => length <= maxLineLength))
  );
}

/** Lines are counted only once a fault is known to be there. */
async function firstFault(file: TextFile): Promise<MillraceError> {
  let count = file.lineOffset ?? 0;
  for await (const piece of wholeLines(file)) {
    const lines = byteLines(piece, file);
    for (const [index, line] of isSound(piece, file) ? [] : lines.entries()) {
      const fault = faultOf(file, line, count + index + 1);
      if (fault) {
        return fault;
      }
    }
    count += lines.length;
  }
  return changedError(file.name);
}

/** The text of a file or of a split, in pieces of whole lines. */
export async function* textOf(
  file: TextFile,
  { start = 0, end }: Split = {},
): AsyncGenerator<string> {
  const [first, next] = await Promise.all([
    start === 0 ? 0 : nextLineStart(file, start),
    end === undefined ? Infinity : nextLineStart(file, end),
  ]);
  const last = next - 1;
  if (first > last) {
    return;
  }
  let hasMark = first === 0 && file.marked;
  for await (const piece of wholeLines(file, { start: first, end: last })) {
    if (!isSound(piece, file)) {
      throw await firstFault(file);
    }
    const text = decoded(piece);
    yield hasMark ? text.slice(1) : text;
    hasMark = false;
  }
}

export async function* linesOf(file: TextFile, split?: Split): AsyncGenerator<string[]> {
  const { lineSep } = file;
  let rest = '';
  for await (const text of textOf(file, split)) {
    if (lineSep === undefined) {
      yield splitLines(text);
    } else {
      // In `a|||b` under `||`, a piece ends after the last bar, which belongs to the next line.
      const lines = (rest + text).split(lineSep);
      rest = lines.pop() as string;
      yield lines;
    }
  }
  if (rest !== '') {
    yield [rest];
  }
}

/** It reads them all, so it is for error messages. */
export async function linesBefore(file: TextFile, { start = 0 }: Split): Promise<number> {
  let count = 0;
  for await (const lines of start > 0 ? linesOf(file, { end: start }) : []) {
    count += lines.length;
  }
  return count;
}
