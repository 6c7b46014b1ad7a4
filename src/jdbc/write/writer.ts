/** What a dialect does for a write. */
import type { Cell, Column, Content } from '../column.js';
import type { Lines } from '../load/lines.js';
import type { Refusals } from '../load/refusals.js';
import type { TableName } from '../relation.js';

export interface NewColumn {
  readonly name: string;
  /** In the server's SQL. */
  readonly type: string;
  readonly nullable: boolean;
}

export interface NewTable {
  readonly columns: readonly NewColumn[];
  readonly primaryKey: readonly string[];
  /** The option createTableOptions, not yet checked. */
  readonly options: string | undefined;
  /** Whether the key may wait until `finishLoad`, as nothing looks rows up or sets them aside. */
  readonly isLoadedWhole: boolean;
}

export interface Load {
  /** Quoted. */
  readonly table: string;
  readonly columns: readonly Column[];
  readonly lines: AsyncIterable<Lines> | Iterable<Lines>;
  readonly refusals: Refusals;
  /** Unset where the user has ruled out a dialect's bulk load. */
  readonly allowsLocalFiles: boolean;
}

/** What a table is joined to. */
export interface Join {
  /** A quoted table with its alias. */
  readonly right: string;
  readonly on: string;
  readonly where: string;
}

/** The SQL of a merge that differs between databases. */
export interface MergeSql {
  /** The server's clock, in microseconds since 1970. */
  readonly clock: string;
  /** A form of the value that has an order, and equals only that of the very same value. */
  exact(sql: string, content: Content): string;
  /** True or false, also for NULL. */
  differs(left: string, right: string): string;
  /** The value as text of any length. */
  shown(sql: string, content: Content): string;
  /** @param changes Each quoted column of the table, with its new value. */
  update(
    table: string,
    alias: string,
    changes: readonly (readonly [string, string])[],
    join: Join,
  ): string;
  delete(table: string, alias: string, join: Join): string;
}

export interface WorkTable {
  readonly name: string;
  /** Gives its columns, and its first rows. */
  readonly query: string;
  /** The quoted column that numbers its rows. */
  readonly number: string;
  /** The columns by which its rows are looked up. */
  readonly keys?: readonly Column[];
}

/** A connection whose changes to one table show only after `commit`. */
export interface Writer {
  /** The quoted name under which the table is written. Until the commit, a new one may have another. */
  readonly table: string;
  readonly mergeSql: MergeSql;
  /** What stands before the hexadecimal digits of a binary field. */
  readonly binaryPrefix: string;
  /** The text of a cell that is not NULL, before it is escaped. */
  printerFor(content: Content): (cell: Cell) => string;

  /** Waits for other writes that have taken their turn at the table, and keeps it until `close`. */
  takeTurn(): Promise<void>;
  /** `undefined` if there is no such table. */
  findColumns(): Promise<Column[] | undefined>;
  /** The columns of each unique index that covers all rows. */
  findUniqueKeys(): Promise<string[][]>;
  /** Whether a trigger may fill in the columns of a new row. */
  hasInsertTrigger(): Promise<boolean>;
  /** The other tables whose rows would change if this one's were deleted. */
  findCascades(): Promise<string[]>;

  /** Starts a write to a new table, which may be given as the SQL of its columns. */
  create(table: NewTable | string): Promise<Column[]>;
  /** Starts a write to the existing table, if that can be undone. */
  begin(): Promise<void>;
  /** What the columns would be, were they added. */
  preview(columns: readonly NewColumn[]): Promise<Column[]>;
  /** Comes before any change to rows. */
  addColumns(columns: readonly NewColumn[]): Promise<void>;
  deleteRows(): Promise<void>;
  /** From now on, each statement checks the constraints of its own rows. */
  checkEachStatement(): Promise<void>;
  load(load: Load): Promise<void>;
  /** Runs an INSERT from another table, and fails if the server would change a value. */
  insert(sql: string): Promise<void>;
  /** When it returns, the server has checked every constraint. @param columns Those that were written. */
  finishLoad(columns: readonly Column[]): Promise<void>;

  /** Makes a table that only this connection sees, and that ends with it. Gives its quoted name. */
  createWorkTable(table: WorkTable): Promise<string>;
  /** Tells the server's planner that a work table has been filled. */
  analyze(table: string): Promise<void>;

  /** Whether the table is there, and the user may select from it. */
  canRead(table: TableName): Promise<boolean>;
  quoteText(text: string): string;
  /** Runs a statement with a small result. */
  ask(sql: string): Promise<{ rows: Record<string, string>[]; changed: number }>;
  commit(): Promise<void>;
  /** Undoes whatever is not committed. It never throws. */
  close(): Promise<void>;
}
