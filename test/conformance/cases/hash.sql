SELECT crc32(s), crc32(bin), md5(s), md5(bin), sha(s), sha1(bin), md5(NULL) FROM texts
SELECT sha2(s, 0), sha2(s, 224), sha2(bin, 256), sha2(s, 384), sha2(bin, 512), sha2(s, 1), sha2(s, id * 128), sha2(s, NULL), sha2(p, '256') FROM texts
SELECT md5(i) FROM nums
SELECT crc32(ints) FROM nested
SELECT hash(t), hash(s), hash(i), hash(l), hash(f), hash(d), hash(-d), hash(-f), hash(m), hash(w), hash(b), hash(NULL), hash(*) FROM nums
SELECT xxhash64(t), xxhash64(s), xxhash64(i), xxhash64(l), xxhash64(f), xxhash64(d), xxhash64(-d), xxhash64(m), xxhash64(w), xxhash64(b), xxhash64(NULL), xxhash64(*) FROM nums
SELECT hash(CAST(t AS DECIMAL(19,0))), hash(CAST(t + 1 AS DECIMAL(19,0))), hash(CAST(s - 1 AS DECIMAL(19,0))), xxhash64(CAST(t AS DECIMAL(18,0))), xxhash64(CAST(l AS DECIMAL(19,0))), hash(1.50, 2) FROM nums
SELECT hash(s), hash(bin), hash(s, p), xxhash64(s), xxhash64(bin), xxhash64(s, p), hash(repeat(s, 9)), xxhash64(repeat(s, 9)), xxhash64(repeat('x', 28 + id)) FROM texts
SELECT hash(s), hash(bin), xxhash64(s), xxhash64(bin), xxhash64(s || s || s || s || s || s || s), xxhash64('thirty-one bytes come before it' || p) FROM texts
SELECT hash(d), hash(ts), hash(ntz), hash(ym), hash(dt), xxhash64(d), xxhash64(ts), xxhash64(ntz), xxhash64(ym), xxhash64(dt) FROM times
SELECT hash(ints), hash(words), hash(point), hash(pairs), hash(array(ints, ints)), hash(array(), struct(NULL)), xxhash64(ints), xxhash64(words), xxhash64(point), xxhash64(pairs) FROM nested
SELECT hash(map(1, 2))
SELECT xxhash64(array(map(1, 2)))
SELECT hash()
