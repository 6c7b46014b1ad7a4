import { expect, test } from 'vitest';
import { sharedSession, valuesOf } from '../support/session.js';
import { GUARDED, prepare } from './spark/user-call-cases.js';

const spark = prepare(sharedSession());

test.each([
  ...GUARDED,
  ['SELECT sum(strict(n)) FILTER (WHERE n > 10) OVER () FROM t LIMIT 1', [[50n]]],
  ['SELECT count(*) FROM t JOIN u ON t.id = u.id AND strict(n) = u.id * 10', [[1n]]],
  ['SELECT count(*) FROM t JOIN u ON n IS NOT NULL AND strict(n) > u.id * 5', [[3n]]],
  ['SELECT count(*) FROM t JOIN u ON twice(n) > 0 AND strict(n) > u.id * 5', [[3n]]],
  ['SELECT count(*) FROM t ANTI JOIN u ON t.id = u.id AND strict(n) > 20', [[3n]]],
])('a function is not called for a row that a condition before it drops: %s', async (sql, rows) => {
  expect(await valuesOf(spark.sql(sql))).toEqual(rows);
});

test.each([
  ['twice(DISTINCT n)', 'DISTINCT'],
  ['twice(n) FILTER (WHERE id > 1)', 'FILTER'],
])('a function takes no clause of an aggregate: %s', async (call, clause) => {
  await expect(spark.sql(`SELECT ${call} FROM t`).collect()).rejects.toThrow(
    `The function twice does not take ${clause}`,
  );
});
