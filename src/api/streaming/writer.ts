import type { Plan } from '../../plan/plan.js';
import { parseDuration } from '../../schema/duration.js';
import { AnalysisError, invalidArgument, UnsupportedError } from '../../schema/errors.js';
import { OptionError } from '../../schema/options.js';
import type { OptionValues } from '../../schema/options.js';
import { suggest } from '../../schema/suggest.js';
import type { Pacing } from '../../stream/micro-batches.js';
import { requireFunction, requireNames, requireText } from '../arguments.js';
import type { Dataset } from '../dataset.js';
import { OptionBuilder } from '../option-builder.js';
import type { FormatOptions } from '../option-builder.js';
import { triggerOptions } from '../trigger.js';
import { Execution } from './execution.js';
import type { StreamSink } from './execution.js';
import { withoutRepeats } from './output.js';
import { StreamingQuery } from './query.js';
import { optionIn } from './rules.js';
import { consoleSink, storingSink } from './sinks.js';

/** When the batches of a streaming query start. Give one of the two. */
export interface TriggerOptions {
  /** The time from the start of one batch to that of the next, such as `5 seconds`. The default is one second. */
  readonly processingTime?: string;
  /** Writes what has arrived, in as many batches as it takes, and then ends. */
  readonly availableNow?: boolean;
}

/**
 * Writes a streaming Dataset in micro-batches: `df.writeStream`. Each batch is committed whole or
 * not at all, but a query remembers nothing across a restart.
 *
 * @example
 * ```ts
 * const events = spark.readStream.schema('id bigint, level string').json('inbox');
 * const query = await events.writeStream
 *   .trigger({ availableNow: true })
 *   .foreachBatch((batch) => batch.groupBy('level').count().show())
 *   .start();
 * await query.awaitTermination();
 * ```
 */
export class DataStreamWriter<Item> extends OptionBuilder {
  readonly #dataset: Dataset<Item>;
  readonly #datasetOf: (plan: Plan) => Dataset<Item>;
  #name: string | undefined;
  #partitionBy: readonly string[] = [];
  #pacing: Pacing = triggerOptions.parse({});
  #visit: StreamSink['write'] | undefined;

  /** @internal */
  constructor(dataset: Dataset<Item>, datasetOf: (plan: Plan) => Dataset<Item>) {
    super(dataset.sparkSession);
    if (!dataset.isStreaming) {
      throw new AnalysisError(
        'WRITE_STREAM_NOT_ALLOWED',
        'writeStream needs a streaming DataFrame',
        {
          hint: 'Use write, or make the DataFrame with spark.readStream.',
        },
      );
    }
    this.#dataset = dataset;
    this.#datasetOf = datasetOf;
  }

  /** Only `append` is supported, which is the default. */
  outputMode(mode: string): this {
    if (requireText('the output mode', mode).toLowerCase() !== 'append') {
      throw new UnsupportedError(
        `The output mode "${mode}"`,
        'A stream can only append. To change stored rows, upsert in foreachBatch.',
      );
    }
    return this;
  }

  /** Puts the rows in a `column=value` folder for each value. */
  partitionBy(...columns: (string | readonly string[])[]): this {
    this.#partitionBy = requireNames(columns);
    return this;
  }

  /** What messages call the query. */
  queryName(name: string): this {
    this.#name = requireText('the name of the query', name);
    return this;
  }

  /** When batches start. One that is full does not wait for its time. */
  trigger(trigger: TriggerOptions): this {
    const known = ['processingTime', 'availableNow'];
    const names = typeof trigger === 'object' ? Object.keys(trigger ?? {}) : [];
    if (names.length !== 1) {
      throw invalidArgument(
        'trigger takes one setting',
        "Write { processingTime: '5 seconds' } or { availableNow: true }.",
      );
    }
    if (!known.includes(names[0])) {
      throw new UnsupportedError(`The trigger "${names[0]}"`, suggest(names[0], known, 'triggers'));
    }
    this.#pacing = {
      processingTime: parseDuration(String(trigger.processingTime ?? '1s')),
      endsWhenIdle: trigger.availableNow === true,
    };
    return this;
  }

  /**
   * Calls the function with each batch as an ordinary Dataset, and its number from 0. If it returns
   * a promise, the next batch waits for that. The batch can be read until then, any number of times.
   */
  foreachBatch(visit: (batch: Dataset<Item>, batchId: number) => unknown): this {
    requireFunction('foreachBatch', visit);
    this.#visit = (rows, id) => visit(this.#datasetOf(rows), id);
    return this;
  }

  /**
   * Checks the query, and then starts to take input. Beside the formats of `write` there is `console`.
   * @param path - A folder, or `-` for standard output.
   */
  async start(path?: string | URL, more?: FormatOptions): Promise<StreamingQuery> {
    const { runtime } = this.session;
    const { path: target, options } = this.options(more).given(path);
    if (optionIn(options, 'checkpointLocation') !== undefined) {
      throw new OptionError(
        'checkpointLocation',
        'The option checkpointLocation is not supported: a query always starts from the beginning',
        'To load each file once across restarts, follow a pipeline with incremental: files.',
      );
    }
    const log = withoutRepeats(runtime.log);
    const execution = new Execution(this.#dataset.plan, this.#sink(target, options), runtime, log);
    await execution.check();
    // It throws if the session was stopped meanwhile.
    await runtime.engine();
    return this.session.track(new StreamingQuery(this.#name, execution, this.#pacing, log));
  }

  #sink(path: string | undefined, options: OptionValues): StreamSink {
    const [visit, partitionBy, format] = [
      this.#visit,
      this.#partitionBy,
      this.formatName.toLowerCase(),
    ];
    if ((visit || format === 'console') && (path !== undefined || partitionBy.length > 0)) {
      throw invalidArgument(
        `${visit ? 'foreachBatch' : 'console'} takes neither a path nor partitionBy`,
      );
    }
    if (visit) {
      const [option] = Object.keys(options);
      if (option !== undefined) {
        throw new OptionError(
          option,
          `foreachBatch has no option "${option}"`,
          'Give it to the write inside the function.',
        );
      }
      return { write: visit };
    }
    const { runtime } = this.session;
    if (format === 'console') {
      return consoleSink(options, runtime);
    }
    return storingSink({ format, path, mode: 'append', partitionBy, options }, runtime);
  }
}
