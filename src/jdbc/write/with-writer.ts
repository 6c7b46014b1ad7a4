import type { Settings } from '../connect/settings.js';
import type { Dialect } from '../dialect.js';
import { loadDialect } from '../dialects.js';
import { located } from '../fault.js';
import { placeOf } from '../relation.js';
import type { TableName } from '../relation.js';
import type { Writer } from './writer.js';

/** Lends a writer, and then undoes whatever the work has not committed. */
export async function withWriter<Result>(
  settings: Settings,
  table: TableName,
  work: (writer: Writer, dialect: Dialect) => Promise<Result>,
): Promise<Result> {
  let writer: Writer | undefined;
  try {
    const dialect = await loadDialect(settings.dialect);
    writer = await dialect.openWriter(settings, table);
    return await work(writer, dialect);
  } catch (error) {
    throw located(error, placeOf(table, settings.address));
  } finally {
    await writer?.close();
  }
}
