import { beforeAll, expect, it } from 'vitest';
import { describePostgres } from '../support/databases.js';
import { read, rowsOf, scan, stage, usePostgres, write } from './harness.js';

describePostgres('PostgreSQL', () => {
  const database = usePostgres();
  const column = async (type, ...values) => {
    await database.query(`DROP TABLE IF EXISTS t; CREATE TABLE t (v ${type})`);
    for (const value of values) {
      await database.query('INSERT INTO t VALUES ($1)', [value]);
    }
  };
  const texts = async (options) => (await read(database.table('t', options))).texts.flat();

  beforeAll(() =>
    database.query(`CREATE TYPE mood AS ENUM ('calm'); CREATE DOMAIN price AS numeric(5,2);
      ALTER DATABASE ${database.name} SET DateStyle = 'German';
      ALTER DATABASE ${database.name} SET bytea_output = 'escape';
      ALTER DATABASE ${database.name} SET extra_float_digits = -5`),
  );

  it.each([
    ['boolean', 'f', 'boolean', 'false'],
    ['bit(1)', '1', 'boolean', 'true'],
    ['bit(3)', '010', 'string', '010'],
    ['smallint', '-32768', 'smallint', '-32768'],
    ['bigint', '9223372036854775807', 'bigint', '9223372036854775807'],
    ['numeric(38,10)', '-0.0000000001', 'decimal(38,10)', '-0.0000000001'],
    ['numeric(3,-2)', '12300', 'decimal(5,0)', '12300'],
    ['numeric(2,4)', '0.0012', 'decimal(4,4)', '0.0012'],
    ['numeric', '1.500000000000000000', 'decimal(38,18)', '1.500000000000000000'],
    ['price', '1.5', 'decimal(5,2)', '1.50'],
    ['real', '16777215', 'float', '1.6777215E7'],
    ['real', '-Infinity', 'float', '-Infinity'],
    ['float8', '0.30000000000000004', 'double', '0.30000000000000004'],
    ['float8', '-0', 'double', '-0.0'],
    ['float8', 'NaN', 'double', 'NaN'],
    ['char(3)', 'é', 'string', 'é  '],
    ['text', '\\N\t\b\v\r\n\\.\n', 'string', '\\N\t\b\v\r\n\\.\n'],
    ['text', '', 'string', ''],
    ['mood', 'calm', 'string', 'calm'],
    ['json', '{"n":  9007199254740993}', 'string', '{"n":  9007199254740993}'],
    [
      'uuid',
      '123e4567-e89b-12d3-a456-426614174000',
      'string',
      '123e4567-e89b-12d3-a456-426614174000',
    ],
    ['bytea', '\\x00ff5c0a09', 'binary', '[00 FF 5C 0A 09]'],
    ['date', '2024-03-01', 'date', '2024-03-01'],
    ['date', '0001-02-29 BC', 'date', '0000-02-29'],
    ['date', '12345-01-01', 'date', '+12345-01-01'],
    ['timestamp', '0044-03-15 12:00:00.000001 BC', 'timestamp', '-0043-03-15 12:00:00.000001'],
    ['timestamptz', '1800-01-01 00:00:00.5+09', 'timestamp', '1799-12-31 15:00:00.5'],
    ['time', '24:00', 'string', '24:00:00'],
    ['timetz', '10:00:00.5+02', 'string', '10:00:00.5+02'],
    ['interval', '1 mon 2 days 00:00:03', 'string', '1 mon 2 days 00:00:03'],
    ['int[]', '{1,NULL}', 'array<int>', '[1, NULL]'],
    ['int[]', '{}', 'array<int>', '[]'],
    ['price[]', '{1.5}', 'array<decimal(5,2)>', '[1.50]'],
    ['text[]', '{"NULL","","a,\\"\\\\ {",NULL}', 'array<string>', '[NULL, , a,"\\ {, NULL]'],
    ['bytea[]', '{"\\\\x00"}', 'array<binary>', '[[00]]'],
    ['timestamptz[]', '{2024-03-01 10:00+01}', 'array<timestamp>', '[2024-03-01 09:00:00]'],
  ])('reads %s %j, and writes it back', async (stored, value, type, text) => {
    await column(stored, value, null);
    const before = await database.values('SELECT v::text FROM t');
    expect(await read(database.table('t'))).toMatchObject({
      types: [type],
      texts: [[text], ['NULL']],
    });
    await write(database.table('t', { mode: 'overwrite' }), await scan(database.table('t')));
    expect(await database.values('SELECT v::text FROM t')).toEqual(before);
  });

  it.each([
    ['numeric', '0.1234567890123456789'],
    ['numeric(5,2)', 'NaN'],
    ['date', 'infinity'],
    ['timestamptz', '-infinity'],
  ])('reads %s %s only as a string', async (stored, value) => {
    await column(stored, value);
    await expect(texts()).rejects.toThrow(new RegExp(`row 1: column "v" .* is "${value}"`));
    expect(await texts({ schema: 'v string' })).toEqual([value]);
  });

  it.each(['{{1},{2}}', '[0:1]={1,2}'])('refuses the array %s', async (value) => {
    await column('int[]', value);
    await expect(texts()).rejects.toThrow(/row 1: column "v" .*\n.*one dimension/);
  });

  it('reads a value that is larger than a network buffer, alone and in an array', async () => {
    const query = `select v, array[v] as a from repeat('é\\ ', 100000) as v`;
    const [[text, [item]]] = (await read({ url: database.url, query })).rows;
    expect(text === 'é\\ '.repeat(1e5) && item === text).toBe(true);
  });

  it('reports an error that comes after the first rows', async () => {
    const query = 'select 1 / (50000 - n) from generate_series(1, 50000) n';
    await expect(read({ url: database.url, query })).rejects.toThrow('division by zero');
  });

  it('stops a query that has sent nothing yet when unsubscribed', async () => {
    const { batches } = await scan({ url: database.url, query: 'select pg_sleep(60)' });
    const subscription = batches.subscribe();
    const sleepers = () =>
      database.values(
        "SELECT pid FROM pg_stat_activity WHERE datname = current_database() AND wait_event = 'PgSleep'",
      );
    await expect.poll(sleepers, { timeout: 10_000 }).toHaveLength(1);
    subscription.unsubscribe();
    await expect.poll(sleepers, { timeout: 10_000 }).toEqual([]);
  });

  it.each([
    ['text', 'string', 'a\0b', 'NUL character'],
    ['price', 'double', 1.239, 'is price'],
    ['numeric(3,-2)', 'int', 150, 'the value is 150'],
    ['varchar(1)[]', 'array<string>', ['a '], 'varying'],
    ['time', 'string', '10:00:00+02', 'is time'],
    ['uuid', 'string', 'nope', 'invalid input syntax for type uuid'],
  ])('refuses to change a value: into %s from %s', async (stored, type, value, message) => {
    await column(stored);
    await expect(
      stage(database.table('t'), rowsOf(`v ${type}`, [[null], [value]])),
    ).rejects.toThrow(new RegExp(`row 2: column "v".*${message}`, 's'));
  });

  it('reads money as text, and refuses to write it', async () => {
    await column('money', '1.5');
    expect(await texts()).toEqual(['$1.50']);
    await expect(stage(database.table('t'), rowsOf('v string', []))).rejects.toThrow(
      'writing to the type money of column "v" is not supported',
    );
  });

  it('stops loading soon after the server refuses a row', async () => {
    await column('int CHECK (v <> 3)');
    function* endless() {
      for (let n = 1; ; n++) {
        yield [n];
      }
    }
    await expect(stage(database.table('t'), rowsOf('v int', endless()))).rejects.toThrow(
      /row 3: .*check constraint/,
    );
  });

  it('checks deferred constraints before commit', async () => {
    await column('int UNIQUE DEFERRABLE INITIALLY DEFERRED', 1);
    await expect(stage(database.table('t'), rowsOf('v int', [[1]]))).rejects.toThrow(
      'duplicate key',
    );
  });

  it('overwrites a partitioned table, and keeps its grants', async () => {
    await database.query(`CREATE TABLE parts (v int) PARTITION BY RANGE (v);
      CREATE TABLE part PARTITION OF parts DEFAULT;
      INSERT INTO parts VALUES (1); GRANT SELECT ON parts TO PUBLIC`);
    await write(database.table('parts', { mode: 'overwrite' }), rowsOf('v int', [[2]]));
    expect(
      await database.values(
        "SELECT v, has_table_privilege('public', 'parts', 'SELECT') FROM parts",
      ),
    ).toEqual([2, true]);
  });

  it('folds a plain table name to lower case, as SQL does', async () => {
    await write(database.table('Folded'), rowsOf('Id int', [[1]]));
    await write(database.table('"Kept"'), rowsOf('Id int', [[2]]));
    expect(
      await database.values('SELECT "Id" FROM folded UNION ALL SELECT "Id" FROM "Kept"'),
    ).toEqual([1, 2]);
    await expect(read(database.table('Kept'))).rejects.toThrow('needs double quotes');
  });

  it('refuses a name that the server would cut short', async () => {
    await expect(stage(database.table('x'.repeat(64)), rowsOf('v int', []))).rejects.toThrow(
      'at most 63 bytes',
    );
  });
});
