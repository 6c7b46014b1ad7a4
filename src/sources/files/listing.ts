import { readdir, stat } from 'node:fs/promises';
import type { Stats } from 'node:fs';
import { basename, join, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { AnalysisError, invalidArgument, UnsupportedError } from '../../schema/errors.js';

export interface InputFile {
  readonly path: string;
  /** What messages call it. */
  readonly name: string;
  readonly size: number;
}

const GLOB_CHARACTERS = /[*?[{]/;

/** Stands for standard input or output. */
export const STANDARD_STREAM = '-';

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
    throw new UnsupportedError(`A path that starts with ${scheme}://`, 'Use a local path.');
  }
  return resolve(base, text);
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

/** As in Spark, names such as `_SUCCESS` and `.part-0.crc` are not data. */
function isHidden(name: string): boolean {
  return name.startsWith('.') || (name.startsWith('_') && !name.includes('='));
}

async function filesIn(directory: string): Promise<InputFile[]> {
  const files: InputFile[] = [];
  for (const name of (await readdir(directory)).filter((entry) => !isHidden(entry)).sort()) {
    const path = join(directory, name);
    const stats = await stat(path);
    if (stats.isDirectory()) {
      throw new UnsupportedError(
        `Reading the folder ${path} inside ${directory}`,
        `Name the files with a pattern, such as ${join(directory, '*', '*')}.`,
      );
    }
    files.push({ path, name: path, size: stats.size });
  }
  return files;
}

/** The folders at the start that exist are taken literally, whatever their names hold. */
async function matchesOf(pattern: string): Promise<string[]> {
  const parts = pattern.split(sep);
  let fixed = parts.length - 1;
  const base = (): string => parts.slice(0, fixed).join(sep) + sep;
  while (fixed > 1 && !(await statIfThere(base()))) {
    fixed--;
  }
  const { glob } = await import('tinyglobby');
  // Spark's patterns have no groups or negation, so `report (1)*.csv` means what it says.
  const escaped = parts
    .slice(fixed)
    .join('/')
    .replace(/[()|]|^!/g, '\\$&')
    .replaceAll('[!', '[^');
  const found = await glob(escaped, {
    cwd: base(),
    onlyFiles: false,
    expandDirectories: false,
  });
  return found
    .filter((path) => !isHidden(basename(path)))
    .sort()
    .map((path) => resolve(base(), path));
}

async function expand(path: string): Promise<InputFile[]> {
  const stats = await statIfThere(path);
  if (stats) {
    if (!stats.isFile() && !stats.isDirectory()) {
      throw new UnsupportedError(
        `Reading ${path}, which is not a regular file,`,
        'Pass it as a stream instead.',
      );
    }
    return stats.isDirectory() ? filesIn(path) : [{ path, name: path, size: stats.size }];
  }
  const matches = GLOB_CHARACTERS.test(path) ? await matchesOf(path) : [];
  if (matches.length === 0) {
    throw new AnalysisError('PATH_NOT_FOUND', `There is no file at ${path}`, {
      hint: 'Check the path, and the folder that it is relative to.',
    });
  }
  return (await Promise.all(matches.map(expand))).flat();
}

/** The data files that some files, folders and patterns stand for, in the order of their names. */
export async function listFiles(paths: readonly string[]): Promise<InputFile[]> {
  if (paths.length === 0) {
    throw invalidArgument('A path is needed');
  }
  return (await Promise.all(paths.map(expand))).flat();
}

export function noSchemaError(paths: readonly string[]): AnalysisError {
  return new AnalysisError(
    'UNABLE_TO_INFER_SCHEMA',
    `${paths.join(', ')} holds no data to take a schema from`,
    { hint: 'Declare the schema.' },
  );
}
