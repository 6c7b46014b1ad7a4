/**
 * The worker threads of one run of one job. A pool that jobs shared could fill up with workers that
 * wait for a reader who waits for a worker.
 */
import { once } from 'node:events';
import { dirname, join } from 'node:path';
import { MessageChannel, receiveMessageOnPort } from 'node:worker_threads';
import type { MessagePort } from 'node:worker_threads';
import type { Piscina } from 'piscina';
import { buffersIn } from '../../schema/arrow/plain-column.js';
import type { PlainColumn } from '../../schema/arrow/plain-column.js';
import { MillraceError } from '../../schema/errors.js';
import { describeThrown } from './faults.js';
import { packageEntry } from './load.js';
import { unpackError } from './packing.js';
import type { Parcel, Task, WorkerData } from './parcel.js';
import type { Job, Piece } from './piece.js';
import { transpiled } from './transpile.js';

export class Pool {
  private readonly opening: Promise<Piscina<Task, void>>;
  private readonly ports = new Set<MessagePort>();
  /** What a worker threw while it had no piece, or before it was ready for one. */
  private strayError: unknown;

  constructor(
    private readonly job: Job,
    threads: number,
  ) {
    this.opening = this.open(threads);
  }

  /** The work begins at once, and goes on as far as the result is read. */
  start(piece: Piece): AsyncIterable<PlainColumn> {
    const { port1, port2: port } = new MessageChannel();
    this.ports.add(port1);
    const buffers = 'batches' in piece ? piece.batches.flatMap(buffersIn) : [];
    const running = this.opening.then((pool) =>
      pool.run({ piece, port }, { transferList: [port, ...new Set(buffers)] as never }),
    );
    const death = new Promise<never>((_, reject) => {
      running.catch((error: unknown) => reject(this.deathBy(this.strayError ?? error)));
    });
    death.catch(() => undefined);
    return this.read(port1, death);
  }

  /** Ends the threads, also in the middle of a call. */
  async close(): Promise<void> {
    this.ports.forEach((port) => port.close());
    // Whatever goes wrong here is reported by the pieces that it ends.
    await this.opening.then((pool) => pool.destroy()).catch(() => undefined);
  }

  private async open(maxThreads: number): Promise<Piscina<Task, void>> {
    const { Piscina } = await import('piscina');
    const pool = new Piscina<Task, void>({
      filename: join(dirname(packageEntry()), 'worker.js'),
      workerData: { job: this.job, transpiled } satisfies WorkerData,
      minThreads: 0,
      maxThreads,
      idleTimeout: Infinity,
      // The piece that is read next must never queue behind those that wait to be read.
      stricterFIFO: true,
      // Between two pieces, the module's timers and sockets must be served.
      atomics: 'disabled',
      recordTiming: false,
    });
    pool.on('error', (error) => {
      this.strayError ??= error;
      pool.destroy().catch(() => undefined);
    });
    return pool;
  }

  private async *read(port: MessagePort, death: Promise<never>): AsyncGenerator<PlainColumn> {
    for (let isLast = false; !isLast;) {
      const waiting = receiveMessageOnPort(port)?.message as Parcel | undefined;
      const parcel = waiting ?? ((await Promise.race([once(port, 'message'), death]))[0] as Parcel);
      ({ isLast } = parcel);
      if (!isLast) {
        port.postMessage('go on');
      }
      yield* parcel.batches;
      if (parcel.error) {
        throw unpackError(parcel.error);
      }
    }
    port.close();
    this.ports.delete(port);
    if (this.strayError !== undefined) {
      throw this.deathBy(this.strayError);
    }
  }

  private deathBy(cause: unknown): MillraceError {
    const modules = [...new Set(this.job.calls.map(({ reference }) => reference.path))].join(', ');
    return new MillraceError(
      'WORKER_DIED',
      `A worker thread ended while it ran ${modules}: ${describeThrown(cause)}`,
      {
        hint: 'Look for process.exit, an error in a callback, a promise that is not awaited, or memory that keeps growing.',
        cause,
      },
    );
  }
}
