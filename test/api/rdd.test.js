import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { Row } from 'millrace';
import { describe, expect, it } from 'vitest';
import { folder, sharedSession } from '../support/session.js';

const sc = sharedSession().sparkContext;
const partitionsOf = (rdd) => rdd.mapPartitions((items) => [[...items]]).collect();
const upTo = (count) => [...Array(count).keys()];

describe('textFile', () => {
  it('gives each line once, however the file is split', async () => {
    const path = folder();
    const line = fc.string({ unit: fc.constantFrom('a', 'é', '日', '😀', ' '), maxLength: 8 });
    const everyLineOnce = async (lines, end, count) => {
      writeFileSync(path('lines.txt'), lines.map((text) => text + end).join('') + 'last');
      expect(await sc.textFile(path('lines.txt'), count).collect()).toEqual([...lines, 'last']);
    };
    await fc.assert(
      fc.asyncProperty(
        fc.array(line),
        fc.constantFrom('\n', '\r\n', '\r'),
        fc.integer({ min: 1, max: 30 }),
        everyLineOnce,
      ),
      { seed: 3 },
    );
  });

  it('splits by byte range', async () => {
    const path = folder({ 'a.txt': 'Michael, 29\nAndy, 30\nJustin, 19\n' });
    expect(await partitionsOf(sc.textFile(path('a.txt'), 2))).toEqual([
      ['Michael, 29', 'Andy, 30'],
      ['Justin, 19'],
    ]);
  });

  it('reads folders, patterns and gzip', async () => {
    const path = folder({
      'in/a.txt': '\ufeffa\n',
      'in/b.txt.gz': gzipSync('b\nc\n'),
      'in/_SUCCESS': 'no data',
    });
    expect(await sc.textFile(path('in')).collect()).toEqual(['a', 'b', 'c']);
    expect(await sc.textFile(path('in/*.gz')).collect()).toEqual(['b', 'c']);
  });

  it('touches nothing before an action', async () => {
    const rdd = sc.textFile(folder()('missing.txt')).map((line) => line.length);
    await expect(rdd.count()).rejects.toThrow('There is no file at');
  });

  it('stops reading early for take', async () => {
    const path = folder({ 'long.txt': 'a line of text\n'.repeat(500_000) });
    let seen = 0;
    expect(
      await sc
        .textFile(path('long.txt'), 4)
        .map(() => ++seen)
        .take(2),
    ).toEqual([1, 2]);
    expect(seen).toBeLessThan(20_000);
  });
});

