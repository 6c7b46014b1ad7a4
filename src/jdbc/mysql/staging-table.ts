/**
 * CREATE TABLE commits at once, so a new table is loaded under another name and then renamed.
 * Its connection holds a named lock, by which a later write tells a live one from a leftover.
 */
import { createHash, randomBytes } from 'node:crypto';
import type { TableName } from '../relation.js';
import type { Connection } from './connection.js';
import { quoteTable } from './names.js';

function sibling(target: TableName, name: string): TableName {
  return { ...target, table: { text: name, quoted: true } };
}

async function dropLeftovers(
  connection: Connection,
  target: TableName,
  prefix: string,
): Promise<void> {
  const leftovers = await connection.rows<{ name: string }>(
    `SELECT TABLE_NAME AS name FROM information_schema.TABLES
     WHERE TABLE_SCHEMA = COALESCE(?, DATABASE()) AND TABLE_NAME REGEXP ? AND IS_FREE_LOCK(TABLE_NAME)`,
    [target.schema?.text ?? null, `^${prefix}[0-9a-f]{16}$`],
  );
  for (const { name } of leftovers) {
    await connection.run(`DROP TABLE IF EXISTS ${quoteTable(sibling(target, name))}`);
  }
}

export async function createStagingTable(
  connection: Connection,
  target: TableName,
  definition: string,
): Promise<TableName> {
  const digest = createHash('sha256').update(target.table.text).digest('hex');
  const prefix = `millrace_stage_${digest.slice(0, 16)}_`;
  await dropLeftovers(connection, target, prefix);
  const staging = sibling(target, prefix + randomBytes(8).toString('hex'));
  await connection.rows('DO GET_LOCK(?, 0)', [staging.table.text]);
  await connection.run(`CREATE TABLE ${quoteTable(staging)} ${definition}`);
  return staging;
}
