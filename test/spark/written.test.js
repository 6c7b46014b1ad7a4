import { execFile } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { gunzipSync } from 'node:zlib';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { installSpark, sparkEnvironment } from '../../scripts/spark/install.js';
import { sharedSession } from '../support/session.js';
import { partsIn } from '../support/written.js';

const spark = sharedSession({ 'spark.sql.session.timeZone': 'Europe/Berlin' });
const root = mkdtempSync(join(tmpdir(), 'millrace-test-'));
afterAll(() => rmSync(root, { recursive: true, force: true }));

/** Each column has these two values, and NULL. */
const FLAT = [
  ['true', 'false'],
  ['-127Y', '127Y'],
  ['-32767S', '32767S'],
  ['-2147483647', '2147483647'],
  ['-9223372036854775807L', '9007199254740993L'],
  ["float('NaN')", "float('1.1')"],
  ["double('-Infinity')", '1.0E-300D'],
  ['CAST(-12.345 AS decimal(18,3))', 'CAST(1 AS decimal(18,3))'],
  ['CAST(1.5 AS decimal(4,1))', 'CAST(-0.1 AS decimal(4,1))'],
  ['CAST(0.00000000000000000001 AS decimal(38,20))', '-999999999999999999.99999999999999999999'],
  [String.raw`' a,"b"\n\\é😀 '`, "'NULL'"],
  ["date'1500-03-01'", "date'9999-12-31'"],
  ["timestamp'1969-12-31 23:59:59.999999'", "timestamp'2024-10-27 01:30:00Z'"],
  ["timestamp_ntz'1500-03-01 00:00:00.000001'", "timestamp_ntz'2024-03-31 02:30:00'"],
];
const NESTED = [
  ["''", "'a'"],
  ["X'00FF5C0A'", "X''"],
  ['array(1, NULL)', 'CAST(array() AS array<int>)'],
  ["map('a', timestamp'2024-01-02 03:04:05.678901')", "map('', CAST(NULL AS timestamp))"],
  [
    "named_struct('a', array(array('x')), 'b', 1.5)",
    "named_struct('a', array(array('')), 'b', 0.0)",
  ],
];

function query(columns) {
  const items = columns.map(
    ([first, second], index) =>
      `CASE id WHEN 0 THEN ${first} WHEN 1 THEN ${second} END AS c${index}`,
  );
  const keys = "CASE id WHEN 0 THEN '../é=%' WHEN 1 THEN 'a b' END AS k, int(id % 2) AS n";
  return `SELECT ${items.join(', ')}, ${keys} FROM range(3)`;
}

const ALL = query([...FLAT, ...NESTED]);
const LINES = "SELECT concat('é😀,\"', id) AS value, int(id % 2) AS n FROM range(3)";
const KEYS = ['k', 'n'];

const writes = [];
const requests = [];
let answers;

/** Plans a write of Millrace's, and gives its path. */
function ours(write) {
  const path = join(root, `ours${writes.length}`);
  writes.push({ ...write, path });
  return path;
}

/** Plans a request to Python. Gives the function that has the answer, once the tests run. */
function ask(request) {
  const index = requests.push(request) - 1;
  return () => {
    expect(answers[index]?.failed).toBeUndefined();
    return answers[index];
  };
}

function theirs(write) {
  const path = join(root, `theirs${requests.length}`);
  ask({ ask: 'write', ...write, path });
  return path;
}

beforeAll(async () => {
  for (const { sql, format, partitionBy = [], options, path } of writes) {
    await spark.sql(sql).write.format(format).partitionBy(partitionBy).save(path, options);
  }
  const script = fileURLToPath(new URL('written.py', import.meta.url));
  const python = promisify(execFile)(installSpark(), [script], {
    cwd: root,
    env: sparkEnvironment(),
  });
  python.child.stdin.end(JSON.stringify(requests));
  answers = JSON.parse((await python).stdout);
}, 30 * 60_000);

const CODECS = ['none', 'snappy', 'gzip', 'zstd', 'lz4_raw'];
const COLUMNAR = [
  ...CODECS.map((compression) => ({ format: 'parquet', options: { compression } })),
  { format: 'parquet', partitionBy: KEYS },
];
const CSV = { header: true, escape: '"', multiLine: true };

for (const { sql = ALL, reading, ...write } of [
  ...COLUMNAR,
  { format: 'json' },
  { format: 'json', options: { compression: 'gzip' }, partitionBy: KEYS },
  { format: 'csv', sql: query(FLAT), options: { header: true }, reading: CSV },
  {
    format: 'csv',
    sql: query(FLAT),
    options: { header: true, compression: 'gzip' },
    partitionBy: KEYS,
    reading: CSV,
  },
  {
    format: 'csv',
    sql: query(FLAT),
    options: { escape: '\\', encoding: 'UTF-16' },
    reading: { multiLine: true, encoding: 'UTF-16' },
  },
  { format: 'text', sql: LINES, partitionBy: ['n'] },
  { format: 'text', sql: `SELECT value FROM (${LINES})`, options: { compression: 'gzip' } },
]) {
  const { format } = write;
  const path = ours({ sql, ...write });
  const typed = ['csv', 'json'].includes(format);
  const read = ask({ ask: 'read', sql, path, format, options: reading, typed });
  const expected = ask({ ask: 'query', sql });
  it(`Spark reads ${JSON.stringify(write)} as its own result of the query`, () => {
    expect(read()).toEqual(expected());
    expect(read().rows).toHaveLength(3);
  });
}

