-- get_json_object
SELECT p, get_json_object('{"id":7,"n":null,"a b":"é\\n😀","x.y":1.50,"e":["😀",1e2,-0,12345678901234567890123,1e999],"items":[{"k":"a","t":[1,[2]]},{"k":"😀","t":[]},{"j":null},null],"one":[{"k":"z"}],"m":[[1,2],[3,[4]],[]],"o":{ "p" : true }}', p) FROM VALUES
  NULL, '', '$', 'id', '$id', '$.id', '$.ID', '$.n', '$.a b', '$[\'a b\']', '$[\'x.y\']', '$.x.y', '$["id"]', '$.e', '$.e[0]', '$.e[1]', '$.e[2]', '$.e[3]', '$.e[4]', '$.e[5]', '$.e[-1]', '$.e[*]', '$.items[3]',
  '$.items[*].k', '$.items[*].t', '$.items[*].t[*]', '$.items[*].j', '$.items.k', '$.items[0].t[*]', '$.one[*].k', '$.one[*]', '$.m[*][*]', '$.m[0][*]', '$.m[2][*]', '$.m[*][0]', '$.m[*][*][*]',
  '$.o', '$.o.*', '$.*', '$..p', '$.o.', '$. id', '$.id ', '$ .id', ' $.id', '$.e[ 1]', '$.e[1 ]', '$.e[1] ', '$ [\'id\']', '$.id[0]', '$.e[99999999999]' t(p)
SELECT j, get_json_object(j, '$.a'), get_json_object(j, '$.a.b'), get_json_object(j, '$[0]'), get_json_object(j, '$'), json_array_length(j), json_object_keys(j) FROM VALUES
  NULL, '', ' ', 'null', '1', '1x', '"s"', '{}', '[]', '[1,[2,3],{"a":1}]', '["x",]', '[null]', '[1', '{"a":"x"}', '{"a":""}', '{"a":"q\\"\\u00e9\\u0000\\/"}', '{"a":"\\ud83d"}', '{"a":"\\ud83d\\ude00"}', '{"a":-12}', '{"a":-0}', '{"a":1.0}', '{"a":1E2}',
  '{"a":false}', '{"a":1,"a":2}', '{"a":null,"a":2}', '{"a":{"c":1},"a":{"b":2}}', '{"\\u0061":1}', '{"a":1,}', '{"a":1} junk', '{"a":1,"b":NaN}', '{"a":1,"b":-inf}', '{"a":1,"b":01}', '{"a":1,"b":"\\q"}', '{"a":1', '{a:1}', '{\'a\':\'it\\\'s "x"\'}',
  '{"a":"tab\there"}', '{"a":["\\u001f\\u007f"]}', '{"a":1/* c */}', '\ufeff{"a":1}', '{"é":1,"":2}', '{"a":truex}', '{"a":+1}', '{"a":.5}', '{"a":1.}' t(j)
SELECT get_json_object(id, '$') FROM texts
SELECT json_array_length(ints) FROM nested
SELECT json_object_keys(id) FROM texts
SELECT get_json_object(NULL, '$'), json_array_length(NULL), json_object_keys(NULL)

-- json_tuple
SELECT j, json_tuple(j, 'a', 'b', k, 'a') FROM VALUES
  (NULL, 'a'), ('', 'a'), ('[1]', 'a'), ('{"a":1.50,"b":"é😀","c":{"d": [1, "😀"]}}', 'c'), ('{"a":1,"a":2,"b":3,"b":null}', NULL), ('{"a":1,"b":', 'b'), ('{\'a.b\':true}', 'a.b') t(j, k)
SELECT x, y FROM VALUES '{"x":1}', 'no' t(j) LATERAL VIEW json_tuple(j, 'x', 'y') v AS x, y
SELECT json_tuple('{}')
SELECT json_tuple('{}', 1)

-- from_json
SELECT j, from_json(j, 'a INT, b STRING, _corrupt_record STRING') FROM VALUES
  NULL, '', ' ', 'null', '1', '[]', '[{"a":1}]', '{}', '{"a":1,"b":"é😀"}', '{"A":1}', '{"a":1,"a":2}', '{"a":"1","b":"kept"}', '{"a":{"x":[1]},"b":{ "y" : [1.50, "😀", NaN] }}', '{"a":1,"b":', '{"a":1,"b":"x', '{"a":1} junk', '{\'a\':1}', '{a:1}',
  '{"a":1,}', '{"b":"\\ud83d"}', '{"b":"a\tb"}', '{"b":true,"z":[{}]}', '{"_corrupt_record":"x"}' t(j)
