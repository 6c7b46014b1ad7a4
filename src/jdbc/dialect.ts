import type { DataType } from '../schema/types.js';
import type { Settings } from './connect/settings.js';
import type { Reader, ReadRules, ReadSession } from './read/reader.js';
import type { TableName } from './relation.js';
import type { Writer } from './write/writer.js';

/** Everything that differs between databases. Readers and writers throw ServerFault. */
export interface Dialect {
  readonly productName: string;
  quoteName(name: string): string;
  quoteTable(table: TableName): string;
  /** The type of the column that is created for a Spark type, if there is one. */
  columnTypeFor(type: DataType): string | undefined;
  /**
   * Lists the tables as a schema, a name and a column: a row for each column of the table's primary
   * key, in order, or one with NULL.
   */
  tablesQuery(everySchema: boolean): string;
  readonly readRules: ReadRules;
  openReader(settings: Settings, session: ReadSession): Promise<Reader>;
  openWriter(settings: Settings, table: TableName): Promise<Writer>;
}
