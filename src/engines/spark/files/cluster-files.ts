/**
 * The cluster's file systems, as its driver sees them. Spark Connect has no calls for files, so these
 * go through a class of our own. Questions that are asked at the same time share one query.
 */
import { sqlFrame } from '../../../plan/frame.js';
import type { Cluster } from '../../engine.js';
import { quoteText } from '../compile/text.js';
import { refusal } from '../limit.js';
import { LIMITS } from '../limits.js';
import { Driver } from './driver.js';
import { nameOf } from './paths.js';

export interface Entry {
  /** With its scheme, such as `file:/data/a b.csv`. */
  readonly path: string;
  readonly name: string;
  readonly isFolder: boolean;
  /** Neither is set for a pipe, a device, a link to nothing, or a name that the driver cannot decode. */
  readonly isFile: boolean;
  readonly size: number;
  /** In milliseconds since 1970. Of a folder in an object store it tells nothing. */
  readonly modified: number;
}

export interface Place {
  /** With its scheme, and on a local disk without links. */
  readonly path: string;
  /** The driver's working and home directories in that file system. */
  readonly ownFolders: readonly string[];
  /** Set for a path on the driver's own disk, if the executors may be on other machines. */
  readonly mayBeUnshared: boolean;
}

/** A file, or bytes. */
export type Piece = string | Uint8Array;

/** Those that make a path also make the folders above it. */
export type Change =
  /** The file becomes the pieces, one after the other. */
  | { kind: 'write'; path: string; pieces: readonly Piece[]; gzip?: boolean }
  /** It fails if `to` exists. */
  | { kind: 'rename'; path: string; to: string }
  /** With all that is in it. It need not exist. */
  | { kind: 'delete'; path: string }
  | { kind: 'deleteIfEmpty'; path: string }
  | { kind: 'makeFolder'; path: string }
  /** Gives it the permissions of `from`, and as far as that is allowed, its owner. */
  | { kind: 'copyAccess'; path: string; from: string };

type SentEntry = readonly [
  path: string,
  kind: 'file' | 'folder' | 'other',
  size: number,
  modified: number,
];

function entryOf([path, kind, size, modified]: SentEntry): Entry {
  return {
    path,
    name: nameOf(path),
    isFolder: kind === 'folder',
    isFile: kind === 'file',
    size,
    modified,
  };
}

function entriesOf(sent: readonly SentEntry[] | null): Entry[] | undefined {
  return sent?.map(entryOf).sort((one, other) => (one.path < other.path ? -1 : 1));
}

function sentChange(change: Change): object {
  const sentPiece = (piece: Piece): object =>
    typeof piece === 'string' ? { path: piece } : { bytes: Buffer.from(piece).toString('base64') };
  return change.kind === 'write' ? { ...change, pieces: change.pieces.map(sentPiece) } : change;
}

/** For the questions with which each read and write begins. */
function requireNoPassword(path: string): void {
  if (/^[^:/]+:\/\/[^:/]*:[^/]*@/.test(path)) {
    throw refusal(LIMITS.passwordInPath);
  }
}

/** Lists are sorted by path. What is not there is `undefined`, and any other fault an IO_ERROR. */
export class ClusterFiles {
  constructor(readonly driver: Driver) {}

  async locate(path: string): Promise<Place> {
    requireNoPassword(path);
    return this.driver.ask({ kind: 'locate', path });
  }

  async stat(path: string): Promise<Entry | undefined> {
    requireNoPassword(path);
    const sent = await this.driver.ask<SentEntry | null>({ kind: 'stat', path });
    return sent ? entryOf(sent) : undefined;
  }

  /** What is in a folder, or the file itself. With `containing`, only the names that have that text. */
  async list(path: string, containing = ''): Promise<Entry[] | undefined> {
    return entriesOf(await this.driver.ask({ kind: 'list', path, containing }));
  }

  /**
   * The files at and below a path.
   * @param hidden A pattern, for Java, of the names that are passed over with all that is in them.
   */
  async walk(path: string, hidden?: RegExp): Promise<Entry[] | undefined> {
    return entriesOf(await this.driver.ask({ kind: 'walk', path, hidden: hidden?.source }));
  }

  /** The bytes as they are stored. There are fewer if the file ends before. */
  async read(path: string, offset = 0, length = 2 ** 30): Promise<Buffer | undefined> {
    const sent = await this.driver.ask<string | null>({ kind: 'read', path, offset, length });
    return sent === null ? undefined : Buffer.from(sent, 'base64');
  }

  /** Of the bytes as they are stored, in base64. */
  async sha256(path: string): Promise<string | undefined> {
    return (await this.driver.ask<string | null>({ kind: 'sha256', path })) ?? undefined;
  }

  isUtf8(path: string): Promise<boolean> {
    return this.driver.ask({ kind: 'isUtf8', path });
  }

  /** The driver's clock, which is nearer to that of its files than ours. */
  now(): Promise<number> {
    return this.driver.ask({ kind: 'now' });
  }

  /** Whether the executors find a file of the driver's disk on theirs. A task for each core looks. */
  async isShared(path: string): Promise<boolean> {
    await this.driver.install();
    const isFound = `reflect('millrace.Files', 'isOnDisk', ${quoteText(path)}) = 'true'`;
    const query = `SELECT bool_and(found) FROM (SELECT ${isFound} AS found FROM range(1000))`;
    const [row] = await this.driver.connection.rows(sqlFrame(query));
    return row.get(0) === true;
  }

  /**
   * Makes the changes in order, up to the first that fails. The driver goes on even if we are killed.
   * @param guard A file that must exist before each change, or the rest is left out and the result is
   *   false. On one driver, the calls whose guards are in the same folder take turns.
   */
  change(changes: readonly Change[], guard?: string): Promise<boolean> {
    return this.driver.askAlone({ kind: 'change', changes: changes.map(sentChange), guard });
  }
}

const opened = new WeakMap<Cluster['connection'], ClusterFiles>();

/** It touches nothing. */
export function filesOf({ connection }: Pick<Cluster, 'connection'>): ClusterFiles {
  const files = opened.get(connection) ?? new ClusterFiles(new Driver(connection));
  opened.set(connection, files);
  return files;
}
