import { createHash } from 'node:crypto';
import { asBuffer } from '../../schema/values/text.js';
import type { Cell, Column, Content } from '../column.js';
import type { Settings } from '../connect/settings.js';
import { ServerFault } from '../fault.js';
import type { TableName } from '../relation.js';
import { sibling } from '../write/staging-names.js';
import type { Load, NewColumn, NewTable, WorkTable, Writer } from '../write/writer.js';
import { Connection } from './connection.js';
import { addedColumn, tableDefinition, workTableStatement } from './definitions.js';
import { insert } from './inserts.js';
import { loadRows } from './load.js';
import { mergeSql } from './merge-sql.js';
import { quoteName, quoteTable } from './names.js';
import { createStagingTable } from './staging-table.js';
import { tableColumn } from './table-types.js';
import type { ShownColumn } from './table-types.js';

// Replacing the server's modes also turns off NO_BACKSLASH_ESCAPES and EMPTY_STRING_IS_NULL.
const SQL_MODES = [
  'STRICT_ALL_TABLES',
  'NO_ZERO_DATE',
  'NO_ZERO_IN_DATE',
  'ERROR_FOR_DIVISION_BY_ZERO',
  'NO_AUTO_VALUE_ON_ZERO',
  'NO_ENGINE_SUBSTITUTION',
];

class MysqlWriter implements Writer {
  readonly mergeSql = mergeSql;
  readonly binaryPrefix = '';
  private staging: TableName | undefined;
  /** The quoted names of the columns that have been added, until the commit. */
  private added: string[] = [];

  constructor(
    private readonly connection: Connection,
    private readonly target: TableName,
    private readonly lockTimeout: number,
  ) {}

  get table(): string {
    return quoteTable(this.staging ?? this.target);
  }

  printerFor({ kind }: Content): (cell: Cell) => string {
    return kind === 'binary' ? (cell) => asBuffer(cell as Uint8Array).toString('hex') : String;
  }

  async takeTurn(): Promise<void> {
    const [{ name }] = await this.connection.rows<{ name: string | null }>(
      'SELECT COALESCE(?, DATABASE()) AS name',
      [this.target.schema?.text ?? null],
    );
    const table = JSON.stringify([name, this.target.table.text]).toLowerCase();
    const lock = `millrace_turn_${createHash('sha256').update(table).digest('hex').slice(0, 32)}`;
    const [{ taken }] = await this.connection.rows<{ taken: string | null }>(
      `SELECT GET_LOCK(?, ${this.lockTimeout}) AS taken`,
      [lock],
    );
    if (Number(taken) !== 1) {
      throw new ServerFault('lock', 'another upsert or scd2 has not finished');
    }
  }

  async findColumns(): Promise<Column[] | undefined> {
    try {
      return await this.columnsOf(this.target);
    } catch (error) {
      if (error instanceof ServerFault && error.kind === 'no_table') {
        return undefined;
      }
      throw error;
    }
  }

  async findUniqueKeys(): Promise<string[][]> {
    const parts = await this.connection.rows<{ Key_name: string; Column_name: string }>(
      `SHOW INDEX FROM ${this.table} WHERE Non_unique = 0`,
    );
    return [...new Set(parts.map((part) => part.Key_name))].map((name) =>
      parts.filter((part) => part.Key_name === name).map((part) => part.Column_name),
    );
  }

  async hasInsertTrigger(): Promise<boolean> {
    const triggers = await this.connection.rows(
      `SELECT 1 FROM information_schema.TRIGGERS
       WHERE EVENT_OBJECT_SCHEMA = COALESCE(?, DATABASE()) AND EVENT_OBJECT_TABLE = ?
         AND EVENT_MANIPULATION = 'INSERT' AND ACTION_TIMING = 'BEFORE'`,
      this.schemaAndName(),
    );
    return triggers.length > 0;
  }

  async create(table: NewTable | string): Promise<Column[]> {
    const definition = await tableDefinition(this.connection, table);
    this.staging = await createStagingTable(this.connection, this.target, definition);
    await this.connection.run('START TRANSACTION');
    return this.columnsOf(this.staging);
  }

  async begin(): Promise<void> {
    const [unsafe] = await this.connection.rows<{ engine: string | null } | undefined>(
      `SELECT t.ENGINE AS engine FROM information_schema.TABLES t
       LEFT JOIN information_schema.ENGINES e ON e.ENGINE = t.ENGINE
       WHERE t.TABLE_SCHEMA = COALESCE(?, DATABASE()) AND t.TABLE_NAME = ?
         AND COALESCE(e.TRANSACTIONS, 'NO') <> 'YES'`,
      this.schemaAndName(),
    );
    if (unsafe?.engine === null) {
      throw new ServerFault('statement', 'it is a view', { hint: 'Write to a table.' });
    }
    if (unsafe) {
      throw new ServerFault(
        'statement',
        `its engine, ${unsafe.engine}, cannot undo a failed write`,
        {
          hint: `Convert it with ALTER TABLE ${quoteTable(this.target)} ENGINE=InnoDB.`,
        },
      );
    }
    await this.connection.run('START TRANSACTION');
  }

