import { expect, it } from 'vitest';
import { readOrderOf } from '../../../src/jdbc/read/order.js';
import { loadRemoteDialect } from '../../../src/jdbc/remote/dialects.js';
import { UTC } from '../../../src/schema/values/time-zone.js';
import { describeEachDatabase } from '../../jdbc/harness.js';
import { proxyTo } from '../../support/proxy.js';
import { printed, valuesOf } from '../../support/session.js';
import { bothSessions, failureOf, table } from './engines.js';

const { local, remote } = bothSessions({ 'spark.sql.session.timeZone': 'Europe/Berlin' });

// A column's type, and its values.
// prettier-ignore
const COLUMNS = {
  mysql: [
    ['tinyint(1)', '2', '-128'],
    ['int(5) zerofill', '12', '4294967295'],
    ['bigint', '-9223372036854775808'],
    ['bigint unsigned', '18446744073709551615'],
    ['decimal(6,2) zerofill', '1.5'],
    ['decimal(65,30)', '-1.000000000000000001'],
    ['float', '16777215', '0.1', '1e-45'],
    ['float unsigned', '0.1'],
    ['double', '0.30000000000000004', '-2.2250738585072014e-308', '1.2345678901234567e-15'],
    ['double(5,2)', '1.1'],
    ['bit(1)', '1', '0'],
    ['bit(12)', '258', '0'],
    ['bit(64)', '18446744073709551615'],
    ['char(5)', "'é'", "''"],
    ['varchar(5) character set latin1', "'€ü '"],
    ['longtext', "'😀\\0\\\\?'"],
    ["set('a', 'b')", "'b,a'"],
    ['json', `'{"n": 9007199254740993}'`],
    ['uuid', "'123e4567-e89b-12d3-a456-426614174000'"],
    ['binary(3)', "x'00ff'"],
    ['longblob', "x'00ff5c0a09c3'", "''"],
    ['date', "'1582-10-10'", "'0000-01-01'", "'9999-12-31'"],
    ['year', '2024'],
    ['datetime(6)', "'9999-12-31 23:59:59.000001'", "'1000-01-01'", "'2024-10-27 02:30:00'"],
    ['timestamp(6) null', "'2024-10-27 01:30:00.000001'"],
    ['time(6)', "'-838:59:59.5'", "'10:00:00'", "'00:00:00.000001'"],
  ],
  postgres: [
    ['boolean', 'true', 'false'],
    ['bit(1)', "'1'"],
    ['bit(3)', "'010'"],
    ['bigint', '9223372036854775807'],
    ['oid', '4294967295'],
    ['numeric(3,-2)', '12300'],
    ['numeric', '1.5', '-0.000000000000000001', '1.50000000000000000000000000000000000000000'],
    ['real', '16777215', "'NaN'", "'-Infinity'"],
    ['float8', '0.30000000000000004', "'-0'", '5e-324'],
    ['money', '1.5'],
    ['char(3)', "'é'"],
    ['text', "''", "'😀\\'"],
    ['json', `'{"n":  9007199254740993}'`],
    ['uuid', "'123e4567-e89b-12d3-a456-426614174000'"],
    ['inet', "'10.0.0.1'"],
    ['bytea', "'\\x00ff5c0a09'", "''"],
    ['date', "'1582-10-10'", "'0044-03-15 BC'", "'12345-01-01'"],
    ['timestamp', "'2024-10-27 02:30:00.000001'", "'0001-01-01 10:00 BC'"],
    ['timestamptz', "'2024-10-27 01:30:00.5+00'", "'0044-03-15 10:00+00 BC'"],
    ['timetz', "'10:00:00.000001+02'"],
    ['interval', "'1 mon 2 days 00:00:03'"],
    ['smallint[]', "'{1,NULL}'", "'{}'"],
    ['float8[]', "'{2e23,NULL}'"],
    ['boolean[]', "'{t,f}'"],
    ['numeric(5,2)[]', "'{1.5}'"],
    ['text[]', `'{"a,b",NULL,"NULL","\\"]\\\\",""}'`],
    ['char(2)[]', "'{a}'"],
    ['bytea[]', `'{"\\\\x00ff"}'`],
    ['timestamp[]', "'{2024-03-01 10:00}'"],
  ],
};

