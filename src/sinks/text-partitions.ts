/** What `saveAsTextFile` writes. */
import { join } from 'node:path';
import { writeFile } from 'node:fs/promises';
import { invalidArgument } from '../schema/errors.js';
import { quoteValue } from '../schema/misfit.js';
import { STANDARD_STREAM } from '../sources/files/paths.js';
import { iterate } from '../stream/pace.js';
import type { Partitions } from '../stream/partitions.js';
import { stageFiles } from './files/staging.js';
import type { StagedWrite } from './sink.js';

function lacksText(part: unknown): boolean {
  return typeof part === 'object' && part?.toString === Object.prototype.toString;
}

export function lineOf(item: unknown): string {
  const text = String(item);
  if (text.includes('[object ') && [item].flat(Infinity).some(lacksText)) {
    throw invalidArgument(
      `${quoteValue(item)} has no text of its own`,
      'Map the elements to strings first, as with JSON.stringify.',
    );
  }
  return `${text}\n`;
}

/** A part file for each partition of an RDD. */
export function stageLines(partitions: Partitions<unknown>, path: string): Promise<StagedWrite> {
  if (path === STANDARD_STREAM) {
    throw invalidArgument(
      'saveAsTextFile writes a folder, and not to standard output',
      'Print the elements with foreach, or write a DataFrame.',
    );
  }
  const write = async (folder: string): Promise<number> => {
    let count = 0;
    for (const [index, partition] of (await partitions()).entries()) {
      const text = async function* (): AsyncGenerator<string> {
        for await (const chunk of iterate(partition)) {
          count += chunk.length;
          yield chunk.map(lineOf).join('');
        }
      };
      await writeFile(join(folder, `part-${String(index).padStart(5, '0')}`), text());
    }
    return count;
  };
  return stageFiles({ path, mode: 'errorifexists', singleFile: false }, { write });
}
