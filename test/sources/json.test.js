import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { folder, notes, sharedSession, valuesOf } from '../support/session.js';

const spark = sharedSession();

function read(content, schema, options = {}) {
  const path = folder({ 'in.json': content })('in.json');
  return (schema ? spark.read.schema(schema) : spark.read).json(path, options);
}

const jsonOf = async (frame) => JSON.parse(JSON.stringify(await frame.collect()));
const textsOf = async (frame) => (await valuesOf(frame)).map((row) => row.map(String));

describe('layouts', () => {
  const records = [
    { a: 1, b: 'é,]}\n"' },
    { a: 2, b: 'ü' },
  ];
  const [first, second] = records.map((record) => JSON.stringify(record));
  const pretty = JSON.stringify(records, null, 2);
  const lines = `${first}\n${second}\n`;
  test.each([
    ['lines', lines],
    ['an array in one line', JSON.stringify(records)],
    ['an indented array', pretty],
    ['an array with a record in each line', `[${first},\n${second}]\n`],
    ['an array in each line', `[${first}]\n[]\n[${second}]\n`],
    ['indented objects', records.map((record) => JSON.stringify(record, null, '\t')).join('\n')],
    ['a line and then an object that spans lines', `${first}\n${second.replace(',', ',\n')}`],
    ['objects with nothing between them', first + second],
    ['lines that end in commas', `${first},\n${second},\n`],
    ['CR', lines.replaceAll('\n', '\r')],
    ['CRLF', pretty.replaceAll('\n', '\r\n')],
    ['a byte-order mark', `\uFEFF${pretty}`],
    ['UTF-16', Buffer.from(`\uFEFF${lines}`, 'utf16le')],
    ['a code page', iconv.encode(pretty, 'windows-1252'), { encoding: 'windows-1252' }],
    ['gzip under any name', gzipSync(lines)],
    ['an array in gzip', gzipSync(pretty)],
    ['lineSep', `${first}\x1e${second}\x1e`, { lineSep: '\x1e' }],
    ['multiLine', pretty, { multiLine: true, samplingRatio: 0.1 }],
    ['comments', `/* a\n]*/ [${first}, // }\n${second}] // end`, { allowComments: true }],
    ['comments in lines', `// a\n${first} /* b */\n${second}`, { allowComments: true }],
  ])('reads %s', async (_, content, options) => {
    const rows = records.map(({ a, b }) => [BigInt(a), b]);
    expect(await valuesOf(read(content, undefined, options))).toEqual(rows);
    expect(await valuesOf(read(content, 'a bigint, b string', options))).toEqual(rows);
  });

  test.each([
    ['an array', (records) => `[${records.join(',')}]`],
    ['objects', (records) => records.join('')],
  ])('limits the record and not the line, for %s in one line', async (_, join) => {
    const records = Array.from({ length: 50_000 }, (_, a) => `{"a":${a},"b":"${'é😀'.repeat(3)}"}`);
    const frame = read(join(records), undefined, { maxLineLength: 100 });
    expect(await valuesOf(frame.selectExpr('sum(a)', 'count(DISTINCT b)'))).toEqual([
      [1_249_975_000n, 1n],
    ]);
  });

  test.each(['', '\n', '[]', ' [\n]\n'])('finds no rows and no schema in %j', async (content) => {
    expect(await read(content, 'a int').count()).toBe(0);
    await expect(read(content).count()).rejects.toThrow('no data to take a schema from');
  });

  test('joins the keys of files with different layouts', async () => {
    const path = folder({
      '1.json': '[{"a":1}]',
      '2.json': gzipSync('{"b":2}'),
      '3.json': '{"a":3}',
    });
    expect(await valuesOf(spark.read.json(path()))).toEqual([
      [1n, null],
      [null, 2n],
      [3n, null],
    ]);
  });

  test('refuses gzip whose checksum is wrong', async () => {
    const packed = gzipSync('{"a":1}\n'.repeat(30_000));
    packed[packed.length - 6] ^= 1;
    await expect(read(packed).count()).rejects.toThrow('data check');
  });
});

