import { existsSync, readdirSync } from 'node:fs';
import { col, Encoders, functions as F, SparkSession } from 'millrace';
import { describe, expect, it } from 'vitest';
import { folder, ownSession, printed, sharedSession, valuesOf } from '../support/session.js';

const spark = sharedSession();
const staff = spark.createDataFrame(
  [
    [1, 'Ada', 10, null],
    [2, 'Bo', 10, 1],
    [3, 'Cy', 20, 1],
  ],
  'id int, name string, dept int, boss int',
);

describe('mistakes', () => {
  it.each([
    [() => staff.select('nmae'), 'There is no column "nmae"\n  Did you mean "name"?'],
    [() => staff.filter('salary > 1'), 'There is no column "salary"\n  The columns are: '],
    [() => staff.groupBy('dept').agg(col('name')), '"name" is neither grouped by nor aggregated'],
    [() => staff.selectExpr('uper(name)'), 'There is no function "uper"\n  Did you mean "upper"?'],
    [
      () => staff.join(staff, staff.col('boss').equalTo(staff.col('id'))),
      'either side of a self-join',
    ],
    [() => staff.select('id').select(staff.col('name')), 'has been dropped or replaced'],
    [() => staff.union(staff.select('id')), 'gets 4 and 1'],
    [() => staff.toDF('a'), 'There are 4 columns, but 1 names'],
  ])('are reported by the first action: %#', async (build, message) => {
    await expect(build().collect()).rejects.toThrow(message);
  });

  it('in SQL are thrown at once', () => {
    staff.createOrReplaceTempView('staff');
    expect(() => spark.sql('SELECT * FROM staf')).toThrow('Did you mean "staff"?');
    expect(() => spark.sql('SELECT id,\n  FROM staff')).toThrow('(line 2, column 3)');
    expect(() => staff.createTempView('STAFF')).toThrow('already exists');
  });

  it("include JavaScript's operators on a Column", () => {
    expect(() => col('id') > 1).toThrow('Use its methods');
  });
});

it("keeps users' text as text", async () => {
  const odd = 'a`b"c\'; drop table x -- \0\x01 é';
  const frame = spark.createDataFrame([[odd]], [odd]);
  frame.createOrReplaceTempView('odd');
  const found = spark.sql(
    `SELECT *, struct(*) AS s FROM odd WHERE \`${odd.replaceAll('`', '``')}\` = :text`,
    { text: odd },
  );
  expect(await found.columns()).toEqual([odd, 's']);
  expect((await found.first()).getStruct(1).toObject()).toEqual({ [odd]: odd });
});

it('binds a view when the query is written', async () => {
  spark.range(3).createOrReplaceTempView('numbers');
  spark.sql('SELECT id + 1 AS id FROM numbers').createOrReplaceTempView('numbers');
  expect(await valuesOf(spark.table('numbers'))).toEqual([[1n], [2n], [3n]]);
});

it('explains a plan without running it', async () => {
  const frame = spark
    .range(3)
    .map(() => expect.unreachable(), Encoders.INT())
    .filter('value > 1')
    .groupBy('value')
    .count();
  expect(await printed(() => frame.explain())).toBe(
    `== Analyzed Logical Plan ==
value: int, count: bigint
Project [count(1) AS count]
+- Aggregate [value], [count(1)]
   +- Filter (value > 1)
      +- Scan map in JavaScript [value]

`,
  );
  expect(await printed(() => frame.explain(true))).toMatch(/== Physical Plan ==.*GROUP_BY/s);
});

it('computes a cached DataFrame once, also for a view made before', async () => {
  let calls = 0;
  const frame = spark.range(4).map(() => ++calls, Encoders.INT());
  frame.createOrReplaceTempView('counted');
  frame.cache();
  expect([
    await frame.count(),
    await valuesOf(spark.sql('SELECT max(value) FROM counted')),
    calls,
  ]).toEqual([4, [[4]], 4]);
  await frame.unpersist();
  expect(await frame.collect()).toEqual([5, 6, 7, 8]);
});

it('hands a large DataFrame to mapPartitions in runs', async () => {
  const sizes = spark.range(250_000).mapPartitions((rows) => [[...rows].length], Encoders.INT());
  expect(await sizes.collect()).toEqual([100_000, 100_000, 50_000]);
});

describe('a session', () => {
  it('spills a sort that is larger than its memory limit, and removes the files', async () => {
    const path = folder();
    const small = ownSession({ 'millrace.memoryLimit': '100m', 'spark.local.dir': path('spill') });
    const sorted = small
      .range(3e6)
      .select('id', F.concat(col('id'), F.lit('.'.repeat(100))).as('text'))
      .sort(col('text').desc());
    for await (const row of sorted) {
      expect(row.get(0)).toBe(999_999n);
      expect(readdirSync(path('spill'), { recursive: true }).join()).toMatch(/\.(tmp|block)/);
      break;
    }
    await small.stop();
    expect(readdirSync(path('spill'))).toEqual([]);
  });

  it('uses UTC unless told otherwise, whatever the host uses', async () => {
    const sql = "SELECT TIMESTAMP '2024-03-01 00:00:00'";
    const berlin = ownSession({ 'spark.sql.session.timeZone': 'Europe/Berlin' });
    const [inUtc, inBerlin] = [
      (await spark.sql(sql).first()).get(0),
      (await berlin.sql(sql).first()).get(0),
    ];
    expect([inUtc.toJSON(), inBerlin.toJSON(), String(inBerlin)]).toEqual([
      '2024-03-01T00:00:00Z',
      '2024-02-29T23:00:00Z',
      '2024-03-01 00:00:00',
    ]);
  });

  it.each([
    ['spark.sql.ansi.enabled', false, 'It is always true'],
    ['spark.sql.session.timezone', 'UTC', 'Did you mean "spark.sql.session.timeZone"?'],
    ['spark.sql.session.timeZone', 'Mars/Olympus', 'is not a time zone'],
    ['millrace.memoryLimit', 'lots', 'like 512m or 4g'],
    ['spark.master', 'yarn', 'not supported'],
  ])('refuses %s = %s', (key, value, message) => {
    expect(() => SparkSession.builder().config(key, value).create()).toThrow(message);
  });

  it('is shared by getOrCreate until it stops, and makes no files unless it must', async () => {
    const path = folder();
    const first = SparkSession.builder().config('spark.local.dir', path('unused')).getOrCreate();
    expect(SparkSession.builder().getOrCreate()).toBe(first);
    await first.stop();
    expect(SparkSession.getActiveSession()).toBeUndefined();
    expect(existsSync(path('unused'))).toBe(false);
  });
});

it('gives JavaScript the partitions that were asked for', async () => {
  const sizes = (frame) =>
    frame.mapPartitions((rows) => [[...rows].length], Encoders.INT()).collect();
  expect(await sizes(spark.range(10).repartition(3).filter('id >= 0'))).toEqual([3, 3, 4]);
  expect(await sizes(spark.range(150_000).repartition(4, col('id').mod(2)))).toEqual([150_000]);
  expect(await sizes(spark.range(150_000).coalesce(1))).toEqual([150_000]);
  expect(await spark.range(10).repartition(5).coalesce(2).rdd.getNumPartitions()).toBe(2);
});

it('gives its first rows', async () => {
  const ids = staff.sort(col('id').desc()).map((row) => row.getInt(0), Encoders.INT());
  expect([await ids.head(), await ids.head(2), await ids.take(0), await ids.isEmpty()]).toEqual([
    3,
    [3, 2],
    [],
    false,
  ]);
  await expect(ids.limit(0).head()).rejects.toThrow('There is no first row');
});
