/** What a path that the user gave stands for. */
import { stat } from 'node:fs/promises';
import type { Stats } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { invalidArgument, UnsupportedError } from '../../schema/errors.js';

/** Stands for standard input or output. */
export const STANDARD_STREAM = '-';
const STANDARD_INPUT_PATHS = [STANDARD_STREAM, '/dev/stdin', '/dev/fd/0'];

export function isStandardInput(path: string): boolean {
  return STANDARD_INPUT_PATHS.includes(path);
}

/** A path or a `file:` URL as an absolute path. */
export function absolutePath(path: string | URL, base = process.cwd()): string {
  const text = String(path);
  if (text === '') {
    throw invalidArgument('The path is empty');
  }
  if (text === STANDARD_STREAM) {
    return text;
  }
  if (/^file:/i.test(text)) {
    return fileURLToPath(
      typeof path === 'string' ? text.replace(/[?#]/g, encodeURIComponent) : path,
    );
  }
  const scheme = /^(\w[\w+.-]+):\/\//.exec(text)?.[1];
  if (scheme !== undefined) {
    throw new UnsupportedError(
      `A path that starts with ${scheme}://`,
      'Use a local path, or run on a Spark cluster.',
    );
  }
  return resolve(base, text);
}

/** A cluster's path keeps its scheme, such as `s3a://` or `file:`. Hadoop takes the rest literally. */
export function dataPath(path: string | URL, isRemote: boolean, base = process.cwd()): string {
  if (isRemote && /^file:/i.test(String(path))) {
    return `file:${absolutePath(path)}`;
  }
  const hasScheme = /^\w[\w+.-]+:\/\//.test(String(path));
  return isRemote && hasScheme ? String(path) : absolutePath(path, base);
}

export async function statIfThere(path: string): Promise<Stats | undefined> {
  try {
    return await stat(path);
  } catch (error) {
    if (['ENOENT', 'ENOTDIR'].includes((error as NodeJS.ErrnoException).code ?? '')) {
      return undefined;
    }
    throw error;
  }
}
