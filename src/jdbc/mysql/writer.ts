import type { Cell, Column } from '../column.js';
import type { Writer } from '../dialect.js';
import { ServerFault } from '../fault.js';
import type { TableName } from '../relation.js';
import type { Settings } from '../settings.js';
import { Connection } from './connection.js';
import { insertRows } from './inserts.js';
import { quoteTable } from './names.js';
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
  private staging: TableName | undefined;

  constructor(
    private readonly connection: Connection,
    private readonly target: TableName,
  ) {}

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

  async create(columnDefinitions: string): Promise<Column[]> {
    this.staging = await createStagingTable(this.connection, this.target, columnDefinitions);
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

  load(columns: readonly Column[], chunks: AsyncIterable<Cell[][]>): Promise<void> {
    return insertRows(this.connection, quoteTable(this.staging ?? this.target), columns, chunks);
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
      this.connection.end();
    } catch {
      // The server rolls back when the connection ends, and the next write drops a leftover.
      this.connection.destroy();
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
  ]);
  return new MysqlWriter(connection, table);
}