for (const write of [...COLUMNAR, { format: 'arrow' }, { format: 'arrow', partitionBy: KEYS }]) {
  const { format, partitionBy } = write;
  const read = ask({ ask: 'pyarrow', format, path: ours({ sql: ALL, ...write }) });
  const sparks = theirs({ sql: ALL, format: 'parquet', partitionBy });
  const expected = ask({ ask: 'pyarrow', format: 'parquet', path: sparks });
  it(`pyarrow reads ${JSON.stringify(write)} as it reads Spark's Parquet`, () => {
    expect(read()).toEqual(expected());
    expect(read().rows).toHaveLength(3);
  });
}

const PLAIN = String.raw`SELECT id, id + 0.5D AS d, id = 1 AS b, concat('é,"\\', id) AS s FROM range(3)`;

for (const [format, options] of [
  ['csv', { header: true }],
  ['json', {}],
]) {
  const path = ours({ sql: PLAIN, format, options: { ...options, compression: 'gzip' } });
  const read = ask({ ask: 'pyarrow', format, path });
  const sparks = theirs({ sql: PLAIN, format: 'parquet' });
  const expected = ask({ ask: 'pyarrow', format: 'parquet', path: sparks });
  it(`pyarrow reads ${format} with the same values and types`, () => {
    expect(read()).toEqual(expected());
  });
}

for (const [values, options] of [
  ["concat('a', char(id + 1)) FROM range(255)"],
  ["explode(array('..', '.', '../..', '/', ' a ', 'NULL', 'é日本😀', '%41', NULL))"],
  ["explode(array(date'2024-01-02', date'0099-01-02'))"],
  ["explode(array(timestamp'2024-01-02 03:04:05.12', timestamp'2024-07-02'))"],
  ["timestamp'2024-01-02 03:04:05'", { timeZone: 'Asia/Tokyo', timestampFormat: 'yyyy' }],
  ["timestamp_ntz'2024-01-02 03:04:05.000001'"],
  ['explode(array(1.50, -0.00000001))'],
  ['explode(array(true, false))'],
  ["explode(array(1e10, -1.5D, double('NaN')))"],
  ['float(0.1)'],
  ["X'4142'"],
  ['INTERVAL 1 DAY'],
]) {
  const sql = `SELECT 1 AS v, * FROM (SELECT ${values}) AS t(\`a/b=c\`)`;
  const write = { sql, format: 'json', partitionBy: ['A/b=c'], options };
  const paths = [ours(write), theirs(write)];
  it(`partitions by ${values} have Spark's names`, () => {
    const [names, expected] = paths.map((path) => partsIn(path).map(dirname));
    expect(names).toEqual(expected);
  });
}

const STYLED = String.raw`SELECT 'a"é' AS a, '' AS b, id, ' p\t' AS c, '"q' AS d, 'x,y' AS e, date'2024-03-01' AS f,
  timestamp'2024-07-01 12:00:00.5' AS g, timestamp_ntz'2024-07-01 12:00:00' AS h FROM range(3)`;
const PATTERNS = {
  dateFormat: 'd MMM yy',
  timestampFormat: 'yyyyMMdd HH:mm XXX',
  timestampNTZFormat: 'EEE h a',
  timeZone: 'America/St_Johns',
};
// Spark's defaults for these differ from Millrace's.
const CSV_BASE = {
  header: true,
  escape: '"',
  ignoreLeadingWhiteSpace: false,
  ignoreTrailingWhiteSpace: false,
};

for (const [format, given] of [
  ['csv', {}],
  ['csv', { quoteAll: true }],
  ['csv', { escapeQuotes: false }],
  ['csv', { emptyValue: 'none' }],
  ['csv', { emptyValue: '' }],
  ['csv', { ignoreLeadingWhiteSpace: true }],
  ['csv', { ignoreTrailingWhiteSpace: true }],
  ['csv', { lineSep: '\r\n', sep: ';', escape: '\\' }],
  ['csv', { encoding: 'UTF-16' }],
  ['csv', { encoding: 'UTF-32' }],
  ['csv', { encoding: 'ISO-8859-1', compression: 'gzip', maxRecordsPerFile: 2 }],
  ['csv', PATTERNS],
  ['json', PATTERNS],
  ['json', { lineSep: '\r\n', encoding: 'UTF-16LE' }],
]) {
  const write = { sql: STYLED, format, options: { ...(format === 'csv' && CSV_BASE), ...given } };
  const paths = [ours(write), theirs(write)];
  it(`${format} with ${JSON.stringify(given)} has Spark's bytes`, () => {
    const unpack = given.compression ? gunzipSync : (bytes) => bytes;
    const [files, expected] = paths.map((path) =>
      partsIn(path).map((part) => unpack(readFileSync(join(path, part))).toString('latin1')),
    );
    expect(files).toEqual(expected);
  });
}
