/** The fast way through a large file of JSON lines whose records are all like its first ones. */
import type { FileRequest } from '../files/request.js';
import { BUFFER_BYTES, isWorthVetting, vetLines } from '../vetting/worth.js';
import type { JsonFile } from './layout.js';
import type { Shortcut } from './shortcut.js';
import type { Tally } from './tally.js';

/** By then, the shortcut knows the usual keys. */
const FIRST_ROWS = 2000;

/**
 * Gives a function to call after each block of a file that has been clean so far. Once, it tries
 * the whole file against the shortcut. If it says true, the tally is complete.
 */
export function vetter(
  file: JsonFile,
  tally: Tally,
  shortcut: Shortcut,
  request: FileRequest,
): () => Promise<boolean> {
  let isDue = isWorthVetting(file, request);
  return async () => {
    const pattern = isDue && tally.rowCount >= FIRST_ROWS ? shortcut.linePattern() : undefined;
    if (pattern === undefined) {
      return false;
    }
    isDue = false;
    const rowCount = await vetLines(file, request, { pattern, lineEnd: '\n', start: 0 });
    if (rowCount !== undefined) {
      Object.assign(tally, { rowCount, lineLimit: BUFFER_BYTES });
    }
    return rowCount !== undefined;
  };
}
