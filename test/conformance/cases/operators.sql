SELECT t + t, s - i, i * l, t + f, l + f, i + m, m + d, f * f FROM nums WHERE id IN (0, 1, 2, 7)
SELECT t + 1Y FROM nums
SELECT s * s FROM nums
SELECT i + 1 FROM nums
SELECT l - 1 FROM nums
SELECT -i FROM nums
SELECT abs(l) FROM nums
SELECT -t FROM nums
SELECT -f, -d, -m, -w, +m, abs(d), abs(m), negative(i), positive(i) FROM nums WHERE id NOT IN (4, 5)
SELECT -w FROM nums
SELECT d * d, d + d, f * f, f + 1, d - d FROM nums
SELECT i / 2, l / 3, f / 2, f / 0.5F, d / 7, t / s FROM nums WHERE id <> 2
SELECT 1 / i FROM nums
SELECT 1 / d FROM nums
SELECT 1 / m FROM nums
SELECT NULL / 0, CAST(NULL AS INT) % 0
SELECT i % 3, i % -3, l % -1, t % 2Y, d % 2, f % 1.5F, m % 2, w % m, mod(i, 4) FROM nums WHERE id <> 2
SELECT 1 % i FROM nums
SELECT 1.5D % d FROM nums
SELECT i div 2, l div -7, t div 2Y, m div 0.7, 7 div m FROM nums WHERE id <> 2
SELECT l div -1 FROM nums
SELECT 1 div i FROM nums
SELECT d div 2 FROM nums
SELECT m + m, m - 1, m * m, m / 3, m / 0.07, m + l, m * 100, 100L * m, m * t, m / i FROM nums WHERE id <> 2
SELECT w + m, w - 1, w * 0.1, w / 7, w * m / 1000000000, m / w FROM nums WHERE id NOT IN (2, 4)
SELECT w * w FROM nums
SELECT w + w FROM nums
SELECT CAST(w AS DECIMAL(38,0)) * 100000000000 FROM nums
SELECT 1.0 / 3, 2.00 / 3, 1 / 3.0, 0.1 + 0.2, 1.5 * 1.25, 10 % 3.5, 1e0 + 0.1
SELECT 1 + '2', '2' * 1.5, '7' / 2, 1.5F + '1', 1Y + '300', '7' % 4, -'3', '7' div 2
SELECT '1' + '2'
SELECT '1' / '2'
SELECT 1 + '1.5'
SELECT 1 + true
SELECT NULL + '1'
SELECT NULL + NULL, 1 + NULL, NULL * 1.5, -NULL, NULL div NULL, NULL / NULL
SELECT 1 + 2 * 3 - 4 / 2, -2 * -3, 2 - -1, 7 - 2 - 1, 'a' || 1 || 'b'

-- Comparisons and logic
SELECT i = l, t < f, m >= d, m = 0, w > m, i <> 0, i != l, i == 7, i !< 1, b = true, b < true FROM nums
SELECT d = d, d > 1e308, f = 0.1, f = 0.1F, d <=> d, d IS DISTINCT FROM NULL, i IS NOT DISTINCT FROM 7, isnan(d), isnan(f) FROM nums
SELECT 0D = -0D, -0D < 0D, 9007199254740993L = 9007199254740992D, 16777217 = 16777216F, 1 = '01', 1.10 = '1.1', '10' < '9', '10' < 9
SELECT i = 'x' FROM nums
SELECT 1 = true
SELECT b = 'yes' FROM nums
SELECT d = '2024-03-15', ts > '2020-02-29 12:00', d < ts, ntz = ts, d = ntz, ym > INTERVAL 1 YEAR, dt <= INTERVAL 1 DAY FROM times
SELECT d = 1 FROM times
SELECT s < p, bin = p, bin > X'00' FROM texts WHERE id NOT IN (3, 5)
SELECT ints = array(1, NULL, 1, -2), ints < array(1, 0), ints > array(), point = (1, 'one'), point < (1, 'a'), point <=> point FROM nested
SELECT array(1) = array(1L), named_struct('a', 1) = named_struct('b', 1)
SELECT array(1) = array(1.0)
SELECT i IN (7, 0), i IN (7, NULL), i NOT IN (7, NULL), i IN (7L, 1.5), i IN ('7'), d IN (CAST('NaN' AS DOUBLE), 0), i IN (t, s, l) FROM nums
SELECT (id, dept) IN ((1, 10), (5, NULL)) FROM emp
SELECT id IN (1, DATE '2020-01-01') FROM emp
SELECT i BETWEEN 0 AND 7, i NOT BETWEEN NULL AND 0, m BETWEEN -1 AND 2.5 FROM nums
SELECT b AND NULL, b OR NULL, NOT b, !b, b AND i > 0 OR i IS NULL, b IS TRUE, b IS NOT TRUE, b IS FALSE, b IS UNKNOWN, b IS NOT NULL FROM nums
SELECT 1 AND true
SELECT 'true' AND true, NOT 'false'
SELECT i <> 0 AND 10 / i > 1, i = 0 OR 10 / i > 1 FROM nums
SELECT id FROM nums WHERE i <> 0 AND 10 / i > 1
SELECT id FROM nums WHERE i = 0 OR 10 / i > 1
SELECT id FROM nums WHERE id < 4 AND i + 1 > 0
SELECT id FROM (SELECT * FROM nums WHERE abs(id - 4) > 0) WHERE i + 1 > 0
SELECT count(*) FROM (SELECT 1 / i AS q FROM nums)
SELECT 1 / 0 FROM emp WHERE id < 0
SELECT a AND b AND c AND d AND e FROM VALUES (true, true, true, true, NULL) t(a, b, c, d, e)

