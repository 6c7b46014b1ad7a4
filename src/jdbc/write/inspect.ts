import type { Settings } from '../connect/settings.js';
import { requireDistinctColumns } from '../match-columns.js';
import { placeOf } from '../relation.js';
import type { TableName } from '../relation.js';
import { namingOf, newTable, openTarget } from './target.js';
import type { ShapedRows } from './target.js';
import { withWriter } from './with-writer.js';

/** Holds the rows' columns against the table, and changes nothing. Gives whether it exists. */
export async function inspectTable(
  settings: Settings,
  table: TableName,
  write: ShapedRows,
  isOffline: boolean,
): Promise<boolean> {
  const place = placeOf(table, settings.address);
  requireDistinctColumns(write.rows.schema.fieldNames(), place);
  const naming = namingOf(write);
  if (isOffline) {
    return false;
  }
  return withWriter(settings, table, async (writer, dialect) => {
    const existing = await writer.findColumns();
    if (!existing) {
      newTable(write, naming, dialect, place);
    } else if (write.mode !== 'errorifexists' && write.mode !== 'ignore') {
      await openTarget(dialect, writer, write, naming, existing, place);
    }
    return existing !== undefined;
  });
}
