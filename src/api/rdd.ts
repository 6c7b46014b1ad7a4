import { defer, map } from 'rxjs';
import type { Observable } from 'rxjs';
import type { Sequence } from '../schema/arrow/encode.js';
import { AnalysisError, requireCount } from '../schema/errors.js';
import type { StructType } from '../schema/types.js';
import { stageLines } from '../sinks/text.js';
import { STANDARD_STREAM } from '../sources/files/paths.js';
import { encodeChunks } from '../sources/records.js';
import { collectItems, forEachItem } from '../stream/chunks.js';
import type { Chunks } from '../stream/chunks.js';
import * as keyed from '../stream/keyed.js';
import { mapAsync } from '../stream/map-async.js';
import type { AsyncMapper, MapAsyncOptions } from '../stream/map-async.js';
import { iterate, unchunk } from '../stream/pace.js';
import { copyOf, filterItems, flatMapItems, mapItems, mapLazily } from '../stream/items.js';
import * as parts from '../stream/partitions.js';
import type { Partitions } from '../stream/partitions.js';
import { itemsInMemory, transformPartition } from '../stream/whole-partitions.js';
import type { PartitionItems, PartitionResult } from '../stream/whole-partitions.js';
import { ModuleFunction } from '../transforms/modules/module-function.js';
import { calledOn, chainBatches, chainPartitions } from '../transforms/modules/rdd.js';
import type { LineChain, RddCall } from '../transforms/modules/rdd.js';
import type { DataFrame } from './dataset.js';
import type { SelfEncoding } from './elements.js';
import type { SparkSession } from './session.js';

type Pair<Key, Item> = readonly [Key, Item];
/** TypeScript infers `[key, 1]` as a tuple only where a tuple is among the expected types. */
type Inferred = readonly [unknown, ...unknown[]] | NonNullable<unknown> | null | undefined | void;

function emptyError(action: string): AnalysisError {
  return new AnalysisError(
    'EMPTY_COLLECTION',
    `${action} needs at least one element, but the RDD is empty`,
  );
}

function checkedCount(count: number | undefined): number | undefined {
  return count === undefined ? undefined : requireCount('The number of partitions', count, 1);
}

/**
 * A lazy, partitioned collection of any JavaScript values. Nothing is read until an action is
 * called, and each action reads again unless the RDD is cached.
 */
export class RDD<Item> implements AsyncIterable<Item> {
  readonly #session: SparkSession;
  readonly #computed: Partitions<Item>;
  #cached: Partitions<Item> | undefined;
  /** How a worker would make the elements, if it can. */
  #chain: () => LineChain | undefined = () => undefined;
  /** The elements, each made only when it is asked for, if there is such a way. */
  #lazy: Observable<Sequence<Item>> | undefined;
  /** Set if making an element calls a function of the user's. */
  #isMapped = false;
  /** @internal */
  readonly singleUse: boolean;

  /** @internal */
  constructor(session: SparkSession, partitions: Partitions<Item>, singleUse = false) {
    this.#session = session;
    this.#computed = partitions;
    this.singleUse = singleUse;
  }

  readonly #partitions: Partitions<Item> = () => (this.#cached ?? this.#computed)();

  /** @internal */
  static ofLines(session: SparkSession, chain: LineChain): RDD<string> {
    const lines = new RDD(session, chainPartitions(chain) as Partitions<string>);
    lines.#chain = () => chain;
    return lines;
  }

  /** @internal One partition, in two forms that have the same elements. */
  static ofRows<Item>(
    session: SparkSession,
    chunks: Chunks<Item>,
    lazy: Observable<Sequence<Item>>,
  ): RDD<Item> {
    const rows = new RDD(session, () => Promise.resolve([chunks]));
    rows.#lazy = lazy;
    return rows;
  }

