SELECT pmod(t, 3Y), pmod(s, 7), pmod(i, -4), pmod(l, 10), pmod(l, -1), pmod(f, 2F), pmod(d, 0.7), pmod(d, -2), pmod(m, 1.5), pmod(w, -7.25), pmod('-7', 3), pmod(NULL, 0) FROM nums
SELECT pmod(-3Y, t), pmod(-3S, s), pmod(-3, i), pmod(-3L, l), pmod(-3, d), pmod(-3, f) FROM nums WHERE id <> 2
SELECT pmod(1, i) FROM nums
SELECT pmod(1, m) FROM nums
SELECT pmod(-1.5, 100)
SELECT pmod(ym, 2) FROM times
SELECT try_add(t, t), try_add(s, 1S), try_add(i, 1), try_add(l, l), try_add(f, f), try_add(d, d), try_add(m, m), try_add(w, w), try_add(i, m), try_add(NULL, NULL), try_add(m, 1) FROM nums
SELECT try_subtract(t, 1Y), try_subtract(0, i), try_subtract(l, 1), try_subtract(d, f), try_subtract(m, w), try_subtract(-9999999999999999999999999999999999999.9, w) FROM nums
SELECT try_multiply(t, t), try_multiply(i, i), try_multiply(l, l), try_multiply(l, -1), try_multiply(d, d), try_multiply(m, m), try_multiply(w, w), try_multiply(w, 100), try_multiply(CAST(w AS DECIMAL(38,0)), l) FROM nums
SELECT try_divide(i, t), try_divide(1, d), try_divide(f, f), try_divide(m, m), try_divide(w, m), try_divide(w, 0.00000001), try_divide(l, -1), try_divide(m, 0) FROM nums
SELECT try_mod(i, t), try_mod(l, -1), try_mod(5, d), try_mod(m, m), try_mod(w, m), try_mod(7, w), try_mod(i, 0) FROM nums
SELECT try_add(s, 1), try_subtract(1.5, s), try_multiply(p, 2), try_divide(p, 5), try_mod(p, 5), try_add('x', 1), try_add('9223372036854775807', 1) FROM texts
SELECT try_add(1 / i, 1) FROM nums
SELECT try_add(int(s), 1) FROM texts
SELECT try_add(s, p) FROM texts
SELECT try_add(b, 1) FROM nums
SELECT try_add(d, 1), try_add(d, ym), try_add(dt, ts), try_add(ntz, ym), try_subtract(d, 1), try_subtract(ts, dt), try_subtract(d, d), try_subtract(ts, ntz), try_add(ym, ym), try_subtract(dt, dt) FROM times
SELECT try_add(ym, INTERVAL 2147483647 MONTHS), try_subtract(INTERVAL -106751991 DAYS, dt), try_multiply(ym, 2000000000), try_multiply(1.5, dt), try_divide(ym, id - 1), try_divide(dt, id - 4.0), try_multiply(dt, 1E30) FROM times
SELECT try_add(ts, INTERVAL 300000 YEARS), try_subtract(ntz, INTERVAL 2000000 YEARS), try_add(d, 2147483647) FROM times WHERE id IN (0, 1)
SELECT 99999999999999999999999.0 div 1
SELECT m / w, w / m, w % m, m % w, 1 / w, 0.5 / m, CAST(m AS DECIMAL(38,30)) / 7, CAST(0.3 AS DECIMAL(38,38)) / w, w % CAST(0.3 AS DECIMAL(38,38)), CAST(0.3 AS DECIMAL(38,38)) / 3 FROM nums WHERE id NOT IN (2, 4)
SELECT w / 0.00000001 FROM nums