-- Conditions
SELECT CASE WHEN i > 0 THEN 'up' WHEN i < 0 THEN 'down' END, CASE i WHEN 7 THEN 1 WHEN 0 THEN 2.5 ELSE NULL END, CASE WHEN i = 0 THEN 0 ELSE 1 / i END FROM nums
SELECT CASE WHEN id > 1 THEN 1 ELSE 2L END, if(id > 1, '5', 6), if(NULL, 1, 2), if(id = 1, d, ts) FROM times
SELECT CASE WHEN 1 THEN 1 END
SELECT if(true, 1, DATE '2020-01-01')
SELECT coalesce(i, l), coalesce(NULL, m, 0), coalesce(NULL), nvl(i, '5'), ifnull(b, false), nvl2(i, f, 0), coalesce(id, 1 / 0) FROM nums
SELECT nullif(i, 7), nullif(i, 7.0), nullifzero(m), zeroifnull(t), nanvl(d, 0), nanvl(f, f), nanvl(d, NULL), equal_null(i, NULL) FROM nums

-- Dates, times and intervals
SELECT d + 1, 1 + d, d - 1Y, d - d, d - DATE '2020-01-01', ts - d, ts - ntz, ntz - TIMESTAMP_NTZ '2020-01-01 00:00:00' FROM times
SELECT d + ym, d - ym, ts + ym, ntz - ym, d + dt, d - INTERVAL 2 DAYS, ts + dt, dt + ts, ntz - dt, d + INTERVAL 1 HOUR FROM times
SELECT ym + ym, -ym, abs(ym), ym * 2, 1.5 * ym, ym / 4, ym * 0.3D, ym div INTERVAL 5 MONTHS, ym - INTERVAL 1 YEAR FROM times
SELECT dt - INTERVAL 1 HOUR, -dt, abs(dt), dt * 3, dt / 7, dt * 1.5D, dt / 0.3, dt div INTERVAL 1 MINUTE, INTERVAL 1 DAY + INTERVAL 1 MINUTE FROM times
SELECT '2024-01-31' + INTERVAL 1 DAY, d - '2020-01-01', ts - '2020-01-01', d + NULL, ts - NULL, NULL - d, dt * '2', dt + NULL FROM times
SELECT d + 1L FROM times
SELECT ts + 1 FROM times
SELECT d + d FROM times
SELECT ym + dt FROM times
SELECT dt / 0 FROM times
SELECT INTERVAL 2147483647 MONTHS + INTERVAL 1 MONTH

-- zone: Europe/Berlin
SELECT ts + INTERVAL 1 DAY, ts + INTERVAL 1 HOUR, ts - dt, ts + ym, ts - TIMESTAMP '2023-01-01 00:00:00', d + dt, ts = ntz, d < ts FROM times
SELECT ts - ntz, ntz - ts, d - ts, ntz - d FROM times

SELECT if(id = 0, 0D, -0D) FROM range(2)

-- The right operand is not computed where the left is NULL
SELECT a < s, a = s, a + s, a * (1 / b), a - 7 % b FROM VALUES (NULL, 'x', 0), (1, '2', 2) t(a, s, b)
SELECT b FROM VALUES (NULL, 'x', 0), (1, '2', 2) t(a, s, b) WHERE a < s
SELECT nullif(id, id) < 'x' FROM range(1)
