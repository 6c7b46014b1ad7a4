-- Exact percentiles.
SELECT median(t), median(l), median(m), median(w), median(f), median(d), percentile(i, 0.37), percentile(m, array(0, 0.1, 0.9, 1)), percentile(id, array()), median('2'), median(NULL) FROM nums
SELECT percentile(d, array(0.1, 0.6, 0.7, 0.9, 1)), percentile(f, array(0, 0.1, 0.95)) FROM nums
SELECT median(ym), median(dt), percentile(ym, array(0.05, 0.3)), percentile(dt, 0.2) FROM times
SELECT year, median(DISTINCT qty), percentile(price, 0.3, qty), percentile(qty, array(0.1, 0.8), 3), percentile(qty, 1 / 3) FILTER (WHERE item = 'tea'), percentile(qty, 0.5, 0), percentile(DISTINCT qty, 0.7, year) FROM sales GROUP BY ROLLUP(year)
SELECT percentile_cont(0.3) WITHIN GROUP (ORDER BY pay), percentile_cont(0.3) WITHIN GROUP (ORDER BY pay DESC), percentile_disc(array(0, 0.2, 0.21, 0.5, 1)) WITHIN GROUP (ORDER BY pay), percentile_disc(0.4) WITHIN GROUP (ORDER BY id DESC) FILTER (WHERE id > 1) FROM emp
SELECT median(i), percentile(i, array(0.5)), percentile(i, 0.5, id), percentile_disc(0.5) WITHIN GROUP (ORDER BY i), percentile_approx(i, 0.5), percentile_approx(i, array(0.5)), histogram_numeric(i, 2), approx_count_distinct(i) FROM nums WHERE id < 0
SELECT median(i), percentile(i, array(0.5)), percentile(i, 0.5, id), percentile_disc(0.5) WITHIN GROUP (ORDER BY i), percentile_approx(i, 0.5), percentile_approx(i, array(0.5)), histogram_numeric(i, 2), approx_count_distinct(i) FROM nums WHERE id = 0
SELECT id, median(pay) OVER (PARTITION BY dept), median(id) OVER (), percentile(pay, 0.25) OVER (ORDER BY id), percentile_disc(0.5) WITHIN GROUP (ORDER BY id DESC) OVER (PARTITION BY dept, boss % 2), percentile(pay, 0.5, id) OVER (ORDER BY id ROWS 1 PRECEDING) FROM emp
SELECT sum(middle), sum(near) FROM (SELECT median(id) OVER (PARTITION BY id % 2) AS middle, percentile_approx(id, 0.5) OVER (PARTITION BY id % 2) AS near FROM range(3000))
SELECT dept, median(sum(pay)) OVER () FROM emp GROUP BY dept
SELECT id, (SELECT median(pay) FROM emp other WHERE other.dept = emp.dept) FROM emp
SELECT percentile(id, 0.5, i) FROM nums
SELECT percentile(id, 1.5) FROM nums
SELECT percentile(id, NULL) FROM nums
SELECT percentile(id, d) FROM nums
SELECT percentile(id, 0.5, 1.5) FROM nums
SELECT median(hired) FROM emp
SELECT median(id) OVER (ORDER BY id) FROM emp
SELECT percentile_cont(0.3) FROM emp
SELECT percentile_cont(DISTINCT 0.3) WITHIN GROUP (ORDER BY id) FROM emp
SELECT percentile_disc(0.3) WITHIN GROUP (ORDER BY id, pay) FROM emp

-- Approximate percentiles.
SELECT percentile_approx(t, 0.5), percentile_approx(l, array(0, 0.3, 1)), percentile_approx(m, array(0.9, 0.1, 0.5)), percentile_approx(f, array(0, 0.5, 1)), approx_percentile(d, array(0, 0.2, 0.8, 1)), percentile_approx('2', 0.5), percentile_approx(NULL, 0.5), percentile_approx(id, array()) FROM nums
SELECT percentile_approx(w, 0.1) FROM nums
SELECT percentile_approx(d, 0.5), percentile_approx(ts, array(0, 0.9)), percentile_approx(ntz, 0.2), percentile_approx(ym, 0.7), percentile_approx(dt, 0.1) FROM times
SELECT year, percentile_approx(DISTINCT qty, 0.6), percentile_approx(qty, 0.5, 1), percentile_approx(price, 0.5, 3L) FILTER (WHERE qty > 5) FROM sales GROUP BY year
SELECT id, percentile_approx(pay, 0.5) OVER (ORDER BY id ROWS 2 PRECEDING), percentile_approx(id, 0.5) OVER (PARTITION BY dept) FROM emp
SELECT percentile_approx(x, array(0.01, 0.25, 0.5, 0.75, 0.999)), percentile_approx(x, array(0.9, 0.25, 0.5), 10), percentile_approx(x, array(0.1, 0.333), 137) FROM (SELECT id * 7919 % 30011 AS x FROM range(30000))
SELECT percentile_approx(x, array(0.01, 0.25, 0.5, 0.75, 0.999)), percentile_approx(x, array(0.9, 0.25, 0.5), 10), percentile_approx(x, 0.3) FILTER (WHERE id < 100000) FROM (SELECT id, id * 7919 % 1000003 AS x FROM range(120000))
SELECT percentile_approx(id, 0.5, 0) FROM nums
SELECT percentile_approx(id, -0.1) FROM nums
SELECT percentile_approx(id, 0.5, id) FROM nums
SELECT percentile_approx(b, 0.5) FROM nums

-- Histograms.
SELECT histogram_numeric(pay, 2), histogram_numeric(id, 3), histogram_numeric(hired, 2), histogram_numeric(dept, 9) FILTER (WHERE id > 1) FROM emp
SELECT histogram_numeric(DISTINCT boss, 5) FROM emp
SELECT histogram_numeric(id, 3), count(DISTINCT boss) FROM emp
SELECT histogram_numeric(id, 7), histogram_numeric(id * id % 101 / 3, 4), histogram_numeric(CAST(id % 17 AS FLOAT), 3) FROM range(500)
SELECT histogram_numeric(ts, 3), histogram_numeric(ym, 2), histogram_numeric(dt, 2) FROM times
SELECT histogram_numeric(d, 9), histogram_numeric(l, 3), histogram_numeric(f, 2) FROM nums
SELECT id, histogram_numeric(pay, 2) OVER (ORDER BY id) FROM emp
SELECT histogram_numeric(id, 1) FROM emp

-- Estimated counts.
SELECT approx_count_distinct(t), approx_count_distinct(d), approx_count_distinct(w), approx_count_distinct(b), approx_count_distinct(DISTINCT i), approx_count_distinct(l) FILTER (WHERE b), approx_count_distinct(NULL) FROM nums
SELECT approx_count_distinct(ints), approx_count_distinct(point), approx_count_distinct(pairs) FROM nested
SELECT approx_count_distinct(id % 100), approx_count_distinct(id % 700), approx_count_distinct(CAST(id % 1100 AS STRING)), approx_count_distinct(id), approx_count_distinct(id / 3, 0.01), approx_count_distinct(id, 0.3), approx_count_distinct(CAST(id AS INT), 0.1D), approx_count_distinct(CAST(id AS DECIMAL(20,2))) FROM range(6000)
SELECT id, approx_count_distinct(boss) OVER (ORDER BY id), approx_count_distinct(name) OVER (PARTITION BY dept) FROM emp
SELECT approx_count_distinct(id) FROM range(2000)
SELECT approx_count_distinct(id, 0.5) FROM emp
SELECT approx_count_distinct(id, pay) FROM emp
