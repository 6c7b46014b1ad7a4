-- LIKE.
SELECT s LIKE 'S%', s LIKE '%_x', s LIKE '_____', s LIKE '', s LIKE '%', s LIKE r'%\%\_\\', s LIKE 'a%d_%', s NOT LIKE '%a%', s LIKE NULL, id LIKE 1, like(s, p) FROM texts
SELECT s LIKE '%!%!_\\' ESCAPE '!', s LIKE '%é%é_%' ESCAPE 'é', s LIKE 'S%%' ESCAPE '%', like(s, '%__', '_'), s LIKE '\'%' ESCAPE '\'' FROM texts
SELECT s ILIKE 's%l', s ILIKE '%STRAßE i̇é%', s ILIKE '%!%%' ESCAPE '!', ilike(s, concat('%', upper(p), '%')), s NOT ILIKE '%A%' FROM texts
SELECT s, q, s LIKE q, s ILIKE q, s LIKE q ESCAPE '_' FROM VALUES ('a%b'), ('A\nb'), ('é%😀'), ('a\\b'), ('') AS t(s), VALUES ('a%b'), (r'%\%%'), ('__%'), (r'%\\b'), ('%%'), (NULL) AS u(q)
SELECT id FROM texts WHERE s LIKE ANY ('S%', '%x') AND s NOT LIKE ALL ('%ñ', '%y') OR s ILIKE ALL ('A%', '%B%')
SELECT s LIKE r'a\b' FROM texts
SELECT s LIKE concat(p, '\\') FROM texts
SELECT like(s, p, 'ab') FROM texts
SELECT like(s, p, p) FROM texts
SELECT ints LIKE 'a' FROM nested

-- The functions, with constant patterns and with patterns from a column.
SELECT s RLIKE 'a.k', s REGEXP '^$', s NOT RLIKE p, regexp(s, p), regexp_like(s, NULL), rlike(id, 1), regexp_count(s, p), regexp_substr(s, p), regexp_instr(s, p), regexp_instr(s, '(.)(x)', 2) FROM texts
SELECT regexp_extract(s, r'(\w+) +(\w+)'), regexp_extract(s, r'(\w+) +(\w+)', id % 3), regexp_extract(s, '(z)?a', 1), regexp_extract(s, 'zz', 5), regexp_extract(s, 'a', NULL),
  regexp_extract_all(s, '(,)?[a-c]'), regexp_extract_all(s, '(.)(.)', id % 3), regexp_extract_all(s, 'zz', -1) FROM texts
SELECT regexp_extract(s, 'a') FROM texts
SELECT regexp_extract_all(s, '(a)', -1) FROM texts
SELECT regexp_replace(s, '(a)(.)', '$2$1$0$12'), regexp_replace(s, '(?<first>[a-z])[a-z]', '$' || '{first}.'), regexp_replace(s, 'a', r'\$1\\\n&'), regexp_replace(s, '(z)?a', '[$1]'),
  regexp_replace(s, '[a ]', p), regexp_replace(s, 'zz', '$'), regexp_replace(s, 'a', NULL), regexp_replace(s, '[0-9]*', '') FROM texts
SELECT regexp_replace(s, '^.', '_', 3), regexp_replace(s, '.', '_', 5), regexp_replace(s, '$', '_', 6), regexp_replace(s, 'a', '_', 1 + 1), regexp_replace(s, 'a', '_', NULL) FROM texts
SELECT regexp_replace(v, '(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)', '$11$10$12'), regexp_extract(v, '(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)', 10), regexp_count(v, '.{1001}') FROM VALUES ('abcdefghijkl') AS t(v)
SELECT regexp_replace(s, 'a', '$') FROM texts
SELECT regexp_replace(s, 'a', '$1') FROM texts
SELECT regexp_replace(s, 'a', '$' || '{name}') FROM texts
SELECT regexp_replace(s, '(?<name>a)', '${name}') FROM texts
SELECT regexp_replace(s, 'a', '\\') FROM texts
SELECT regexp_replace(s, 'a', 'b', 0) FROM texts
SELECT regexp_replace(s, 'a', 'b', id) FROM texts
SELECT split(s, ','), split(s, ',', 2), split(s, ',', 0), split(s, ''), split(s, '', 3), split(s, p), split(s, ' +', id - 2), split(s, r'\.'), split(s, '(?=[a-z])', 3), split(s, ',', NULL) FROM texts

