/** Keeps a write from adding files to a folder that no reader could then take as one table. */
import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { AnalysisError } from '../../schema/errors.js';
import type { InputFile } from '../../sources/files/input-file.js';
import { statIfThere } from '../../sources/files/paths.js';
import { isHidden } from '../../sources/files/patterns.js';
import { formatByExtension } from '../../sources/formats.js';
import { escapePathName } from './partitions.js';

/** Spark's parts may have a codec or a format that Millrace lacks. */
function formatOf(name: string): string | undefined {
  const plain = name.toLowerCase().replace(/\.(?:gz|bz2|zst|lz4|snappy|deflate)$/, '');
  return formatByExtension(plain) ?? /\.(orc|avro)$/.exec(plain)?.[1];
}

/** Gives what is in a folder. */
export type Lister = (
  folder: string,
) => Promise<readonly { name: string; path: string; isFolder: boolean }[]>;

const listLocal: Lister = async (folder) =>
  (await readdir(folder, { withFileTypes: true })).map((entry) => ({
    name: entry.name,
    path: join(folder, entry.name),
    isFolder: entry.isDirectory(),
  }));

interface DataFile {
  readonly path: string;
  readonly format: string | undefined;
  /** The names before the `=` in the folders above it. */
  readonly columns: readonly string[];
}

/** A table may have a million files, so of the folders for one column only the first with data is opened. */
async function sampleOf(
  folder: string,
  columns: readonly string[],
  list: Lister,
): Promise<DataFile[]> {
  const files: DataFile[] = [];
  const seen = new Set<string>();
  for (const { name, path, isFolder } of await list(folder)) {
    const column = /^([^.=][^=]*)=/.exec(name)?.[1];
    if (isFolder && column !== undefined && !seen.has(column)) {
      const inside = await sampleOf(path, [...columns, column], list);
      inside.forEach((file) => files.push(file));
      if (inside.length > 0) {
        seen.add(column);
      }
    } else if (!isFolder && !isHidden(name)) {
      const format = formatOf(name);
      if (format !== undefined || name.startsWith('part-')) {
        files.push({ path, format, columns });
      }
    }
  }
  return files;
}

function describe(columns: readonly string[]): string {
  return columns.length > 0 ? `partitioned by (${columns.join(', ')})` : 'not partitioned';
}

export async function requireSameLayout(
  folder: string,
  format: string,
  partitionBy: readonly string[],
  list = listLocal,
): Promise<void> {
  const columns = partitionBy.map(escapePathName);
  for (const file of await sampleOf(folder, [], list)) {
    if (file.columns.join('/') !== columns.join('/')) {
      throw new AnalysisError(
        'PARTITION_LAYOUT_MISMATCH',
        `${folder} is ${describe(file.columns)}, but the new rows are ${describe(columns)}`,
        { hint: 'Give the same partitionBy, or overwrite the whole folder.' },
      );
    }
    if (file.format !== undefined && file.format !== format) {
      throw new AnalysisError(
        'FORMAT_MISMATCH',
        `${folder} holds ${file.format}, such as ${file.path}, but the new rows are ${format}`,
        { hint: 'Write the same format, or overwrite the whole folder.' },
      );
    }
  }
}

/** Asks about one part after another, from the latest on, until one shows its columns. */
export async function requireSameColumns(
  folder: string,
  joins: (part: InputFile) => Promise<boolean>,
): Promise<void> {
  const files = (await statIfThere(folder)) ? await sampleOf(folder, [], listLocal) : [];
  for (const path of files
    .map((file) => file.path)
    .sort()
    .reverse()) {
    const size = (await statIfThere(path))?.size ?? 0;
    if (size > 0 && (await joins({ path, name: path, size }))) {
      return;
    }
  }
}
