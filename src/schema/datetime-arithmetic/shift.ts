/** Moves dates and instants as `java.time` does. A time without a zone is an instant in UTC. */
import {
  daysInMonth,
  floorDivide,
  fromEpochDay,
  MICROS_PER_DAY,
  toEpochDay,
} from '../values/calendar.js';
import type { TimeZone } from '../values/time-zone.js';
import { isCalendarUnit, isElapsedUnit, MICROS_IN, MONTHS_IN } from './units.js';
import type { TimeUnit } from './units.js';

export function dayOf(local: bigint): number {
  return Number(floorDivide(local, MICROS_PER_DAY));
}

/** Changes the wall-clock time. If the new one occurs twice, it keeps its offset where it can. */
export function onWallClock(
  instant: bigint,
  zone: TimeZone,
  change: (local: bigint) => bigint,
): bigint {
  const before = zone.toLocal(instant);
  const after = change(before);
  const atSameOffset = instant + after - before;
  return zone.toLocal(atSameOffset) === after ? atSameOffset : zone.toInstant(after);
}

/** A day that the new month lacks becomes its last. */
export function addMonthsToDay(epochDay: number, months: number): number {
  const date = fromEpochDay(epochDay);
  const total = date.year * 12 + date.month - 1 + months;
  const year = Math.floor(total / 12);
  const month = total - year * 12 + 1;
  return toEpochDay({ year, month, day: Math.min(date.day, daysInMonth(year, month)) });
}

export function addMonths(instant: bigint, months: number, zone: TimeZone): bigint {
  return onWallClock(instant, zone, (local) => {
    const day = dayOf(local);
    return local + BigInt(addMonthsToDay(day, months) - day) * MICROS_PER_DAY;
  });
}

/** Whole days keep the time of day across a clock change. The rest is elapsed time. */
export function addDayTime(instant: bigint, micros: bigint, zone: TimeZone): bigint {
  const rest = micros % MICROS_PER_DAY;
  return onWallClock(instant, zone, (local) => local + micros - rest) + rest;
}

export function addUnits(instant: bigint, count: bigint, unit: TimeUnit, zone: TimeZone): bigint {
  if (isCalendarUnit(unit)) {
    return addMonths(instant, Number(count) * MONTHS_IN[unit], zone);
  }
  const micros = count * MICROS_IN[unit];
  return isElapsedUnit(unit) ? instant + micros : addDayTime(instant, micros, zone);
}
