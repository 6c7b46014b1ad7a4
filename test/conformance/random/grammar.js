/**
 * Expressions by their types, for the generator of random queries. `{type}` stands for any
 * expression of that type, `{a|b}` for one of either, and `[x|y]` for a choice of words.
 */
const lines = (text) => text.trim().split(/\s*\n\s*|\s+;\s+/);

/** Columns of the view `mixed`, and literals. */
export const LEAVES = {
  whole: lines(
    `t ; sm ; i ; l ; id ; 0 ; 1 ; -1 ; 7L ; 100Y ; 2147483647 ; -9223372036854775808L ; CAST(NULL AS INT)`,
  ),
  small: lines(`id ; (id - 3) ; 0 ; 1 ; 2 ; 3 ; -1 ; -2 ; 10 ; nullif(id, 2)`),
  double: lines(
    `f ; d ; 0D ; (- d) ; 0.5D ; -2.5D ; 1e-5 ; 1e15 ; 0.1F ; CAST('NaN' AS DOUBLE) ; CAST('-Infinity' AS DOUBLE)`,
  ),
  decimal: lines(
    `m ; m ; w ; 0.0 ; 1.5 ; -0.005 ; 99.99 ; 123456789012345678.9 ; CAST(id AS DECIMAL(3,0))`,
  ),
  string: lines(
    String.raw`s ; s ; p ; name ; '' ; ' ' ; 'a' ; 'É' ; '😀' ; ',' ; '12' ; ' -7.50 ' ; '1e2' ; 'true' ; '2024-02-29' ; '2023-10-29 02:30:00' ; '%' ; 'it\'s'`,
  ),
  binary: lines(`bin ; X'' ; X'61' ; X'00FF'`),
  boolean: lines(`b ; true ; false ; (id > 3) ; CAST(NULL AS BOOLEAN)`),
  date: lines(`day ; day ; DATE '2024-01-31' ; DATE '1999-12-31' ; DATE '2023-03-26'`),
  timestamp: lines(
    `ts ; ts ; ntz ; TIMESTAMP '2023-10-29 02:30:00' ; TIMESTAMP_NTZ '2000-02-29 23:59:59.999999'`,
  ),
  months: lines(`ym ; INTERVAL 1 MONTH ; INTERVAL -13 MONTHS ; INTERVAL 2 YEARS`),
  duration: lines(
    `dt ; INTERVAL 1 DAY ; INTERVAL -90 MINUTES ; INTERVAL '1 00:00:00.000001' DAY TO SECOND`,
  ),
  ints: lines(`ints ; ints ; array(1, 2, 2) ; array(id, NULL) ; CAST(array() AS ARRAY<INT>)`),
  words: lines(`words ; words ; array('a', '') ; array(s, p)`),
  point: lines(`point ; named_struct('x', id, 'y', s)`),
  map: lines(`map('a', id, 'É', NULL) ; map(coalesce(p, '?'), i) ; if(b, map('', 0), NULL)`),
};

