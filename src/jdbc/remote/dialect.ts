import type { Column, Content } from '../column.js';
import type { SharedView } from '../read/connections.js';
import type { ReadOrder } from '../read/order.js';
import type { TableName } from '../relation.js';
import type { Settings } from '../connect/settings.js';

export type SparkOptions = Readonly<Record<string, string>>;

/** A table beside the target that every connection sees, for as long as a write lasts. */
export interface LoadTable {
  /** Quoted. */
  readonly name: string;
  /** Runs a query with a small result, outside the write's transaction. */
  select(sql: string): Promise<Record<string, string | null>[]>;
  /** It never throws. What it cannot drop, the next load of the same target does. */
  drop(): Promise<void>;
}

/** What differs between databases when Spark's JDBC reader and writer move the rows. */
export interface RemoteDialect {
  readOptions(order: ReadOrder, select: string, view: SharedView): SparkOptions;
  writeOptions(settings: Settings): SparkOptions;
  /** The item of a SELECT whose bytes say all of the column's value. */
  fetched(column: Column): string;
  /** Spark SQL from those bytes, as a string, to the cell. An array's items still need this. */
  cell(text: string, content: Content): string;

  /** A type for text of any length. */
  readonly textType: string;
  /** The server's SQL from a field's text to what an INSERT stores in the column, or refuses. */
  stored(field: string, column: Column): string;
  /** @param columns Their definitions. */
  createLoadTable(settings: Settings, target: TableName, columns: string): Promise<LoadTable>;
}

/**
 * The password is an option of its own, as Spark shows URLs in its plans and errors.
 * @param properties The driver's. They go in the URL, since Spark Connect puts a read's options in lower case.
 */
export function loginOptions(
  scheme: string,
  settings: Settings,
  properties: SparkOptions,
): SparkOptions {
  const { host, port, database = '', user, password } = settings;
  const query = new URLSearchParams(properties).toString();
  return {
    url: `jdbc:${scheme}://${host.includes(':') ? `[${host}]` : host}:${port}/${encodeURIComponent(database)}?${query}`,
    ...(user !== undefined && { user }),
    ...(password !== undefined && { password }),
  };
}
