/**
 * Lets one run of a pipeline go ahead. Each that wants to makes a claim, and then looks for others,
 * so of any two at least one sees its rival. No step takes over a dead run's claim, which could race.
 */
import { readFileSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { hostname, uptime } from 'node:os';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf, MillraceError } from '../../schema/errors.js';
import { attempt } from '../../stream/attempt.js';
import {
  birthOf,
  Claim,
  foldersIn,
  isAbandoned,
  localProcessOf,
  OWNER,
  probeLock,
  removeClaimed,
} from '../../stream/claim.js';
import { createStateFolder } from './folder.js';
import type { RunRecord } from './record.js';

const PREFIX = 'lock-';
const CLAIMS = new RegExp(`^${PREFIX}${OWNER}`);
const HOLDER_FILE = 'holder.json';
const HOLDER_VERSION = 1;
const ATTEMPTS = 40;
const HEARTBEAT_MILLIS = 15_000;
/** After this long without a heartbeat, a process that cannot be asked counts as dead. */
const SILENCE_MILLIS = 10 * 60_000;

/** Only the claim that has won has one. */
interface Holder {
  readonly version: number;
  readonly run: string;
  readonly since: string;
  readonly processId: number;
  readonly host: string;
  readonly birth: string | undefined;
}

export interface Lock {
  release(): void;
}

export class AlreadyRunning extends MillraceError {
  constructor(pipeline: string, holder: Holder | undefined) {
    const who = holder
      ? `since ${holder.since}, as process ${holder.processId} on ${holder.host}`
      : 'in a process that is just starting';
    super('ALREADY_RUNNING', `The pipeline "${pipeline}" is already running, ${who}`, {
      hint: 'Wait for that run, or stop it. Its lock goes with it.',
    });
  }
}

function holderOf(claim: string): Holder | undefined {
  return attempt(() => JSON.parse(readFileSync(join(claim, HOLDER_FILE), 'utf8')) as Holder);
}

function isAlive(claim: string): boolean {
  if (probeLock(claim) === 'busy') {
    return true;
  }
  if (isAbandoned(claim)) {
    return false;
  }
  const [processId, holder] = [localProcessOf(claim), holderOf(claim)];
  const touchedAt = statSync(claim, { throwIfNoEntry: false })?.mtimeMs ?? -Infinity;
  const silence = Date.now() - touchedAt;
  if (processId === undefined || !holder) {
    return silence < SILENCE_MILLIS;
  }
  // Some process has its id, but it may be a later one.
  const birth = birthOf(processId);
  return birth && holder.birth ? birth === holder.birth : silence < uptime() * 1000;
}

/** The ids of the runs that are under way. It writes nothing. */
export function liveRuns(folder: string): string[] {
  return foldersIn(folder, CLAIMS)
    .filter(isAlive)
    .flatMap((claim) => holderOf(claim)?.run ?? []);
}

function rivalsOf(own: Claim): string[] {
  const claims = foldersIn(dirname(own.path), CLAIMS);
  if (!claims.includes(own.path)) {
    throw new Error('the folder cannot be listed');
  }
  const others = claims.filter((claim) => claim !== own.path);
  const rivals = others.filter(isAlive);
  others.filter((claim) => !rivals.includes(claim)).forEach(removeClaimed);
  return rivals;
}

function hold(claim: Claim, { id, startedAt }: RunRecord): Lock {
  const holder: Holder = {
    version: HOLDER_VERSION,
    run: id,
    since: startedAt,
    processId: process.pid,
    host: hostname(),
    birth: birthOf(process.pid),
  };
  writeFileSync(join(claim.path, HOLDER_FILE), JSON.stringify(holder));
  const touch = (): void => attempt(() => utimesSync(claim.path, new Date(), new Date()));
  const heartbeat = setInterval(touch, HEARTBEAT_MILLIS).unref();
  return {
    release: () => {
      clearInterval(heartbeat);
      claim.remove();
    },
  };
}

/** Gives the lock, or else the claims that are in its way. */
function tryToLock(folder: string, run: RunRecord): Lock | string[] {
  let claim: Claim | undefined;
  try {
    createStateFolder(folder);
    claim = new Claim(folder, PREFIX);
    const rivals = rivalsOf(claim);
    if (rivals.length === 0) {
      return hold(claim, run);
    }
    claim.remove();
    return rivals;
  } catch (cause) {
    claim?.remove();
    throw new MillraceError('CANNOT_LOCK', `The pipeline cannot be locked: ${messageOf(cause)}`, {
      hint: `Nothing was run. Let this user write to ${dirname(folder)}, or make that a link to a folder where it can.`,
      cause,
    });
  }
}

export async function lockPipeline(folder: string, run: RunRecord): Promise<Lock> {
  for (let count = 1; ; count++) {
    const outcome = tryToLock(folder, run);
    if (!Array.isArray(outcome)) {
      return outcome;
    }
    const holder = outcome.map(holderOf).find(Boolean);
    if (holder || count === ATTEMPTS) {
      throw new AlreadyRunning(run.pipeline, holder);
    }
    // Two that start together both step back, and one comes again first.
    await sleep(Math.random() * 10 * count);
  }
}