  /** @internal */
  get chunks(): Chunks<Item> & SelfEncoding {
    const encodedAs: SelfEncoding['encodedAs'] = (target) => {
      if (this.#lazy && !this.#cached) {
        return encodeChunks(this.#lazy, target.schema, target.timeZone, target.used);
      }
      const chain = this.#uncachedChain();
      return chain?.calls.length
        ? chainBatches(chain, target, this.#session.conf.threads)
        : undefined;
    };
    return Object.assign(parts.allOf(this.#partitions), { encodedAs });
  }

  map<Output extends Inferred>(project: (item: Item) => Output): RDD<Output>;
  map<Output>(project: ((item: Item) => Output) | ModuleFunction<Item, Output>): RDD<Output>;
  map<Output>(project: ((item: Item) => Output) | ModuleFunction<Item, Output>): RDD<Output> {
    return project instanceof ModuleFunction ? this.#call('map', project) : this.#map(project);
  }

  /** Like `map` with an async function, several calls at a time. The order is kept. */
  mapAsync<Output>(project: AsyncMapper<Item, Output>, options?: MapAsyncOptions): RDD<Output> {
    const operator = mapAsync(project, options);
    return this.#each((partition) => partition.pipe(operator));
  }

  flatMap<Output>(
    project: ((item: Item) => Iterable<Output>) | ModuleFunction<Item, Iterable<Output>>,
  ): RDD<Output>;
  flatMap(project: ModuleFunction<Item>): RDD<unknown>;
  flatMap(project: ((item: Item) => Iterable<unknown>) | ModuleFunction<Item>): RDD<unknown> {
    return project instanceof ModuleFunction
      ? this.#call('flatMap', project)
      : this.#each((partition) => partition.pipe(flatMapItems(project)));
  }

  filter<Kept extends Item>(predicate: (item: Item) => item is Kept): RDD<Kept>;
  filter(predicate: ((item: Item) => unknown) | ModuleFunction<Item>): RDD<Item>;
  filter(predicate: ((item: Item) => unknown) | ModuleFunction<Item>): RDD<Item> {
    return predicate instanceof ModuleFunction
      ? this.#call('filter', predicate)
      : this.#each((partition) => partition.pipe(filterItems(predicate)));
  }

  /** An `async function*` streams its partition. Any other function gets it in memory. */
  mapPartitions<Output>(
    transform: (items: PartitionItems<Item>) => PartitionResult<Output>,
  ): RDD<Output> {
    return this.#each((partition) => transformPartition(partition, transform, transform));
  }

  mapPartitionsWithIndex<Output>(
    transform: (index: number, items: PartitionItems<Item>) => PartitionResult<Output>,
  ): RDD<Output> {
    return this.#each((partition, index) =>
      transformPartition(partition, transform, (items) => transform(index, items)),
    );
  }

  union<Other>(other: RDD<Other>): RDD<Item | Other> {
    return this.#derive<Item | Other>(
      async () => [...(await this.#partitions()), ...(await other.#partitions())],
      other,
    );
  }

  zipWithIndex(): RDD<[Item, number]> {
    return this.#derive(parts.zipWithIndex(this.#partitions));
  }

  keyBy<Key>(keyOf: (item: Item) => Key): RDD<[Key, Item]> {
    return this.map((item): [Key, Item] => [keyOf(item), item]);
  }

  mapValues<Key, Input, Output>(
    this: RDD<Pair<Key, Input>>,
    project: (value: Input) => Output,
  ): RDD<[Key, Output]> {
    return this.map((pair): [Key, Output] => {
      const [key, value] = keyed.requirePair<Key, Input>(pair);
      return [key, project(value)];
    });
  }

  /** Compares by content. Holds the different elements in memory. */
  distinct(numPartitions?: number): RDD<Item> {
    return this.#regroup(numPartitions, keyed.distinct);
  }

  /** Holds all elements in memory. Those with equal keys keep their order. */
  sortBy(keyOf: (item: Item) => unknown, ascending = true, numPartitions?: number): RDD<Item> {
    return this.#regroup(numPartitions, (items) => keyed.sortBy(items, keyOf, ascending));
  }

  /** Compares keys by content. Holds each key with its running result in memory. */
  reduceByKey<Key, Value>(
    this: RDD<Pair<Key, Value>>,
    combine: (left: Value, right: Value) => Value,
    numPartitions?: number,
  ): RDD<[Key, Value]> {
    return this.#regroup(numPartitions, async (pairs) => [
      ...(await keyed.combineByKey<Key, Value, Value>(pairs, (value) => value, combine)).values(),
    ]);
  }

  /** Holds all pairs in memory. */
  groupByKey<Key, Value>(this: RDD<Pair<Key, Value>>, numPartitions?: number): RDD<[Key, Value[]]> {
    return this.#regroup(numPartitions, async (pairs) => [
      ...(await keyed.groupByKey<Key, Value>(pairs)).values(),
    ]);
  }

  /** The inner join by key. Holds `other` in memory, so that should be the smaller one. */
  join<Key, Left, Right>(
    this: RDD<Pair<Key, Left>>,
    other: RDD<Pair<Key, Right>>,
    numPartitions?: number,
  ): RDD<[Key, [Left, Right]]> {
    const joined = this.#derive(
      keyed.join<Key, Left, Right>(this.#partitions, other.#partitions),
      other,
    );
    return numPartitions === undefined ? joined : joined.repartition(numPartitions);
  }

  /** Deals the elements out evenly, in their order. For more than one partition it holds them in memory. */
  repartition(numPartitions: number): RDD<Item> {
    return numPartitions === 1
      ? this.#derive(() => Promise.resolve([this.chunks]))
      : this.#regroup(numPartitions, (items) => collectItems(items));
  }

  /** Joins neighbouring partitions until there are at most this many. */
  coalesce(numPartitions: number): RDD<Item> {
    return this.#derive(
      parts.coalesce(this.#partitions, requireCount('The number of partitions', numPartitions, 1)),
    );
  }

  /** Keeps the elements in memory from their first use on. */
  cache(): this {
    this.#cached ??= parts.cached(this.#computed);
    return this;
  }