/** These give a value for every input. */
export const SAFE = {
  whole: lines(`
    try_add({whole}, {whole}) ; try_subtract({whole}, {whole}) ; try_multiply({whole}, {whole}) ; try_mod({whole}, {whole}) ; {small}
    ({whole} [&|^] {whole}) ; (~ {whole}) ; [shiftleft|shiftright|shiftrightunsigned]({whole}, {small}) ; bit_count({whole})
    try_cast({whole|double|decimal|string|boolean|timestamp} AS [TINYINT|SMALLINT|INT|BIGINT])
    [length|octet_length|ascii]({string}) ; instr({string}, {string}) ; locate({string}, {string}, {small}) ; levenshtein({string}, {string})
    [hash|xxhash64]({whole|double|decimal|string|binary|boolean|date|timestamp|ints|point}, {small}) ; crc32({binary})
    [year|quarter|month|day|dayofweek|dayofyear|weekday|weekofyear]({date|timestamp}) ; [hour|minute|second]({timestamp})
    datediff({date}, {date}) ; unix_date({date}) ; unix_micros(CAST({timestamp} AS TIMESTAMP)) ; timestampdiff([MONTH|DAY|HOUR|SECOND], {timestamp}, {timestamp})
    size({ints|words|map}) ; [array_min|array_max]({ints}) ; get({ints}, {small}) ; array_position({words}, {string}) ; ({point}).x ; try_element_at({map}, {string})
    aggregate({ints}, 0L, (total, x) -> total + coalesce(x, {small})) ; [greatest|least]({whole}, {whole}, {small})`),
  small: lines(`({small} [+|-] {small}) ; CAST(pmod({whole}, 5) AS INT) ; abs({small})`),
  double: lines(`
    ({double} [+|-|*] {double|whole|decimal}) ; try_divide({double|whole}, {double|whole}) ; try_mod({double}, {double}) ; (- {double})
    [abs|sqrt|signum|rint|exp|ln|log10|cbrt|atan]({double}) ; pow({double}, {small}) ; [round|bround]({double}, [0|1|3|-1]) ; nanvl({double}, {double}) ; [greatest|least]({double}, {double|whole})
    try_cast({whole|double|decimal|string|timestamp} AS [DOUBLE|FLOAT]) ; months_between({date|timestamp}, {date})`),
  decimal: lines(`
    [try_add|try_subtract|try_multiply|try_divide|try_mod]({decimal}, {decimal|whole}) ; [greatest|least]({decimal}, {decimal})
    try_cast({whole|decimal|string} AS [DECIMAL(5,2)|DECIMAL(18,0)|DECIMAL(20,9)|DECIMAL(38,18)]) ; try_cast([f|d] AS [DECIMAL(9,4)|DECIMAL(30,10)])
    [round|bround](m, [0|1|2|-2]) ; [floor|ceil]({decimal}) ; abs(m) ; extract(SECOND FROM {timestamp})`),
  string: lines(String.raw`
    ({string} || {string|whole|date}) ; concat_ws({string}, {string}, {words}) ; [upper|lower|trim|ltrim|rtrim|reverse|initcap|hex|md5|soundex]({string})
    substring({string}, {small}, {small}) ; [left|right|repeat]({string}, {small}) ; [lpad|rpad]({string}, {small}, {string}) ; btrim({string}, {string})
    [replace|translate]({string}, {string}, {string}) ; substring_index({string}, {string}, {small}) ; split_part({string}, {string}, [1|2|-1])
    regexp_replace({string}, ['\\s+'|'(.)'|'^'|'a*'|'\\d$'], ['-'|'<$0>'|'']) ; regexp_extract({string}, ['(\\w+)'|'(\\D)\\d'|'(?i)(s.)'], 1)
    CAST({whole|decimal|boolean|date|timestamp|months|duration|ints|words|point|map} AS STRING) ; CAST([f|d] AS STRING) ; [base64|hex|sha1]({binary})
    date_format({timestamp|date}, ['yyyy-MM-dd HH:mm:ss'|'EEE d MMM yy'|'h:mm a'|'D/SSS']) ; array_join({words}, {string}, {string}) ; get({words}, {small}) ; ({point}).y
    to_json({point|ints|map}) ; get_json_object(to_json({point}), '$.y')`),
  binary: lines(
    `CAST({string} AS BINARY) ; concat({binary}, {binary}) ; substring({binary}, {small}, {small}) ; unhex(hex({whole}))`,
  ),
  boolean: lines(`
    ({boolean} [AND|OR] {boolean}) ; (NOT {boolean}) ; ({whole|double|decimal|string|date|ints|point} IS [NULL|NOT NULL]) ; isnan({double})
    ({whole|double|decimal} [=|<|<=|>|>=|<>|<=>] {whole|double|decimal}) ; ({date|timestamp} [=|<|>=|<=>] {date|timestamp})
    ({string} [=|<|>=|<=>] {string}) ; ({binary} [=|<] {binary}) ; ({ints} [=|<|>=] {ints}) ; ({point} [=|<|<=>] {point}) ; ({duration} < {duration})
    ({whole} [IN|NOT IN] ({whole}, {small}, {small})) ; ({string} IN ({string}, 'a')) ; ({decimal|whole} BETWEEN {whole} AND {decimal})
    ({string} [LIKE|ILIKE] ['%a%'|'_'|'s%'|'%é%'|'']) ; ({string} RLIKE ['^[a-z]'|'\\\\d+$'|'(?i)sql']) ; [contains|startswith|endswith]({string}, {string})
    array_contains({ints}, {small}) ; arrays_overlap({words}, {words}) ; [exists|forall]({ints}, x -> x > {small}) ; try_cast({string|whole|double} AS BOOLEAN)`),
  date: lines(`
    ({date} [+|-] {small|months}) ; add_months({date}, {small}) ; last_day({date}) ; next_day({date}, ['Mon'|'SUNDAY']) ; trunc({date}, ['YEAR'|'QUARTER'|'MM'|'WEEK'])
    CAST({timestamp} AS DATE) ; try_cast({string} AS DATE) ; [greatest|least]({date}, {date})`),
  timestamp: lines(`
    ({timestamp} [+|-] {duration|months}) ; CAST({date|timestamp} AS [TIMESTAMP|TIMESTAMP_NTZ]) ; try_cast({string} AS [TIMESTAMP|TIMESTAMP_NTZ])
    date_trunc(['YEAR'|'WEEK'|'DAY'|'HOUR'|'MILLISECOND'], {timestamp}) ; timestampadd([MONTH|DAY|HOUR], {small}, {timestamp})
    [from_utc_timestamp|to_utc_timestamp]({timestamp}, ['Asia/Tokyo'|'Europe/Berlin']) ; timestamp_seconds([i|sm])`),
  months: lines(`({months} [+|-] {months}) ; (- {months}) ; (ym * [2|0.5|-1.5D])`),
  duration: lines(
    `({duration} [+|-] {duration}) ; ({timestamp} - {timestamp}) ; ({date} - {date}) ; (dt [*|/] [3|0.7|-2.5D])`,
  ),
  ints: lines(`
    array({small}, {small}) ; [array_distinct|sort_array|array_sort|reverse|array_compact]({ints}) ; [array_union|array_intersect|array_except|concat]({ints}, {ints})
    [array_append|array_remove]({ints}, {small}) ; slice({ints}, [1|2|-1], [0|1|5]) ; transform({ints}, (x, n) -> x * n + {small}) ; filter({ints}, x -> x < {small} OR {boolean})
    sequence(id, {small}) ; map_values({map}) ; zip_with({ints}, {ints}, (x, y) -> coalesce(x, y))`),
  words: lines(
    `split({string}, [','|' +'|''], {small}) ; map_keys({map}) ; transform({words}, x -> x || {string}) ; [sort_array|array_distinct]({words}) ; CAST({ints} AS ARRAY<STRING>)`,
  ),
  point: lines(`named_struct('x', {small}, 'y', {string})`),
  map: lines(
    `map_filter({map}, (k, v) -> v > {small}) ; transform_values({map}, (k, v) -> length(k) + {small})`,
  ),
};

