SELECT boolean(i), tinyint(b), smallint(t), int(m), bigint(i), float(l), double(m), decimal(m), string(d), string(w), timestamp(i), int(NULL) FROM nums
SELECT date(ts), timestamp(d), string(ntz), bigint(ts), int(ym), date('2024-2-3'), timestamp('2024-02-03 04:05') FROM times
SELECT binary(s), string(binary(p)), int('12'), int(1.5 + id) FROM texts
SELECT string(ints), string(point), string(point.x) FROM nested
SELECT int(id) + 1, abs(double(id)) FROM nums
SELECT id FROM (SELECT string(id) FROM nums)
SELECT int(s) FROM texts
SELECT tinyint(i) FROM nums
SELECT decimal(w) FROM nums
SELECT date(i) FROM nums
SELECT int(1, 2)
