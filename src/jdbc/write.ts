import type { RecordBatch } from 'apache-arrow';
import type { Observable } from 'rxjs';
import { AnalysisError, UnsupportedError } from '../schema/errors.js';
import type { LedgerChange } from '../schema/ledger.js';
import type { StructType } from '../schema/types.js';
import type { TimeZone } from '../schema/values/time-zone.js';
import { iterate } from '../stream/pace.js';
import type { Dialect, Writer } from './dialect.js';
import { loadDialect } from './dialects.js';
import { located, ServerFault } from './fault.js';
import { ensureLedgerTable, TableLedger } from './ledger.js';
import { matchColumns, requireDistinctColumns } from './match-columns.js';
import { placeOf } from './relation.js';
import type { TableName } from './relation.js';
import { RowWriter } from './row-writer.js';
import type { Settings } from './settings.js';

export interface TableWrite {
  readonly mode: 'errorifexists' | 'ignore' | 'append' | 'overwrite';
  readonly schema: StructType;
  readonly batches: Observable<RecordBatch>;
  readonly timeZone: TimeZone;
  readonly ledger?: LedgerChange | undefined;
}

export interface StagedTable {
  readonly rowCount: number;
  commit(): Promise<void>;
  abort(): Promise<void>;
}

function columnDefinitions(schema: StructType, dialect: Dialect, place: string): string {
  const definitions = schema.fields.map(({ name, dataType, nullable }) => {
    const type = dialect.columnTypeFor(dataType);
    if (type === undefined) {
      throw new UnsupportedError(
        `${place}: the type ${dataType.simpleString()} of column "${name}"`,
        `${dialect.productName} has no such type. Convert the column to a string, or leave it out.`,
      );
    }
    return `${dialect.quoteName(name)} ${type}${nullable ? '' : ' NOT NULL'}`;
  });
  return definitions.join(', ');
}

async function deleteOldRows(writer: Writer): Promise<void> {
  const cascades = await writer.findCascades();
  if (cascades.length > 0) {
    throw new ServerFault(
      'statement',
      `overwriting it would change rows of ${cascades.join(', ')} through a foreign key's ON DELETE action`,
      { hint: 'Append instead, or drop that action.' },
    );
  }
  await writer.deleteRows();
}

/** Gives the number of rows, or `undefined` if the mode says to leave the table alone. */
async function load(
  dialect: Dialect,
  writer: Writer,
  { mode, schema, batches, timeZone }: TableWrite,
  place: string,
): Promise<number | undefined> {
  const existing = await writer.findColumns();
  if (existing && mode === 'ignore') {
    return undefined;
  }
  if (existing && mode === 'errorifexists') {
    throw new AnalysisError('TABLE_OR_VIEW_ALREADY_EXISTS', `${place} already exists`, {
      hint: 'Set the mode to append, overwrite or ignore.',
    });
  }
  const available = existing ?? (await writer.create(columnDefinitions(schema, dialect, place)));
  const columns = matchColumns(schema, available, place);
  const rows = new RowWriter(schema, columns, timeZone, place);
  if (existing) {
    await writer.begin();
    if (mode === 'overwrite') {
      await deleteOldRows(writer);
    }
  }
  await writer.load(columns, rows.cellsOf(iterate(batches)));
  return rows.rowCount;
}

/** @param finish Last, since the sinks of one run hold their transactions open side by side. */
async function commit(writer: Writer, place: string, finish: () => Promise<void>): Promise<void> {
  try {
    await finish();
    await writer.commit();
  } catch (error) {
    const isInDoubt = error instanceof ServerFault && error.kind === 'lost';
    const hint = 'The table has all of the new rows or none. Check which before you run again.';
    throw located(isInDoubt ? new ServerFault('lost', error.message, { hint }) : error, place);
  } finally {
    await writer.close();
  }
}

/** Loads the rows without showing them. `undefined` if the table exists and the mode is `ignore`. */
export async function stageTable(
  settings: Settings,
  table: TableName,
  write: TableWrite,
): Promise<StagedTable | undefined> {
  const place = placeOf(table, settings.address);
  requireDistinctColumns(write.schema.fieldNames(), place);
  const dialect = await loadDialect(settings.dialect);
  if (write.ledger) {
    await ensureLedgerTable(settings, table);
  }
  const writer = await dialect.openWriter(settings, table).catch((error: unknown) => {
    throw located(error, place);
  });
  try {
    const ledger = new TableLedger(dialect, writer, table);
    const startsAnew = write.mode === 'overwrite' || (await writer.findColumns()) === undefined;
    const finish = async (): Promise<void> =>
      write.ledger ? ledger.change(write.ledger, place) : startsAnew ? ledger.clear() : undefined;
    const rowCount = await load(dialect, writer, write, place);
    if (rowCount !== undefined) {
      return { rowCount, commit: () => commit(writer, place, finish), abort: () => writer.close() };
    }
  } catch (error) {
    await writer.close();
    throw located(error, place);
  }
  await writer.close();
  return undefined;
}
