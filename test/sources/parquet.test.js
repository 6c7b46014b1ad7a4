import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { project } from '../pipeline/harness.js';
import { folder, sharedSession, valuesOf } from '../support/session.js';

const spark = sharedSession();
const fixture = (name) => new URL(`fixtures/${name}.parquet`, import.meta.url);
const read = (name) => spark.read.parquet(fixture(name));

test('reads INT96, in which Spark stores timestamps, as instants', async () => {
  const frame = read('int96');
  expect((await frame.schema()).toDDL()).toBe('s STRUCT<n: BIGINT>,times ARRAY<TIMESTAMP>');
  expect((await frame.first()).getAs('times')[0].toJSON()).toBe('2023-11-14T22:13:20.123456Z');
});

test.each([
  ['nanoseconds', 'TIMESTAMP_NTZ'],
  ['nanoseconds-zoned', 'TIMESTAMP'],
  ['nanoseconds-int96', 'TIMESTAMP'],
])('reads %s only if none would be lost', async (name, type) => {
  const whole = read(name).select('whole');
  expect((await whole.schema()).toDDL()).toBe(`whole ${type}`);
  expect(String(await valuesOf(whole))).toBe(
    '2023-11-14 22:13:20.123456,1969-12-31 23:59:59.999999',
  );
  for (const column of ['fine', 'deep']) {
    await expect(read(name).select('whole', column).collect()).rejects.toThrow(
      `${name}.parquet: column "${column}" has times finer`,
    );
  }
});

test.each(['legacy', 'spark-2'])(
  'refuses the days that the calendar of %s shifts',
  async (name) => {
    expect(String(await valuesOf(read(name).select('new')))).toBe('1582-10-15');
    await expect(read(name).filter("old = '1000-01-01'").count()).rejects.toThrow(
      `${name}.parquet: column "old" has values before 1582-10-15`,
    );
    await expect(read(name).select('time').collect()).rejects.toThrow('before 1900-01-01');
  },
);

test('lets a schema leave out the columns that Spark has no type for', async () => {
  const declared = (schema) => spark.read.schema(schema).parquet(fixture('unreadable')).collect();
  await expect(read('unreadable').schema()).rejects.toThrow('type TIME of column "time"');
  await expect(declared('huge double')).rejects.toThrow('a decimal of 50 digits of column "huge"');
  expect((await declared('a long'))[0].get(0)).toBe(7n);
});

test('writes a sum of integers as a long', async () => {
  const at = folder();
  await spark.sql('SELECT sum(id + 9007199254740993) AS n FROM range(1)').write.parquet(at('out'));
  expect(await valuesOf(spark.read.parquet(at('out')))).toEqual([[9007199254740993n]]);
});

test('keeps the digits of an unsigned long', async () => {
  expect(String(await valuesOf(read('unsigned')))).toBe('18446744073709551615');
});

test('reads an enum as text', async () => {
  expect(await valuesOf(read('enum'))).toEqual([['RED']]);
});

test('finds a NaN that the statistics leave out', async () => {
  expect(await valuesOf(read('not-a-number').filter('a > 5'))).toEqual([[NaN]]);
});

test('refuses names that it would have to change', async () => {
  await expect(read('names-by-case').schema()).rejects.toThrow("another's but for its case");
});

test('refuses a file that is cut short', async () => {
  const at = folder({ 'cut.parquet': readFileSync(fixture('unsigned')).subarray(0, -5) });
  await expect(spark.read.parquet(at()).count()).rejects.toThrow(/cut\.parquet.*\n.*to its end/);
});

test('loses no row to the limits that a filter sets on a scan', async () => {
  const at = folder();
  const rows = spark.sql(
    'SELECT int(id) AS i, CAST(id / 4 AS DECIMAL(3,2)) AS d, timestamp_micros(id) AS t FROM range(-9, 10)',
  );
  await rows.write.parquet(at('out'));
  const comparisons = [
    ...['-2.5', '2', '2.5D', '1e300', '3000000000', 'NULL'].map((value) => ['i', value]),
    ...['-0.251', '0.25', '1', '100.001'].map((value) => ['d', value]),
    ...['timestamp_micros(-3)', "'9999-01-01'"].map((value) => ['t', value]),
  ];
  for (const [column, value] of comparisons) {
    for (const condition of [
      ...['<', '<=', '='].map((operator) => `${column} ${operator} ${value}`),
      ...['<', '<='].map((operator) => `${value} ${operator} ${column}`),
    ]) {
      const [found, expected] = [spark.read.parquet(at('out')), rows].map((frame) =>
        frame.filter(condition).count(),
      );
      expect(await found, condition).toBe(await expected);
    }
  }
  expect(await read('nanoseconds-zoned').filter("whole < '1970-01-01'").count()).toBe(1);
  expect(await read('nanoseconds-zoned').filter("whole > '2023-11-14'").count()).toBe(1);
});

describe('what a query does not need is not read', () => {
  test.each([
    'int < 3',
    'int = 2L',
    "int = '2'",
    'int < 2.5',
    'int IN (1, 2)',
    'unsigned < 3',
    'long BETWEEN 0 AND 2',
    'decimal < 3',
    'decimal <= 2.001',
    "text = 'b'",
    "date < '2024-01-03'",
    "date < date_add('2024-01-01', 2)",
    "date < timestamp'2024-01-02 12:00:00'",
    "local <= '2024-01-02'",
    "zoned <= '2024-01-02'",
    "'2024-01-03' > zoned",
    "zoned = '2024-01-02'",
    "nanos BETWEEN '0001-01-01' AND '2024-01-02'",
    "nanos < '9999-01-01' AND int < 3",
    'struct.n = 2',
  ])('%s', async (condition) => {
    const frame = read('damaged').drop('broken').filter(condition);
    expect((await valuesOf(frame)).at(-1)[0]).toBe(2);
  });

  test('and would fail if it were', async () => {
    const message = 'damaged.parquet cannot be read as Parquet: its data is damaged';
    await expect(read('damaged').select('int').collect()).rejects.toThrow(message);
    await expect(read('damaged').filter('int < 3').collect()).rejects.toThrow(message);
  });

  test('under a wider schema', async () => {
    const frame = spark.read.schema('int decimal(20,2), long long').parquet(fixture('damaged'));
    expect(await frame.filter('int < 3').count()).toBe(2);
  });

  test('in a pipeline, whose counts are those of the files that it opens', async () => {
    const { run, read: output } = project(
      `sources:
  lake: { path: lake/*, basePath: lake, format: parquet, fileNameColumn: file }
transforms:
  doubled: { from: lake, steps: [{ withColumns: { twice: int * 2 } }] }
  result: { sql: "SELECT twice, right(file, 5) FROM doubled WHERE k = 1 AND zoned < '2024-01-03'" }
sinks:
  out: { from: result, path: out.csv, singleFile: true, header: false }`,
      { 'lake/k=1/a': readFileSync(fixture('damaged')), 'lake/k=2/b': 'not Parquet' },
    );
    expect(await run()).toEqual({ lake: 4, doubled: 4, result: 2, out: 2 });
    expect(output('out.csv')).toBe('2,k=1/a\n4,k=1/a\n');
  });
});
