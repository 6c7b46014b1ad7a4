/**
 * CREATE TABLE commits at once, so a new table is loaded under another name and then renamed.
 * Its connection holds a named lock, by which a later write tells a live one from a leftover.
 */
import type { ServerFault } from '../fault.js';
import type { TableName } from '../relation.js';
import { newStagingName, sibling, stagingPattern } from '../write/staging-names.js';
import type { Connection } from './connection.js';
import { quoteTable } from './names.js';

async function dropLeftovers(connection: Connection, target: TableName): Promise<void> {
  const leftovers = await connection.rows<{ name: string }>(
    `SELECT TABLE_NAME AS name FROM information_schema.TABLES
     WHERE TABLE_SCHEMA = COALESCE(?, DATABASE()) AND TABLE_NAME REGEXP ? AND IS_FREE_LOCK(TABLE_NAME)`,
    [target.schema?.text ?? null, stagingPattern(target)],
  );
  for (const { name } of leftovers) {
    await connection
      .run(`DROP TABLE IF EXISTS ${quoteTable(sibling(target, name))}`)
      .catch((fault: ServerFault) => {
        // The tasks of a killed run on a cluster may still be writing to it.
        if (fault.kind !== 'lock') {
          throw fault;
        }
      });
  }
}

export async function createStagingTable(
  connection: Connection,
  target: TableName,
  definition: string,
): Promise<TableName> {
  await dropLeftovers(connection, target);
  const staging = newStagingName(target);
  await connection.rows('DO GET_LOCK(?, 0)', [staging.table.text]);
  await connection.run(`CREATE TABLE ${quoteTable(staging)} ${definition}`);
  return staging;
}
