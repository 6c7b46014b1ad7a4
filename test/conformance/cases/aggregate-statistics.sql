-- Few rows give Spark's last bits.
SELECT stddev(pay), std(id), stddev_pop(pay), variance(pay), var_pop(boss), var_samp(dept), skewness(pay), kurtosis(pay), stddev('1.5'), variance(NULL) FROM emp
SELECT year, stddev(price), var_pop(qty), skewness(qty), kurtosis(price), stddev(qty) FILTER (WHERE item = 'tea') FROM sales GROUP BY ROLLUP(year)
SELECT corr(qty, price), covar_pop(qty, price), covar_samp(price, qty), regr_slope(qty, price), regr_intercept(qty, price), regr_r2(qty, price), regr_sxx(qty, price), regr_syy(qty, price), regr_sxy(qty, price), regr_avgx(qty, price), regr_avgy(qty, price), regr_count(qty, price) FROM sales
SELECT id % 7, stddev(x), skewness(x), kurtosis(x), corr(x, y), regr_slope(y, x), regr_intercept(y, x), regr_r2(y, x), regr_sxy(y, x) FROM (SELECT id, id * id % 101 / 7 AS x, id * 37 % 53 / 3 AS y FROM range(300)) GROUP BY 1
SELECT stddev(i), var_pop(i), skewness(i), kurtosis(i), corr(i, t), covar_pop(i, t), covar_samp(i, t), regr_slope(i, t), regr_r2(i, t), regr_sxx(i, t), regr_sxy(i, t), regr_count(i, t), regr_avgx(i, m) FROM nums WHERE id < 0
SELECT id, stddev(i), var_pop(i), skewness(i), kurtosis(i), corr(i, t), covar_pop(i, t), covar_samp(i, t), regr_slope(i, t), regr_r2(i, t), regr_sxx(i, t), regr_sxy(i, t), regr_count(i, t), regr_avgx(i, m) FROM nums GROUP BY id
SELECT stddev(d), var_pop(f), skewness(d), kurtosis(f), corr(d, id), covar_pop(id, d), regr_slope(d, id), regr_intercept(id, d), regr_r2(d, f), stddev(l), stddev(w) FROM nums
SELECT stddev(d), var_pop(d), skewness(d), corr(d, id), covar_samp(d, id) FROM nums WHERE id IN (1, 6)
SELECT corr(1, id), corr(id, 1), regr_r2(1, id), regr_r2(id, 1), regr_slope(1, id), regr_intercept(id, 1), skewness(0.1), kurtosis(1), stddev(0.1) FROM emp
SELECT id, stddev(pay) OVER w, skewness(pay) OVER w, kurtosis(id) OVER (PARTITION BY dept), corr(pay, id) OVER w, regr_intercept(pay, id) OVER w, regr_sxx(pay, id) OVER w, regr_avgy(pay, id) OVER w, regr_count(pay, boss) OVER w FROM emp WINDOW w AS (ORDER BY id ROWS 3 PRECEDING)
SELECT stddev(b) FROM nums
SELECT corr(id) FROM nums
SELECT regr_count(id, hired) FROM emp

-- approximate
SELECT stddev(DISTINCT qty), skewness(DISTINCT qty), corr(DISTINCT qty, year), covar_pop(DISTINCT qty, year), regr_sxx(DISTINCT qty, year), regr_count(DISTINCT qty, year), regr_slope(DISTINCT qty, year), regr_avgx(DISTINCT qty, year) FROM sales
SELECT id % 3, stddev(x), var_pop(x), skewness(x), kurtosis(x), corr(x, y), covar_samp(x, y), regr_slope(y, x), regr_intercept(y, x), regr_r2(y, x), regr_sxx(y, x), regr_sxy(y, x), kurtosis(x) FILTER (WHERE y > 900), stddev(DISTINCT x), skewness(DISTINCT x), corr(DISTINCT x, y)
  FROM (SELECT id, nullif(id * id % 101 * (id % 5), 4) / 7 AS x, nullif(id * id % 101 * 20 + id % 53, 7) AS y FROM range(5000)) GROUP BY ROLLUP(1)
SELECT id, stddev(x) OVER w, skewness(x) OVER w, kurtosis(x) OVER (PARTITION BY id % 2), corr(x, id * x) OVER w FROM (SELECT id, id * id % 101 AS x FROM range(2000)) WINDOW w AS (ORDER BY id ROWS 40 PRECEDING) ORDER BY id DESC LIMIT 4

-- Many rows: constant, missing and infinite values.
SELECT n.id, stddev(f), var_pop(f), skewness(f), kurtosis(f), corr(f, 0.1), covar_pop(f, 0.1), regr_r2(f, 0.1), regr_slope(r.id, f), regr_sxx(1, f) FROM nums n, range(3000) r GROUP BY n.id
SELECT stddev(id), var_pop(id), skewness(id), corr(id, id), covar_samp(id, id), covar_pop(id, id), regr_sxy(id, id), regr_sxx(id, id) FROM range(3000) WHERE id < 0
SELECT stddev(id), var_pop(id), skewness(id), corr(id, id), covar_samp(id, id), covar_pop(id, id), regr_sxy(id, id), regr_sxx(id, id) FROM range(3000) WHERE id = 5
SELECT max(spread) FROM (SELECT stddev(id * 0 + 0.1) OVER (ORDER BY id ROWS 100 PRECEDING) AS spread FROM range(3000))
-- A large mean must not swamp the shape.
SELECT CAST(skewness(x) AS DECIMAL(9,5)), CAST(kurtosis(x) AS DECIMAL(9,5)), CAST(stddev(x) AS DECIMAL(9,4)) FROM (SELECT 1700000000 + id * id % 101 * (id % 5) AS x FROM range(5000))
