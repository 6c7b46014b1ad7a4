import { SparkSession } from 'millrace';
import { afterAll, expect, test } from 'vitest';

const spark = SparkSession.builder().master('local[1]').create();
afterAll(() => spark.stop());

test('the current time is that of the run, and the same in every row', async () => {
  const frame = spark.sql('SELECT DISTINCT unix_millis(current_timestamp) FROM range(10000)');
  const before = Date.now();
  const rows = await frame.collect();
  expect(rows).toHaveLength(1);
  expect(Number(rows[0].get(0))).toBeGreaterThanOrEqual(before);
  expect(Number(rows[0].get(0))).toBeLessThanOrEqual(Date.now());
});

// DuckDB applies a constant pattern, and JavaScript one that comes from a column.
test.each([
  'yyyy-MM-dd HH:mm:ss.SSSSSS',
  'yyyyMMddHHmmss',
  'M/d/yyyy H:mm:ss.SSS',
  'ddMMMyyyy',
  'MMMM d, yyyy',
  'yyyy',
  'HH:mm yyyy.MM',
])('the constant pattern %s gives what the same pattern in a column gives', async (pattern) => {
  const differing = await spark
    .sql(
      `WITH times AS (
         SELECT id, timestamp_micros((id - 1500) * 43210987654321) AS time, IF(id < 0, '', :pattern) AS pattern
         FROM range(3000)
       ), texts AS (
         SELECT *, replace(date_format(time, pattern), CAST(id % 10 AS STRING), CAST(id % 7 AS STRING)) AS text
         FROM times
       )
       SELECT time, text FROM texts
       WHERE date_format(time, :pattern) <> date_format(time, pattern)
         OR NOT try_to_timestamp(text, :pattern) <=> try_to_timestamp(text, pattern)`,
      { pattern },
    )
    .collect();
  expect(differing.map(String)).toEqual([]);
});
