import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { folder, sharedSession, valuesOf } from '../support/session.js';

const spark = sharedSession();

function read(content, schema, name = 'in.json') {
  return (schema ? spark.read.schema(schema) : spark.read).json(folder({ [name]: content })(name));
}

// prettier-ignore
test.each([
  ['{"b":9007199254740993}\n{"a":true}', 'a BOOLEAN,b BIGINT', [[null, 9007199254740993n], [true, null]]],
  ['{"a":1}\n\n \n{"a":1.5}\r\n', 'a DOUBLE', [[1], [1.5]]],
  ['\uFEFF{"a":1}', 'a BIGINT', [[1n]]],
  ['{"a":1}\r{"a":2}\r', 'a BIGINT', [[1n], [2n]]],
  ['{"a":1.10}\n{"a":"x"}', 'a STRING', [['1.10'], ['x']]],
  ['{"a":1e400}', 'a STRING', [['1e400']]],
  ['{"a":null}', 'a STRING', [[null]]],
  ['{"a":[[1],[1.5]]}', 'a ARRAY<ARRAY<DOUBLE>>', [[[[1], [1.5]]]]],
  ['{"a":1,"A":2}', 'A BIGINT,a BIGINT', [[2n, 1n]]],
])('infers %j as %s', async (content, schema, rows) => {
  const frame = read(content);
  expect((await frame.schema()).toDDL()).toBe(schema);
  expect(await valuesOf(frame)).toEqual(rows);
});

test.each([
  ['{"a":1.50}', 'string', '1.50'],
  ['{"\\u0061":1.50}', 'string', '1.50'],
  ['{"a":-0}', 'string', '-0'],
  ['{"a":{"b":1e2}}', 'string', '{"b":1e2}'],
  ['{"a":0.12345678901234567891}', 'decimal(21,20)', '0.12345678901234567891'],
])('keeps the digits of %s as %s', async (content, type, text) => {
  expect(String((await read(content, `a ${type}`).first()).get(0))).toBe(text);
});

test.each([
  ['{"a":1}\n{"a":1,"a":2}', "in.json:2: Duplicate key 'a'"],
  ['{"a":1}\nnull\n', 'in.json:2: the line is not a JSON object'],
  ['[{"a":1}]', 'in.json:1: the line is not a JSON object'],
  ['{"a":1}\n{"a":2', 'in.json:2: '],
  ['{\n"a":1\n}', 'Each line must be one whole JSON object'],
])('refuses %j, with or without a schema', async (content, message) => {
  await expect(read(content).collect()).rejects.toThrow(message);
  await expect(read(content, 'a int').collect()).rejects.toThrow(message);
});

test.each([
  ['1.5', 'int'],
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

test('finds a key and a fraction that come late', async () => {
  const frame = read(`${'{"a":1}\n'.repeat(30_000)}{"a":1.5,"b":"x"}\n`);
  expect(await valuesOf(frame.filter('a > 1'))).toEqual([[1.5, 'x']]);
});

test('reads gzip, unless its checksum is wrong', async () => {
  const packed = gzipSync('{"a":1}\n'.repeat(30_000));
  expect(await read(packed, undefined, 'in.json.gz').count()).toBe(30_000);
  packed[packed.length - 6] ^= 1;
  await expect(read(packed, undefined, 'in.json.gz').count()).rejects.toThrow('data check');
});

test('refuses nesting that would overflow a stack, but not brackets in a string', async () => {
  const deep = `{}\n${'{"a":'.repeat(20_000)}1${'}'.repeat(20_000)}`;
  await expect(read(deep).count()).rejects.toThrow('in.json:2: values are nested deeper');
  const a = '"['.repeat(500);
  expect(await valuesOf(read(JSON.stringify({ a })))).toEqual([[a]]);
});