// An expression of the server's, and the type that it is declared as.
// prettier-ignore
const MISFITS = {
  mysql: [
    ["CAST('0000-00-00' AS date)", 'date'],
    ["CAST('2024-02-00' AS date)", 'date'],
    ["CAST('2024-03-31 02:30' AS datetime)", 'timestamp'],
    ['2', 'boolean'],
    ["NULLIF('a', 'a')", 'string not null'],
  ],
  postgres: [
    ["'NaN'::numeric", 'decimal(38,18)'],
    ['0.0000000000000000001', 'decimal(38,18)'],
    ["'infinity'::timestamptz", 'timestamp'],
    ["'{{1},{2}}'::int[]", 'array<int>'],
    ["'[0:0]={1}'::int[]", 'array<int>'],
    ["'{1,300}'::int[]", 'array<tinyint>'],
  ],
};

async function contentOf(frame) {
  return { schema: (await frame.schema()).toDDL(), rows: await valuesOf(frame) };
}

/** Gives the rows, which must be the same on both engines. */
async function readOnBoth(options, change = (frame) => frame) {
  const expected = await contentOf(change(table(local, options)));
  expect(await contentOf(change(table(remote, options)))).toEqual(expected);
  return expected.rows;
}

describeEachDatabase('a read on a cluster', (database) => {
  const isMysql = database.dialect === 'mysql';

  it('gives the types and values that a local one does, also as text', async () => {
    const columns = COLUMNS[database.dialect];
    const rows = [1, 2, 3, 4].map((at) => `(${columns.map((column) => column[at] ?? 'NULL')})`);
    await database.query(`CREATE TABLE awkward (${columns.map(([type], at) => `c${at} ${type}`)});
      INSERT INTO awkward VALUES ${rows}`);
    expect(await readOnBoth(database.table('awkward'))).toHaveLength(4);
    const texts = columns.flatMap(([type], at) =>
      /bit\(\d\d|binary|blob|bytea/.test(type)
        ? []
        : `c${at} ${type.endsWith('[]') ? 'array<string>' : 'string'}`,
    );
    await readOnBoth(database.table('awkward', { schema: texts.join() }));
  });

  it('takes the options for odd values', async () => {
    await database.query(
      isMysql
        ? `CREATE TABLE odd (a tinyint(1), b datetime(3), c year, d date, e datetime);
           INSERT INTO odd VALUES (1, 0, 0, '2024-02-00', '2024-03-31 02:30')`
        : `CREATE TABLE odd (a numeric, b timestamp, c int, d date, e timestamp);
           INSERT INTO odd VALUES ('NaN', '2024-01-01', 3, '-infinity', '2024-03-31 02:30')`,
    );
    const [row] = await readOnBoth(
      database.table('odd', {
        tinyInt1isBit: true,
        zeroDateTimeBehavior: 'convertToNull',
        preferTimestampNTZ: true,
        customSchema: isMysql ? 'd string' : 'a string, b date, c double, d string',
      }),
    );
    expect(row.map(String)).toEqual(
      isMysql
        ? ['true', 'null', 'null', '2024-02-00', '2024-03-31 02:30:00']
        : ['NaN', '2024-01-01', '3', '-infinity', '2024-03-31 02:30:00'],
    );
  });

  it.each(MISFITS[database.dialect])('fails on %s as %s', async (value, type) => {
    const options = { url: database.url, query: `SELECT ${value} AS v`, schema: `v ${type}` };
    const [expected, found] = await Promise.all(
      [local, remote].map((spark) => failureOf(table(spark, options).collect())),
    );
    // A cluster does not know the row's number, and shows each value in quotes.
    const words = (message) => message.replace(', row 1', '').replace(/value is .*/, '');
    expect(found.errorClass).toBe('VALUE_DOES_NOT_FIT');
    expect(words(found.message)).toBe(words(expected.message));
  });

  it("sends filters that keep Spark's rows, whatever the collation", async () => {
    await database.query(`CREATE TABLE names (id int, name char(3));
      INSERT INTO names VALUES (1, 'ann'), (2, 'ANN'), (3, 'Zoe'), (4, 'ann'), (5, 'b')`);
    const proxy = await proxyTo(database.url);
    const options = { url: proxy.url, dbtable: 'names' };
    const filtered = (frame) =>
      frame.where("id > 1 AND name <> 'ann' AND name < 'a'").select('id').sort('id');
    expect(await readOnBoth(options, filtered)).toEqual([[2], [3]]);
    const asked = proxy.links.map((link) => link.asked).filter((text) => /millrace_0/.test(text));
    expect(asked).not.toEqual([]);
    asked.forEach((text) => expect(text).toMatch(/WHERE .*.id. > 1/));
    const plan = await printed(() => filtered(table(remote, options)).explain(true));
    expect(plan).toMatch(/Pushed: .* > 1/);
    expect(plan).not.toContain(database.password);
  });

  it('reads each row of a partitioned read once, and of predicates once for each', async () => {
    await database.query(`CREATE TABLE spread AS ${database.series(5000)};
      ${isMysql ? 'ALTER TABLE spread MODIFY n int;' : ''} INSERT INTO spread VALUES (NULL)`);
    const summed = (frame) => frame.selectExpr('count(*)', 'bigint(sum(n))');
    const ranges = { partitionColumn: 'n', lowerBound: 10, upperBound: 4000, numPartitions: 3 };
    expect(await readOnBoth(database.table('spread', ranges), summed)).toEqual([
      [5001n, 12_502_500n],
    ]);
    const predicates = JSON.stringify(['spread.n < 3 -- two', 'n IN (2, 7)']);
    expect(await readOnBoth(database.table('spread', { predicates }), summed)).toEqual([[4n, 12n]]);
    await expect.poll(() => database.otherSessions()).toEqual([]);
  });

  it.skipIf(isMysql)('sees one moment in all parts, while rows move between them', async () => {
    await database.query(`CREATE TABLE moving AS ${database.series(4)}`);
    let isMoving = true;
    const moving = (async () => {
      while (isMoving) {
        await database.query('UPDATE moving SET n = n % 4 + 1; SELECT pg_sleep(0.002)');
      }
    })();
    const marked = '(SELECT n, xmin::text AS writer FROM moving) m';
    const predicates = JSON.stringify([1, 2, 3, 4].map((n) => `n = ${n}`));
    const rows = await valuesOf(table(remote, database.table(marked, { predicates }))).finally(
      () => (isMoving = false),
    );
    await moving;
    expect(rows.map(([n]) => n)).toEqual([1, 2, 3, 4]);
    expect(new Set(rows.map(([, writer]) => writer)).size).toBe(1);
  });

  it("runs the user's SQL as it is written, in UTC and read-only", async () => {
    const options = isMysql
      ? {
          sessionInitStatement: "SET @mark = '?', time_zone = '+03:00';",
          query: `SELECT @mark AS a, @@time_zone AS b, @@tx_read_only AS c,
            row_number() OVER (ORDER BY 'x') AS d -- order by`,
        }
      : {
          sessionInitStatement: "SET my.mark = '?'; SET TimeZone = 'Asia/Tokyo'",
          query: `SELECT current_setting('my.mark') AS a, current_setting('TimeZone') AS b,
            current_setting('transaction_read_only') AS c, '{"?": 1}'::jsonb ? $$?$$ AS d -- why?`,
        };
    const [row] = await readOnBoth({ url: database.url, ...options });
    expect(row.map(String)).toEqual(
      isMysql ? ['?', '+00:00', '1', '1'] : ['?', 'UTC', 'on', 'true'],
    );
  });

  it('reads a computed double with all its digits', async () => {
    const query = 'SELECT pi() * 1e0 AS v';
    expect(await readOnBoth({ url: database.url, query })).toEqual([[Math.PI]]);
  });

  it.runIf(isMysql)('refuses a computed double that a subquery would round', async () => {
    await database.query('CREATE TABLE prices (v DOUBLE(6,2)); INSERT INTO prices VALUES (1.25)');
    const { url } = database;
    expect(await readOnBoth({ url, query: 'SELECT v FROM prices' })).toEqual([[1.25]]);
    const query = 'SELECT avg(v / 3) AS third FROM prices';
    const reading = remote.read.format('jdbc').options({ url, query }).load().collect();
    await expect(reading).rejects.toThrow(/computed double "third" on a cluster/);
  });

  it('finds a table where the first statement says to look', async () => {
    const other = `${database.name}_other`;
    await database.query(`CREATE SCHEMA ${other}; CREATE TABLE ${other}.far AS SELECT 7 AS n`);
    const sessionInitStatement = isMysql ? `USE ${other}` : `SET search_path = "a b", ${other}`;
    expect(await readOnBoth(database.table('far', { sessionInitStatement }))).toEqual([[7]]);
  });

  it('does not fall back to plain text, and keeps the password out of the error', async () => {
    const order = readOrderOf({ url: database.url, query: 'SELECT 1', sslmode: 'no-verify' });
    const options = (await loadRemoteDialect(database.dialect)).readOptions(
      order,
      'SELECT 1 AS v',
      {},
    );
    const { connection } = await remote.runtime.cluster();
    const frame = { kind: 'read', format: 'jdbc', paths: [], options };
    const { message } = await failureOf(connection.rows(frame, UTC));
    expect(message).toMatch(/SSL/);
    expect(message).not.toContain(database.password);
  });
});