-- Invalid patterns.
SELECT s RLIKE r'(a' FROM texts
SELECT s RLIKE r'a)' FROM texts
SELECT s RLIKE r'[a' FROM texts
SELECT s RLIKE r'*a' FROM texts
SELECT s RLIKE r'a**' FROM texts
SELECT s RLIKE r'a{' FROM texts
SELECT s RLIKE r'a{2,1}' FROM texts
SELECT s RLIKE r'[z-a]' FROM texts
SELECT s RLIKE r'\y' FROM texts
SELECT s RLIKE r'a\x4' FROM texts
SELECT s RLIKE r'(?P<n>a)' FROM texts
SELECT s RLIKE r'(?<n>a)(?<n>b)' FROM texts
SELECT s RLIKE r'\k<n>' FROM texts
SELECT s RLIKE r'(?z)a' FROM texts
SELECT split(s, '(') FROM texts

-- Each pattern is run as a constant, which DuckDB takes where it can, and from a column.
SELECT s,
  s RLIKE r'b$', regexp_extract_all(s, r'b$', 0), regexp_replace(s, r'b$', '<$0>'), split(s, r'b$'),
  s RLIKE r'^\w+', regexp_extract_all(s, r'^\w+', 0), regexp_replace(s, r'^\w+', '<$0>'), split(s, r'^\w+'),
  s RLIKE r'\s*$', regexp_extract_all(s, r'\s*$', 0), regexp_replace(s, r'\s*$', '<$0>'), split(s, r'\s*$'),
  s RLIKE r'.\z', regexp_extract_all(s, r'.\z', 0), regexp_replace(s, r'.\z', '<$0>'), split(s, r'.\z'),
  s RLIKE r'.\Z', regexp_extract_all(s, r'.\Z', 0), regexp_replace(s, r'.\Z', '<$0>'), split(s, r'.\Z')
  FROM VALUES (''), ('Ab ab_1 aab\n'), ('x=12.50, y=-7;\r\n'), ('Éé ſKk straße e\u0301\u00a0٣'), ('a\rb\u2028[c]-d\u000b^&'), ('ab abab 日本') AS t(s)
SELECT s, q, regexp_replace(s, q, '<$0>'), regexp_instr(s, q), regexp_count(s, q), regexp_substr(s, q), split(s, q, 3)
  FROM VALUES (''), ('Ab ab_1 aab\n'), ('x=12.50, y=-7;\r\n'), ('Éé ſKk straße e\u0301\u00a0٣'), ('a\rb\u2028[c]-d\u000b^&'), ('ab abab 日本') AS t(s),
  VALUES (r'b$'), (r'^\w+'), (r'\s*$'), (r'.\z'), (r'.\Z') AS u(q)
SELECT s,
  s RLIKE r'(?m)^', regexp_extract_all(s, r'(?m)^', 0), regexp_replace(s, r'(?m)^', '<$0>'), split(s, r'(?m)^'),
  s RLIKE r'(?m)$', regexp_extract_all(s, r'(?m)$', 0), regexp_replace(s, r'(?m)$', '<$0>'), split(s, r'(?m)$'),
  s RLIKE r'(?md)^.', regexp_extract_all(s, r'(?md)^.', 0), regexp_replace(s, r'(?md)^.', '<$0>'), split(s, r'(?md)^.'),
  s RLIKE r'(?d).$', regexp_extract_all(s, r'(?d).$', 0), regexp_replace(s, r'(?d).$', '<$0>'), split(s, r'(?d).$'),
  s RLIKE r'\R', regexp_extract_all(s, r'\R', 0), regexp_replace(s, r'\R', '<$0>'), split(s, r'\R')
  FROM VALUES (''), ('Ab ab_1 aab\n'), ('x=12.50, y=-7;\r\n'), ('Éé ſKk straße e\u0301\u00a0٣'), ('a\rb\u2028[c]-d\u000b^&'), ('ab abab 日本') AS t(s)
