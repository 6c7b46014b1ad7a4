import { symlinkSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { folder, sharedSession, valuesOf } from '../../support/session.js';

const spark = sharedSession();
const read = async (...paths) => (await valuesOf(spark.read.csv(...paths))).flat();

test.each(['a b', "it's", 'a[1]', 'a*', 'a?', '{a,b}', 'k=v/in', '数据 #1', 'a\\b'])(
  'takes the existing path %s literally',
  async (name) => {
    const at = folder({ [`${name}.csv`]: 'right\n', 'a1.csv': 'wrong\n' });
    expect(await read(at(`${name}.csv`))).toEqual(['right']);
    expect(await read(pathToFileURL(at(`${name}.csv`)))).toEqual(['right']);
  },
);

test.each([
  ['*.csv', ['1', '2', '3']],
  ['a?.csv', ['1', '2']],
  ['a[!1].csv', ['2']],
  ['a{1,2}.csv', ['1', '2']],
  ['b (1)*.csv', ['3']],
  ['*/*.csv', ['4']],
  ['[x]/*.csv', ['4']],
  ['**/c.csv', ['4']],
  ['**', ['4', '1', '2', '3']],
  ['{a1,*/c,a?}.csv', ['4', '1', '2']],
])('expands %s', async (pattern, values) => {
  const at = folder({ 'a1.csv': '1', 'a2.csv': '2', 'b (1).csv': '3', '[x]/c.csv': '4' });
  expect(await read(at(pattern))).toEqual(values);
});

test('passes over the hidden files of a folder', async () => {
  const at = folder({ b: '2', a: '1', _SUCCESS: 'x', '.a.crc': 'x', '.day=1.partial/new': 'x' });
  expect(await read(at())).toEqual(['1', '2']);
});

test('refuses a missing path, and a folder in a folder', async () => {
  const at = folder({ 'a.csv': '1', 'old/b.csv': '2' });
  await expect(read(at('a.csv'), at('b*.csv'))).rejects.toThrow('There is no file at');
  await expect(read(at())).rejects.toThrow(`Reading the folder ${at('old')}`);
});

test('refuses a path for which the engine would read another file', async () => {
  const at = folder({ 'a\\[1].csv': 'right', 'a/[1].csv': 'wrong' });
  await expect(read(at('a\\[1].csv'))).rejects.toThrow('has both a backslash and');
});

test('takes a link to a folder that a pattern matches', async () => {
  const at = folder({ 'in/a/1.csv': '1', 'elsewhere/2.csv': '2' });
  symlinkSync(at('elsewhere'), at('in/b'));
  expect(await read(at('in/*'))).toEqual(['1', '2']);
});

test.each(['*', '*/*.csv', '**/*.csv'])(
  'does not pass over a broken link under %s',
  async (pattern) => {
    const at = folder({ 'in/a/1.csv': '1' });
    symlinkSync(at('unmounted'), at('in/b'));
    await expect(read(at('in', pattern))).rejects.toThrow(`${at('in/b')} cannot be read`);
  },
);

test.each(['csv', 'json', 'parquet', 'arrow'])(
  'refuses %s that was replaced since it was listed',
  async (format) => {
    const path = folder()('file');
    // In another encoding than UTF-8, text is read from a copy.
    const options = {
      singleFile: true,
      ...(['csv', 'json'].includes(format) && { encoding: 'UTF-16' }),
    };
    const write = (sql) =>
      spark.sql(sql).write.mode('overwrite').format(format).options(options).save(path);
    await write('SELECT 1 AS a');
    const frame = spark.read.format(format).load(path);
    await frame.schema();
    await write('SELECT 2 AS other, 3 AS more');
    await expect(frame.collect()).rejects.toThrow(
      'changed while it was being read, or since it was listed',
    );
  },
);
