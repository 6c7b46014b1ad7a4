SELECT id, rand(7), rand(7), random(-8000000000L), rand(NULL), rand(3 + 4), randn(7), randn(0) FROM range(9)
SELECT id FROM range(40) WHERE rand(11) < 0.3
SELECT * FROM (SELECT id, rand(11) AS r FROM range(20)) WHERE id % 5 = 0
SELECT id, rand(11) FROM range(20) WHERE id % 5 = 0
SELECT * FROM (SELECT id FROM range(40) WHERE rand(11) < 0.5) WHERE id > 30
SELECT id, if(id % 2 = 0, rand(5), NULL) FROM range(6)
SELECT count(*), min(r), max(r), max(id) FROM (SELECT id, randn(2) AS r FROM range(300000)) WHERE r > 3
SELECT id FROM range(12) ORDER BY rand(4)
SELECT max(rand(4)) FROM range(5000)
SELECT rand(id) FROM nums
SELECT rand('1')
SELECT randn(1.5)
SELECT uniform(0, 100, 1), uniform(-9Y, 9S, 2L), uniform(5L, -5, 3), uniform(0, 1.5D, 4), uniform(1F, 9, 5), uniform(0.5, 9F, 6) FROM range(5)
SELECT uniform(1, 10.5, 1), uniform(0.125, 7, 2), uniform(1.5, 20.25, 3), uniform(-10.25, 1.5, 3), uniform(0.001, 1.5, 3), uniform(3, 3, NULL) FROM range(5)
SELECT uniform(NULL, 1, 1), uniform(CAST(NULL AS INT), 1, 1)
SELECT uniform(i, 9, 1) FROM nums
SELECT uniform('1', 9, 1)
SELECT id FROM range(40) WHERE rand(3) BETWEEN 0.3 AND 0.6
SELECT round(rand(3), 2), floor(rand(3) * 10), int(randn(3) * 100), rand(3) / 2, pmod(int(rand(3) * 100), 7) FROM range(6)

SELECT upper(concat('a', int(rand(4) * 100), id IN (SELECT boss FROM emp))) FROM emp
SELECT upper(concat('(SELECT ', int(rand(4) * 100))) FROM emp
