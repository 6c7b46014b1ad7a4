import { isDate } from 'node:util/types';
import { DataError, invalidArgument, wrongArgument } from '../errors.js';
import {
  floorDivide,
  formatDate,
  formatDateTime,
  fromEpochDay,
  isValidDate,
  toEpochDay,
  toEpochMicros,
} from './calendar.js';
import { ExactValue } from './exact-value.js';
import { findTimeZone, timeZoneOf, UTC } from './time-zone.js';
import type { TimeZone } from './time-zone.js';

const ISO_TEXT =
  /^([+-]?\d{4,6})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:\.(\d{1,6})0*)?)? ?(Z|[+-][\d:]+)?)?$/;

/** A day of the calendar, with no time and no zone. */
export class LocalDate extends ExactValue {
  constructor(
    /** Days since 1970-01-01. */
    readonly epochDay: number,
  ) {
    super();
    if (arguments.length > 1) {
      throw invalidArgument(
        'A LocalDate is not made of a year, a month and a day',
        "Write LocalDate.parse('2024-03-01').",
      );
    }
    if (!Number.isInteger(epochDay)) {
      throw wrongArgument(
        'a whole number of days',
        epochDay,
        'LocalDate.parse reads a date from text.',
      );
    }
  }

  /** Reads `2024-03-01`. */
  static parse(text: string): LocalDate {
    return parseLocalDate(text) ?? refuse(text, 'a date such as 2024-03-01');
  }

  /** Midnight of this day in UTC. */
  toDate(): Date {
    return new Date(this.epochDay * 86_400_000);
  }

  /** Such as `2024-03-01`. */
  toString(): string {
    return formatDate(fromEpochDay(this.epochDay));
  }
}

/** An instant, to the microsecond. */
export class Timestamp extends ExactValue {
  readonly #timeZone: string;

  /** `timeZone` is the zone in which `toString` shows it. It takes no part in equality. */
  constructor(
    /** Microseconds since 1970-01-01 00:00:00 UTC. */
    readonly micros: bigint,
    timeZone = 'UTC',
  ) {
    super();
    if (typeof micros !== 'bigint') {
      throw wrongArgument(
        'microseconds as a bigint',
        micros,
        'Use Timestamp.parse or Timestamp.fromDate.',
      );
    }
    this.#timeZone = timeZone;
  }

  /** Reads `2024-03-01 10:00:00.123456`, in `timeZone` unless the text ends in `Z` or an offset. */
  static parse(text: string, timeZone = 'UTC'): Timestamp {
    const value = parseTimestamp(text, timeZoneOf(timeZone));
    return value ?? refuse(text, 'a timestamp such as 2024-03-01T10:00:00Z');
  }

  /** The same instant as the `Date`, shown in UTC. */
  static fromDate(date: Date): Timestamp {
    if (!isDate(date) || Number.isNaN(date.getTime())) {
      throw wrongArgument('a Date that is valid', isDate(date) ? date.getTime() : date);
    }
    return new Timestamp(BigInt(date.getTime()) * 1000n);
  }

  /** The instant as a `Date`, which holds only milliseconds. */
  toDate(): Date {
    return new Date(Number(floorDivide(this.micros, 1000n)));
  }

  /** Such as `2024-03-01 10:00:00.5`. One that came from a DataFrame shows the session's zone. */
  toString(): string {
    return formatDateTime(timeZoneOf(this.#timeZone).toLocal(this.micros));
  }

  /** ISO 8601 in UTC, with the microseconds: `2024-03-01T10:00:00.123456Z`. */
  override toJSON(): string {
    return `${formatDateTime(this.micros, 'T')}Z`;
  }
}

/** A date and time of day without a zone, to the microsecond: Spark's `timestamp_ntz`. */
export class LocalDateTime extends ExactValue {
  constructor(
    /** Microseconds since 1970-01-01 00:00:00. */
    readonly micros: bigint,
  ) {
    super();
    if (typeof micros !== 'bigint') {
      throw wrongArgument(
        'microseconds as a bigint',
        micros,
        'LocalDateTime.parse reads a time from text.',
      );
    }
  }

  /** Reads `2024-03-01 10:00:00.123456`. */
  static parse(text: string): LocalDateTime {
    return parseLocalDateTime(text) ?? refuse(text, 'a time such as 2024-03-01 10:00:00');
  }

  /** The `Date` whose UTC fields are these, without the microseconds. */
  toDate(): Date {
    return new Timestamp(this.micros).toDate();
  }

  /** Such as `2024-03-01 10:00:00.5`. */
  toString(): string {
    return formatDateTime(this.micros);
  }

  /** ISO 8601 without a zone: `2024-03-01T10:00:00.123456`. */
  override toJSON(): string {
    return formatDateTime(this.micros, 'T');
  }
}

function refuse(text: string, expected: string): never {
  throw new DataError('CAST_INVALID_INPUT', `"${text}" is not ${expected}`);
}

function localMicros(match: RegExpExecArray): bigint | undefined {
  const [year, month, day, hour, minute, second] = match
    .slice(1, 7)
    .map((part) => Number(part ?? 0));
  const micro = Number((match[7] ?? '').padEnd(6, '0'));
  if (!isValidDate({ year, month, day }) || hour > 23 || minute > 59 || second > 59) {
    return undefined;
  }
  const micros = toEpochMicros({ year, month, day, hour, minute, second, micro });
  return BigInt.asIntN(64, micros) === micros ? micros : undefined;
}

// The three readers below take ISO text only, and only when no part of it would be dropped.

export function parseLocalDate(text: string): LocalDate | undefined {
  const match = ISO_TEXT.exec(text);
  if (!match || match[4] !== undefined) {
    return undefined;
  }
  const parts = { year: Number(match[1]), month: Number(match[2]), day: Number(match[3]) };
  return isValidDate(parts) ? new LocalDate(toEpochDay(parts)) : undefined;
}

export function parseTimestamp(text: string, zone: TimeZone = UTC): Timestamp | undefined {
  const match = ISO_TEXT.exec(text);
  const local = match ? localMicros(match) : undefined;
  const writtenIn = match?.[8] === undefined ? zone : findTimeZone(match[8]);
  return local === undefined || !writtenIn
    ? undefined
    : new Timestamp(writtenIn.toInstant(local), zone.id);
}

export function parseLocalDateTime(text: string): LocalDateTime | undefined {
  const match = ISO_TEXT.exec(text);
  const local = match && match[8] === undefined ? localMicros(match) : undefined;
  return local === undefined ? undefined : new LocalDateTime(local);
}
