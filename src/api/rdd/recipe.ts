/** How an RDD's elements are made: its partitions, their cache, and the faster ways to Arrow batches. */
import type { RecordBatch } from 'apache-arrow';
import { defer } from 'rxjs';
import type { Observable } from 'rxjs';
import type { Sequence } from '../../schema/arrow/encode.js';
import { encodeChunks } from '../../sources/records.js';
import type { Chunks } from '../../stream/chunks.js';
import { mapItems, mapLazily } from '../../stream/items.js';
import { allOf, cached, eachPartition } from '../../stream/partitions.js';
import type { Partitions } from '../../stream/partitions.js';
import type { Encoding } from '../../transforms/modules/collector.js';
import type { ModuleFunction } from '../../transforms/modules/module-function.js';
import { calledOn, chainBatches, chainPartitions } from '../../transforms/modules/rdd.js';
import type { LineChain, RddCall } from '../../transforms/modules/rdd.js';

interface Traits<Item> {
  readonly singleUse?: boolean;
  /** How a worker would make the elements, if it can. */
  readonly chain?: () => LineChain | undefined;
  /** The elements, each made only when it is asked for, if there is such a way. */
  readonly lazy?: Observable<Sequence<Item>>;
  /** Set if making an element calls a function of the user's. */
  readonly isMapped?: boolean;
}

export class Recipe<Item> {
  private kept: Partitions<Item> | undefined;

  constructor(
    private readonly computed: Partitions<Item>,
    private readonly traits: Traits<Item> = {},
  ) {}

  static ofChunks<Item>(chunks: Chunks<Item>, traits?: Traits<Item>): Recipe<Item> {
    return new Recipe(() => Promise.resolve([chunks]), traits);
  }

  static ofLines(chain: LineChain): Recipe<string> {
    return new Recipe(chainPartitions(chain) as Partitions<string>, { chain: () => chain });
  }

  readonly partitions: Partitions<Item> = () => (this.kept ?? this.computed)();

  get chunks(): Chunks<Item> {
    return allOf(this.partitions);
  }

  get singleUse(): boolean {
    return this.traits.singleUse ?? false;
  }

  cache(): void {
    this.kept ??= cached(this.computed);
  }

  uncache(): void {
    this.kept = undefined;
  }

  /** The elements as batches, if there is a faster way than to encode `chunks`. */
  encodedAs(target: Encoding, threads: number): Observable<RecordBatch> | undefined {
    const { lazy, chain } = this.shortcuts;
    if (lazy) {
      return encodeChunks(lazy, target.schema, target.timeZone, target.used);
    }
    const lines = chain?.();
    return lines?.calls.length ? chainBatches(lines, target, threads) : undefined;
  }

  map<Output>(project: (item: Item) => Output): Recipe<Output> {
    // Two functions of the user's do not take turns: the first sees a whole chunk before the second.
    const inputs = defer(
      () => (this.traits.isMapped ? undefined : this.shortcuts.lazy) ?? this.chunks,
    );
    return new Recipe(
      eachPartition(this.partitions, (partition) => partition.pipe(mapItems(project))),
      { singleUse: this.singleUse, lazy: inputs.pipe(mapLazily(project)), isMapped: true },
    );
  }

  call(
    operation: RddCall['operation'],
    { reference, parameters, parallel }: ModuleFunction<never>,
  ): Recipe<unknown> {
    const call = { operation, reference, parameters, parallel };
    const chain = (): LineChain | undefined => {
      const before = this.shortcuts.chain?.();
      return before && { ...before, calls: [...before.calls, call] };
    };
    const overElements = eachPartition(this.partitions, (partition, index) =>
      calledOn(partition, index, call),
    );
    const partitions: Partitions<unknown> = () => {
      const lines = chain();
      return (lines ? chainPartitions(lines) : overElements)();
    };
    return new Recipe(partitions, { singleUse: this.singleUse, chain });
  }

  /** A shortcut would go around the cache. */
  private get shortcuts(): Pick<Traits<Item>, 'chain' | 'lazy'> {
    return this.kept ? {} : this.traits;
  }
}
