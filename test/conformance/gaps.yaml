# The cases for which Millrace does not give Spark's outcome, and why.
# A case that stands here and starts to pass fails the tests.

- reason: Refused. A string in Millrace is always valid UTF-8, while Spark lets it hold any bytes.
  cases:
    - SELECT CAST(bin AS STRING) = CAST(X'81' AS STRING) FROM texts WHERE id = 5

- reason: Refused. Recursive queries are not built.
  cases:
    - WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 3) SELECT * FROM n

- reason: Refused. Sampling with replacement is not built.
  cases:
    - spark.range(5).sample(true, 0.5, 7)

- reason: Refused. A frame's days and months over TIMESTAMP are counted only in zones with a fixed offset.
  cases:
    - SELECT id, sum(id) OVER (ORDER BY ts RANGE INTERVAL 300 DAYS PRECEDING) FROM times [Europe/Berlin]

- reason: Refused. An aggregate function cannot take a lambda's parameter. Spark runs the query, and gives 0 for the sum of 1.
  cases:
    - SELECT transform(array(1), x -> sum(x)) FROM nested

- reason: Refused. Zone names such as CEST come from Java's own tables, which differ from those of Intl.
  cases:
    - SELECT s, try_to_timestamp(s, "yyyy z") FROM VALUES ('2020 PST') AS v(s) [Europe/Berlin]
    - SELECT date_format(ts, "z") FROM times [Europe/Berlin]

- reason: Refused. Spark does not document this pattern letter.
  cases:
    - SELECT date_format(ts, "g") FROM times

- reason: Refused. A map in Millrace has each key once, while Spark's from_json keeps both entries.
  cases:
    - SELECT from_json('{"a":1,"a":2}', 'MAP<STRING, INT>')

- reason: Refused. An option of the JSON and CSV functions that is not built is refused by name.
  cases:
    - SELECT from_json(s, 'a INT', map('locale', 'de-DE')) FROM texts WHERE id = 0
    - SELECT from_csv(s, 'a INT', map('comment', '#')) FROM texts WHERE id = 0

- reason: Refused. Spark prints Java's text of its internal object, which depends on how the query ran.
  cases:
    - SELECT to_json(map(array(1), 1))
    - SELECT format_string('%s', array(1))

- reason: Refused. After such a stray quote, Spark's CSV parser loses or moves delimiters.
  cases:
    - SELECT from_csv('"a"\\b,c', 'a STRING, b STRING')
    - SELECT from_csv('"a" b::c', 'a STRING, b STRING', map('sep', '::'))

- reason: Refused. Spark pastes the key into a regular expression, where a group or an alternative changes what is captured.
  cases:
    - SELECT parse_url('http://a/?bb=3', 'QUERY', 'x|bb')

- reason: Refused. Exponents in a number pattern, and the conversions %a, %h and %t, are not built.
  cases:
    - SELECT format_number(1234, '0.0E0')
    - SELECT format_string('%a', d) FROM nums

- reason: Refused. A try_ function of dates or intervals takes no subquery, UDF or random value.
  cases:
    - SELECT try_add(d, (SELECT max(id) FROM nums)), try_divide(dt, int(rand(1) * 3)) FROM times

- reason: Refused. JavaScript's regular expressions lack the construct, or would match or capture otherwise than Java's.
  cases:
    - SELECT regexp_extract(s, '(?:(S)|p)+', 1) FROM texts
    - SELECT regexp_extract(s, '(?:|S)*', 0) FROM texts
    - SELECT s RLIKE r'(x)?a\1' FROM texts
    - SELECT s RLIKE r'(?i)(s).*\1' FROM texts
    - SELECT regexp_count(s, r'\G\w') FROM texts
    - SELECT s RLIKE r'\p{InTibetan}' FROM texts