SELECT s, q, regexp_replace(s, q, '<$0>'), regexp_instr(s, q), regexp_count(s, q), regexp_substr(s, q), split(s, q, 3)
  FROM VALUES (''), ('Ab ab_1 aab\n'), ('x=12.50, y=-7;\r\n'), ('Éé ſKk straße e\u0301\u00a0٣'), ('a\rb\u2028[c]-d\u000b^&'), ('ab abab 日本') AS t(s),
  VALUES (r'(?m)^'), (r'(?m)$'), (r'(?md)^.'), (r'(?d).$'), (r'\R') AS u(q)
SELECT s,
  s RLIKE r'.+', regexp_extract_all(s, r'.+', 0), regexp_replace(s, r'.+', '<$0>'), split(s, r'.+'),
  s RLIKE r'(?s).{2}', regexp_extract_all(s, r'(?s).{2}', 0), regexp_replace(s, r'(?s).{2}', '<$0>'), split(s, r'(?s).{2}'),
  s RLIKE r'\s+', regexp_extract_all(s, r'\s+', 0), regexp_replace(s, r'\s+', '<$0>'), split(s, r'\s+'),
  s RLIKE r'\h|\v', regexp_extract_all(s, r'\h|\v', 0), regexp_replace(s, r'\h|\v', '<$0>'), split(s, r'\h|\v'),
  s RLIKE r'\W\D\S', regexp_extract_all(s, r'\W\D\S', 0), regexp_replace(s, r'\W\D\S', '<$0>'), split(s, r'\W\D\S')
  FROM VALUES (''), ('Ab ab_1 aab\n'), ('x=12.50, y=-7;\r\n'), ('Éé ſKk straße e\u0301\u00a0٣'), ('a\rb\u2028[c]-d\u000b^&'), ('ab abab 日本') AS t(s)
SELECT s, q, regexp_replace(s, q, '<$0>'), regexp_instr(s, q), regexp_count(s, q), regexp_substr(s, q), split(s, q, 3)
  FROM VALUES (''), ('Ab ab_1 aab\n'), ('x=12.50, y=-7;\r\n'), ('Éé ſKk straße e\u0301\u00a0٣'), ('a\rb\u2028[c]-d\u000b^&'), ('ab abab 日本') AS t(s),
  VALUES (r'.+'), (r'(?s).{2}'), (r'\s+'), (r'\h|\v'), (r'\W\D\S') AS u(q)
SELECT s,
  s RLIKE r'\b', regexp_extract_all(s, r'\b', 0), regexp_replace(s, r'\b', '<$0>'), split(s, r'\b'),
  s RLIKE r'\B.', regexp_extract_all(s, r'\B.', 0), regexp_replace(s, r'\B.', '<$0>'), split(s, r'\B.'),
  s RLIKE r'\bab\b', regexp_extract_all(s, r'\bab\b', 0), regexp_replace(s, r'\bab\b', '<$0>'), split(s, r'\bab\b'),
  s RLIKE r'(?U)\b\w+', regexp_extract_all(s, r'(?U)\b\w+', 0), regexp_replace(s, r'(?U)\b\w+', '<$0>'), split(s, r'(?U)\b\w+'),
  s RLIKE r'(?U)\d|\s', regexp_extract_all(s, r'(?U)\d|\s', 0), regexp_replace(s, r'(?U)\d|\s', '<$0>'), split(s, r'(?U)\d|\s')
  FROM VALUES (''), ('Ab ab_1 aab\n'), ('x=12.50, y=-7;\r\n'), ('Éé ſKk straße e\u0301\u00a0٣'), ('a\rb\u2028[c]-d\u000b^&'), ('ab abab 日本') AS t(s)
SELECT s, q, regexp_replace(s, q, '<$0>'), regexp_instr(s, q), regexp_count(s, q), regexp_substr(s, q), split(s, q, 3)
  FROM VALUES (''), ('Ab ab_1 aab\n'), ('x=12.50, y=-7;\r\n'), ('Éé ſKk straße e\u0301\u00a0٣'), ('a\rb\u2028[c]-d\u000b^&'), ('ab abab 日本') AS t(s),
  VALUES (r'\b'), (r'\B.'), (r'\bab\b'), (r'(?U)\b\w+'), (r'(?U)\d|\s') AS u(q)
