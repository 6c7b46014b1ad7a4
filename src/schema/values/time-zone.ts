import { AnalysisError } from '../errors.js';
import { floorDivide, MICROS_PER_SECOND } from './calendar.js';

const SECONDS_PER_DAY = 86_400;
const FIXED_OFFSET =
  /^(?:UTC|GMT|UT)?([+-])(?:(\d{1,2})(?::(\d\d?)(?::(\d\d))?)?|(\d\d)(\d\d)(\d\d)?)$/;
const LARGEST_DATE_SECONDS = 8.6e12;
const MOST_CACHED_DAYS = 100_000;

/** A zone's rules, with Java's choices where a local time is skipped or repeated. */
export class TimeZone {
  private readonly offsetAtMidnight = new Map<number, number>();

  constructor(
    readonly id: string,
    private readonly rules: number | Intl.DateTimeFormat,
  ) {}

  /** The offset in seconds, if it never changes. */
  get fixedOffset(): number | undefined {
    return typeof this.rules === 'number' ? this.rules : undefined;
  }

  /** Seconds east of UTC at an instant. */
  offsetAt(instant: bigint): number {
    return this.fixedOffset ?? this.offsetAtSecond(Number(floorDivide(instant, MICROS_PER_SECOND)));
  }

  toLocal(instant: bigint): bigint {
    return instant + BigInt(this.offsetAt(instant)) * MICROS_PER_SECOND;
  }

  /** A repeated local time gives its first instant; a skipped one moves forward by the gap. */
  toInstant(local: bigint): bigint {
    if (typeof this.rules === 'number') {
      return local - BigInt(this.rules) * MICROS_PER_SECOND;
    }
    const second = Number(floorDivide(local, MICROS_PER_SECOND));
    const before = this.offsetAtSecond(second - SECONDS_PER_DAY);
    const after = this.offsetAtSecond(second + SECONDS_PER_DAY);
    const holds = (offset: number): boolean => this.offsetAtSecond(second - offset) === offset;
    const offset = before === after || holds(before) || !holds(after) ? before : after;
    return local - BigInt(offset) * MICROS_PER_SECOND;
  }

  // Asking Intl is slow, so it is asked about single instants only on days when the offset changes.
  private offsetAtSecond(second: number): number {
    const day = Math.floor(second / SECONDS_PER_DAY);
    const opening = this.offsetOnDay(day);
    return opening === this.offsetOnDay(day + 1) ? opening : this.lookUp(second);
  }

  private offsetOnDay(day: number): number {
    let offset = this.offsetAtMidnight.get(day);
    if (offset === undefined) {
      if (this.offsetAtMidnight.size > MOST_CACHED_DAYS) {
        this.offsetAtMidnight.clear();
      }
      offset = this.lookUp(day * SECONDS_PER_DAY);
      this.offsetAtMidnight.set(day, offset);
    }
    return offset;
  }

  private lookUp(second: number): number {
    const clamped = Math.max(-LARGEST_DATE_SECONDS, Math.min(LARGEST_DATE_SECONDS, second));
    const text = (this.rules as Intl.DateTimeFormat).format(clamped * 1000);
    return parseOffset(text.slice(text.indexOf('GMT')).replace('−', '-')) ?? 0;
  }
}

export const UTC = new TimeZone('UTC', 0);

const knownZones = new Map(['UTC', 'Z', 'GMT', 'UT'].map((id) => [id, new TimeZone(id, 0)]));

function parseOffset(text: string): number | undefined {
  const match = FIXED_OFFSET.exec(text);
  if (!match) {
    return undefined;
  }
  const [hours, minutes, seconds] = [2, 3, 4].map((at) => Number(match[at] ?? match[at + 3] ?? 0));
  const total = hours * 3600 + minutes * 60 + seconds;
  if (minutes > 59 || seconds > 59 || total > 18 * 3600) {
    return undefined;
  }
  return match[1] === '-' && total > 0 ? -total : total;
}

function regionRules(id: string): Intl.DateTimeFormat | undefined {
  try {
    const rules = new Intl.DateTimeFormat('en-US', { timeZone: id, timeZoneName: 'longOffset' });
    return /^[+-]/.test(id) ? undefined : rules;
  } catch {
    return undefined;
  }
}

/** The zone named by a region such as `Europe/Berlin` or an offset such as `+08:00`, if any. */
export function findTimeZone(id: string): TimeZone | undefined {
  let zone = knownZones.get(id);
  if (!zone) {
    const rules = parseOffset(id) ?? regionRules(id);
    if (rules !== undefined) {
      zone = new TimeZone(id, rules);
      knownZones.set(id, zone);
    }
  }
  return zone;
}

export function timeZoneOf(id: string): TimeZone {
  const zone = findTimeZone(id);
  if (!zone) {
    throw new AnalysisError('INVALID_TIMEZONE', `"${id}" is not a time zone`, {
      hint: 'Use a region such as Europe/Berlin, or an offset such as +08:00.',
    });
  }
  return zone;
}
