import { map } from 'rxjs';
import type { Observable } from 'rxjs';
import { AnalysisError, requireCount, wrongArgument } from '../schema/errors.js';
import { StructType } from '../schema/types.js';
import { stageLines } from '../sinks/text-partitions.js';
import { STANDARD_STREAM } from '../sources/files/paths.js';
import { collectItems, forEachItem } from '../stream/chunks.js';
import type { Chunks } from '../stream/chunks.js';
import { copyOf, filterItems, flatMapItems } from '../stream/items.js';
import * as keyed from '../stream/keyed.js';
import { mapAsync } from '../stream/map-async.js';
import type { MapAsyncOptions } from '../stream/map-async.js';
import { iterate, unchunk } from '../stream/pace.js';
import * as parts from '../stream/partitions.js';
import type { Partitions } from '../stream/partitions.js';
import { itemsInMemory, transformPartition } from '../stream/whole-partitions.js';
import type { PartitionItems, PartitionResult } from '../stream/whole-partitions.js';
import { ModuleFunction } from '../transforms/modules/module-function.js';
import {
  requireFlag,
  requireFunction,
  requireOne,
  requireOptions,
  requirePartitionCount,
} from './arguments.js';
import type { DataFrame } from './dataset.js';
import type { SelfEncoding } from './elements.js';
import { refuseMissingMethods } from './missing-methods.js';
import { Recipe } from './rdd/recipe.js';
import type { SparkSession } from './session.js';

function emptyError(action: string): AnalysisError {
  return new AnalysisError(
    'EMPTY_COLLECTION',
    `${action} needs at least one element, but the RDD is empty`,
  );
}

function requireRdd(other: unknown): void {
  if (!(other instanceof RDD)) {
    throw wrongArgument('an RDD', other, 'sparkContext.parallelize makes one of an array.');
  }
}

function checkedCount(count: number | undefined): number | undefined {
  return count === undefined ? undefined : requirePartitionCount(count);
}

/**
 * A lazy, partitioned collection of any JavaScript values. Nothing is read until an action is
 * called, and each action reads again unless the RDD is cached. Its closures run in this process,
 * on one partition after another.
 *
 * @example
 * ```ts
 * const counts = await spark.sparkContext
 *   .textFile('words.txt')
 *   .flatMap((line) => line.split(' '))
 *   .map((word) => [word, 1])
 *   .reduceByKey((left, right) => left + right)
 *   .collect();
 * ```
 */
export class RDD<Item> implements AsyncIterable<Item> {
  static {
    refuseMissingMethods(this.prototype, 'RDD');
  }

  readonly #session: SparkSession;
  readonly #recipe: Recipe<Item>;

  /** @internal */
  constructor(session: SparkSession, recipe: Recipe<Item>) {
    this.#session = session;
    this.#recipe = recipe;
  }

  /** @internal */
  get singleUse(): boolean {
    return this.#recipe.singleUse;
  }