SELECT s,
  s RLIKE r'(?i)ab|é|k', regexp_extract_all(s, r'(?i)ab|é|k', 0), regexp_replace(s, r'(?i)ab|é|k', '<$0>'), split(s, r'(?i)ab|é|k'),
  s RLIKE r'(?iu)é|K|S', regexp_extract_all(s, r'(?iu)é|K|S', 0), regexp_replace(s, r'(?iu)é|K|S', '<$0>'), split(s, r'(?iu)é|K|S'),
  s RLIKE r'(?i)[^a-k]+', regexp_extract_all(s, r'(?i)[^a-k]+', 0), regexp_replace(s, r'(?i)[^a-k]+', '<$0>'), split(s, r'(?i)[^a-k]+'),
  s RLIKE r'(?iu)[j-t]', regexp_extract_all(s, r'(?iu)[j-t]', 0), regexp_replace(s, r'(?iu)[j-t]', '<$0>'), split(s, r'(?iu)[j-t]'),
  s RLIKE r'(?i:a)b|(?-i)X', regexp_extract_all(s, r'(?i:a)b|(?-i)X', 0), regexp_replace(s, r'(?i:a)b|(?-i)X', '<$0>'), split(s, r'(?i:a)b|(?-i)X')
  FROM VALUES (''), ('Ab ab_1 aab\n'), ('x=12.50, y=-7;\r\n'), ('Éé ſKk straße e\u0301\u00a0٣'), ('a\rb\u2028[c]-d\u000b^&'), ('ab abab 日本') AS t(s)
SELECT s, q, regexp_replace(s, q, '<$0>'), regexp_instr(s, q), regexp_count(s, q), regexp_substr(s, q), split(s, q, 3)
  FROM VALUES (''), ('Ab ab_1 aab\n'), ('x=12.50, y=-7;\r\n'), ('Éé ſKk straße e\u0301\u00a0٣'), ('a\rb\u2028[c]-d\u000b^&'), ('ab abab 日本') AS t(s),
  VALUES (r'(?i)ab|é|k'), (r'(?iu)é|K|S'), (r'(?i)[^a-k]+'), (r'(?iu)[j-t]'), (r'(?i:a)b|(?-i)X') AS u(q)
SELECT s,
  s RLIKE r'\p{L}+', regexp_extract_all(s, r'\p{L}+', 0), regexp_replace(s, r'\p{L}+', '<$0>'), split(s, r'\p{L}+'),
  s RLIKE r'\P{Alpha}\p{Punct}', regexp_extract_all(s, r'\P{Alpha}\p{Punct}', 0), regexp_replace(s, r'\P{Alpha}\p{Punct}', '<$0>'), split(s, r'\P{Alpha}\p{Punct}'),
  s RLIKE r'\p{IsLatin}+|\p{IsHan}', regexp_extract_all(s, r'\p{IsLatin}+|\p{IsHan}', 0), regexp_replace(s, r'\p{IsLatin}+|\p{IsHan}', '<$0>'), split(s, r'\p{IsLatin}+|\p{IsHan}'),
  s RLIKE r'(?i)\p{Lu}\pL', regexp_extract_all(s, r'(?i)\p{Lu}\pL', 0), regexp_replace(s, r'(?i)\p{Lu}\pL', '<$0>'), split(s, r'(?i)\p{Lu}\pL'),
  s RLIKE r'\p{InCombiningDiacriticalMarks}|\p{javaWhitespace}', regexp_extract_all(s, r'\p{InCombiningDiacriticalMarks}|\p{javaWhitespace}', 0), regexp_replace(s, r'\p{InCombiningDiacriticalMarks}|\p{javaWhitespace}', '<$0>'), split(s, r'\p{InCombiningDiacriticalMarks}|\p{javaWhitespace}')
  FROM VALUES (''), ('Ab ab_1 aab\n'), ('x=12.50, y=-7;\r\n'), ('Éé ſKk straße e\u0301\u00a0٣'), ('a\rb\u2028[c]-d\u000b^&'), ('ab abab 日本') AS t(s)
