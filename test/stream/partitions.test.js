import { Decimal } from 'millrace';
import { expect, test } from 'vitest';
import { folder, sharedSession } from '../support/session.js';

const sc = sharedSession().sparkContext;

test('zipWithIndex counts the partitions that a later step leaves unread', async () => {
  const lastOnly = async function* (index, items) {
    yield* index === 2 ? items : [];
  };
  const indexed = sc.parallelize([...'abcdef'], 3).zipWithIndex();
  expect(await indexed.mapPartitionsWithIndex(lastOnly).collect()).toEqual([
    ['e', 4],
    ['f', 5],
  ]);
});

test('fold keeps the classes inside its start value, and leaves it unchanged', async () => {
  const zero = { sum: new Decimal(0n, 2), seen: new Map([['all', [new Decimal(5n, 1)]]]) };
  const result = await sc.parallelize([1], 1).fold(zero, (total) => {
    total.seen.get('all').push(1);
    return total;
  });
  expect(`${result.sum} ${result.seen.get('all')}`).toBe('0.00 0.5,1');
  expect(zero.seen.get('all')).toHaveLength(1);
});

test.each([[new Map([[1, 2]])], [['key', new Set([1])]], [Promise.resolve(1)]])(
  'saveAsTextFile refuses %o, whose text would hold none of it',
  async (element) => {
    const saving = sc.parallelize([element], 1).saveAsTextFile(folder()('out'));
    await expect(saving).rejects.toThrow('has no text of its own');
  },
);