SELECT v, from_json('{"t":' || v || ',"s":' || v || ',"i":' || v || ',"l":' || v || ',"f":' || v || ',"d":' || v || ',"m":' || v || ',"b":' || v || ',"x":' || v || '}', 't TINYINT, s SMALLINT, i INT, l BIGINT, f FLOAT, d DOUBLE, m DECIMAL(5,2), b BOOLEAN, x STRING') FROM VALUES
  'null', '0', '-0', '-0.0', '200', '-129', '256', '32768', '2147483648', '9223372036854775808', '1.0', '1.005', '999.995', '1e2', '1e39', '1e999', 'NaN', '-Infinity', '+INF', 'true', '""', '"1"', '"1,0.5"', '" 1"', '"NaN"', '"-INF"', '"nan"', '"true"', '[1]' t(v)
SELECT v, from_json('{"d":' || v || ',"ts":' || v || ',"n":' || v || '}', 'd DATE, ts TIMESTAMP, n TIMESTAMP_NTZ') FROM VALUES
  '"2024-03-15"', '"2024-3-5 1:2:3.1234567"', '"2024-03-15T13:45:30+02:00"', '"2024-03-15T13:45:30Z"', '"2024-03-15T13:45GMT+02:00"', '" 2024-03-15 "', '"2024"', '"2024-02-30"', '"15.03.2024"', '"123"', '"-5"', '""', '1700000000', '1.5' t(v)
SELECT from_json('{"b":"' || v || '","after":1}', 'b BINARY, after INT') FROM VALUES '', 'AP8=', 'QQ==', 'QQ', 'QUJD QUJD', 'QQ==QQ==', 'hello', '?' t(v)
SELECT from_json(j, 'y INTERVAL YEAR TO MONTH, d INTERVAL DAY') FROM VALUES '{"y":"1-2","d":"INTERVAL \'3\' DAY"}', '{"y":"x","d":3}' t(j)
SELECT j, from_json(j, 'a ARRAY<INT>, s STRUCT<x: INT, y: INT>, m MAP<STRING, INT>, r ARRAY<STRUCT<x: INT>>, z INT') FROM VALUES
  '{"a":[1,null],"s":{"y":2},"m":{"k":1,"é":null},"r":[{"x":1},null,{}],"z":9}', '{"a":[1,"x",3],"z":9}', '{"a":[[1],2],"z":9}', '{"a":1,"s":[],"m":[],"r":{"x":1},"z":9}', '{"s":{"x":"bad","y":2},"z":9}', '{"m":{"k":"bad","j":1},"z":9}',
  '{"r":[{"x":"bad"},{"x":2}],"z":9}', '{"r":[1,{"x":2}],"z":9}', '{"z":9,"s":{"x":oops},"a":[1]}', '{"z":9,"s":{"x":1', '{"z":9,"s":{"x":', '{"z":9,"a":[1,', '{"z":9,"a":[1,,2]}', '{"a":[1.,2],"z":9}', '{"z":9,"s":{"x":1,}}', '{"a":[{"z":1}],"s":{"x":1}}' t(j)
SELECT j, from_json(j, 'ARRAY<INT>'), from_json(j, 'ARRAY<STRUCT<a: INT>>'), from_json(j, 'MAP<STRING, INT>'), from_json(j, 'MAP<STRING, STRUCT<b: INT>>'), from_json(j, 'map<string,string>') FROM VALUES
  '', 'null', '[]', '{}', '[1,null]', '[1,"x"]', '{"a":1}', '{"a":"x"}', '{"a":{"b":"x"}}', '[{"a":"x"},{"a":2}]', '[1' t(j)
SELECT from_json('{"a":1,"a":2}', 'MAP<STRING, INT>')
SELECT from_json(j, 'a INT, b STRING', map('allowComments', 'true', 'allowUnquotedFieldNames', 'TRUE', 'allowNumericLeadingZeros', 'true', 'allowBackslashEscapingAnyCharacter', 'true', 'allowUnquotedControlChars', 'true')),
  from_json(j, 'a DOUBLE, bad STRING', map('allowSingleQuotes', 'false', 'allowNonNumericNumbers', 'false', 'columnNameOfCorruptRecord', 'bad')) FROM VALUES
  '/* c */ {a: 007, // d\n "b":"\\q\t"}', '{\'a\':1}', '{"a":NaN}', '{"a":"NaN"}', '{"a":1}' t(j)
SELECT from_json(j, 'd DATE, ts TIMESTAMP, n TIMESTAMP_NTZ', map('dateFormat', 'dd.MM.yyyy', 'TIMESTAMPFORMAT', 'dd.MM.yyyy HH:mm', 'timestampNTZFormat', 'yyyy HH[XXX]', 'timeZone', 'Asia/Tokyo')) FROM VALUES
  '{"d":"15.03.2024","ts":"15.03.2024 08:00","n":"2024 08"}', '{"d":"2024-03-15","ts":"2024-03-15 08:00:00","n":"2024 08Z"}' t(j)
