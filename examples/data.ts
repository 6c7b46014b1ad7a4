import { fileURLToPath } from 'node:url';

/** The path of a file in examples/data. */
export function dataFile(name: string): string {
  return fileURLToPath(new URL(`data/${name}`, import.meta.url));
}
