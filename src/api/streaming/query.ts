import { AsyncLocalStorage } from 'node:async_hooks';
import { messageOf, MillraceError, requireCount } from '../../schema/errors.js';
import { MicroBatches } from '../../stream/micro-batches.js';
import type { Pacing } from '../../stream/micro-batches.js';
import { withGrowingRejects } from '../../stream/rejects.js';
import type { Log } from '../log.js';
import type { Execution } from './execution.js';
import type { Intake } from './input.js';
import { whenOutputCloses } from './output.js';

/** Node would fire a longer one at once. */
const LONGEST_TIMER = 2 ** 31 - 1;

/** What a query did in one batch. */
export interface StreamingQueryProgress {
  /** Counts from 0. */
  readonly batchId: number;
  /** When the batch began, in ISO 8601. */
  readonly timestamp: string;
  /** In milliseconds. */
  readonly batchDuration: number;
  /** How many rows the batch took from the stream. */
  readonly numInputRows: number;
  /** How many rows were handed to the sink, after the query's steps. */
  readonly sink: { readonly numOutputRows: number };
}

/** A stream that is being written: the result of `writeStream.start()`. */
export class StreamingQuery {
  /** The one that `queryName` gave it. */
  readonly name: string | undefined;
  readonly #log: Log;
  readonly #batches: MicroBatches<unknown>;
  /** It never rejects. */
  readonly #ended: Promise<void>;
  /** Set within the sink's own calls, which must not wait for their own end. */
  readonly #insideBatch = new AsyncLocalStorage<true>();
  #intake!: Intake;
  #isActive = true;
  #waiterCount = 0;
  #exception: MillraceError | undefined;
  #lastProgress: StreamingQueryProgress | undefined;

  /** @internal */
  constructor(name: string | undefined, execution: Execution, pacing: Pacing, log: Log) {
    const { stream, sink } = execution;
    const rejects = [stream.origin.rejects, sink.rejects].filter((path) => path !== undefined);
    this.name = name;
    this.#log = log;
    this.#batches = new MicroBatches(
      (wake) => (this.#intake = stream.origin.open(wake)).feed,
      pacing,
      (batch, id) => withGrowingRejects(rejects, () => this.#run(execution, batch, id)),
    );
    const forget = sink.prints ? whenOutputCloses(() => this.#batches.stop()) : undefined;
    this.#ended = this.#batches.done
      .then(
        () => this.#tellLeftOver(),
        (error: unknown) => this.#fail(error),
      )
      .finally(() => {
        this.#isActive = false;
        this.#insideBatch.disable();
        forget?.();
      });
  }

  /** False once its input has ended, or it has been stopped, or has failed. */
  get isActive(): boolean {
    return this.#isActive;
  }

  /** That of the last batch that was written. */
  get lastProgress(): StreamingQueryProgress | undefined {
    return this.#lastProgress;
  }

  /** Why it failed, if it has. The original error is its `cause`. */
  exception(): MillraceError | undefined {
    return this.#exception;
  }

  /**
   * Waits for its end, and throws if it failed.
   * @param timeoutMs - After this long it gives false, and the query goes on.
   */
  async awaitTermination(timeoutMs?: number): Promise<boolean> {
    if (timeoutMs !== undefined) {
      requireCount('The timeout', timeoutMs);
    }
    let timer: NodeJS.Timeout | undefined;
    const timeout = new Promise<void>((resolve) => {
      timer =
        timeoutMs === undefined
          ? undefined
          : setTimeout(resolve, Math.min(timeoutMs, LONGEST_TIMER));
    });
    await this.#waitFor(timeout).finally(() => clearTimeout(timer));
    return !this.#isActive;
  }

  /** Waits until all that has arrived is written, and throws if the query fails. */
  processAllAvailable(): Promise<void> {
    return this.#waitFor(this.#batches.idle().catch(() => this.#ended));
  }

  /** Takes no more input, writes what it has taken, and ends. It throws if that last write fails. */
  async stop(): Promise<void> {
    this.#batches.stop();
    if (this.#isActive && !this.#insideBatch.getStore()) {
      await this.#waitFor(this.#ended);
    }
  }

  async #waitFor(event: Promise<void>): Promise<void> {
    this.#waiterCount++;
    await Promise.race([event, this.#ended]);
    this.#waiterCount--;
    if (this.#exception) {
      throw this.#exception;
    }
  }

  async #run(execution: Execution, batch: unknown, batchId: number): Promise<void> {
    const [timestamp, startedAt] = [new Date().toISOString(), performance.now()];
    const [numInputRows, numOutputRows] = await this.#insideBatch.run(true, () =>
      execution.run(this.#intake, batch, batchId),
    );
    const batchDuration = Math.round(performance.now() - startedAt);
    this.#lastProgress = {
      batchId,
      timestamp,
      batchDuration,
      numInputRows,
      sink: { numOutputRows },
    };
  }

  #tellLeftOver(): void {
    const text = this.#intake.leftOver?.();
    if (text !== undefined) {
      this.#log.warn(text);
    }
  }

  #fail(cause: unknown): void {
    const subject = this.name === undefined ? 'The streaming query' : `The query "${this.name}"`;
    this.#exception = new MillraceError('STREAM_FAILED', `${subject} failed: ${messageOf(cause)}`, {
      hint: this.#intake.outcome?.(),
      cause,
    });
    // No log level hides it: it would be the only sign that rows are no longer written.
    if (this.#waiterCount === 0) {
      console.warn(`millrace: ${this.#exception.message}`);
    }
  }
}
