import { changedError } from './errors.js';
import type { InputFile, RemoteAccess } from './input-file.js';
import { statIfThere } from './paths.js';

async function stateOf({ path, remote }: InputFile): ReturnType<RemoteAccess['stat']> {
  if (remote) {
    return remote.stat();
  }
  const stats = await statIfThere(path);
  return stats && { size: stats.size, modified: Math.floor(stats.mtimeMs) };
}

/** Throws if a file is no longer as it was listed, so that what was checked is not what is read. */
export async function requireUnchanged(files: readonly InputFile[]): Promise<void> {
  const listed = files.filter(({ modified }) => modified !== undefined);
  const states = await Promise.all(listed.map(stateOf));
  for (const [index, { name, size, modified }] of listed.entries()) {
    const now = states[index];
    if (now && (now.size !== size || now.modified !== modified)) {
      throw changedError(name);
    }
  }
}
