SELECT typeof(t), typeof(l), typeof(w), typeof(m * m), typeof(b), typeof(NULL), typeof(1 / i) FROM nums
SELECT typeof(d), typeof(ts), typeof(ntz), typeof(ym), typeof(dt) FROM times WHERE id = 0
SELECT typeof(ints), typeof(pairs), typeof(named_struct('a b', 1)), typeof(map('a', X'00')) FROM nested WHERE id = 1
SELECT typeof(sum(i)) FROM nums
SELECT assert_true(id < 9), assert_true(id >= 0, 'negative'), assert_true('true') FROM nums
SELECT assert_true(id < 9), assert_true(id >= 0, 'negative') FROM nums
SELECT assert_true(NULL)
SELECT assert_true(id < 7) FROM nums
SELECT assert_true(b OR true, raise_error('unused')) FROM nums
SELECT assert_true(i = i, id) FROM nums
SELECT assert_true(i) FROM nums
SELECT id FROM nums WHERE assert_true(id < 7, 'too large') IS NULL
SELECT CASE WHEN id < 9 THEN id ELSE raise_error('too large') END, coalesce(id, raise_error('no id')) FROM nums
SELECT CASE WHEN id < 7 THEN id ELSE raise_error('too large') END FROM nums
SELECT coalesce(s, raise_error('no text')) FROM texts
SELECT if(id = 3, raise_error(s), array(id)) FROM texts
SELECT coalesce(i, checked) FROM (SELECT i, assert_true(id > 0) AS checked FROM nums)
SELECT id + raise_error('always') FROM nums
SELECT raise_error(NULL)
SELECT raise_error('never') FROM nums WHERE id > 9
SELECT uuid(5), uuid(-77777777777L), monotonically_increasing_id(), spark_partition_id() FROM range(4)
SELECT max(u), max(n), count(DISTINCT u) FROM (SELECT uuid(1) AS u, monotonically_increasing_id() AS n FROM range(5000))
SELECT * FROM (SELECT id, monotonically_increasing_id() AS n FROM range(20) WHERE id % 2 = 1) WHERE id > 12
SELECT id, monotonically_increasing_id() FROM (SELECT id FROM range(5) ORDER BY id DESC)
SELECT count(DISTINCT u), min(length(u)) FROM (SELECT uuid() AS u FROM range(100))
SELECT uuid(id) FROM nums
