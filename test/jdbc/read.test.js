import { setTimeout as sleep } from 'node:timers/promises';
import { beforeAll, expect, it } from 'vitest';
import { iterate } from '../../src/stream/pace.js';
import { describeEachDatabase, read, scan } from './harness.js';

describeEachDatabase('reading', (database) => {
  const endless = () => ({
    url: database.url,
    query: `SELECT n, repeat('x', 1000) AS filler FROM (${database.series(100_000_000)}) s`,
  });

  beforeAll(() =>
    database.query(`CREATE TABLE student (id int, name varchar(20), score decimal(4,1));
      INSERT INTO student VALUES (1, 'Xueqian', 2.0), (2, 'Weiliang', 2.5), (3, NULL, NULL)`),
  );

  it('reads a table, a subquery and a query', async () => {
    const table = await read(database.table('student'));
    expect(table.names).toEqual(['id', 'name', 'score']);
    expect(table.texts).toEqual([
      ['1', 'Xueqian', '2.0'],
      ['2', 'Weiliang', '2.5'],
      ['3', 'NULL', 'NULL'],
    ]);
    const subquery = await read(database.table('(select name from student where id = 2) as t'));
    expect(subquery.rows).toEqual([['Weiliang']]);
    const query = "select id, '?' as mark from student order by id desc -- newest first";
    expect((await read({ url: database.url, query })).rows.join(' ')).toBe('3,? 2,? 1,?');
  });

  it('reads aggregates, and a result without rows', async () => {
    const { url } = database;
    const totals = 'select count(*) as c, sum(score) as s, avg(id) as a from student;';
    expect((await read({ url, query: totals })).texts[0].map(Number)).toEqual([3, 4.5, 2]);
    const empty = await read({ url, query: 'select id from student where id < 0' });
    expect(empty).toMatchObject({ types: ['int'], rows: [] });
  });

  it('names what is wrong with a table or a query', async () => {
    const { url } = database;
    await expect(read(database.table('absent'))).rejects.toMatchObject({
      errorClass: 'TABLE_OR_VIEW_NOT_FOUND',
    });
    await expect(read({ url, query: 'select nope from student' })).rejects.toThrow(/column.*nope/);
    await expect(read({ url, query: 'select 1 as a, 2 as a' })).rejects.toThrow(/["']a["']/);
    await expect(read({ url, query: 'delete from student returning id' })).rejects.toThrow(
      'syntax',
    );
    expect(await database.values('SELECT id FROM student')).toEqual([1, 2, 3]);
  });

  it('matches a declared schema by name', async () => {
    const { rows } = await read(database.table('student', { schema: 'SCORE double, id string' }));
    expect(rows).toEqual([
      [2, '1'],
      [2.5, '2'],
      [null, '3'],
    ]);
  });

  it.each([
    ['score int', 'row 2: column "score" is int, but the value is "2.5"'],
    ['score decimal(4,0)', 'row 2: column "score" is decimal(4,0), but the value is "2.5"'],
    ['name int', 'row 1: column "name" is int, but the value is "Xueqian"'],
    ['name string not null', 'row 3: column "name" is not nullable'],
    ['id date', 'cannot be read as date'],
    ['nmae string', 'there is no column "nmae"\n  Did you mean "name"?'],
  ])('fails under the schema %s', async (schema, message) => {
    await expect(read(database.table('student', { schema }))).rejects.toThrow(message);
  });

  it('counts rows across batches', async () => {
    const options = { url: database.url, query: database.series(40_000), schema: 'n smallint' };
    await expect(read(options)).rejects.toThrow('row 32768: column "n" is smallint');
  });

  it('notices a column that changed after the schema was taken', async () => {
    await database.query('CREATE TABLE moving (n int)');
    const { batches } = await scan(database.table('moving'));
    await database.query(
      'DROP TABLE moving; CREATE TABLE moving (n decimal(3,1)); INSERT INTO moving VALUES (1.5)',
    );
    await expect(iterate(batches).next()).rejects.toThrow(
      'column "n" is int, but the value is "1.5"',
    );
  });

  it('holds the server back while paused, and lets go when unsubscribed', async () => {
    const batches = iterate((await scan(endless())).batches);
    await batches.next();
    const before = process.memoryUsage().rss;
    await sleep(500);
    expect(process.memoryUsage().rss - before).toBeLessThan(20e6);
    expect(await database.otherSessions()).toHaveLength(1);
    await batches.return();
    await expect.poll(database.otherSessions, { timeout: 10_000 }).toEqual([]);
  });

  it('fails, and never looks complete, when the connection is cut', async () => {
    const batches = iterate((await scan(endless())).batches);
    await batches.next();
    await expect.poll(database.otherSessions, { timeout: 10_000 }).toHaveLength(1);
    await database.query(database.killStatement((await database.otherSessions())[0]));
    const drain = async () => {
      while (!(await batches.next()).done);
    };
    await expect(drain()).rejects.toThrow('the connection was lost');
  });
});
