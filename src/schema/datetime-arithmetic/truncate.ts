/** The start of the unit or the bucket that a time lies in. */
import {
  dayOfWeek,
  floorDivide,
  fromEpochDay,
  MICROS_PER_DAY,
  toEpochDay,
} from '../values/calendar.js';
import type { TimeZone } from '../values/time-zone.js';
import { addDayTime, addMonths, dayOf, onWallClock } from './shift.js';
import { isCalendarUnit, MICROS_IN, MONTHS_IN, unitNamed } from './units.js';
import type { CalendarUnit, TimeUnit } from './units.js';

const ABBREVIATIONS = new Map<string, TimeUnit>([
  ['yyyy', 'year'],
  ['yy', 'year'],
  ['mon', 'month'],
  ['mm', 'month'],
  ['dd', 'day'],
]);
const MICROS_PER_AVERAGE_MONTH = (146_097n * MICROS_PER_DAY) / 4800n;

export function truncationUnit(name: string): TimeUnit | undefined {
  return ABBREVIATIONS.get(name.toLowerCase()) ?? unitNamed(name);
}

export function spansDays(unit: TimeUnit): unit is CalendarUnit | 'week' {
  return unit === 'week' || isCalendarUnit(unit);
}

export function truncateDay(epochDay: number, unit: CalendarUnit | 'week'): number {
  if (unit === 'week') {
    return epochDay - dayOfWeek(epochDay) + 1;
  }
  const { year, month } = fromEpochDay(epochDay);
  return toEpochDay({ year, month: month - ((month - 1) % MONTHS_IN[unit]), day: 1 });
}

export function truncateInstant(instant: bigint, unit: TimeUnit, zone: TimeZone): bigint {
  if (spansDays(unit)) {
    const day = truncateDay(dayOf(zone.toLocal(instant)), unit);
    return zone.toInstant(BigInt(day) * MICROS_PER_DAY);
  }
  const size = MICROS_IN[unit];
  return onWallClock(instant, zone, (local) => floorDivide(local, size) * size);
}

function lastStartUpTo(instant: bigint, guess: bigint, startOf: (index: bigint) => bigint): bigint {
  let index = guess;
  while (startOf(index) > instant) {
    index--;
  }
  while (startOf(index + 1n) <= instant) {
    index++;
  }
  return startOf(index);
}

export function dayTimeBucket(
  instant: bigint,
  size: bigint,
  origin: bigint,
  zone: TimeZone,
): bigint {
  const guess = floorDivide(instant - origin, size);
  return size < MICROS_PER_DAY
    ? origin + guess * size
    : lastStartUpTo(instant, guess, (index) => addDayTime(origin, index * size, zone));
}

export function monthBucket(
  instant: bigint,
  months: number,
  origin: bigint,
  zone: TimeZone,
): bigint {
  const guess = floorDivide(instant - origin, BigInt(months) * MICROS_PER_AVERAGE_MONTH);
  return lastStartUpTo(instant, guess, (index) => addMonths(origin, Number(index) * months, zone));
}
