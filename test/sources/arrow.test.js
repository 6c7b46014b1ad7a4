import * as arrow from 'apache-arrow';
import { expect, test } from 'vitest';
import { folder, sharedSession, valuesOf } from '../support/session.js';

const spark = sharedSession();
const bytesOf = (columns, form) => arrow.tableToIPC(new arrow.Table(columns), form);
const ints = (...values) => arrow.vectorFromArray(values, new arrow.Int32());

test.each(['file', 'stream'])('reads a whole %s, and no part of one', async (form) => {
  const bytes = bytesOf({ a: ints(1, null), b: arrow.vectorFromArray(['x', 'x']) }, form);
  const at = folder({ whole: bytes, cut: bytes.subarray(0, -8), empty: '' });
  expect(JSON.stringify(await valuesOf(spark.read.arrow(at('whole'))))).toBe(
    '[[1,"x"],[null,"x"]]',
  );
  for (const path of [at('cut'), at('empty')]) {
    await expect(spark.read.arrow(path).count()).rejects.toThrow(
      `${path} cannot be read as Arrow IPC: the mark at its end is missing`,
    );
  }
});

test('refuses a later file of another type, which would be rounded', async () => {
  const at = folder({
    1: bytesOf({ a: arrow.makeVector(Float32Array.of(1)) }),
    2: bytesOf({ a: arrow.makeVector(Float64Array.of(0.1)) }),
  });
  await expect(spark.read.arrow(at()).collect()).rejects.toThrow(
    `${at('2')}: column "a" is double, but float in ${at('1')}`,
  );
  expect(await valuesOf(spark.read.schema('a double').arrow(at()))).toEqual([[1], [0.1]]);
});

test('lets a schema leave out a column of a type that Spark lacks', async () => {
  const time = arrow.vectorFromArray([5], new arrow.TimeSecond());
  const at = folder({ 1: bytesOf({ time, a: ints(7) }) });
  await expect(spark.read.arrow(at()).collect()).rejects.toThrow('type Time of column "time"');
  expect(await valuesOf(spark.read.schema('a int').arrow(at()))).toEqual([[7]]);
});

test('names the row that does not fit a declared type', async () => {
  const at = folder({ 1: bytesOf({ a: ints(1, 300) }) });
  await expect(spark.read.schema('a tinyint').arrow(at()).collect()).rejects.toThrow(
    `${at('1')}, row 2: column "a" is tinyint, but the value is 300`,
  );
});

test.each([
  ['file', 1],
  ['file', 100_000],
  ['stream', 1],
  ['stream', 100_000],
])('refuses a %s of %i rows that another follows', async (form, length) => {
  const bytes = bytesOf({ a: arrow.makeVector(new Int32Array(length)) }, form);
  const at = folder({ one: bytes, two: Buffer.concat([bytes, bytes]) });
  expect(await spark.read.arrow(at('one')).count()).toBe(length);
  await expect(spark.read.arrow(at('two')).count()).rejects.toThrow('it is several files in one');
});
