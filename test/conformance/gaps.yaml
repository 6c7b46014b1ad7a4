# The cases for which Millrace does not give Spark's outcome, and why.
# A case that stands here and starts to pass fails the tests.

- reason: Refused. A string in Millrace is always valid UTF-8, while Spark lets it hold any bytes.
  cases:
    - SELECT CAST(bin AS STRING) = CAST(X'81' AS STRING) FROM texts WHERE id = 5

- reason: Refused. Recursive queries are not built.
  cases:
    - WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 3) SELECT * FROM n

- reason: Both fail, with different error classes.
  cases:
    - SELECT dept FROM emp GROUP BY dept HAVING id > 1
    - SELECT INTERVAL 2147483647 MONTHS + INTERVAL 1 MONTH

- reason: Spark rejects the query, and Millrace gives the answer that it plainly asks for.
  cases:
    - SELECT dept, sum(pay) AS pay FROM emp GROUP BY dept HAVING count(*) > 0 ORDER BY max(pay), pay
    - SELECT array(1) = array(1.0)

- reason: On purpose. Spark rounds a decimal to 34 digits when it negates it, and Millrace keeps all 38.
  cases:
    - SELECT -w FROM nums

- reason: Millrace does not compute a column that nothing uses, so it cannot fail. Spark does for inline tables.
  cases:
    - SELECT count(*) FROM (SELECT 1 / i AS q FROM nums)

- reason: Refused. Sampling with replacement is not built.
  cases:
    - spark.range(5).sample(true, 0.5, 7)
