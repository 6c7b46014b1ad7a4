/** Hands a whole partition to a function of the user’s. */
import { types } from 'node:util';
import { of } from 'rxjs';
import { invalidArgument } from '../schema/errors.js';
import { chunksOf, collectItems } from './chunks.js';
import type { Chunks } from './chunks.js';
import { requireIterable } from './items.js';
import { iterate, paced } from './pace.js';

/** The items of one partition, to be read once, with `for...of` or `for await`. */
export type PartitionItems<Item> = IterableIterator<Item> & AsyncIterable<Item>;

/** What the function of `mapPartitions` may return: an array, a generator, or a promise of an array. */
export type PartitionResult<Item> = Iterable<Item> | AsyncIterable<Item> | Promise<Iterable<Item>>;

export function itemsInMemory<Item>(items: readonly Item[]): PartitionItems<Item> {
  const iterator = items[Symbol.iterator]();
  return Object.assign(iterator, {
    // eslint-disable-next-line @typescript-eslint/require-await
    async *[Symbol.asyncIterator]() {
      yield* { [Symbol.iterator]: () => iterator };
    },
  });
}

function itemsAsTheyCome<Item>(partition: Chunks<Item>, signal: AbortSignal): PartitionItems<Item> {
  const refuse = (): never => {
    throw invalidArgument(
      'An async generator gets its partition as a stream',
      'Read it with "for await".',
    );
  };
  return {
    next: refuse,
    [Symbol.iterator]: refuse,
    async *[Symbol.asyncIterator]() {
      for await (const chunk of iterate(partition, signal)) {
        yield* chunk;
      }
    },
  };
}

/** Only an async generator can wait for its input. Any other function needs the partition in memory. */
export function transformPartition<Input, Output>(
  partition: Chunks<Input>,
  userFunction: unknown,
  apply: (items: PartitionItems<Input>) => PartitionResult<Output>,
): Chunks<Output> {
  const streams = isAsyncGenerator(userFunction);
  return paced(async function* (signal) {
    const items = streams
      ? itemsAsTheyCome(partition, signal)
      : itemsInMemory(await collectItems(partition, Infinity, signal));
    yield* iterate(chunksOf(requireIterable(await apply(items), 'mapPartitions')), signal);
  });
}

const RUN_SIZE = 100_000;

/** Cuts a stream of any length into pieces that can stand for partitions. There is at least one. */
export async function* inRuns<Item>(
  chunks: Chunks<Item>,
  signal?: AbortSignal,
): AsyncGenerator<Item[]> {
  let run: Item[] = [];
  for await (const chunk of iterate(chunks, signal)) {
    for (const item of chunk) {
      if (run.length === RUN_SIZE) {
        yield run;
        run = [];
      }
      run.push(item);
    }
  }
  yield run;
}

/** Like `transformPartition`, but a function that cannot wait for its input gets it in runs. */
export function transformInRuns<Input, Output>(
  chunks: Chunks<Input>,
  transform: (items: PartitionItems<Input>) => PartitionResult<Output>,
): Chunks<Output> {
  if (isAsyncGenerator(transform)) {
    return transformPartition(chunks, transform, transform);
  }
  return paced(async function* (signal) {
    for await (const run of inRuns(chunks, signal)) {
      yield* iterate(transformPartition(of(run), transform, transform), signal);
    }
  });
}

function isAsyncGenerator(userFunction: unknown): boolean {
  return types.isAsyncFunction(userFunction) && types.isGeneratorFunction(userFunction);
}