SELECT s, q, regexp_replace(s, q, '<$0>'), regexp_instr(s, q), regexp_count(s, q), regexp_substr(s, q), split(s, q, 3)
  FROM VALUES (''), ('Ab ab_1 aab\n'), ('x=12.50, y=-7;\r\n'), ('Éé ſKk straße e\u0301\u00a0٣'), ('a\rb\u2028[c]-d\u000b^&'), ('ab abab 日本') AS t(s),
  VALUES (r'\p{L}+'), (r'\P{Alpha}\p{Punct}'), (r'\p{IsLatin}+|\p{IsHan}'), (r'(?i)\p{Lu}\pL'), (r'\p{InCombiningDiacriticalMarks}|\p{javaWhitespace}') AS u(q)
SELECT s,
  s RLIKE r'[a-z&&[^b]]+', regexp_extract_all(s, r'[a-z&&[^b]]+', 0), regexp_replace(s, r'[a-z&&[^b]]+', '<$0>'), split(s, r'[a-z&&[^b]]+'),
  s RLIKE r'[]\[^&-]', regexp_extract_all(s, r'[]\[^&-]', 0), regexp_replace(s, r'[]\[^&-]', '<$0>'), split(s, r'[]\[^&-]'),
  s RLIKE r'[^a[b]\s]+', regexp_extract_all(s, r'[^a[b]\s]+', 0), regexp_replace(s, r'[^a[b]\s]+', '<$0>'), split(s, r'[^a[b]\s]+'),
  s RLIKE r'[\d-=]+', regexp_extract_all(s, r'[\d-=]+', 0), regexp_replace(s, r'[\d-=]+', '<$0>'), split(s, r'[\d-=]+'),
  s RLIKE r'\Q[c]\E-?|\x41|\u00e9|\075|\cJ', regexp_extract_all(s, r'\Q[c]\E-?|\x41|\u00e9|\075|\cJ', 0), regexp_replace(s, r'\Q[c]\E-?|\x41|\u00e9|\075|\cJ', '<$0>'), split(s, r'\Q[c]\E-?|\x41|\u00e9|\075|\cJ')
  FROM VALUES (''), ('Ab ab_1 aab\n'), ('x=12.50, y=-7;\r\n'), ('Éé ſKk straße e\u0301\u00a0٣'), ('a\rb\u2028[c]-d\u000b^&'), ('ab abab 日本') AS t(s)
SELECT s, q, regexp_replace(s, q, '<$0>'), regexp_instr(s, q), regexp_count(s, q), regexp_substr(s, q), split(s, q, 3)
  FROM VALUES (''), ('Ab ab_1 aab\n'), ('x=12.50, y=-7;\r\n'), ('Éé ſKk straße e\u0301\u00a0٣'), ('a\rb\u2028[c]-d\u000b^&'), ('ab abab 日本') AS t(s),
  VALUES (r'[a-z&&[^b]]+'), (r'[]\[^&-]'), (r'[^a[b]\s]+'), (r'[\d-=]+'), (r'\Q[c]\E-?|\x41|\u00e9|\075|\cJ') AS u(q)
SELECT s,
  s RLIKE r'a*', regexp_extract_all(s, r'a*', 0), regexp_replace(s, r'a*', '<$0>'), split(s, r'a*'),
  s RLIKE r'a*?b??', regexp_extract_all(s, r'a*?b??', 0), regexp_replace(s, r'a*?b??', '<$0>'), split(s, r'a*?b??'),
  s RLIKE r'a|ab|', regexp_extract_all(s, r'a|ab|', 0), regexp_replace(s, r'a|ab|', '<$0>'), split(s, r'a|ab|'),
  s RLIKE r'(?:ab){2}|a{1,2}', regexp_extract_all(s, r'(?:ab){2}|a{1,2}', 0), regexp_replace(s, r'(?:ab){2}|a{1,2}', '<$0>'), split(s, r'(?:ab){2}|a{1,2}'),
  s RLIKE r'(\w*\s?)*', regexp_extract_all(s, r'(\w*\s?)*', 0), regexp_replace(s, r'(\w*\s?)*', '<$0>'), split(s, r'(\w*\s?)*')
  FROM VALUES (''), ('Ab ab_1 aab\n'), ('x=12.50, y=-7;\r\n'), ('Éé ſKk straße e\u0301\u00a0٣'), ('a\rb\u2028[c]-d\u000b^&'), ('ab abab 日本') AS t(s)
