/** What runs an analyzed plan. */
import type { RecordBatch } from 'apache-arrow';
import type { Observable } from 'rxjs';
import type { Query } from '../plan/relation.js';
import type { CsvScan } from '../plan/scan.js';
import type { CsvDialect } from '../schema/csv-options.js';
import type { DataType, StructType } from '../schema/types.js';
import type { TimeZone } from '../schema/values/time-zone.js';

export type FileLayout =
  | { readonly format: 'parquet'; readonly compression: 'none' | 'snappy' | 'gzip' | 'zstd' }
  | { readonly format: 'csv'; readonly gzip: boolean; readonly dialect: CsvDialect }
  | { readonly format: 'json'; readonly gzip: boolean; readonly ignoreNullFields: boolean }
  | { readonly format: 'text'; readonly gzip: boolean };

/** A query with the session's zone, in which its local times are meant. */
export interface Job extends Query {
  readonly timeZone: TimeZone;
}

export interface Engine {
  /** Each subscription runs the query. Unsubscribing cancels it. */
  batches(job: Job): Observable<RecordBatch>;
  /** Writes a new file, and gives the number of rows. */
  writeFile(job: Job, path: string, layout: FileLayout): Promise<number>;
  /** The engine's own plan, for people to read. */
  explain(job: Job): Promise<string>;
  /** Frees the rows that a cache node keeps under this key. */
  uncache(key: object): Promise<void>;

  /** The schema that Parquet files have in common. It is an error if they differ. */
  parquetSchema(files: readonly string[]): Promise<StructType>;
  /** For each column of the scans, which hold strings, the narrowest type that holds all its values. */
  inferCsvTypes(scans: readonly CsvScan[]): Promise<DataType[]>;

  /** Cancels what is running, and frees everything. */
  close(): Promise<void>;
}

export interface EngineSettings {
  readonly threads: number;
  /** Past this many bytes, the engine spills to `spillDirectory`. */
  readonly memoryLimit: number | undefined;
  readonly spillDirectory: string;
}
