/** Makes all that was staged visible in one step: a rename, or an exchange of two folders. */
import { existsSync, lstatSync, readdirSync, renameSync, statSync } from 'node:fs';
import type { Stats } from 'node:fs';
import { dirname, join } from 'node:path';
import { exchangePaths } from '../../stream/system-calls.js';
import { carryOver, copyAccess, rescueLatecomers } from './carry.js';
import type { Carried, Replaces } from './carry.js';
import type { StagingFolder } from './staging-folder.js';
import { canExchange, swapByTwoRenames } from './swap.js';
import { keepsOldFiles, requireNotPrecious } from './target.js';
import type { Target } from './target.js';

export const SUCCESS_MARK = '_SUCCESS';

/** The smallest part of the target that holds all that changes. */
interface Change {
  readonly from: string;
  readonly to: string;
  readonly depth: number;
  /** Whether the old files at `to` stay, stand in the way, or are not there at all. */
  readonly kind: 'merge' | 'replace' | 'add';
}

function narrowed(change: Change, replaces: Replaces): Change | undefined {
  const entries = readdirSync(change.from, { withFileTypes: true }).filter(
    ({ name }) => change.depth > 0 || name !== SUCCESS_MARK,
  );
  if (entries.length !== 1) {
    return entries.length === 0 ? undefined : change;
  }
  const [{ name }] = entries;
  const inner = {
    from: join(change.from, name),
    to: join(change.to, name),
    depth: change.depth + 1,
  };
  const old = lstatSync(inner.to, { throwIfNoEntry: false });
  if (!old) {
    return { ...inner, kind: 'add' };
  }
  // A file system that ignores case also finds a folder of another value, which carrying over refuses.
  if (!old.isDirectory() || !entries[0].isDirectory() || !readdirSync(change.to).includes(name)) {
    return change;
  }
  return replaces(name, inner.depth)
    ? { ...inner, kind: 'replace' }
    : narrowed({ ...inner, kind: 'merge' }, replaces);
}

async function prepare({ from, to, depth, kind }: Change, replaces: Replaces): Promise<Carried> {
  await requireNotPrecious(to, kind === 'merge' ? 'merge' : 'replace');
  if (kind === 'merge') {
    return carryOver(to, from, (name, below) => replaces(name, depth + below));
  }
  const old = statSync(to);
  if (old.isDirectory()) {
    await copyAccess(old, from);
  }
  return new Map();
}

async function commitFolder(target: Target, staging: StagingFolder): Promise<string> {
  const { path, replacedDepth } = target;
  const replaces: Replaces = (name, depth) => depth === replacedDepth && name.includes('=');
  const kind = keepsOldFiles(target) ? 'merge' : 'replace';
  const whole: Change = { from: staging.fresh, to: path, depth: 0, kind };
  const change = kind === 'merge' ? narrowed(whole, replaces) : whole;
  if (change?.kind === 'add') {
    renameSync(change.from, change.to);
  } else if (change && canExchange(staging)) {
    const carried = await prepare(change, replaces);
    exchangePaths(change.from, change.to);
    rescueLatecomers(carried, change.from, change.to);
  } else if (change) {
    // A kill in the gap must not leave a target that looks whole but lacks a partition.
    const carried = await prepare(whole, replaces);
    await swapByTwoRenames(staging, path);
    rescueLatecomers(carried, staging.setAside, path);
    return dirname(path);
  }
  if (!existsSync(join(path, SUCCESS_MARK))) {
    renameSync(join(staging.fresh, SUCCESS_MARK), join(path, SUCCESS_MARK));
  }
  return change ? dirname(change.to) : path;
}

/**
 * It must be this write's turn. Gives the folder in which a name has changed.
 * @param now What is at the target's path.
 */
export async function commit(
  target: Target,
  now: Stats | undefined,
  staging: StagingFolder,
): Promise<string> {
  if (now && !target.singleFile) {
    return commitFolder(target, staging);
  }
  if (now) {
    await copyAccess(now, staging.fresh);
  }
  renameSync(staging.fresh, target.path);
  return dirname(target.path);
}
