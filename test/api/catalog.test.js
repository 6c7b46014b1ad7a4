import { Encoders } from 'millrace';
import { expect, it } from 'vitest';
import { ownSession, valuesOf } from '../support/session.js';

it('lists, finds and drops views', async () => {
  const spark = ownSession();
  const { catalog } = spark;
  spark.range(2).createTempView('Numbers');
  spark.range(1).createGlobalTempView('shared');
  const reader = spark.table('numbers');
  expect(await valuesOf(catalog.listTables().select('name', 'isTemporary'))).toEqual([
    ['Numbers', true],
  ]);
  expect([
    catalog.tableExists('NUMBERS'),
    catalog.tableExists('shared'),
    catalog.tableExists('global_temp.shared'),
  ]).toEqual([true, false, true]);
  expect([
    catalog.dropTempView('numbers'),
    catalog.dropTempView('numbers'),
    catalog.dropGlobalTempView('shared'),
  ]).toEqual([true, false, true]);
  expect([await catalog.listTables().count(), await reader.count()]).toEqual([0, 2]);
});

it('caches a view until it is told not to', async () => {
  const spark = ownSession();
  let calls = 0;
  spark
    .range(1)
    .map(() => ++calls, Encoders.INT())
    .createTempView('counter');
  const read = async () => (await spark.table('counter').first()).get(0);
  spark.catalog.cacheTable('counter');
  expect([await read(), await read(), spark.catalog.isCached('counter')]).toEqual([1, 1, true]);
  await spark.catalog.uncacheTable('counter');
  expect([await read(), spark.catalog.isCached('counter')]).toEqual([2, false]);
  spark.catalog.cacheTable('counter');
  await read();
  await spark.catalog.clearCache();
  expect(await read()).toBe(4);
});
