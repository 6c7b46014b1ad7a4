import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { folder, sharedSession, valuesOf } from '../support/session.js';

const spark = sharedSession();
const fixture = (name) => new URL(`fixtures/${name}.parquet`, import.meta.url);
const read = (name) => spark.read.parquet(fixture(name));

test('reads INT96, in which Spark stores timestamps, as instants', async () => {
  const frame = read('int96');
  expect((await frame.schema()).toDDL()).toBe('s STRUCT<n: BIGINT>,times ARRAY<TIMESTAMP>');
  expect((await frame.first()).getAs('times')[0].toJSON()).toBe('2023-11-14T22:13:20.123456Z');
});

test('reads nanoseconds only if none would be lost', async () => {
  const frame = read('nanoseconds');
  expect(String(await valuesOf(frame.select('whole')))).toBe('2023-11-14 22:13:20.123456');
  await expect(frame.collect()).rejects.toThrow(
    'nanoseconds.parquet: column "fine" has times finer',
  );
});

test('keeps the digits of an unsigned long', async () => {
  expect(String(await valuesOf(read('unsigned')))).toBe('18446744073709551615');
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

test('matches the columns of several files by name, and refuses other types', async () => {
  const at = folder();
  const append = (columns) => spark.sql(`SELECT ${columns}`).write.mode('append').parquet(at());
  await append('1 AS a, 2 AS b');
  await append('4 AS b, 3 AS a');
  expect((await valuesOf(spark.read.parquet(at()))).join(' ')).toBe('1,2 3,4');
  expect((await valuesOf(spark.read.schema('B long').parquet(at()))).flat()).toEqual([2n, 4n]);
  await expect(spark.read.schema('a tinyint').parquet(at()).count()).rejects.toThrow(
    'column "a" is int, which tinyint cannot hold',
  );
  await append('1.5 AS a, 2 AS b');
  await expect(spark.read.parquet(at()).count()).rejects.toThrow('has (a decimal(2,1), b int)');
});
