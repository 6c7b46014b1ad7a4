/** The key `schedule` of a pipeline. */
import { z } from 'zod';
import { parseDuration } from '../../schema/duration.js';
import { invalidArgument } from '../../schema/errors.js';
import { count } from '../../schema/options.js';
import { suggest } from '../../schema/suggest.js';
import { findTimeZone } from '../../schema/values/time-zone.js';
import type { TimeZone } from '../../schema/values/time-zone.js';
import { checkedAt, Mistake } from '../errors.js';
import { entriesOf, entryNamed, requireKnownKeys, scalarOf } from '../yaml/tree.js';
import type { Entry, Scalar } from '../yaml/tree.js';
import { Timetable } from './timetable.js';

const POLICIES = ['skip', 'last', 'all'] as const;
const DEFAULTS = {
  timezone: 'UTC',
  retries: 0,
  retryDelay: '30s',
  missed: 'last',
  maxMissed: 100,
} as const;

/** The map under `schedule`. A single value in its place stands for `cron`. */
export const scheduleOptions = z.strictObject({
  cron: z
    .string()
    .describe(
      'Minute, hour, day, month and weekday, as in "15 2 * * *". Seconds may come first. @hourly, @daily, @weekly, @monthly and @yearly work too.',
    ),
  timezone: z
    .string()
    .default(DEFAULTS.timezone)
    .describe('The zone of the pattern, such as Europe/Berlin or +08:00.'),
  retries: count.default(DEFAULTS.retries).describe('How often a failed run is tried again.'),
  retryDelay: z
    .string()
    .default(DEFAULTS.retryDelay)
    .describe('The wait before the first retry. It doubles with each further one, up to an hour.'),
  timeout: z.string().optional().describe('How long one attempt may take, such as 30m.'),
  missed: z
    .enum(POLICIES)
    .default(DEFAULTS.missed)
    .describe(
      'Which of the times to run that passed while the scheduler was down or the pipeline was still running: none (skip), the last, or all.',
    ),
  maxMissed: count
    .default(DEFAULTS.maxMissed)
    .describe('With missed: all, the most times to catch up on. Older ones are skipped.'),
});

export interface Schedule {
  readonly timetable: Timetable;
  readonly retries: number;
  readonly retryDelayMillis: number;
  readonly timeoutMillis: number | undefined;
  readonly missed: (typeof POLICIES)[number];
  readonly maxMissed: number;
}

function zoneOf(text: string): TimeZone {
  const zone = findTimeZone(text);
  if (!zone) {
    const regions = Intl.supportedValuesOf('timeZone');
    const city = regions.find((id) => id.toLowerCase().endsWith(`/${text.toLowerCase()}`));
    const hint = suggest(city ?? text, regions, 'zones');
    throw invalidArgument(
      `"${text}" is not a time zone`,
      hint.endsWith('?')
        ? hint
        : 'Use a region such as Europe/Berlin, or an offset such as +08:00.',
    );
  }
  return zone;
}

function timetableOf(cron: string, zone: TimeZone): Timetable {
  const timetable = new Timetable(cron, zone);
  if (timetable.after(0) === undefined) {
    throw invalidArgument(`The time "${cron}" never comes`, 'Check its day and its month.');
  }
  return timetable;
}

function countOf(text: string, name: string, minimum: number): number {
  const { data } = count.safeParse(text);
  if (data === undefined || data < minimum) {
    throw invalidArgument(`"${name}" must be a whole number of ${minimum} or more, not "${text}"`);
  }
  return data;
}

function timeoutOf(text: string): number {
  const millis = parseDuration(text);
  if (millis === 0) {
    throw invalidArgument('No run could end within a timeout of 0', 'Remove it to set no limit.');
  }
  return millis;
}

function policyOf(text: string): Schedule['missed'] {
  const policy = POLICIES.find((name) => name === text);
  if (!policy) {
    throw invalidArgument(`"missed" cannot be "${text}"`, suggest(text, POLICIES, 'choices'));
  }
  return policy;
}

export function readSchedule(
  entry: Entry | undefined,
  fill: (scalar: Scalar) => string,
): Schedule | undefined {
  if (!entry) {
    return undefined;
  }
  const { key, value } = entry;
  const entries =
    value.kind === 'scalar'
      ? [{ key: { ...key, text: 'cron' }, value }]
      : entriesOf(value, '"schedule"');
  requireKnownKeys(entries, Object.keys(scheduleOptions.shape), '"schedule"');
  const read = <Value>(
    name: keyof typeof scheduleOptions.shape,
    parse: (text: string) => Value,
  ): Value | undefined => {
    const given = entryNamed(entries, name);
    return given && checkedAt(given.value.position, () => parse(fill(scalarOf(given))));
  };

  const zone = read('timezone', zoneOf) ?? zoneOf(DEFAULTS.timezone);
  const timetable = read('cron', (cron) => timetableOf(cron, zone));
  if (!timetable) {
    throw new Mistake(
      key.position,
      'The schedule has no cron',
      'Add one, as in cron: "15 2 * * *".',
    );
  }
  const missed = read('missed', policyOf) ?? DEFAULTS.missed;
  const bound = entryNamed(entries, 'maxMissed');
  if (bound && missed !== 'all') {
    throw new Mistake(
      bound.key.position,
      '"maxMissed" needs missed: all',
      'Add that, or remove it.',
    );
  }
  return {
    timetable,
    retries: read('retries', (text) => countOf(text, 'retries', 0)) ?? DEFAULTS.retries,
    retryDelayMillis: read('retryDelay', parseDuration) ?? parseDuration(DEFAULTS.retryDelay),
    timeoutMillis: read('timeout', timeoutOf),
    missed,
    maxMissed: read('maxMissed', (text) => countOf(text, 'maxMissed', 1)) ?? DEFAULTS.maxMissed,
  };
}
