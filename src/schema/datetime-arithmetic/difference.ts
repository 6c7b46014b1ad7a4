/** The distance between two times, by Spark's two ways of counting. */
import {
  daysInMonth,
  fromEpochDay,
  MICROS_PER_DAY,
  MICROS_PER_SECOND,
} from '../values/calendar.js';
import type { TimeZone } from '../values/time-zone.js';
import { dayOf } from './shift.js';
import { isCalendarUnit, MICROS_IN, MONTHS_IN } from './units.js';
import type { TimeUnit } from './units.js';

const SECONDS_PER_DAY = 86_400;

function wholeMonthsBetween(start: bigint, end: bigint): number {
  // Counting from the start's time of day makes a day that is not complete count as none.
  const firstDay = dayOf(start);
  const lastDay = firstDay + Number((end - start) / MICROS_PER_DAY);
  const [first, last] = [fromEpochDay(firstDay), fromEpochDay(lastDay)];
  const months = (last.year - first.year) * 12 + last.month - first.month;
  return Math.trunc((months * 32 + last.day - first.day) / 32);
}

/** The complete units between two wall-clock times. */
export function unitsBetween(start: bigint, end: bigint, unit: TimeUnit): bigint {
  return isCalendarUnit(unit)
    ? BigInt(Math.trunc(wholeMonthsBetween(start, end) / MONTHS_IN[unit]))
    : (end - start) / MICROS_IN[unit];
}

interface PlaceInMonth {
  readonly month: number;
  readonly day: number;
  readonly isLastDay: boolean;
  readonly second: number;
}

function placeOf(instant: bigint, zone: TimeZone): PlaceInMonth {
  const epochDay = dayOf(zone.toLocal(instant));
  const { year, month, day } = fromEpochDay(epochDay);
  const midnight = zone.toInstant(BigInt(epochDay) * MICROS_PER_DAY);
  return {
    month: year * 12 + month,
    day,
    isLastDay: day === daysInMonth(year, month),
    second: day * SECONDS_PER_DAY + Number((instant - midnight) / MICROS_PER_SECOND),
  };
}

/** Whole for the same day of two months or their last days, and otherwise in months of 31 days. */
export function monthsBetween(end: bigint, start: bigint, zone: TimeZone): number {
  const [last, first] = [placeOf(end, zone), placeOf(start, zone)];
  const months = last.month - first.month;
  return last.day === first.day || (last.isLastDay && first.isLastDay)
    ? months
    : months + (last.second - first.second) / (31 * SECONDS_PER_DAY);
}
