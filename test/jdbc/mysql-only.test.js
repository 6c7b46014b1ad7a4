/** What MySQL has and MariaDB has not. */
import fc from 'fast-check';
import { createConnection } from 'mysql2/promise';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { startMysql } from '../../scripts/servers/mysql.js';
import { JSON_CONTENT } from '../../src/jdbc/mysql/json-numbers.js';
import { parseDecimal } from '../../src/schema/values/decimal.js';
import { describeMysql, isMariaDb } from '../support/databases.js';
import { read, rowsOf, stage, useMysql, write } from './harness.js';

const describeMysqlItself = isMariaDb ? describe.skip : describeMysql;

it.each([
  ['[1.10, -0.0, 1e2, 1.500000000000000000, 0.000000000000000000001]', true],
  ['[18446744073709551615, -9223372036854775808]', true],
  [String.raw`{"1e400": "\"123456789012345678901234567890"}`, true],
  [String.raw`["\\", 18446744073709551616]`, false],
  ['-9223372036854775809', false],
  ['0.48153518461177347', false],
  ['9.4374e-24', false],
  ['1e-400', false],
])('knows whether a JSON column keeps the numbers of %s', (text, isKept) => {
  expect(JSON_CONTENT.keeps(text)).toBe(isKept);
});

describeMysqlItself("MySQL's JSON", () => {
  const database = useMysql();

  it('refuses a document whose number the server would change', async () => {
    await database.query('CREATE TABLE documents (v json)');
    const rows = (...texts) => rowsOf('v string', [['{"n": 1.5}'], ...texts.map((text) => [text])]);
    await expect(
      stage(database.table('documents'), rows('{"n": 123456789012345678901234567890}')),
    ).rejects.toThrow(/row 2: column "v" is json, .*\n.*may change a number/);
    await write(database.table('documents'), rows('[18446744073709551615]'));
    expect((await read(database.table('documents'))).texts.flat()).toEqual([
      '{"n": 1.5}',
      '[18446744073709551615]',
    ]);
  });

  it('keeps every number that is let through', async () => {
    const number = fc.stringMatching(
      /^-?(0|[1-9]\d{0,19})(\.0{0,6}\d{1,18}0{0,12})?(e-?[12]?\d)?$/,
    );
    const given = fc.sample(number, { seed: 1, numRuns: 20_000 }).filter(JSON_CONTENT.keeps);
    const [stored] = await database.values(`SELECT concat(CAST('[${given}]' AS json))`);
    const found = stored.slice(1, -1).split(', ');
    const isChanged = (text, at) => parseDecimal(text).compareTo(parseDecimal(found[at])) !== 0;
    expect(given.length).toBeGreaterThan(5000);
    expect(given.filter(isChanged)).toEqual([]);
  });
});

describeMysqlItself('a MySQL server that wants primary keys and logs statements', () => {
  let server;
  const table = (dbtable, options) => ({ url: server.url, dbtable, ...options });
  // For the runtime that writes.
  useMysql();

  async function run(sql) {
    const connection = await createConnection({ uri: server.url, allowPublicKeyRetrieval: true });
    onTestFinished(() => connection.end());
    await connection.query(sql);
  }

  beforeAll(async () => {
    server = await startMysql({
      sql_require_primary_key: 'ON',
      binlog_format: 'STATEMENT',
      // With these, which MySQL 9.6 has on, logging statements rules out temporary tables.
      gtid_mode: 'OFF',
      enforce_gtid_consistency: 'OFF',
    });
  });
  afterAll(() => server.stop());

  it('takes a password that it has not seen since it started', async () => {
    const select = (options) => read({ url: server.url, query: 'select 7 as n', ...options });
    for (const options of [{}, { allowPublicKeyRetrieval: false, sslmode: 'no-verify' }]) {
      await run('FLUSH PRIVILEGES');
      await expect(select({ allowPublicKeyRetrieval: false })).rejects.toThrow(
        /wants it encrypted\n.*allowPublicKeyRetrieval=true/,
      );
      expect((await select(options)).texts).toEqual([['7']]);
    }
  });

  it('says that a new table needs keys', async () => {
    await expect(stage(table('keyless'), rowsOf('id int', [[1]]))).rejects.toThrow(
      /sql_require_primary_key.*\n.*Set keys/,
    );
  });

  it.each(['upsert', 'scd2'])('takes the work tables of %s, and a ledger', async (mode) => {
    const options = table(mode, { mode, keys: 'id', latestBy: 'seen' });
    await write(options, rowsOf('id int, seen int', [[1, 1]]));
    await write(
      { ...options, schemaEvolution: 'addColumns', ledger: { before: undefined, after: '{}' } },
      rowsOf('id int, seen int, note string', [
        [1, 2, 'a'],
        [1, 3, 'b'],
        [1, 3, 'b'],
      ]),
    );
    expect((await read(table(mode, { schema: 'seen int, note string' }))).rows.at(-1)).toEqual([
      3,
      'b',
    ]);
  });

  it('refuses no row for a statement that is unsafe to replicate', async () => {
    await run('CREATE TABLE marked (id int PRIMARY KEY, mark char(36) DEFAULT (uuid()))');
    expect(await write(table('marked'), rowsOf('id int', [[1], [2]]))).toBe(2);
    expect((await read(table('marked', { schema: 'id int' }))).rows).toEqual([[1], [2]]);
  });
});
