import { expect, test } from 'vitest';
import { sharedSession } from '../support/session.js';

const spark = sharedSession();

test.each([
  ['SELECT quantity FROM VALUES (1, 2, 3) AS t(id, zone, amount)', 'are: id, zone, amount.'],
  ['SELECT unnest(array(1))', 'such as explode for UNNEST'],
  ['SELECT uper(1)', 'Did you mean "upper"?'],
  ["SELECT to_date('01.02.2024', 'DD.MM.YYYY')", 'yyyy for the year and dd for the day'],
])('the hint for %s', async (sql, hint) => {
  await expect(spark.sql(sql).collect()).rejects.toThrow(hint);
});
