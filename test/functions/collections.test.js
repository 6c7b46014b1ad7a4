import { col, functions as F } from 'millrace';
import { expect, test } from 'vitest';
import { sharedSession, valuesOf } from '../support/session.js';

const spark = sharedSession();

test('shuffle gives each row an order of its own, and every order occurs', async () => {
  const rows = await valuesOf(spark.range(500).select(F.shuffle(F.sequence(1, 3))));
  const orders = new Set(rows.map(([items]) => items.join('')));
  expect([...orders].sort()).toEqual(['123', '132', '213', '231', '312', '321']);
});

test('shuffle refuses a seed', async () => {
  await expect(spark.sql('SELECT shuffle(array(1, 2), 7)').collect()).rejects.toThrow(/seed/);
});

test('a lambda that does not build a Column is refused at once', () => {
  expect(() => F.filter('items', (item) => item !== null)).toThrow(/must give a Column/);
  expect(() => F.transform('items', 'x + 1')).toThrow(/Expected a function/);
});

test('a repeated key is named in the error', async () => {
  const frame = spark.range(3).select(F.map('id', F.lit('a'), F.lit(2), F.lit('b')));
  await expect(frame.collect()).rejects.toThrow(/the key 2\w? twice/);
});

test('a long chain of changes to a nested field stays small', async () => {
  const chain = Array.from({ length: 40 }, (_, index) => index).reduce(
    (struct, index) => `with_field(${struct}, 'inner.f${index}', id + ${index})`,
    "named_struct('inner', struct(id))",
  );
  const frame = spark.range(2).select(F.expr(chain).as('changed'));
  expect(await valuesOf(frame.select(col('changed.inner.f39')))).toEqual([[39n], [40n]]);
});
