/** Writes go to a hidden folder beside their target, and become visible by a rename. */
import { randomUUID } from 'node:crypto';
import { mkdir, open, readdir, realpath, rm, rmdir, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { invalidArgument, messageOf, MillraceError } from '../../schema/errors.js';
import { statIfThere } from '../../sources/files/listing.js';
import { removeAtExit } from '../../stream/scratch.js';
import { IGNORED } from '../sink.js';
import type { StagedWrite } from '../sink.js';
import { commit } from './commit.js';
import { alreadyExists, requireReplaceable } from './target.js';
import type { Target } from './target.js';

/**
 * Writes the data at a new path: a file, or the part files in a folder that is there.
 * `appendTo` is the single file that the new one must start with. Gives the number of rows.
 */
export type Fill = (path: string, appendTo: string | undefined) => Promise<number>;

/** Without this, a power cut after the rename could leave files that are there but empty. */
async function flush(path: string): Promise<void> {
  const handle = await open(path);
  try {
    await handle.sync();
  } finally {
    await handle.close();
  }
}

function remove(path: string): Promise<void> {
  return rm(path, { recursive: true, force: true }).catch(() => undefined);
}

/** Takes back the folders that were made for a path, as far as nothing has been put in them. */
async function removeEmptyParents(path: string, firstMade: string | undefined): Promise<void> {
  for (
    let parent = dirname(path);
    firstMade && parent.startsWith(firstMade);
    parent = dirname(parent)
  ) {
    await rmdir(parent).catch(() => undefined);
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
  const keepAtExit = removeAtExit(staging);
  let firstMade: string | undefined;
  const discard = async (): Promise<void> => {
    await remove(staging);
    await removeEmptyParents(path, firstMade);
    keepAtExit();
  };
  try {
    firstMade = await mkdir(singleFile ? staging : fresh, { recursive: true });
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
        commit(target, existing, fresh, `${staging}-old`);
        await remove(`${staging}-old`);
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
