SELECT id, transform(ints, x -> x + 1), transform(words, (w, i) -> w || i), transform(pairs, p -> p.v), transform(ints, x -> x * id), transform(ints, x -> NULL), transform(ints, x -> point), transform(array(), x -> 1) FROM nested
SELECT id, transform(ints, 7), filter(ints, id > 1), transform(ints, id -> id + nested.id), transform(ints, X -> x) FROM nested
SELECT transform(NULL, x -> x)
SELECT id, transform(ints, x -> transform(words, (w, i) -> struct(x, w, i + id))), transform(ints, x -> filter(ints, y -> y < x)), transform(array(ints), x -> transform(x, x -> -x)) FROM nested
SELECT id, transform(words, w -> upper(w)), transform(ints, x -> CAST(x / 3 AS STRING)), transform(ints, x -> map(id, x)), transform(ints, x -> array_distinct(array(x, id, 1))) FROM nested
SELECT id, filter(ints, x -> x > 1), filter(ints, (x, i) -> i % 2 = 0), filter(words, w -> w IS NULL), filter(pairs, p -> p.k = id), filter(ints, x -> x <> 1 AND 1 / (x - 1) > 0) FROM nested
SELECT filter(ints, x -> NULL) FROM nested
SELECT id, exists(ints, x -> x = 1), exists(ints, x -> x > 5), exists(ints, x -> x IS NULL), exists(ints, x -> x % 2 = 0), exists(ints, x -> x + id > 9), exists(array(1), x -> x = 1) FROM nested
SELECT id, forall(ints, x -> x > 0), forall(ints, x -> x < 5), forall(ints, x -> x + id < 9), forall(ints, x -> x * 2 > 0), forall(words, w -> exists(ints, x -> x = length(w))) FROM nested
SELECT exists(array(id, 0), x -> 1 / x > 0), forall(array(id, 0), x -> 1 / x < 0) FROM nested WHERE id > 0
SELECT exists(array(0, id), x -> 1 / x > 0) FROM nested
SELECT id, aggregate(ints, 0, (a, x) -> a + x), aggregate(ints, id, (a, x) -> a * 2 + coalesce(x, id), a -> a / 2), reduce(words, '', (a, w) -> coalesce(w, '?') || a), aggregate(ints, 0L, (a, x) -> a + 1, a -> 'done'), aggregate(ints, CAST(NULL AS INT), (a, x) -> coalesce(a, x)) FROM nested
SELECT id, aggregate(ints, named_struct('sum', 0, 'n', 0), (a, x) -> (a.sum + nvl(x, 0), a.n + 1), a -> a.sum - a.n), aggregate(ints, array(id), (a, x) -> array_prepend(a, x)), aggregate(ints, map(0, 0), (a, x) -> map_concat(a, map(size(a), x))) FROM nested
SELECT id, aggregate(ints, 0, (a, x) -> a + aggregate(ints, id, (b, y) -> b + nvl(x * y, a))), transform(ints, x -> aggregate(sequence(1, id + 1), x, (a, y) -> a * y + x)) FROM nested
SELECT sum(aggregate(sequence(0, id % 9), 0L, (a, x) -> a * 2 + x + id)), sum(size(filter(sequence(0, id % 7), (x, i) -> (x + i + id) % 3 = 0))), count_if(exists(sequence(0, id % 5), x -> (x + id) % 7 = 0)) FROM range(5000)
SELECT aggregate(ints, 0, (a, x) -> a + 0.5) FROM nested
SELECT aggregate(ints, 2147483647, (a, x) -> a + x) FROM nested
SELECT id, zip_with(ints, words, (x, w) -> (x, w)), zip_with(ints, array(10), (x, y) -> x + y + id), zip_with(array(), ints, (x, y) -> y) FROM nested
SELECT zip_with(ints, NULL, (x, y) -> x) FROM nested
SELECT id, array_sort(ints), array_sort(words), array_sort(pairs), array_sort(array(ints, NULL, array(1, 0))), array_sort(array()) FROM nested
SELECT id, array_sort(ints, (l, r) -> nvl(r, id) - nvl(l, id)), array_sort(words, (l, r) -> 0), array_sort(ints, (l, r) -> CASE WHEN l < r THEN -1 WHEN l > r THEN 1 ELSE 0 END), array_sort(pairs, (l, r) -> if(l.v < r.v, 1, -1)) FROM nested
SELECT array_sort(sequence(1, 50), (l, r) -> l % 7 - r % 7), array_sort(transform(sequence(1, 40), x -> x % 6), (l, r) -> if(l < r, 1, -1)), array_sort(array(map(1, 2), map()), (l, r) -> size(l) - size(r))
SELECT array_sort(sequence(1, 40), (l, r) -> if(l % 3 < r % 3, 1, -1))
SELECT array_sort(ints, (l, r) -> l - r) FROM nested
SELECT array_sort(array(id, NULL), (l, r) -> CAST(l - r AS INT)) FROM range(2)
SELECT array_sort(ints, (l, r) -> l < r) FROM nested
SELECT array_sort(array(map(1, 2)))
SELECT id, map_filter(m, (k, v) -> v > 'a'), transform_keys(m, (k, v) -> k * 10 + id), transform_values(m, (k, v) -> array(v, v || k)), map_zip_with(m, map(2L, 0.5, 0L, 1.5), (k, l, r) -> struct(k, l, r, id)), map_zip_with(m, m, (k, l, r) -> l = r) FROM (SELECT id, map_from_entries(pairs) AS m FROM nested)
SELECT transform_keys(map(1, id, 2, id), (k, v) -> v) FROM nested
SELECT transform_keys(map(1, i), (k, v) -> v) FROM nums
SELECT transform_keys(map(1, id), (k, v) -> map(k, v)) FROM nested
SELECT map_zip_with(map(1, 2), map('1', 2), (k, l, r) -> l)

