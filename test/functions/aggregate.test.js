import { expect, test } from 'vitest';
import { sharedSession, valuesOf } from '../support/session.js';

const spark = sharedSession();

async function firstRow(sql) {
  const [row] = await valuesOf(spark.sql(sql));
  return row;
}

test.each([
  ['stddev(next(id))', ''],
  ['stddev(next(id))', 'OVER ()'],
  ['kurtosis(next(id))', 'OVER ()'],
])('%s %s calls the function once for each row', async (call, over) => {
  let calls = 0;
  spark.udf.register('next', () => ++calls, 'double');
  await spark.sql(`SELECT ${call} ${over} FROM range(3000)`).collect();
  expect(calls).toBe(3000);
});

test('percentile_approx keeps its promise for rows in no certain order', async () => {
  const [middle] = await firstRow(
    'SELECT percentile_approx(x, 0.5, 1000) FROM (SELECT DISTINCT id AS x FROM range(200000))',
  );
  expect(Math.abs(Number(middle) - 100000)).toBeLessThanOrEqual(200);
});

test('a percentile over a large partition is computed once, not for each row', async () => {
  expect(
    await firstRow(
      'SELECT min(middle), max(middle), count(*) FROM (SELECT median(id) OVER () AS middle FROM range(200001))',
    ),
  ).toEqual([100000, 100000, 200001n]);
});
