import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { millrace } from '../../cli/command.js';
import { describeEachDatabase, usePostgres } from '../../jdbc/harness.js';
import { describePostgres } from '../../support/databases.js';
import { notes } from '../../support/session.js';
import { project } from '../harness.js';
import { idReader } from './harness.js';

const idsIn = idReader();
let tableCount = 0;

/** A new source table, and a pipeline from it to the table and the folder of that name. */
async function setUp(
  database,
  incremental,
  { columns = 'id int, at timestamp(6) NULL', mode = 'append', head = '' } = {},
) {
  const [source, target] = [`source${++tableCount}`, `target${tableCount}`];
  await database.query(`CREATE TABLE ${source} (${columns})`);
  const yaml = `name: nightly\n${head}
sources:
  events: { url: "${database.url}", dbtable: ${source}, incremental: ${incremental} }
sinks:
  table: { from: events, url: "${database.url}", dbtable: ${target}, mode: ${mode} }
${mode === 'append' ? '  lake: { from: events, path: lake, format: parquet, mode: append }' : ''}
`;
  const { at, run } = project(yaml);
  return {
    source,
    target,
    at,
    run,
    edit: (from, to) =>
      writeFileSync(
        at('pipeline.yaml'),
        readFileSync(at('pipeline.yaml'), 'utf8').replace(from, to),
      ),
    add: (rows) => database.query(`INSERT INTO ${source} VALUES ${rows}`),
    ids: () => database.values(`SELECT id FROM ${target} ORDER BY id`),
    async loaded() {
      const ids = await this.ids();
      expect(await idsIn(at('lake'))).toEqual(ids);
      return ids;
    },
  };
}

describeEachDatabase('a cursor', (database) => {
  it.each(['', 'keys: [id], '])('gets ties and late commits once, with %j', async (keys) => {
    const job = await setUp(database, `{ cursor: at, ${keys}lookback: 1m }`);
    await job.add("(1, '2024-01-01 10:00:00')");
    expect(await job.run()).toEqual({ events: 1, table: 1, lake: 1 });
    await job.add("(3, '2024-01-01 10:00:00')");
    expect(await job.run()).toEqual({ events: 1, table: 1, lake: 1 });
    await job.add("(2, '2024-01-01 09:59:59')");
    await job.run();
    const before = readFileSync(job.at('lake/_millrace_state.json'), 'utf8');
    expect(await job.run()).toEqual({ events: 0, table: 0, lake: 0 });
    expect(readFileSync(job.at('lake/_millrace_state.json'), 'utf8')).toBe(before);
    expect(await job.loaded()).toEqual([1, 2, 3]);
  });

  it('loses no row to NULL, to a twin, or to a time in the far future', async () => {
    const job = await setUp(database, '{ cursor: at }');
    await job.add("(1, NULL), (2, '2024-01-01 10:00:00'), (3, '2037-01-01 00:00:00')");
    await job.run();
    await job.add("(1, NULL), (2, '2024-01-01 10:00:00'), (4, '2024-01-02 00:00:00'), (5, NULL)");
    await job.run();
    await job.run();
    expect(await job.loaded()).toEqual([1, 1, 2, 2, 3, 4, 5]);
  });

  it('lets a sink that is behind catch up by itself', async () => {
    const job = await setUp(database, '{ cursor: id }', { columns: 'id int' });
    await job.add('(1), (2)');
    await job.run();
    await job.add('(3)');
    rmSync(job.at('lake'), { recursive: true });
    expect(await job.run()).toMatchObject({ table: 1, lake: 3 });
    await database.query(`DROP TABLE ${job.target}`);
    expect(await job.run()).toMatchObject({ table: 3, lake: 0 });
    expect(await job.loaded()).toEqual([1, 2, 3]);
  });

  it('loads once when two runs start together', async () => {
    const job = await setUp(database, '{ cursor: id }', { columns: 'id int' });
    for (const rows of ['(1), (2)', '(3)']) {
      await job.add(rows);
      await Promise.allSettled([job.run(), job.run(), job.run()]);
      await job.run();
    }
    expect(await job.loaded()).toEqual([1, 2, 3]);
  });

  it('keeps a position whose ties are too many for one row of the state table', async () => {
    const job = await setUp(database, '{ cursor: day, lookback: 24 hours }', {
      columns: 'id int, day date',
    });
    await database.query(
      `INSERT INTO ${job.source} SELECT n, DATE '2024-01-02' FROM (${database.series(20_000)}) s`,
    );
    await job.run();
    await job.add("(0, '2024-01-01'), (-1, '2023-12-31')");
    expect(await job.run()).toMatchObject({ table: 1, lake: 1 });
  });

  it('starts over with --full-refresh, and after a plain overwrite', async () => {
    const job = await setUp(database, '{ cursor: id }', { columns: 'id int' });
    await job.add('(1), (2)');
    await job.run();
    await database.query(`UPDATE ${job.source} SET id = 0 WHERE id = 1`);
    expect(await job.run({ fullRefresh: true })).toMatchObject({ table: 2, lake: 2 });
    expect(await job.loaded()).toEqual([0, 2]);
    const overwrite = project(`transforms: { none: { sql: SELECT 1 AS id WHERE false } }
sinks: { table: { from: none, url: "${database.url}", dbtable: ${job.target}, mode: overwrite } }`);
    await overwrite.run();
    expect(await job.run()).toMatchObject({ table: 2, lake: 0 });
  });

  it.each(['upsert', 'scd2'])('brings a second change within one tick to %s', async (mode) => {
    const columns = 'id int, at int, note varchar(9)';
    const job = await setUp(database, '{ cursor: at, keys: id }', {
      columns,
      mode: `${mode}, keys: [id]`,
    });
    await job.add("(1, 5, 'a'), (2, 5, 'b')");
    await job.run();
    await database.query(`UPDATE ${job.source} SET note = 'c' WHERE id = 1`);
    expect(await job.run()).toMatchObject({ events: 1 });
    await job.run({ fullRefresh: true });
    expect(await database.values(`SELECT note FROM ${job.target} ORDER BY note`)).toEqual(
      mode === 'scd2' ? ['a', 'b', 'c'] : ['b', 'c'],
    );
  });
});

