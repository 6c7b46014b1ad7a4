import {
  existsSync,
  mkdirSync,
  readFileSync,
  renameSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { functions as F } from 'millrace';
import { describe, expect, test } from 'vitest';
import { folder, notes, sharedSession, valuesOf } from '../../support/session.js';

const spark = sharedSession();
const lines = async (frame) => (await valuesOf(frame)).map((row) => row.map(String).join(' '));
const typesOf = async (frame) => (await frame.schema()).simpleString();
const filesAt = (...paths) => folder(Object.fromEntries(paths.map((path) => [path, 'x'])));
const NOT_TEXT = Buffer.from('PAR1\x15');

describe('the columns of key=value folders', () => {
  test.each([
    ['int', ['-5', '2', '__HIVE_DEFAULT_PARTITION__'], ['-5', '2', 'null']],
    ['bigint', ['1', '3000000000']],
    ['decimal(20,0)', ['1', '12345678901234567890']],
    ['double', ['1.5', '2']],
    ['decimal(20,20)', ['0.12345678901234567891']],
    ['string', ['1.5', '3000000000']],
    ['string', ['00501', '12345']],
    ['string', ['true']],
    ['string', ['2024-02-30']],
    ['string', ['a%2Fb%25%zz+', 'caf%C3%A9'], ['a/b%%zz+', 'café']],
    ['date', ['2024-01-02']],
    ['timestamp', ['2024-01-02 10%3A00%3A00'], ['2024-01-02 10:00:00']],
    ['void', ['__HIVE_DEFAULT_PARTITION__'], ['null']],
  ])('are %s for %j', async (type, names, values = names) => {
    const frame = spark.read.text(filesAt(...names.map((name) => `k=${name}/f`))());
    expect(await typesOf(frame)).toBe(`struct<value:string,k:${type}>`);
    expect(await lines(frame.select('k'))).toEqual(values);
  });

  test('come last, with their declared types', async () => {
    const at = filesAt('y=01/m=x/f', '_SUCCESS', '_millrace/state');
    const frame = spark.read.schema('Y int, line string').text(at());
    expect(await typesOf(frame)).toBe('struct<line:string,Y:int,m:string>');
    expect(await lines(frame)).toEqual(['x 1 x']);
    expect(await lines(spark.read.schema('y int, m string').text(at()))).toEqual(['1 x']);
    await expect(spark.read.schema('line string, m int').text(at()).schema()).rejects.toThrow(
      `${at('y=01/m=x')}: column "m" is int, but the value is "x"`,
    );
  });

  test('take the place of a stored column, and say so', async () => {
    const told = notes();
    const frame = spark.read.text(filesAt('a=1/value=2/f')());
    expect(await typesOf(frame)).toBe('struct<value:int,a:int>');
    expect(await lines(frame)).toEqual(['2 1']);
    expect(told.join()).toContain('column "value" is taken from the names of the folders');
  });

  test('start below the path, or below basePath', async () => {
    const at = filesAt('y=1/m=2/f', 'y=2/m=3/f');
    const basePath = at();
    expect(await lines(spark.read.text(at('y=1')))).toEqual(['x 2']);
    expect(await lines(spark.read.text(at('*/*/f')))).toEqual(['x', 'x']);
    expect(await lines(spark.read.text(at('*/m=3/f'), { basePath }))).toEqual(['x 2 3']);
    await expect(spark.read.text(at('y=*')).count()).rejects.toThrow('set basePath');
    await expect(spark.read.text(at('y=1'), { basePath: at('y=2') }).count()).rejects.toThrow(
      'is not read through its basePath',
    );
  });

  test.each([
    [['j=1/f', 'k=1/f'], 'has j, but'],
    [['k=1/f', 'stray'], 'stray has none'],
    [['k=1/f', 'k=2/j=1/f'], 'has k, j'],
    [['k=1/K=2/f'], 'gives the column "K" twice'],
  ])('must agree, unlike %j', async (paths, message) => {
    const at = filesAt(...paths);
    await expect(spark.read.text(at()).schema()).rejects.toThrow(message);
    expect(await lines(spark.read.text(at(), { recursiveFileLookup: true }))).toEqual(
      paths.map(() => 'x'),
    );
  });
});

describe('a folder that cannot pass the filter', () => {
  const table = () => {
    const at = folder({ 'k=1/f': 'a', 'k=2/f': 'b', 'k=3/f': NOT_TEXT });
    spark.read.text(at()).createOrReplaceTempView('t');
  };

  test.each([
    ['SELECT value FROM t WHERE k = 1', 'a'],
    ['SELECT value FROM t WHERE k > 5', ''],
    ['SELECT count(*) FROM t WHERE k > 5', '0'],
    ["SELECT value FROM t WHERE k = 1 AND value = 'z' OR k = 2", 'b'],
    ['SELECT value FROM t WHERE CAST(k + 0.9 AS INT) = 2', 'b'],
    ['SELECT value FROM t WHERE exists(array(1, 7), x -> x = k)', 'a'],
    ['SELECT value FROM (SELECT value, k * 10 AS ten FROM t ORDER BY 1) WHERE ten < 25', 'a,b'],
    ['SELECT max(value) FROM t GROUP BY k HAVING k = 2', 'b'],
    ['SELECT value FROM (SELECT * FROM t UNION ALL SELECT * FROM t) WHERE k = 1', 'a,a'],
    ['SELECT x.value || y.value FROM t x JOIN t y WHERE x.k = 1 AND y.k = 2', 'ab'],
    ['SELECT value FROM range(1) LEFT JOIN t ON k = 2', 'b'],
    ['SELECT (SELECT max(value) FROM t WHERE k < 3)', 'b'],
    ["SELECT value FROM t WHERE input_file_name() LIKE '%k=2/f'", 'b'],
    ['SELECT value FROM (SELECT * FROM t WHERE k < 3) WHERE 2 / (3 - k) = 1', 'a'],
  ])('is not opened: %s', async (sql, expected) => {
    table();
    expect(String(await lines(spark.sql(sql)))).toBe(expected);
  });

  test.each([
    "SELECT * FROM t WHERE k = 1 OR value = 'z'",
    'SELECT * FROM (SELECT * FROM t LIMIT 2) WHERE k = 2',
    'SELECT * FROM (SELECT *, count(*) OVER () AS n FROM t) WHERE k = 2',
    'SELECT * FROM (SELECT *, rand(1) FROM t) WHERE k = 2',
    'SELECT * FROM range(1) LEFT JOIN t ON id < k WHERE k IS NULL',
    'SELECT * FROM t LEFT JOIN range(1) ON k = 1',
    'SELECT * FROM (SELECT k, count(*) FROM t GROUP BY ROLLUP(k)) WHERE k IS NULL',
    'SELECT (SELECT count(*) FROM t) FROM t WHERE k = 1',
  ])('is opened where its rows matter: %s', async (sql) => {
    table();
    await expect(spark.sql(sql).collect()).rejects.toThrow('k=3/f is Parquet, not text');
  });
});

test('opens a file when a query first needs it, and again only if that failed', async () => {
  const at = folder({ f: 'back' });
  const frame = spark.read.text(at());
  expect(await typesOf(frame)).toBe('struct<value:string>');
  renameSync(at('f'), at('away'));
  await expect(frame.count()).rejects.toThrow('cannot be read');
  renameSync(at('away'), at('f'));
  expect(await lines(frame)).toEqual(['back']);
});

test('opens every file where bad rows are counted, but none for a schema', async () => {
  notes();
  const at = folder({ 't/k=1/f.csv': '1\n', 't/k=2/f.csv': 'x\n' });
  const frame = spark.read.schema('a int').csv(at('t'), { rejects: at('bad.jsonl') });
  await frame.schema();
  expect(existsSync(at('bad.jsonl'))).toBe(false);
  expect(await lines(frame.filter('k = 1'))).toEqual(['1 1']);
  expect(JSON.parse(readFileSync(at('bad.jsonl'), 'utf8')).file).toBe(at('t/k=2/f.csv'));
});

test('writes no rejects while it infers a schema, however many there are', async () => {
  const at = folder({ 'f.csv': 'a,b\n1,2\n1\n1\n' });
  const options = { header: true, inferSchema: true, rejects: at('bad.jsonl'), maxRejects: 1 };
  const frame = spark.read.csv(at('f.csv'), options);
  expect(await typesOf(frame)).toBe('struct<a:int,b:int>');
  expect(existsSync(at('bad.jsonl'))).toBe(false);
  await expect(frame.count()).rejects.toThrow('maxRejects is 1');
  expect(existsSync(at('bad.jsonl'))).toBe(true);
});

test('joins many files that differ from one to the next', async () => {
  const contents = ['a,b\n1,2\n', 'b,a\n2,1\n', 'a,b\r\n1,2\n'];
  const at = folder(
    Object.fromEntries(Array.from({ length: 600 }, (_, k) => [`k=${k}/F.CSV`, contents[k % 3]])),
  );
  const frame = spark.read.schema('a int, b int').csv(at(), { header: true });
  const own = frame.filter("input_file_name() LIKE concat('%/k=', k + a - 1, '/F.CSV')");
  expect(await lines(own.selectExpr('sum(b)', 'count(DISTINCT k)'))).toEqual(['1200 600']);
});

describe("each row's file", () => {
  test.each([
    ['csv', 'a\n1\n', Buffer.from('\ufeffa\n2\n', 'utf16le'), { header: true }],
    ['json', '{"a":1}\n', '\ufeff{"a":2}\r', {}],
  ])(
    'is right for %s that the engine reads, and that it cannot',
    async (format, plain, odd, options) => {
      notes();
      const at = folder({ 'k=1/p': plain, 'k=2/p': plain, 'k=3/odd': odd, 'k=4/odd': odd });
      const frame = spark.read.format(format).load(at(), options);
      expect(await lines(frame.select('*', '_metadata.file_name'))).toEqual([
        '1 1 p',
        '1 2 p',
        '2 3 odd',
        '2 4 odd',
      ]);
    },
  );

  test('is known through views, filters and caches', async () => {
    const at = folder({ 'a [é].txt': '1\n2', 'b.txt': '3' });
    const frame = spark.read.text(at(), { fileNameColumn: 'from' }).filter('value > 1').cache();
    frame.select('value').createOrReplaceTempView('v');
    expect(await lines(frame)).toEqual([`2 ${at('a [é].txt')}`, `3 ${at('b.txt')}`]);
    expect(
      await lines(spark.sql('SELECT input_file_name(), sum(1) FROM v GROUP BY 1 ORDER BY 1')),
    ).toEqual([`file://${at('a%20%5Bé%5D.txt')} 1`, `file://${at('b.txt')} 1`]);
    expect(await lines(frame.select('_metadata.file_name', '_metadata.file_size'))).toEqual([
      'a%20%5Bé%5D.txt 3',
      'b.txt 1',
    ]);
  });

  test('is refused once rows are grouped', async () => {
    const counts = spark.read.text(filesAt('f')()).groupBy('value').count();
    await expect(counts.select(F.input_file_name()).schema()).rejects.toThrow('fileNameColumn');
  });

  test.each(['a', 'file_index'])('is right for many Parquet files with column %s', async (name) => {
    const at = folder();
    await spark
      .sql(`SELECT id AS ${name} FROM range(3)`)
      .write.parquet(at('one'), { singleFile: true });
    for (let index = 0; index < 150; index++) {
      mkdirSync(at(`t/k=${index}`), { recursive: true });
      writeFileSync(at(`t/k=${index}/${index}`), readFileSync(at('one')));
    }
    const frame = spark.read.parquet(at('t')).filter(`_metadata.file_name = k OR ${name} > 9`);
    expect(await lines(frame.selectExpr('sum(k)', `sum(${name})`))).toEqual(['33525 450']);
  });
});

test('chooses files by name and by time', async () => {
  const at = folder({ 'a.txt': 'a', 'b.log': 'b', 'c.dat': 'c' });
  utimesSync(at('a.txt'), new Date(0), new Date('2024-06-01T12:00:00Z'));
  const read = async (options) => String(await lines(spark.read.text(at(), options)));
  expect(await read({ pathGlobFilter: '[!c]*.{txt,l?g,dat}' })).toBe('a,b');
  expect(await read({ modifiedBefore: '2024-06-01T12:00:01' })).toBe('a');
  expect(await read({ modifiedAfter: '2024-06-01T12:00:00' })).toBe('b,c');
  await expect(read({ modifiedAfter: 'today' })).rejects.toThrow('which is not a time');
  await expect(read({ ignoreCorruptFiles: true })).rejects.toThrow('ignoreCorruptFiles is not');
});

test.each(['*/*', '**/*', '*', '.*/*'])('never takes what is staged for data: %s', async (glob) => {
  const at = folder({ 'out/f': 'kept', '.out.millrace-1/f': 'x', '_millrace/f': 'x' });
  const read = lines(spark.read.text(at(glob)));
  await (glob === '.*/*'
    ? expect(read).rejects.toThrow('There is no file')
    : expect(read).resolves.toEqual(['kept']));
});
