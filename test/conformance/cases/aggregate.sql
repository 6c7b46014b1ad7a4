-- Sums, truths and bits.
SELECT try_sum(t), try_sum(i), try_sum(f), try_sum(m), try_avg(s), try_avg(m), try_sum(DISTINCT t % 2), try_sum('1.5'), try_avg(NULL) FROM nums
SELECT try_sum(l), try_sum(w), try_avg(w), try_avg(l) FROM nums WHERE id IN (1, 4)
SELECT try_sum(w), try_avg(w) FROM nums, range(3) r WHERE nums.id = 4
SELECT try_sum(w), try_avg(w) FROM nums WHERE id IN (1, 3, 5, 7)
SELECT sum(w) FROM nums, range(3) r WHERE nums.id = 4
SELECT sum(l) FROM nums WHERE id IN (1, 4)
SELECT try_sum(ym), try_sum(dt), try_avg(ym), try_avg(dt), avg(ym), avg(dt) FROM times
SELECT sum(x) FROM VALUES (INTERVAL 2147483647 MONTHS), (INTERVAL 1 MONTH) AS t(x)
SELECT avg(x) FROM VALUES (INTERVAL 2147483647 MONTHS), (INTERVAL 1 MONTH) AS t(x)
SELECT try_sum(i), try_avg(m), count_if(b), bool_and(b), any(b), bit_and(i), bit_or(l), bit_xor(t) FROM nums WHERE id < 0
SELECT try_sum(i), try_avg(m), count_if(b), bool_and(b), any(b), bit_and(i), bit_or(l), bit_xor(t) FROM nums WHERE id = 0
SELECT id % 2, count_if(b), count_if(DISTINCT b), every(b), some(b), bool_or(b) FILTER (WHERE id > 3), bit_and(t), bit_or(s), bit_xor(l), bit_xor(DISTINCT id % 4) FROM nums GROUP BY 1
SELECT count_if(NULL), bool_and(NULL), bit_or(NULL), bool_or('true') FROM nums
SELECT id, count_if(b) OVER w, every(b) OVER w, bit_xor(i) OVER w, try_sum(l) OVER w, try_avg(w) OVER w FROM nums WINDOW w AS (ORDER BY id ROWS 1 PRECEDING)
SELECT sum(10 / i) FILTER (WHERE i BETWEEN 1 AND 7), max(10 DIV i) FILTER (WHERE i <> 0), first(10 / i) FILTER (WHERE i = 7) FROM nums
SELECT bit_and(d) FROM nums
SELECT bool_and(i) FROM nums
SELECT count_if(i) FROM nums
SELECT try_sum(b) FROM nums

-- Lists and sets.
SELECT collect_list(d), collect_list(m), array_agg(b), collect_list(i) FILTER (WHERE b), collect_list(t) RESPECT NULLS, collect_list(NULL) FROM nums
SELECT dept, collect_list(name), collect_set(boss), collect_list(DISTINCT dept) FROM emp GROUP BY dept
SELECT collect_list(i), collect_set(i), collect_union(array(i)), listagg(i), mode(i), max_by(id, i), min_by(id, i, 2) FROM nums WHERE id < 0
SELECT collect_list(i), collect_set(i), collect_union(array(i)), listagg(i), mode(i), max_by(id, i), min_by(id, i, 2) FROM nums WHERE id = 0
SELECT dept, collect_list(id), first(id), last(id) FROM (SELECT * FROM emp ORDER BY id DESC LIMIT 9) GROUP BY dept
SELECT collect_list(ints), collect_list(point), collect_list(pairs) FROM nested
SELECT collect_set(boss) RESPECT NULLS, collect_set(boss) IGNORE NULLS FROM emp
SELECT sort_array(collect_set(x)), sort_array(collect_list(DISTINCT x)), mode(x) FROM VALUES (double('NaN')), (0D), (double('NaN')), (1D), (1D), (double('NaN')) AS t(x)
SELECT sort_array(collect_set(x)), mode(x) FROM VALUES (-0D), (0D), (1D), (1D), (-0D) AS t(x)
SELECT sort_array(collect_set(point)), sort_array(collect_set(ints)) FROM nested, range(2)
SELECT sort_array(collect_union(ints)), sort_array(collect_union(words) RESPECT NULLS), sort_array(collect_union(pairs)), collect_union(ints) FILTER (WHERE id = 2) FROM nested
SELECT id, collect_list(name) OVER w, collect_set(boss) OVER w, collect_set(boss) OVER (PARTITION BY dept), collect_list(id) OVER (PARTITION BY dept ORDER BY id DESC ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING) FROM emp WINDOW w AS (ORDER BY id)
SELECT collect_set(map(1, id)) FROM emp
SELECT collect_union(id) FROM emp

