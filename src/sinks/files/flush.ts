/** Without flushing, a power cut after a rename could leave files that are there but empty. */
import { open, readdir } from 'node:fs/promises';
import { join } from 'node:path';

const AT_ONCE = 8;
const ON_WINDOWS = process.platform === 'win32';

/** What a folder gives where it cannot be flushed, or where it may be written but not read. */
const CANNOT_FLUSH = ['EINVAL', 'ENOTSUP', 'EBADF', 'EACCES'];

export async function flushFile(path: string): Promise<void> {
  const handle = await open(path, ON_WINDOWS ? 'r+' : 'r');
  try {
    await handle.sync();
  } finally {
    await handle.close();
  }
}

/** Makes the names in a folder last. */
export async function flushFolder(path: string): Promise<void> {
  try {
    await (ON_WINDOWS ? undefined : flushFile(path));
  } catch (error) {
    if (!CANNOT_FLUSH.includes((error as NodeJS.ErrnoException).code ?? '')) {
      throw error;
    }
  }
}

async function flushEach(
  paths: readonly string[],
  flush: (path: string) => Promise<void>,
): Promise<void> {
  const queue = paths.values();
  const work = async (): Promise<void> => {
    for (const path of queue) {
      await flush(path);
    }
  };
  await Promise.all(Array.from({ length: AT_ONCE }, work));
}

export function flushFolders(paths: readonly string[]): Promise<void> {
  return flushEach(paths, flushFolder);
}

/** Flushes a folder and all that is in it. */
export async function flushTree(root: string): Promise<void> {
  const [folders, files]: string[][] = [[root], []];
  for (const folder of folders) {
    for (const entry of await readdir(folder, { withFileTypes: true })) {
      (entry.isDirectory() ? folders : files).push(join(folder, entry.name));
    }
  }
  await flushEach(files, flushFile);
  await flushFolders(folders);
}
