SELECT * FROM emp
SELECT * FROM nums
SELECT * FROM texts
SELECT * FROM times
SELECT * FROM nested
SELECT NAME, Emp.Id, emp.* FROM EMP WHERE ID = 1
SELECT `name` AS `a b`, id x, id AS `a``b`, id AS from FROM emp WHERE id = 1
SELECT id + 1 AS next, next * 2 AS twice FROM emp
SELECT pay AS id, id + 1 FROM emp
SELECT * EXCEPT (pay, hired) FROM emp
SELECT point.*, id FROM nested
SELECT point.x, nested.point.y, pairs.k, pairs[0].v, point['x'] FROM nested WHERE id = 1
SELECT pairs.v FROM nested
SELECT ints[0] FROM nested WHERE id <> 2
SELECT ints[0] FROM nested
SELECT ints[-1] FROM nested
SELECT ints[1L], ints[NULL] FROM nested WHERE id = 1
SELECT point.z FROM nested
SELECT id.x FROM nested
SELECT struct(id, name), struct(id + 1, name AS n), (id, 2), struct(*) FROM emp WHERE id = 1
SELECT named_struct('a', 1, 'A', 2), struct(), array(), array(1, 2.5), array(1, '2')
SELECT named_struct('a', 1, 'A', 2).a
SELECT DISTINCT dept FROM emp
SELECT DISTINCT dept + 1 FROM emp ORDER BY dept + 1 DESC
SELECT DISTINCT dept FROM emp ORDER BY pay
SELECT ALL dept FROM emp
SELECT DISTINCT ints, point FROM nested
SELECT /*+ BROADCAST(dept), REPARTITION(3) */ id /* a /* nested */ comment */ FROM emp -- the end
SELECT nme FROM emp
SELECT e.nme FROM emp e
SELECT emp.id FROM emp e
SELECT x.* FROM emp
SELECT * FROM nowhere
SELECT no_such_function(1)
SELECT id FROM emp WHERE pay
SELECT id FROM emp WHERE NULL
SELECT id FROM emp WHERE 'true'
SELECT id FROM emp WHERE count(*) > 1
SELECT id FROM emp WHERE id >
SELECT *
FROM emp SELECT id WHERE id < 3
TABLE dept
VALUES (1, 'a'), (2, NULL)
VALUES 1, 2.5, NULL
VALUES (1, 'a'), (2)
VALUES (1), ('a')
SELECT * FROM VALUES (1 + 1, upper('a')) t(a, b)
SELECT * FROM (SELECT id, name FROM emp) AS t(a, b) WHERE a = 2
SELECT * FROM (SELECT id, name FROM emp) AS t(a)
SELECT * FROM range(3)
SELECT * FROM range(10, 0, -4) r(n)
SELECT * FROM range(5, 5)
SELECT * FROM range(1 + 1)
SELECT * FROM emp TABLESAMPLE (2 ROWS)
SELECT * FROM emp TABLESAMPLE (50 + 50 PERCENT)

-- Order and limits
SELECT id FROM emp ORDER BY dept, id
SELECT id FROM emp ORDER BY dept DESC, id
SELECT id FROM emp ORDER BY dept NULLS LAST, id DESC
SELECT id FROM emp ORDER BY dept DESC NULLS FIRST, id
SELECT name, pay FROM emp ORDER BY 2 DESC, 1
SELECT name, pay FROM emp ORDER BY 3
SELECT pay, id FROM emp ORDER BY ALL DESC
SELECT -id AS id FROM emp ORDER BY id
SELECT -id AS id FROM emp ORDER BY emp.id
SELECT name FROM emp ORDER BY pay * -1, id
SELECT id, d FROM nums ORDER BY d
SELECT id, f FROM nums ORDER BY f DESC
SELECT id FROM texts ORDER BY s
SELECT id FROM texts ORDER BY bin
SELECT id FROM nested ORDER BY ints
SELECT id FROM nested ORDER BY point DESC
SELECT id FROM nested ORDER BY pairs
SELECT id FROM emp ORDER BY id LIMIT 2
SELECT id FROM emp ORDER BY id LIMIT 2 OFFSET 3
SELECT id FROM emp ORDER BY id LIMIT ALL OFFSET 5
SELECT id FROM emp ORDER BY id LIMIT 1 + 1
SELECT id FROM emp LIMIT 0
SELECT id FROM emp LIMIT -1
SELECT id FROM emp LIMIT id
SELECT id FROM emp SORT BY id
SELECT id FROM emp DISTRIBUTE BY dept
SELECT id FROM emp CLUSTER BY id
SELECT * FROM (SELECT id FROM emp ORDER BY id DESC LIMIT 3) ORDER BY id