-- listagg.
SELECT listagg(s), listagg(p, '😀'), string_agg(s, NULL), listagg(bin), listagg(bin, X'2C'), listagg(id, '-') FILTER (WHERE id > 3) FROM texts
SELECT listagg(s, '|') WITHIN GROUP (ORDER BY s), listagg(s, '|') WITHIN GROUP (ORDER BY id % 2 DESC, id), listagg(bin) WITHIN GROUP (ORDER BY bin DESC) FROM texts
SELECT year, listagg(DISTINCT item, ',') WITHIN GROUP (ORDER BY item DESC) FROM sales GROUP BY year
SELECT year, string_agg(DISTINCT qty, ',') WITHIN GROUP (ORDER BY qty) FROM sales GROUP BY year
SELECT id, listagg(name, ',') OVER (ORDER BY id), listagg(name) WITHIN GROUP (ORDER BY id DESC) OVER (PARTITION BY dept) FROM emp
SELECT listagg(DISTINCT name) WITHIN GROUP (ORDER BY id) FROM emp
SELECT listagg(name) WITHIN GROUP (ORDER BY id) OVER (ORDER BY id) FROM emp
SELECT listagg(s, p) FROM texts
SELECT listagg(bin, ',') FROM texts
SELECT listagg(ints) FROM nested
SELECT sum(id) WITHIN GROUP (ORDER BY id) FROM emp

-- Choosing a value.
SELECT max_by(name, id), min_by(name, pay), max_by(id, name), max_by(name, id, 3), min_by(pay, id, 9), max_by(id, pay) FILTER (WHERE dept = 10), max_by(DISTINCT name, hired) FROM emp
SELECT max_by(id, d), min_by(id, f), max_by(w, l), min_by(m, w), max_by(id, d, 3), max_by(id, NULL), max_by(NULL, id) FROM nums
SELECT max_by(id, ints), min_by(id, ints), min_by(pairs, point), max_by(words, point, 2), max_by(point, id) FROM nested
SELECT id, max_by(id, d) OVER w, min_by(t, l, 2) OVER w FROM nums WINDOW w AS (ORDER BY id ROWS 2 PRECEDING)
SELECT max_by(id, dept), min_by(id, dept) FROM emp WHERE dept < 30
SELECT max_by(id, pay, 0) FROM emp
SELECT max_by(id, pay, id) FROM emp
SELECT max_by(id, map(1, 2)) FROM emp
SELECT mode(item), mode(qty), mode(price, true), mode() WITHIN GROUP (ORDER BY price DESC), mode(region) FILTER (WHERE qty < 7), mode(array(year)), mode(NULL) FROM sales
SELECT year, mode(qty, true), mode() WITHIN GROUP (ORDER BY qty DESC) FROM sales GROUP BY ROLLUP(year)
SELECT mode(ints, true), mode() WITHIN GROUP (ORDER BY point DESC) FROM nested
SELECT mode(d, true), mode() WITHIN GROUP (ORDER BY d DESC), mode(m, true), mode(b, true) FROM nums
SELECT id, mode(dept, true) OVER (ORDER BY id DESC), mode() WITHIN GROUP (ORDER BY boss DESC) OVER (PARTITION BY dept) FROM emp
SELECT mode(DISTINCT id) FROM emp
SELECT mode(id) WITHIN GROUP (ORDER BY id) FROM emp
SELECT mode() FROM emp

SELECT max(array_join(array('a, b'), name)), max(array_join(array('a', 'b'), name)), max(array_join(transform(array(id), x -> 'c'), name)) FROM emp
SELECT first(concat(name, ints[0])), first(concat(name, more[0])) FROM (SELECT name, CAST(array(NULL) AS ARRAY<STRING>) AS ints, array('NULL') AS more FROM emp WHERE id = 1)
SELECT max(from_csv(name, 'a STRING', map('nullValue', 'Ed, sep -> ;')).a), max(from_csv(name, 'a STRING', map('nullValue', 'Ed', 'sep', ';')).a) FROM emp
