import type { RecordBatch } from 'apache-arrow';
import type { Observable } from 'rxjs';
import type { z } from 'zod';
import type { Cluster, Engine, FileLayout, PieceTaker, Split } from '../engines/engine.js';
import type { LoadLayout } from '../engines/load-layout.js';
import type { Frame } from '../plan/frame.js';
import { invalidArgument, UnsupportedError } from '../schema/errors.js';
import type { LedgerChange, StoredLedger } from '../schema/ledger.js';
import { suggest } from '../schema/suggest.js';
import type { StructType } from '../schema/types.js';
import type { TimeZone } from '../schema/values/time-zone.js';
import type { BadRowReport } from '../sources/source.js';
import type { Scratch } from '../stream/scratch.js';
import type { OverwriteMode } from './files/options.js';

export const SAVE_MODES = [
  'errorifexists',
  'ignore',
  'append',
  'overwrite',
  'upsert',
  'scd2',
] as const;
export type SaveMode = (typeof SAVE_MODES)[number];

/** Takes Spark's spellings, in any case. */
export function parseSaveMode(name: string): SaveMode {
  const lowered = name.toLowerCase();
  const mode = ['error', 'default'].includes(lowered)
    ? 'errorifexists'
    : SAVE_MODES.find((known) => known === lowered);
  if (!mode) {
    throw invalidArgument(`There is no save mode "${name}"`, suggest(name, SAVE_MODES, 'modes'));
  }
  return mode;
}

/** Whether the mode finds stored rows by their keys. */
export function isKeyed(mode: SaveMode): mode is 'upsert' | 'scd2' {
  return mode === 'upsert' || mode === 'scd2';
}

export function requireMode(sink: SinkFormat, format: string, mode: SaveMode): void {
  if (isKeyed(mode) && !sink.hasKeys) {
    throw new UnsupportedError(
      `The mode "${mode}" for ${format} files`,
      'It changes rows in place, which takes a database table. Use append or overwrite.',
    );
  }
}

/** Rows that a cluster writes by itself. */
export interface RemoteRows {
  readonly cluster: Cluster;
  /** Its columns count by their positions. Getting it runs the query's JavaScript, if there is any. */
  frame(): Promise<Frame>;
}

/** The rows to be written. A sink takes them in one of these ways, once. */
export interface Rows {
  readonly schema: StructType;
  /** Set on a cluster. The other ways then pass the rows through this process. */
  readonly remote?: RemoteRows | undefined;
  /** Subscribing runs the query, and reading slowly slows it. */
  readonly batches: Observable<RecordBatch>;
  /** Has the engine print the rows for a database's bulk load. */
  loadLines(layout: LoadLayout): Observable<RecordBatch>;
  /** Has the engine write a new file. Gives the number of rows. */
  writeFile(path: string, layout: FileLayout): Promise<number>;
  /** Has the engine share the rows out among files. */
  split(split: Split, take: PieceTaker): Promise<number>;
}

/** The session's settings for the options that a write leaves out. */
export interface WriteDefaults {
  readonly maxRecordsPerFile: number;
  readonly partitionOverwriteMode: OverwriteMode;
}

export interface WriteRequest {
  /** An absolute path or `-`, for a sink that is made of files. */
  readonly path: string | undefined;
  readonly mode: SaveMode;
  readonly partitionBy: readonly string[];
  readonly rows: Rows;
  readonly timeZone: TimeZone;
  readonly defaults: WriteDefaults;
  readonly scratch: Scratch;
  readonly engine: () => Promise<Engine>;
  /** It commits with the rows. */
  readonly ledger?: LedgerChange | undefined;
}

/** Rows that are written but that no reader of the target can see yet. */
export interface StagedWrite {
  /** `undefined` if the target exists and the mode is `ignore`. */
  readonly rowCount: number | undefined;
  /** For a sink that sets rows aside. `rowCount` leaves them out. */
  readonly badRows?: BadRowReport | undefined;
  /** Makes all the rows visible at once, and frees what the write holds, also when it fails. */
  commit(): Promise<void>;
  /** Leaves the target as it was. It never throws. */
  abort(): Promise<void>;
}

/** A write that is only asked about. */
export interface Inspection extends Pick<WriteRequest, 'path' | 'mode' | 'partitionBy'> {
  readonly schema: StructType;
  /** Set if the target must not be looked at. */
  readonly isOffline: boolean;
  /** Set if a cluster would do the writing. */
  readonly cluster?: (() => Promise<Cluster>) | undefined;
}

/** A format that can be written. */
export interface SinkFormat<Options extends z.ZodObject = z.ZodObject> {
  readonly options: Options;
  /** Whether it has the modes upsert and scd2. */
  readonly hasKeys?: boolean;
  /** Refuses options that do not go together, or with the mode. It touches nothing. */
  check?(options: z.output<Options>, mode: SaveMode): void;
  /** Refuses a write that could not keep its promises on a cluster. It touches nothing. */
  checkRemote?(
    options: z.output<Options>,
    write: Pick<WriteRequest, 'path' | 'mode' | 'partitionBy'>,
  ): void;
  /** Throws unless the target can take such rows, and changes nothing. Gives whether it exists. */
  inspect(options: z.output<Options>, inspection: Inspection): Promise<boolean>;
  /** If it fails, it has cleaned up after itself. */
  stage(options: z.output<Options>, request: WriteRequest): Promise<StagedWrite>;
  /** For a target that is no folder. */
  readLedger?(options: z.output<Options>): Promise<StoredLedger>;
}

export const IGNORED: StagedWrite = {
  rowCount: undefined,
  commit: () => Promise.resolve(),
  abort: () => Promise.resolve(),
};
