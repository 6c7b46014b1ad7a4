/** The work of a streaming query: each batch is computed once, kept, and handed to the sink. */
import { sep } from 'node:path';
import type { RecordBatch } from 'apache-arrow';
import type { Observable } from 'rxjs';
import { wholeInputStep } from '../../plan/piecewise.js';
import type { Plan } from '../../plan/plan.js';
import { AnalysisError, invalidArgument, MillraceError } from '../../schema/errors.js';
import type { StructType } from '../../schema/types.js';
import { iterate, paced } from '../../stream/pace.js';
import { Spool } from '../../stream/spool.js';
import { Runtime } from '../runtime.js';
import type { Log } from '../log.js';
import { StreamSource } from './input.js';
import type { Intake } from './input.js';
import { isOfBatches, lineageOf } from './lineage.js';

export interface StreamSink {
  /** Runs before any input is taken. */
  check?(schema: StructType): Promise<unknown>;
  /** @param runtime It lasts as long as the batch. */
  write(rows: Plan, id: number, runtime: Runtime): unknown;
  /** The folder that it writes. */
  readonly path?: string | undefined;
  readonly rejects?: string | undefined;
  readonly prints?: boolean;
}

function overlap(one: string, other: string): boolean {
  return (one + sep).startsWith(other + sep) || (other + sep).startsWith(one + sep);
}

/** Gives the number of rows. */
async function keep(batches: Observable<RecordBatch>, spool: Spool<undefined>): Promise<number> {
  let count = 0;
  for await (const batch of iterate(batches)) {
    spool.add(batch, undefined);
    count += batch.numRows;
  }
  return count;
}

function replayed(spool: Spool<undefined>, runtime: Runtime): Observable<RecordBatch> {
  return paced(async function* () {
    for await (const [batch] of runtime.stopped ? [] : spool.read()) {
      yield batch;
    }
    if (runtime.stopped) {
      throw new MillraceError('STREAM_ALREADY_READ', 'The rows of this batch are gone', {
        hint: 'Await each action on the batch before the function of foreachBatch ends.',
      });
    }
  });
}

function planOf(batches: Observable<RecordBatch>, schema: StructType): Plan {
  const scan = { kind: 'batches', schema, batches } as const;
  const source = { description: 'micro-batch', resolve: () => Promise.resolve([scan] as const) };
  return { kind: 'source', source };
}

export class Execution {
  readonly stream: StreamSource;

  constructor(
    private readonly plan: Plan,
    readonly sink: StreamSink,
    private readonly session: Runtime,
    private readonly log: Log,
  ) {
    this.stream = StreamSource.of(plan);
  }

  async check(): Promise<void> {
    await this.requireRowWise();
    const [read, written] = [this.stream.origin.path, this.sink.path];
    if (read !== undefined && written !== undefined && overlap(read, written)) {
      throw invalidArgument(
        `The stream would read what it writes to ${written}`,
        'Write to another folder.',
      );
    }
    const schema = await this.session.check(this.plan);
    await this.sink.check?.(schema);
  }

  /** Gives the numbers of rows that came in and went out. */
  async run(intake: Intake, batch: unknown, id: number): Promise<[number, number]> {
    // A view may have been cached since the start, and would give the first batch for ever.
    await this.requireRowWise();
    // The temporary files of a runtime go when it stops, so that none pile up in the session's.
    const { settings } = this.session;
    const runtime = new Runtime(settings, this.log, settings.remote && this.session);
    const [input, output] = [0, 1].map(() => new Spool<undefined>(runtime.scratch));
    const counts: [number, number] = [0, 0];
    try {
      const { schema, batches } = await this.session.prepare(this.plan);
      await intake.read(batch, runtime, async (rows) => {
        counts[0] = await keep(rows, input);
      });
      await this.stream.holding(replayed(input, runtime), async () => {
        counts[1] = await keep(batches, output);
      });
      input.discard();
      const rows = planOf(replayed(output, runtime), schema);
      await this.sink.write(rows, id, runtime);
      await this.session.uncache(rows);
      intake.commit?.(batch);
      return counts;
    } finally {
      await runtime.stop();
    }
  }

  private async requireRowWise(): Promise<void> {
    const rules = { isPiece: isOfBatches, allowsRepeats: false, isEndless: true };
    for (const plan of [...lineageOf(this.plan).hiddenInputs.reverse(), this.plan]) {
      const step = wholeInputStep((await this.session.analyze(plan)).relation, rules);
      if (step !== undefined) {
        throw new AnalysisError(
          'UNSUPPORTED_STREAMING_OPERATION',
          `A stream cannot go through ${step}, which needs the whole input`,
          { hint: 'Do that step on each batch in foreachBatch, or later on the whole target.' },
        );
      }
    }
  }
}
