import { lstat, readdir, stat } from 'node:fs/promises';
import type { Stats } from 'node:fs';
import { basename, dirname, join, sep } from 'node:path';
import { invalidArgument, UnsupportedError } from '../../schema/errors.js';
import { notFoundError, unreadableError } from './errors.js';
import type { ListedFile } from './input-file.js';
import { isStandardInput, statIfThere } from './paths.js';
import { alternativesOf, GLOB_CHARACTERS, isHidden, matchesIn } from './patterns.js';
import type { TreeEntry } from './patterns.js';
import { copyPipe, copyStandardInput, lineOffsetOf, NO_FILES, STANDARD_INPUT } from './piped.js';
import type { Reading } from './piped.js';

/** Without a scratch folder, pipes are refused. */
interface Listing extends Partial<Reading> {
  /** Files come and go, so one that is gone while it is being listed is left out too. */
  readonly mayMatchNothing?: boolean;
}

function unreadable(path: string): (cause: unknown) => never {
  return (cause) => {
    throw unreadableError(
      path,
      cause,
      'Check its permissions, and if it is a link, what it points to.',
    );
  };
}

function listed(path: string, { size, mtimeMs }: Stats, root: string): ListedFile {
  return { path, name: path, size, modified: Math.floor(mtimeMs), root };
}

/** Unlike a link that points nowhere. */
function isGone(path: string): Promise<boolean> {
  return lstat(path).then(
    () => false,
    ({ code }: NodeJS.ErrnoException) => code === 'ENOENT',
  );
}

/** Lists each of some paths that were there a moment ago. */
async function listEach(
  paths: readonly string[],
  { mayMatchNothing }: Listing,
  list: (path: string) => Promise<ListedFile[]>,
): Promise<ListedFile[]> {
  const unlessGone = (path: string): Promise<ListedFile[]> =>
    list(path).catch(async (error: unknown) => {
      if (mayMatchNothing && (await isGone(path))) {
        return [];
      }
      throw error;
    });
  return (await Promise.all(paths.map(unlessGone))).flat();
}

async function filesIn(directory: string, root: string, reading: Listing): Promise<ListedFile[]> {
  const names = await readdir(directory).catch(unreadable(directory));
  const filesOfChild = async (path: string): Promise<ListedFile[]> => {
    const stats = await stat(path).catch(unreadable(path));
    if (!stats.isFile() && !stats.isDirectory()) {
      throw new UnsupportedError(
        `Reading ${path}, which is not a regular file, as part of a folder`,
        'Give its own path, or move it away.',
      );
    }
    return stats.isFile() ? [listed(path, stats, root)] : filesIn(path, root, reading);
  };
  const visible = names.filter((name) => !isHidden(name)).sort();
  return listEach(
    visible.map((name) => join(directory, name)),
    reading,
    filesOfChild,
  );
}

interface Entry extends TreeEntry {
  readonly path: string;
}

/** A link that points nowhere may be a folder on a missing disk, so a pattern does not pass over it. */
async function childrenOf({ path: folder }: Entry): Promise<Entry[]> {
  const found = await readdir(folder, { withFileTypes: true }).catch(async (cause: unknown) =>
    (await isGone(folder)) ? [] : unreadable(folder)(cause),
  );
  return Promise.all(
    found.map(async (child) => {
      const path = join(folder, child.name);
      const target = child.isSymbolicLink() ? await stat(path).catch(() => undefined) : child;
      return { name: child.name, path, isFolder: target?.isDirectory() ?? true };
    }),
  );
}

/** The folders at the start that exist are taken literally, whatever their names hold. */
async function matchesBelowBase(pattern: string): Promise<Entry[]> {
  const parts = pattern.split('/');
  let fixed = parts.length - 1;
  const base = (): string => `${parts.slice(0, fixed).join('/')}/`;
  while (fixed > 1 && !(await statIfThere(base()))) {
    fixed--;
  }
  return matchesIn({ name: '', path: base(), isFolder: true }, parts.slice(fixed), childrenOf);
}

