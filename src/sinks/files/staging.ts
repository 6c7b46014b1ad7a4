/** Writes go to a hidden folder beside their target, and become visible by a rename. */
import { randomUUID } from 'node:crypto';
import { mkdir, open, readdir, realpath, rename, rm, writeFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { basename, dirname, join, relative } from 'node:path';
import { AnalysisError, invalidArgument, messageOf, MillraceError } from '../../schema/errors.js';
import { statIfThere } from '../../sources/files/listing.js';
import { removeAtExit } from '../../stream/scratch.js';
import { IGNORED } from '../sink.js';
import type { SaveMode, StagedWrite } from '../sink.js';

export interface Target {
  readonly path: string;
  readonly mode: SaveMode;
  /** One file, in place of a folder of parts. */
  readonly singleFile: boolean;
}

/**
 * Writes the data at a new path: a file, or the part files in a folder that is there.
 * `appendTo` is the single file that the new one must start with. Gives the number of rows.
 */
export type Fill = (path: string, appendTo: string | undefined) => Promise<number>;

function alreadyExists(path: string): AnalysisError {
  return new AnalysisError('PATH_ALREADY_EXISTS', `${path} already exists`, {
    hint: 'Set the mode to overwrite or append, or choose another path.',
  });
}

async function requireReplaceable(
  { path, mode, singleFile }: Target,
  isDirectory: boolean,
): Promise<void> {
  if (singleFile ? isDirectory : mode === 'append' && !isDirectory) {
    const [is, wanted] = isDirectory
      ? ['a folder', 'a single file']
      : ['a file', 'a folder of part files'];
    throw invalidArgument(
      `${path} is ${is}, but ${wanted} is to be written there`,
      'Change singleFile, or choose another path.',
    );
  }
  for (const precious of mode === 'overwrite' ? [process.cwd(), homedir()] : []) {
    const real = await realpath(precious).catch(() => precious);
    if (relative(path, real).split(/[\\/]/)[0] !== '..') {
      throw invalidArgument(
        `Overwriting ${path} would delete ${precious}`,
        'Write to a folder of its own.',
      );
    }
  }
}

/** Without this, a power cut after the rename could leave files that are there but empty. */
async function flush(path: string): Promise<void> {
  const handle = await open(path);
  try {
    await handle.sync();
  } finally {
    await handle.close();
  }
}

async function commit(
  { path, mode, singleFile }: Target,
  fresh: string,
  setAside: string,
): Promise<void> {
  const exists = (await statIfThere(path)) !== undefined;
  if (exists && mode === 'errorifexists') {
    throw alreadyExists(path);
  }
  if (exists && mode === 'ignore') {
    return;
  }
  if (!exists || singleFile) {
    return rename(fresh, path);
  }
  if (mode === 'append') {
    for (const name of (await readdir(fresh)).sort().reverse()) {
      await rename(join(fresh, name), join(path, name));
    }
    return;
  }
  await rename(path, setAside);
  try {
    await rename(fresh, path);
  } catch (error) {
    await rename(setAside, path);
    throw error;
  }
}

function asWriteError(error: unknown, path: string): unknown {
  const isSystemError =
    error instanceof Error && 'syscall' in error && !(error instanceof MillraceError);
  return isSystemError
    ? new MillraceError('IO_ERROR', `${path} cannot be written: ${messageOf(error)}`, {
        cause: error,
      })
    : error;
}

export async function stageFiles(given: Target, fill: Fill): Promise<StagedWrite> {
  const existing = await statIfThere(given.path);
  if (existing && given.mode === 'ignore') {
    return IGNORED;
  }
  if (existing && given.mode === 'errorifexists') {
    throw alreadyExists(given.path);
  }
  // A symbolic link stays, and what it points to is written.
  const target = existing ? { ...given, path: await realpath(given.path) } : given;
  const { path, mode, singleFile } = target;
  if (existing && !existing.isFile() && !existing.isDirectory()) {
    throw invalidArgument(`${path} is neither a file nor a folder`);
  }
  if (existing) {
    await requireReplaceable(target, existing.isDirectory());
  }
  const staging = join(dirname(path), `.${basename(path).slice(0, 50)}.millrace-${randomUUID()}`);
  const fresh = join(staging, 'new');
  const keepAtExit = removeAtExit(fresh);
  const discard = async (): Promise<void> => {
    await rm(staging, { recursive: true, force: true }).catch(() => undefined);
    keepAtExit();
  };
  try {
    await mkdir(singleFile ? staging : fresh, { recursive: true });
    const rowCount = await fill(
      fresh,
      existing && singleFile && mode === 'append' ? path : undefined,
    );
    if (!singleFile) {
      await writeFile(join(fresh, '_SUCCESS'), '');
    }
    await Promise.all(
      (singleFile ? [fresh] : (await readdir(fresh)).map((name) => join(fresh, name))).map(flush),
    );
    const commitAndClean = async (): Promise<void> => {
      try {
        await commit(target, fresh, join(staging, 'old'));
      } catch (error) {
        throw asWriteError(error, path);
      } finally {
        await discard();
      }
    };
    return { rowCount, commit: commitAndClean, abort: discard };
  } catch (error) {
    await discard();
    throw asWriteError(error, path);
  }
}