  /** @internal */
  get chunks(): Chunks<Item> & SelfEncoding {
    const encodedAs: SelfEncoding['encodedAs'] = (target) =>
      this.#recipe.encodedAs(target, this.#session.conf.threads);
    return Object.assign(this.#recipe.chunks, { encodedAs });
  }

  /** The function's result for each element. An array such as `[word, 1]` is typed as a tuple. */
  map<
    Output extends
      readonly [unknown, ...unknown[]] | NonNullable<unknown> | null | undefined | void,
  >(project: (item: Item) => Output): RDD<Output>;
  /** The function's result for each element. A promise is not awaited: see `mapAsync`. */
  map<Output>(project: ((item: Item) => Output) | ModuleFunction<Item, Output>): RDD<Output>;
  map<Output>(project: ((item: Item) => Output) | ModuleFunction<Item, Output>): RDD<Output> {
    const recipe =
      project instanceof ModuleFunction
        ? (this.#recipe.call('map', project) as Recipe<Output>)
        : this.#recipe.map(requireFunction('map', project));
    return new RDD(this.#session, recipe);
  }

  /**
   * Like `map` with an async function, several calls at a time. The order is kept. The signal is
   * aborted when the result is no longer wanted.
   */
  mapAsync<Output>(
    project: (item: Item, signal: AbortSignal) => Output | PromiseLike<Output>,
    options?: MapAsyncOptions,
  ): RDD<Output> {
    requireOptions('mapAsync', options, ['concurrency', 'retries', 'retryDelay']);
    const operator = mapAsync(requireFunction('mapAsync', project), options);
    return this.#each((partition) => partition.pipe(operator));
  }

  /**
   * All the items that the function gives for each element, in an array or an iterable. A string is
   * refused.
   */
  flatMap<Output>(
    project: ((item: Item) => Iterable<Output>) | ModuleFunction<Item, Iterable<Output>>,
  ): RDD<Output>;
  /** The same with a module's function whose type of result is not declared. */
  flatMap(project: ModuleFunction<Item>): RDD<unknown>;
  flatMap(project: ((item: Item) => Iterable<unknown>) | ModuleFunction<Item>): RDD<unknown> {
    if (project instanceof ModuleFunction) {
      return new RDD(this.#session, this.#recipe.call('flatMap', project));
    }
    requireFunction('flatMap', project);
    return this.#each((partition) => partition.pipe(flatMapItems(project)));
  }

  /** The elements that pass a type guard, with their narrower type. */
  filter<Kept extends Item>(predicate: (item: Item) => item is Kept): RDD<Kept>;
  /** The elements for which the function gives a truthy value. A promise is refused. */
  filter(predicate: ((item: Item) => unknown) | ModuleFunction<Item>): RDD<Item>;
  filter(predicate: ((item: Item) => unknown) | ModuleFunction<Item>): RDD<Item> {
    if (predicate instanceof ModuleFunction) {
      return new RDD(this.#session, this.#recipe.call('filter', predicate) as Recipe<Item>);
    }
    requireFunction('filter', predicate);
    return this.#each((partition) => partition.pipe(filterItems(predicate)));
  }

  /**
   * Calls the function once for each partition, with its elements. An `async function*` streams
   * them, and must use `for await`. Any other function gets them in memory.
   */
  mapPartitions<Output>(
    transform: (items: PartitionItems<Item>) => PartitionResult<Output>,
  ): RDD<Output> {
    requireFunction('mapPartitions', transform);
    return this.#each((partition) => transformPartition(partition, transform, transform));
  }

  /** Like `mapPartitions`, with the number of the partition, from 0, as the first argument. */
  mapPartitionsWithIndex<Output>(
    transform: (index: number, items: PartitionItems<Item>) => PartitionResult<Output>,
  ): RDD<Output> {
    requireFunction('mapPartitionsWithIndex', transform);
    return this.#each((partition, index) =>
      transformPartition(partition, transform, (items) => transform(index, items)),
    );
  }

  /** The partitions of this RDD and then those of the other. Repeated elements stay. */
  union<Other>(other: RDD<Other>): RDD<Item | Other> {
    requireOne('union', arguments.length);
    requireRdd(other);
    return this.#derive<Item | Other>(
      async () => [...(await this.#recipe.partitions()), ...(await other.#recipe.partitions())],
      other,
    );
  }

  /** Pairs each element with its position in the whole RDD, from 0. */
  zipWithIndex(): RDD<[Item, number]> {
    return this.#derive(parts.zipWithIndex(this.#recipe.partitions));
  }

  /** Makes a pair `[key, element]` of each element, for `reduceByKey`, `groupByKey` and `join`. */
  keyBy<Key>(keyOf: (item: Item) => Key): RDD<[Key, Item]> {
    requireFunction('keyBy', keyOf);
    return this.map((item): [Key, Item] => [keyOf(item), item]);
  }

  /** Applies the function to the value of each `[key, value]` pair, and keeps the key. */
  mapValues<Key, Input, Output>(
    this: RDD<readonly [Key, Input]>,
    project: (value: Input) => Output,
  ): RDD<[Key, Output]> {
    requireFunction('mapValues', project);
    return this.map((pair): [Key, Output] => {
      const [key, value] = keyed.requirePair<Key, Input>(pair);
      return [key, project(value)];
    });
  }

  /** Each different element once. It compares by content, and holds those elements in memory. */
  distinct(numPartitions?: number): RDD<Item> {
    return this.#regroup(numPartitions, keyed.distinct);
  }

  /** Sorts by a key, with all elements in memory. Those with equal keys keep their order. */
  sortBy(keyOf: (item: Item) => unknown, ascending = true, numPartitions?: number): RDD<Item> {
    requireFunction('sortBy', keyOf);
    requireFlag('ascending', ascending);
    return this.#regroup(numPartitions, (items) => keyed.sortBy(items, keyOf, ascending));
  }

  /**
   * One pair for each key, with its values combined. It compares keys by content, and holds each
   * with its running result in memory.
   */
  reduceByKey<Key, Value>(
    this: RDD<readonly [Key, Value]>,
    combine: (left: Value, right: Value) => Value,
    numPartitions?: number,
  ): RDD<[Key, Value]> {
    requireFunction('reduceByKey', combine);
    return this.#regroup(numPartitions, async (pairs) => [
      ...(await keyed.combineByKey<Key, Value, Value>(pairs, (value) => value, combine)).values(),
    ]);
  }

  /** One pair for each key, with an array of its values. It holds all pairs in memory. */
  groupByKey<Key, Value>(
    this: RDD<readonly [Key, Value]>,
    numPartitions?: number,
  ): RDD<[Key, Value[]]> {
    return this.#regroup(numPartitions, async (pairs) => [
      ...(await keyed.groupByKey<Key, Value>(pairs)).values(),
    ]);
  }

  /** The inner join by key. Holds `other` in memory, so that should be the smaller one. */
  join<Key, Left, Right>(
    this: RDD<readonly [Key, Left]>,
    other: RDD<readonly [Key, Right]>,
    numPartitions?: number,
  ): RDD<[Key, [Left, Right]]> {
    requireRdd(other);
    const joined = this.#derive(
      keyed.join<Key, Left, Right>(this.#recipe.partitions, other.#recipe.partitions),
      other,
    );
    return numPartitions === undefined ? joined : joined.repartition(numPartitions);
  }

  /** Deals the elements out evenly, in their order. For more than one partition it holds them in memory. */
  repartition(numPartitions: number): RDD<Item> {
    return numPartitions === 1
      ? this.#derive(() => Promise.resolve([this.chunks]))
      : this.#regroup(requirePartitionCount(numPartitions), (items) => collectItems(items));
  }

  /** Joins neighbouring partitions until there are at most this many. */
  coalesce(numPartitions: number): RDD<Item> {
    return this.#derive(
      parts.coalesce(this.#recipe.partitions, requirePartitionCount(numPartitions)),
    );
  }

  /** Keeps the elements in memory from their first use on. */
  cache(): this {
    this.#recipe.cache();
    return this;
  }

  /** The same as `cache`. There are no storage levels. */
  persist(): this {
    return this.cache();
  }

  /** Frees the cached elements, so that the next action makes them again. */
  unpersist(): this {
    this.#recipe.uncache();
    return this;
  }

  /** A DataFrame with inferred types, named by the arguments if there are any, or one under a StructType. */
  toDF(...names: string[] | [readonly string[]] | [StructType]): DataFrame {
    const [first] = names;
    if (first instanceof StructType) {
      return this.#session.createDataFrame(this, first);
    }
    return this.#session.createDataFrame(this).toDF(...(names.flat() as string[]));
  }

  /** A promise, unlike in Spark, since files must be listed to know it. */
  async getNumPartitions(): Promise<number> {
    return (await this.#recipe.partitions()).length;
  }

  /** All elements in order, in memory. For many, use `for await`. */
  collect(): Promise<Item[]> {
    return collectItems(this.chunks);
  }

  /** Up to `count` elements from the start. It stops reading soon after it has them. */
  async take(count: number): Promise<Item[]> {
    return collectItems(this.chunks, requireCount('The count', count));
  }

  /** The first element. An empty RDD is an error. */
  async first(): Promise<Item> {
    const items = await this.take(1);
    return items.length > 0 ? items[0] : Promise.reject(emptyError('first'));
  }

  /** The number of elements. It reads them all. */
  async count(): Promise<number> {
    let total = 0;
    for await (const length of iterate(this.chunks.pipe(map((chunk) => chunk.length)))) {
      total += length;
    }
    return total;
  }

  /** Combines the elements from first to last. An empty RDD is an error. */
  async reduce(combine: (left: Item, right: Item) => Item): Promise<Item> {
    requireFunction('reduce', combine);
    const total: Item[] = [];
    await this.foreach(
      (item) => void (total[0] = total.length > 0 ? combine(total[0], item) : item),
    );
    return total.length > 0 ? total[0] : Promise.reject(emptyError('reduce'));
  }

  /**
   * Like `reduce` with a start value. As in Spark, `zero` starts each partition and then the
   * merging of their results.
   */
  async fold(zero: Item, combine: (left: Item, right: Item) => Item): Promise<Item> {
    requireFunction('fold', combine);
    let total = copyOf(zero);
    for (const partition of await this.#recipe.partitions()) {
      let subtotal = copyOf(zero);
      await forEachItem(partition, (item) => void (subtotal = combine(subtotal, item)));
      total = combine(total, subtotal);
    }
    return total;
  }

  /**
   * Calls the function with each element in order. If it returns a promise, the next waits for it.
   */
  async foreach(visit: (item: Item) => unknown): Promise<void> {
    return forEachItem(this.chunks, requireFunction('foreach', visit));
  }

  /** Calls and awaits the function for each partition, of which one at a time is in memory. */
  async foreachPartition(visit: (items: PartitionItems<Item>) => unknown): Promise<void> {
    requireFunction('foreachPartition', visit);
    for (const partition of await this.#recipe.partitions()) {
      await visit(itemsInMemory(await collectItems(partition)));
    }
  }

  /**
   * Writes a new folder with a part file for each partition, and a line for each element. On a
   * cluster the path is its own, and it decides on the number of files.
   */
  async saveAsTextFile(path: string | URL): Promise<void> {
    const { runtime } = this.#session;
    const target = runtime.pathOf(path);
    if (runtime.cluster && target !== STANDARD_STREAM) {
      return (await import('./rdd/cluster-lines.js')).saveLines(runtime, this.chunks, target);
    }
    await (await stageLines(this.#recipe.partitions, target)).commit();
  }

  /** The elements one by one. Each subscription reads anew. See `pacedMap` for slow subscribers. */
  toObservable(): Observable<Item> {
    return this.chunks.pipe(unchunk());
  }

  /**
   * The elements, read only as fast as the loop goes. Leaving the loop frees what it reads from.
   */
  async *toLocalIterator(): AsyncGenerator<Item> {
    for await (const chunk of iterate(this.chunks)) {
      yield* chunk;
    }
  }

  /** Makes `for await (const element of rdd)` work, as `toLocalIterator` does. */
  [Symbol.asyncIterator](): AsyncGenerator<Item> {
    return this.toLocalIterator();
  }

  #derive<Output>(
    partitions: Partitions<Output>,
    other?: { readonly singleUse: boolean },
  ): RDD<Output> {
    return new RDD(
      this.#session,
      new Recipe(partitions, { singleUse: this.singleUse || other?.singleUse }),
    );
  }

  #each<Output>(
    transform: (partition: Chunks<Item>, index: number) => Chunks<Output>,
  ): RDD<Output> {
    return this.#derive(parts.eachPartition(this.#recipe.partitions, transform));
  }

  #regroup<Output>(
    count: number | undefined,
    compute: (items: Chunks<Item>) => Promise<readonly Output[]>,
  ): RDD<Output> {
    return this.#derive(keyed.regrouped(this.#recipe.partitions, checkedCount(count), compute));
  }
}
