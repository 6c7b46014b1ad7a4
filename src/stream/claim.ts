/** Temporary folders that show whether their process still lives, so that a later one can clear them. */
import { createHash, randomBytes } from 'node:crypto';
import * as fs from 'node:fs';
import { hostname } from 'node:os';
import { basename, join } from 'node:path';
import { attempt } from './attempt.js';
import { tryLock } from './system-calls.js';

const LOCK = 'lock';
const UNKNOWN_BOOT = '00000000';

/** How the name of a claimed folder ends: host, boot, process id, and a random part. */
export const OWNER = String.raw`([\da-f]{8})-([\da-f]{8})-(\d+)-[\da-f]{8}$`;

export function shortHash(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 8);
}

interface Machine {
  /** The same wherever process ids mean the same. */
  readonly host: string;
  /** The same for all containers of one running Linux kernel. */
  readonly boot: string;
}

let machine: Machine | undefined;

function thisMachine(): Machine {
  if (!machine) {
    const processes = attempt(() => fs.readlinkSync('/proc/self/ns/pid')) ?? '';
    const boot = attempt(() => fs.readFileSync('/proc/sys/kernel/random/boot_id', 'utf8'));
    machine = {
      host: shortHash(hostname() + processes),
      boot: boot === undefined ? UNKNOWN_BOOT : shortHash(boot),
    };
  }
  return machine;
}

function isRunning(processId: number): boolean {
  try {
    return process.kill(processId, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== 'ESRCH';
  }
}

export function probeLock(folder: string): ReturnType<typeof tryLock> {
  const descriptor = attempt(() => fs.openSync(join(folder, LOCK), 'r'));
  if (descriptor === undefined) {
    return 'unavailable';
  }
  try {
    return tryLock(descriptor, 'shared');
  } finally {
    fs.closeSync(descriptor);
  }
}

/** The id of the folder's process, if it means the same process here. */
export function localProcessOf(folder: string): number | undefined {
  const [, host, , processId] = new RegExp(OWNER).exec(basename(folder)) ?? [];
  return host === thisMachine().host ? Number(processId) : undefined;
}

/** For a folder that cannot be locked: whether its process was one of this machine, and is gone. */
export function hasEnded(folder: string): boolean {
  const processId = localProcessOf(folder);
  return processId !== undefined && !isRunning(processId);
}

/** A new end for the name of a folder of this process. */
export function newOwner(): string {
  const { host, boot } = thisMachine();
  return [host, boot, process.pid, randomBytes(4).toString('hex')].join('-');
}

/** Tells a process from all others that had or will have its id. Only Linux has the means. */
export function birthOf(processId: number): string | undefined {
  const status = attempt(() => fs.readFileSync(`/proc/${processId}/stat`, 'utf8'));
  // The fields after the name, which may hold spaces: the state is the first, and the start the 20th.
  const fields = status?.slice(status.lastIndexOf(')') + 2).split(' ');
  return fields && (fields[0] === 'Z' ? 'dead' : `${thisMachine().boot}-${fields[19]}`);
}

/** True only if the owner is known to be gone. Of another machine's processes nothing is known. */
export function isAbandoned(folder: string): boolean {
  const [, host, boot] = new RegExp(OWNER).exec(basename(folder)) ?? [];
  const here = thisMachine();
  const sameKernel = boot === here.boot && boot !== UNKNOWN_BOOT;
  if (host !== here.host && !sameKernel) {
    return false;
  }
  const lock = probeLock(folder);
  return lock === 'unavailable' ? hasEnded(folder) : lock === 'taken';
}

/** The folders in `parent` with such names. Links are passed over. */
export function foldersIn(parent: string, names: RegExp): string[] {
  const entries = attempt(() => fs.readdirSync(parent, { withFileTypes: true })) ?? [];
  return entries
    .filter((entry) => entry.isDirectory() && names.test(entry.name))
    .map(({ name }) => join(parent, name));
}

export function isOfThisUser(folder: string): boolean {
  return !process.getuid || attempt(() => fs.lstatSync(folder).uid) === process.getuid();
}

/** It never throws. The lock goes last, so that a folder that is half removed can still be judged. */
export function removeClaimed(folder: string): void {
  const remove = (path: string): void => fs.rmSync(path, { recursive: true, force: true });
  attempt(() => {
    const names = fs.readdirSync(folder).filter((name) => name !== LOCK);
    names.forEach((name) => remove(join(folder, name)));
    remove(folder);
  });
}

const held = new Set<Claim>();

process.once('exit', () => held.forEach((claim) => claim.remove()));

/** A new folder of this process. It is removed at the latest when the process exits. */
export class Claim {
  readonly path: string;
  private descriptor: number | undefined;

  constructor(parent: string, prefix: string, mode?: number) {
    this.path = join(parent, prefix + newOwner());
    fs.mkdirSync(this.path, { mode });
    held.add(this);
    try {
      this.lock();
    } catch (error) {
      this.remove();
      throw error;
    }
  }

  remove(): void {
    removeClaimed(this.path);
    this.abandon();
  }

  /** Leaves the folder for a later run to deal with. */
  abandon(): void {
    if (held.delete(this) && this.descriptor !== undefined) {
      fs.closeSync(this.descriptor);
    }
  }

  /** The file gets its name only once it is locked, or it would look abandoned for a moment. */
  private lock(): void {
    const unlocked = join(this.path, 'unlocked');
    const descriptor = fs.openSync(unlocked, 'wx');
    if (tryLock(descriptor, 'exclusive') === 'taken') {
      this.descriptor = descriptor;
      fs.renameSync(unlocked, join(this.path, LOCK));
    } else {
      fs.closeSync(descriptor);
    }
  }
}
