import { beforeAll, expect, it } from 'vitest';
import { iterate } from '../../src/stream/pace.js';
import { proxyTo } from '../support/proxy.js';
import { printed, sharedSession, valuesOf } from '../support/session.js';
import { describeEachDatabase, open, read, scan } from './harness.js';

const spark = sharedSession({ 'spark.sql.session.timeZone': 'Europe/Berlin' });
const sorted = (rows) => rows.map(([id]) => Number(id)).sort((left, right) => left - right);
const upTo = (count) => Array.from({ length: count }, (_, index) => index + 1);

it.each([
  [{ partitionColumn: 'id', numPartitions: 2 }, 'needs all of'],
  [{ predicates: 'id = 1' }, 'expected a JSON array'],
  [{ predicates: '["id = 1"]', dbtable: undefined, query: 'select 1' }, 'cannot be partitioned'],
  [{ customSchema: 'id nonsense' }, '"customSchema" is wrong'],
  [{ pushDownAggregate: true }, 'no option "pushDownAggregate"'],
])('refuses %j', (options, message) => {
  expect(() => open({ url: 'mysql://localhost', dbtable: 't', ...options })).toThrow(message);
});

describeEachDatabase('partitioned reads', (database) => {
  const isMysql = database.dialect === 'mysql';
  const ranged = (partitionColumn, lowerBound, upperBound, numPartitions, others) =>
    database.table('spread', { partitionColumn, lowerBound, upperBound, numPartitions, ...others });

  beforeAll(async () => {
    const row = (id) => {
      const day = `2024-10-${10 + (id % 20)}`;
      const time = `'${day} 0${id % 4}:00:00${id % 3 ? '.5' : ''}'`;
      return id % 9
        ? `(${id}, ${id * 7 - 100}, ${id / 4}, '${day}', ${time}, ${time}, 'x')`
        : `(${id}${', NULL'.repeat(6)})`;
    };
    const times = isMysql
      ? 'clock datetime(6), instant timestamp(6) null'
      : 'clock timestamp, instant timestamptz';
    await database.query(`CREATE TABLE spread (id int, whole bigint, amount decimal(6,2), dated date, ${times}, note text);
      INSERT INTO spread VALUES ${upTo(100).map(row)}`);
  });

  it.each([
    ['WHOLE', -2, 300, 10, 10],
    ['whole', '-9223372036854775808', '9223372036854775807', 3, 3],
    ['whole', 5, 7, 50, 2],
    ['whole', 5, 5, 4, 1],
    ['amount', 0, 20, 4, 4],
    ['dated', '2024-10-12', '2024-10-28', 4, 4],
    ['clock', '2024-10-12 00:00:00', '2024-10-28 00:00:00', 4, 4],
    ['instant', '1900-01-01', '2200-01-01', 3, 3],
    ['instant', '2024-10-12 02:00:00', '2024-10-28T00:00:00Z', 2, 2],
  ])(
    'reads each row once by %s from %s to %s in %i',
    async (column, lower, upper, count, parts) => {
      const frame = spark.read
        .jdbc(database.url, 'spread', column, lower, upper, count)
        .select('id');
      expect(sorted(await valuesOf(frame))).toEqual(upTo(100));
      expect(/in (\d+) parts/.exec(await printed(() => frame.explain()))?.[1] ?? '1').toBe(
        `${parts}`,
      );
    },
  );

  it('reads the rows of each predicate, filtered and limited', async () => {
    const frame = spark.read.jdbc(
      database.url,
      'spread',
      ['id = 1 or id = 2 -- few', 'id > 98'],
      {},
    );
    expect(sorted(await valuesOf(frame))).toEqual([1, 2, 99, 100]);
    expect(sorted(await valuesOf(frame.filter('id <> 1')))).toEqual([2, 99, 100]);
    expect(await frame.limit(3).collect()).toHaveLength(3);
    await expect(
      spark.read.jdbc(database.url, 'spread', ['id = 1', 'nope = 2']).count(),
    ).rejects.toThrow('nope');
    await expect.poll(database.otherSessions, { timeout: 10_000 }).toEqual([]);
  });

  it('says what is wrong with the column or a bound', async () => {
    await expect(scan(ranged('note', 0, 1, 2))).rejects.toThrow(
      'the partition column "note" is text',
    );
    await expect(scan(ranged('hole', 0, 1, 2))).rejects.toThrow('Did you mean "whole"?');
    await expect(scan(ranged('dated', 0, 1, 2))).rejects.toThrow('lowerBound must be a date');
    await expect(scan(ranged('id', 2, 1, 2))).rejects.toThrow('lowerBound is above upperBound');
  });

  it('sees one moment, though rows move between the parts meanwhile', async () => {
    await database.query(
      `CREATE TABLE moving AS SELECT n AS id, n AS place FROM (${database.series(40)}) s`,
    );
    const predicates = JSON.stringify(
      upTo(4).map((part) => `floor((place - 1) / 10) = ${part - 1}`),
    );
    const { batches } = await scan(
      database.table('moving', { predicates, numPartitions: 1, fetchsize: 4 }),
    );
    const ids = [];
    for await (const batch of iterate(batches)) {
      expect(batch.numRows).toBeLessThanOrEqual(4);
      ids.push(...Array.from(batch.getChildAt(0), (id) => [id]));
      await database.query('UPDATE moving SET place = (place + 6) % 40 + 1');
    }
    expect(sorted(ids)).toEqual(upTo(40));
  });

  it.runIf(!isMysql)('reads parts at once, from one exported snapshot', async () => {
    const { url, links } = await proxyTo(database.url);
    await read(ranged('id', 0, 100, 3, { url }));
    const snapshots = links.flatMap(
      ({ asked }) => /SNAPSHOT '(.*?)'[^]*COPY/.exec(asked)?.[1] ?? [],
    );
    expect(snapshots).toEqual(Array(3).fill(snapshots[0]));
  });

  it('runs sessionInitStatement on each connection, where it cannot write or move the zone', async () => {
    const [set, get] = isMysql
      ? ["SET @mark = 'x', time_zone = '+05:00', NAMES latin1", '@mark']
      : ["SET my.mark = 'x'; SET TimeZone = 'Asia/Tokyo'", "current_setting('my.mark')"];
    const dbtable = `(select id, instant from spread where note = ${get} and instant = '2024-10-11 01:00:00.5') s`;
    const { texts } = await read(ranged('id', 0, 100, 2, { dbtable, sessionInitStatement: set }));
    expect(texts.map(String).sort()).toEqual(
      [1, 41, 61].map((id) => `${id},2024-10-11 01:00:00.5`),
    );
    await expect(
      read(database.table('spread', { sessionInitStatement: 'DELETE FROM spread' })),
    ).rejects.toThrow(/read.only/i);
  });
});