-- Common table expressions and views
WITH a AS (SELECT id FROM emp WHERE id < 4), b(n) AS (SELECT id * 2 FROM a) SELECT * FROM a JOIN b ON id = n
WITH emp AS (SELECT id + 1 AS id FROM emp) SELECT * FROM emp
WITH a AS (SELECT 1 AS x) SELECT * FROM (WITH a AS (SELECT 2 AS x) SELECT * FROM a) UNION ALL SELECT * FROM a
WITH a AS (SELECT 1), a AS (SELECT 2) SELECT * FROM a
WITH a AS (SELECT dept FROM dept) SELECT id, (SELECT max(dept) FROM a) FROM emp WHERE dept IN (SELECT * FROM a)
WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 3) SELECT * FROM n
CREATE OR REPLACE TEMP VIEW v1 (a, b) AS SELECT id, name FROM emp;; SELECT * FROM V1 WHERE a = 1
CREATE OR REPLACE TEMPORARY VIEW v2 AS SELECT 1
CREATE TEMP VIEW emp AS SELECT 1
CREATE OR REPLACE TEMP VIEW v3 AS SELECT 1 AS a;; DROP VIEW v3;; SELECT * FROM v3
DROP VIEW IF EXISTS nowhere
DESCRIBE emp
DESC TABLE nested
DESCRIBE QUERY SELECT 1 + 1, 2.5 AS x

-- QUALIFY, and the sign of zero
SELECT id, row_number() OVER (PARTITION BY dept ORDER BY id) AS n FROM emp QUALIFY n = 1
SELECT -id AS id FROM emp QUALIFY row_number() OVER (ORDER BY id) = 1 AND id > 0
SELECT dept, sum(pay) AS p FROM emp GROUP BY dept QUALIFY rank() OVER (ORDER BY p) = 1
SELECT DISTINCT dept FROM emp QUALIFY row_number() OVER (ORDER BY id) < 3
SELECT id + 1 AS a, a + 1, A FROM emp WHERE id = 1
SELECT x FROM VALUES -0D, 1D t(x) ORDER BY x
SELECT x, array(x) FROM VALUES -0D, 1D t(x) GROUP BY x
SELECT DISTINCT x, array(x), struct(float(x)) FROM VALUES -0D, 1D t(x)
SELECT x FROM VALUES -0D, 1D t(x) UNION SELECT 1D
SELECT x FROM VALUES -0D, 1D t(x) INTERSECT SELECT 0D

-- A random value is drawn once, however often its rule mentions it
SELECT count(*) FROM range(1000) WHERE nullif(int(rand(1) * 2), 0) = 0
SELECT round(rand(3) * (SELECT max(id) FROM emp), 2), nanvl(rand(4), 0) FROM range(5)
SELECT id FROM range(20) WHERE round(rand(3) * (SELECT max(id) FROM emp)) > 3
SELECT n, approx_count_distinct(id) FROM range(3000), VALUES 1200, 1300, 1500, 2000, 2400, 2550, 2700 t(n) WHERE id < n GROUP BY n
