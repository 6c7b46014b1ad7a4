import { UTF8 } from '../../schema/text/encodings.js';
import type { FileRequest } from '../files/request.js';
import type { TextFile } from '../text/text-file.js';
import type { Vetting } from './vet.js';

/** For less, making the machine takes longer than sifting. */
const LEAST_TOTAL = 4 * 1024 * 1024;
const LEAST_FILE = 64 * 1024;

/** For the engine's reader. It has room for many of the longest lines that pass, and no more. */
export const BUFFER_BYTES = 2 * 1024 * 1024;

const totals = new WeakMap<object, number>();

function totalOf({ files }: FileRequest): number {
  const total = totals.get(files) ?? files.reduce((sum, { size }) => sum + size, 0);
  totals.set(files, total);
  return total;
}

export function isWorthVetting(file: TextFile, request: FileRequest): boolean {
  const isPlain = !file.gzip && file.encoding === UTF8 && file.lineSep === undefined;
  return isPlain && file.size >= LEAST_FILE && totalOf(request) >= LEAST_TOTAL;
}

/** Gives the number of lines, if all of them match. */
export async function vetLines(
  file: TextFile,
  request: FileRequest,
  lines: Pick<Vetting, 'pattern' | 'lineEnd' | 'start'> & { readonly longest?: number },
): Promise<number | undefined> {
  const { vet } = await import('./vet.js');
  const longest = Math.min(lines.longest ?? Infinity, file.maxLineLength);
  return vet({ ...lines, longest, file, totalBytes: totalOf(request), threads: request.threads });
}
