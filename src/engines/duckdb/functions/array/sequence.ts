import { addDayTime, addMonths, dayOf } from '../../../../schema/datetime-arithmetic/shift.js';
import { DataError } from '../../../../schema/errors.js';
import { MICROS_PER_DAY } from '../../../../schema/values/calendar.js';
import { LocalDate, LocalDateTime, Timestamp } from '../../../../schema/values/datetime.js';
import { DayTimeInterval, YearMonthInterval } from '../../../../schema/values/interval.js';
import { UTC } from '../../../../schema/values/time-zone.js';
import type { TimeZone } from '../../../../schema/values/time-zone.js';
import { failIf, javascriptFor } from '../rule.js';
import type { Rule, Rules } from '../rule.js';
import { LONGEST_ARRAY, tooLong } from './length.js';

type Time = LocalDate | LocalDateTime | Timestamp;
type Interval = DayTimeInterval | YearMonthInterval;
type Whole = number | bigint;

function wrongWay(start: Time | Whole, stop: Time | Whole, step: Interval | Whole): DataError {
  return new DataError(
    'INVALID_VALUE',
    `A sequence cannot get from ${start.toString()} to ${stop.toString()} in steps of ${step.toString()}`,
    { hint: 'Give a step with the sign of the difference.' },
  );
}

function lengthOf(distance: bigint, step: bigint): bigint | undefined {
  return distance === 0n ? 1n : distance * step > 0n ? distance / step + 1n : undefined;
}

function badSequence(start: Whole, stop: Whole, step: Whole = start <= stop ? 1 : -1): DataError {
  const length = lengthOf(BigInt(stop) - BigInt(start), BigInt(step));
  return length === undefined ? wrongWay(start, stop, step) : tooLong(length);
}

const numbers: Rule = (site) => {
  const [start, stop, given = `CASE WHEN ${start} <= ${stop} THEN 1 ELSE -1 END`] = site.args;
  const distance = `(CAST(${stop} AS HUGEINT) - ${start})`;
  const isBad = `${distance} <> 0 AND (sign(${distance}) <> sign(${given}) OR ${distance} // ${given} >= ${LONGEST_ARRAY})`;
  // DuckDB gives nothing for a step of 0, and Spark the one value if both ends are the same.
  const step = `CASE WHEN ${given} = 0 THEN 1 ELSE ${given} END`;
  return failIf(site, isBad, badSequence, `generate_series(${start}, ${stop}, ${step})`);
};

function stepped(start: bigint, step: Interval, count: number, zone: TimeZone): bigint {
  return step instanceof DayTimeInterval
    ? addDayTime(start, step.micros * BigInt(count), zone)
    : addMonths(start, step.months * count, zone);
}

function times(
  start: Time,
  stop: Time,
  given: Interval | undefined,
  sessionZone: TimeZone,
): Time[] {
  const isDate = start instanceof LocalDate;
  const inWholeDays = !(given instanceof DayTimeInterval) || given.micros % MICROS_PER_DAY === 0n;
  const zone = start instanceof LocalDateTime || (isDate && inWholeDays) ? UTC : sessionZone;
  const [from, to] = [start, stop].map((time) =>
    time instanceof LocalDate
      ? zone.toInstant(BigInt(time.epochDay) * MICROS_PER_DAY)
      : time.micros,
  );
  const step = given ?? new DayTimeInterval(from <= to ? MICROS_PER_DAY : -MICROS_PER_DAY);
  const stride =
    step instanceof YearMonthInterval ? BigInt(step.months) * 28n * MICROS_PER_DAY : step.micros;
  if (isDate && stride / MICROS_PER_DAY === 0n) {
    throw new DataError(
      'INVALID_VALUE',
      `A sequence of dates needs a step of a day or more, not ${step.toString()}`,
    );
  }
  const length = lengthOf(to - from, stride);
  if (length === undefined || length > LONGEST_ARRAY) {
    throw length === undefined ? wrongWay(start, stop, step) : tooLong(length);
  }
  const instants = [from];
  while (from !== to) {
    const next = stepped(from, step, instants.length, zone);
    if (stride > 0n ? next > to : next < to) {
      break;
    }
    instants.push(next);
  }
  return instants.map((micros) => {
    if (isDate) {
      return new LocalDate(dayOf(zone.toLocal(micros)));
    }
    return start instanceof Timestamp ? new Timestamp(micros) : new LocalDateTime(micros);
  });
}

export const sequences: Rules = {
  sequence: numbers,
  time_sequence: javascriptFor(
    ({ builder }) =>
      (start: Time, stop: Time, step?: Interval) =>
        times(start, stop, step, builder.zone),
  ),
};