describe('types', () => {
  // prettier-ignore
  test.each([
    ['{"b":9007199254740993}\n{"a":true}', 'a BOOLEAN,b BIGINT', [[null, 9007199254740993n], [true, null]]],
    ['[{"b":9007199254740993}]', 'b BIGINT', [[9007199254740993n]]],
    ['{"a":1}\n\n \n{"a":1.5}\r\n', 'a DOUBLE', [[1], [1.5]]],
    ['{"a":-0}', 'a BIGINT', [[0n]]],
    ['{"a":1.10}\n{"a":"x"}', 'a STRING', [['1.10'], ['x']]],
    ['{"a":"0870"}', 'a STRING', [['0870']]],
    ['{"a":"\\u0000\\ud83d\\ude00"}', 'a STRING', [['\0😀']]],
    ['{"a":1e400}', 'a STRING', [['1e400']]],
    ['{"a":null}', 'a STRING', [[null]]],
    ['{"a":{}}', 'a STRING', [['{}']]],
    ['{"a":[[1],[1.5]]}', 'a ARRAY<ARRAY<DOUBLE>>', [[[[1], [1.5]]]]],
    ['{"a":1,"A":2}', 'A BIGINT,a BIGINT', [[2n, 1n]]],
    ['{"":1,"__proto__":2}', '`` BIGINT,__proto__ BIGINT', [[1n, 2n]]],
    ["{'a':'x','b':NaN,'c':-Infinity}", 'a STRING,b DOUBLE,c DOUBLE', [['x', NaN, -Infinity]]],
  ])('infers %j as %s', async (content, schema, rows) => {
    const frame = read(content);
    expect((await frame.schema()).toDDL()).toBe(schema);
    expect(await valuesOf(frame)).toEqual(rows);
  });

  // prettier-ignore
  test.each([
    ['1', '1.5', 'DOUBLE'],
    ['1000000000000000000', '9223372036854775808', 'DECIMAL(19,0)'],
    ['0.30000000000000004', '0.30000000000000005', 'DECIMAL(17,17)'],
    ['1', '"x"', 'STRING'],
  ])('finds after many of %s a new key and %s', async (usual, late, type) => {
    const frame = read(`${`{"a":${usual}}\n`.repeat(30_000)}{"a":${late},"b":"x"}\n`);
    expect((await frame.schema()).toDDL()).toBe(`a ${type},b STRING`);
    expect(await textsOf(frame.filter('b IS NOT NULL'))).toEqual([[late.replaceAll('"', ''), 'x']]);
  });

  // prettier-ignore
  test.each([
    ['{"a":1,"b":true,"c":[1.50]}', { primitivesAsString: true }, 'a STRING,b STRING,c ARRAY<STRING>', ['1', 'true', '1.50']],
    ['{"a":1,"b":1.50}', { prefersDecimal: true }, 'a BIGINT,b DECIMAL(3,2)', ['1', '1.50']],
    ['{"a":null,"b":[],"c":{},"d":{"x":null},"f":1,"h":[{}]}', { dropFieldIfAllNull: true }, 'f BIGINT', ['1']],
    ['{"a":"2024-01-02T10:00:00Z","b":"2024-01-02","d":"x"}', { inferTimestamp: true }, 'a TIMESTAMP,b TIMESTAMP,d STRING', ['2024-01-02 10:00:00', '2024-01-02 00:00:00', 'x']],
    ['{"a":"02/01/2024 10:00"}', { inferTimestamp: true, timestampFormat: 'dd/MM/yyyy HH:mm', timeZone: 'Europe/Berlin' }, 'a TIMESTAMP', ['2024-01-02 09:00:00']],
    ['{a:007,b:"\\q\t"}', { allowUnquotedFieldNames: true, allowNumericLeadingZeros: true, allowBackslashEscapingAnyCharacter: true, allowUnquotedControlChars: true }, 'a BIGINT,b STRING', ['7', 'q\t']],
  ])('infers %s under %j', async (content, options, schema, texts) => {
    const frame = read(content, undefined, options);
    expect((await frame.schema()).toDDL()).toBe(schema);
    expect(await textsOf(frame)).toEqual([texts]);
  });

  // prettier-ignore
  test.each([
    ['{"a":1.50}', 'string', '1.50'],
    ['{"\\u0061":1.50}', 'string', '1.50'],
    ['{"a":-0}', 'string', '-0'],
    ['{"a":{"b" : 1e2}}', 'string', '{"b" : 1e2}'],
    ['{"a":0.12345678901234567891}', 'decimal(21,20)', '0.12345678901234567891'],
    ['{"a":7.0}', 'int', '7'],
    ['{"a":1700000000}', 'timestamp', '2023-11-14 22:13:20'],
    ['{"a":"2024-01-02 10:00:00"}', 'timestamp', '2024-01-02 01:00:00', { timeZone: 'Asia/Tokyo' }],
    ['{"a":"2.1.2024"}', 'date', '2024-01-02', { dateFormat: 'd.M.yyyy' }],
    ['{"a":"2.1.2024 3"}', 'timestamp_ntz', '2024-01-02 03:00:00', { timestampNTZFormat: 'd.M.yyyy H' }],
  ])('reads %s as %s', async (content, type, text, options) => {
    expect(await textsOf(read(content, `a ${type}`, options))).toEqual([[text]]);
  });

  test('reads maps, whose keys may be of any plain type', async () => {
    const frame = read('{"a":{"1":{"x":[2]}}}', 'a map<int,map<string,array<int>>>');
    expect(await valuesOf(frame)).toEqual([[new Map([[1, new Map([['x', [2]]])]])]]);
  });

  test('takes a key in another case where the declared one is missing, and says so', async () => {
    const told = notes();
    const content = '{"ID":1,"s":{"X":2}}\n{"ID":0,"id":3}';
    const frame = read(content, 'id int, s struct<x:int>').selectExpr('id', 's.x');
    expect(await valuesOf(frame)).toEqual([
      [1, 2],
      [3, null],
    ]);
    expect(told.join()).toContain('the key "ID" is read as "id"');
  });

  test('says so if the declared columns are inside a wrapper', async () => {
    const told = notes();
    expect(await valuesOf(read('{"id":1}\n{"other":2}\n', 'id int'))).toEqual([[1], [null]]);
    expect(told).toEqual([]);
    expect(await valuesOf(read('{"data":[{"id":1}]}', 'id int'))).toEqual([[null]]);
    expect(told.join()).toMatch(/none of the declared columns.*"data"/);
  });
});

