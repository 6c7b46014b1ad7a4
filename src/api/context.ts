import { requireCount, wrongArgument } from '../schema/errors.js';
import { isStandardInput } from '../sources/files/paths.js';
import { textFiles } from '../sources/text.js';
import { chunksOf, isSingleUse } from '../stream/chunks.js';
import type { Chunks, StreamInput, StreamOptions } from '../stream/chunks.js';
import { sliceOf } from '../stream/partitions.js';
import { ModuleFunction } from '../transforms/modules/module-function.js';
import type { ModuleFunctionOptions } from '../transforms/modules/module-function.js';
import { requireOptions, requireText } from './arguments.js';
import { refuseMissingMethods } from './missing-methods.js';
import type { FormatOptions } from './option-builder.js';
import { RDD } from './rdd.js';
import { Recipe } from './rdd/recipe.js';
import type { SparkSession } from './session.js';

/** Makes RDDs: `spark.sparkContext`. */
export class SparkContext {
  static {
    refuseMissingMethods(this.prototype, 'SparkContext');
  }

  /** @internal */
  readonly session: SparkSession;

  /** @internal */
  constructor(session: SparkSession) {
    this.session = session;
  }

  /** The N of `local[N]`, or the number of cores. `parallelize` makes as many partitions. */
  get defaultParallelism(): number {
    return this.session.conf.threads;
  }

  /**
   * The lines of text files: a file, a folder, a pattern, `-` for standard input, or a list of these. A UTF-8 file is split
   * into partitions by byte range, unless it is gzipped. On a cluster the paths are its own, and the lines stream down.
   *
   * @param options - `encoding`, `lineSep` and `maxLineLength`, as for the text format.
   */
  textFile(
    path: string | URL | readonly (string | URL)[],
    minPartitions = Math.min(2, this.defaultParallelism),
    options: FormatOptions = {},
  ): RDD<string> {
    const { runtime } = this.session;
    const paths = [path].flat().map((each) => runtime.pathOf(each));
    requireCount('minPartitions', minPartitions, 1);
    const reading = { scratch: runtime.scratch, note: runtime.log.listener().note };
    const open = textFiles(paths, options, reading);
    if (!runtime.cluster || paths.some(isStandardInput)) {
      return new RDD(this.session, Recipe.ofLines({ minPartitions, open, calls: [] }));
    }
    const recipe = new Recipe(async () => {
      const { clusterPartitions } = await import('./rdd/cluster-lines.js');
      return clusterPartitions(runtime, paths, options, minPartitions);
    });
    return new RDD(this.session, recipe);
  }

  /**
   * A function that a JavaScript or TypeScript module exports, for `map`, `flatMap` and `filter`.
   * Unlike a closure it can run on worker threads, each of which has its own copy of the module.
   * The module is loaded by the first action.
   */
  moduleFunction<Input = unknown, Output = unknown>(
    module: string | URL,
    name = 'default',
    options: ModuleFunctionOptions = {},
  ): ModuleFunction<Input, Output> {
    if (typeof module !== 'string' && !(module instanceof URL)) {
      throw wrongArgument('the path of a module', module, 'Pass a closure to map as it is.');
    }
    return new ModuleFunction(module, name, options);
  }

  /** The elements of a collection, as they are now. Arrays among them are typed as tuples. */
  parallelize<Item extends readonly [unknown, ...unknown[]]>(
    items: Iterable<Item>,
    numSlices?: number,
  ): RDD<Item>;
  /** The elements of a collection, as they are now, in `numSlices` partitions. */
  parallelize<Item>(items: Iterable<Item>, numSlices?: number): RDD<Item>;
  parallelize<Item>(items: Iterable<Item>, numSlices = this.defaultParallelism): RDD<Item> {
    if (typeof items?.[Symbol.iterator] !== 'function') {
      throw wrongArgument('an array or an iterable', items, 'fromStream takes a stream.');
    }
    const [all, length] = [[...items], requireCount('numSlices', numSlices, 1)];
    const slices = (): Chunks<Item>[] =>
      Array.from({ length }, (_, index) => chunksOf(sliceOf(all, index, length)));
    return new RDD(this.session, new Recipe(() => Promise.resolve(slices())));
  }

  /**
   * One partition with the items of an Observable, an iterable or a Node stream, read only as fast
   * as they are used. An iterator or a Node stream can be read only once.
   */
  fromStream<Item>(input: StreamInput<Item>, options?: StreamOptions): RDD<Item> {
    const chunks = chunksOf(input, requireOptions('fromStream', options, ['bufferSize']));
    return new RDD(this.session, Recipe.ofChunks(chunks, { singleUse: isSingleUse(input) }));
  }

  /** `ERROR`, `FATAL` and `OFF` silence the notes about guesses and bad rows on standard error. */
  setLogLevel(level: string): void {
    this.session.runtime.log.setLevel(requireText('the log level', level));
  }

  /** Stops the session that it belongs to. */
  stop(): Promise<void> {
    return this.session.stop();
  }
}
