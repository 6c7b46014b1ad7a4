import { MICROS_IN } from '../../../../schema/datetime-arithmetic/units.js';
import { DataError } from '../../../../schema/errors.js';
import { isIntegral } from '../../../../schema/type-traits.js';
import { TimestampType } from '../../../../schema/types.js';
import {
  formatDate,
  isValidDate,
  MICROS_PER_DAY,
  toEpochDay,
} from '../../../../schema/values/calendar.js';
import type { DateParts } from '../../../../schema/values/calendar.js';
import type { LocalDate } from '../../../../schema/values/datetime.js';
import type { Decimal } from '../../../../schema/values/decimal.js';
import { DayTimeInterval, YearMonthInterval } from '../../../../schema/values/interval.js';
import { timeZoneOf, UTC } from '../../../../schema/values/time-zone.js';
import { javascript, javascriptFor } from '../rule.js';
import type { Rule, Rules } from '../rule.js';
import { dateAt, timeAt, usually } from './clock.js';
import type { Time } from './clock.js';

const LARGEST_YEAR = 999_999_999;
const SAFE_MICROS = 9_000_000_000_000_000_000n;
const TRY_HINT = 'Use try_make_timestamp to get NULL for it.';

const isDate = (date: DateParts): boolean =>
  Math.abs(date.year) <= LARGEST_YEAR && isValidDate(date);

function makeDate(year: number, month: number, day: number): LocalDate {
  const date = { year, month, day };
  if (!isDate(date)) {
    throw new DataError('DATETIME_FIELD_OUT_OF_BOUNDS', `There is no date ${formatDate(date)}`);
  }
  return dateAt(toEpochDay(date));
}

function timeOfDay(hours: number, minutes: number, seconds: Decimal): bigint {
  return BigInt(hours) * MICROS_IN.hour + BigInt(minutes) * MICROS_IN.minute + seconds.unscaled;
}

function makeTimestamp(orNull: boolean): Rule {
  return javascriptFor(({ builder, type }) => {
    const usualZone = type.kind === 'timestamp' ? builder.zone : UTC;
    return (
      year: number,
      month: number,
      day: number,
      hour: number,
      minute: number,
      second: Decimal,
      zoneId?: string,
    ): Time | null => {
      const zone = zoneId === undefined ? usualZone : timeZoneOf(zoneId);
      const date = { year, month, day };
      // Second 60 is the start of the next minute.
      const isSecond = second.unscaled >= 0n && second.unscaled <= MICROS_IN.minute;
      if (isDate(date) && hour >= 0 && hour < 24 && minute >= 0 && minute < 60 && isSecond) {
        const local = BigInt(toEpochDay(date)) * MICROS_PER_DAY + timeOfDay(hour, minute, second);
        return timeAt(zone.toInstant(local), type);
      }
      if (orNull) {
        return null;
      }
      const isLeapFraction = !isSecond && second.unscaled / MICROS_IN.second === 60n;
      throw new DataError(
        isLeapFraction ? 'INVALID_FRACTION_OF_SECOND' : 'DATETIME_FIELD_OUT_OF_BOUNDS',
        `There is no time ${formatDate(date)} ${hour}:${minute}:${second.toString()}`,
        { hint: TRY_HINT },
      );
    };
  });
}

function fitInterval(size: bigint, bits: number, unit: string): bigint {
  if (BigInt.asIntN(bits, size) !== size) {
    throw new DataError('INTERVAL_ARITHMETIC_OVERFLOW', `An interval cannot hold ${size} ${unit}`);
  }
  return size;
}

function fromWholeUnits(unit: bigint): Rule {
  return (site) => {
    const [count] = site.args;
    const most = SAFE_MICROS / unit;
    return usually(
      site,
      `CASE WHEN ${count} BETWEEN -${most} AND ${most} THEN make_timestamp(CAST(${count} AS BIGINT) * ${unit}) END`,
      (value: number | bigint) => timeAt(BigInt(value) * unit, TimestampType),
    );
  };
}

function fromFractionalSeconds(seconds: number | Decimal): Time | null {
  if (typeof seconds === 'number') {
    const micros = Math.trunc(Math.max(-1e19, Math.min(1e19, seconds * 1e6)));
    return Number.isFinite(seconds) ? timeAt(BigInt(micros), TimestampType) : null;
  }
  const rounded = seconds.round(6);
  if (rounded.round(seconds.scale).unscaled !== seconds.unscaled) {
    throw new DataError(
      'INVALID_VALUE',
      `${seconds.toString()} seconds has parts of a microsecond`,
      {
        hint: 'Round it to six digits first.',
      },
    );
  }
  return timeAt(rounded.unscaled, TimestampType);
}

export const construction: Rules = {
  make_date: (site) => {
    const [year, month, day] = site.args;
    const isMonth = `${year} BETWEEN 1 AND 9999 AND ${month} BETWEEN 1 AND 12`;
    const isDay = `${day} BETWEEN 1 AND day(last_day(make_date(${year}, ${month}, 1)))`;
    const date = `CASE WHEN ${isDay} THEN make_date(${year}, ${month}, ${day}) END`;
    return usually(site, `CASE WHEN ${isMonth} THEN ${date} END`, makeDate);
  },
  make_timestamp: makeTimestamp(false),
  try_make_timestamp: makeTimestamp(true),
  make_ym_interval: javascript(
    (years: number, months: number) =>
      new YearMonthInterval(Number(fitInterval(BigInt(years * 12 + months), 32, 'months'))),
  ),
  make_dt_interval: javascript((days: number, hours: number, minutes: number, seconds: Decimal) => {
    const micros = BigInt(days) * MICROS_PER_DAY + timeOfDay(hours, minutes, seconds);
    return new DayTimeInterval(fitInterval(micros, 64, 'microseconds'));
  }),
  date_from_unix_date: ({ args: [days] }) => `(DATE '1970-01-01' + ${days})`,
  timestamp_seconds: (site) =>
    isIntegral(site.operands[0].type)
      ? fromWholeUnits(MICROS_IN.second)(site)
      : javascript(fromFractionalSeconds)(site),
  timestamp_millis: fromWholeUnits(MICROS_IN.millisecond),
  timestamp_micros: fromWholeUnits(MICROS_IN.microsecond),
};
