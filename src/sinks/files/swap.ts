/** Puts a folder in the place of another, which no plain rename can do. */
import { mkdirSync, renameSync } from 'node:fs';
import { dirname } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { exchangePaths } from '../../stream/system-calls.js';
import { flushFolder } from './flush.js';
import type { StagingFolder } from './staging-folder.js';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** It depends on the file system, so it is tried out. */
export function canExchange(staging: StagingFolder): boolean {
  const [first, second] = ['first', 'second'].map((name) => staging.pathOf(name));
  mkdirSync(first);
  mkdirSync(second);
  try {
    exchangePaths(first, second);
    return true;
  } catch {
    return false;
  }
}

/** A signal that the program does not listen for would end it at once. This lets `work` finish first. */
async function withSignalsHeld(work: () => void): Promise<void> {
  const unheard = SIGNALS.filter((name) => process.listenerCount(name) === 0);
  let received: NodeJS.Signals | undefined;
  const hold = (name: NodeJS.Signals): void => void (received ??= name);
  unheard.forEach((name) => process.on(name, hold));
  try {
    work();
  } finally {
    // Node delivers signals while it polls, which it is sure to do between two turns.
    await nextTurn();
    await nextTurn();
    unheard.forEach((name) => process.off(name, hold));
    if (received) {
      process.kill(process.pid, received);
    }
  }
}

/** Where there is no exchange. After a kill between the two, the next write puts the target back. */
export async function swapByTwoRenames(staging: StagingFolder, target: string): Promise<void> {
  const { fresh, setAside } = staging;
  mkdirSync(dirname(setAside));
  await flushFolder(dirname(fresh));
  await withSignalsHeld(() => {
    renameSync(target, setAside);
    try {
      renameSync(fresh, target);
    } catch (error) {
      renameSync(setAside, target);
      throw error;
    }
  });
}
