/** A cluster's writes go to a hidden folder beside their target, and become visible by renames. */
import { setTimeout as sleep } from 'node:timers/promises';
import type { Cluster } from '../../../engines/engine.js';
import { filesOf } from '../../../engines/spark/files/cluster-files.js';
import type {
  Change,
  ClusterFiles,
  Entry,
  Place,
} from '../../../engines/spark/files/cluster-files.js';
import { FileFault } from '../../../engines/spark/files/driver.js';
import { childOf, isWithin, nameOf, parentOf } from '../../../engines/spark/files/paths.js';
import { refusal } from '../../../engines/spark/limit.js';
import { MillraceError } from '../../../schema/errors.js';
import { ledgerConflict } from '../../../schema/ledger.js';
import { IGNORED } from '../../sink.js';
import type { StagedWrite } from '../../sink.js';
import { keepsOldFiles, preciousError, requireKind, requireNotPrecious } from '../target.js';
import type { Target } from '../target.js';
import { changedMeanwhile } from '../write-error.js';
import { ledgerText } from './ledger.js';
import { LIMITS } from './limits.js';
import { movesOf } from './moves.js';
import { awaitWholeTarget } from './recovery.js';
import { RemoteStagingFolder } from './staging-folder.js';

const LATE_TASKS_MS = 500;

export interface RemoteContent {
  /**
   * Makes `staging.fresh`, and gives the number of rows.
   * @param existing The single file that is appended to, if it is there.
   */
  write(staging: RemoteStagingFolder, existing: Entry | undefined): Promise<number>;
  /** For an append to a single file: makes it anew, because the existing one has changed meanwhile. */
  redo?(staging: RemoteStagingFolder, existing: Entry | undefined): Promise<void>;
}

/** Names the target in an error that knows only a staged file. */
function asRemoteWriteError(error: unknown, path: string): unknown {
  return error instanceof FileFault
    ? new MillraceError('IO_ERROR', `${path} cannot be written: ${error.reason}`, {
        hint: error.hint,
        cause: error,
      })
    : error;
}

function isUnchanged(before: Entry | undefined, now: Entry | undefined): boolean {
  return before?.size === now?.size && before?.modified === now?.modified;
}

/** From the inside out. */
function foldersAbove(path: string): string[] {
  const parent = parentOf(path);
  return parent === undefined ? [] : [parent, ...foldersAbove(parent)];
}

class RemoteWrite implements StagedWrite {
  rowCount: number | undefined;
  private readonly files: ClusterFiles;
  private readonly staging: RemoteStagingFolder;
  private before: Entry | undefined;
  private madeParents: string[] = [];
  /** The staging or the commit. Clearing up must come after it. */
  private work: Promise<void> | undefined;
  private isStaged = false;
  private forget: (() => void) | undefined;
  private removal: Promise<void> | undefined;

  constructor(
    private readonly cluster: Cluster,
    private readonly target: Target,
    private readonly place: Place,
    private readonly content: RemoteContent,
  ) {
    this.files = filesOf(cluster);
    this.staging = new RemoteStagingFolder(this.files, target.path);
  }

  /** Gives false if the write is to be ignored. */
  async prepare(): Promise<boolean> {
    const { path, mode } = this.target;
    const parents = foldersAbove(path).slice(0, -1);
    const [before, ...areThere] = await Promise.all([
      this.files.stat(path),
      // A user may have no leave to look at those far above.
      ...parents.map((parent) => this.files.stat(parent).catch(() => true)),
    ]);
    this.before = before;
    this.madeParents = parents.filter((_, index) => !areThere[index]);
    if (before && mode === 'ignore') {
      return false;
    }
    await this.requireWritable(before);
    return true;
  }

  stage(): Promise<void> {
    // A session that is stopped takes no more calls, so the caller's own abort would come too late.
    this.forget = this.cluster.connection.beforeClose(() => this.abort());
    return (this.work = this.fill());
  }

  private async fill(): Promise<void> {
    const { staging, before } = this;
    await staging.make(before !== undefined);
    if (this.place.mayBeUnshared && !(await this.files.isShared(staging.lease))) {
      throw refusal(
        LIMITS.unsharedDisk,
        `Writing to ${this.target.path}, which only the driver has,`,
      );
    }
    this.rowCount = await this.content.write(staging, this.isExtending ? before : undefined);
    this.isStaged = true;
  }