- reason: Refused. Java looks between the two halves of a character such as an emoji, and Spark may then write ? for each.
  cases:
    - SELECT regexp_replace(s, '', '-') FROM texts WHERE id = 5
    - SELECT s RLIKE '(?<=語.)x' FROM texts WHERE id = 5
    - SELECT s RLIKE r'\Bx' FROM texts

- reason: Refused. At the end of a month a later row's frame can start earlier, and Spark then misses rows.
  cases:
    - SELECT x, count(*) OVER (ORDER BY x RANGE INTERVAL 1 MONTH PRECEDING) FROM VALUES (TIMESTAMP_NTZ '2024-02-29 12:00:00'), (TIMESTAMP_NTZ '2024-03-30 20:00:00'), (TIMESTAMP_NTZ '2024-03-31 06:00:00') AS t(x)

- reason: On purpose. Spark rounds a decimal to 34 digits when it negates it, and Millrace keeps all 38.
  cases:
    - SELECT -w FROM nums

- reason: On purpose. A cast that makes two keys of a map equal fails, while Spark keeps both entries.
  cases:
    - SELECT map_keys(CAST(map(1.1D, id, 1.2D, 2) AS MAP<INT, INT>)) FROM nested

- reason: On purpose. Spark's name for the column doubles in length with each change to a nested field.
  cases:
    - spark.table('nested').select('id', F.struct('id', 'point').alias('s')).select(col('s').withField('point.a', lit(1)).withField('point.b', lit(2)), col('s').dropFields('point.x').withField('n', lit(1)))

- reason: On purpose. Spark wraps around or stops at its largest value, and Millrace fails.
  cases:
    - SELECT timestamp_seconds(1e300)
    - SELECT from_unixtime(l) FROM nums
    - SELECT date_add(DATE '2020-01-31', 2147483647)

- reason: On purpose. Spark lets the result wrap around, and Millrace treats that as an overflow.
  cases:
    - SELECT 99999999999999999999999.0 div 1
    - SELECT try_add(ts, INTERVAL 300000 YEARS), try_subtract(ntz, INTERVAL 2000000 YEARS), try_add(d, 2147483647) FROM times WHERE id IN (0, 1)

- reason: On purpose. Spark takes ${name} anywhere in SQL text for a setting, and drops it if there is none. Millrace leaves the text as written.
  cases:
    - SELECT regexp_replace(s, '(?<name>a)', '${name}') FROM texts

- reason: Spark rejects the query, and Millrace gives the answer that it plainly asks for.
  cases:
    - SELECT dept, sum(pay) AS pay FROM emp GROUP BY dept HAVING count(*) > 0 ORDER BY max(pay), pay
    - SELECT array(1) = array(1.0)
    - SELECT id FROM emp ORDER BY row_number() OVER (PARTITION BY dept ORDER BY id DESC), id
    - SELECT dept FROM emp GROUP BY dept ORDER BY rank() OVER (ORDER BY max(id) DESC)
    - SELECT sum(10 / (id - 1)) FILTER (WHERE id = 3) OVER () FROM emp
    - SELECT stack(2, 'ints', ints, 'one', array(1)) AS (name, value) FROM nested
    - SELECT array(id, 1) AS pair, explode(pair) FROM nested
    - SELECT dept, posexplode(array(dept, 1)) FROM emp GROUP BY dept HAVING count(*) > 1 ORDER BY col, dept
    - SELECT explode(array(id, sum(id) OVER (ORDER BY id))) FROM nested
    - SELECT explode(ints) AS x, sum(x) OVER (PARTITION BY id) FROM nested
    - SELECT transform((SELECT array(min(id), max(id)) FROM emp), x -> x + id), aggregate(ints, (SELECT max(id) FROM emp), (a, x) -> a + x, a -> -a) FROM nested
    - SELECT window, window_time(window), count(*) FROM times GROUP BY window(d, 'interval 520 weeks') [America/New_York]
    - SELECT max(rand(4)) FROM range(5000)

