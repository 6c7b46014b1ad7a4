/** Brings the files that are to stay into the new folder, as hard links, so that one swap shows both. */
import { constants, existsSync, readdirSync, renameSync } from 'node:fs';
import type { Dirent, Stats } from 'node:fs';
import * as fs from 'node:fs/promises';
import { join } from 'node:path';
import { invalidArgument } from '../../schema/errors.js';
import { flushFile, flushFolders } from './flush.js';

/** What `link` gives on a file system without hard links, and for another user's file. */
const CANNOT_LINK = ['EPERM', 'ENOTSUP', 'ENOSYS', 'EMLINK', 'EACCES'];

/** The names that each old folder had when it was carried over, by its relative path. */
export type Carried = Map<string, ReadonlySet<string>>;

/** Whether a new folder of this name, this many levels down, takes the place of the old one. */
export type Replaces = (name: string, depth: number) => boolean;

/** Data that was private stays private, and as far as the system allows, stays its owner's. */
export async function copyAccess({ mode, uid, gid }: Stats, path: string): Promise<void> {
  await fs
    .chown(path, uid, gid)
    .catch(() => fs.chown(path, -1, gid))
    .catch(() => undefined);
  await fs.chmod(path, mode);
}

async function carryFile(entry: Dirent, from: string, to: string): Promise<void> {
  if (entry.isSymbolicLink()) {
    return fs.symlink(await fs.readlink(from), to);
  }
  try {
    await fs.link(from, to);
  } catch (error) {
    if (!entry.isFile() || !CANNOT_LINK.includes((error as NodeJS.ErrnoException).code ?? '')) {
      throw error;
    }
    const { atime, mtime } = await fs.stat(from);
    await fs.copyFile(from, to, constants.COPYFILE_EXCL | constants.COPYFILE_FICLONE);
    await fs.utimes(to, atime, mtime);
    await flushFile(to);
  }
}

/** A new file takes the place of an old one of its name. */
export async function carryOver(old: string, fresh: string, replaces: Replaces): Promise<Carried> {
  const carried: Carried = new Map();
  const { dev: device } = await fs.stat(old);

  async function carry(folder: string, depth: number): Promise<void> {
    const stats = await fs.stat(join(old, folder));
    if (stats.dev !== device) {
      throw invalidArgument(
        `${join(old, folder)} is on another file system than ${old}, so the two cannot change in one step`,
        'Write to a folder that has nothing mounted inside it.',
      );
    }
    await fs.chmod(join(fresh, folder), stats.mode | 0o700);
    const entries = await fs.readdir(join(old, folder), { withFileTypes: true });
    const added = await fs.readdir(join(fresh, folder), { withFileTypes: true });
    const addedByName = new Map(added.map((entry) => [entry.name, entry]));
    carried.set(folder, new Set(entries.map(({ name }) => name)));
    for (const entry of entries) {
      const path = join(folder, entry.name);
      const rival = addedByName.get(entry.name);
      if (rival && replaces(entry.name, depth)) {
        if (entry.isDirectory()) {
          await copyAccess(await fs.stat(join(old, path)), join(fresh, path));
        }
      } else if (rival && rival.isDirectory() !== entry.isDirectory()) {
        throw invalidArgument(
          `${join(old, path)} is in the way of a new ${rival.isDirectory() ? 'folder' : 'file'} of that name`,
          'Move it away. A link does not count as a folder here.',
        );
      } else if (entry.isDirectory()) {
        if (!rival) {
          await fs.mkdir(join(fresh, path));
        }
        await carry(path, depth + 1);
      } else if (!rival) {
        await carryFile(entry, join(old, path), join(fresh, path));
      }
    }
    await copyAccess(stats, join(fresh, folder));
  }

  await carry('', 1);
  await flushFolders([...carried.keys()].map((folder) => join(fresh, folder)));
  return carried;
}

/** After the swap: saves what another program put into the old folder while it was carried over. */
export function rescueLatecomers(carried: Carried, old: string, target: string): void {
  for (const [folder, known] of carried) {
    const names = existsSync(join(old, folder)) ? readdirSync(join(old, folder)) : [];
    for (const name of names.filter((each) => !known.has(each))) {
      if (!existsSync(join(target, folder, name))) {
        renameSync(join(old, folder, name), join(target, folder, name));
      }
    }
  }
}
