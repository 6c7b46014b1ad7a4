import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { millrace } from '../cli/command.js';
import { project, SOURCE } from '../pipeline/harness.js';
import { folder, sharedSession } from '../support/session.js';

const spark = sharedSession();
const textsOf = (...values) =>
  spark.createDataFrame(
    values.map((value) => [value]),
    'value string',
  );

async function bytesOf(frame, format, options) {
  const path = folder()('out');
  await frame.write.format(format).save(path, { singleFile: true, ...options });
  return readFileSync(path);
}

const written = async (...args) => (await bytesOf(...args)).toString();

describe('CSV', () => {
  const frame = spark.createDataFrame(
    [['a"b', '', null, 1, ' p\t', '"q', 'E', 'x|y']],
    'a string, b string, c string, d int, e string, f string, g string, h string',
  );

  test.each([
    [{}, '"a""b","",,1, p\t,"""q",E,x|y\n'],
    [{ quoteAll: true }, '"a""b","",,"1"," p\t","""q","E","x|y"\n'],
    [{ escapeQuotes: false }, 'a"b,"",,1, p\t,"""q",E,x|y\n'],
    [{ emptyValue: 'E' }, '"a""b",E,,1, p\t,"""q","E",x|y\n'],
    [{ emptyValue: '', nullValue: 'N' }, '"a""b",,N,1, p\t,"""q",E,x|y\n'],
    [{ ignoreLeadingWhiteSpace: true }, '"a""b","",,1,p\t,"""q",E,x|y\n'],
    [{ ignoreTrailingWhiteSpace: true }, '"a""b","",,1, p,"""q",E,x|y\n'],
    [{ lineSep: '\r\n', header: true }, 'a,b,c,d,e,f,g,h\r\n"a""b","",,1, p\t,"""q",E,x|y\r\n'],
    [{ lineSep: '|', header: true }, 'a,b,c,d,e,f,g,h|"a""b","",,1, p\t,"""q",E,"x|y"|'],
  ])('with %j', async (options, text) => {
    expect(await written(frame, 'csv', options)).toBe(text);
  });

  test('one column quotes what a reader might take for the separator', async () => {
    expect(await written(textsOf('a;b', 'c'), 'csv')).toBe('"a;b"\nc\n');
  });

  test('spreadsheetSafe defuses text and leaves numbers', async () => {
    const texts = ['=1+1', '+49 30', '-x', '@SUM(A1)', '\tx', ' =A1', '＝1', 'a;=1', '-1.5', 'a=b'];
    const rows = texts.map((text) => [text, -1]);
    const risky = spark.createDataFrame(rows, 'a string, b int').toDF('=name', 'n');
    const cells = [
      `'=1+1`,
      `'+49 30`,
      `'-x`,
      `'@SUM(A1)`,
      `"'\tx"`,
      `' =A1`,
      `'＝1`,
      '"a;=1"',
      '-1.5',
      'a=b',
    ];
    expect(await written(risky, 'csv', { header: true, spreadsheetSafe: true })).toBe(
      `\uFEFF'=name,n\n${cells.map((cell) => `${cell},-1\n`).join('')}`,
    );
  });

  test('appends to one file give it one mark and one header', async () => {
    const path = folder()('out.csv');
    const options = { singleFile: true, header: true, spreadsheetSafe: true, lineSep: '\r\n' };
    const append = (text) => textsOf(text).toDF('=a').write.mode('append').csv(path, options);
    await Promise.all([append('x'), append('x')]);
    await append('y');
    expect(readFileSync(path, 'utf8')).toBe("\uFEFF'=a\r\nx\r\nx\r\ny\r\n");
  });
});

test('patterns and the zone apply at any depth, and to any year', async () => {
  const frame = spark.sql(`SELECT date'2024-03-01' AS d, date'0099-03-01' AS old,
    timestamp'2024-07-01 22:30:00' AS t, timestamp_ntz'2024-07-01 22:30:00' AS n`);
  const options = {
    dateFormat: 'dd.MM.yyyy',
    timestampFormat: 'MMM d, HH:mm',
    timestampNTZFormat: 'h a',
  };
  expect(await written(frame, 'csv', { ...options, timeZone: '+05:30' })).toBe(
    '01.03.2024,01.03.0099,"Jul 2, 04:00",10 PM\n',
  );
  const nested = frame.selectExpr('array(d) AS a', 'map(d, t) AS m');
  expect(await written(nested, 'json', { ...options, timeZone: 'Europe/Berlin' })).toBe(
    '{"a":["01.03.2024"],"m":{"2024-03-01":"Jul 2, 00:30"}}\n',
  );
  expect(
    await written(frame.selectExpr('t', 'string(t) AS s'), 'json', { timeZone: 'Asia/Tokyo' }),
  ).toBe('{"t":"2024-07-02T07:30:00.000+09:00","s":"2024-07-01 22:30:00"}\n');
});

