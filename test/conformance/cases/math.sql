SELECT asin(d), acos(d), atan(d), sinh(d), cosh(d), tanh(d), asinh(d), acosh(d), atanh(d), exp(d), expm1(d), sqrt(d), cbrt(d), degrees(d), radians(d) FROM nums
SELECT ln(d), log(d), log10(d), log2(d), log1p(d), log(d, 8), log(3, d), log(i, m), ln(i), log1p(i), log10(l), log2(t), asinh(l), acosh(l) FROM nums
SELECT atan2(d, i), atan2(-d, -1), hypot(d, f), hypot(l, i), pow(d, i), power(i, d), pow(t, 2), pow(m, 0.5), pow(t, s), pow(2, t), pow(f, -1), pow(f, 3) FROM nums
SELECT sign(t), signum(l), sign(f), sign(-d), sign(w), rint(d), rint(-d), rint(m), rint(f), rint(w), factorial(t), factorial(id + 15), e(), pi() FROM nums
SELECT sign(ym), signum(dt) FROM times
SELECT sqrt('6.25'), exp(NULL), sign('-3'), factorial(4.9), pow('2', '10'), sin(-0.0D), cot(0), csc(-0.0D), sqrt(-0.0D), cos(double('inf')), tan(double('nan'))
SELECT sqrt(s) FROM texts
SELECT sqrt(b) FROM nums
SELECT exp(d) FROM times
SELECT factorial(l) FROM nums
SELECT pi(1)
SELECT log(1, 2, 3)
SELECT cbrt(4.9E-324), cbrt(-1.3E-310), hypot(3E-320, 5E-321), hypot(1E300, 3E299), hypot(2E-200, 7E-201), pow(2, -1074), pow(2, 1024), pow(0.3, 600), pow(1E-320, 0.1), pow(1.0000000001D, 3E10), pow(-0.9999999999D, 30000000001), pow(1.1, 1E30), pow(-1, 1E300), pow(1, double('nan'))

-- The last bit of each result, over many arguments.
SELECT sum(hash(asin(u))), sum(hash(acos(u))), sum(hash(atan(x))), sum(hash(atan2(x, u), atan2(p, x))), sum(hash(sinh(x))),
  sum(hash(cosh(x))), sum(hash(tanh(x))), sum(hash(asinh(x * p))), sum(hash(acosh(p))), sum(hash(atanh(u))),
  sum(hash(exp(x))), sum(hash(expm1(x))), sum(hash(ln(p))), sum(hash(log10(p))), sum(hash(log2(p))),
  sum(hash(log1p(p))), sum(hash(cbrt(p))), sum(hash(hypot(x, u))), sum(hash(pow(p, x))), sum(hash(pow(x, id % 30))),
  sum(hash(degrees(x), radians(x), sqrt(p), rint(x)))
  FROM (SELECT id, (rand(1) - 0.5) * pow(10, id % 7 - 3) AS x, rand(2) * 2 - 1 AS u, rand(3) * pow(10, id % 41 - 20) AS p FROM range(50000))

-- approximate
SELECT sin(d), cos(d), tan(d), cot(d), sec(d), csc(d), sin(l), cos(m) FROM nums

SELECT greatest(t, s, i), least(t, l), greatest(f, d), least(f, d, 0), greatest(m, i), least(w, m), greatest(b, false), least(i, NULL), greatest(NULL, NULL), greatest(f, i) FROM nums
SELECT greatest(0.0D, -d), greatest(-d, 0.0D), least(0.0D, -d), least(-d, 0.0D) FROM nums WHERE id = 2
SELECT greatest(-d, 0.0D), least(-d, 0.0D) FROM nums WHERE id = 2
SELECT greatest(s, p), least(s, p, 'ｚ'), greatest('ｚ', p), greatest(bin, X'7F'), least(bin, X'7F') FROM texts
SELECT greatest(d, ts), least(ntz, d), greatest(ym, INTERVAL 1 YEAR), least(dt, INTERVAL 1 HOUR) FROM times
SELECT greatest(ints, array(1, 0)), least(ints, array(1, 0)), least(words, NULL), greatest(point, named_struct('x', 1, 'y', 'a')), least(pairs, pairs) FROM nested
SELECT greatest(i, '2') FROM nums
SELECT least(i) FROM nums
SELECT least(map(1, 2), map(1, 3))
SELECT width_bucket(d, 0, 10, 4), width_bucket(i, 10, -20, 7), width_bucket(1, m, 20, 3), width_bucket(2, 0, f, 5), width_bucket(5, 0, 10, l), width_bucket('3', 0, 9.5, 2.9) FROM nums
SELECT width_bucket(ym, INTERVAL 0 YEARS, INTERVAL 2 YEARS, 4), width_bucket(dt, INTERVAL 2 DAYS, INTERVAL -1 HOUR, 9) FROM times
SELECT width_bucket(ym, 0, 10, 4) FROM times
SELECT width_bucket(ym, NULL, ym, 4) FROM times
SELECT bin(t), bin(l), bin(m), hex(t), hex(i), hex(l), hex(m), hex(b), hex(NULL), bin('5') FROM nums
SELECT hex(s), hex(bin), unhex(hex(s)), unhex(s), unhex(p), unhex('abC'), unhex('0'), unhex('1 '), unhex(123) FROM texts
SELECT hex(d) FROM nums
SELECT hex(ints) FROM nested
SELECT conv(l, 10, 16), conv(l, 10, -16), conv(i, 10, 36), conv(t, 16, 2), conv(i, 8, -10), conv('11', t, 10), conv('11', 10, t) FROM nums
SELECT conv(s, 36, 10), conv(p, 16, -2), conv(' ff ', 16, 10), conv('-', 10, -10), conv('ffffffffffffffff', 16, -10), conv('-ffffffffffffffff', 16, 10), conv('-fffffffffffffff0', 16, -10) FROM texts
SELECT conv('10000000000000000', 16, 10)
SELECT exp(1), exp(id - 1) FROM range(3)
