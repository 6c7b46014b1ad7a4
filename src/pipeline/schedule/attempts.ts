/** The run for one scheduled time, with its timeout and its retries. */
import { EXIT_CODES } from '../exit-codes.js';
import { readHistory } from '../history/read.js';
import type { RunRecord } from '../history/record.js';
import type { Schedule } from './declaration.js';
import type { ScheduledPipeline } from './find.js';
import type { Ending, Host, RunProcess } from './host.js';
import { timeText } from './local-time.js';
import { CLEAN_UP_MILLIS } from './tether.js';

const LONGEST_BACK_OFF_MILLIS = 3_600_000;
const RUNS_SEARCHED = 20;

/** `handled` is final, whether the run worked or not. After the others its time is still due. */
export type Outcome = 'handled' | 'blocked' | 'interrupted';

function lengthText(millis: number): string {
  return millis % 60_000 === 0 && millis > 0 ? `${millis / 60_000} min` : `${millis / 1000} s`;
}

function backOff({ retryDelayMillis }: Schedule, retriesMade: number): number {
  const doubled = retryDelayMillis * 2 ** Math.min(retriesMade, 32);
  return Math.max(retryDelayMillis, Math.min(doubled, LONGEST_BACK_OFF_MILLIS));
}

/** Stops the process at its timeout, or with the scheduler. Gives the words for a timeout. */
async function supervise(
  run: RunProcess,
  timeoutMillis: number | undefined,
  ended: AbortSignal,
  host: Host,
): Promise<string | undefined> {
  // AbortSignal.any would leave something behind on the host's signal for each run.
  const alarm = new AbortController();
  const ring = (): void => alarm.abort();
  [ended, host.signal].forEach((signal) => signal.addEventListener('abort', ring));
  await host.clock.sleep(host.signal.aborted ? 0 : (timeoutMillis ?? Infinity), alarm.signal);
  host.signal.removeEventListener('abort', ring);
  if (ended.aborted) {
    return undefined;
  }
  const isTimedOut = timeoutMillis !== undefined && !host.signal.aborted;
  run.kill('SIGTERM');
  await host.clock.sleep(CLEAN_UP_MILLIS, ended);
  if (!ended.aborted) {
    run.kill('SIGKILL');
  }
  return isTimedOut ? `passed its timeout of ${lengthText(timeoutMillis)}` : undefined;
}

/** The newest first. A run that `--at` started ahead of its time is not among them. */
async function runsFor(file: string, time: number): Promise<RunRecord[]> {
  return (await readHistory(file, { limit: RUNS_SEARCHED })).filter(
    ({ scheduledAt = '', startedAt }) =>
      Date.parse(scheduledAt) === time && Date.parse(startedAt) >= time,
  );
}

/**
 * A run may have committed just before it or its scheduler was killed, or have committed some of
 * its sinks only. To run it again would append its rows twice.
 */
function hasCommitted({ status, nodes }: RunRecord): boolean {
  return status === 'done' || nodes.some(({ isCommitted }) => isCommitted);
}

export async function attempt(
  pipeline: ScheduledPipeline,
  time: number,
  host: Host,
): Promise<{ ending: Ending; problem: string }> {
  const { timetable, timeoutMillis } = pipeline.schedule;
  const startedAt = host.clock.now();
  const run = host.start(pipeline, timeText(timetable.zone, time));
  const ended = new AbortController();
  const stopping = supervise(run, timeoutMillis, ended.signal, host);
  const ending = await run.ended.finally(() => ended.abort());
  const crash = typeof ending === 'string' ? `was ended by ${ending}` : undefined;
  const problem = [await stopping, crash].filter(Boolean).join(' and ') || 'failed';
  if (ending !== EXIT_CODES.done && ending !== EXIT_CODES.running) {
    const record = (await runsFor(pipeline.file, time)).at(0);
    if (record?.status === 'killed' && Date.parse(record.startedAt) >= startedAt) {
      await host.postFailure(pipeline, { ...record, error: `The run ${problem}` });
    }
  }
  return { ending, problem };
}

export async function runWithRetries(
  pipeline: ScheduledPipeline,
  time: number,
  host: Host,
): Promise<Outcome> {
  const { name, file, schedule } = pipeline;
  const at = timeText(schedule.timetable.zone, time);
  const tell = (news: string): void => host.tell(name, `the run for ${at} ${news}`);
  for (let retriesMade = 0; ; retriesMade++) {
    if ((await runsFor(file, time)).some(hasCommitted)) {
      tell('is not repeated, as it has already written to a sink');
      return 'handled';
    }
    if (host.signal.aborted) {
      return 'interrupted';
    }
    tell(
      retriesMade === 0 ? 'starts' : `starts again (retry ${retriesMade} of ${schedule.retries})`,
    );
    const { ending, problem } = await attempt(pipeline, time, host);
    if (ending === EXIT_CODES.done) {
      return 'handled';
    }
    if (ending === EXIT_CODES.running) {
      return 'blocked';
    }
    if (host.signal.aborted) {
      tell('was stopped, and counts as missed');
      return 'interrupted';
    }
    if (ending === EXIT_CODES.invalid || retriesMade >= schedule.retries) {
      tell(
        `${problem}, and is given up${ending === EXIT_CODES.invalid ? ': the pipeline is invalid' : ''}`,
      );
      return 'handled';
    }
    const wait = backOff(schedule, retriesMade);
    tell(`${problem}; the next attempt is in ${lengthText(wait)}`);
    await host.clock.sleep(wait, host.signal);
  }
}