- reason: Both fail, with different error classes.
  cases:
    - SELECT dept FROM emp GROUP BY dept HAVING id > 1
    - SELECT INTERVAL 2147483647 MONTHS + INTERVAL 1 MONTH
    - SELECT median(hired) FROM emp
    - SELECT * FROM explode(array(1)) AS t(a, b)
    - SELECT * FROM abs(1)
    - SELECT * FROM nowhere(1)
    - SELECT array_sort(ints, (l, r) -> l - r) FROM nested
    - SELECT from_json(s, 'a INTT') FROM texts
    - SELECT schema_of_csv('')
    - SELECT uuid(id) FROM nums

- reason: Millrace does not compute a column that nothing uses, so it cannot fail. Spark does for inline tables.
  cases:
    - SELECT count(*) FROM (SELECT 1 / i AS q FROM nums)

- reason: Millrace fails where the end of a frame needs 39 digits, and Spark does not.
  cases:
    - SELECT id, sum(id) OVER (ORDER BY w RANGE BETWEEN 1 PRECEDING AND 1 FOLLOWING) FROM nums

- reason: The same number. Spark prints it without the scale of its own type.
  cases:
    - SELECT percentile_approx(w, 0.1) FROM nums

- reason: Spark leaves the choice among ties open. In one partition it takes the last row, and Millrace the first.
  cases:
    - SELECT max_by(id, dept), min_by(id, dept) FROM emp WHERE dept < 30

- reason: Spark's bins depend on how it splits the rows, and beside a DISTINCT aggregate it splits them by that value.
  cases:
    - SELECT histogram_numeric(id, 3), count(DISTINCT boss) FROM emp

- reason: A field named after a parameter of a JavaScript lambda gets a made-up name. So it does in Spark, from a counter.
  cases:
    - spark.table('nested').select(F.transform('ints', (x) => F.struct(x, x.plus(1))), F.transform(F.array('ints'), (x) => F.arrays_zip(x, x)))

- reason: Spark computes these once for both orders of the arguments, so the sign of a zero depends on the other columns.
  cases:
    - SELECT greatest(0.0D, -d), greatest(-d, 0.0D), least(0.0D, -d), least(-d, 0.0D) FROM nums WHERE id = 2

- reason: Spark takes a NULL threshold for 0 over an inline table, and gives NULL over a range. Millrace always gives NULL.
  cases:
    - SELECT levenshtein(s, p, NULL) FROM texts

- reason: A column of IN with a subquery is false where it is unknown. Spark's optimizer may merge a NOT from a later step into it, and Millrace does so only for conditions, and not past a window.
  cases:
    - WITH k AS (SELECT id, boss, dept IN (SELECT dept FROM dept) AS known FROM emp) SELECT id, NOT known FROM k
    - WITH k AS (SELECT id, boss, dept IN (SELECT dept FROM dept) AS known FROM emp) SELECT id, n FROM (SELECT *, count(*) OVER (PARTITION BY known) AS n FROM k) WHERE NOT known

- reason: Spark's optimizer takes the literals 0.0 and -0.0 for one, and so loses the sign.
  cases:
    - SELECT if(id = 0, 0D, -0D) FROM range(2)

- reason: DuckDB's optimizer takes 0.0 and -0.0 for one constant, and computes both products once.
  cases:
    - SELECT 0D * id, -0D * id FROM emp

- reason: The same number. Java 17 prints more digits than it needs.
  cases:
    - SELECT string(float(pow(2, -27)))

- reason: Spark skips a cast to FLOAT on the way to DOUBLE, also across a subquery, but not over VALUES. Millrace skips it within one expression.
  cases:
    - SELECT double(float(i)) FROM nums
    - SELECT double(a) FROM (SELECT float(id) AS a FROM range(16777217, 16777218))

- reason: Spark's optimizer folds one operand into a constant, which decides between NULL and an error for the other.
  cases:
    - SELECT nullif(id, id) < coalesce('x', string(id)) FROM range(1)
