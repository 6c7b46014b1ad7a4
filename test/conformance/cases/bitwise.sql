SELECT t & s, i | l, t ^ t, i ^ 5, l & -256, ~t, ~l, t & NULL, NULL | NULL, ~NULL, '6' & t, 1 | 2 ^ 3 & 4 << 1 FROM nums
SELECT i << 1, i << 31, i << 33, i << -1, l << 1, l << 63, l << 64, t << 30, 1 << i, -1L << t, shiftleft(s, 20), shiftleft(m, '2') FROM nums
SELECT i >> 1, i >> 31, i >> 33, l >> 63, l >> -3, t >> 1, -1000 >> i, shiftright(l, t), shiftright('9', 1), shiftright(NULL, 1) FROM nums
SELECT i >>> 0, i >>> 1, i >>> 32, l >>> 0, l >>> 1, l >>> -1, t >>> 4, -1 >>> i, shiftrightunsigned(l, s) FROM nums
SELECT bit_count(t), bit_count(s), bit_count(i), bit_count(l), bit_count(b), bit_count(NULL), bit_get(t, 7), bit_get(i, id), getbit(l, 63), bit_get(NULL, 99), getbit(s, '2') FROM nums
SELECT bit_get(t, 8) FROM nums
SELECT getbit(l, -1) FROM nums
SELECT bit_get('5', 0)
SELECT bit_count('5')
SELECT bit_count(d) FROM nums
SELECT d & 1 FROM nums
SELECT m | 1 FROM nums
SELECT b ^ b FROM nums
SELECT '1' & '3'
SELECT ~'1'
SELECT ~d FROM nums
SELECT shiftleft(d, 1) FROM nums