test('text and JSON end their lines as asked', async () => {
  expect(await written(textsOf('a|', null, 'b\n'), 'text', { lineSep: '||' })).toBe('a|||||b\n||');
  expect(await written(textsOf('a'), 'json', { lineSep: '\x1e' })).toBe('{"value":"a"}\x1e');
});

describe('encoding', () => {
  test.each([
    ['windows-1252', '€é', '80e90a'],
    ['Shift_JIS', '日本', '93fa967b0a'],
    ['GBK', '中', 'd6d00a'],
    ['UTF-16', '😀', 'feffd83dde00000a'],
    ['UTF-16LE', 'a', '61000a00'],
  ])('%s holds %s', async (encoding, text, hex) => {
    expect((await bytesOf(textsOf(text), 'csv', { encoding })).toString('hex')).toBe(hex);
    const packed = await bytesOf(textsOf(text), 'text', { encoding, compression: 'gzip' });
    expect(gunzipSync(packed).toString('hex')).toBe(hex);
  });

  test.each([
    ['ISO-8859-1', '€', '20AC'],
    ['windows-1252', '\uFFFD', 'FFFD'],
    ['Shift_JIS', '¥', '00A5'],
    ['GBK', '😀', '1F600'],
  ])('%s lacks %s', async (encoding, character, code) => {
    const at = folder();
    const frame = spark.range(30_000).selectExpr(`if(id = 29000, 'a${character}b', string(id))`);
    const options = { encoding, singleFile: true, lineSep: '\r\n' };
    await expect(frame.write.csv(at('out'), options)).rejects.toThrow(
      `${at('out')}:29001: ${encoding} has no "${character}" (U+${code}), in "a${character}b"`,
    );
    expect(readdirSync(at())).toEqual([]);
  });

  test('an append never mixes two', async () => {
    const at = folder({ latin: Buffer.from('é\n', 'latin1') });
    const append = (options) =>
      textsOf('é')
        .write.mode('append')
        .text(at('latin'), { singleFile: true, ...options });
    await expect(append()).rejects.toThrow('is not UTF-8');
    await expect(append({ encoding: 'latin1' })).rejects.toThrow('is not supported');
  });
});

test.each([
  ['parquet', { compression: 'brotli' }, 'brotli is not supported; expected one of none, snappy'],
  ['parquet', { compression: 'LZ4' }, 'lz4 is not supported'],
  ['csv', { compression: 'bzip2' }, 'bzip2 is not supported'],
  ['arrow', { compression: 'zstd' }, 'has no option "compression"'],
  ['csv', { charToEscapeQuoteEscaping: '\\' }, 'has no option "charToEscapeQuoteEscaping"'],
  ['csv', { encoding: 'base64' }, 'The encoding "base64" is not supported'],
  ['csv', { lineSep: ',' }, 'shares a character'],
  ['csv', { dateFormat: 'YYYY' }, '"dateFormat" of the csv sink is wrong'],
  ['json', { timeZone: 'Mars' }, '"timeZone" of the json sink is wrong'],
  ['json', { lineSep: '|' }, 'could also stand inside a value'],
])('%s refuses %j', async (format, options, message) => {
  await expect(written(textsOf('a'), format, options)).rejects.toThrow(message);
});

describe('standard output', () => {
  const OUT = "out: { from: rows, path: '-', format: csv }";
  const run = (sql, sinks = OUT) => {
    const { at } = project(`${SOURCE}transforms: { rows: { sql: "${sql}" } }\nsinks: { ${sinks} }`);
    return millrace(['run', at('pipeline.yaml')]);
  };

  test('gets only the rows, and the summary goes to standard error', async () => {
    const { code, stdout, stderr } = await run('SELECT id FROM orders');
    expect([code, stdout]).toEqual([0, 'id\n1\n2\n3\n']);
    expect(stderr).toContain('3 rows written to standard output');
  });

  test('gets nothing if a later sink fails', async () => {
    const failing = `${OUT}, other: { from: rows, path: orders.csv, singleFile: true }`;
    expect(await run('SELECT 1', failing)).toMatchObject({ code: 1, stdout: '' });
  });

  test('may be closed early by its reader', async () => {
    const running = run('SELECT * FROM range(500000)');
    await once(running.child.stdout, 'data');
    running.child.stdout.destroy();
    expect(await running).toMatchObject({ code: 0 });
  });
});
