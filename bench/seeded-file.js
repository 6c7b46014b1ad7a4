import { createWriteStream, existsSync, mkdirSync, renameSync } from 'node:fs';
import { dirname } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { inBench } from './harness.js';

/**
 * Gives the path of a file in bench/data, which is made unless it is there.
 * @param line Gets a seeded `below(limit)` and the line's index.
 */
export async function seededFile(name, count, line, head = '') {
  const path = inBench(`data/${name}`);
  let state = 42;
  const below = (limit) => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
  function* blocks() {
    yield head;
    for (let start = 0; start < count; start += 10_000) {
      const length = Math.min(count - start, 10_000);
      yield Array.from({ length }, (_, index) => line(below, start + index)).join('');
    }
  }
  if (!existsSync(path)) {
    mkdirSync(dirname(path), { recursive: true });
    await pipeline(blocks, createWriteStream(`${path}.partial`));
    renameSync(`${path}.partial`, path);
  }
  return path;
}
