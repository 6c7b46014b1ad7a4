-- Reading
SELECT id, size(ints), cardinality(words), array_size(pairs), size(map(id, 1)), size(array()) FROM nested
SELECT size(NULL), array_size(NULL)
SELECT size(id) FROM nested
SELECT array_size(map(1, 2))
SELECT id, get(ints, 0), get(ints, -1), get(words, id), get(pairs, 1), get(ints, 2147483647), get(ints, NULL), get(ints, 1L), get(ints, '1') FROM nested
SELECT id, try_element_at(ints, 1), try_element_at(ints, -1), try_element_at(words, -4), try_element_at(pairs, 2Y), try_element_at(ints, -2147483648) FROM nested
SELECT id, element_at(ints, 1), element_at(words, -1), element_at(pairs, 1), element_at(ints, CAST(NULL AS INT)), ints[0], pairs[0].v, pairs.k FROM nested WHERE id <> 2
SELECT element_at(array(id, 5), 1), element_at(array(id, NULL), -1), element_at(array(7, 8), id), array(id, 5)[0], array(7, 8)[id - 1], get(array(id), 0), try_element_at(array(id), 1) FROM nested WHERE id = 1
SELECT element_at(array(7), i), array(7)[i - 1], element_at(if(id > 0, array(7), NULL), id), get(array(7), id), element_at(array(7), 2 - 1) FROM nums WHERE id = 6
SELECT element_at(ints, 1) FROM nested
SELECT element_at(ints, -4) FROM nested WHERE id = 1
SELECT element_at(ints, 0) FROM nested
SELECT try_element_at(ints, 0) FROM nested
SELECT element_at(ints, 0), ints[-1], slice(ints, 0, 1), array_insert(ints, 0, 1) FROM nested WHERE id = 0
SELECT element_at(ints, 1L) FROM nested WHERE id = 1
SELECT element_at(ints, '1') FROM nested WHERE id = 1
SELECT element_at(ints, NULL) FROM nested WHERE id = 1
SELECT element_at(NULL, 1)
SELECT ints[3] FROM nested WHERE id = 1
SELECT ints[-1] FROM nested WHERE id = 1
SELECT ints[1L], ints[NULL] FROM nested WHERE id = 1
SELECT ints['1'] FROM nested WHERE id = 1
SELECT id, array_contains(ints, 1), array_contains(ints, 9), array_contains(ints, id), array_contains(words, 'é'), array_contains(ints, 1.0), array_contains(ints, 2.5D), array_contains(ints, CAST(NULL AS INT)), array_contains(pairs, named_struct('k', 1, 'v', CAST(NULL AS STRING))) FROM nested
SELECT id, array_contains(array(d, 1), d), array_position(array(1, d), d), array_remove(array(d, 1), d), array_contains(array(-d), d), array_contains(array(16777217), 16777216F) FROM nums
SELECT array_contains(ints, NULL) FROM nested
SELECT array_contains(ints, '1') FROM nested
SELECT array_contains(array(map(1, 2)), map(1, 2))
SELECT id, array_position(ints, 1), array_position(ints, -2L), array_position(words, ''), array_position(ints, CAST(NULL AS INT)), array_position(array(ints), array(1, NULL, 1, -2)) FROM nested
SELECT array_position(ints, NULL) FROM nested
SELECT array_position(ints, 1.0) FROM nested
SELECT array_position(array(1.5, 2.25), 1.5)
SELECT id, array_min(ints), array_max(ints), array_min(words), array_max(words), array_min(pairs), array_max(pairs), array_max(array(ints, array(1, 0), NULL)), array_min(array()) FROM nested
SELECT id, array_min(array(d, 1)), array_max(array(f, 1F)), array_max(array(m, w)), array_min(array(b, true)) FROM nums WHERE id <> 4
SELECT array_max(array(map(1, 2)))
SELECT id, array_join(words, ', '), array_join(words, '', '?'), array_join(words, words[0]), array_join(words, NULL), array_join(words, '-', NULL) FROM nested WHERE id <> 2
SELECT id, array_join(array(s, NULL, p), p), array_join(array(s, NULL), '😀', p), array_join(array(), p), array_join(array(NULL), ',') FROM texts
SELECT id, array_join(ints, '+'), array_join(array(1.5D, 1E10), '0') FROM nested
SELECT array_join(words, 0) FROM nested

