CREATE OR REPLACE TEMP VIEW maps AS SELECT * FROM VALUES (0, NULL, NULL), (1, map('b', 1, 'a', 2), 'a'), (2, map(), ''), (3, map('é😀', NULL, '', -3), 'é😀') AS maps(id, m, k)
  ;; SELECT id, m, map_keys(m), map_values(m), map_entries(m), size(m), m['a'], m[k], m.b, m[NULL], element_at(m, k), try_element_at(m, 'z'), map_contains_key(m, k), map_contains_key(m, 'a'), map_concat(m, map('z', 1L)), map_concat(m), CAST(m AS STRING), CAST(m AS MAP<STRING, DOUBLE>), map_from_entries(map_entries(m)) FROM maps

-- Building
SELECT id, map(id, ints, -1, array(1L)), map(), map('k', point), map(array(id), id), map(struct(id), NULL), map(1, map(id, words)) FROM nested
SELECT id, map(d, f), map(m, w), map(b, t), map(l, 1)[l], map(d, 1)[d], map_keys(map(-d, 1)) FROM nums WHERE id NOT IN (0, 6)
SELECT id, map(d, ts), map(ts, ym)[ts], map(dt, 1), map(ym, ntz) FROM times WHERE id > 0
SELECT id, map(s, bin), map(bin, s)[bin] FROM texts WHERE id > 0
SELECT map(1, 'a', '2', 'b'), map(1, 2, 2.5, 3L)
SELECT map(1)
SELECT map(1, 2, array(1), 3)
SELECT map(1, 2, 3, array(1))
SELECT map(map(1, 2), 3)
SELECT map(i, 1) FROM nums
SELECT map(NULL, 1)
SELECT map('a', 1, 'a', 2)
SELECT map(id, 1, 2, 2) FROM nested
SELECT size(map(ints, 1, ints, 2)) FROM nested WHERE id = 3
SELECT map(d, 1, -d, 2) FROM nums WHERE id = 2
SELECT map(d, 1, d, 2) FROM nums WHERE id = 5
SELECT map(bin, 1, bin, 2) FROM texts WHERE id = 1
SELECT id, CASE WHEN i IS NOT NULL THEN map(i, 1) END, if(id < 0, map(1, 1, 1, 2), NULL) FROM nums
SELECT id, map_from_arrays(ints, reverse(ints)), map_from_arrays(words, pairs), map_from_arrays(NULL, ints) FROM nested WHERE id < 3
SELECT map_from_arrays(ints, words) FROM nested WHERE id = 1
SELECT map_from_arrays(ints, words) FROM nested WHERE id = 3
SELECT map_from_arrays(ints, words) FROM nested WHERE id = 4
SELECT map_from_arrays(id, words) FROM nested
SELECT id, map_from_entries(pairs), map_from_entries(array((id, words))) FROM nested
SELECT map_from_entries(array(point)) FROM nested WHERE id = 2
SELECT map_from_entries(array(point, point)) FROM nested WHERE id = 1
SELECT map_from_entries(ints) FROM nested
SELECT map_from_entries(NULL)
SELECT map_concat(), map_concat(map(), map(1, 2)), map_concat(map(1, 'a'), map(2L, NULL))
SELECT map_concat(map(id, 1), map(3, 2)) FROM nested
SELECT map_concat(map(1, 2), NULL)
SELECT map_concat(map(1, 2), map('a', array(1)))
SELECT id, str_to_map(s), str_to_map(s, ';'), str_to_map(s, '[;|]', '\\s+'), str_to_map('a:1,b', ',', p), str_to_map('x=1=2&y=&z', '&', '='), str_to_map(NULL) FROM texts
SELECT str_to_map(12)
SELECT str_to_map('a:1,a:2')

-- Reading
SELECT map_keys(NULL), map_values(NULL), map_entries(NULL)
SELECT map_keys(ints) FROM nested
SELECT id, map(1, 'a')[id], map(1L, 'a')[id], map(1, 'a')[1L], map(1, 'a')['1'], map('1', 'a')[id], map(1, 'a')[1.5], element_at(map(1, 'a'), 1L), element_at(map(1, 'a'), 1.5D), element_at(map(1, 'a'), NULL) FROM nested
SELECT element_at(map(1, 'a'), '1')
SELECT map(1, 'a')[array(1)]
SELECT id, map(array(1, NULL, 1, -2), 'found')[ints], map('a', map('b', point)).a.b.y, map_contains_key(map(1, NULL), id), map_contains_key(map(1, 2), 1.0) FROM nested
SELECT map_contains_key(map(1, 2), NULL)
SELECT map_contains_key(map(1, 2), '1')

-- Casts
SELECT id, CAST(map(id, id) AS MAP<STRING, DECIMAL(5,1)>), CAST(map(id, point) AS STRING), TRY_CAST(map(id, words[0]) AS MAP<BIGINT, INT>), CAST(map(id, ints) AS MAP<INT, ARRAY<STRING>>) FROM nested WHERE id <> 2
SELECT CAST(map('1', '2') AS MAP<INT, INT>)
SELECT TRY_CAST(map('a', '2') AS MAP<INT, INT>)
SELECT CAST(map(id, 'x') AS MAP<INT, INT>) FROM nested
SELECT CAST(map(1, 2) AS ARRAY<INT>)
SELECT map_keys(CAST(map(1.1D, id, 1.2D, 2) AS MAP<INT, INT>)) FROM nested
SELECT map_keys(TRY_CAST(map(1.1D, id, 1.2D, 2) AS MAP<INT, INT>)) FROM nested
SELECT map(1, 2) AS m UNION ALL SELECT map(2L, 0.5D)
SELECT id, coalesce(if(id > 2, map(id, 1), NULL), map()), map(id, 1) IS NULL FROM nested

-- Maps have no equality and no order.
SELECT map(id, 1) = map(1, 1) FROM nested
SELECT map(id, 1) <=> map(1, 1) FROM nested
SELECT array(map(id, 1)) < array(map(1, 1)) FROM nested
SELECT map(id, 1) IN (map(1, 1)) FROM nested
SELECT id FROM nested ORDER BY map(id, 1)
SELECT DISTINCT map(id, 1) FROM nested
SELECT map(1, 2) UNION SELECT map(1, 2)
SELECT map(1, 2) INTERSECT SELECT map(1, 2)
SELECT max(map(id, 1)) FROM nested
SELECT m, count(*) FROM VALUES (map(2, 'b', 1, 'a')), (map(1, 'a', 2, 'b')), (map(1, 'a')), (NULL) AS t(m) GROUP BY m
SELECT size(s.m[0]), count(*) FROM (SELECT named_struct('m', array(m)) AS s FROM VALUES (map(2, 'b', 1, 'a')), (map(1, 'a', 2, 'b')) AS t(m)) GROUP BY s
SELECT map(id % 2, 1, -1, 2) AS m, max(id) FROM nested GROUP BY 1 HAVING size(m) > 1 ORDER BY m[0]
SELECT m, m[1], sum(m[2]), min(map_keys(m)) FROM VALUES (map(2, 5, 1, 6)), (NULL) AS t(m) GROUP BY ROLLUP(m)
SELECT count(DISTINCT m) FROM VALUES (map(2, 'b', 1, 'a')), (map(1, 'a', 2, 'b')) AS t(m)
SELECT count(*) OVER (PARTITION BY m) FROM VALUES (map(2, 'b', 1, 'a')), (map(1, 'a', 2, 'b')) AS t(m)
