/** `millrace schedule`. */
import { setMaxListeners } from 'node:events';
import { Mistake } from '../pipeline/errors.js';
import { EXIT_CODES } from '../pipeline/exit-codes.js';
import { loadPipeline } from '../pipeline/load.js';
import type { Pipeline } from '../pipeline/load.js';
import { systemClock } from '../pipeline/schedule/clock.js';
import { isScheduled, pipelineFiles, requirePaths } from '../pipeline/schedule/find.js';
import type { ScheduledPipeline } from '../pipeline/schedule/find.js';
import type { Host } from '../pipeline/schedule/host.js';
import { timeText } from '../pipeline/schedule/local-time.js';
import { startRun } from '../pipeline/schedule/run-process.js';
import { runScheduler } from '../pipeline/schedule/scheduler.js';
import type { Secrets } from '../schema/secrets.js';
import { post, summaryOf } from '../pipeline/webhook.js';
import { remoteOf } from './command.js';
import { readEnvFiles } from './env-file.js';
import { interruptible } from './interrupt.js';
import { errorText, shortened } from './messages.js';
import { headlineOf } from './summary.js';

const TIMES_LISTED = 5;

export interface ScheduleFlags {
  readonly list?: boolean;
  readonly envFile?: readonly string[];
  readonly remote?: string;
}

interface Survey {
  readonly pipelines: ScheduledPipeline[];
  /** Why the other files are left out. */
  readonly remarks: string[];
  isAnyBroken: boolean;
}

/** The files stay out of this process's variables, which would hide a later edit from the runs. */
async function load(file: string, flags: ScheduleFlags, secrets: Secrets): Promise<Pipeline> {
  const environment = { ...process.env, ...readEnvFiles(flags.envFile ?? [], secrets) };
  const remote = remoteOf(undefined, environment, secrets);
  return loadPipeline(file, { parameters: new Map(), environment, remote, secrets });
}

async function survey(
  paths: readonly string[],
  flags: ScheduleFlags,
  secrets: Secrets,
): Promise<Survey> {
  const found: Survey = { pipelines: [], remarks: [], isAnyBroken: false };
  for (const file of await pipelineFiles(paths)) {
    try {
      const pipeline = await load(file, flags, secrets);
      if (isScheduled(pipeline)) {
        found.pipelines.push(pipeline);
      } else {
        found.remarks.push(`${file} has no schedule`);
      }
    } catch (error) {
      found.remarks.push(errorText(error, secrets));
      found.isAnyBroken = true;
    }
  }
  return found;
}

function listText({ name, file, schedule: { timetable } }: ScheduledPipeline): string {
  const times: string[] = [];
  let time = timetable.after(Date.now());
  while (time !== undefined && times.length < TIMES_LISTED) {
    times.push(timeText(timetable.zone, time));
    time = timetable.after(time);
  }
  const heading = `${name} (${shortened(file)}): "${timetable.cron}" in ${timetable.zone.id}`;
  return [heading, ...(times.length > 0 ? times : ['no more times'])].join('\n  ');
}

function hostOf(flags: ScheduleFlags, secrets: Secrets, signal: AbortSignal): Host {
  const envFlags = (flags.envFile ?? []).map((file) => `--env-file=${file}`);
  const label = (subject: string): string => `[${secrets.hide(subject)}]`;
  const tell: Host['tell'] = (subject, news) =>
    console.error(`${label(subject)} ${errorText(news, secrets)}`);
  // Each pipeline listens, and Node would warn of a leak from the eleventh on.
  setMaxListeners(0, signal);
  return {
    clock: systemClock,
    signal,
    load: (file) => load(file, flags, secrets),
    start: ({ name, file }, at) =>
      startRun([process.argv[1], 'run', file, '--at', at, ...envFlags], (stream, line) =>
        process[stream].write(`${label(name)} ${line}\n`),
      ),
    async postFailure({ name, hooks: { onFailure } }, record) {
      const problem = onFailure && (await post(onFailure, summaryOf(record, headlineOf(record))));
      if (problem !== undefined) {
        tell(name, `the webhook of onFailure failed: ${problem}`);
      }
    },
    tell,
  };
}

export async function scheduleCommand(
  paths: readonly string[],
  flags: ScheduleFlags,
  secrets: Secrets,
): Promise<void> {
  await requirePaths(paths);
  readEnvFiles(flags.envFile ?? [], secrets);
  if (flags.remote !== undefined) {
    // The runs inherit it, so a token stays out of their command lines.
    process.env.SPARK_REMOTE = remoteOf(flags.remote, {}, secrets);
  }
  const { pipelines, remarks, isAnyBroken } = await survey(paths, flags, secrets);
  if (flags.list || pipelines.length === 0) {
    pipelines.forEach((pipeline) => console.log(secrets.hide(listText(pipeline))));
    remarks.forEach((remark) => console.error(remark));
  }
  if (pipelines.length === 0) {
    throw new Mistake(
      undefined,
      `There is nothing to schedule in ${paths.join(', ')}`,
      'It takes a valid pipeline with a key such as schedule: "15 2 * * *".',
    );
  }
  if (flags.list) {
    process.exitCode = isAnyBroken ? EXIT_CODES.invalid : EXIT_CODES.done;
  } else {
    await interruptible((signal) => runScheduler(paths, hostOf(flags, secrets, signal)));
  }
}