-- Many decimals of every size, on both sides of what 128 bits hold.
SELECT sum(hash(id, try_divide(a, b), try_divide(b, a), try_divide(a, 8), try_divide(b, -3))), sum(hash(id, try_divide(c, a), try_divide(a, c), try_divide(c, e), try_divide(e, c), try_divide(e, b))),
  sum(hash(id, try_mod(a, b), try_mod(c, a), try_mod(e, c), try_mod(b, e))), sum(hash(id, try_multiply(c, e), try_multiply(c, c), try_multiply(e, e), a * e)),
  sum(hash(id, c + e, c - c * 2, e - a)), sum(hash(id, a div nullif(b, 0), b div 0.7, pmod(a, 12.5), pmod(c, 0.37)))
  FROM (SELECT id, CAST(bigint((rand(1) - 0.5) * pow(10, id % 13)) * 0.01 AS DECIMAL(12,2)) AS a, CAST(bigint((rand(2) - 0.5) * pow(10, id % 7)) * 0.0001 AS DECIMAL(7,4)) AS b,
    CAST(bigint((rand(3) - 0.5) * pow(10, id % 19)) * 0.0000000001 * bigint(pow(7, id % 17)) AS DECIMAL(38,10)) AS c,
    CAST(bigint((rand(4) - 0.5) * pow(10, id % 11)) * 0.000123456789012345 AS DECIMAL(38,18)) AS e FROM range(20000))

SELECT 0.0000001, 0.000001, -0.000000120, 0.0000000, 0.000000
SELECT try_add(ts, INTERVAL 300000 YEARS), try_subtract(ntz, INTERVAL 2000000 YEARS) FROM times
SELECT try_add(d, (SELECT max(id) FROM nums)), try_divide(dt, int(rand(1) * 3)) FROM times
SELECT try_divide(sum(m), count(*)), round(avg(m), 1), sum(w) / (SELECT max(m) FROM nums), round((SELECT max(m) FROM nums) / 7, 1) FROM nums WHERE id <> 4
SELECT m / 3 / 7 / 1.1 / m / 0.9 / 13, round(round(round(d, 3) / 3, 2) / 3, 1), w * 0.1 * 0.2 * 0.3 * 0.4 * 0.5 * 0.6 + w + w FROM nums WHERE id IN (0, 1, 3, 7)
SELECT t * 1.5 / 2, CAST(t AS DECIMAL(4,1)) / 0.3, CAST(s AS DECIMAL(9,4)) / 0.7, bround(CAST(t AS DECIMAL(3,0)) * 0.05, 1), ceil(CAST(i AS DECIMAL(13,3)) * 0.1), CAST(t AS DECIMAL(4,1)) % 0.7 FROM nums
SELECT try_add(l, 5) > 0, try_subtract(i, 5) <> 0, boolean(try_multiply(l, 2)), try_add(t, t) IN (6, 0), try_multiply(w, w) > 0, try_add(w, w) > 0, try_multiply(CAST(w AS DECIMAL(38,0)), l) <> 0, try_cast(l AS INT) > 0 FROM nums
SELECT id FROM nums WHERE try_add(l, 5) > 0
SELECT try_sum(l) > 0, try_sum(CAST(w AS DECIMAL(38,10))) > 0 FROM (SELECT * FROM nums UNION ALL SELECT * FROM nums) WHERE id = 4

-- Products on both sides of what 64 bits hold.
SELECT a * q, q * a, a * a, a * b, b * b, c * a, c * c, CAST(q AS DECIMAL(10,0)), CAST(q AS DECIMAL(12,2)), CAST(a AS DECIMAL(20,10))
  FROM (SELECT CAST(a AS DECIMAL(12,2)) AS a, CAST(q AS INT) AS q, CAST(b AS DECIMAL(18,6)) AS b, CAST(c AS DECIMAL(18,17)) AS c FROM VALUES
    ('99999999.99', 99999999, '999.999999', '9.99999999999999999'), ('-100000000.00', 100000000, '1000', '-0.1'), ('9999999999.99', -2147483648, '-999999999999.999999', '0'),
    ('-9999999.99', 1, '99999.999999', '1'), ('10000000', NULL, '100000', NULL), (NULL, 0, '0.000001', '0.00000000000000001') AS t(a, q, b, c))

SELECT 0D * id, -0D * id FROM emp
