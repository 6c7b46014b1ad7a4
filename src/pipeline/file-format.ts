/** How a path is read when only the path is known. */
import type { OptionValues } from '../schema/options.js';
import { listTree } from '../sources/files/listing.js';
import { absolutePath, statIfThere } from '../sources/files/paths.js';
import { formatByExtension } from '../sources/formats.js';
import { Scratch } from '../stream/scratch.js';

/** For a folder or a pattern, the first file's name tells. */
export async function formatOfFiles(path: string): Promise<string | undefined> {
  const scratch = new Scratch();
  const isPipe = (await statIfThere(path))?.isFIFO() === true;
  const files =
    isPipe || formatByExtension(path) ? [] : await listTree([absolutePath(path)], { scratch });
  return formatByExtension(files.at(0)?.name ?? path);
}

/** Adds the defaults of a pipeline's source, where they are not those of the library. */
export function withFormatDefaults(format: string, options: OptionValues): OptionValues {
  return format === 'csv' ? { header: true, inferSchema: true, ...options } : options;
}
