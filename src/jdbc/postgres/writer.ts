import type { Column } from '../column.js';
import type { Settings } from '../connect/settings.js';
import { ServerFault } from '../fault.js';
import type { TableName } from '../relation.js';
import type { Load, NewColumn, NewTable, WorkTable, Writer } from '../write/writer.js';
import { resolveColumns } from './catalog.js';
import type { Attribute } from './catalog.js';
import { Connection } from './connection.js';
import { columnDefinition, tableOptions } from './definitions.js';
import { loadRows } from './load.js';
import { mergeSql } from './merge-sql.js';
import { quoteName, quoteTable } from './names.js';
import { advanceSequences } from './sequences.js';
import { writeContent } from './types.js';
import { printerFor } from './value-text.js';

interface Rules {
  readonly isNotNull: boolean;
  readonly isFilled: boolean;
  readonly generation: Column['generation'] | null;
}

const ORDINARY_TABLE = 'r';
const PARTITIONED_TABLE = 'p';

/** Everything, CREATE TABLE too, happens in the connection's one transaction. */
class PostgresWriter implements Writer {
  readonly mergeSql = mergeSql;
  readonly binaryPrefix = '\\x';
  readonly printerFor = printerFor;
  private isCopying = false;
  private hasTurn = false;
  /** Whether the table is so new that its rows can be stored as visible to all. */
  private mayFreeze = false;
  /** The key of a new table, which is built faster from all rows than row by row. */
  private pendingKey: string | undefined;

  /** @param table The quoted name. */
  constructor(
    private readonly connection: Connection,
    private readonly name: TableName,
    readonly table: string,
  ) {}

  async takeTurn(): Promise<void> {
    // The table may not be there yet, so the lock is on its schema and name.
    const name = quoteTable({ ...this.name, schema: undefined });
    await this.connection.run(
      `SELECT pg_advisory_xact_lock(hashtext('millrace'), hashtext(coalesce(
         (SELECT nspname FROM pg_catalog.pg_namespace n JOIN pg_catalog.pg_class c ON relnamespace = n.oid
          WHERE $2::text IS NULL AND relname = (parse_ident($1))[1] AND pg_table_is_visible(c.oid)),
         (parse_ident($2))[1], current_schema(), '') || '.' || $1))`,
      [name, this.name.schema ? this.table : null],
    );
    this.hasTurn = true;
  }

  async findColumns(): Promise<Column[] | undefined> {
    return (await this.relationKind()) === undefined ? undefined : this.columnsOf(this.table);
  }

  async findUniqueKeys(): Promise<string[][]> {
    const indexes = await this.connection.rows<{ names: string[] }>(
      `SELECT array(SELECT attname::text FROM pg_catalog.pg_attribute
         WHERE attrelid = indrelid AND attnum = ANY (indkey[0:indnkeyatts - 1])) AS names
       FROM pg_catalog.pg_index
       WHERE indrelid = $1::regclass AND indisunique AND indpred IS NULL AND indexprs IS NULL`,
      [this.table],
    );
    return indexes.map(({ names }) => names);
  }

  async hasInsertTrigger(): Promise<boolean> {
    // The bits stand for FOR EACH ROW, BEFORE and INSERT.
    const triggers = await this.connection.rows(
      'SELECT 1 FROM pg_catalog.pg_trigger WHERE tgrelid = $1::regclass AND tgtype & 7 = 7',
      [this.table],
    );
    return triggers.length > 0;
  }

  async create(table: NewTable | string): Promise<Column[]> {
    if (typeof table === 'string') {
      await this.connection.run(`CREATE TABLE ${this.table} (${table})`);
      return this.columnsOf(this.table);
    }
    const { columns, primaryKey, options, isLoadedWhole } = table;
    await this.connection.run(
      `CREATE TABLE ${this.table} (${columns.map(columnDefinition).join(', ')}) ${tableOptions(options)}`,
    );
    this.mayFreeze = isLoadedWhole;
    this.pendingKey = primaryKey.map(quoteName).join(', ') || undefined;
    if (!isLoadedWhole) {
      await this.addPendingKey();
    }
    return this.columnsOf(this.table);
  }

