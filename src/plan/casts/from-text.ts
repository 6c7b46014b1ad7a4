/** What Spark's CAST accepts as text. Each reader gives `undefined` for anything else. */
import { DAY_TIME_UNITS } from '../../schema/types.js';
import type { DayTimeIntervalType, YearMonthIntervalType } from '../../schema/types.js';
import {
  fromEpochMicros,
  isValidDate,
  toEpochDay,
  toEpochMicros,
} from '../../schema/values/calendar.js';
import { LocalDate, LocalDateTime, Timestamp } from '../../schema/values/datetime.js';
import {
  DayTimeInterval,
  MICROS_PER_UNIT,
  YearMonthInterval,
} from '../../schema/values/interval.js';
import { findTimeZone } from '../../schema/values/time-zone.js';
import type { TimeZone } from '../../schema/values/time-zone.js';

const DATE = /^([+-]?\d{4,7})(?:-(\d\d?)(?:-(\d\d?)(?:[ T].*)?)?)?$/s;
const TIME = String.raw`(?<hour>\d\d?)(?::(?<minute>\d\d?)(?::(?<second>\d\d?)(?:\.(?<fraction>\d*))?(?<zone>[^\d.].*)?)?)?`;
const DATE_TIME = new RegExp(
  String.raw`^(?<year>[+-]?\d{4,6})(?:-(?<month>\d\d?)(?:-(?<day>\d\d?)(?:[ T]${TIME})?)?)?$`,
);
const TIME_ONLY = new RegExp(String.raw`^(?:T|(?=\d\d?:))${TIME}$`);
const FLOATING = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?(?=[df]?$)/i;
const HEX_FLOATING = /^([+-]?)0x([\da-f]*)\.?([\da-f]*)p([+-]?\d+)[df]?$/i;
const BOOLEANS = new Map([
  ...['t', 'true', 'y', 'yes', '1'].map((word) => [word, true] as const),
  ...['f', 'false', 'n', 'no', '0'].map((word) => [word, false] as const),
]);

/** Without the spaces and control characters at its ends. */
export function trimAll(text: string): string {
  const isBlank = (at: number): boolean => text.charCodeAt(at) <= 32 || text.charCodeAt(at) === 127;
  let [start, end] = [0, text.length];
  while (start < end && isBlank(start)) {
    start++;
  }
  while (end > start && isBlank(end - 1)) {
    end--;
  }
  return text.slice(start, end);
}

export function readBoolean(text: string): boolean | undefined {
  return BOOLEANS.get(text.toLowerCase());
}

export function readWhole(text: string): bigint | undefined {
  return /^[+-]?\d+$/.test(text) ? BigInt(text) : undefined;
}

export function readFloating(text: string): number | undefined {
  if (/^[+-]?inf(?:inity)?$/i.test(text)) {
    return text.startsWith('-') ? -Infinity : Infinity;
  }
  if (/^nan$/i.test(text) || /^[+-]NaN$/.test(text)) {
    return NaN;
  }
  const hex = HEX_FLOATING.exec(text);
  if (hex && hex[2] + hex[3] !== '') {
    const size = Number(BigInt(`0x${hex[2]}${hex[3]}`)) * 2 ** (Number(hex[4]) - 4 * hex[3].length);
    return hex[1] === '-' ? -size : size;
  }
  const digits = FLOATING.exec(text)?.[0];
  return digits === undefined ? undefined : Number(digits);
}

export function readDate(text: string): LocalDate | undefined {
  const match = DATE.exec(text);
  if (!match) {
    return undefined;
  }
  const parts = {
    year: Number(match[1]),
    month: Number(match[2] ?? 1),
    day: Number(match[3] ?? 1),
  };
  const epochDay = toEpochDay(parts);
  return isValidDate(parts) && (epochDay | 0) === epochDay ? new LocalDate(epochDay) : undefined;
}

interface Reading {
  readonly local: bigint;
  readonly zone: TimeZone;
}

