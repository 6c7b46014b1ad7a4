/** Files that one query can read together. */

/** Spark reads the largest file first. Up to this many are read one by one, to keep their order. */
export const MOST_IN_ORDER = 16;

export function groupsOf<Item>(items: readonly Item[], keyOf: (item: Item) => unknown): Item[][] {
  const groups = new Map<unknown, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    groups.set(key, groups.get(key) ?? []);
    groups.get(key)?.push(item);
  }
  return [...groups.values()];
}

/** Like `groupsOf`, but it keeps the order if that takes few groups. */
export function runsOf<Item>(items: readonly Item[], keyOf: (item: Item) => unknown): Item[][] {
  let [run, last]: [number, unknown] = [0, undefined];
  const runs = groupsOf(items, (item) => {
    const key = keyOf(item);
    run += key === last ? 0 : 1;
    last = key;
    return run;
  });
  return runs.length <= MOST_IN_ORDER ? runs : groupsOf(items, keyOf);
}
