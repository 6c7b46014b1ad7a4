/** The leaves of a plan: where rows come from. */
import type { RecordBatch } from 'apache-arrow';
import type { Observable } from 'rxjs';
import type { CsvDialect } from '../schema/csv-options.js';
import type { StructType } from '../schema/types.js';

/** Rows that JavaScript hands to the engine. */
export interface BatchScan {
  readonly kind: 'batches';
  readonly schema: StructType;
  /** Subscribed once by each query. The batches are in the layout that `encodeBatch` gives. */
  readonly batches: Observable<RecordBatch>;
  /** In place of `batches`, for a source that is faster if only some columns must hold their values. */
  readonly batchesFor?: (used: ReadonlySet<number>) => Observable<RecordBatch>;
  /** Set if a second subscription would fail. */
  readonly singleUse?: boolean;
  /** The number of rows, where it is known without reading them. */
  readonly rowCount?: number;
}

interface Files {
  readonly kind: 'files';
  readonly schema: StructType;
  /** Absolute paths, taken literally. */
  readonly files: readonly string[];
  /** Set if the types are the user's word, so that every value is checked, whether it is used or not. */
  readonly declared: boolean;
  /**
   * Called when the engine meets a row that it cannot read. The engine's parallel scanner does not
   * know line numbers, so this reads the files again and throws the error that says where.
   */
  readonly locateFault?: () => Promise<void>;
}

export interface CsvScan extends Files {
  readonly format: 'csv';
  readonly dialect: CsvDialect;
  /** Set if a quoted field holds a line break, so that a file cannot be split at any line. */
  readonly multiLine: boolean;
  /** How many fields each record has. */
  readonly width: number;
  /** For each column of the schema, its position in a record. */
  readonly positions: readonly number[];
}

export interface JsonScan extends Files {
  readonly format: 'json';
}

export interface ParquetScan extends Files {
  readonly format: 'parquet';
  /** What the files hold. Columns are taken from it by name. */
  readonly stored: StructType;
}

/** Files that the engine reads by itself. */
export type FileScan = CsvScan | JsonScan | ParquetScan;

export type Scan = BatchScan | FileScan;

/** Data that has not been touched yet. The analyzer resolves it once, when a schema is needed. */
export interface DataSource {
  /** For `explain`. It never holds a password. */
  readonly description: string;
  /** The scans have one schema, and their rows follow one another. */
  resolve(): Promise<readonly [Scan, ...Scan[]]>;
}