SELECT from_json('{"a":1}', 'a INT NOT NULL', map('mode', 'FAILFAST')).a, from_json('{"a":[1]}', schema_of_json('{"a":[0]}')), from_json(NULL, 'a INT'), from_json('{"a":1}', 'date DATE, a BIGINT')
SELECT from_json('{}', 'a INT', map())
SELECT from_json(s, 'a INT', map('mode', 'FAILFAST')) FROM texts
SELECT from_json('{"a":"x"}', 'a INT', map('mode', 'failfast'))
SELECT from_json(s, 'a INT', map('mode', 'DROPMALFORMED')) FROM texts
SELECT from_json(s, 'a INT', map('locale', 'de-DE')) FROM texts WHERE id = 0
SELECT from_json(s, 'a INT', map('mode', 1)) FROM texts
SELECT from_json(s, 'a INT', 'FAILFAST') FROM texts
SELECT from_json(s, '_corrupt_record INT') FROM texts
SELECT from_json(s, p) FROM texts
SELECT from_json(s, 'INT') FROM texts
SELECT from_json(s, 'a INTT') FROM texts
SELECT from_json(s, 'MAP<INT, INT>') FROM texts
SELECT from_json(id, 'a INT') FROM texts

-- to_json
SELECT to_json(struct(t, s, i, l, f, d, m, b)), to_json(struct(f, d, w, b)), to_json(struct(i, d), map('ignoreNullFields', 'false')), to_json(array(d)) FROM nums
SELECT to_json(struct(s, bin)), to_json(struct(s, bin), map('ignoreNullFields', 'true')), to_json(map(coalesce(s, 'null'), p)) FROM texts
SELECT to_json(array(x)), to_json(array(x), map('ignoreNullFields', 'true')) FROM VALUES '\u0000\u0008\u000b\u000c\r\u001f\u007f\u2028"/\\u001f' t(x)
SELECT to_json(struct(d, ym, dt)), to_json(struct(d, ts, ntz, ym, dt)), to_json(array(struct(d, ts, ntz)), map('dateFormat', 'd/M/yy', 'timestampFormat', 'HH:mm:ss.SSSSSS Z', 'timestampNTZFormat', 'yyyy', 'timeZone', '+05:30')) FROM times
SELECT to_json(ints), to_json(words), to_json(point), to_json(pairs), to_json(named_struct('a"b', pairs, 'n', NULL, 'e', struct(), 'v', array(NULL))) FROM nested
SELECT to_json(map(1, 'a')), to_json(map(DATE '2024-01-01', 1.5D)), to_json(map(1.50, NULL)), to_json(map(true, map('k', array(1)))), to_json(map())
SELECT to_json(map(array(1), 1))
SELECT to_json(point, map('pretty', 'true')), to_json(struct(ints, pairs, map('k', point)), map('pretty', 'true')), to_json(pairs, map('pretty', 'true')) FROM nested
SELECT to_json(named_struct('ｚ', id, '😀', map('ｚ', 1, '😀', 2, 'b', 3, 'B', 4), 'b', array(named_struct('y', 1, 'x', 2)), 'B', map(9, 1, 10, 2, -1, 3)), map('sortKeys', 'true')) FROM nested WHERE id = 1
SELECT to_json(s) FROM texts
SELECT to_json(NULL)

-- zone: America/New_York
SELECT to_json(struct(ts, ntz)), from_json(to_json(struct(ntz AS ts)), 'ts TIMESTAMP') FROM times

-- schema_of_json
SELECT schema_of_json('{"b":1,"a":1.5,"c":"x","D":null,"e f":true,"g":"","h":{},"i":[],"":1,"j":12345678901234567890,"k":[{}],"é":"2024-01-01"}'), schema_of_json(''), schema_of_json('{}'), schema_of_json('[{}]'), schema_of_json('[[]]'), schema_of_json('NaN'), schema_of_json('{"a":1,"a":"x"}')
SELECT schema_of_json('[1,2.5]'), schema_of_json('[1,"x"]'), schema_of_json('[1,null,""]'), schema_of_json('[1,9223372036854775808]'), schema_of_json('[123456789012345678901234567890123456789]'), schema_of_json('[{"a":1},{"b":[1],"a":1.5},{"b":[true]}]'), schema_of_json('[[1],{"a":1}]')
SELECT schema_of_json('{"a":1,"b":[true]}', map('primitivesAsString', 'true')), schema_of_json('{"a":0.050,"b":[1,1.5],"c":"12.5","d":"0.05","e":1e-2}', map('prefersDecimal', 'true')), schema_of_json('{"a":null,"b":[],"c":1}', map('dropFieldIfAllNull', 'true')),
  schema_of_json('{"a":"2024-03-15 10:00:00","b":"x","c":"2024-03-15"}', map('inferTimestamp', 'true')), schema_of_json('{a:01}', map('allowUnquotedFieldNames', 'true', 'allowNumericLeadingZeros', 'true'))
SELECT schema_of_json('{"a":')
SELECT schema_of_json(NULL)
SELECT schema_of_json(s) FROM texts
