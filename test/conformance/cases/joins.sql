SELECT id, title FROM emp JOIN dept ON emp.dept = dept.dept
SELECT * FROM emp e LEFT JOIN dept d ON e.dept = d.dept AND d.city = 'Oslo'
SELECT * FROM emp e RIGHT OUTER JOIN dept d ON e.dept = d.dept
SELECT * FROM emp e FULL JOIN dept d ON e.dept = d.dept
SELECT id, title FROM emp e FULL JOIN dept d ON e.dept < d.dept OR e.id = 5
SELECT id, title FROM emp e JOIN dept d ON e.dept <=> d.dept
SELECT id, title FROM emp CROSS JOIN dept
SELECT id, title FROM emp, dept WHERE emp.dept = dept.dept
SELECT id, title FROM emp JOIN dept
SELECT id, title FROM emp LEFT JOIN dept ON false
SELECT * FROM emp e LEFT SEMI JOIN dept d ON e.dept = d.dept
SELECT * FROM emp e ANTI JOIN dept d ON e.dept = d.dept
SELECT id FROM emp e LEFT ANTI JOIN dept d ON e.dept > d.dept
SELECT title FROM emp e SEMI JOIN dept d ON e.dept = d.dept
SELECT * FROM emp JOIN dept USING (dept)
SELECT * FROM emp LEFT JOIN dept USING (DEPT)
SELECT * FROM emp RIGHT JOIN dept USING (dept)
SELECT * FROM emp FULL JOIN dept USING (dept)
SELECT * FROM emp SEMI JOIN dept USING (dept)
SELECT dept, e.dept, d.dept FROM emp e FULL JOIN dept d USING (dept)
SELECT d.*, e.* FROM emp e JOIN dept d USING (dept)
SELECT id FROM emp e LEFT JOIN dept d USING (dept) WHERE d.dept IS NULL ORDER BY e.dept, id
SELECT * FROM emp JOIN dept USING (title)
SELECT * FROM emp NATURAL JOIN dept
SELECT * FROM emp NATURAL FULL JOIN dept
SELECT count(*) FROM emp NATURAL JOIN sales
SELECT * FROM emp JOIN dept USING (dept) JOIN (SELECT 10L AS dept, 'x' AS more) USING (dept)
SELECT dept FROM emp JOIN dept ON emp.dept = dept.dept
SELECT a.name, b.name FROM emp a LEFT JOIN emp b ON a.boss = b.id
SELECT a.id, c.id, title FROM emp a JOIN (emp c JOIN dept d ON c.dept = d.dept) ON a.boss = c.id
SELECT a.id, b.id FROM nums a JOIN nums b ON a.d = b.d
SELECT a.id, b.id FROM nested a JOIN nested b ON a.ints = b.ints
SELECT id, x FROM emp JOIN VALUES ('1'), ('02') t(x) ON id = x
SELECT id FROM emp JOIN dept ON 1
SELECT id, n FROM emp, LATERAL (SELECT count(*) AS n FROM dept WHERE dept.dept = emp.dept)
SELECT id, title FROM emp LEFT JOIN LATERAL (SELECT title FROM dept WHERE dept.dept > emp.dept) ON true
SELECT id, twice FROM emp JOIN LATERAL (SELECT id * 2 AS twice) ON twice > 6

-- Set operations
SELECT dept FROM emp UNION SELECT dept FROM dept
SELECT dept FROM emp UNION ALL SELECT dept FROM dept
SELECT dept FROM emp INTERSECT SELECT dept FROM dept
SELECT dept FROM emp INTERSECT ALL SELECT dept FROM emp WHERE id > 1
SELECT dept FROM emp EXCEPT SELECT dept FROM dept
SELECT dept FROM emp EXCEPT ALL SELECT dept FROM dept
SELECT dept FROM emp MINUS SELECT 10
SELECT 1 AS a UNION SELECT 2 INTERSECT SELECT 3 UNION DISTINCT SELECT 1
SELECT id, id FROM emp UNION ALL SELECT 1.5, '7'
SELECT id, hired FROM emp UNION ALL SELECT NULL, TIMESTAMP '2020-01-01 10:00:00' ORDER BY 2, id LIMIT 4
(SELECT id FROM emp ORDER BY id LIMIT 1) UNION ALL (SELECT id FROM emp ORDER BY id DESC LIMIT 1)
SELECT count(*) FROM (SELECT dept, id FROM emp UNION SELECT dept, 1 FROM dept)
SELECT point FROM nested UNION SELECT named_struct('a', 1, 'b', 'one')
SELECT ints FROM nested UNION SELECT array(1.5)
SELECT d FROM nums UNION SELECT -d FROM nums
SELECT id FROM emp UNION SELECT 1, 2
SELECT id FROM emp UNION SELECT DATE '2020-01-01'
SELECT id FROM emp UNION SELECT name FROM emp