SELECT s, q, regexp_replace(s, q, '<$0>'), regexp_instr(s, q), regexp_count(s, q), regexp_substr(s, q), split(s, q, 3)
  FROM VALUES (''), ('Ab ab_1 aab\n'), ('x=12.50, y=-7;\r\n'), ('Éé ſKk straße e\u0301\u00a0٣'), ('a\rb\u2028[c]-d\u000b^&'), ('ab abab 日本') AS t(s),
  VALUES (r'a*'), (r'a*?b??'), (r'a|ab|'), (r'(?:ab){2}|a{1,2}'), (r'(\w*\s?)*') AS u(q)
SELECT s,
  s RLIKE r'a++b', regexp_extract_all(s, r'a++b', 0), regexp_replace(s, r'a++b', '<$0>'), split(s, r'a++b'),
  s RLIKE r'a*+a', regexp_extract_all(s, r'a*+a', 0), regexp_replace(s, r'a*+a', '<$0>'), split(s, r'a*+a'),
  s RLIKE r'(?>a|ab)b', regexp_extract_all(s, r'(?>a|ab)b', 0), regexp_replace(s, r'(?>a|ab)b', '<$0>'), split(s, r'(?>a|ab)b'),
  s RLIKE r'(\w)\1', regexp_extract_all(s, r'(\w)\1', 0), regexp_replace(s, r'(\w)\1', '<$0>'), split(s, r'(\w)\1'),
  s RLIKE r'(?<pair>ab)\k<pair>', regexp_extract_all(s, r'(?<pair>ab)\k<pair>', 0), regexp_replace(s, r'(?<pair>ab)\k<pair>', '<$0>'), split(s, r'(?<pair>ab)\k<pair>')
  FROM VALUES (''), ('Ab ab_1 aab\n'), ('x=12.50, y=-7;\r\n'), ('Éé ſKk straße e\u0301\u00a0٣'), ('a\rb\u2028[c]-d\u000b^&'), ('ab abab 日本') AS t(s)
SELECT s, q, regexp_replace(s, q, '<$0>'), regexp_instr(s, q), regexp_count(s, q), regexp_substr(s, q), split(s, q, 3)
  FROM VALUES (''), ('Ab ab_1 aab\n'), ('x=12.50, y=-7;\r\n'), ('Éé ſKk straße e\u0301\u00a0٣'), ('a\rb\u2028[c]-d\u000b^&'), ('ab abab 日本') AS t(s),
  VALUES (r'a++b'), (r'a*+a'), (r'(?>a|ab)b'), (r'(\w)\1'), (r'(?<pair>ab)\k<pair>') AS u(q)
SELECT s,
  s RLIKE r'(?<=a)b', regexp_extract_all(s, r'(?<=a)b', 0), regexp_replace(s, r'(?<=a)b', '<$0>'), split(s, r'(?<=a)b'),
  s RLIKE r'(?<![a-z])\w', regexp_extract_all(s, r'(?<![a-z])\w', 0), regexp_replace(s, r'(?<![a-z])\w', '<$0>'), split(s, r'(?<![a-z])\w'),
  s RLIKE r'(?<=^|, ?)\w', regexp_extract_all(s, r'(?<=^|, ?)\w', 0), regexp_replace(s, r'(?<=^|, ?)\w', '<$0>'), split(s, r'(?<=^|, ?)\w'),
  s RLIKE r'\d(?=\d*\.)', regexp_extract_all(s, r'\d(?=\d*\.)', 0), regexp_replace(s, r'\d(?=\d*\.)', '<$0>'), split(s, r'\d(?=\d*\.)'),
  s RLIKE r'(?x) a \  ? b # comment', regexp_extract_all(s, r'(?x) a \  ? b # comment', 0), regexp_replace(s, r'(?x) a \  ? b # comment', '<$0>'), split(s, r'(?x) a \  ? b # comment')
  FROM VALUES (''), ('Ab ab_1 aab\n'), ('x=12.50, y=-7;\r\n'), ('Éé ſKk straße e\u0301\u00a0٣'), ('a\rb\u2028[c]-d\u000b^&'), ('ab abab 日本') AS t(s)
