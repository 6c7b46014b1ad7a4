/** Empty databases on the throwaway servers that the global set-up starts. */
import { randomBytes } from 'node:crypto';
import { describe, inject } from 'vitest';
import { mysqlProgram } from '../../scripts/servers/mysql.js';

const mysqlUrl = inject('mysqlUrl');
const postgresUrl = inject('postgresUrl');

/** The MySQL suites get MariaDB, unless MYSQL_TEST_SERVER names MySQL's own server. */
export const isMariaDb = mysqlProgram === undefined;

export const describeMysql = mysqlUrl ? describe : describe.skip;
export const describePostgres = postgresUrl ? describe : describe.skip;
export const describeBothDatabases = mysqlUrl && postgresUrl ? describe : describe.skip;

function newDatabase(serverUrl, jdbcScheme) {
  const name = `test_${randomBytes(6).toString('hex')}`;
  const url = new URL(name, serverUrl);
  return {
    name,
    url: url.href,
    jdbcUrl: `jdbc:${jdbcScheme}://${url.host}/${name}`,
    user: url.username,
    password: url.password,
  };
}

/**
 * `query` takes `?` parameters and several statements. It works in UTC, and gives dates, BIGINT and
 * DECIMAL as strings.
 */
export async function freshMysql() {
  const { createConnection } = await import('mysql2/promise');
  const database = newDatabase(mysqlUrl, 'mysql');
  const connection = await createConnection({
    uri: mysqlUrl,
    allowPublicKeyRetrieval: true,
    charset: 'utf8mb4',
    dateStrings: true,
    supportBigNumbers: true,
    bigNumberStrings: true,
    multipleStatements: true,
  });
  await connection.query(
    `CREATE DATABASE ${database.name} CHARACTER SET utf8mb4;
     USE ${database.name};
     SET time_zone = '+00:00'`,
  );
  return {
    ...database,
    query: async (sql, params) => (await connection.query(sql, params))[0],
    close: () => connection.end(),
  };
}

/**
 * `query` takes `$1` parameters, or several statements. It works in UTC, and gives dates, bigint and
 * numeric as strings.
 */
export async function freshPostgres() {
  const { Client, types } = await import('pg');
  const database = newDatabase(postgresUrl, 'postgresql');
  const administrator = new Client(postgresUrl);
  await administrator.connect();
  await administrator.query(`CREATE DATABASE ${database.name}`);
  await administrator.end();
  const client = new Client({ connectionString: database.url, options: '-c timezone=UTC' });
  for (const name of ['DATE', 'TIMESTAMP', 'TIMESTAMPTZ']) {
    client.setTypeParser(types.builtins[name], String);
  }
  await client.connect();
  return {
    ...database,
    query: async (sql, params) => [await client.query(sql, params)].flat().at(-1).rows,
    close: () => client.end(),
  };
}
