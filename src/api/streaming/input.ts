/** The source of a streaming DataFrame. Its plan stays the same, and gives the rows of one batch after another. */
import type { RecordBatch } from 'apache-arrow';
import { defer, throwError } from 'rxjs';
import type { Observable } from 'rxjs';
import type { Plan } from '../../plan/plan.js';
import { UnsupportedError } from '../../schema/errors.js';
import type { StructType } from '../../schema/types.js';
import type { Feed } from '../../stream/micro-batches.js';
import type { Runtime } from '../runtime.js';
import type { Trigger } from '../trigger.js';
import { lineageOf, notStarted, planOfStream } from './lineage.js';

/** One query's reading of a stream. */
export interface Intake<Batch = unknown> {
  readonly feed: Feed<Batch>;
  /** Lends the batch's rows to `use`. @param runtime It lasts as long as the batch. */
  read(
    batch: Batch,
    runtime: Runtime,
    use: (rows: Observable<RecordBatch>) => Promise<void>,
  ): Promise<void>;
  /** Called once the batch has been written. */
  commit?(batch: Batch): void;
  /** How far the input is written, for the message of a failure. */
  outcome?(): string;
  /** What was taken and could not be written at a stop. */
  leftOver?(): string | undefined;
}

export interface StreamOrigin {
  readonly description: string;
  readonly limits: Trigger;
  /** The folder or the pattern that it watches. */
  readonly path?: string;
  readonly rejects?: string | undefined;
  schema(): Promise<StructType>;
  /** Starts reading. */
  open(wake: () => void): Intake;
}

const sources = new WeakMap<Plan, StreamSource>();

export class StreamSource {
  readonly plan: Plan;
  private current: Observable<RecordBatch> | undefined;
  private turn: Promise<unknown> = Promise.resolve();

  constructor(readonly origin: StreamOrigin) {
    const batches = defer(() => this.current ?? throwError(() => notStarted('this action')));
    this.plan = planOfStream({
      description: origin.description,
      resolve: async () => [{ kind: 'batches', schema: await origin.schema(), batches }],
    });
    sources.set(this.plan, this);
  }

  /** The one stream that a streaming plan reads. */
  static of(plan: Plan): StreamSource {
    const { streams } = lineageOf(plan);
    if (streams.length > 1) {
      throw new UnsupportedError('A query of two streams', 'Start a query for each.');
    }
    return sources.get(streams[0]) as StreamSource;
  }

  /** While the work lasts, the plan gives these rows. Queries that share the plan take turns. */
  holding(rows: Observable<RecordBatch>, work: () => Promise<void>): Promise<void> {
    const done = this.turn.then(() => {
      this.current = rows;
      return work().finally(() => (this.current = undefined));
    });
    this.turn = done.catch(() => undefined);
    return done;
  }
}
