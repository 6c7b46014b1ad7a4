/** The ledgers of the tables of one schema are rows of the table millrace_state in that schema. */
import { createHash } from 'node:crypto';
import { ledgerConflict } from '../../schema/ledger.js';
import type { LedgerChange, StoredLedger } from '../../schema/ledger.js';
import type { Settings } from '../connect/settings.js';
import type { Dialect } from '../dialect.js';
import { ServerFault } from '../fault.js';
import type { TableName } from '../relation.js';
import { withWriter } from './with-writer.js';
import type { Writer } from './writer.js';

const LEDGER_TABLE = 'millrace_state';

/** A ledger is ASCII. Its parts fit a TEXT column, and the smallest usual max_allowed_packet. */
const PART_LENGTH = 60_000;
const DEFINITIONS =
  'target_key CHAR(64) NOT NULL, part INTEGER NOT NULL, target TEXT NOT NULL, revision CHAR(64) NOT NULL, content TEXT NOT NULL, PRIMARY KEY (target_key, part)';

function digestOf(text: string): string {
  return createHash('sha256').update(text).digest('hex');
}

function ledgerTableOf(table: TableName): TableName {
  return { ...table, table: { text: LEDGER_TABLE, quoted: false } };
}

/** The ledger of the writer's table, as its transaction sees it. */
export class TableLedger {
  private readonly table: string;
  private readonly target: string;
  /** A digest, because MySQL would compare names without their case. */
  private readonly isOwn: string;

  constructor(
    dialect: Dialect,
    private readonly writer: Writer,
    private readonly name: TableName,
  ) {
    this.table = dialect.quoteTable(ledgerTableOf(name));
    this.target = dialect.quoteTable({ ...name, schema: undefined });
    this.isOwn = `target_key = '${digestOf(this.target)}'`;
  }

  private isKept(): Promise<boolean> {
    return this.writer.canRead(ledgerTableOf(this.name));
  }

  async read(): Promise<string | undefined> {
    const sql = `SELECT content FROM ${this.table} WHERE ${this.isOwn} ORDER BY part`;
    const rows = (await this.isKept()) ? (await this.writer.ask(sql)).rows : [];
    return rows.length === 0 ? undefined : rows.map(({ content }) => content).join('');
  }

  /** Old rows are going, so what was loaded into them must not count as loaded. */
  async clear(): Promise<void> {
    // Without a ledger, no privilege to delete is needed, and MySQL locks no gap.
    const sql = `SELECT 1 AS one FROM ${this.table} WHERE ${this.isOwn} LIMIT 1`;
    if ((await this.isKept()) && (await this.writer.ask(sql)).rows.length > 0) {
      await this.writer.ask(`DELETE FROM ${this.table} WHERE ${this.isOwn}`);
    }
  }

  /** Of two runs that start from one ledger, the later finds no row to delete, or its key taken. */
  async change({ before, after }: LedgerChange, place: string): Promise<void> {
    const { writer, table, target } = this;
    if (before !== undefined) {
      const sql = `DELETE FROM ${table} WHERE ${this.isOwn} AND revision = '${digestOf(before)}'`;
      if ((await writer.ask(sql)).changed === 0) {
        throw ledgerConflict(place);
      }
    }
    const [key, name, revision] = [digestOf(target), target, digestOf(after)].map((text) =>
      writer.quoteText(text),
    );
    for (let part = 0; part * PART_LENGTH < after.length; part++) {
      const content = writer.quoteText(after.slice(part * PART_LENGTH, (part + 1) * PART_LENGTH));
      const sql = `INSERT INTO ${table} (target_key, part, target, revision, content) VALUES (${key}, ${part}, ${name}, ${revision}, ${content})`;
      await writer.ask(sql).catch((error: unknown) => {
        const isTaken = part === 0 && error instanceof ServerFault && error.kind === 'data';
        throw isTaken ? ledgerConflict(place) : error;
      });
    }
  }
}

/** On a connection of its own, as MySQL would commit the transaction that creates a table. */
export async function ensureLedgerTable(settings: Settings, table: TableName): Promise<void> {
  const ledgers = ledgerTableOf(table);
  const isThere = (): Promise<boolean> =>
    withWriter(settings, ledgers, (writer) => writer.canRead(ledgers));
  if (!(await isThere())) {
    await withWriter(settings, ledgers, async (writer) => {
      await writer.create(DEFINITIONS);
      await writer.commit();
    }).catch(async (error: unknown) => {
      if (!(await isThere())) {
        throw error;
      }
    });
  }
}

export function readLedger(settings: Settings, table: TableName): Promise<StoredLedger> {
  return withWriter(settings, table, async (writer, dialect) => {
    const text = await new TableLedger(dialect, writer, table).read();
    if ((await writer.findColumns()) === undefined) {
      return { text, target: 'missing' };
    }
    const sql = `SELECT 1 AS one FROM ${dialect.quoteTable(table)} LIMIT 1`;
    const isEmpty = (await writer.canRead(table)) && (await writer.ask(sql)).rows.length === 0;
    return { text, target: isEmpty ? 'empty' : 'filled' };
  });
}
