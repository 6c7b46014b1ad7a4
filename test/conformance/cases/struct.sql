SELECT struct(id, point.x, id + 1, ints AS list, 'é', pairs[0].k, point['y']), struct(), struct(point.*), named_struct('a b', id, 'a b', point, '', NULL) FROM nested WHERE id <> 2
SELECT struct(*), named_struct() FROM dept
SELECT named_struct('a' || 'b', id) FROM nested
SELECT named_struct('a', 1, 'b')
SELECT named_struct(1, 2)
SELECT named_struct(NULL, 2)
SELECT named_struct(name, 2) FROM emp
SELECT point.X, point['y'], pairs.V, struct(point).point.x FROM nested
SELECT point.z FROM nested
SELECT point[0] FROM nested
SELECT id.x FROM nested
SELECT named_struct('a', 1, 'A', 2).a
SELECT struct(map('a', id)['a'], ints[0]), (pairs[0].k, 1) FROM nested WHERE id = 1

SELECT max(named_struct('a', id)), max(named_struct('b', id)) FROM emp
SELECT max(to_json(named_struct('a', id))), max(to_json(named_struct('b', id))) FROM emp
SELECT to_json(named_struct('a', dept)), to_json(named_struct('b', dept)) FROM emp GROUP BY 1, 2
SELECT max(to_json(arrays_zip(a, a))), max(to_json(arrays_zip(a, array(id)))), max(to_json(arrays_zip(array(id), array(id)))) FROM (SELECT id, array(id) AS a FROM emp)
SELECT struct(DEPT), count(*) FROM emp GROUP BY struct(dept)
SELECT struct(dept AS d), count(*) FROM emp GROUP BY struct(dept)