  async findCascades(): Promise<string[]> {
    const tables = await this.connection.rows<{ name: string }>(
      `SELECT DISTINCT TABLE_NAME AS name FROM information_schema.REFERENTIAL_CONSTRAINTS
       WHERE UNIQUE_CONSTRAINT_SCHEMA = COALESCE(?, DATABASE()) AND REFERENCED_TABLE_NAME = ?
         AND DELETE_RULE NOT IN ('RESTRICT', 'NO ACTION')
         AND (CONSTRAINT_SCHEMA, TABLE_NAME) <> (UNIQUE_CONSTRAINT_SCHEMA, REFERENCED_TABLE_NAME)`,
      this.schemaAndName(),
    );
    return tables.map(({ name }) => name);
  }

  async deleteRows(): Promise<void> {
    // TRUNCATE would commit.
    await this.connection.run(`DELETE FROM ${quoteTable(this.target)}`);
  }

  async preview(columns: readonly NewColumn[]): Promise<Column[]> {
    const table = sibling(this.target, 'millrace_preview');
    // Under sql_require_primary_key, MySQL wants one of a temporary table too.
    await this.connection.run(
      `CREATE TEMPORARY TABLE ${quoteTable(table)} (millrace_row INT PRIMARY KEY, ${columns.map(addedColumn).join(', ')})`,
    );
    return (await this.columnsOf(table)).slice(1);
  }

  async addColumns(columns: readonly NewColumn[]): Promise<void> {
    const additions = columns.map((column) => `ADD COLUMN ${addedColumn(column)}`);
    await this.connection.run(`ALTER TABLE ${this.table} ${additions.join(', ')}`);
    this.added = columns.map(({ name }) => quoteName(name));
    await this.connection.run('START TRANSACTION');
  }

  /** MySQL defers no constraint. */
  checkEachStatement(): Promise<void> {
    return Promise.resolve();
  }

  load(load: Load): Promise<void> {
    return loadRows(this.connection, load);
  }

  insert(sql: string): Promise<void> {
    return insert(this.connection, sql);
  }

  finishLoad(): Promise<void> {
    return Promise.resolve();
  }

  async createWorkTable(table: WorkTable): Promise<string> {
    // Beside the target, as the connection may have no database of its own.
    const name = quoteTable(sibling(this.target, table.name));
    if (this.target.schema) {
      // DELETE looks for an alias in the connection's database, and fails if there is none.
      await this.connection.run(`USE ${quoteName(this.target.schema.text)}`);
    }
    await this.connection.run(workTableStatement(name, table));
    return name;
  }

  /** InnoDB counts rows as they come, and ANALYZE TABLE would commit. */
  analyze(): Promise<void> {
    return Promise.resolve();
  }

  async canRead(table: TableName): Promise<boolean> {
    try {
      await this.connection.run(`SELECT 1 FROM ${quoteTable(table)} LIMIT 0`);
      return true;
    } catch (error) {
      if (error instanceof ServerFault && ['no_table', 'statement'].includes(error.kind)) {
        return false;
      }
      throw error;
    }
  }

  quoteText(text: string): string {
    return this.connection.driver.escape(text);
  }

  async ask(sql: string): Promise<{ rows: Record<string, string>[]; changed: number }> {
    const result = await this.connection.run(sql);
    return { rows: Array.isArray(result) ? result : [], changed: result.affectedRows };
  }

  async commit(): Promise<void> {
    await this.connection.run('COMMIT');
    this.added = [];
    if (this.staging) {
      await this.connection.run(
        `RENAME TABLE ${quoteTable(this.staging)} TO ${quoteTable(this.target)}`,
      );
      this.staging = undefined;
    }
  }

  async close(): Promise<void> {
    try {
      await this.connection.run('ROLLBACK');
      if (this.staging) {
        await this.connection.run(`DROP TABLE ${quoteTable(this.staging)}`);
      }
      await this.dropAddedColumns();
      this.connection.end();
    } catch {
      // The server rolls back when the connection ends, and the next write drops a leftover.
      this.connection.destroy();
    }
  }

  /** Unless another connection has stored a value in them meanwhile. */
  private async dropAddedColumns(): Promise<void> {
    const names = this.added.splice(0);
    if (names.length > 0) {
      await this.connection.run(`LOCK TABLES ${this.table} WRITE`);
      const isUsed = names.map((name) => `${name} IS NOT NULL`).join(' OR ');
      const { rows } = await this.ask(`SELECT 1 FROM ${this.table} WHERE ${isUsed} LIMIT 1`);
      if (rows.length === 0) {
        const drops = names.map((name) => `DROP COLUMN ${name}`);
        await this.connection.run(`ALTER TABLE ${this.table} ${drops.join(', ')}`);
      }
    }
  }

  private async columnsOf(table: TableName): Promise<Column[]> {
    const shown = await this.connection.rows<ShownColumn>(`SHOW COLUMNS FROM ${quoteTable(table)}`);
    return shown.map(tableColumn);
  }

  private schemaAndName(): (string | null)[] {
    return [this.target.schema?.text ?? null, this.target.table.text];
  }
}

export async function openWriter(settings: Settings, table: TableName): Promise<Writer> {
  const connection = await Connection.open(settings, [
    `SET sql_mode = '${SQL_MODES.join(',')}', sql_notes = 1, sql_safe_updates = 0`,
    // By default, grouping may take long keys for equal after their first 1,024 bytes.
    'SET max_sort_length = 32768, sort_buffer_size = 8388608',
  ]);
  return new MysqlWriter(connection, table, settings.lockTimeout);
}
