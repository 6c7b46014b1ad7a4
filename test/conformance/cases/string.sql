-- Case and length.
SELECT upper(s), ucase(s), lower(s), lcase(s), initcap(s), quote(s), soundex(s), ascii(s) FROM texts
SELECT v, upper(v), lower(v), initcap(v), quote(v) FROM VALUES ('o\'neil mc-COY\tjr  x'), ('ßa ǆa ŉa ﬁn'), ('ΟΔΟΣ ΑΣ Σ aΣb'),
  ('İx ıI'), ('ᾳa ᾷa ᾲ ᾀ'), ('აა 𐐨𐐀'), ('1st _a') AS t(v)
SELECT length(s), len(s), char_length(s), character_length(s), octet_length(s), bit_length(s), length(bin), octet_length(bin), bit_length(bin) FROM texts
SELECT length(i), length(m), upper(b), ascii(l), length(NULL), length('e\u0301') FROM nums
SELECT upper(ints) FROM nested
SELECT length('a', 'b')

-- Trimming and padding.
SELECT trim(s), ltrim(s), rtrim(s), btrim(s), btrim(s, p), trim(p, s), ltrim(p, s), rtrim(p, s) FROM texts
SELECT trim(BOTH 'x😀日' FROM s), trim(LEADING 'Sp-' FROM s), trim(TRAILING 'ñ 0L' FROM s), trim('' FROM s), trim(NULL FROM s), trim(LEADING FROM s) FROM texts
SELECT trim(v), trim('e' FROM v) FROM VALUES ('\t a \n'), ('\u00a0a\u3000 '), ('e\u0301e') AS t(v)
SELECT lpad(s, 12), rpad(s, 12), lpad(s, id * 3 - 4, p), rpad(s, id * 3 - 4, p), lpad(s, 4, ''), rpad(s, 20, ''), lpad(s, 14, 'é😀-'), rpad(s, NULL), lpad(id, 3, 0) FROM texts
SELECT lpad(bin, 4), rpad(bin, 4), lpad(bin, id - 2, X'FF01'), rpad(bin, 6, bin), lpad(bin, 3, X''), lpad(X'61', 3, 'é') FROM texts

-- Cutting.
SELECT s, a, b, substring(s, a, b), substr(s, a), left(s, a), right(s, a), substring(CAST(s AS BINARY), a, b), overlay(s, 'é_', a, b)
  FROM VALUES ('aé😀de'), ('plain') AS t(s), VALUES (NULL), (-2147483648), (-7), (-2), (0), (1), (3), (9), (2147483647) AS u(a), VALUES (NULL), (-1), (0), (3), (2147483647) AS v(b)
SELECT substring(s FROM 2 FOR 3), substr(s FROM -3), substr(s, 0, 2), substring(s, 2, -1), substring(s, -20, 15), substring(s, '2', 2.9), left(bin, 2), substring(id, 1) FROM texts
SELECT overlay(s PLACING p FROM 2), overlay(s PLACING '' FROM 3 FOR 2), overlay(bin PLACING X'FF' FROM 2), overlay(bin, bin, 1, 0) FROM texts
SELECT overlay(bin PLACING s FROM 1) FROM texts
SELECT substring('abc', l) FROM nums
SELECT substring(s, p) FROM texts
SELECT s, d, n, substring_index(s, d, n), split_part(s, d, nullif(n, 0))
  FROM VALUES ('a.é..😀.'), ('aaaa'), ('') AS t(s), VALUES ('.'), ('aa'), (''), (NULL) AS u(d), VALUES (-9), (-2), (-1), (0), (1), (2), (9) AS v(n)
SELECT substring_index(s, ' ', 1), substring_index(s, ',', 3), substring_index(s, ',', -2), substring_index(s, ' ', -20), substring_index(s, ' ', -2147483647), substring_index(s, ',', 0),
  split_part(s, ' ', 2), split_part(s, ',', -1), split_part(s, p, -2147483648) FROM texts
SELECT split_part(s, ',', id - 1) FROM texts
SELECT split_part(s, ',', id) FROM texts

