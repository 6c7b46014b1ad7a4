-- In SELECT
SELECT id, explode(ints) FROM nested
SELECT explode_outer(words), id FROM nested
SELECT id, posexplode(pairs) FROM nested
SELECT id, posexplode_outer(ints) AS (at, item) FROM nested
SELECT id, explode(map_from_entries(pairs)) FROM nested
SELECT id, posexplode_outer(map_from_entries(pairs)) FROM nested
SELECT posexplode(map('a', id, 'b', 2)) AS (p, k, v), explode(array(id, 1)) AS x FROM nested
SELECT id, inline(pairs) FROM nested
SELECT id, inline_outer(pairs) AS (a, b) FROM nested
SELECT inline(array(struct(id, ints), struct(id + 1 AS id, array(1) AS ints))) FROM nested
SELECT *, explode(array(ints, NULL)) item FROM nested WHERE id < 2
SELECT explode(array()), 1
SELECT explode_outer(array()), explode_outer(map())
SELECT id, stack(2, id, 'a', NULL, words[0], 7) FROM nested WHERE id <> 2
SELECT stack(3, 'x', id) AS (name), stack(1 + 1, NULL, NULL) AS n FROM nested WHERE id = 1
SELECT stack(2, 'ints', ints, 'one', array(1)) AS (name, value) FROM nested
SELECT stack(2, 'ints', ints, 'back', reverse(ints)) AS (name, value) FROM nested
SELECT posexplode(collection => ints), inline_outer(input => pairs) FROM nested
SELECT posexplode(ints), pos + col AS total FROM nested
SELECT explode(ints), rand(7) FROM nested
SELECT id, explode(ints), explode_outer(words) FROM nested
SELECT explode(ints) AS x, x + id AS y FROM nested
SELECT array(id, 1) AS pair, explode(pair) FROM nested
SELECT explode(array(ints, array(9))) AS a, explode(a) AS b FROM nested
SELECT id + 1 AS a, a, a + 1, explode(ints) AS x, x, x + a FROM nested
SELECT explode(ints) AS id, id AS original FROM nested
SELECT DISTINCT explode(ints) AS x FROM nested ORDER BY x DESC LIMIT 3
SELECT explode(ints) FROM nested ORDER BY id DESC, col
SELECT count(*), count(pos) FROM (SELECT posexplode_outer(ints) FROM nested)
SELECT count(*) FROM (SELECT explode(ints), explode(words) FROM nested)
SELECT sum(pos), sum(col), count(*) FROM (SELECT posexplode(sequence(1, id * 1500 + 1)) FROM nested)
SELECT explode((SELECT array(min(id), max(id)) FROM emp))
SELECT id FROM emp WHERE id IN (SELECT explode(ints) FROM nested)

-- Beside aggregates and windows
SELECT dept, explode(array(min(id), max(id))), count(*) FROM emp GROUP BY dept
SELECT explode(array(min(id), max(id))) AS x FROM emp
SELECT dept, posexplode(array(dept, 1)) FROM emp GROUP BY dept HAVING count(*) > 1 ORDER BY col, dept
SELECT count(*) AS n, explode(array(n, 1)) FROM emp GROUP BY dept
SELECT explode(array(min(id))), explode(array(max(id), 0)) FROM emp
SELECT explode(array(min(id))) AS x, x + 1 AS y FROM emp
SELECT explode(ints), count(*) FROM nested
SELECT explode(ints) AS x, count(*) FROM nested GROUP BY x
SELECT explode(ints) AS x, count(*) FROM nested GROUP BY 1
SELECT explode(ints) AS x, count(*) FROM nested GROUP BY ALL
SELECT id, explode(ints), count(*) OVER () FROM nested
SELECT id, sum(id) OVER (ORDER BY id), explode(ints) FROM nested
SELECT explode(array(id, sum(id) OVER (ORDER BY id))) FROM nested
SELECT dept, explode(array(1, count(*))), count(*) OVER () FROM emp GROUP BY dept
SELECT explode(ints) AS x, sum(x) OVER (PARTITION BY id) FROM nested

-- In FROM
SELECT * FROM explode(array(1, NULL))
SELECT t.*, k FROM posexplode(map('a', 1)) AS t(p, k, v)
SELECT * FROM explode_outer(array()) t
SELECT * FROM inline(array((1, 'a'), (2, 'b'))) JOIN stack(2, 1, 3) s ON col1 = s.col0
SELECT * FROM explode(array(1)) AS t(a, b)
SELECT id, col FROM nested, LATERAL explode(ints)
SELECT id, t.* FROM nested, LATERAL posexplode_outer(nested.words) AS t(p, w)
SELECT id, k, v FROM nested LEFT JOIN LATERAL inline(pairs) ON k = id
SELECT id, x, y FROM nested JOIN LATERAL explode(ints) a(x) JOIN LATERAL explode(transform(ints, i -> i + x)) b(y) ON y > 3
SELECT id, s.* FROM nested, LATERAL stack(2, id, point.x) s
SELECT id, x FROM nested, LATERAL (SELECT explode(ints) AS x)
SELECT id, (SELECT sum(col) FROM explode(ints)) AS total FROM nested
SELECT * FROM nested, explode(ints)

-- LATERAL VIEW
SELECT id, x FROM nested LATERAL VIEW explode(ints) t AS x
SELECT id, t.* FROM nested LATERAL VIEW OUTER posexplode(words) t
SELECT id, k, t.v FROM nested LATERAL VIEW OUTER inline(pairs) t k, v WHERE k IS NULL
SELECT id, x FROM nested LATERAL VIEW explode_outer(ints) AS x
SELECT id, x, y FROM nested LATERAL VIEW explode(ints) a AS x LATERAL VIEW OUTER explode(filter(ints, i -> i > x)) b AS y
SELECT x, count(*) FROM nested LATERAL VIEW explode(ints) t AS x GROUP BY x
SELECT * FROM dept LATERAL VIEW stack(2, 'title', title, 'city', city) t AS name, value
SELECT n.id, e.id, key, value FROM nested n JOIN emp e ON n.id = e.boss LATERAL VIEW explode(map(e.id, n.point)) t
SELECT col FROM nested LATERAL VIEW explode(ints) a LATERAL VIEW explode(words) b

-- Mistakes
SELECT explode(id) FROM nested
SELECT explode(NULL)
SELECT explode(ints, words) FROM nested
SELECT inline(ints) FROM nested
SELECT explode(ints) + 1 FROM nested
SELECT explode(explode(array(ints))) FROM nested
SELECT CAST(explode(ints) AS STRING) FROM nested
SELECT id FROM nested WHERE explode(ints) > 1
SELECT id FROM nested ORDER BY explode(ints)
SELECT posexplode(ints) AS x FROM nested
SELECT explode(ints) AS (x, y) FROM nested
SELECT id AS (x, y) FROM nested
SELECT * FROM nested LATERAL VIEW explode(ints) t AS x, y
SELECT * FROM nested LATERAL VIEW abs(id) t AS x
SELECT * FROM abs(1)
SELECT * FROM nowhere(1)
SELECT stack(0, 1)
SELECT stack(2L, 1, 2)
SELECT stack(id, 1) FROM nested
SELECT stack(2, 1, 'a')
SELECT stack(2, 1, 2L)
SELECT stack(2)