function readDateTime(match: RegExpExecArray | null, sessionZone: TimeZone): Reading | undefined {
  const found: Record<string, string | undefined> = match?.groups ?? {};
  const zone = found.zone === undefined ? sessionZone : findTimeZone(found.zone.trim());
  if (!match || !zone) {
    return undefined;
  }
  const date =
    found.year === undefined
      ? fromEpochMicros(zone.toLocal(BigInt(Date.now()) * 1000n))
      : { year: Number(found.year), month: Number(found.month ?? 1), day: Number(found.day ?? 1) };
  const [hour, minute, second] = [found.hour, found.minute, found.second].map((part) =>
    Number(part ?? 0),
  );
  if (!isValidDate(date) || hour > 23 || minute > 59 || second > 59) {
    return undefined;
  }
  const micro = Number((found.fraction ?? '').padEnd(6, '0').slice(0, 6));
  const local = toEpochMicros({ ...date, hour, minute, second, micro });
  return BigInt.asIntN(64, local) === local ? { local, zone } : undefined;
}

export function readTimestamp(text: string, zone: TimeZone): Timestamp | undefined {
  const reading = readDateTime(DATE_TIME.exec(text) ?? TIME_ONLY.exec(text), zone);
  return reading && new Timestamp(reading.zone.toInstant(reading.local), zone.id);
}

/** A zone in the text is dropped, as Spark drops it. */
export function readLocalDateTime(text: string, zone: TimeZone): LocalDateTime | undefined {
  const reading = readDateTime(DATE_TIME.exec(text), zone);
  return reading && new LocalDateTime(reading.local);
}

/** The sign and the digits of `1 02` or of `INTERVAL -'1 02' DAY TO HOUR`. */
function intervalBody(
  text: string,
  type: YearMonthIntervalType | DayTimeIntervalType,
): [boolean, string] | undefined {
  const literal = /^interval\s+([+-]?)'(.*)'\s+(.*)$/i.exec(text);
  if (
    literal &&
    `interval ${literal[3].toLowerCase().replace(/\s+/g, ' ')}` !== type.simpleString()
  ) {
    return undefined;
  }
  const body = literal?.[2] ?? text;
  return [(literal?.[1] === '-') !== body.startsWith('-'), body.replace(/^[+-]/, '')];
}

export function readYearMonth(
  text: string,
  type: YearMonthIntervalType,
): YearMonthInterval | undefined {
  const [negative, body = ''] = intervalBody(text, type) ?? [];
  const match = (type.start === type.end ? /^(\d+)$/ : /^(\d+)-(0?\d|1[01])$/).exec(body);
  const size = Number(match?.[1]) * (type.start === 'year' ? 12 : 1) + Number(match?.[2] ?? 0);
  const months = negative ? 0 - size : size;
  return (months | 0) === months ? new YearMonthInterval(months) : undefined;
}

export function readDayTime(text: string, type: DayTimeIntervalType): DayTimeInterval | undefined {
  const [negative, body = ''] = intervalBody(text, type) ?? [];
  const units = DAY_TIME_UNITS.slice(
    DAY_TIME_UNITS.indexOf(type.start),
    DAY_TIME_UNITS.indexOf(type.end) + 1,
  );
  const later = units
    .slice(1)
    .map((unit) => (unit === 'hour' ? ' ([01]?\\d|2[0-3])' : ':([0-5]?\\d)'));
  const fraction = type.end === 'second' ? '(?:\\.(\\d{1,9}))?' : '';
  const match = new RegExp(`^(\\d+)${later.join('')}${fraction}$`).exec(body);
  if (!match) {
    return undefined;
  }
  const size = units.reduce(
    (sum, unit, index) => sum + BigInt(match[index + 1]) * MICROS_PER_UNIT[unit],
    BigInt((match[units.length + 1] ?? '').padEnd(6, '0').slice(0, 6)),
  );
  const micros = negative ? -size : size;
  return BigInt.asIntN(64, micros) === micros ? new DayTimeInterval(micros) : undefined;
}
