import type { Block } from './entries.js';
import type { JsonFile } from './layout.js';
import { lineRecords } from './line-records.js';
import type { JsonOptions } from './options.js';
import type { Shortcut } from './shortcut.js';
import { spanningRecords } from './spanning-records.js';

/** A file's records, block by block. The shortcut learns from those that it did not know. */
export async function* recordsOf(
  file: JsonFile,
  options: JsonOptions,
  shortcut: Shortcut,
): AsyncGenerator<Block> {
  const read = file.byLines ? lineRecords : spanningRecords;
  for await (const block of read(file, options, shortcut)) {
    yield block;
    shortcut.learn(block.entries);
  }
}
