SELECT round(t), round(i, 2), round(f), round(d), round(m), round(w), round(f, 1), round(d, 2), round(m, 2), round(w, 9), round(m, 7), round(m, -1), round(w, -5), round(m, -12), round(d, -1) FROM nums
SELECT bround(t), bround(f), bround(d), bround(m), bround(w), bround(f, 1), bround(d, 2), bround(m, 2), bround(w, 9), bround(m, -1), bround(w, -5), bround(d, -1) FROM nums
SELECT round(t, -1), round(s, -2), round(i, -1), round(l, -9), bround(t, -1), bround(s + 50, -2), round(l, -25), round(i, -50) FROM nums WHERE id NOT IN (4, 5)
SELECT round(t, -1) FROM nums
SELECT round(i, -1) FROM nums
SELECT bround(l, -1) FROM nums
SELECT round(CAST(repeat('9', 38) AS DECIMAL(38,0)), -1)
SELECT round(d, 30), round(d, -308), round(f, -38), round(d, 1000), round(m, 1000), round(m, -1000), round(w, -38), round(-d, 1), round(-f, 40) FROM nums
SELECT round(x, 2), bround(x, 2), round(float(x), 2), bround(float(x), 3) FROM VALUES (2.675D), (1.005D), (-1.005D), (0.285D), (1.0049999999999997D), (-0.001D), (0.125D), (1234567890123.455D), (4.35D) AS given(x)
SELECT round('2.5'), round(NULL), round(m, NULL), round(d, NULL), round(m, '1'), round(m, 1L), round(m, 1 + 1), round(m, 1.9), round(m, 1L + 1L), round(0.5), round(0.95, 1), bround(0.5) FROM nums
SELECT round(m, i) FROM nums
SELECT round(b) FROM nums
SELECT ceil(t), ceil(l), ceil(m), ceil(w), floor(i), floor(l), floor(m), floor(w), ceiling(m), ceil('1.2'), floor(NULL), ceil(decimal(t)), floor(-0.5), ceil(0.001) FROM nums
SELECT ceil(d), floor(d), ceiling(f), floor(f) FROM nums WHERE id NOT IN (4, 5, 6)
SELECT ceil(d) FROM nums WHERE id = 4
SELECT floor(d) FROM nums WHERE id = 5
SELECT floor(f) FROM nums WHERE id = 6
SELECT ceil(9223372036854775807D), floor(-9223372036854775808D)
SELECT floor(-9223372036854775808D), ceil(9.2E18)
SELECT ceil(t, -1), ceil(s, 1), ceil(i, -3), floor(l, -1), ceil(m, 2), floor(m, 2), ceiling(w, 3), floor(w, -3), floor(m, 9), ceil(m, -20), floor('1.55', 1), ceil(NULL, 1) FROM nums
SELECT ceil(f, 1), floor(d, 2), ceil(d, 20), floor(f, -1) FROM nums WHERE id <> 4
SELECT ceil(d, 1) FROM nums
SELECT ceil(m, -38) FROM nums
SELECT ceil(m, i) FROM nums
SELECT floor(m, NULL) FROM nums
SELECT floor(m, 1L) FROM nums
SELECT floor(b, 1) FROM nums

-- Many values, a tenth of them halfway.
SELECT sum(hash(id, round(x, 2))), sum(hash(id, bround(x, 2))), sum(hash(id, round(x * 1000, -1), bround(x * 1000, -1))), sum(hash(id, round(float(x), 2))),
  sum(hash(id, round(x / 7, 5))), sum(hash(id, round(m, 2), bround(m, 2), ceil(m, 1), floor(m), round(m, -2), bround(m, -1)))
  FROM (SELECT id, n / 1000 AS x, n * 0.001 AS m FROM (SELECT id, bigint((rand(1) - 0.5) * pow(10, id % 16)) AS n FROM range(40000)))
