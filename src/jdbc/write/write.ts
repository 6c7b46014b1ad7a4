import { AnalysisError } from '../../schema/errors.js';
import type { LedgerChange } from '../../schema/ledger.js';
import type { TimeZone } from '../../schema/values/time-zone.js';
import type { Scratch } from '../../stream/scratch.js';
import type { Settings } from '../connect/settings.js';
import { loadDialect } from '../dialects.js';
import { located, ServerFault } from '../fault.js';
import type { Feed, FeedOrder } from '../load/feed.js';
import { asKeyField, fieldFor } from '../load/fields.js';
import type { Field } from '../load/fields.js';
import { LocalFeed } from '../load/local-feed.js';
import type { InputRows } from '../load/local-feed.js';
import type { Rejects } from '../load/refusals.js';
import { requireDistinctColumns } from '../match-columns.js';
import { merge } from '../merge/merge.js';
import { Stage } from '../merge/stage.js';
import { placeOf } from '../relation.js';
import type { TableName } from '../relation.js';
import type { RemoteInput } from '../remote/feed.js';
import { ensureLedgerTable, TableLedger } from './ledger.js';
import { namingOf, openTarget } from './target.js';
import type { TableShape, Target } from './target.js';
import type { Writer } from './writer.js';

export interface TableWrite extends TableShape {
  readonly rows: InputRows;
  /** Set if a cluster has the rows. */
  readonly remote: RemoteInput | undefined;
  readonly timeZone: TimeZone;
  readonly scratch: Scratch;
  readonly ledger?: LedgerChange | undefined;
  readonly allowsLocalFiles: boolean;
  readonly rejects: Rejects | undefined;
}

interface Counts {
  /** Without the rows that were set aside. */
  readonly rowCount: number;
  readonly rejectCount: number;
  /** Its place and reason. */
  readonly firstReject: string | undefined;
}

export interface StagedTable extends Counts {
  commit(): Promise<void>;
  abort(): Promise<void>;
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

function fieldsOf(
  { rows, timeZone }: TableWrite,
  { columns, keys }: Target,
  writer: Writer,
): Field[] {
  return columns.map((column, at) => {
    const field = fieldFor(rows.schema.fields[at].dataType, column, writer, timeZone);
    return keys.includes(column) ? asKeyField(field) : field;
  });
}

async function openFeed(
  order: FeedOrder,
  { rows, remote, allowsLocalFiles, scratch }: TableWrite,
): Promise<Feed> {
  return remote
    ? (await import('../remote/feed.js')).remoteFeed(order, remote)
    : new LocalFeed(order, rows, allowsLocalFiles, scratch);
}

async function load(
  { dialect, writer, zone }: FeedOrder,
  feed: Feed,
  write: TableWrite,
  target: Target,
  replaces: boolean,
): Promise<Counts> {
  const { columns, additions } = target;
  const { refusals } = feed;
  try {
    // ALTER TABLE would shut out this job's own reader, and on MySQL it commits.
    await feed.start(additions.length > 0);
    if (additions.length > 0) {
      await writer.addColumns(additions);
    }
    if (replaces) {
      await deleteOldRows(writer);
    }
    if (refusals.goesOn) {
      await writer.checkEachStatement();
    }
    if (write.isKeyed) {
      const stage = new Stage(dialect, writer, target, refusals);
      await stage.fill(feed);
      await merge(stage, feed.rowCount, zone);
    } else {
      await feed.loadInto({ table: writer.table, columns });
    }
    await writer.finishLoad(columns);
    refusals.finish(feed.rowCount);
    return {
      rowCount: feed.rowCount - refusals.count,
      rejectCount: refusals.count,
      firstReject: refusals.first,
    };
  } finally {
    feed.stop?.();
  }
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
  }
}

/** Loads the rows without showing them. `undefined` if the table exists and the mode is `ignore`. */
export async function stageTable(
  settings: Settings,
  table: TableName,
  write: TableWrite,
): Promise<StagedTable | undefined> {
  const place = placeOf(table, settings.address);
  requireDistinctColumns(write.rows.schema.fieldNames(), place);
  const naming = namingOf(write);
  const dialect = await loadDialect(settings.dialect);
  if (write.ledger) {
    await ensureLedgerTable(settings, table);
  }
  const writer = await dialect.openWriter(settings, table).catch((error: unknown) => {
    throw located(error, place);
  });
  let feed: Feed | undefined;
  const close = async (): Promise<void> => {
    await writer.close();
    await feed?.close?.();
  };
  try {
    if (write.isKeyed) {
      await writer.takeTurn();
    }
    const existing = await writer.findColumns();
    if (existing && write.mode === 'errorifexists') {
      throw new AnalysisError('TABLE_OR_VIEW_ALREADY_EXISTS', `${place} already exists`, {
        hint: 'Set the mode to append, overwrite, upsert, scd2 or ignore.',
      });
    }
    if (existing && write.mode === 'ignore') {
      await close();
      return undefined;
    }
    const ledger = new TableLedger(dialect, writer, table);
    const startsAnew = write.mode === 'overwrite' || existing === undefined;
    const finish = async (): Promise<void> => {
      if (write.ledger) {
        await ledger.change(write.ledger, place);
      } else if (startsAnew) {
        await ledger.clear();
      }
    };
    const target = await openTarget(dialect, writer, write, naming, existing, place);
    const replaces = existing !== undefined && write.mode === 'overwrite';
    const order: FeedOrder = {
      settings,
      target: table,
      dialect,
      writer,
      place,
      schema: write.rows.schema,
      fields: fieldsOf(write, target, writer),
      keys: target.keys,
      zone: write.timeZone,
      rejects: write.rejects,
    };
    feed = await openFeed(order, write);
    return {
      ...(await load(order, feed, write, target, replaces)),
      commit: () => commit(writer, place, finish).finally(close),
      abort: close,
    };
  } catch (error) {
    await close();
    throw located(error, place);
  }
}
