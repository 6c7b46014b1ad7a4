/** What the batches of one followed run share: its log, its signal and its totals. */
import { Log } from '../../api/log.js';
import { withoutRepeats } from '../../api/streaming/output.js';
import { messageOf, MillraceError } from '../../schema/errors.js';
import type { MicroBatches } from '../../stream/micro-batches.js';
import { CommitFailure, Mistake, RunFailure } from '../errors.js';
import type { NodeResult } from '../events.js';
import type { PositionFlags } from '../incremental/ledger.js';
import type { Pipeline } from '../load.js';
import { runPipeline } from '../run.js';
import type { RunOptions } from '../run.js';
import { addResults } from './totals.js';

export interface FollowOptions extends RunOptions {
  /** Called when a batch has committed, with its own counts and those of all so far. */
  readonly onBatch?: ((results: NodeResult[], totals: NodeResult[]) => void) | undefined;
}

/** Says what is committed, where a whole run would say that nothing was written. */
export function withOutcome(error: unknown, outcome: string): MillraceError {
  const { reason, hint } =
    error instanceof MillraceError ? error : { reason: messageOf(error), hint: undefined };
  const isOutdated = error instanceof RunFailure && !(error instanceof CommitFailure);
  const hints = hint === undefined || isOutdated ? outcome : `${hint}\n  ${outcome}`;
  return error instanceof Mistake
    ? new Mistake(error.position, reason, hints)
    : new MillraceError('RUN_FAILED', reason, { hint: hints, cause: error });
}

export class Following {
  readonly signal: AbortSignal;
  readonly log: Log;
  readonly flags: PositionFlags;
  totals: NodeResult[];
  private readonly onBatch: FollowOptions['onBatch'];
  private readonly others: RunOptions;

  constructor(
    { nodes, sinks }: Pipeline,
    { signal, log, onBatch, fullRefresh, keepPosition, ...others }: FollowOptions,
  ) {
    this.signal = signal ?? new AbortController().signal;
    this.log = withoutRepeats(log ?? new Log());
    this.flags = { fullRefresh, keepPosition };
    this.onBatch = onBatch;
    this.others = others;
    this.totals = [
      ...nodes.map(({ kind, name }) => ({ kind, name: name.text, rowCount: 0 })),
      ...sinks.map(({ name, target }) => ({
        kind: 'sink' as const,
        name: name.text,
        rowCount: 0,
        target: target.description,
      })),
    ];
  }

  run(batch: Pipeline, options?: RunOptions): Promise<NodeResult[]> {
    return runPipeline(batch, { ...this.others, log: this.log, ...options });
  }

  report(results: NodeResult[]): void {
    this.totals = addResults(this.totals, results);
    this.onBatch?.(results, this.totals);
  }

  async untilStopped<Batch>(batches: MicroBatches<Batch>): Promise<void> {
    const stop = (): void => batches.stop();
    this.signal.addEventListener('abort', stop);
    if (this.signal.aborted) {
      stop();
    }
    try {
      await batches.done;
    } finally {
      this.signal.removeEventListener('abort', stop);
    }
  }
}
