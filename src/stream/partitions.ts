/** What an RDD is made of, and the operations that work on each partition alone. */
import { tap } from 'rxjs';
import { chunksOf, collectItems, inSequence, whenReady } from './chunks.js';
import type { Chunks } from './chunks.js';
import { mapItems } from './items.js';
import { iterate } from './pace.js';
import { remembered } from './remembered.js';

/** Called once by each action. Nothing is read until a partition is subscribed to. */
export type Partitions<Item> = () => Promise<readonly Chunks<Item>[]>;

export function allOf<Item>(partitions: Partitions<Item>): Chunks<Item> {
  return whenReady(async () => inSequence(await partitions()));
}

export function eachPartition<Input, Output>(
  partitions: Partitions<Input>,
  transform: (partition: Chunks<Input>, index: number) => Chunks<Output>,
): Partitions<Output> {
  return async () => (await partitions()).map((partition, index) => transform(partition, index));
}

/** The slice that Spark gives to one of `count` partitions. */
export function sliceOf<Item>(items: readonly Item[], index: number, count: number): Item[] {
  return items.slice(
    Math.floor((index * items.length) / count),
    Math.floor(((index + 1) * items.length) / count),
  );
}

export function coalesce<Item>(partitions: Partitions<Item>, count: number): Partitions<Item> {
  return async () => {
    const all = await partitions();
    return all.length <= count
      ? all
      : Array.from({ length: count }, (_, index) => inSequence(sliceOf(all, index, count)));
  };
}

/** An action reads the partitions in order. Only one that it passed over or left early is counted anew. */
export function zipWithIndex<Item>(partitions: Partitions<Item>): Partitions<[Item, number]> {
  return async () => {
    const all = await partitions();
    const starts: (number | undefined)[] = [0];
    const startOf = async (position: number): Promise<number> => {
      let start = starts[position];
      if (start === undefined) {
        start = await startOf(position - 1);
        for await (const chunk of iterate(all[position - 1])) {
          start += chunk.length;
        }
      }
      return (starts[position] = start);
    };
    return all.map((partition, position) =>
      whenReady(async () => {
        let index = await startOf(position);
        return partition.pipe(
          mapItems((item): [Item, number] => [item, index++]),
          tap({ complete: () => (starts[position + 1] = index) }),
        );
      }),
    );
  };
}

/** Keeps each partition in memory from its first use on. */
export function cached<Item>(partitions: Partitions<Item>): Partitions<Item> {
  return remembered(
    eachPartition(partitions, (partition) => {
      const items = remembered(() => collectItems(partition));
      return whenReady(async () => chunksOf(await items()));
    }),
  );
}