describe('bad rows', () => {
  // prettier-ignore
  test.each([
    ['{"a":1}\n{"a":1,"a":2}', 'in.json:2: column "a" stands twice'],
    ['{"a":1}\nnull\n', 'in.json:2: the record is not a JSON object, but "null"'],
    ['[{"a":1},\n2]', 'in.json:2: the record is not a JSON object, but "2"'],
    ['{"a":1}\n{"a":2', 'in.json:2: the record is not valid JSON'],
    ['// a\n{"a":1}', 'set allowComments'],
    ['```json\n[\n{"a":1}\n]\n```', 'Markdown fence'],
    ['{"a":1,}', 'Remove the comma'],
    ['{"a":1}\n{a:2}', 'set allowUnquotedFieldNames'],
    ['[\r\n{"a":1},\r\n{\r\n"a":1\r\n"b":2}]', 'in.json:3: the record is not valid JSON: it breaks in line 5'],
    ['{"a":1}\n{"a":"\\ud800"}', 'in.json:2: column "a" is'],
    [Buffer.from('[\n{"a":"é"}]', 'latin1'), 'in.json:2: the line is not valid UTF-8'],
  ])('refuses %j, with or without a schema', async (content, message) => {
    await expect(read(content).collect()).rejects.toThrow(message);
    await expect(read(content, 'a int').collect()).rejects.toThrow(message);
  });

  test.each([
    ['1.5', 'int'],
    ['"0x10"', 'int'],
    ['2147483648', 'int'],
    ['1.239', 'decimal(5,2)'],
    ['"2024-01-02 10:00:00"', 'date'],
    ['"2023-02-29"', 'date'],
    ['1700000000000', 'timestamp'],
    ['1e-400', 'double'],
    ['1e-400', 'decimal(5,2)'],
    ['1', 'array<int>'],
    ['[1]', 'struct<b:int>'],
    ['{"1":2,"01":3}', 'map<int,int>'],
  ])('refuses %s as %s', async (value, type) => {
    await expect(read(`{}\n{"a":${value}}`, `a ${type}`).count()).rejects.toThrow(
      `in.json:2: column "a" is ${type}, but the value is`,
    );
  });

  test('names a nested column, a missing value, and the record of an array', async () => {
    await expect(read('[{},{"a":[{"b":"x"}]}]', 'a array<struct<b:int>>').count()).rejects.toThrow(
      'in.json:1: column "a.element.b" is int, but the value is "x" (record 2)',
    );
    await expect(read(`${'{"a":1}\n'.repeat(20_000)}{}`, 'a int not null').count()).rejects.toThrow(
      'in.json:20001: column "a" is not nullable',
    );
  });

  test.each([
    ['[{"a":1},{"a":2}', 'in.json:1: the file ends before its array is closed'],
    ['[\n{"a":1},\n', 'in.json:3: the file ends before its array is closed'],
    ['[\n{"a":1},\n{"a":"x', 'in.json:3: the file ends in the middle of a record'],
    ['[\n{"a":1}\n{"a":2}]', 'in.json:3: expected a comma or "]"'],
    ['[\n{"a":1,\n{"a":2}]', 'in.json:2: the record is not valid JSON'],
    ['[{"a":1},]', 'expected an object, but found "]"'],
  ])('stops at the broken structure of %j, whatever the mode', async (content, message) => {
    await expect(read(content, 'a int', { mode: 'DROPMALFORMED' }).count()).rejects.toThrow(
      message,
    );
  });

  test('keeps rejects aside, and accounts for every row', async () => {
    const told = notes();
    const good = '{"a":1}\n'.repeat(20_000);
    const rejects = folder()('bad.jsonl');
    const content = `{"a":\n${good}{"a":1.5}\n${good}`;
    expect(await read(content, 'a int', { rejects }).count()).toBe(40_000);
    expect(readFileSync(rejects, 'utf8').trim().split('\n').map(JSON.parse)).toMatchObject([
      { line: 1, raw: '{"a":' },
      { line: 20_002, column: 'a', value: '1.5', raw: '{"a":1.5}' },
    ]);
    expect(told.join()).toMatch(/2 of 40,?002/);
    await expect(read(content, 'a int', { rejects, maxRejects: 1 }).count()).rejects.toThrow(
      'maxRejects is 1',
    );
  });

  test('goes on after a broken line among very long ones', async () => {
    notes();
    const long = `{"a":"${'x'.repeat(40_000)}"}\n`.repeat(3);
    expect(
      await read(`${long}{"a":"\n${long}`, 'a string', { mode: 'DROPMALFORMED' }).count(),
    ).toBe(6);
  });

  test('names the option for a date that is spelled otherwise', async () => {
    await expect(read('{"a":"31.01.2024"}', 'a date').count()).rejects.toThrow('Set dateFormat');
  });

  test('drops the bad records of an array, and lines that are not JSON', async () => {
    notes();
    const options = { mode: 'DROPMALFORMED' };
    const array = read('[{"a":1},{"a":x},7,{"a":2}]', undefined, options);
    const log = read('[INFO] started\n{"a":1}\n{"a":2}', undefined, options);
    expect(await valuesOf(array)).toEqual([[1n], [2n]]);
    expect(await valuesOf(log)).toEqual([[1n], [2n]]);
  });

  // The rows are those that Spark 4.3 gives.
  // prettier-ignore
  test.each([
    ['{"a":1,"b":"x","c":3}', 'a int, b int, c int', { a: 1, b: null, c: 3 }],
    ['{"a":1,"b":', 'a int, b int', { a: null, b: null }],
    ['  {"a":"q"}  ', 'a int', { a: null }],
    ['5', 'a int', { a: null }],
    ['{"s":{"x":1,"y":"q"},"l":[1,"q",3],"m":{"k":1,"j":"q"}}', 's struct<x:int,y:int>, l array<int>, m map<string,int>', { s: { x: 1, y: null }, l: null, m: null }],
    ['{"l":[{"x":1},{"x":"q","y":2}]}', 'l array<struct<x:int,y:int>>', { l: [{ x: 1, y: null }, { x: null, y: 2 }] }],
    ['{"s":5,"l":{"a":1},"z":2}', 's struct<x:int>, l array<int>, z int', { s: null, l: null, z: 2 }],
  ])('keeps what fits of %s under PERMISSIVE', async (line, schema, row) => {
    notes();
    const frame = read(`${line}\n`, `${schema}, _corrupt_record string`, { mode: 'PERMISSIVE' });
    expect(await jsonOf(frame)).toEqual([{ ...row, _corrupt_record: line }]);
  });

  test('infers the column for corrupt records only if there are any', async () => {
    notes();
    const frame = read('{"a":1,"Z":1}\nbad\n', undefined, { mode: 'PERMISSIVE' });
    expect((await frame.schema()).toDDL()).toBe('Z BIGINT,_corrupt_record STRING,a BIGINT');
    expect(await valuesOf(frame)).toEqual([
      [1n, null, 1n],
      [null, 'bad', null],
    ]);
    expect(await valuesOf(read('{"a":1}', undefined, { mode: 'PERMISSIVE' }))).toEqual([[1n]]);
  });
});

