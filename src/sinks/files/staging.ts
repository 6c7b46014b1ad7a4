/** Writes go to a hidden folder beside their target, and become visible in one step. */
import type { Stats } from 'node:fs';
import { mkdir, rmdir, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { messageOf, MillraceError } from '../../schema/errors.js';
import { statIfThere } from '../../sources/files/paths.js';
import { IGNORED } from '../sink.js';
import type { StagedWrite } from '../sink.js';
import { commit, SUCCESS_MARK } from './commit.js';
import { flushFile, flushFolders, flushTree } from './flush.js';
import { LEDGER_FILE, requireSameLedger } from './ledger.js';
import { clearLeftovers, StagingFolder } from './staging-folder.js';
import { followLinks, requireWritable } from './target.js';
import type { Target } from './target.js';
import { asWriteError, changedMeanwhile } from './write-error.js';

export interface Content {
  /**
   * Writes a file at a new path, or any files into a folder that is there. Gives the number of rows.
   * @param existing The single file that is appended to, if it is there.
   */
  write(fresh: string, existing: string | undefined): Promise<number>;
  /** For an append to a single file: makes it anew, because the existing one has changed meanwhile. */
  redo?(fresh: string, existing: string | undefined): Promise<void>;
}

/** The folders that were made to hold a path, from the inside out. */
function madeParents(path: string, firstMade: string | undefined): string[] {
  const parent = dirname(path);
  return firstMade && parent.startsWith(firstMade)
    ? [parent, ...madeParents(parent, firstMade)]
    : [];
}

function isUnchanged(before: Stats | undefined, now: Stats | undefined): boolean {
  return before?.ino === now?.ino && before?.size === now?.size && before?.mtimeMs === now?.mtimeMs;
}

async function flushCommitted(path: string, folders: readonly string[]): Promise<void> {
  try {
    await flushFolders(folders);
  } catch (error) {
    throw new MillraceError(
      'IO_ERROR',
      `${path} has been written, but may not outlast a power cut: ${messageOf(error)}`,
      { hint: 'Check the disk. Appending again would add the rows twice.', cause: error },
    );
  }
}

class FileWrite implements StagedWrite {
  rowCount: number | undefined;
  private parents: string[] = [];
  private staging: StagingFolder | undefined;

  constructor(
    private readonly target: Target,
    private readonly before: Stats | undefined,
    private readonly content: Content,
  ) {}

  async stage(): Promise<void> {
    const { path, singleFile } = this.target;
    this.parents = madeParents(path, await mkdir(dirname(path), { recursive: true }));
    this.staging = new StagingFolder(path);
    const { fresh } = this.staging;
    if (singleFile) {
      this.rowCount = await this.content.write(fresh, this.appendedTo(this.before));
      return flushFile(fresh);
    }
    await mkdir(fresh, { mode: this.before?.isDirectory() ? this.before.mode | 0o700 : undefined });
    this.rowCount = await this.content.write(fresh, undefined);
    await writeFile(join(fresh, SUCCESS_MARK), '');
    if (this.target.ledger) {
      await writeFile(join(fresh, LEDGER_FILE), this.target.ledger.after);
    }
    await flushTree(fresh);
  }

  async commit(): Promise<void> {
    const staging = this.staging as StagingFolder;
    try {
      await staging.inTurn(() => this.commitInTurn(staging));
    } catch (error) {
      throw asWriteError(error, this.target.path);
    } finally {
      await this.abort();
    }
  }

  async abort(): Promise<void> {
    this.staging?.remove();
    for (const parent of this.parents) {
      await rmdir(parent).catch(() => undefined);
    }
  }

  private appendedTo(existing: Stats | undefined): string | undefined {
    return existing && this.target.mode === 'append' ? this.target.path : undefined;
  }

  private async commitInTurn(staging: StagingFolder): Promise<void> {
    const { path, mode, singleFile } = this.target;
    const now = await statIfThere(path);
    if (now && mode === 'ignore') {
      this.rowCount = undefined;
      return;
    }
    if (now) {
      await requireWritable(this.target, now);
    }
    if (this.target.ledger) {
      await requireSameLedger(path, this.target.ledger);
    }
    if (singleFile && mode === 'append' && !isUnchanged(this.before, now)) {
      await this.redo(staging.fresh, now);
    }
    const changed = await commit(this.target, now, staging);
    await flushCommitted(path, [changed, ...this.parents.map((parent) => dirname(parent))]);
  }

  private async redo(fresh: string, now: Stats | undefined): Promise<void> {
    const { path } = this.target;
    await this.content.redo?.(fresh, this.appendedTo(now));
    await flushFile(fresh);
    if (!this.content.redo || !isUnchanged(now, await statIfThere(path))) {
      throw changedMeanwhile(path);
    }
  }
}

/** Undoes what a killed write left at a path. Gives the path without links. */
export async function recoverTarget(given: string): Promise<string> {
  const path = await followLinks(given);
  clearLeftovers(path);
  return path;
}

export async function stageFiles(given: Target, content: Content): Promise<StagedWrite> {
  let write: FileWrite | undefined;
  try {
    const target = { ...given, path: await recoverTarget(given.path) };
    const existing = await statIfThere(target.path);
    if (existing && target.mode === 'ignore') {
      return IGNORED;
    }
    if (existing) {
      await requireWritable(target, existing);
    }
    write = new FileWrite(target, existing, content);
    await write.stage();
    return write;
  } catch (error) {
    await write?.abort();
    throw asWriteError(error, given.path);
  }
}
