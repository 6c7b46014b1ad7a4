import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { folder, sharedSession, valuesOf } from '../../support/session.js';
import { partsIn } from '../../support/written.js';

const spark = sharedSession();

function appender(format, common = {}, path = folder()('out')) {
  const append = (columns, options = {}) =>
    spark
      .sql(`SELECT ${columns}`)
      .write.mode('append')
      .format(format)
      .options({ ...common, ...options })
      .save(path);
  return { append, path };
}

describe.each(['parquet', 'arrow'])('an append to a folder of %s', (format) => {
  test('refuses columns that could not be read with the old ones', async () => {
    const { append, path } = appender(format);
    await append("1 AS a, named_struct('x', 1) AS b");
    for (const [columns, message] of [
      ["'1' AS a, named_struct('x', 1) AS b", '"a" is string in the new rows, but int in'],
      ["1 AS a, named_struct('y', 1) AS b", '"b.y" is int in the new rows, but missing in'],
      ['1 AS a', '"b" is missing in the new rows'],
    ]) {
      await expect(append(columns)).rejects.toThrow(message);
    }
    await append("named_struct('X', 2) AS B, 2 AS a");
    expect(await spark.read.format(format).load(path).count()).toBe(2);
  });

  test('takes the same columns again, whatever their types', async () => {
    const { append, path } = appender(format);
    const columns = `NULL AS a, array(NULL) AS b, map('k', 1.50) AS c, 1Y AS d, 1F AS e, x'00' AS f, DATE'2024-01-01' AS g,
      TIMESTAMP'2024-01-01' AS h, TIMESTAMP_NTZ'2024-01-01' AS i, named_struct('a b', NULL) AS j, map() AS k`;
    await append(columns);
    await append(columns);
    expect(partsIn(path)).toHaveLength(2);
  });

  test('takes new columns with mergeSchema, but no other types', async () => {
    const { append, path } = appender(format, { mergeSchema: true });
    await append('1 AS a');
    await append('2 AS a, 3 AS b');
    await expect(append("'x' AS b")).rejects.toThrow('"b" is string in the new rows, but int');
    const frame = spark.read.format(format).load(path, { mergeSchema: true });
    expect(await valuesOf(frame)).toEqual([
      [1, null],
      [2, 3],
    ]);
  });
});

test('a dynamic overwrite refuses other columns than those of the partitions that stay', async () => {
  const path = folder()('out');
  const write = (columns) =>
    spark
      .sql(`SELECT ${columns}`)
      .write.mode('overwrite')
      .partitionBy('k')
      .parquet(path, { partitionOverwriteMode: 'dynamic' });
  await write('1 AS k, 1 AS a');
  await expect(write('2 AS k, 1 AS b')).rejects.toThrow('"b" is int in the new rows, but missing');
});

test.each([{}, { encoding: 'UTF-16', compression: 'gzip', lineSep: '~' }])(
  'an append to a folder of CSV with %j refuses another header, or none',
  async (options) => {
    const { append, path } = appender('csv', { header: true, ...options });
    await append('1 AS a, 2 AS b');
    await expect(append('2 AS b, 1 AS a')).rejects.toThrow(
      'starts with (a, b), but the new rows have (b, a)',
    );
    await expect(append('1 AS a, 2 AS b', { header: false })).rejects.toThrow(
      'has a header, but the new parts',
    );
    await append('3 AS a, 4 AS b');
    expect(partsIn(path)).toHaveLength(2);
  },
);

test('an append to a folder of CSV looks past an empty part for the width', async () => {
  const { append } = appender('csv');
  await append('1 AS a, 2 AS b');
  await append('1 AS a, 2 AS b WHERE false');
  await expect(append('1, 2, 3')).rejects.toThrow('starts with (1, 2)');
});

test('a CSV file that holds a replacement character can be appended to', async () => {
  const path = folder({ out: 'a\n\uFFFD\n' })('out');
  await appender('csv', { header: true, singleFile: true }, path).append('1 AS a');
  expect(readFileSync(path, 'utf8')).toBe('a\n\uFFFD\n1\n');
});

test.each(['[{"a":1}]\n', '{\n  "a": 1\n}\n', 'a\n1\n'])(
  'no JSON line is added to %j',
  async (text) => {
    const path = folder({ out: text })('out');
    const { append } = appender('json', { singleFile: true }, path);
    await expect(append('2 AS a')).rejects.toThrow('is not JSON lines');
    expect(readFileSync(path, 'utf8')).toBe(text);
  },
);