-- Replacing.
SELECT replace(s, p), replace(s, p, '<$0\\1>'), replace(s, '', 'x'), replace(s, p, NULL), translate(s, 'aß😀 a', 'é_'), translate(s, p, '😀x'), translate(s, '', 'x') FROM texts
SELECT mask(s), mask(s, '😀'), mask(s, NULL, 'é', NULL, '*'), mask(s, upper('u'), 'l', 'd'), mask('ªⅣǅ٣𐐀') FROM texts
SELECT mask(s, 'xy') FROM texts
SELECT mask(s, p) FROM texts
SELECT mask(id) FROM texts

-- Joining.
SELECT concat(s, p), s || '-' || id, concat(s), concat(bin, bin), bin || X'01', concat(X'61', s), concat(), concat(s, NULL) FROM texts
SELECT concat(t, m, f, b) FROM nums WHERE id < 4
SELECT concat(ints, ints), ints || array(1.5), concat(words, array('z'), words), concat(ints), concat(array(), ints), concat(pairs, pairs), concat(array(1), array('2')) FROM nested
SELECT concat(ints, 'a') FROM nested
SELECT concat(ints, NULL) FROM nested
SELECT concat(ints, pairs) FROM nested
SELECT concat_ws('-', s, p, id), concat_ws(p, s, NULL, 'x'), concat_ws(p), concat_ws(NULL, s), concat_ws('-', NULL), concat_ws(p, array(s, NULL, ''), s) FROM texts
SELECT concat_ws('|', words), concat_ws('', 'a', words, ints, NULL, 'z'), concat_ws(id, words, ints), concat_ws(NULL, words), concat_ws('|', array()) FROM nested
SELECT concat_ws('|', point) FROM nested
SELECT concat_ws()
SELECT elt(id % 3 + 1, s, p, id), elt(nullif(id % 2, 0), bin, X'01'), elt('2', 'a', s) FROM texts
SELECT elt(id, s, p) FROM texts
SELECT elt(1)
SELECT repeat(p, id - 3), repeat(s, 2), repeat(s, NULL), space(id - 2), space(NULL) FROM texts
SELECT repeat(s, 2147483647) FROM texts WHERE id = 1
SELECT randstr(12, 7), randstr(0, 1), randstr(5, -3L), randstr('2', NULL), randstr(NULL, 1) FROM range(0, 3, 1, 1)
SELECT randstr(-1, 1)
SELECT randstr(id, 1) FROM texts

-- Searching.
SELECT contains(s, p), startswith(s, p), endswith(s, p), contains(bin, X'00'), startswith(bin, X''), endswith(bin, X'A9'), contains(id, 1), endswith(s, X'4C') FROM texts
SELECT instr(s, p), locate(p, s), position(p, s), position(p IN s), locate(p, s, id - 2), position(p, s, 4), locate(p, s, NULL), locate('', s, 40), locate(p, s, 2147483647) FROM texts
SELECT p, a, n, instr('aaé😀aaa😀', p, a, n), instr('aaé😀aaa😀', p, a), locate(p, 'aaé😀aaa😀', a)
  FROM VALUES ('aa'), ('😀'), ('') AS t(p), VALUES (-9), (-8), (-3), (-1), (0), (1), (4), (8), (9) AS u(a), VALUES (1), (2), (NULL) AS v(n)
SELECT instr(s, p, 1, 0) FROM texts
SELECT find_in_set('b', s), find_in_set('', s), find_in_set(p, s), find_in_set('a,b', s), find_in_set(s, 'x,日本語😀x') FROM texts

-- Likeness.
SELECT levenshtein(s, p), levenshtein(s, 'Spork'), levenshtein(s, p, id), levenshtein(s, s, -1), jaro_winkler_similarity(s, p) FROM texts
SELECT levenshtein(s, p, NULL) FROM texts
SELECT levenshtein(id, 'a', NULL) FROM range(2)
SELECT levenshtein(a, b), jaro_winkler_similarity(a, b), soundex(a), soundex(b) FROM VALUES ('Tymczak', 'Pfister'), ('dixon', 'dicksonx'), ('Ashcraft', 'hwb-b'),
  ('😀ab', '😁ba'), ('abcdefgh', 'abzzzzzzzzzzzz'), ('aabbaa', 'bbaabb'), ('résumé', 'éa'), ('Lloyd', 'Lloyd') AS t(a, b)
