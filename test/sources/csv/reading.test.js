import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { folder, ownSession, sharedSession, valuesOf } from '../../support/session.js';
import { csvReader } from './reader.js';

const spark = sharedSession();

const read = csvReader(spark);

const numbered = (count) => Array.from({ length: count }, (_, id) => `${id},x\n`).join('');

describe('syntax', () => {
  // prettier-ignore
  test.each([
    ['blank lines', 'a,b\n\n1,2\n\n', {}, [['1', '2']]],
    ['blank lines before the header', '\n\r\na,b\n1,2\n', {}, [['1', '2']]],
    ['a blank line in one column', 'a\n1\n\n2\n', {}, [['1'], [null], ['2']]],
    ['mixed line ends', 'a,b\r\n1,2\n3,4\r5,6', {}, [['1', '2'], ['3', '4'], ['5', '6']]],
    ['a line break in the header', '"a\r\nx",b\n1,2\n', {}, [['1', '2']]],
    ['a space before a quote', 'a,b\n1, "x"\n', {}, [['1', ' "x"']]],
    ['a quote in an unquoted field', 'a,b\n1,5" disk\n', {}, [['1', '5" disk']]],
    ['doubled quotes and line breaks', 'a,b\n"""","x,\ny"\n', {}, [['"', 'x,\ny']]],
    ['an escape', 'a,b\n"\\"","C:\\\\tmp\\\\"\n', { escape: '\\' }, [['"', 'C:\\tmp\\']]],
    ['no quote', 'a,b\n"1,2"\n', { quote: '' }, [['"1', '2"']]],
    ['a nullValue', 'a,b\nNA,"NA"\n,""\n', { nullValue: 'NA' }, [[null, 'NA'], [null, '']]],
    ['tabs in a .tsv file', 'a\tb\n1,2\t3\n', { name: 'in.tsv' }, [['1,2', '3']]],
    ['spaces after a closing quote', 'a,b\n"x" ,"y"\t\n', {}, [['x', 'y']]],
    ['a long separator', 'a<sep>b\n1,<s<sep>"<sep>"\n', { sep: '<sep>' }, [['1,<s', '<sep>']]],
    ['a lineSep', 'a,b~1,x\ny~2,"~"~', { lineSep: '~' }, [['1', 'x\ny'], ['2', '~']]],
    ['comments', '# it"s\na,b\n#"1,2\n3,#\n', { comment: '#' }, [['3', '#']]],
    ['an emptyValue', 'a,b\n"",\n', { emptyValue: '-' }, [['-', null]]],
    ['\\N under a backslash', 'a,b\n\\N,"\\\\N"\n', { escape: '\\', nullValue: '\\N' }, [[null, '\\N']]],
    ['trimmed fields', 'a,b\n x , " y "\n', { ignoreLeadingWhiteSpace: true, ignoreTrailingWhiteSpace: true }, [['x', ' y ']]],
    ['by position', 'x,y\n1,2\n', { schema: 'a int, b int', enforceSchema: true }, [[1, 2]]],
    ['only a header', 'a,b', {}, []],
    ['an empty file under a schema', '', { schema: 'a int' }, []],
  ])('reads %s', async (_, content, options, rows) => {
    expect(await valuesOf(read(content, options))).toEqual(rows);
  });

  // prettier-ignore
  test.each([
    ['a,b\n1,2,\n3,4\n', {}, 'in.csv:2: the row has 3 fields, but should have 2'],
    ['a,b\n1,2,NA\n', { nullValue: 'NA' }, 'in.csv:2: the row has 3 fields'],
    ['a,b\r\n"x\r\ny",2\r\n3\r\n', {}, 'in.csv:4: the row has 1 field,'],
    ['1\n2\n3,4,5\n', { header: false }, 'in.csv:3: the row has 3 fields'],
    ['a,b\n1,"x" "y"\n', {}, 'in.csv:2: a quoted field is followed by " "'],
    ['a,b\n1,"x\n2,"y"\n', {}, 'in.csv:2: a quoted field is followed by "y"'],
    ['a,b\n1,"x\n2,y\n', {}, 'in.csv:2: a quote is not closed before the file ends'],
    ['a,b\n1,"C:\\tmp"\n', { escape: '\\' }, 'in.csv:2: the escape character \\ is followed by'],
    ['a,b\n1,"x\ny"\n', { multiLine: false }, 'in.csv:2: a quote is not closed in its line'],
    ['', {}, 'holds no data to take a schema from'],
  ])('refuses %j', async (content, options, message) => {
    await expect(read(content, options).count()).rejects.toThrow(message);
  });

  test('refuses options that contradict each other', () => {
    expect(() => read('', { sep: '"' })).toThrow('"sep" holds "\\"", which is the quote');
    expect(() => read('', { sep: ';', delimiter: '|' })).toThrow('"sep" and "delimiter" differ');
  });
});

