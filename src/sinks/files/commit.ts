/** The renames that make a write visible. They are synchronous, so nothing in this process comes between them. */
import { chmodSync, readdirSync, renameSync, statSync } from 'node:fs';
import type { Stats } from 'node:fs';
import { join } from 'node:path';
import { MillraceError } from '../../schema/errors.js';
import { alreadyExists } from './target.js';
import type { Target } from './target.js';

function isUnchanged(before: Stats | undefined, now: Stats): boolean {
  return before?.ino === now.ino && before.size === now.size && before.mtimeMs === now.mtimeMs;
}

/**
 * @param before The target as it was when the write began.
 * @param setAside Where a folder that is replaced goes. The caller removes it if this succeeds.
 */
export function commit(
  { path, mode, singleFile }: Target,
  before: Stats | undefined,
  fresh: string,
  setAside: string,
): void {
  const now = statSync(path, { throwIfNoEntry: false });
  if (!now) {
    return renameSync(fresh, path);
  }
  if (mode === 'errorifexists') {
    throw alreadyExists(path);
  }
  if (mode === 'ignore') {
    return;
  }
  if (mode === 'append' && !singleFile) {
    // The part goes first, and _SUCCESS last.
    for (const name of readdirSync(fresh).sort().reverse()) {
      renameSync(join(fresh, name), join(path, name));
    }
    return;
  }
  if (mode === 'append' && !isUnchanged(before, now)) {
    throw new MillraceError(
      'CONCURRENT_WRITE',
      `${path} was changed while rows were being appended to it`,
      {
        hint: 'Append again, or write a folder of part files, which takes several writers.',
      },
    );
  }
  // Data that was private stays private.
  if (now.isFile() === singleFile) {
    chmodSync(fresh, now.mode);
  }
  if (singleFile) {
    return renameSync(fresh, path);
  }
  renameSync(path, setAside);
  try {
    renameSync(fresh, path);
  } catch (error) {
    renameSync(setAside, path);
    throw error;
  }
}
