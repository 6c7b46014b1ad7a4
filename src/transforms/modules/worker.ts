/** What a worker thread runs. It must load little: no engine, Arrow, RxJS or option schemas. */
import { once } from 'node:events';
import { workerData } from 'node:worker_threads';
import type { MessagePort } from 'node:worker_threads';
import { buffersIn } from '../../schema/arrow/plain-column.js';
import type { PlainColumn } from '../../schema/arrow/plain-column.js';
import { MillraceError } from '../../schema/errors.js';
import { packError } from './packing.js';
import type { PackedError } from './packing.js';
import type { Parcel, Task, WorkerData } from './parcel.js';
import { runnerFor } from './piece.js';
import type { PieceRunner } from './piece.js';
import { transpiled } from './transpile.js';

/** A worker that has made this much waits until it is wanted. */
const PARCEL_BYTES = 4 * 1024 * 1024;

const given = workerData as WorkerData;
given.transpiled.forEach((result, key) => transpiled.set(key, result));
let runner: Promise<PieceRunner> | undefined;

function send(port: MessagePort, parcel: Parcel): void {
  port.postMessage(parcel, parcel.batches.flatMap(buffersIn));
}

/** What the function printed would be lost if the thread were ended first. */
async function flushOutput(): Promise<void> {
  for (const stream of [process.stdout, process.stderr]) {
    if (stream.writableLength > 0) {
      await new Promise((resolve) => stream.write('', resolve));
    }
  }
}

export default async function runTask({ piece, port }: Task): Promise<void> {
  const batches: PlainColumn[] = [];
  let size = 0;
  let error: PackedError | undefined;
  try {
    const run = await (runner ??= runnerFor(given.job));
    for await (const batch of run(piece)) {
      batches.push(batch);
      // A batch of columns that nothing reads has no bytes to speak of.
      size += buffersIn(batch).reduce((sum, { byteLength }) => sum + byteLength, batch.length);
      if (size >= PARCEL_BYTES) {
        send(port, { batches: batches.splice(0), isLast: false });
        size = 0;
        await once(port, 'message');
      }
    }
  } catch (thrown) {
    if (!(thrown instanceof MillraceError)) {
      throw thrown;
    }
    error = packError(thrown);
  }
  await flushOutput();
  send(port, { batches, isLast: true, error });
}
