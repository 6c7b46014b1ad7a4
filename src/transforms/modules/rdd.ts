/** Module functions over an RDD. Over the lines of files, each worker reads byte ranges of its own. */
import type { RecordBatch } from 'apache-arrow';
import type { Observable } from 'rxjs';
import { linesOf } from '../../sources/text/lines.js';
import { splitsOf } from '../../sources/text/splits.js';
import type { TextFile } from '../../sources/text/text-file.js';
import { whenReady } from '../../stream/chunks.js';
import type { Chunks } from '../../stream/chunks.js';
import { iterate, paced } from '../../stream/pace.js';
import type { Partitions } from '../../stream/partitions.js';
import type { Collector, Encoding } from './collector.js';
import { inOrder } from './in-order.js';
import { linesInput } from './piece.js';
import { loadStages, work } from './work.js';
import type { Call } from './work.js';

const MEGABYTE = 1024 * 1024;
/** Fewer are done before a worker has started. */
const FEW_BYTES = 8 * MEGABYTE;
const PIECE_BYTES = 2 * MEGABYTE;

export interface RddCall extends Call {
  readonly parallel: boolean | undefined;
}

/** Text files, and all that has been done to their lines. */
export interface LineChain {
  readonly open: () => Promise<TextFile[]>;
  readonly minPartitions: number;
  readonly calls: readonly RddCall[];
}

class ItemCollector implements Collector<unknown[]> {
  private items: unknown[] = [];

  get length(): number {
    return this.items.length;
  }

  add(item: unknown): void {
    this.items.push(item);
  }

  take(): unknown[] {
    return this.items.splice(0);
  }
}

/** On the main thread. */
export function calledOn(partition: Chunks<unknown>, index: number, call: Call): Chunks<unknown> {
  return paced(async function* (signal) {
    const stages = await loadStages([call]);
    let count = 0;
    for await (const chunk of iterate(partition, signal)) {
      const placeOf = (at: number): string => `element ${count + at + 1} of partition ${index}`;
      yield* work(stages, { chunks: [chunk], placeOf }, new ItemCollector(), signal);
      count += chunk.length;
    }
  });
}

/** On the main thread, since values of any kind cannot pass between threads. */
export function chainPartitions({ open, minPartitions, calls }: LineChain): Partitions<unknown> {
  return async () => {
    const stages = await loadStages(calls);
    return splitsOf(await open(), minPartitions).map(([file, split]) =>
      paced((signal) =>
        stages.length === 0
          ? linesOf(file, split)
          : work(stages, linesInput({ file, split }), new ItemCollector(), signal),
      ),
    );
  };
}

export function chainBatches(
  { open, calls }: LineChain,
  target: Encoding,
  threads: number,
): Observable<RecordBatch> {
  return whenReady(async () => {
    const files = await open();
    const size = files.reduce((sum, file) => sum + file.size, 0);
    const wishes = calls.map(({ parallel }) => parallel);
    const isForWorker = !wishes.includes(false) && (wishes.includes(true) || size >= FEW_BYTES);
    const splits = splitsOf(files, Math.max(threads, Math.ceil(size / PIECE_BYTES)));
    return inOrder(
      paced(() => splits.map(([file, split]) => ({ piece: { file, split }, isForWorker }))),
      { ...target, calls, takesValues: true, timeZone: target.timeZone.id },
      threads,
    );
  });
}
