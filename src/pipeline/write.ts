/** Stages every sink, and only then commits them. */
import type { Runtime } from '../api/runtime.js';
import { AnalysisError } from '../schema/errors.js';
import { recoverTarget } from '../sinks/files/staging.js';
import { IGNORED } from '../sinks/sink.js';
import type { StagedWrite } from '../sinks/sink.js';
import { STANDARD_STREAM } from '../sources/files/paths.js';
import { CommitFailure, failingAs, Mistake, RunFailure } from './errors.js';
import { nodesBehind, planOfOutput } from './graph.js';
import type { Output } from './graph.js';
import type { RunTracker } from './tracker.js';

/** What a format says about columns that it can never hold, and options that do not go together. */
const MISFITS = [
  'UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE',
  'EMPTY_SCHEMA_NOT_SUPPORTED_FOR_DATASOURCE',
  'COLUMN_ALREADY_EXISTS',
  'PARTITION_COLUMN_NOT_FOUND_IN_SCHEMA',
  'INVALID_PARTITION_COLUMN_DATA_TYPE',
  'INVALID_PARTITION_COLUMN_NAME',
  'ALL_PARTITION_COLUMNS_NOT_ALLOWED',
  'INVALID_OPTIONS',
];

export interface Supervision {
  readonly signal: AbortSignal;
  readonly tracker: RunTracker;
  readonly beforeCommits: () => void;
  readonly betweenCommits: () => void;
}

interface Written extends Output {
  readonly write: StagedWrite;
}

/** A source may read what a sink replaces, so a target that a killed run set aside goes back first. */
export async function recoverOutputs(
  outputs: readonly Output[],
  { cluster }: Runtime,
): Promise<void> {
  const recover = async (path: string): Promise<unknown> =>
    cluster
      ? (await import('../sinks/files/remote/recovery.js')).recoverRemoteTarget(
          await cluster(),
          path,
        )
      : recoverTarget(path);
  for (const { path } of outputs.map(({ sink }) => sink.order)) {
    if (path !== undefined && path !== STANDARD_STREAM) {
      // Staging the sink meets the same fault again, and reports it.
      await recover(path).catch(() => undefined);
    }
  }
}

async function stage(output: Output, runtime: Runtime): Promise<Written> {
  const { sink } = output;
  if (output.isUpToDate) {
    return { ...output, write: { ...IGNORED, rowCount: 0 } };
  }
  try {
    return { ...output, write: await runtime.stage(planOfOutput(output), sink.order) };
  } catch (error) {
    if (error instanceof AnalysisError && MISFITS.includes(error.errorClass)) {
      throw new Mistake(sink.name.position, error.reason, error.hint);
    }
    // The nodes of a sink run as one query, so the fault may lie in any of them.
    const names = [...nodesBehind([output])].map(({ declared }) => declared.name.text);
    throw new RunFailure(`${sink.owner} (from ${names.join(', ')})`, error);
  }
}

async function commit({ sink, write }: Written, before: readonly Written[]): Promise<void> {
  try {
    await write.commit();
  } catch (error) {
    const names = before
      .filter((done) => done.write.rowCount !== undefined && !done.isUpToDate)
      .map((done) => done.sink.name.text);
    const outcome =
      names.length > 0
        ? `Committed before it: ${names.join(', ')}. No other sink was written.`
        : 'No other sink was written.';
    throw new CommitFailure(`Committing the sink "${sink.name.text}"`, error, outcome);
  }
}

/** Once the first commit has begun, the signal is too late: stopping would write only some sinks. */
export async function writeOutputs(
  outputs: readonly Output[],
  runtime: Runtime,
  { signal, tracker, beforeCommits, betweenCommits }: Supervision,
): Promise<void> {
  const staged: Written[] = [];
  const committed: Written[] = [];
  try {
    for (const output of outputs) {
      const sink = output.sink.name.text;
      const written = await tracker.during({ action: 'writing', sink }, () =>
        stage(output, runtime),
      );
      staged.push(written);
      tracker.staged(sink, written.write);
      signal.throwIfAborted();
    }
    for (const { sink, verify } of staged) {
      await (verify && failingAs(sink.owner, verify));
    }
    signal.throwIfAborted();
    beforeCommits();
    while (staged.length > 0) {
      const [next] = staged.splice(0, 1);
      const sink = next.sink.name.text;
      await tracker.during({ action: 'committing', sink }, () => commit(next, committed));
      committed.push(next);
      tracker.committed(sink);
      if (staged.length > 0) {
        betweenCommits();
      }
    }
  } finally {
    await Promise.all(staged.map(({ write }) => write.abort()));
  }
}