describe('bytes', () => {
  test.each(['\uFEFFa,b\n1,2\n', '\uFEFF"a",b\n1,2\n'])('drops the mark in %j', async (content) => {
    expect((await read(content).first()).toObject()).toEqual({ a: '1', b: '2' });
  });

  test('reads gzip, unless it is cut short or damaged', async () => {
    const packed = gzipSync(`a,b\n${numbered(30_000)}`);
    const count = (content) => read(content, { name: 'in.csv.gz' }).count();
    expect(await count(packed)).toBe(30_000);
    await expect(count(packed.subarray(0, -9))).rejects.toThrow('unexpected end of file');
    packed[packed.length - 6] ^= 1;
    await expect(count(packed)).rejects.toThrow('in.csv.gz cannot be read: incorrect data check');
  });
});

describe.each([
  ['the file', 'a\n'],
  ['a copy', '\na\n'],
])('types, read from %s', (_, header) => {
  test.each([
    ['1\n1.5', 'DOUBLE', ['1', '1.5']],
    ['0870\n1200', 'STRING', ['0870', '1200']],
    ['1\n2147483648', 'BIGINT', ['1', '2147483648']],
    ['1\n99999999999999999999', 'DECIMAL(20,0)', ['1', '99999999999999999999']],
    ['9007199254740993\n1.5', 'DECIMAL(17,1)', ['9007199254740993.0', '1.5']],
    ['1e400\n1e-400', 'STRING', ['1e400', '1e-400']],
    ['TRUE\nfalse', 'BOOLEAN', ['true', 'false']],
    ['2024-01-02\n2024-01-02T10:00Z', 'TIMESTAMP', ['2024-01-02 00:00:00', '2024-01-02 10:00:00']],
    ['\n', 'STRING', ['null', 'null']],
  ])('infers %j as %s', async (lines, type, texts) => {
    const frame = read(`${header}${lines}\n`, { inferSchema: true });
    expect((await frame.schema()).toDDL()).toBe(`a ${type}`);
    expect((await valuesOf(frame)).map(([value]) => String(value))).toEqual(texts);
  });

  test('sees a fraction after 30,000 whole numbers', async () => {
    const frame = read(`${header}${'1\n'.repeat(30_000)}1.5\n`, { inferSchema: true });
    expect(await valuesOf(frame.filter('a > 1'))).toEqual([[1.5]]);
  });

  test.each([
    ['1.5', 'int'],
    ['0x10', 'int'],
    ['300', 'tinyint'],
    ['2024-01-02 10:00:00', 'date'],
    ['1.239', 'decimal(5,2)'],
    ['1e-60', 'float'],
    ['1e400', 'double'],
  ])('refuses %s as %s, even if the column is not used', async (value, type) => {
    const line = header.length;
    await expect(read(`${header}${value}\n`, { schema: `a ${type}` }).count()).rejects.toThrow(
      `in.csv:${line}: column "a" is ${type}, but the value is "${value}"`,
    );
  });
});

test('reads quoted line breaks in a file that is larger than a buffer of the engine', async () => {
  const lines = Array.from({ length: 600_000 }, (_, id) => `${id},"x\n${id},y\n""z"",${id}\n"\n`);
  expect(await read(`a,b\n${lines.join('')}`).count()).toBe(600_000);
});

test('names the line of a late bad value while streaming', async () => {
  const frame = read(`a,b\n${numbered(100_000)}1.5,x\n`, { schema: 'a int, b string' });
  const drain = async () => {
    for await (const row of frame) {
      row.getInt(0);
    }
  };
  await expect(drain()).rejects.toThrow('in.csv:100002: column "a" is int, but the value is "1.5"');
});

test('reads a local time in the zone of the session', async () => {
  const berlin = ownSession({ 'spark.sql.session.timeZone': 'Europe/Berlin' });
  const path = folder({ 'in.csv': '2024-07-01 12:00:00\n2024-07-01T12:00:00Z\n' })('in.csv');
  const times = await valuesOf(berlin.read.csv(path, { inferSchema: true }));
  expect(times.flat().map((time) => time.toJSON())).toEqual([
    '2024-07-01T10:00:00Z',
    '2024-07-01T12:00:00Z',
  ]);
});

describe('columns', () => {
  test('names blank and repeated ones as Spark does', async () => {
    expect((await read('a,,A,b\n').schema()).fieldNames()).toEqual(['a0', '_c1', 'A2', 'b']);
  });

  test('matches those of several files by name', async () => {
    const at = folder({ 1: 'a,b\n1,x\n', 2: 'a,b\r\n2,y\r\n', 3: '', 4: 'b,a\nz,3.5\n' });
    const frame = spark.read.csv(at(), { header: true, inferSchema: true });
    expect((await valuesOf(frame)).join(' ')).toBe('1,x 2,y 3.5,z');
  });

  test.each([
    ['a\n1\n', '2.csv:1: the header has no column "b"'],
    ['a,b,c\n1,2,3\n', '2.csv:1: the column "c" is not in the files before it'],
  ])('refuses the later file %j', async (content, message) => {
    const at = folder({ '1.csv': 'a,b\n1,2\n', '2.csv': content });
    await expect(spark.read.csv(at(), { header: true }).count()).rejects.toThrow(message);
  });
});