SELECT s, q, regexp_replace(s, q, '<$0>'), regexp_instr(s, q), regexp_count(s, q), regexp_substr(s, q), split(s, q, 3)
  FROM VALUES (''), ('Ab ab_1 aab\n'), ('x=12.50, y=-7;\r\n'), ('Éé ſKk straße e\u0301\u00a0٣'), ('a\rb\u2028[c]-d\u000b^&'), ('ab abab 日本') AS t(s),
  VALUES (r'(?<=a)b'), (r'(?<![a-z])\w'), (r'(?<=^|, ?)\w'), (r'\d(?=\d*\.)'), (r'(?x) a \  ? b # comment') AS u(q)

-- Anchors in odd places, and classes that are large or empty.
SELECT s RLIKE '$a', s RLIKE r'\zS', s RLIKE 'S^', s RLIKE '^^S', s RLIKE '%_', s RLIKE '(?s)d.%', s RLIKE r'\p{L}{14}', s RLIKE r'\p{L}{2,200}', s RLIKE '[a&&b]', regexp_replace(s, r'\p{C}|[\ud800-\udfff]', '_') FROM texts

-- Patterns that cleaning data calls for.
SELECT regexp_extract(s, r'([\w.+-]+)@((?:[\w-]+\.)+[a-z]{2,})', 2), regexp_extract(s, r'\b((25[0-5]|2[0-4]\d|1?\d?\d)\.){3}(\d+)\b', 2),
  regexp_extract(s, r'^(?:(\w+)://)?([^/?#]*)([^?#]*)(?:\?([^#]*))?', 4), split(s, ',(?=(?:[^"]*"[^"]*")*[^"]*$)'), regexp_replace(s, r'(\d)(?=(\d{3})+$)', '$1,'),
  regexp_replace(s, r'^\s+|\s+$', ''), split(s, '(?<!^)(?=[A-Z])'), regexp_replace(s, r'<(\w+)[^>]*>(.*?)</\1>', '$2'), regexp_extract(s, r'(\d)+', 1), s RLIKE r'^(?=.*\d)(?=.*[a-z]).{8,}$'
  FROM VALUES ('to a.b+c@mail.example.org'), ('from 10.0.255.17:80'), ('https://example.org/a?b=1#c'), ('a,"b,c",😀'), (' 1234567'), ('camelCase😀Name \n'), ('<b id=1>x</b><i>y</b>') AS t(s)

-- Characters beyond the basic plane.
SELECT regexp_count(s, ''), regexp_extract_all(s, 'x*', 0), regexp_replace(s, '[^a-z]', '_'), regexp_replace(s, r'[\x{1F600}-\x{1F64F}]|\uD83D\uDE01', '_'), regexp_instr(s, '(?<=.)x'), s RLIKE '^.{5}$' FROM texts

-- What JavaScript would match otherwise.
SELECT regexp_replace(s, '', '-') FROM texts WHERE id = 5
SELECT s RLIKE '(?<=語.)x' FROM texts WHERE id = 5
SELECT regexp_extract(s, '(?:(S)|p)+', 1) FROM texts
SELECT regexp_extract(s, '(?:|S)*', 0) FROM texts
SELECT s RLIKE r'(x)?a\1' FROM texts
SELECT s RLIKE r'(?i)(s).*\1' FROM texts
SELECT regexp_count(s, r'\G\w') FROM texts
SELECT s RLIKE r'\p{InTibetan}' FROM texts
SELECT s RLIKE r'\Bx' FROM texts

SELECT s LIKE ANY ('S%', '%x') AS one, s NOT ILIKE ALL ('s%', NULL) AS other FROM texts
SELECT s LIKE ANY ('S%', '%x'), s NOT ILIKE ALL ('s%', '_') FROM texts
