import { AnalysisError } from '../schema/errors.js';

const MOST_CUBE_KEYS = 12;

/** (a, b), (a) and (). Each item is one key, or several that go together. */
export function rollupSets(items: readonly (readonly number[])[]): number[][] {
  return Array.from({ length: items.length + 1 }, (_, dropped) =>
    items.slice(0, items.length - dropped).flat(),
  );
}

/** (a, b), (a), (b) and (). */
export function cubeSets(items: readonly (readonly number[])[]): number[][] {
  if (items.length > MOST_CUBE_KEYS) {
    throw new AnalysisError(
      'GROUPING_SIZE_LIMIT_EXCEEDED',
      `CUBE takes at most ${MOST_CUBE_KEYS} keys`,
    );
  }
  return items.reduceRight<number[][]>(
    (sets, item) => [...sets.map((set) => [...item, ...set]), ...sets],
    [[]],
  );
}
