/** Its connection holds an advisory lock, by which a later write tells a live load table from a leftover. */
import type { Settings } from '../connect/settings.js';
import type { TableName } from '../relation.js';
import type { LoadTable } from '../remote/dialect.js';
import { newStagingName, sibling, stagingPattern } from '../write/staging-names.js';
import { Connection } from './connection.js';
import { quoteTable } from './names.js';

const lockOn = (name: string): string =>
  `pg_try_advisory_lock(hashtext('millrace_stage'), hashtext(${name}))`;

async function dropLeftovers(connection: Connection, target: TableName): Promise<void> {
  const tables = await connection.rows<{ name: string; free: boolean }>(
    `SELECT relname::text AS name, ${lockOn('relname')} AS free FROM pg_catalog.pg_class
     WHERE relname ~ $1 AND relkind = 'r' AND pg_has_role(relowner, 'USAGE')`,
    [stagingPattern(target)],
  );
  for (const { name } of tables.filter(({ free }) => free)) {
    const table = quoteTable(sibling(target, name));
    // The tasks of a killed run may still be writing to it.
    await connection
      .run(`SAVEPOINT leftover; LOCK TABLE ${table} NOWAIT; DROP TABLE ${table}`)
      .catch(() => connection.run('ROLLBACK TO leftover'));
  }
}

export async function createLoadTable(
  settings: Settings,
  target: TableName,
  columns: string,
): Promise<LoadTable> {
  const staging = newStagingName(target);
  const name = quoteTable(staging);
  const connection = await Connection.open(settings, 'READ WRITE');
  try {
    await dropLeftovers(connection, target);
    await connection.run(`SELECT ${lockOn('$1')}`, [staging.table.text]);
    // A crash that empties it also ends the write.
    await connection.run(
      `CREATE UNLOGGED TABLE ${name} (${columns}); COMMIT;
       SET client_encoding = 'UTF8'; SET lock_timeout = '${settings.lockTimeout}s'`,
    );
  } catch (error) {
    await connection.end();
    throw error;
  }
  return {
    name,
    select: (sql) => connection.rows(sql, []),
    async drop() {
      await connection.run(`DROP TABLE ${name}`).catch(() => undefined);
      await connection.driver.end();
    },
  };
}