-- Subqueries
SELECT id, (SELECT max(pay) FROM emp) FROM emp
SELECT id, (SELECT title FROM dept WHERE dept.dept = emp.dept) FROM emp
SELECT id, (SELECT count(*) FROM emp b WHERE b.boss = a.id) AS reports FROM emp a
SELECT id FROM emp a WHERE pay > (SELECT avg(pay) FROM emp WHERE dept = a.dept)
SELECT (SELECT id FROM emp)
SELECT (SELECT id FROM emp WHERE id < 0), ((SELECT 1) + 1)
SELECT (SELECT id, name FROM emp)
SELECT id FROM emp WHERE EXISTS (SELECT * FROM dept WHERE dept.dept = emp.dept)
SELECT id FROM emp a WHERE NOT EXISTS (SELECT 1 FROM emp b WHERE b.boss = a.id)
SELECT id, EXISTS (SELECT 1 FROM dept WHERE dept > emp.dept) FROM emp
SELECT id FROM emp WHERE dept IN (SELECT dept FROM dept)
SELECT id FROM emp WHERE dept NOT IN (SELECT dept FROM dept)
SELECT id FROM emp WHERE dept NOT IN (SELECT dept FROM dept WHERE dept IS NOT NULL)
SELECT id FROM emp WHERE dept NOT IN (SELECT dept FROM dept WHERE false)
SELECT id, dept IN (SELECT dept FROM dept), dept NOT IN (SELECT dept FROM dept), NOT (dept IN (SELECT dept FROM dept) OR id = 0) FROM emp
SELECT id FROM (SELECT id, dept IN (SELECT dept FROM dept) AS known FROM emp) WHERE NOT known
SELECT id FROM (SELECT id, dept NOT IN (SELECT dept FROM dept) AS strange FROM emp) WHERE NOT strange
SELECT id, known FROM (SELECT id, dept IN (SELECT dept FROM dept WHERE dept IS NOT NULL) AS known FROM emp) WHERE NOT (known OR id = 1)
WITH k AS (SELECT id, boss, dept IN (SELECT dept FROM dept) AS known FROM emp) SELECT id FROM k WHERE NOT known
WITH k AS (SELECT id, boss, dept IN (SELECT dept FROM dept) AS known FROM emp) SELECT k.id FROM k JOIN emp e ON k.id = e.id WHERE NOT known
WITH k AS (SELECT id, boss, dept IN (SELECT dept FROM dept) AS known FROM emp) SELECT e.id FROM emp e JOIN k ON k.id = e.id AND NOT known
WITH k AS (SELECT id, boss, dept IN (SELECT dept FROM dept) AS known FROM emp) SELECT k.id FROM k JOIN emp e ON k.id = e.id WHERE NOT known OR e.name = 'Ada'
WITH k AS (SELECT id, boss, dept IN (SELECT dept FROM dept) AS known FROM emp) SELECT k.id FROM k JOIN emp e ON k.id = e.id WHERE NOT (known OR e.id = 1)
WITH k AS (SELECT id, boss, dept IN (SELECT dept FROM dept) AS known FROM emp) SELECT k.id FROM k LEFT JOIN emp e ON k.boss = e.id WHERE NOT known
WITH k AS (SELECT id, boss, dept IN (SELECT dept FROM dept) AS known FROM emp) SELECT e.id FROM emp e LEFT JOIN k ON k.id = e.id WHERE NOT known
WITH k AS (SELECT id, boss, dept IN (SELECT dept FROM dept) AS known FROM emp) SELECT e.id FROM emp e LEFT JOIN k ON k.id = e.id WHERE NOT known OR known IS NULL
WITH k AS (SELECT id, boss, dept IN (SELECT dept FROM dept) AS known FROM emp) SELECT e.id, k.id FROM emp e LEFT JOIN k ON k.id = e.id AND NOT known
WITH k AS (SELECT id, boss, dept IN (SELECT dept FROM dept) AS known FROM emp) SELECT k.id, e.id FROM k LEFT JOIN emp e ON k.id = e.id AND NOT known
WITH k AS (SELECT id, boss, dept IN (SELECT dept FROM dept) AS known FROM emp) SELECT e.id FROM emp e FULL JOIN k ON k.id = e.id WHERE NOT known
WITH k AS (SELECT id, boss, dept IN (SELECT dept FROM dept) AS known FROM emp) SELECT id FROM emp e ANTI JOIN k ON k.id = e.id AND NOT known
WITH k AS (SELECT id, boss, dept IN (SELECT dept FROM dept) AS known FROM emp) SELECT a.id FROM k a JOIN k b ON a.id = b.id WHERE NOT b.known
WITH k AS (SELECT id, boss, dept IN (SELECT dept FROM dept) AS known FROM emp) SELECT id FROM (SELECT id, known FROM k UNION ALL SELECT 7, false) WHERE NOT known
WITH k AS (SELECT id, boss, dept IN (SELECT dept FROM dept) AS known FROM emp) SELECT id FROM (SELECT 7 AS id, false AS known UNION SELECT id, known FROM k) WHERE NOT known
WITH k AS (SELECT id, boss, dept IN (SELECT dept FROM dept) AS known FROM emp) SELECT id FROM (SELECT id, known FROM k INTERSECT SELECT id, false FROM emp) WHERE NOT known
WITH k AS (SELECT id, boss, dept IN (SELECT dept FROM dept) AS known FROM emp) SELECT id FROM (SELECT id, known FROM k EXCEPT SELECT 5, false) WHERE NOT known
WITH k AS (SELECT id, boss, dept IN (SELECT dept FROM dept) AS known FROM emp) SELECT id FROM (SELECT DISTINCT id, known FROM k) WHERE NOT known
WITH k AS (SELECT id, boss, dept IN (SELECT dept FROM dept) AS known FROM emp) SELECT known, count(*) FROM k GROUP BY known HAVING NOT known
WITH k AS (SELECT id, boss, dept IN (SELECT dept FROM dept) AS known FROM emp) SELECT id FROM (SELECT * FROM k ORDER BY id DESC LIMIT 3) WHERE NOT known
WITH k AS (SELECT id, boss, dept IN (SELECT dept FROM dept) AS known FROM emp) SELECT id, n FROM (SELECT *, count(*) OVER () AS n FROM k) WHERE NOT known
WITH k AS (SELECT id, boss, dept IN (SELECT dept FROM dept) AS known FROM emp) SELECT id, n FROM (SELECT *, count(*) OVER (PARTITION BY known) AS n FROM k) WHERE NOT known
WITH k AS (SELECT id, boss, dept IN (SELECT dept FROM dept) AS known FROM emp) SELECT id FROM (SELECT *, rand(1) AS r FROM k) WHERE NOT known AND r >= 0
WITH k AS (SELECT id, boss, dept IN (SELECT dept FROM dept) AS known FROM emp) SELECT id, x FROM k LATERAL VIEW explode(array(1, 2)) AS x WHERE NOT known
WITH k AS (SELECT id, boss, dept IN (SELECT dept FROM dept) AS known FROM emp) SELECT id FROM (SELECT id, NOT known AS strange FROM k) WHERE strange
WITH k AS (SELECT id, boss, dept IN (SELECT dept FROM dept) AS known FROM emp) SELECT id FROM k WHERE known = false
WITH k AS (SELECT id, boss, dept IN (SELECT dept FROM dept) AS known FROM emp) SELECT id FROM k WHERE known <> true
WITH k AS (SELECT id, boss, dept IN (SELECT dept FROM dept) AS known FROM emp) SELECT id FROM k WHERE known IS FALSE
SELECT id FROM (SELECT id, dept IN (SELECT dept FROM dept) AS known FROM emp) WHERE false = known
WITH k AS (SELECT id, boss IN (SELECT id FROM emp WHERE id < 3) AS known FROM emp) SELECT a.id, b.id FROM k a LEFT JOIN k b ON a.id = b.id + 1 WHERE NOT a.known AND (NOT b.known OR a.id = 4)
WITH k AS (SELECT id, boss, dept IN (SELECT dept FROM dept) AS known FROM emp) SELECT id FROM k WHERE known IS NULL
WITH k AS (SELECT id, boss, dept IN (SELECT dept FROM dept) AS known FROM emp) SELECT id, NOT known FROM k
WITH k AS (SELECT id, boss, dept IN (SELECT dept FROM dept) AS known FROM emp) SELECT count(*) FILTER (WHERE NOT known), count_if(NOT known) FROM k
SELECT id FROM emp WHERE (dept IN (SELECT dept FROM dept)) = false
SELECT id FROM emp WHERE (dept IN (SELECT dept FROM dept)) <> true
SELECT id FROM emp WHERE NOT (false = (dept NOT IN (SELECT dept FROM dept)))
SELECT id, (dept IN (SELECT dept FROM dept)) = false, (dept IN (SELECT dept FROM dept)) != true, (dept NOT IN (SELECT dept FROM dept)) = false FROM emp
SELECT id FROM emp WHERE (dept IN (SELECT dept FROM dept)) IS FALSE
SELECT id FROM emp WHERE (dept, id) IN (SELECT dept, 1L FROM dept)
SELECT id FROM emp WHERE (dept, id) NOT IN (SELECT dept, 1 FROM dept)
SELECT id FROM emp WHERE id IN (SELECT dept, 1 FROM dept)
SELECT id FROM emp a WHERE id IN (SELECT boss FROM emp b WHERE b.dept = a.dept) OR id = 6
SELECT dept, sum(pay) FROM emp GROUP BY dept HAVING sum(pay) > (SELECT min(pay) FROM emp) AND EXISTS (SELECT 1 FROM dept d WHERE d.dept = emp.dept)
SELECT id, title FROM emp LEFT JOIN dept ON emp.dept = dept.dept AND dept.dept > (SELECT min(dept) FROM dept)
SELECT id, (SELECT name FROM emp b WHERE b.dept = a.dept ORDER BY id LIMIT 1) AS first FROM emp a
SELECT id, CAST((SELECT max(title) FROM dept WHERE dept.dept = emp.dept) = 'Tools' AS INT) / (SELECT 2) AS x FROM emp

SELECT id FROM nums JOIN (SELECT -CAST('NaN' AS DOUBLE) AS k FROM range(2)) ON d = k