-- Building
SELECT id, array_append(ints, 9), array_append(ints, NULL), array_prepend(words, 'ñ'), array_prepend(ints, 1L), array_append(array(), id), array_append(pairs, pairs[0]) FROM nested WHERE id <> 2
SELECT id, array_append(ints, id), array_prepend(ints, NULL), array_append(CAST(NULL AS ARRAY<INT>), 1) FROM nested
SELECT array_append(ints, 'a') FROM nested
SELECT array_append(ints, 1.5) FROM nested
SELECT array_prepend(ints, 1.5) FROM nested
SELECT array_append(NULL, 1)
SELECT id, array_insert(ints, 1, 9), array_insert(ints, 3, 9), array_insert(ints, 6, 9), array_insert(ints, -1, 9), array_insert(ints, -4, 9), array_insert(words, -7, 'x'), array_insert(ints, 2Y, NULL), array_insert(ints, CAST(NULL AS INT), 1), array_insert(ints, id + 1, 0.5D) FROM nested
SELECT array_insert(ints, 0, 1) FROM nested
SELECT array_insert(ints, 2147483647, 1) FROM nested
SELECT array_insert(ints, 1L, 1) FROM nested
SELECT id, array_remove(ints, 1), array_remove(words, 'é'), array_remove(ints, NULL), array_remove(ints, id), array_remove(pairs, named_struct('k', 1, 'v', CAST(NULL AS STRING))), array_compact(ints), array_compact(pairs) FROM nested
SELECT id, array_remove(ints, (SELECT min(id) FROM emp)), array_except(ints, (SELECT array(max(id) - 3) FROM emp)), array_join(words, (SELECT min(name) FROM emp)) FROM nested
SELECT id, array_repeat(id, id - 1), array_repeat(ints, 2), array_repeat(point, 2), array_repeat(NULL, 2), array_repeat('é', NULL), array_repeat(map(id, words), 2) FROM nested
SELECT array_repeat(point, 2L) FROM nested
SELECT array_repeat(id, 2147483647) FROM nested
SELECT id, arrays_zip(ints, words), arrays_zip(ints, array(1), pairs.k, nested.ints), arrays_zip(), arrays_zip(ints, NULL) FROM nested
SELECT arrays_zip(map('a', ints)['a'], struct(ints).ints, array(ints)[0]) FROM nested
SELECT arrays_zip(ints, id) FROM nested
SELECT id, flatten(array(ints, array(id), ints)), flatten(array(array(words), array())), flatten(array(array(1), NULL)), flatten(CAST(array() AS ARRAY<ARRAY<INT>>)) FROM nested
SELECT flatten(ints) FROM nested
SELECT flatten(NULL)
SELECT id, slice(ints, 1, 2), slice(ints, 2, 2147483647), slice(ints, -2, 1), slice(ints, -4, 2), slice(ints, 9, 1), slice(words, 1, 0), slice(ints, -2147483648, 5), slice(pairs, id + 1, id), slice(ints, NULL, 1), slice(ints, 2L, '1'), slice(ints, 2147483647, 2147483647) FROM nested
SELECT slice(ints, 0, 1) FROM nested
SELECT slice(ints, 1, -1) FROM nested
SELECT id, reverse(ints), reverse(pairs), reverse(id * 12), reverse(NULL), reverse(array()) FROM nested
SELECT id, reverse(s), reverse(s || 'e\u0301\r\n'), reverse('a\r\nb') FROM texts
SELECT id, reverse(bin) FROM texts
SELECT reverse(point) FROM nested
SELECT id, sort_array(shuffle(ints)), size(shuffle(pairs)) FROM nested

-- Sorting
SELECT id, sort_array(ints), sort_array(ints, false), sort_array(words), sort_array(pairs), sort_array(pairs, false), sort_array(array(ints, array(1), NULL, array(1, 0), array())), sort_array(array(NULL, NULL)) FROM nested
SELECT id, sort_array(array(d, 1, NULL, -d, CAST('NaN' AS DOUBLE))), sort_array(array(f, -f), false), array_sort(array(NULL, d, -d)), sort_array(array(b, true, false)), sort_array(array(w, 0)) FROM nums
SELECT id, sort_array(array(s, p, 'ｚ', 'Z')), sort_array(array(bin, X'7F00')) FROM texts
SELECT sort_array(ints, id > 1) FROM nested
SELECT sort_array(ints, NULL) FROM nested
SELECT sort_array(ints, 'true') FROM nested
SELECT sort_array(array(map(1, 2)))

