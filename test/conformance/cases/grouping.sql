SELECT count(*), count(1), count(pay), count(DISTINCT pay), count(DISTINCT dept, boss), count(dept, boss), count(NULL), sum(pay), avg(pay), min(name), max(hired) FROM emp
SELECT count(*), sum(id), avg(id), min(id), first(id), avg(pay) FROM emp WHERE id < 0
SELECT 1 FROM emp WHERE id < 0 GROUP BY dept
SELECT sum(t), sum(i), sum(m), sum(f), avg(t), avg(i), avg(m), avg(w), mean(d), sum(DISTINCT id % 2), avg(DISTINCT id % 3), sum('1.5'), sum(NULL) FROM nums WHERE id < 4
SELECT min(d), max(d), min(f), max(f), min(b), max(w), sum(d) FROM nums
SELECT sum(l) FROM nums WHERE l > 0
SELECT sum(w) FROM nums WHERE w > 0
SELECT sum(b) FROM nums
SELECT sum(ym), sum(dt), avg(ym), avg(dt), min(ts), max(ntz) FROM times
SELECT min(ints), max(ints), min(point), max(point), min(words) FROM nested
SELECT min(s), max(s), max(bin) FROM texts
SELECT first(pay), last(dept), first(boss), first(boss, true), first_value(boss) IGNORE NULLS, last(name, true), last_value(name), any_value(id) FROM emp
SELECT dept, count(*), sum(pay) FROM emp GROUP BY dept
SELECT sum(pay) FROM emp GROUP BY dept, boss
SELECT dept + 1, (1 + dept) * 2, max(id) - min(id) FROM emp GROUP BY dept + 1
SELECT dept AS d, count(*) FROM emp GROUP BY d
SELECT id % 2 AS dept, count(*) FROM emp GROUP BY dept
SELECT upper(name), 'x', count(*) FROM emp GROUP BY 1, 2
SELECT dept, count(*) FROM emp GROUP BY 2
SELECT dept, count(*) FROM emp GROUP BY 3
SELECT year, region AS r, 5, sum(qty) + 1 FROM sales GROUP BY ALL
SELECT sum(qty) FROM sales GROUP BY ALL
SELECT * FROM dept GROUP BY dept, title, city
SELECT name, count(*) FROM emp GROUP BY dept
SELECT name, count(*) FROM emp
SELECT sum(count(*)) FROM emp
SELECT count(*) FROM emp GROUP BY sum(id)
SELECT d, count(*) FROM (SELECT d FROM nums UNION ALL SELECT -d FROM nums) GROUP BY d
SELECT point.x, count(*) FROM nested GROUP BY point.x
SELECT point.x, ints, count(*) FROM nested GROUP BY point, ints
SELECT dept, sum(pay) AS total, total * 2 AS twice FROM emp GROUP BY dept
SELECT count(*) FILTER (WHERE pay > 800), sum(DISTINCT pay) FILTER (WHERE dept IS NOT NULL), avg(pay) FILTER (WHERE id > 9) FROM emp
SELECT upper(name) FILTER (WHERE true) FROM emp
SELECT dept FROM emp GROUP BY dept HAVING count(*) > 1
SELECT dept, sum(pay) AS total FROM emp GROUP BY dept HAVING total > 800 AND dept > 10
SELECT dept, sum(pay) AS pay FROM emp GROUP BY dept HAVING pay > 1000 AND max(pay) < 1300
SELECT max(id) AS dept FROM emp GROUP BY dept HAVING dept > 10
SELECT count(*) FROM emp GROUP BY dept + 1 HAVING dept + 1 > 11
SELECT dept FROM emp GROUP BY dept HAVING id > 1
SELECT sum(pay) FROM emp HAVING count(*) > 1
SELECT 1 FROM emp HAVING max(id) > 100
SELECT dept FROM emp GROUP BY dept ORDER BY sum(pay) DESC, dept
SELECT count(*) AS n FROM emp GROUP BY dept ORDER BY n, dept
SELECT dept, sum(pay) AS pay FROM emp GROUP BY dept HAVING count(*) > 0 ORDER BY max(pay), pay
SELECT count(*) FROM emp ORDER BY count(*)
SELECT DISTINCT count(*) FROM emp GROUP BY dept ORDER BY count(*)

-- Grouping sets
SELECT year, region, sum(qty) FROM sales GROUP BY ROLLUP (year, region)
SELECT year, region, sum(qty), grouping(region), grouping_id(), grouping_id(year, region) FROM sales GROUP BY CUBE (year, region)
SELECT year, item, count(year) FROM sales GROUP BY year, item WITH ROLLUP
SELECT year, item, count(*) FROM sales GROUP BY year, item WITH CUBE
SELECT year, region, item, count(*) FROM sales GROUP BY GROUPING SETS ((year, region), item, (), (item))
SELECT year, item, count(*) FROM sales GROUP BY year, item GROUPING SETS ((year), (item))
SELECT year, region, item, count(*), grouping__id FROM sales GROUP BY year, ROLLUP ((region, item))
SELECT year, item, count(*) FROM sales GROUP BY GROUPING SETS (ROLLUP (year), CUBE (item))
SELECT year + 1, upper(item), count(*) FROM sales GROUP BY ROLLUP (1, upper(item))
SELECT year, sum(qty) FROM sales GROUP BY ROLLUP (year) HAVING grouping(year) = 1 OR year = 2023 ORDER BY grouping(year) DESC
SELECT year, count(*) FROM sales WHERE false GROUP BY ROLLUP (year)
SELECT count(*) FROM sales GROUP BY ()
SELECT grouping(year) FROM sales GROUP BY year
SELECT grouping(item) FROM sales GROUP BY CUBE (year)

-- PIVOT and UNPIVOT
SELECT * FROM (SELECT year, item, qty FROM sales) PIVOT (sum(qty) FOR item IN ('tea', 'rye' AS grain, 'none'))
SELECT * FROM (SELECT region, year, qty FROM sales) PIVOT (count(*) AS n, max(qty) FOR year IN (2023, 2024))
SELECT * FROM (SELECT year, region, item FROM sales) PIVOT (min(item) AS a, count(item) AS b FOR region IN ('north', 'west', NULL))
SELECT * FROM (SELECT year, region, item, qty FROM sales) PIVOT (sum(qty) + 1 FOR (year, item) IN ((2023, 'tea'), (2024, 'rye') AS late))
SELECT * FROM (SELECT item, qty FROM sales) PIVOT (sum(qty) FOR item IN ('tea')) p WHERE p.tea > 0
SELECT * FROM sales PIVOT (qty FOR item IN ('tea'))
SELECT * FROM sales UNPIVOT (amount FOR measure IN (qty, price AS cost))
SELECT * FROM emp UNPIVOT INCLUDE NULLS (v FOR k IN (dept, boss)) u WHERE u.id > 3
SELECT * FROM nums UNPIVOT ((a, c) FOR k IN ((t, f) AS small, (l, d))) WHERE id < 2
SELECT * FROM emp UNPIVOT (v FOR k IN (id, name))

SELECT -nanvl(0D, 1D), count(*) FROM emp GROUP BY 1
SELECT DISTINCT pow(double('-Infinity'), -1) AS a, id % 2 AS b FROM range(3)
SELECT pow(double('-Infinity'), -1) AS a, id % 2 AS b, count(*) FROM range(3) GROUP BY 1, 2
