/** Holds new rows against the files that they are added to. The local checks see a piece of each. */
import { rm, writeFile } from 'node:fs/promises';
import type { ClusterFiles, Entry, Piece } from '../../../engines/spark/files/cluster-files.js';
import { isHidden } from '../../../sources/files/patterns.js';
import { formatByExtension } from '../../../sources/formats.js';
import { stubOf } from '../../../sources/remote/parquet/footers.js';
import type { Scratch } from '../../../stream/scratch.js';
import { gapAfter, notUtf8Error } from '../append-file.js';
import type { Continuation } from '../append-file.js';
import type { PartFormat } from '../part-format.js';

/** Enough for any header. */
const HEAD_BYTES = 4 * 2 ** 20;

async function withCopy<Result>(
  content: string | Buffer,
  scratch: Scratch,
  look: (path: string) => Promise<Result>,
): Promise<Result> {
  const path = scratch.newPath();
  try {
    await writeFile(path, content);
    return await look(path);
  } finally {
    await rm(path, { force: true });
  }
}

/** From the last name on. A folder is listed only when it is reached. */
async function* partsIn(files: ClusterFiles, folder: string): AsyncGenerator<Entry> {
  const entries = (await files.list(folder)) ?? [];
  for (const entry of entries.filter(({ name }) => !isHidden(name)).reverse()) {
    const { name, path, isFolder, size } = entry;
    if (isFolder) {
      yield* name.includes('=') ? partsIn(files, path) : [];
    } else if (size > 0 && (name.startsWith('part-') || formatByExtension(name) !== undefined)) {
      yield entry;
    }
  }
}

/** Asks the format about one part after another, until one shows its columns. */
export async function requireSameColumns(
  files: ClusterFiles,
  folder: string,
  { joins, coding }: PartFormat,
  scratch: Scratch,
): Promise<void> {
  if (!joins) {
    return;
  }
  for await (const { path: name, size } of partsIn(files, folder)) {
    const piece = coding
      ? ((await files.read(name, 0, HEAD_BYTES)) ?? Buffer.of())
      : await stubOf({ path: name, name, size }, files);
    if (await withCopy(piece, scratch, (path) => joins({ path, name, size: piece.length }))) {
      return;
    }
  }
}

/** What comes before the new rows. Of the existing file, only the start and the end are fetched. */
export async function continued(
  files: ClusterFiles,
  { path, size }: Entry,
  continuation: Continuation,
  scratch: Scratch,
): Promise<Piece[]> {
  const [isUtf8, head = Buffer.of(), gap] = await Promise.all([
    files.isUtf8(path),
    files.read(path, 0, HEAD_BYTES),
    gapAfter(size, (offset, length) => files.read(path, offset, length), continuation),
  ]);
  if (!isUtf8) {
    throw notUtf8Error(path);
  }
  // The last character may have been cut in two.
  const header = await withCopy(head.toString(), scratch, (copy) =>
    continuation.headerAfter({ path: copy, name: path }),
  );
  return [path, Buffer.from(gap + header)];
}
