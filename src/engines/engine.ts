/** What runs an analyzed plan. */
import type { RecordBatch } from 'apache-arrow';
import type { Observable } from 'rxjs';
import type { Frame } from '../plan/frame.js';
import type { CacheKey, Query, Relation } from '../plan/relation.js';
import type { CsvScan, ParquetLayout } from '../plan/scan.js';
import type { CsvStyle } from '../schema/csv/style.js';
import type { DataType } from '../schema/types.js';
import type { TimeZone } from '../schema/values/time-zone.js';
import type { Value } from '../schema/values/value.js';
import type { LoadLayout } from './load-layout.js';
import type { Connection } from './spark/connect/connection.js';

/** How dates and times are written as text. */
export interface TimeStyle {
  /** In place of the session's. */
  readonly zone: TimeZone | undefined;
  /** Spark's patterns by the kind of type, in place of ISO 8601. */
  readonly patterns: Readonly<Partial<Record<DataType['kind'], string | undefined>>>;
}

/** What a row's line holds. */
export type LineLayout =
  | {
      readonly format: 'csv';
      readonly style: CsvStyle;
      readonly times: TimeStyle;
      /** The first line, as it is. */
      readonly header: string | undefined;
    }
  | { readonly format: 'json'; readonly times: TimeStyle; readonly ignoreNullFields: boolean }
  | { readonly format: 'text' };

export type FileLayout =
  | {
      readonly format: 'parquet';
      readonly compression: 'none' | 'snappy' | 'gzip' | 'zstd' | 'lz4_raw';
    }
  | (LineLayout & { readonly lineSep: string; readonly gzip: boolean });

/** How rows are shared out among files. */
export interface Split {
  /** The positions of the columns whose values each piece has one of. The pieces do not hold them. */
  readonly keys: readonly number[];
  readonly maxRows: number;
  /** For pieces that are taken as files. Those without a layout are taken as batches. */
  readonly layout: FileLayout | undefined;
}

/** The rows of one file, in the order of the query. */
export interface Piece {
  readonly keys: readonly Value[];
  batches(): Observable<RecordBatch>;
  /** Writes a new file, and gives the number of rows. */
  writeFile(path: string): Promise<number>;
}

export type PieceTaker = (pieces: readonly Piece[]) => Promise<number>;

/** A query with the session's zone, in which its local times are meant. */
export interface Job extends Query {
  readonly timeZone: TimeZone;
}

export interface ParquetFooter {
  readonly layout: ParquetLayout;
  readonly rowCount: number;
}

export interface QueryProgress {
  /** Tells one query from the next. */
  readonly id: number;
  /** From 0 to 1, if the engine knows. */
  readonly fraction: number | undefined;
  /** The rows of its largest input that told their number beforehand, and so are not counted. */
  readonly statedRows: number;
}

/** What sources and sinks get, to have a cluster read and write by itself. */
export interface Cluster {
  readonly connection: Connection;
  /**
   * The job's columns count by their positions. Its JavaScript runs now, and the results are sent up.
   * @param ended To be aborted once the frame has been run, which frees what it holds. The default
   *   is the end of the session.
   */
  frameOf(job: Job, ended?: AbortSignal): Promise<Frame>;
}

export interface Engine {
  /** Set if its queries run on one. */
  readonly cluster?: Cluster;
  /** Each subscription runs the query. Unsubscribing cancels it. */
  batches(job: Job): Observable<RecordBatch>;
  /**
   * Like `batches`, but the first column is each row's line with its line feed, or NULL if a field
   * does not fit. The row's own columns follow where the layout asks for them.
   */
  loadLines(job: Job, layout: LoadLayout): Observable<RecordBatch>;
  /** Writes a new file, and gives the number of rows. */
  writeFile(job: Job, path: string, layout: FileLayout): Promise<number>;
  /** Runs the query once, and keeps its pieces until `take` is done. Gives what that gives. */
  split(job: Job, split: Split, take: PieceTaker): Promise<number>;
  /** The engine's own plan, for people to read. */
  explain(job: Job): Promise<string>;
  /** What each source that can leave out columns and rows would be asked. */
  pushed(job: Job): Promise<Map<Relation, string>>;
  /** Frees the rows that a cache node keeps under this key. */
  uncache(key: CacheKey): Promise<void>;

  /** By path. */
  parquetFooters(paths: readonly string[]): Promise<Map<string, ParquetFooter>>;
  /** For each column of the scans, which hold strings, the narrowest type that holds all its values. */
  inferCsvTypes(scans: readonly CsvScan[]): Promise<DataType[]>;

  /** Of the latest job that is running, if the settings ask for it. */
  progress(): QueryProgress | undefined;
  /** Cancels what is running, and frees everything. */
  close(): Promise<void>;
}

export interface EngineSettings {
  readonly threads: number;
  /** Past this many bytes, the engine spills to `spillDirectory`. */
  readonly memoryLimit: number | undefined;
  readonly spillDirectory: string;
  readonly measuresProgress?: boolean;
}