SELECT v, luhn_check(v) FROM VALUES ('4539578763621486'), ('4539578763621487'), ('0'), (''), ('18 '), ('-18'), ('١٨'), ('𝟎'), (NULL) AS t(v)

-- Codes and bytes.
SELECT chr(l), char(i), chr(id * 40), chr('233'), ascii(chr(t)) FROM nums
SELECT base64(bin), base64(s), unbase64(base64(bin)), to_base32(bin), from_base32(to_base32(s)), base64(repeat('xyz', 18 + id)), base64(repeat('a', 114)), unbase64(base64(repeat(s, 9))) FROM texts
SELECT v, unbase64(v) FROM VALUES ('YQ'), ('YWI'), ('YR=='), ('Y Q\n=='), ('YQ==!'), ('-_'), ('YWI=='), ('é') AS t(v)
SELECT unbase64(v) FROM VALUES ('YWJjZ') AS t(v)
SELECT unbase64(v) FROM VALUES ('YQ=') AS t(v)
SELECT unbase64(v) FROM VALUES ('YQ==YQ==') AS t(v)
SELECT base64(id) FROM texts
SELECT v, from_base32(v) FROM VALUES ('me'), ('M'), ('MFR'), ('MFRGGZ'), ('MFRGGZDFM'), ('M!E1==ME'), ('=') AS t(v)
SELECT c, encode(s, c), decode(encode(s, c), c) FROM texts, VALUES ('utf-8'), ('UTF-16'), ('utf-16BE'), ('UTF-16LE'), ('utf-32'), (NULL) AS t(c)
SELECT encode(s, 'UTF-8'), decode(encode(s, 'utf-8'), 'UTF-8'), decode(bin, 'iso-8859-1'), encode('é', 'ISO-8859-1'), encode(id, 'us-ascii') FROM texts
SELECT decode(X'FFFE6100', 'utf-16'), decode(X'FEFF0061', 'utf-16be'), decode(X'FFFE000061000000', 'utf-32'), decode(X'EFBBBF61', 'utf-8'), decode('a', 'us-ascii')
SELECT encode(s, 'us-ascii') FROM texts
SELECT encode(s, 'iso-8859-1') FROM texts
SELECT encode(s, 'utf8') FROM texts
SELECT decode(bin, 'utf-8') FROM texts
SELECT decode(bin, 'utf-16') FROM texts
SELECT decode(X'D8000061', 'utf-16be')
SELECT decode(id, 1, 'one', 2, s), decode(s, NULL, 'none', '', 'empty', 'some'), decode(id, 1, 2), decode(id, '1', 2, 3.5) FROM texts
SELECT decode(bin) FROM texts
SELECT v, try_to_binary(v), try_to_binary(v, 'Base64'), try_to_binary(v, 'utf8'), try_to_binary(v, 'other'), to_binary(v, NULL), to_binary(v, 'UTF-8')
  FROM VALUES ('aBc'), (''), ('0g'), ('YQ=='), ('Y Q\n'), ('YQ= ='), ('YQ== '), ('YQ='), ('YWI=='), ('YWJjZ'), ('Y\u00a0Q'), ('===='), (NULL) AS t(v)
SELECT to_binary(id), to_binary(id * 11, 'hex'), to_binary(base64(bin), lower('BASE64')), to_binary('YQ', 'base64') FROM texts
SELECT to_binary(s) FROM texts
SELECT to_binary(s, 'base64') FROM texts
SELECT to_binary(s, 'octal') FROM texts
SELECT to_binary(s, p) FROM texts
SELECT is_valid_utf8(bin), make_valid_utf8(bin), try_validate_utf8(bin), is_valid_utf8(s), validate_utf8(s), make_valid_utf8(id), is_valid_utf8(CAST(bin AS STRING)) FROM texts
SELECT is_valid_utf8(v), make_valid_utf8(v), try_validate_utf8(v) FROM VALUES (X'EDA080'), (X'F08080E282'), (X'F4908080'), (X'C080'), (X'EFBFBF') AS t(v)
SELECT validate_utf8(bin) FROM texts
