/** Makes a time of the fields that were read. What is missing comes from 1970-01-01 00:00:00. */
import { fromEpochDay, isValidDate, toEpochDay, toEpochMicros } from '../values/calendar.js';
import type { DateParts } from '../values/calendar.js';
import type { Fields } from './scan.js';

const LARGEST_YEAR = 999_999_999;

const agrees = (given: number | undefined, derived: number): boolean =>
  given === undefined || given === derived;
const isWithin = (value: number | undefined, least: number, most: number): boolean =>
  value === undefined || (value >= least && value <= most);

function yearOf({ year = 1970, yearOfEra, era }: Fields): number {
  if (yearOfEra === undefined || era === undefined) {
    return year;
  }
  return era === 2 ? yearOfEra : 1 - yearOfEra;
}

function dateOf(fields: Fields): DateParts | undefined {
  const { month, day, dayOfYear } = fields;
  const year = yearOf(fields);
  if (Math.abs(year) > LARGEST_YEAR || !isWithin(fields.yearOfEra, 1, LARGEST_YEAR)) {
    return undefined;
  }
  if (dayOfYear === undefined) {
    const date = { year, month: month ?? 1, day: day ?? 1 };
    return isValidDate(date) ? date : undefined;
  }
  const date = fromEpochDay(toEpochDay({ year, month: 1, day: dayOfYear }));
  return date.year === year && agrees(month, date.month) && agrees(day, date.day)
    ? date
    : undefined;
}

function hourOf(fields: Fields): number | undefined {
  const { clockHour, clockHourOfHalf, halfOfDay } = fields;
  const ofDay = clockHour === undefined ? fields.hour : clockHour % 24;
  const ofHalf = clockHourOfHalf === undefined ? fields.hourOfHalf : clockHourOfHalf % 12;
  const hour = ofDay ?? (ofHalf ?? 0) + (halfOfDay === 2 ? 12 : 0);
  const isValid =
    isWithin(clockHour, 1, 24) &&
    isWithin(clockHourOfHalf, 1, 12) &&
    isWithin(hour, 0, 23) &&
    agrees(fields.hour, hour) &&
    agrees(fields.hourOfHalf, hour % 12) &&
    agrees(ofHalf, hour % 12) &&
    agrees(halfOfDay, hour < 12 ? 1 : 2);
  return isValid ? hour : undefined;
}

/** Microseconds on the wall clock, unless the fields are out of range or contradict each other. */
export function localTimeOf(fields: Fields): bigint | undefined {
  const { minute = 0, second = 0, nano = 0 } = fields;
  const [date, hour] = [dateOf(fields), hourOf(fields)];
  if (!date || hour === undefined || !isWithin(minute, 0, 59) || !isWithin(second, 0, 59)) {
    return undefined;
  }
  const { year, month, day } = date;
  return toEpochMicros({ year, month, day, hour, minute, second, micro: Math.floor(nano / 1000) });
}
