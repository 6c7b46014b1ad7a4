import { describe, expect, test } from 'vitest';
import { folder, sharedSession, valuesOf } from '../../support/session.js';

const spark = sharedSession();
const fixture = (name) => new URL(`../fixtures/${name}`, import.meta.url);
const textsOf = async (frame) => (await valuesOf(frame.selectExpr('string(struct(*))'))).flat();

test.each([
  ['parquet', 'kinds.parquet'],
  ['arrow', 'kinds-lz4.arrow'],
  ['arrow', 'kinds-zstd.arrow'],
])("reads pyarrow's types as %s from %s", async (format, name) => {
  const frame = spark.read.format(format).load(fixture(name));
  expect((await frame.schema()).simpleString()).toBe(
    'struct<unsigned:smallint,half:float,decimal:decimal(18,3),dictionary:string,large:string,view:string,pair:array<tinyint>,uuid:string,json:string,nothing:void>',
  );
  expect(await textsOf(frame)).toEqual([
    '{255, 1.5, 1.000, b, é, longer than twelve bytes, [1, 2], 00000000-0000-0000-0000-000000000001, {"a": 1}, null}',
    '{0, -0.25, -12.345, b, , short, [3, null], ffffffff-ffff-ffff-ffff-ffffffffffff, [], null}',
    '{null, null, null, null, null, null, [5, 6], null, null, null}',
  ]);
});

describe.each(['parquet', 'arrow'])('several %s files', (format) => {
  async function written(...selections) {
    const at = folder();
    for (const [index, columns] of selections.entries()) {
      const writer = spark.sql(`SELECT ${columns}`).write.format(format);
      await writer.option('singleFile', true).save(at(String(index)));
    }
    return (options = {}, schema) => {
      const reader = spark.read.format(format).options(options);
      return (schema ? reader.schema(schema) : reader).load(at());
    };
  }

  test('are matched by name, at every level', async () => {
    const read = await written(
      '1 a, struct(2 x, 3 y) s',
      'struct(6 y, 5 x) S, 4 a',
      '7 a, struct(8 x, 9 y) s',
    );
    expect(await textsOf(read())).toEqual(['{1, {2, 3}}', '{4, {5, 6}}', '{7, {8, 9}}']);
    expect(await textsOf(read({}, 's struct<Y:long>'))).toEqual(['{{3}}', '{{6}}', '{{9}}']);
    expect(await read().count()).toBe(3);
  });

  test('differ in their columns only under mergeSchema', async () => {
    const read = await written(
      '1.5 d, array(struct(1 x)) l, map(1, struct(1 x)) m, 1 gone',
      "'n' new, map(2, struct(2 y)) m, array(struct(2 y, 3 x), NULL) l, 22.5 d",
    );
    await expect(read().count()).rejects.toThrow(
      /1: column "new" is string, but missing in .*0\n.*mergeSchema/,
    );
    await expect(read({}, 'gone int').count()).rejects.toThrow('1 has no column "gone"');
    const merged = read({ mergeSchema: true });
    expect((await merged.schema()).simpleString()).toBe(
      'struct<d:decimal(3,1),l:array<struct<x:int,y:int>>,m:map<int,struct<x:int,y:int>>,gone:int,new:string>',
    );
    expect(await textsOf(merged)).toEqual([
      '{1.5, [{1, null}], {1 -> {1, null}}, 1, null}',
      '{22.5, [{3, 2}, null], {2 -> {null, 2}}, null, n}',
    ]);
    expect(await textsOf(read({ mergeSchema: true }, 'gone long'))).toEqual(['{1}', '{null}']);
  });

  test('differ in their types only under a schema that holds both', async () => {
    const read = await written('struct(1 a) s', 'struct(3000000000 a) s');
    for (const mergeSchema of [false, true]) {
      await expect(read({ mergeSchema }).count()).rejects.toThrow(
        'column "s.a" is bigint, but int',
      );
    }
    expect(await textsOf(read({}, 's struct<a:long>'))).toEqual(['{{1}}', '{{3000000000}}']);
    await expect(read({}, 's struct<a:int>').count()).rejects.toThrow('column "s.a" is');
  });

  test('may be empty under a declared schema, and only then', async () => {
    const at = folder({ empty: '' });
    expect(await spark.read.schema('a int').format(format).load(at()).count()).toBe(0);
    await expect(spark.read.format(format).load(at()).count()).rejects.toThrow(
      `${at('empty')} cannot be read as`,
    );
  });
});