-- With the rest of a query
SELECT dept, transform(array(1, 2), x -> x * dept + count(*)) FROM emp GROUP BY dept
SELECT transform(ints, x -> x + 1), count(*) FROM nested GROUP BY transform(ints, y -> y + 1)
SELECT transform(array(1), x -> x + id) FROM emp GROUP BY dept
SELECT id, transform(ints, x -> x + sum(id) OVER (ORDER BY id)) FROM nested
SELECT id + 1 AS next, transform(ints, x -> x + next) FROM nested
SELECT id FROM nested WHERE exists(ints, x -> x = id) ORDER BY aggregate(ints, 0, (a, x) -> a - nvl(x, 0))
SELECT e.id, n.id FROM emp e JOIN nested n ON exists(n.ints, x -> x = e.id)
SELECT e.id, n.id FROM emp e LEFT JOIN nested n ON exists(n.ints, x -> x + 1 = e.id)
SELECT id, (SELECT count(*) FROM nested n WHERE exists(n.ints, x -> x = e.id)) AS found FROM emp e
SELECT id FROM emp e WHERE EXISTS (SELECT 1 FROM nested n WHERE n.id = e.boss AND size(array_remove(n.ints, e.id)) < 3)
SELECT e.id, x FROM emp e, LATERAL (SELECT aggregate(ints, 0, (a, x) -> a + x * e.id) AS x FROM nested)
SELECT transform((SELECT array(min(id), max(id)) FROM emp), x -> x + id), aggregate(ints, (SELECT max(id) FROM emp), (a, x) -> a + x, a -> -a) FROM nested

-- Mistakes
SELECT transform(ints, x -> x + (SELECT max(id) FROM emp)) FROM nested
SELECT transform(array(1), x -> sum(x)) FROM nested
SELECT transform(ints, x -> explode(ints)) FROM nested
SELECT transform(ints, (a, b, c) -> a) FROM nested
SELECT transform(ints, (a, A) -> a) FROM nested
SELECT zip_with(ints, ints, x -> x) FROM nested
SELECT exists(ints, (x, i) -> true) FROM nested
SELECT transform(ints, x -> y) FROM nested
SELECT transform(id, x -> x) FROM nested
SELECT transform(ints) FROM nested
SELECT transform(x -> x, ints) FROM nested
SELECT filter(ints, x -> x) FROM nested
SELECT map_filter(ints, (k, v) -> true) FROM nested
SELECT abs(x -> x)
SELECT transform(ints, x -> 1 / (x - 1)) FROM nested