/** These work for any type. */
export const GENERIC = lines(`
  coalesce({same}, {same}) ; if({boolean}, {same}, {same}) ; CASE WHEN {boolean} THEN {same} WHEN {boolean} THEN {same} END`);

/**
 * These fail for some inputs, and so stand only at the top of an expression. Whether an error deeper
 * down is ever raised depends on what each engine's optimizer happens to skip.
 */
export const FALLIBLE = lines(`
  {whole} [+|-|*|/|%|DIV] {whole} ; {decimal} [+|-|*|/|%] {decimal|whole} ; {double} [/|%] {double|whole} ; [abs|negative]({whole}) ; pmod({whole|decimal}, {whole})
  CAST({whole|double|decimal|string} AS [TINYINT|INT|BIGINT|DECIMAL(10,2)|BOOLEAN]) ; CAST({string} AS [DOUBLE|DATE|TIMESTAMP]) ; round({whole|decimal}, [-1|1])
  element_at({ints|words}, {small}) ; ({ints})[{small}] ; make_date(2024, {small}, {small}) ; to_date({string}, 'yyyy-MM-dd')
  {mixed} ; coalesce({whole|decimal|date}, {string}) ; if({boolean}, {whole|decimal}, {double|decimal})
  [floor|ceil]({double}) ; substring({whole|date}, [i|sm]) ; map({string}, 1, {string}, 2) ; array_insert({ints}, {small}, 7) ; to_number({string}, 'S999.99')
  CASE WHEN [i|l|m] <> 0 THEN {whole} / coalesce(nullif([i|l|m], 0), 1) END`);

/** Text against another type. The operands are leaves, as Spark may fold a deeper one into NULL or an error. */
export const MIXED = lines(`
  {whole|double|decimal|date|boolean} [=|<] {string} ; {string} [+|*] {whole|decimal|double}`);

/** Sums of doubles are left out, since they depend on the order of the rows. */
export const AGGREGATES = lines(`
  count(*) ; count({whole|string|ints}) ; count(DISTINCT {whole|double|string|date}) ; count_if({boolean}) ; [bool_and|bool_or]({boolean}) ; [bit_or|bit_xor]({whole})
  [min|max]({whole|decimal|string|binary|date|timestamp|ints|point|duration}) ; [sum|avg]({small}) ; [sum|avg](m) ; sum(DISTINCT {small}) ; [max_by|min_by]({string|whole}, id)
  sum({small}) FILTER (WHERE {boolean}) ; sort_array([collect_list|collect_set]({whole|string})) ; median({small}) ; percentile({small}, 0.25)`);

export const WINDOWED = lines(`
  row_number() OVER ({partition} ORDER BY {order}, id) ; [rank|dense_rank|percent_rank|cume_dist]() OVER ({partition} ORDER BY {order}) ; ntile(3) OVER (ORDER BY {order}, id)
  [lag|lead]({string|whole|ints}, [1|2]) OVER ({partition} ORDER BY id) ; [first|last]({string|decimal}, [true|false]) OVER ({partition} ORDER BY id {frame})
  [sum|avg|count]({small}) OVER ({partition} ORDER BY id {frame}) ; [min|max]({whole|string|date}) OVER ({partition} ORDER BY {order})
  count(*) OVER (ORDER BY {small} [ASC|DESC] RANGE BETWEEN [1 PRECEDING|CURRENT ROW] AND [2 FOLLOWING|UNBOUNDED FOLLOWING])`);
