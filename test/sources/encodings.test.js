import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { folder, notes, sharedSession, valuesOf } from '../support/session.js';

const spark = sharedSession();
const pathOf = (content, name = 'in.txt') => folder({ [name]: content })(name);
const lines = async (content, options) =>
  (await valuesOf(spark.read.text(pathOf(content), options ?? {}))).flat();
const hex = (digits) => Buffer.from(digits, 'hex');
const littleEndian = (text) => Buffer.from(text, 'utf16le');

// prettier-ignore
test.each([
  ['UTF-8 with a mark', '\uFEFFé\n\uFEFF\n', {}, ['é', '\uFEFF']],
  ['UTF-16LE', littleEndian('\uFEFF中😀\r\n\uFFFD'), {}, ['中😀', '\uFFFD']],
  ['UTF-16BE', littleEndian('\uFEFF中\nb').swap16(), { encoding: 'UTF-16' }, ['中', 'b']],
  ['UTF-32', hex('fffe0000e90000000a000000'), {}, ['é']],
  ['UTF-16 in gzip without its extension', gzipSync(littleEndian('\uFEFFé')), {}, ['é']],
  ['Windows-1252', hex('80fc0a9394'), { encoding: 'windows-1252' }, ['€ü', '“”']],
  ['GBK', hex('d6d0cec40a'), { charset: 'GBK' }, ['中文']],
  ['Shift_JIS', hex('955c8ea60a'), { encoding: 'Shift_JIS' }, ['表示']],
  ['a lineSep', 'a|||b\n||', { lineSep: '||' }, ['a', '|b\n']],
  ['a whole file', 'a\r\nb\n', { wholetext: true }, ['a\r\nb\n']],
])('reads %s', async (_, content, options, expected) => {
  const told = notes();
  expect(await lines(content, options)).toEqual(expected);
  expect(told).toEqual([]);
});

// prettier-ignore
test.each([
  [littleEndian('plain\nwords'), {}, ['plain', 'words'], 'read as utf-16le'],
  ['\uFEFFé', { encoding: 'GBK' }, ['é'], 'as its byte-order mark says'],
  ['é', { encoding: 'windows-1252' }, ['Ã©'], 'though it looks like UTF-8'],
])('says how it read %j', async (content, options, expected, guess) => {
  const told = notes();
  expect(await lines(content, options)).toEqual(expected);
  expect(told).toEqual([expect.stringContaining(guess)]);
});

// prettier-ignore
test.each([
  [hex('610a4dfc6c6c6572'), {}, /in\.txt:2: the line is not valid UTF-8\n {2}Set encoding .* As windows-1252 it has "Müller"/],
  [hex('c3a4c3b6c3bceb'), {}, 'the file mixes encodings'],
  [hex('610a0a81'), { encoding: 'cp1252' }, 'in.txt:3: the line is not valid cp1252'],
  [hex('e90a3580'), { encoding: 'latin1' }, /in\.txt:2: the line is not valid latin1\n.* is windows-1252/],
  [hex('610ad6'), { encoding: 'GBK' }, 'in.txt:2: the line is not valid GBK'],
  [littleEndian('\uFEFFa\n\uD800b'), {}, 'in.txt:2: the line is not valid utf-16le'],
  [hex('fffe610062'), {}, 'in.txt:1: the line is not valid utf-16le'],
  [hex('504b03041400'), {}, 'is a zip archive or an Excel workbook, not text'],
])('replaces no character of %j', async (content, options, message) => {
  await expect(lines(content, options)).rejects.toThrow(message);
});

test('refuses an encoding that does not exist', () => {
  expect(() => spark.read.text('in.txt', { encoding: 'base64' })).toThrow(
    'expected the name of an encoding',
  );
});

test('decodes characters that straddle blocks, also for textFile and CSV', async () => {
  const path = pathOf(Buffer.concat(Array(60_000).fill(hex('955c2c955c0a'))).subarray(3), 'in.csv');
  const options = { encoding: 'Shift_JIS' };
  const rdd = spark.sparkContext.textFile(path, 4, options);
  expect(await rdd.filter((line) => line === '表,表').count()).toBe(59_999);
  const frame = spark.read.csv(path, { ...options, skipRows: 1 });
  expect(await frame.filter("_c0 = '表' AND _c1 = '表'").count()).toBe(59_999);
});