-- Sets
SELECT id, array_distinct(ints), array_distinct(words), array_distinct(array(point, point, NULL, NULL)), array_distinct(array(ints, ints)), array_distinct(array()) FROM nested
SELECT id, array_union(ints, array(2, NULL, 7, 7)), array_intersect(ints, array(2, NULL, 1)), array_except(ints, array(1L)), array_except(ints, array(NULL)), array_intersect(words, words), array_union(pairs, pairs), array_except(array(), ints), array_union(ints, array(0.5D)) FROM nested
SELECT id, array_distinct(array(d, d, 1)), array_union(array(f), array(f)), array_intersect(array(d), array(d)), array_except(array(d), array(d)), arrays_overlap(array(d), array(d)) FROM nums
SELECT array_distinct(array(d, -d)), array_distinct(array(-d, d)), array_union(array(-d), array(d)), array_intersect(array(-d), array(d)), array_except(array(d), array(-d)), arrays_overlap(array(d), array(-d)), array_distinct(array(array(-d), array(d))) FROM nums WHERE id = 2
SELECT id, array_distinct(flatten(array_repeat(ints, 150))), array_union(flatten(array_repeat(pairs, 150)), pairs), array_intersect(ints, sequence(-300, 1)), array_except(ints, sequence(2, 300)) FROM nested
SELECT id, arrays_overlap(ints, array(1)), arrays_overlap(ints, array(9)), arrays_overlap(ints, array(9, NULL)), arrays_overlap(ints, array()), arrays_overlap(words, words), arrays_overlap(pairs, pairs), arrays_overlap(array(1), array(2L)) FROM nested
SELECT array_remove(array(-d, 1), 1), array_max(array(-d)), array_min(array(d, -d)), array_max(array(-d, d)), array_distinct(array_repeat(-d, 300)), array_distinct(array(struct(-d, id))) FROM nums WHERE id = 2
SELECT array_union(ints, words) FROM nested
SELECT array_union(ints, NULL) FROM nested
SELECT array_union(array(1.5), array(10.25))
SELECT array_distinct(array(map(1, 2)))

-- Sequences
SELECT id, sequence(id, 2), sequence(0, id * 3, 2), sequence(id, id, 0), sequence(1Y, 3Y), sequence(1Y, 3L), sequence(id, -4, -3), sequence(id, NULL), sequence(1, 2, NULL) FROM nested
SELECT id, sequence(t, t), sequence(l, l, -1), sequence(120Y, 127Y, 5Y), sequence(9223372036854775805L, 9223372036854775807L), sequence(-2147483647, -2147483648) FROM nums
SELECT sequence(1, '3')
SELECT sequence(1, id, -1) FROM nested
SELECT sequence(1, id, 0) FROM nested
SELECT sequence(0, l) FROM nums WHERE id = 3
SELECT sequence(1.5, 3)
SELECT sequence(1, 3, INTERVAL 1 DAY)
SELECT sequence(d, d, 1) FROM times
SELECT id, sequence(d, d + 2), sequence(d, d - 2), sequence(d, d + 100, INTERVAL 1 MONTH), sequence(d, d - 800, INTERVAL -1 YEAR), sequence(d, d + 5, INTERVAL 36 HOURS), sequence(d, d + 9, INTERVAL 4 DAYS) FROM times
SELECT id, sequence(ts, ts + INTERVAL 2 DAYS), sequence(ntz, ntz + INTERVAL 1 HOUR, INTERVAL 25 MINUTES), sequence(ts, ts - INTERVAL 70 DAYS, INTERVAL -1 MONTH), sequence(d, ts + INTERVAL 1 DAY), sequence(ts, ts, INTERVAL 0 SECONDS) FROM times
SELECT sequence(d, d + 1, INTERVAL 1 HOUR) FROM times
SELECT sequence(d, d + 1, INTERVAL -1 DAY) FROM times

-- zone: Europe/Berlin
SELECT id, sequence(ts - INTERVAL 1 DAY, ts + INTERVAL 2 DAYS), sequence(ts - INTERVAL 2 HOURS, ts + INTERVAL 2 HOURS, INTERVAL 1 HOUR), sequence(ts + INTERVAL 2 DAYS, ts - INTERVAL 1 DAY), sequence(d - 1, d + 4, INTERVAL 36 HOURS), sequence(d, d + 70, INTERVAL 1 MONTH), sequence(ntz - INTERVAL 1 DAY, ntz + INTERVAL 1 DAY) FROM times WHERE id IN (1, 5, 6)
