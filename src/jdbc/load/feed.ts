/** How the rows of a write reach a table. */
import type { StructType } from '../../schema/types.js';
import type { TimeZone } from '../../schema/values/time-zone.js';
import type { Column } from '../column.js';
import type { Settings } from '../connect/settings.js';
import type { Dialect } from '../dialect.js';
import type { TableName } from '../relation.js';
import type { Writer } from '../write/writer.js';
import type { Field } from './fields.js';
import type { Refusals, Rejects } from './refusals.js';

export interface FeedOrder {
  readonly settings: Settings;
  readonly target: TableName;
  readonly dialect: Dialect;
  readonly writer: Writer;
  readonly place: string;
  readonly schema: StructType;
  /** One for each column of the schema. */
  readonly fields: readonly Field[];
  readonly keys: readonly Column[];
  readonly zone: TimeZone;
  readonly rejects: Rejects | undefined;
}

export interface Destination {
  /** Quoted. */
  readonly table: string;
  readonly columns: readonly Column[];
  /** With it, the columns start with the row's number, and end with the fields at these positions once more. */
  readonly repeated?: readonly number[];
}

export interface Feed {
  readonly refusals: Refusals;
  /** Known once the rows are loaded. It counts those that are set aside. */
  readonly rowCount: number;
  /** @param readsAhead Whether the query must have ended, and its rows be checked, when this returns. */
  start(readsAhead: boolean): Promise<void>;
  /** Called once. */
  loadInto(destination: Destination): Promise<void>;
  /** Cancels the query, if it is still running. */
  stop?(): void;
  /** Frees what the write's transaction was using, once that has ended. It never throws. */
  close?(): Promise<void>;
}
