import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** The part files under a folder, as relative paths in the order of their names. */
export function partsIn(folder) {
  return readdirSync(folder, { recursive: true })
    .filter((path) => /(?:^|\/)part-[^/]*$/.test(path))
    .sort();
}

/** The lines at a path, each after the name of its partition. `undefined` if nothing is there. */
export function linesAt(path) {
  const linesOf = (file) => readFileSync(file, 'utf8').split('\n').slice(0, -1);
  if (!existsSync(path)) {
    return undefined;
  }
  return statSync(path).isFile()
    ? linesOf(path)
    : partsIn(path).flatMap((part) =>
        linesOf(join(path, part)).map((line) => join(dirname(part), line)),
      );
}
