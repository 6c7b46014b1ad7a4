/** Reads a text file in blocks, for records that pay no heed to lines. */
import { isUtf8 } from 'node:buffer';
import type { MillraceError } from '../../schema/errors.js';
import { changedError } from '../files/errors.js';
import { decoded, utf8BlocksOf } from './decoding.js';
import { byteLines, faultOf } from './faults.js';
import { countLineBreaks } from './line-breaks.js';
import type { TextFile } from './text-file.js';

/** The file as UTF-8, in pieces that end neither inside a character nor inside CRLF. */
async function* wholeCharacters(file: TextFile): AsyncGenerator<Buffer> {
  let rest: Buffer = Buffer.alloc(0);
  for await (const block of utf8BlocksOf(file)) {
    const piece = rest.length > 0 ? Buffer.concat([rest, block]) : block;
    const tail = /(?:\r|[\xc0-\xff][\x80-\xbf]*)$/.exec(piece.subarray(-4).toString('latin1'));
    const cut = piece.length - (tail?.[0].length ?? 0);
    yield piece.subarray(0, cut);
    rest = piece.subarray(cut);
  }
  yield rest;
}

async function firstUndecodable(file: TextFile): Promise<MillraceError> {
  let line = 1;
  for await (const piece of wholeCharacters(file)) {
    for (const [index, bytes] of isUtf8(piece) ? [] : byteLines(piece, file).entries()) {
      const fault = faultOf({ ...file, maxLineLength: Infinity }, bytes, line + index);
      if (fault) {
        return fault;
      }
    }
    line += countLineBreaks(piece.toString('latin1'));
  }
  return changedError(file.name);
}

/** The text of a file in small blocks, however long its lines are. */
export async function* textBlocksOf(file: TextFile): AsyncGenerator<string> {
  let hasMark = file.marked;
  for await (const piece of wholeCharacters(file)) {
    if (!isUtf8(piece)) {
      throw await firstUndecodable(file);
    }
    if (piece.length > 0) {
      const text = decoded(piece);
      yield hasMark ? text.slice(1) : text;
      hasMark = false;
    }
  }
}
