import { functions as F } from 'millrace';
import { expect, test } from 'vitest';
import { folder, sharedSession, valuesOf } from '../support/session.js';

const spark = sharedSession();

test('a DataFrame keeps its random numbers, so that two filters split it', async () => {
  const drawn = spark.range(5000).withColumn('draw', F.rand());
  const [low, high] = [drawn.filter('draw < 0.3'), drawn.filter('draw >= 0.3')];
  const ids = [...(await valuesOf(low)), ...(await valuesOf(high))].map(([id]) => id);
  expect(ids).toHaveLength(5000);
  expect(new Set(ids).size).toBe(5000);
  expect(Math.abs((await low.count()) - 1500)).toBeLessThan(250);
});

test('calls without a seed are independent of each other', async () => {
  const query = 'SELECT rand() AS a, rand() AS b, randn() AS c, randn() AS d FROM range(3)';
  const values = [await valuesOf(spark.sql(query)), await valuesOf(spark.sql(query))].flat(2);
  expect(new Set(values).size).toBe(24);
});

test('a seed gives each row the same number when several threads could read the rows', async () => {
  const path = folder()('ids');
  const ids = spark.range(600_000);
  await ids.write.parquet(path);
  const digest = (rows) =>
    valuesOf(rows.selectExpr('id', 'rand(1) AS draw').filter('draw < 0.01').selectExpr('sum(id)'));
  expect(await digest(spark.read.parquet(path))).toEqual(await digest(ids));
});

test('a DataFrame keeps its UUIDs, and another one gets others', async () => {
  const tagged = () => spark.range(50).select(F.uuid());
  const first = tagged();
  const ids = (await valuesOf(first)).flat();
  expect((await valuesOf(first)).flat()).toEqual(ids);
  expect(new Set([...ids, ...(await valuesOf(tagged())).flat()]).size).toBe(100);
});
