import type { Cell, Column } from '../column.js';
import type { Writer } from '../dialect.js';
import { ServerFault } from '../fault.js';
import type { TableName } from '../relation.js';
import type { Settings } from '../settings.js';
import { resolveColumns } from './catalog.js';
import type { Attribute } from './catalog.js';
import { Connection } from './connection.js';
import { copyIn } from './copy-in.js';
import { printCopy } from './copy-text.js';
import { quoteName, quoteTable } from './names.js';
import { writeContent } from './types.js';

const ORDINARY_TABLE = 'r';
const PARTITIONED_TABLE = 'p';

/** Everything, CREATE TABLE too, happens in the connection's one transaction. */
class PostgresWriter implements Writer {
  private isCopying = false;

  /** @param table The quoted name. */
  constructor(
    private readonly connection: Connection,
    private readonly table: string,
  ) {}

  async findColumns(): Promise<Column[] | undefined> {
    return (await this.relationKind()) === undefined ? undefined : this.columns();
  }

  async create(columnDefinitions: string): Promise<Column[]> {
    await this.connection.run(`CREATE TABLE ${this.table} (${columnDefinitions})`);
    return this.columns();
  }

  async begin(): Promise<void> {
    const kind = await this.relationKind();
    if (kind !== ORDINARY_TABLE && kind !== PARTITIONED_TABLE) {
      throw new ServerFault('statement', 'it is a view, or something else that is no plain table', {
        hint: 'Write to a table.',
      });
    }
  }

  async findCascades(): Promise<string[]> {
    const tables = await this.connection.rows<{ name: string }>(
      `WITH own AS (SELECT $1::regclass AS relid UNION SELECT relid FROM pg_partition_tree($1::regclass))
       SELECT DISTINCT conrelid::regclass::text AS name FROM pg_catalog.pg_constraint
       WHERE contype = 'f' AND confdeltype NOT IN ('a', 'r')
         AND confrelid IN (TABLE own) AND conrelid NOT IN (TABLE own)`,
      [this.table],
    );
    return tables.map(({ name }) => name);
  }

  async deleteRows(): Promise<void> {
    // As in Spark, tables that inherit from this one keep their rows.
    const only = (await this.relationKind()) === ORDINARY_TABLE ? 'ONLY ' : '';
    // Without the lock, two overwrites would leave the rows of both. TRUNCATE would also block
    // readers, among them this job's own.
    await this.connection.run(
      `LOCK TABLE ${only}${this.table} IN SHARE ROW EXCLUSIVE MODE; DELETE FROM ${only}${this.table}`,
    );
  }

  async load(columns: readonly Column[], chunks: AsyncIterable<Cell[][]>): Promise<void> {
    const names = columns.map(({ name }) => quoteName(name));
    const sql = `COPY ${this.table} (${names.join(', ')}) FROM STDIN`;
    this.isCopying = true;
    await copyIn(this.connection, sql, printCopy(chunks, columns));
    this.isCopying = false;
    await this.connection.run('SET CONSTRAINTS ALL IMMEDIATE');
  }

  async canRead(table: TableName): Promise<boolean> {
    const [{ granted }] = await this.connection.rows<{ granted: boolean | null }>(
      "SELECT has_table_privilege(to_regclass($1), 'SELECT') AS granted",
      [quoteTable(table)],
    );
    return granted === true;
  }

  quoteText(text: string): string {
    return this.connection.driver.escapeLiteral(text);
  }

  async ask(sql: string): Promise<{ rows: Record<string, string>[]; changed: number }> {
    const { rows, rowCount } = await this.connection.run(sql);
    return { rows: rows as Record<string, string>[], changed: rowCount ?? 0 };
  }

  async commit(): Promise<void> {
    await this.connection.run('COMMIT');
  }

  async close(): Promise<void> {
    if (this.isCopying) {
      this.connection.destroy();
    } else {
      await this.connection.end();
    }
  }

  private async relationKind(): Promise<string | undefined> {
    const relations = await this.connection.rows<{ relkind: string }>(
      'SELECT relkind FROM pg_catalog.pg_class WHERE oid = to_regclass($1)',
      [this.table],
    );
    return relations.at(0)?.relkind;
  }

  private async columns(): Promise<Column[]> {
    const attributes = await this.connection.rows<Attribute>(
      `SELECT attname AS name, atttypid AS "dataTypeID", atttypmod AS "dataTypeModifier"
       FROM pg_catalog.pg_attribute
       WHERE attrelid = $1::regclass AND attnum > 0 AND NOT attisdropped ORDER BY attnum`,
      [this.table],
    );
    return resolveColumns(this.connection, attributes, writeContent);
  }
}

export async function openWriter(settings: Settings, table: TableName): Promise<Writer> {
  const quoted = quoteTable(table);
  return new PostgresWriter(await Connection.open(settings, 'READ WRITE'), quoted);
}
