import { concat, throwError } from 'rxjs';
import { expect, it } from 'vitest';
import { describeEachLoad, read, rowsOf, scan, stage, write } from './harness.js';

const numbers = (...values) =>
  rowsOf(
    'n int',
    values.map((value) => [value]),
  );
const series = (count) => Array.from({ length: count }, (_, index) => index + 1);

describeEachLoad('writing', (database) => {
  const contents = (table) => database.values(`SELECT n FROM ${table} ORDER BY n`);
  const create = (table) =>
    database.query(`CREATE TABLE ${table} (n int PRIMARY KEY); INSERT INTO ${table} VALUES (1)`);

  it.each(['errorifexists', 'ignore', 'append', 'overwrite'])(
    'creates a missing table under %s, and shows it only at commit',
    async (mode) => {
      const table = `new_${mode}`;
      const staged = await stage(database.target(table, { mode }), numbers(1, 2));
      expect(staged.rowCount).toBe(2);
      expect(await database.tables()).not.toContain(table);
      await staged.commit();
      expect(await contents(table)).toEqual([1, 2]);
    },
  );

  it('follows the mode for an existing table', async () => {
    await create('modes');
    const writeIn = (mode, value) => write(database.target('modes', { mode }), numbers(value));
    await expect(writeIn('errorifexists', 2)).rejects.toThrow(/table modes at .* already exists/);
    expect(await writeIn('ignore', 3)).toBeUndefined();
    expect(await writeIn('append', 4)).toBe(1);
    expect(await contents('modes')).toEqual([1, 4]);
    expect(await writeIn('overwrite', 4)).toBe(1);
    expect(await contents('modes')).toEqual([4]);
  });

  it('writes no rows', async () => {
    await create('emptied');
    expect(await write(database.target('emptied', { mode: 'overwrite' }), numbers())).toBe(0);
    expect(await contents('emptied')).toEqual([]);
  });

  it('shows the old rows until commit, and keeps them and nothing else on abort', async () => {
    await create('kept');
    const tables = await database.tables();
    const overwrite = await stage(database.target('kept', { mode: 'overwrite' }), numbers(2));
    const creation = await stage(database.target('never'), numbers(2));
    expect(await contents('kept')).toEqual([1]);
    await Promise.all([overwrite.abort(), creation.abort()]);
    await creation.abort();
    expect(await contents('kept')).toEqual([1]);
    expect(await database.tables()).toEqual(tables);
    await expect.poll(database.otherSessions, { timeout: 10_000 }).toEqual([]);
  });

  it('keeps the key and the views of an overwritten table', async () => {
    await create('keyed');
    await database.query('CREATE VIEW keyed_view AS SELECT n FROM keyed');
    await write(database.target('keyed', { mode: 'overwrite' }), numbers(5));
    await expect(stage(database.target('keyed'), numbers(6, 5))).rejects.toThrow(/duplicate/i);
    expect(await contents('keyed_view')).toEqual([5]);
    await expect(stage(database.target('keyed_view'), numbers(6))).rejects.toThrow('it is a view');
  });

  it('keeps the old rows when the last row breaks NOT NULL', async () => {
    await create('strict');
    const rows = numbers(...series(5000), null);
    await expect(stage(database.target('strict', { mode: 'overwrite' }), rows)).rejects.toThrow(
      /row 5001: .*column "n"/,
    );
    expect(await contents('strict')).toEqual([1]);
  });

  it('passes on the failure of its input, and leaves nothing behind', async () => {
    const tables = await database.tables();
    const { schema, batches } = numbers(...series(5000));
    const failure = new Error('upstream broke');
    const failing = {
      schema,
      batches: concat(
        batches,
        throwError(() => failure),
      ),
    };
    await expect(stage(database.target('broken'), failing)).rejects.toBe(failure);
    expect(await database.tables()).toEqual(tables);
  });

  it('matches columns by name, and leaves the others to their defaults', async () => {
    await database.query("CREATE TABLE named (id serial, a int, b text, c char(1) DEFAULT 'z')");
    await write(database.target('named'), rowsOf('B string, a string', [['x', '7']]));
    expect((await read(database.table('named'))).texts).toEqual([['1', '7', 'x', 'z']]);
    await expect(stage(database.target('named'), rowsOf('aa int', []))).rejects.toThrow(
      'there is no column "aa"',
    );
  });

  it('takes any name as only a name', async () => {
    const name = 'a`b"c; drop table x ? é';
    const rows = rowsOf(`\`${name.replace('`', '``')}\` int, \`order\` int`, [[1, 2]]);
    for (const table of [name, 'order']) {
      await write(database.target(table), rows);
      await write(database.target(table, { mode: 'overwrite' }), rows);
      expect(await read(database.table(table))).toMatchObject({
        names: [name, 'order'],
        rows: [[1, 2]],
      });
    }
    expect(await database.tables()).toContain(name);
  });

  it('writes to and reads from another schema', async () => {
    const schema = `${database.name}_other`;
    await database.query(`CREATE SCHEMA ${schema}`);
    await write(database.target(`${schema}.t`), numbers(1));
    await write(database.target(`${schema}.t`), numbers(2));
    expect((await read(database.table(`${schema}.t`))).rows).toEqual([[1], [2]]);
  });

  it('loads more values than a statement has parameters', async () => {
    const ddl = series(10)
      .map((column) => `c${column} int`)
      .join(', ');
    await write(
      database.target('wide'),
      rowsOf(
        ddl,
        series(6554).map((n) => Array(10).fill(n)),
      ),
    );
    expect(await database.values('SELECT sum(c10) FROM wide')).toEqual([String(3277 * 6555)]);
  });

  it('appends to and overwrites the table that it is reading', async () => {
    await database.query(
      `CREATE TABLE looped AS SELECT n, repeat('x', 500) AS filler FROM (${database.series(10_000)}) s`,
    );
    const source = await scan(database.table('looped'));
    expect(await write(database.target('looped'), source)).toBe(10_000);
    expect(await write(database.target('looped', { mode: 'overwrite' }), source)).toBe(20_000);
    expect(await database.values('SELECT sum(n) FROM looped')).toEqual(['100010000']);
  });

  it('stages two appends to one table at once', async () => {
    await create('shared');
    const first = await stage(database.target('shared'), numbers(2));
    const second = await stage(database.target('shared'), numbers(3));
    await first.commit();
    await second.commit();
    expect(await contents('shared')).toEqual([1, 2, 3]);
  });

  it('gives up on a table that another staged write holds', async () => {
    await create('held');
    const options = database.target('held', { mode: 'overwrite', lockTimeout: 1 });
    const first = await stage(options, numbers(2));
    await expect(stage(options, numbers(3))).rejects.toThrow('another sink of this run');
    await first.commit();
    expect(await contents('held')).toEqual([2]);
  });

  it('refuses an overwrite that would cascade to another table', async () => {
    await create('parent');
    await database.query(`CREATE TABLE child (n int, FOREIGN KEY (n) REFERENCES parent (n) ON DELETE CASCADE);
      INSERT INTO child VALUES (1)`);
    await expect(
      stage(database.target('parent', { mode: 'overwrite' }), numbers(1)),
    ).rejects.toThrow('would change rows of child');
    expect(await contents('child')).toEqual([1]);
  });

  it.each([
    ['int', 'string', 'abc', 'is int'],
    ['int', 'double', 1.5, 'the value is 1.5'],
    ['int', 'bigint', 2n ** 31n, 'the value is 2147483648'],
    ['varchar(3)', 'string', 'toolong', 'the value is "toolong"'],
    ['varchar(3)', 'string', 'abc ', 'the value is "abc "'],
    ['decimal(5,2)', 'decimal(6,3)', '1.239', 'the value is 1.239'],
    ['decimal(5,2)', 'int', 1000, 'the value is 1000'],
    ['decimal(5,2)', 'double', 0.1 + 0.2, 'the value is 0.30000000000000004'],
    ['double precision', 'bigint', 2n ** 53n + 1n, 'the value is 9007199254740993'],
    ['float(24)', 'double', 1.23456789012, 'the value is 1.23456789012'],
    ['date', 'timestamp', '2024-01-02 10:00:00', 'the value is 2024-01-02 10:00:00'],
    ['timestamp(3)', 'timestamp', '2024-01-02 10:00:00.1234', '10:00:00.1234'],
    ['time(0)', 'string', '10:00:00.5', '10:00:00.5'],
  ])('refuses to change a value: into %s from %s', async (stored, type, value, message) => {
    await database.query(`DROP TABLE IF EXISTS exact; CREATE TABLE exact (v ${stored} NULL)`);
    const attempt = stage(database.target('exact'), rowsOf(`v ${type}`, [[null], [value]]));
    await expect(attempt).rejects.toThrow(new RegExp(`row 2: column "v" .*${message}`));
  });

  it.each([
    ['int', 'double', 3, '3'],
    ['decimal(5,2)', 'decimal(10,4)', '-1.2300', '-1.23'],
    ['decimal(5,2)', 'double', 0.1, '0.10'],
    ['float(24)', 'double', 0.1, '0.1'],
    ['double precision', 'decimal(3,1)', '0.1', '0.1'],
    ['varchar(3)', 'string', '😀😀😀', '😀😀😀'],
    ['varchar(9)', 'date', null, 'NULL'],
    ['text', 'double', 1, '1.0'],
    ['smallint', 'boolean', true, '1'],
    ['date', 'string', '2024-02-29', '2024-02-29'],
    ['timestamp(3)', 'string', '2024-01-02T10:00:00.120+02:00', '2024-01-02 08:00:00.12'],
  ])('converts where nothing is lost: into %s from %s', async (stored, type, value, text) => {
    await database.query(`DROP TABLE IF EXISTS exact; CREATE TABLE exact (v ${stored} NULL)`);
    await write(database.target('exact'), rowsOf(`v ${type}`, [[value]]));
    expect((await read(database.table('exact'))).texts).toEqual([[text]]);
  });

  it('refuses by name a type that no table holds', async () => {
    await expect(stage(database.target('nested'), rowsOf('m map<int,int>', []))).rejects.toThrow(
      'the type map<int,int> of column "m" is not supported',
    );
  });
});