  persist(): this {
    return this.cache();
  }

  unpersist(): this {
    this.#cached = undefined;
    return this;
  }

  /** A DataFrame with inferred types, named by the arguments if there are any, or one under a StructType. */
  toDF(...names: string[] | [readonly string[]] | [StructType]): DataFrame {
    const [first] = names;
    if (typeof first === 'object' && 'fields' in first) {
      return this.#session.createDataFrame(this, first);
    }
    return this.#session.createDataFrame(this).toDF(...(names.flat() as string[]));
  }

  async getNumPartitions(): Promise<number> {
    return (await this.#partitions()).length;
  }

  collect(): Promise<Item[]> {
    return collectItems(this.chunks);
  }

  /** Stops reading as soon as it has them. */
  async take(count: number): Promise<Item[]> {
    return collectItems(this.chunks, requireCount('The count', count));
  }

  async first(): Promise<Item> {
    const items = await this.take(1);
    return items.length > 0 ? items[0] : Promise.reject(emptyError('first'));
  }

  async count(): Promise<number> {
    let total = 0;
    for await (const length of iterate(this.chunks.pipe(map((chunk) => chunk.length)))) {
      total += length;
    }
    return total;
  }

  async reduce(combine: (left: Item, right: Item) => Item): Promise<Item> {
    const total: Item[] = [];
    await this.foreach(
      (item) => void (total[0] = total.length > 0 ? combine(total[0], item) : item),
    );
    return total.length > 0 ? total[0] : Promise.reject(emptyError('reduce'));
  }

  /** As in Spark, `zero` starts each partition and then the merging of their results. */
  async fold(zero: Item, combine: (left: Item, right: Item) => Item): Promise<Item> {
    let total = copyOf(zero);
    for (const partition of await this.#partitions()) {
      let subtotal = copyOf(zero);
      await forEachItem(partition, (item) => void (subtotal = combine(subtotal, item)));
      total = combine(total, subtotal);
    }
    return total;
  }

  /** If the function returns a promise, the next element waits for it. */
  foreach(visit: (item: Item) => unknown): Promise<void> {
    return forEachItem(this.chunks, visit);
  }

  /** Holds one partition at a time in memory. */
  async foreachPartition(visit: (items: PartitionItems<Item>) => unknown): Promise<void> {
    for (const partition of await this.#partitions()) {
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
      return (await import('./cluster-lines.js')).saveLines(runtime, this.chunks, target);
    }
    await (await stageLines(this.#partitions, target)).commit();
  }

  /** Each subscription reads anew. See `pacedMap` for slow subscribers. */
  toObservable(): Observable<Item> {
    return this.chunks.pipe(unchunk());
  }

  /** Reads only as fast as the loop goes. Leaving the loop frees what it reads from. */
  async *toLocalIterator(): AsyncGenerator<Item> {
    for await (const chunk of iterate(this.chunks)) {
      yield* chunk;
    }
  }

  [Symbol.asyncIterator](): AsyncGenerator<Item> {
    return this.toLocalIterator();
  }

  #derive<Output>(
    partitions: Partitions<Output>,
    other?: { readonly singleUse: boolean },
  ): RDD<Output> {
    return new RDD(this.#session, partitions, this.singleUse || other?.singleUse);
  }

  #map<Output>(project: (item: Item) => Output): RDD<Output> {
    const result = this.#each((partition) => partition.pipe(mapItems(project)));
    // Two functions of the user's do not take turns: the first sees a whole chunk before the second.
    const inputs = defer(
      () => (this.#isMapped || this.#cached ? undefined : this.#lazy) ?? this.chunks,
    );
    result.#lazy = inputs.pipe(mapLazily(project));
    result.#isMapped = true;
    return result;
  }

  #uncachedChain(): LineChain | undefined {
    return this.#cached ? undefined : this.#chain();
  }

  #call<Output>(
    operation: RddCall['operation'],
    { reference, parameters, parallel }: ModuleFunction<Item>,
  ): RDD<Output> {
    const call = { operation, reference, parameters, parallel };
    const extended = (): LineChain | undefined => {
      const chain = this.#uncachedChain();
      return chain && { ...chain, calls: [...chain.calls, call] };
    };
    const overElements = parts.eachPartition(this.#partitions, (partition, index) =>
      calledOn(partition, index, call),
    );
    const result = this.#derive(() => {
      const chain = extended();
      return (chain ? chainPartitions(chain) : overElements)();
    });
    result.#chain = extended;
    return result as RDD<Output>;
  }

  #each<Output>(
    transform: (partition: Chunks<Item>, index: number) => Chunks<Output>,
  ): RDD<Output> {
    return this.#derive(parts.eachPartition(this.#partitions, transform));
  }

  #regroup<Output>(
    count: number | undefined,
    compute: (items: Chunks<Item>) => Promise<readonly Output[]>,
  ): RDD<Output> {
    return this.#derive(keyed.regrouped(this.#partitions, checkedCount(count), compute));
  }
}
