-- from_csv
SELECT c, from_csv(c, 'a STRING, b STRING, bad STRING', map('columnNameOfCorruptRecord', 'bad')), from_csv(c, 'a STRING, b STRING', map('escape', '"', 'nullValue', 'NA')),
  from_csv(c, 'a STRING, b STRING', map('ignoreLeadingWhiteSpace', 'true', 'ignoreTrailingWhiteSpace', 'true', 'emptyValue', 'none')) FROM VALUES
  NULL, '', ' ', ',', 'a', 'a,', 'a,b,c', 'é😀, b ', 'NA,"NA"', '"",""', '"a,b","c"', '"a\\"b","c\\\\d"', '"a\\b",c\\"d', '"a""b",c', '"a"b,c', '"a" ,"b" ', '"a" b,c', ' "a,b"', 'a"b,c"', '"a,b', '"a\\', '"a" b"', 'a,"', '"a\nb",c\nd', 'a,b\n', 'a,b\r\n', '#a,b', '"""",x' t(c)
SELECT v, from_csv(v || '|' || v || '|' || v || '|' || v || '|' || v || '|' || v || '|' || v || '|' || v, 't TINYINT, i INT, l BIGINT, f FLOAT, d DOUBLE, m DECIMAL(5,2), b BOOLEAN, x BINARY', map('sep', '|')) FROM VALUES
  '', '0', '+7', '-007', '200', ' 1', '1 ', '2147483648', '9223372036854775808', '1.0', '1.005', '999.995', '1,0.5', '1e2', '1e39', '1.5d', '0x1p3', 'NaN', 'nan', 'Inf', '-Inf', 'Infinity', 'inf', 'TRUE', 'false', 'yes', '１２' t(v)
SELECT v, from_csv(v || ',' || v || ',' || v, 'd DATE, ts TIMESTAMP, n TIMESTAMP_NTZ') FROM VALUES
  '2024-03-15', '2024-3-5 1:2:3.1234567', '2024-03-15T13:45:30+02:00', ' 2024-03-15 ', '2024', '2024-02-30', '15.03.2024', '123' t(v)
SELECT from_csv(c, 'd DATE, ts TIMESTAMP, y INTERVAL YEAR, f DOUBLE', map('delimiter', '\\t', 'dateFormat', 'dd.MM.yyyy', 'timestampFormat', 'yyyy/MM/dd HH', 'timeZone', '-03:00', 'nanValue', '?', 'positiveInf', 'big')) FROM VALUES
  '15.03.2024\t2024/03/15 08\t3\t?', '2024-03-15\t2024-03-15\tx\tbig' t(c)
SELECT from_csv(c, 'a STRING, b STRING, c STRING', map('sep', '::', 'quote', '\'')), from_csv(c, 'a STRING, b STRING', map('sep', ':', 'quote', '')) FROM VALUES 'a::b:c::d', '\'a::b\'::::"c"', 'a:::b', 'a::5\'', '"a:b"::' t(c)
SELECT from_csv('1,x', 'a INT NOT NULL, b STRING', map('mode', 'FAILFAST')).b, from_csv('1,2.5', schema_of_csv('0,0.5')), from_csv(NULL, 'a INT')
SELECT from_csv('"a"\\b,c', 'a STRING, b STRING')
SELECT from_csv('"a" b::c', 'a STRING, b STRING', map('sep', '::'))
SELECT from_csv('1,2', 'a INT', map('mode', 'FAILFAST'))
SELECT from_csv(s, 'a INT', map('mode', 'FAILFAST')) FROM texts
SELECT from_csv(s, 'a INT', map('mode', 'DROPMALFORMED')) FROM texts
SELECT from_csv(s, 'a INT', map('comment', '#')) FROM texts WHERE id = 0
SELECT from_csv(s, 'a INT', map('sep', '')) FROM texts
SELECT from_csv(s, 'a INT', map('quote', 'ab')) FROM texts
SELECT from_csv(s, 'a ARRAY<INT>') FROM texts
SELECT from_csv(s, 'ARRAY<INT>') FROM texts
SELECT from_csv(s, p) FROM texts
SELECT from_csv(id, 'a INT') FROM texts

-- to_csv
SELECT to_csv(struct(t, s, i, l, f, d, m, w, b)), to_csv(struct(i, d), map('nullValue', 'NULL', 'sep', '.')) FROM nums
SELECT x, to_csv(struct(x, x)), to_csv(struct(x)), to_csv(struct(x, 1), map('quoteAll', 'true')), to_csv(struct(x, 1), map('escape', '"', 'emptyValue', 'none', 'nullValue', 'n,a', 'sep', '||')),
  to_csv(struct(x, 1), map('ignoreLeadingWhiteSpace', 'false', 'ignoreTrailingWhiteSpace', 'false', 'escapeQuotes', 'false')), to_csv(struct(x, 1), map('quote', '\'')) FROM VALUES
  NULL, '', ' ', ' a b ', 'é😀', 'a,b ', 'a"b', '"a"', 'a\\b', 'a\\,b', 'a\nb', 'a\n', 'a\rb', '#a', ' #a', 'a||b', 'it\'s' t(x)
SELECT to_csv(struct(d, ts, ntz, ym, dt)), to_csv(struct(d, ts), map('dateFormat', 'MMM d, yyyy', 'timestampFormat', 'HH:mm', 'timeZone', '+01:00')) FROM times
SELECT to_csv(struct(ints, words, point, pairs)), to_csv(struct(ints, point, map('k', id, 'j', NULL)), map('nullValue', '-')), to_csv(point) FROM nested
SELECT to_csv(struct(s, bin)) FROM texts
SELECT to_csv(ints) FROM nested

-- zone: America/New_York
SELECT to_csv(struct(ts, ntz)), from_csv(to_csv(struct(ntz)), 'ts TIMESTAMP') FROM times

-- schema_of_csv
SELECT schema_of_csv('1,2147483648,9223372036854775808,1.5,1e3,NaN,Inf,true,x,,"", 1,1.,1d,123456789012345678901234567890123456789'), schema_of_csv('2024-03-15,2024-3-5,2024-03-15 10:00:00,2024-03-15T10:00:00Z,2024-03,2024-02-30')
SELECT schema_of_csv('15.03.2024;2024-03-15;NA;"1;2"', map('sep', ';', 'dateFormat', 'dd.MM.yyyy', 'nullValue', 'NA')), schema_of_csv('2024-03-15', map('preferDate', 'false')), schema_of_csv(' ')
SELECT schema_of_csv('12:30,12:30:00,T12')
SELECT schema_of_csv('')
SELECT schema_of_csv(NULL)
SELECT schema_of_csv(s) FROM texts
