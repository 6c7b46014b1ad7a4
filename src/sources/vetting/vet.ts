/**
 * Shows at the speed of reading that every line of a large file is of the usual kind. It finds no
 * faults: if one line does not match, the file is sifted as any other.
 */
import { closeSync, openSync, readSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { attempt } from '../../stream/attempt.js';
import type { TextFile } from '../text/text-file.js';
import { blockVetter, COUNTERS, takeBlocks } from './blocks.js';
import type { BlockVetter, Equipment, Stretch } from './blocks.js';
import { compileKernel, LAYOUT, LONGEST_LINE } from './kernel.js';
import { machineFor } from './machine.js';

const BLOCK_BYTES = LAYOUT.lanes * LAYOUT.laneBytes;
/** Between so many blocks, signals and progress get their turn. */
const BLOCKS_AT_ONCE = 16;
/** A thread takes as long to start as these take to vet. */
const BYTES_PER_THREAD = 96 * 1024 * 1024;
/** Making a state takes as long as the slower reader does for these. */
const BYTES_PER_STATE = 4096;

const HELPER = `
  const { workerData: { equipment, stretch, work } } = require('node:worker_threads');
  (${String(takeBlocks)})((${String(blockVetter)})(equipment, require('node:fs').readSync), stretch, work, Infinity);
`;

export interface Vetting {
  readonly file: TextFile;
  /** Matches one line with its end. */
  readonly pattern: string;
  readonly lineEnd: string;
  /** The offset of the first line. */
  readonly start: number;
  /** Of all files that are likely to be held against this pattern. */
  readonly totalBytes: number;
  readonly threads: number;
  /** The most bytes that a line may have. */
  readonly longest: number;
}

interface Ready {
  readonly equipment: Equipment;
  readonly vet: BlockVetter;
}

/** The files of one source mostly have one pattern. */
let latest: { readonly key: string; readonly ready: Ready | undefined } | undefined;

function readyFor({ pattern, totalBytes }: Vetting): Ready | undefined {
  const key = `${totalBytes} ${pattern}`;
  if (latest?.key !== key) {
    const machine = machineFor(pattern, totalBytes / BYTES_PER_STATE);
    // Node may have no WebAssembly, or no room for its memory under a limit on addresses.
    const ready =
      machine &&
      attempt(() => {
        const equipment = { machine, kernel: compileKernel(), layout: LAYOUT };
        return { equipment, vet: blockVetter(equipment, readSync) };
      });
    latest = { key, ready };
  }
  return latest.ready;
}

/** Gives whether it ended well. One that did not may have left a block unread. */
function help(workerData: object): Promise<boolean> {
  const worker = attempt(() => new Worker(HELPER, { eval: true, workerData, execArgv: [] }));
  return new Promise((resolve) => {
    worker?.on('error', () => undefined).on('exit', (code) => resolve(code === 0));
    if (!worker) {
      resolve(true);
    }
  });
}

async function countLines(
  { file, threads }: Vetting,
  { equipment, vet }: Ready,
  stretch: Stretch,
): Promise<number | undefined> {
  const bytes = stretch.end - stretch.start;
  const counters = new BigInt64Array(new SharedArrayBuffer(24));
  // The last block is never whole, as it is the one that looks at the end of the file.
  const work = { counters, places: COUNTERS, blockCount: Math.floor(bytes / BLOCK_BYTES) + 1 };
  const helperCount = Math.min(threads - 1, Math.floor(bytes / BYTES_PER_THREAD));
  const helpers = Array.from({ length: helperCount }, () => help({ equipment, stretch, work }));
  const fail = (): boolean => Atomics.store(counters, COUNTERS.hasFailed, 1n) === 0n;
  while (attempt(() => takeBlocks(vet, stretch, work, BLOCKS_AT_ONCE)) ?? fail()) {
    file.onRead?.(Math.min(Number(counters[COUNTERS.nextBlock]) * BLOCK_BYTES, bytes));
    await setImmediate();
  }
  const endedWell = (await Promise.all(helpers)).every(Boolean);
  return endedWell && counters[COUNTERS.hasFailed] === 0n
    ? Number(counters[COUNTERS.lines])
    : undefined;
}

/** Gives the number of lines, if all of them match. */
export async function vet(vetting: Vetting): Promise<number | undefined> {
  const { file, start, lineEnd, longest } = vetting;
  const ready = longest >= LONGEST_LINE ? readyFor(vetting) : undefined;
  const descriptor = ready && attempt(() => openSync(file.path, 'r'));
  if (!ready || descriptor === undefined) {
    return undefined;
  }
  try {
    return await countLines(vetting, ready, { descriptor, start, end: file.size, lineEnd });
  } finally {
    closeSync(descriptor);
  }
}