async function matchesOf(pattern: string): Promise<string[]> {
  const found = await Promise.all(
    alternativesOf(pattern.replaceAll(sep, '/')).map(matchesBelowBase),
  );
  return [...new Set(found.flat().map(({ path }) => path))].sort();
}

/** Whether the folder is there in which a pattern starts. If not, a disk may be missing. */
async function isPatternInFolder(path: string): Promise<boolean> {
  const parent = dirname(path);
  const isThere = (await statIfThere(parent)) !== undefined;
  return isThere ? GLOB_CHARACTERS.test(basename(path)) : isPatternInFolder(parent);
}

async function copied(name: string, copying: Promise<string> | string): Promise<ListedFile[]> {
  const path = await copying;
  return [
    { ...listed(path, await stat(path), dirname(name)), name, lineOffset: lineOffsetOf(path) },
  ];
}

function forPipe(path: string, reading: Listing): Reading {
  if (!reading.scratch) {
    throw new UnsupportedError(`Watching the pipe ${path}`, 'Send it to standard input.');
  }
  return reading as Reading;
}

async function filesAt(path: string, stats: Stats, reading: Listing): Promise<ListedFile[]> {
  if (stats.isDirectory()) {
    return filesIn(path, path, reading);
  }
  if (stats.isFIFO()) {
    return copied(path, copyPipe(path, forPipe(path, reading)));
  }
  if (stats.isFile()) {
    return [listed(path, stats, dirname(path))];
  }
  throw new UnsupportedError(
    `Reading ${path}, which is neither a file nor a pipe,`,
    'Pass it as a stream instead.',
  );
}

async function expand(path: string, reading: Listing): Promise<ListedFile[]> {
  if (path === NO_FILES) {
    return [];
  }
  if (lineOffsetOf(path) !== undefined) {
    return copied(STANDARD_INPUT, path);
  }
  if (isStandardInput(path)) {
    return copied(STANDARD_INPUT, copyStandardInput(forPipe(path, reading)));
  }
  const stats = await statIfThere(path).catch(unreadable(path));
  if (stats) {
    return filesAt(path, stats, reading);
  }
  const matches = GLOB_CHARACTERS.test(path) ? await matchesOf(path) : [];
  if (matches.length === 0 && !(reading.mayMatchNothing && (await isPatternInFolder(path)))) {
    throw notFoundError(path);
  }
  return listEach(matches, reading, async (match) =>
    filesAt(match, await stat(match).catch(unreadable(match)), reading),
  );
}

/** The data files at and below some files, folders and patterns, in the order of their names. */
export async function listTree(paths: readonly string[], reading: Listing): Promise<ListedFile[]> {
  if (paths.length === 0) {
    throw invalidArgument('A path is needed');
  }
  return (await Promise.all(paths.map((path) => expand(path, reading)))).flat();
}

/** The same, for paths at which files are expected to arrive. */
export function listWatched(paths: readonly string[]): Promise<ListedFile[]> {
  return listTree(paths, { mayMatchNothing: true });
}

/** Spark passes over a folder in a folder, and so loses its rows. */
export function requireNoFolders(files: readonly ListedFile[], otherWay?: string): void {
  const nested = files.find(({ name, root }) => dirname(name) !== root);
  if (nested) {
    const pattern = [nested.root, '**', '*'].join(sep);
    throw new UnsupportedError(
      `Reading the folder ${dirname(nested.name)} inside ${nested.root}`,
      `${otherWay ? `${otherWay}, or name` : 'Name'} the files with a pattern, such as ${pattern}.`,
    );
  }
}

/** The same, for a read that has no use for folders in folders. */
export async function listFiles(paths: readonly string[], reading: Reading): Promise<ListedFile[]> {
  const files = await listTree(paths, reading);
  requireNoFolders(files);
  return files;
}
