import type { DataType } from '../schema/types.js';
import type { Cell, Column } from './column.js';
import type { Reader, ReadRules, ReadSession } from './reader.js';
import type { TableName } from './relation.js';
import type { Settings } from './settings.js';

/** Everything that differs between databases. Readers and writers throw ServerFault. */
export interface Dialect {
  readonly productName: string;
  quoteName(name: string): string;
  quoteTable(table: TableName): string;
  /** The type of the column that is created for a Spark type, if there is one. */
  columnTypeFor(type: DataType): string | undefined;
  readonly readRules: ReadRules;
  openReader(settings: Settings, session: ReadSession): Promise<Reader>;
  openWriter(settings: Settings, table: TableName): Promise<Writer>;
}

/** A connection whose changes to one table show only after `commit`. */
export interface Writer {
  /** `undefined` if there is no such table. */
  findColumns(): Promise<Column[] | undefined>;
  /** Starts a write to a new table. */
  create(columnDefinitions: string): Promise<Column[]>;
  /** Starts a write to the existing table, if that can be undone. */
  begin(): Promise<void>;
  /** The other tables whose rows would change if this one's were deleted. */
  findCascades(): Promise<string[]>;
  deleteRows(): Promise<void>;
  /** When it returns, the server has checked every constraint. */
  load(columns: readonly Column[], chunks: AsyncIterable<Cell[][]>): Promise<void>;
  /** Whether the table is there, and the user may select from it. */
  canRead(table: TableName): Promise<boolean>;
  quoteText(text: string): string;
  /** Runs a statement with a small result. */
  ask(sql: string): Promise<{ rows: Record<string, string>[]; changed: number }>;
  commit(): Promise<void>;
  /** Undoes whatever is not committed. It never throws. */
  close(): Promise<void>;
}