  async begin(): Promise<void> {
    const kind = await this.relationKind();
    if (kind !== ORDINARY_TABLE && kind !== PARTITIONED_TABLE) {
      throw new ServerFault('statement', 'it is a view, or something else that is no plain table', {
        hint: 'Write to a table.',
      });
    }
    if (this.hasTurn) {
      // An overwrite must not come between finding the stored rows and changing them.
      await this.connection.run(`LOCK TABLE ${this.table} IN ROW EXCLUSIVE MODE`);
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

  async preview(columns: readonly NewColumn[]): Promise<Column[]> {
    const table = 'pg_temp.millrace_preview';
    await this.connection.run(
      `CREATE TEMP TABLE ${table} (${columns.map(columnDefinition).join(', ')}) ON COMMIT DROP`,
    );
    return this.columnsOf(table);
  }

  async addColumns(columns: readonly NewColumn[]): Promise<void> {
    const additions = columns.map((column) => `ADD COLUMN ${columnDefinition(column)}`);
    await this.connection.run(`ALTER TABLE ${this.table} ${additions.join(', ')}`);
  }

  async checkEachStatement(): Promise<void> {
    // Other tables' keys stay deferred, as an overwrite takes their rows away for a while.
    const constraints = await this.connection.rows<{ name: string }>(
      `SELECT format('%s.%I', connamespace::regnamespace, conname) AS name
       FROM pg_catalog.pg_constraint WHERE conrelid = $1::regclass AND condeferred`,
      [this.table],
    );
    for (const { name } of constraints) {
      await this.connection.run(`SET CONSTRAINTS ${name} IMMEDIATE`);
    }
  }

  async load(load: Load): Promise<void> {
    this.isCopying = true;
    await loadRows(this.connection, load, this.mayFreeze);
    this.isCopying = false;
  }

  async insert(sql: string): Promise<void> {
    this.mayFreeze = false;
    await this.connection.run(sql);
  }

  async finishLoad(columns: readonly Column[]): Promise<void> {
    await this.addPendingKey();
    await this.connection.run('SET CONSTRAINTS ALL IMMEDIATE');
    await advanceSequences(this.connection, this.table, columns);
  }

  async createWorkTable({ name, query, number }: WorkTable): Promise<string> {
    const table = `pg_temp.${name}`;
    await this.connection.run(
      `CREATE TEMP TABLE ${table} ON COMMIT DROP AS ${query}; CREATE INDEX ON ${table} (${number})`,
    );
    return table;
  }

  async analyze(table: string): Promise<void> {
    await this.connection.run(`ANALYZE ${table}`);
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

  private async addPendingKey(): Promise<void> {
    const key = this.pendingKey;
    this.pendingKey = undefined;
    if (key !== undefined) {
      await this.connection.run(`ALTER TABLE ${this.table} ADD PRIMARY KEY (${key})`);
    }
  }

  private async columnsOf(table: string): Promise<Column[]> {
    const attributes = await this.connection.rows<Attribute & Rules>(
      `SELECT attname AS name, atttypid AS "dataTypeID", atttypmod AS "dataTypeModifier",
         attnotnull AS "isNotNull",
         atthasdef OR attidentity <> '' OR typdefault IS NOT NULL AS "isFilled",
         CASE WHEN attgenerated <> '' THEN 'expression' WHEN attidentity = 'a' THEN 'identity' END AS generation
       FROM pg_catalog.pg_attribute JOIN pg_catalog.pg_type t ON t.oid = atttypid
       WHERE attrelid = $1::regclass AND attnum > 0 AND NOT attisdropped ORDER BY attnum`,
      [table],
    );
    const columns = await resolveColumns(this.connection, attributes, writeContent);
    const mayBeFilled =
      attributes.some(({ isNotNull }) => isNotNull) && (await this.hasInsertTrigger());
    return attributes.map(({ isNotNull, isFilled, generation }, at) => ({
      ...columns[at],
      refusesNull: isNotNull && !mayBeFilled,
      isRequired: isNotNull && !isFilled,
      generation: generation ?? undefined,
    }));
  }
}

export async function openWriter(settings: Settings, table: TableName): Promise<Writer> {
  const quoted = quoteTable(table);
  return new PostgresWriter(await Connection.open(settings, 'READ WRITE'), table, quoted);
}
