/** What a dialect gives for reading. */
import type { Column } from '../column.js';
import type { Encoding, RawRows } from '../wire/raw-rows.js';

export interface ReadSession {
  /** How long the server may be silent while rows are wanted. 0 is no limit. */
  readonly timeoutMillis: number;
  readonly batchRows: number;
}

export interface ResultRows {
  /** Good until the next are asked for. */
  readonly rows: RawRows;
  readonly encodings: readonly Encoding[];
}

/** A connection in a read-only transaction. */
export interface Reader {
  /** Runs the user's statement, and then makes the session's own settings again. */
  initialize(statement: string): Promise<void>;
  /** The columns of a query that returns no rows. A table cannot be altered from then on. */
  describe(sql: string, isTable: boolean): Promise<Column[]>;
  /** Where a name without a schema is looked up, which the user's statement may have changed. */
  namespace(): Promise<string | undefined>;
  /** Set if several connections can see the database as it was at one moment. */
  readonly snapshots?: {
    /** Its name is good while this reader is open. */
    share(): Promise<string>;
    adopt(name: string): Promise<void>;
  };
  /** Rows in batches of bounded size. The server waits while a batch is worked on. */
  read(sql: string, columns: readonly Column[]): AsyncIterable<ResultRows>;
  /** Also ends a read that is under way. */
  close(): void;
}

/** How a read is written in the database's SQL. A literal that is `undefined` cannot be compared. */
export interface ReadRules {
  /** Whether a date can be 0000-00-00. */
  readonly hasZeroDates: boolean;
  /** Whether its readers have `snapshots`. */
  readonly sharesSnapshots: boolean;
  /** Set if a computed decimal may be compared with more digits than it is sent with. */
  readonly computesHiddenDigits: boolean;
  readonly comparesFloatsExactly: boolean;
  /** The years with which an instant can be compared. */
  readonly instantYears: readonly [first: number, last: number];
  /** The item of a SELECT that gives the column as `Reader.read` expects it. */
  selected(column: Column): string;
  /** For testing equality, which a collation may find in more values than Spark does. */
  textLiteral(column: Column, text: string): string | undefined;
  floatLiteral(value: number): string | undefined;
  booleanTest(name: string, value: boolean): string;
  nullTest(name: string, column: Column, isNull: boolean): string;
}
