-- Two small tables for joins and groups.
CREATE OR REPLACE TEMP VIEW emp AS SELECT * FROM VALUES
  (1, 'Ada', 10, 1200.50, NULL, DATE '2019-03-01'),
  (2, 'Bo', 10, 900.00, 1, DATE '2020-02-29'),
  (3, 'Cy', 20, 900.00, 1, DATE '2021-12-31'),
  (4, 'Di', 20, NULL, 3, NULL),
  (5, 'Ed', NULL, 1500.25, 3, DATE '2019-03-01'),
  (6, NULL, 40, 700.00, 9, DATE '2024-01-15')
  AS emp(id, name, dept, pay, boss, hired)
CREATE OR REPLACE TEMP VIEW dept AS SELECT * FROM VALUES
  (10, 'Tools', 'Oslo'), (20, 'Sales', 'Lima'), (30, 'Legal', NULL), (NULL, 'None', 'Oslo')
  AS dept(dept, title, city)
CREATE OR REPLACE TEMP VIEW sales AS SELECT * FROM VALUES
  (2023, 'north', 'tea', 10, 1.5D), (2023, 'north', 'rye', 20, 2.5D), (2023, 'south', 'tea', 5, 0.25D),
  (2024, 'north', 'tea', 30, 4.0D), (2024, 'south', 'tea', NULL, 8.0D), (2024, NULL, 'rye', 7, NULL),
  (2024, 'north', 'tea', 30, -1.0D)
  AS sales(year, region, item, qty, price)

-- Awkward values of each type. Row 1 is ordinary, and row 0 is all NULL.
CREATE OR REPLACE TEMP VIEW nums AS SELECT id, t, s, i, l, f, d, CAST(m AS DECIMAL(10,3)) AS m, CAST(w AS DECIMAL(38,10)) AS w, b FROM VALUES
  (0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
  (1, 3Y, 12S, 7, 100L, 1.5F, 2.5D, '12.345', '1.5', true),
  (2, 0Y, 0S, 0, 0L, 0.0F, 0.0D, '0', '0', false),
  (3, -5Y, -300S, -13, -7000000000L, -2.25F, -0.125D, '-0.505', '-12345678901234567890.0123456789', true),
  (4, 127Y, 32767S, 2147483647, 9223372036854775807L, 3.4028234E38F, 1.7976931348623157E308D, '9999999.999', '9999999999999999999999999999.9999999999', false),
  (5, -128Y, -32768S, -2147483648, -9223372036854775808L, CAST('NaN' AS FLOAT), CAST('NaN' AS DOUBLE), '-9999999.999', '-0.0000000001', true),
  (6, 1Y, 1S, 1, 1L, CAST('-Infinity' AS FLOAT), CAST('Infinity' AS DOUBLE), '0.001', '0.5', NULL),
  (7, -1Y, -1S, -1, -1L, 0.1F, 1.0E-7D, '2.500', '-2.5', false)
  AS nums(id, t, s, i, l, f, d, m, w, b)
CREATE OR REPLACE TEMP VIEW texts AS SELECT * FROM VALUES
  (0, NULL, NULL, NULL),
  (1, 'Spark SQL', 'a', X'537061726B'),
  (2, '', '', X''),
  (3, '  two  words ', ' ', X'00FF5C0A09'),
  (4, 'Straße İÉ ñ', 'ß', X'C3A9'),
  (5, '日本語😀x', '😀', X'80'),
  (6, 'a,b,,c\td\n%_\\', ',', X'000000'),
  (7, '-12.50', '12', X'7F')
  AS texts(id, s, p, bin)
CREATE OR REPLACE TEMP VIEW times AS SELECT id, CAST(text AS DATE) AS d, CAST(text || '+00:00' AS TIMESTAMP) AS ts, CAST(text AS TIMESTAMP_NTZ) AS ntz, ym, dt FROM VALUES
  (0, NULL, NULL, NULL),
  (1, '2024-03-15 13:45:30.123456', INTERVAL '1-2' YEAR TO MONTH, INTERVAL '1 02:03:04.5' DAY TO SECOND),
  (2, '1970-01-01 00:00:00', INTERVAL '0-0' YEAR TO MONTH, INTERVAL '0 00:00:00' DAY TO SECOND),
  (3, '1969-12-31 23:59:59.999999', INTERVAL '-0-1' YEAR TO MONTH, INTERVAL '-0 00:00:00.000001' DAY TO SECOND),
  (4, '2020-02-29 12:00:00', INTERVAL '1-0' YEAR TO MONTH, INTERVAL '365 00:00:00' DAY TO SECOND),
  (5, '2023-10-29 00:30:00', INTERVAL '-10-11' YEAR TO MONTH, INTERVAL '-3 12:00:00' DAY TO SECOND),
  (6, '2023-03-26 02:30:00', INTERVAL '0-7' YEAR TO MONTH, INTERVAL '0 23:59:59' DAY TO SECOND),
  (7, '2021-01-03 00:00:00.5', INTERVAL '100-0' YEAR TO MONTH, INTERVAL '0 01:00:00' DAY TO SECOND),
  (8, '1500-01-31 01:02:03', INTERVAL '0-1' YEAR TO MONTH, INTERVAL '1 00:00:00' DAY TO SECOND)
  AS times(id, text, ym, dt)
CREATE OR REPLACE TEMP VIEW nested AS SELECT * FROM VALUES
  (0, NULL, NULL, NULL, NULL),
  (1, array(3, 1, 2), array('b', 'a'), named_struct('x', 1, 'y', 'one'), array(named_struct('k', 1, 'v', 'a'), named_struct('k', 2, 'v', 'b'))),
  (2, array(), array(), named_struct('x', NULL, 'y', NULL), array()),
  (3, array(1, NULL, 1, -2), array('é', NULL, '', 'é'), named_struct('x', -1, 'y', ''), array(NULL, named_struct('k', NULL, 'v', 'c'))),
  (4, array(NULL), array('a longer element 😀'), named_struct('x', 1, 'y', NULL), array(named_struct('k', 1, 'v', NULL)))
  AS nested(id, ints, words, point, pairs)
