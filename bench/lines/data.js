import { createWriteStream, existsSync, mkdirSync, renameSync } from 'node:fs';
import { dirname } from 'node:path';
import { pipeline } from 'node:stream/promises';

/** Tab-separated ratings: user, item, rating, timestamp. The same for the same count. */
export async function ensureRatings(path, count) {
  if (existsSync(path)) {
    return;
  }
  let state = 42;
  const below = (limit) => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
  const line = () =>
    `user${below(100_000)}\titem${below(5000)}\t${(1 + below(10)) / 2}\t${1_700_000_000 + below(1e7)}\n`;
  function* blocks() {
    for (let left = count; left > 0; left -= 10_000) {
      yield Array.from({ length: Math.min(left, 10_000) }, line).join('');
    }
  }
  mkdirSync(dirname(path), { recursive: true });
  await pipeline(blocks, createWriteStream(`${path}.partial`));
  renameSync(`${path}.partial`, path);
}