  async commit(): Promise<void> {
    try {
      this.work = this.staging.takeTurn().then(() => this.commitInTurn());
      await this.work;
    } catch (error) {
      throw asRemoteWriteError(error, this.target.path);
    } finally {
      await this.abort();
    }
  }

  abort(): Promise<void> {
    return (this.removal ??= this.remove());
  }

  private get isExtending(): boolean {
    return this.target.singleFile && this.target.mode === 'append';
  }

  private async remove(): Promise<void> {
    const { staging, madeParents } = this;
    const ended = this.work?.catch(() => undefined);
    if (!this.isStaged) {
      await staging.remove(madeParents);
      await ended;
      // Spark reports a job as failed or cancelled before its tasks end, and they make folders anew.
      await sleep(LATE_TASKS_MS);
    }
    await ended;
    await staging.remove(madeParents);
    this.forget?.();
  }

  /** It is asked before the rows are computed, and again at the commit. */
  private async requireWritable(existing: Entry | undefined): Promise<void> {
    const { target, files } = this;
    if (!existing) {
      return;
    }
    requireKind(target, existing.isFolder ? 'folder' : existing.isFile ? 'file' : 'other');
    if (target.mode === 'overwrite') {
      const precious = this.place.ownFolders.find((folder) => isWithin(folder, target.path));
      if (precious !== undefined) {
        throw preciousError(target.path, precious, 'replace');
      }
      if (target.path.startsWith('file:')) {
        // The driver's disk may be this machine's.
        await requireNotPrecious(target.path.slice('file:'.length), 'replace');
      }
    }
    if (existing.isFolder && keepsOldFiles(target)) {
      await target.requireFit?.(target.path, async (folder) => (await files.list(folder)) ?? []);
    }
  }

  private async commitInTurn(): Promise<void> {
    const { files, staging, target } = this;
    const { path, mode, ledger } = target;
    const [now, text] = await Promise.all([files.stat(path), ledger && ledgerText(files, path)]);
    if (now && mode === 'ignore') {
      this.rowCount = undefined;
      return;
    }
    await this.requireWritable(now);
    if (ledger && text !== ledger.before) {
      throw ledgerConflict(path);
    }
    if (this.isExtending && !isUnchanged(this.before, now)) {
      await this.content.redo?.(staging, now);
      if (!isUnchanged(now, await files.stat(path))) {
        throw changedMeanwhile(path);
      }
    }
    const moves = await movesOf(files, target, now !== undefined, staging.fresh);
    const parent = parentOf(path) as string;
    const access = moves.setAside.map((each): Change => ({
      kind: 'copyAccess',
      path: childOf(parentOf(staging.fresh) as string, each),
      from: childOf(parent, each),
    }));
    // Hadoop would hold the new file against the checksum of one that it once wrote there.
    const checksum: Change = { kind: 'delete', path: childOf(parent, `.${nameOf(path)}.crc`) };
    await staging.commit([...access, ...(target.singleFile ? [checksum] : [])], moves);
  }
}

export async function placeOfTarget(files: ClusterFiles, path: string): Promise<Place> {
  const place = await files.locate(path);
  if (parentOf(place.path) === undefined) {
    throw refusal(LIMITS.fileSystemRoot, `Writing to the root ${place.path}`);
  }
  return place;
}

export async function stageRemote(
  cluster: Cluster,
  given: Target,
  content: RemoteContent,
): Promise<StagedWrite> {
  const files = filesOf(cluster);
  let write: RemoteWrite | undefined;
  try {
    const place = await placeOfTarget(files, given.path);
    await awaitWholeTarget(files, place.path);
    const planned = new RemoteWrite(cluster, { ...given, path: place.path }, place, content);
    if (!(await planned.prepare())) {
      return IGNORED;
    }
    write = planned;
    await write.stage();
    return write;
  } catch (error) {
    await write?.abort();
    throw asRemoteWriteError(error, given.path);
  }
}