describePostgres('a stored position', () => {
  const database = usePostgres();

  it('gives every row once, whatever arrives within the lookback', async () => {
    const job = await setUp(database, '{ cursor: at, lookback: 2.5 }', {
      columns: 'id int, at numeric(9,1)',
    });
    const nights = fc.array(fc.tuple(fc.nat(3), fc.option(fc.integer({ min: -25, max: 20 }))), {
      maxLength: 6,
    });
    const expected = [];
    let newest = 0;
    for (const night of fc.sample(nights, { seed: 5, numRuns: 15 })) {
      const rows = night.map(([id, shift]) => [id, shift === null ? null : newest + shift]);
      for (const [id, tenths] of rows) {
        await job.add(`(${id}, ${tenths === null ? null : tenths / 10})`);
        expected.push(id);
        newest = Math.max(newest, tenths ?? 0);
      }
      await job.run();
    }
    expect(await job.loaded()).toEqual(expected.sort());
  });

  it('outlasts a new column, a wider type and a longer lookback', async () => {
    const job = await setUp(database, '{ cursor: id }', { columns: 'id int, price numeric(5,1)' });
    await job.add('(1, 1.5), (2, 2.5)');
    await job.run();
    await database.query(
      `ALTER TABLE ${job.source} ADD note text DEFAULT 'x', ALTER id TYPE bigint, ALTER price TYPE numeric(9,3)`,
    );
    job.edit('cursor: id', 'cursor: id, lookback: 100');
    expect(await job.run()).toMatchObject({ table: 0 });
    await database.query(`ALTER TABLE ${job.source} DROP price`);
    await expect(job.run()).rejects.toThrow('one of those columns is gone');
  });

  it.each([
    [
      'cursor: id',
      'cursor: at',
      'is one of the cursor "id" (number) in the time zone UTC, not of "at"',
    ],
    [
      'sources:',
      'config: { spark.sql.session.timeZone: Asia/Tokyo }\nsources:',
      'in the time zone Asia/Tokyo',
    ],
  ])('is not used once %s has become %j', async (from, to, message) => {
    const job = await setUp(database, '{ cursor: id }');
    await job.add('(1, now())');
    await job.run();
    job.edit(from, to);
    await expect(job.run()).rejects.toThrow(message);
  });

  it('follows another name or table only when told to', async () => {
    const job = await setUp(database, '{ cursor: id }', { columns: 'id int' });
    await job.add('(1)');
    await job.run();
    await database.query(`CREATE TABLE moved AS TABLE ${job.source}`);
    for (const [from, to] of [
      ['nightly', 'daily'],
      [job.source, 'moved'],
    ]) {
      job.edit(from, to);
      await expect(job.run()).rejects.toThrow('run once with --keep-position');
      await job.run({ keepPosition: true });
      await job.run();
    }
    expect(await job.loaded()).toEqual([1]);
  });

  it('says so when its table has been emptied', async () => {
    const [job, told] = [await setUp(database, '{ cursor: id }', { columns: 'id int' }), notes()];
    await job.add('(1)');
    await job.run();
    await database.query(`TRUNCATE ${job.target}`);
    await job.run();
    expect(told).toEqual([
      expect.stringContaining('is empty, and gets only the rows after its position'),
    ]);
  });

  it.each([
    ['{ cursor: nope }', 'The source has no column "nope"'],
    ['{ cursor: id, keys: [nope] }', 'The source has no column "nope"'],
    ['{ cursor: name }', 'is string, which has no exact order'],
    ['{ cursor: id, lookback: 5m }', 'does not suit a cursor of type int'],
    ['{ cursor: id, lookback: soon }', '"soon" is not a lookback'],
    ['files', 'An incremental table needs a cursor'],
  ])('refuses %s', async (incremental, message) => {
    const job = await setUp(database, incremental, { columns: 'id int, name text' });
    await expect(job.run()).rejects.toMatchObject({
      errorClass: 'INVALID_PIPELINE',
      message: expect.stringContaining(message),
    });
  });

  it('opens in version 1 of the format, and is shown without the password', async () => {
    const columns =
      'id int, at timestamptz, data bytea, price numeric(5,2), day date, ratio float8, ok boolean, note text';
    const job = await setUp(database, '{ cursor: at }', { columns });
    await job.add(
      "(1, '2024-01-01 10:00:00.000001Z', '\\x00ff', 1.5, '2024-02-03', 0.1, true, 'é'), (2, NULL, NULL, NULL, NULL, NULL, NULL, '')",
    );
    mkdirSync(job.at('lake'));
    writeFileSync(
      job.at('lake/_millrace_state.json'),
      readFileSync(new URL('version-1.json', import.meta.url)),
    );
    notes();
    expect(await job.run({ keepPosition: true })).toMatchObject({ table: 2, lake: 0 });
    const { stdout } = await millrace(['state', job.at('pipeline.yaml')]);
    expect(stdout).toContain(
      'events: at is at 2024-01-01T10:00:00.000001Z; the next run reads from 2024-01-01T10:00:00.000001Z, and skips 2 known rows',
    );
    expect(stdout + readFileSync(job.at('lake/_millrace_state.json'))).not.toContain(
      database.password,
    );
  });
});
