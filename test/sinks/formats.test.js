import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { folder, ownSession, sharedSession, valuesOf } from '../support/session.js';

const spark = sharedSession();

async function written(frame, format, options) {
  const path = folder()('out');
  await frame.write.format(format).save(path, { singleFile: true, ...options });
  return readFileSync(path, 'utf8');
}

test.each(['', 'NULL', '\\N'])(
  'CSV with nullValue %j keeps four nothings apart',
  async (nullValue) => {
    const rows = [[null], [''], ['NULL'], ['\\N']];
    const path = folder()('out');
    await spark.createDataFrame(rows, 'a string').write.csv(path, { nullValue });
    expect(await valuesOf(spark.read.csv(path, { nullValue }))).toEqual(rows);
  },
);

test('CSV of one column keeps rows that are all NULL', async () => {
  const path = folder()('out');
  await spark.createDataFrame([[null], [null]], 'a int').write.csv(path);
  expect(await valuesOf(spark.read.schema('a int').csv(path))).toEqual([[null], [null]]);
});

test('CSV and JSON spell values as Spark does', async () => {
  const berlin = ownSession({ 'spark.sql.session.timeZone': 'Europe/Berlin' });
  const frame = berlin.createDataFrame(
    [['a "b"', 1e10, '2024-07-01 12:00:00', null]],
    's string, d double, t timestamp, n int',
  );
  expect(await written(frame, 'csv', { header: true })).toBe(
    's,d,t,n\n"a ""b""",1.0E10,2024-07-01T12:00:00.000+02:00,\n',
  );
  expect(await written(frame, 'json')).toBe(
    '{"s":"a \\"b\\"","d":1.0E10,"t":"2024-07-01T12:00:00.000+02:00"}\n',
  );
});

test('text is written as it is', async () => {
  const frame = spark.createDataFrame([['a,"b"'], [''], [null], ['#\\\t']], 'value string');
  expect(await written(frame, 'text')).toBe('a,"b"\n\n\n#\\\t\n');
});

test.each(['parquet', 'arrow'])(
  '%s keeps a sum as a long, and a column of NULLs',
  async (format) => {
    const path = folder()('out');
    const frame = spark.createDataFrame([[1], [2]], 'a int');
    await frame
      .selectExpr('sum(a) AS total', 'CAST(NULL AS date) AS day')
      .write.format(format)
      .save(path);
    const back = spark.read.format(format).load(path);
    expect((await back.schema()).toDDL()).toBe('total BIGINT,day DATE');
    expect(await valuesOf(back)).toEqual([[3n, null]]);
  },
);

test.each(['parquet', 'arrow'])(
  '%s keeps the sign, digits and scale of decimals',
  async (format) => {
    const path = folder()('out');
    const frame = spark.createDataFrame([['1.000'], ['-12.345'], [null]], 'a decimal(18,3)');
    await frame.write.format(format).save(path);
    const back = spark.read.format(format).load(path);
    expect((await back.schema()).toDDL()).toBe('a DECIMAL(18,3)');
    expect((await valuesOf(back)).map(([value]) => value && String(value))).toEqual([
      '1.000',
      '-12.345',
      null,
    ]);
  },
);

test.each([
  ['csv', {}, '.csv'],
  ['csv', { compression: 'gzip' }, '.csv.gz'],
  ['json', { compression: 'gzip' }, '.json.gz'],
  ['text', { compression: 'gzip' }, '.txt.gz'],
  ['parquet', { compression: 'zstd' }, '.zstd.parquet'],
  ['parquet', { compression: 'uncompressed' }, '.parquet'],
  ['arrow', {}, '.arrow'],
])('%s with %j takes no rows, and then some', async (format, options, extension) => {
  const path = folder()('out');
  const append = (rows) =>
    spark
      .createDataFrame(rows, 'value string')
      .write.format(format)
      .mode('append')
      .save(path, options);
  const read = () => valuesOf(spark.read.schema('value string').format(format).load(path));
  await append([]);
  expect(readdirSync(path).map((name) => name.replace(/^part-.*-c000/, ''))).toEqual([
    '_SUCCESS',
    extension,
  ]);
  expect(await read()).toEqual([]);
  await append([['x']]);
  expect(await read()).toEqual([['x']]);
});

test.each([
  ['csv', 'array(1) AS a', 'CSV cannot hold column "a"'],
  ['text', '1 AS a', 'A text file holds one string column'],
  ['json', '1 AS a, 2 AS A', 'stands twice'],
])('%s refuses %s', async (format, columns, message) => {
  await expect(written(spark.sql(`SELECT ${columns}`), format)).rejects.toThrow(message);
});

test('CSV has the whole of a long separator, and any name in its header', async () => {
  const frame = spark.createDataFrame([['a|', '']], 'a string, b string').toDF('x\n"y"', 'z');
  expect(await written(frame, 'csv', { header: true, sep: '||' })).toBe(
    '"x\n""y"""||z\n"a|"||""\n',
  );
});