describe('limits', () => {
  test('refuses nesting that would overflow a stack, but not brackets in a string', async () => {
    const nested = (depth) => `${'{"a":'.repeat(depth)}1${'}'.repeat(depth)}`;
    await expect(read(`{}\n${nested(20_000)}`).count()).rejects.toThrow(
      'in.json:2: values are nested deeper than the limit of 200',
    );
    expect(await read(nested(500), 'a string', { maxDepth: 500 }).count()).toBe(1);
    const a = '"['.repeat(500);
    expect(await valuesOf(read(JSON.stringify({ a })))).toEqual([[a]]);
  });

  test('refuses a record that is never closed, and keys without end', async () => {
    const open = `[\n{"a":1},\n{"a":[${'1,\n'.repeat(100_000)}`;
    await expect(read(open, 'a int', { maxLineLength: 1000 }).count()).rejects.toThrow(
      'in.json:3: the record is longer than the limit of 1000 bytes',
    );
    const keys = Array.from({ length: 100 }, (_, key) => `{"a":{"${key}":1}}\n`).join('');
    await expect(read(keys, undefined, { maxColumns: 50 }).count()).rejects.toThrow(
      'in.json:50: the records have more different keys than the limit of 50',
    );
  });

  test('reads a line longer than the engine expects', async () => {
    const frame = read(`{"a":"${'x'.repeat(17_000_000)}"}\n{"a":""}`, 'a string');
    expect(await valuesOf(frame.selectExpr('length(a)'))).toEqual([[17_000_000], [0]]);
  });
});
