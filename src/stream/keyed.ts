/** The RDD operations that need all partitions at once. Their items are any JavaScript values, so they work in memory. */
import { invalidArgument } from '../schema/errors.js';
import { quoteValue } from '../schema/misfit.js';
import { compareValues, equalityKey } from '../schema/values/comparison.js';
import { chunksOf, collectItems, forEachItem, whenReady } from './chunks.js';
import type { Chunks } from './chunks.js';
import { flatMapItems } from './items.js';
import { allOf, sliceOf } from './partitions.js';
import type { Partitions } from './partitions.js';
import { remembered } from './remembered.js';

/** Computes the whole result once for each action, and deals it out to `count` partitions. */
export function regrouped<Input, Output>(
  partitions: Partitions<Input>,
  count: number | undefined,
  compute: (items: Chunks<Input>) => Promise<readonly Output[]>,
): Partitions<Output> {
  return async () => {
    const inputs = await partitions();
    const length = count ?? Math.max(1, inputs.length);
    const result = remembered(() => compute(allOf(() => Promise.resolve(inputs))));
    return Array.from({ length }, (_, index) =>
      whenReady(async () => chunksOf(sliceOf(await result(), index, length))),
    );
  };
}

export function requirePair<Key, Item>(item: unknown): readonly [Key, Item] {
  if (!Array.isArray(item) || item.length !== 2) {
    throw invalidArgument(
      `Expected a [key, value] pair, not ${quoteValue(item)}`,
      'Make pairs with keyBy or map.',
    );
  }
  return item as [Key, Item];
}

/** One pair for each key, in the order in which the keys first came. */
export async function combineByKey<Key, Item, Total>(
  pairs: Chunks<unknown>,
  start: (item: Item) => Total,
  add: (total: Total, item: Item) => Total,
): Promise<Map<unknown, [Key, Total]>> {
  const totals = new Map<unknown, [Key, Total]>();
  await forEachItem(pairs, (pair) => {
    const [key, item] = requirePair<Key, Item>(pair);
    const identity = equalityKey(key);
    const entry = totals.get(identity);
    if (entry) {
      entry[1] = add(entry[1], item);
    } else {
      totals.set(identity, [key, start(item)]);
    }
  });
  return totals;
}

export function groupByKey<Key, Item>(
  pairs: Chunks<unknown>,
): Promise<Map<unknown, [Key, Item[]]>> {
  const append = (items: Item[], item: Item): Item[] => {
    items.push(item);
    return items;
  };
  return combineByKey(pairs, (item: Item) => [item], append);
}

export async function distinct<Item>(items: Chunks<Item>): Promise<Item[]> {
  const seen = new Map<unknown, Item>();
  await forEachItem(items, (item) => void seen.set(equalityKey(item), item));
  return [...seen.values()];
}

export async function sortBy<Item>(
  items: Chunks<Item>,
  keyOf: (item: Item) => unknown,
  ascending: boolean,
): Promise<Item[]> {
  const keyed = (await collectItems(items)).map((item) => ({ item, key: keyOf(item) }));
  const direction = ascending ? 1 : -1;
  return keyed
    .sort((left, right) => direction * compareValues(left.key, right.key))
    .map(({ item }) => item);
}

/** Holds the right side in memory, and streams the left side past it. */
export function join<Key, Left, Right>(
  left: Partitions<unknown>,
  right: Partitions<unknown>,
): Partitions<[Key, [Left, Right]]> {
  return async () => {
    const table = remembered(() => groupByKey<Key, Right>(allOf(right)));
    return (await left()).map((partition) =>
      whenReady(async () => {
        const groups = await table();
        const matches = (pair: unknown): [Key, [Left, Right]][] => {
          const [key, item] = requirePair<Key, Left>(pair);
          return groups.get(equalityKey(key))?.[1].map((other) => [key, [item, other]]) ?? [];
        };
        return partition.pipe(flatMapItems(matches));
      }),
    );
  };
}