describe('transformations', () => {
  const numbers = sc.parallelize([1, 2, 3, 4, 5], 2);
  const pairs = sc.parallelize(
    [
      ['a', 1],
      ['b', 2],
      ['a', 3],
    ],
    2,
  );

  it.each([
    ['map', () => numbers.map((...given) => given), [[1], [2], [3], [4], [5]]],
    ['flatMap', () => numbers.flatMap((n) => (n % 2 ? [n, n] : [])), [1, 1, 3, 3, 5, 5]],
    ['filter', () => numbers.filter((n) => n > 3), [4, 5]],
    [
      'mapPartitionsWithIndex',
      () => numbers.mapPartitionsWithIndex((index, items) => [[index, ...items]]),
      [
        [0, 1, 2],
        [1, 3, 4, 5],
      ],
    ],
    ['union', () => numbers.union(sc.parallelize(['x'])), [1, 2, 3, 4, 5, 'x']],
    [
      'zipWithIndex',
      () => numbers.filter((n) => n % 2).zipWithIndex(),
      [
        [1, 0],
        [3, 1],
        [5, 2],
      ],
    ],
    ['sortBy', () => numbers.sortBy((n) => [n % 2, -n]), [4, 2, 5, 3, 1]],
    [
      'sortBy, descending',
      () => sc.parallelize([2, null, 10, NaN]).sortBy((n) => n, false),
      [NaN, 10, 2, null],
    ],
    [
      'keyBy and mapValues',
      () =>
        numbers
          .keyBy((n) => n > 4)
          .mapValues(String)
          .filter(([key]) => key),
      [[true, '5']],
    ],
    [
      'reduceByKey',
      () => pairs.reduceByKey((a, b) => a + b),
      [
        ['a', 4],
        ['b', 2],
      ],
    ],
    [
      'groupByKey',
      () => pairs.groupByKey(),
      [
        ['a', [1, 3]],
        ['b', [2]],
      ],
    ],
    [
      'join',
      () =>
        pairs.join(
          sc.parallelize([
            ['a', 'x'],
            ['a', 'y'],
            ['c', 'z'],
          ]),
        ),
      [
        ['a', [1, 'x']],
        ['a', [1, 'y']],
        ['a', [3, 'x']],
        ['a', [3, 'y']],
      ],
    ],
    [
      'distinct, by content',
      () =>
        sc
          .parallelize([
            [1],
            [1],
            '[1]',
            ['1'],
            Row.of(2),
            Row.of(2),
            { a: 1, b: 2 },
            { b: 2, a: 1 },
          ])
          .distinct(),
      [[1], '[1]', ['1'], Row.of(2), { a: 1, b: 2 }],
    ],
  ])('%s', async (_, build, expected) => {
    const rdd = build();
    expect(await rdd.collect()).toEqual(expected);
    expect(await rdd.count()).toBe(expected.length);
  });

  it('changes the number of partitions', async () => {
    expect(await partitionsOf(numbers.repartition(3))).toEqual([[1], [2, 3], [4, 5]]);
    expect(await partitionsOf(sc.parallelize(upTo(4), 4).coalesce(2))).toEqual([
      [0, 1],
      [2, 3],
    ]);
    expect(await numbers.coalesce(9).getNumPartitions()).toBe(2);
  });

  it('numbers rows rightly behind coalesce and on a second action', async () => {
    const rdd = sc
      .parallelize(upTo(9000), 5)
      .zipWithIndex()
      .coalesce(2)
      .filter(([value, index]) => value === index);
    expect([await rdd.count(), await rdd.count()]).toEqual([9000, 9000]);
  });

  it('streams a partition through an async generator', async () => {
    const endless = sc.fromStream({
      *[Symbol.iterator]() {
        for (let n = 0; ; n++) yield n;
      },
    });
    const doubled = endless.mapPartitions(async function* (items) {
      for await (const item of items) {
        yield item * 2;
      }
    });
    expect(await doubled.take(3)).toEqual([0, 2, 4]);
  });

  it('computes a cached RDD once', async () => {
    let calls = 0;
    const rdd = numbers.map(() => ++calls).cache();
    expect([await rdd.first(), await rdd.collect(), await rdd.count(), calls]).toEqual([
      1,
      [1, 2, 3, 4, 5],
      5,
      5,
    ]);
    await rdd.unpersist().count();
    expect(calls).toBe(10);
  });

  it.each([
    [() => numbers.reduceByKey((a) => a), 'Expected a [key, value] pair, not 1'],
    [() => numbers.flatMap(String), 'must return an array or an iterable'],
    [() => numbers.filter(async () => false), 'returned a promise'],
    [() => numbers.sortBy((n) => (n > 2 ? 'x' : n)), 'cannot be put in order'],
  ])('refuses a misuse: %#', async (build, message) => {
    await expect(build().collect()).rejects.toThrow(message);
  });
});

describe('actions', () => {
  const numbers = sc.parallelize([1, 2, 3, 4], 2);

  it('reduce and fold', async () => {
    expect(await numbers.reduce((a, b) => a * b)).toBe(24);
    expect(await numbers.fold(10, (a, b) => a + b)).toBe(40);
    const append = (all, more) => (all.push(...more), all);
    expect(await numbers.map((n) => [n]).fold([], append)).toEqual([1, 2, 3, 4]);
    await expect(sc.parallelize([]).reduce((a) => a)).rejects.toThrow('the RDD is empty');
    await expect(sc.parallelize([]).first()).rejects.toThrow('the RDD is empty');
  });

  it('foreach waits for promises', async () => {
    const seen = [];
    await numbers.foreach(
      (n) => new Promise((resolve) => setTimeout(() => resolve(seen.push(n)), 5 - n)),
    );
    await numbers.foreachPartition(async (items) => seen.push([...items]));
    expect(seen).toEqual([1, 2, 3, 4, [1, 2], [3, 4]]);
  });

  it("passes on the user's own error", async () => {
    const error = new RangeError('mine');
    await expect(
      numbers
        .map(() => {
          throw error;
        })
        .toDF()
        .collect(),
    ).rejects.toBe(error);
  });

  it('saves a part for each partition, or nothing', async () => {
    const path = folder();
    await numbers.saveAsTextFile(path('out'));
    expect(readdirSync(path('out'))).toEqual(['_SUCCESS', 'part-00000', 'part-00001']);
    expect(readFileSync(path('out/part-00001'), 'utf8')).toBe('3\n4\n');
    await expect(numbers.saveAsTextFile(path('out'))).rejects.toThrow('already exists');
    await expect(
      numbers.map((n) => (n < 4 ? n : { n })).saveAsTextFile(path('failed')),
    ).rejects.toThrow('no text of its own');
    expect(readdirSync(path())).toEqual(['out']);
  });
});
