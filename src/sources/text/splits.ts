/** Cuts text files into ranges of bytes that can be read apart. */
import { UTF8 } from '../../schema/text/encodings.js';
import { blocksOf } from './bytes.js';
import type { TextFile } from './text-file.js';

const LARGEST_SPLIT = 32 * 1024 * 1024;
/** The last split may be this much larger than the others, as in Hadoop. */
const SPLIT_SLOP = 1.1;
/** Enough to find the end of a usual line. */
const PROBE_BYTES = 16 * 1024;

/** A split holds the lines that start after its first byte, up to and including its end. */
export interface Split {
  readonly start?: number;
  readonly end?: number;
}

export function splitsOf<File extends Pick<TextFile, 'size' | 'gzip' | 'encoding' | 'lineSep'>>(
  files: readonly File[],
  leastCount: number,
): [File, Split][] {
  const total = files.reduce((sum, { size }) => sum + size, 0);
  const splitSize = Math.max(1, Math.min(LARGEST_SPLIT, Math.floor(total / leastCount)));
  return files.flatMap((file) => {
    const canSplit = !file.gzip && file.encoding === UTF8 && file.lineSep === undefined;
    const splits: [File, Split][] = [];
    let start = 0;
    for (; canSplit && (file.size - start) / splitSize > SPLIT_SLOP; start += splitSize) {
      splits.push([file, { start, end: start + splitSize }]);
    }
    return [...splits, [file, { start }]];
  });
}

export async function nextLineStart(file: TextFile, from: number): Promise<number> {
  let position = from;
  let last = '';
  for await (const block of blocksOf(file, { start: from }, PROBE_BYTES)) {
    // A carriage return at the very end may be the first half of CRLF.
    const text = last + block.toString('latin1');
    const found = /\r?\n|\r(?!$)/.exec(text);
    if (found) {
      return position - last.length + found.index + found[0].length;
    }
    last = text.slice(-1);
    position += block.length;
  }
  return position;
}
