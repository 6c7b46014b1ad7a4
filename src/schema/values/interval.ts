import { wrongArgument } from '../errors.js';
import { DAY_TIME_UNITS, DayTimeIntervalType, YearMonthIntervalType } from '../types.js';
import { formatFraction, MICROS_PER_DAY, MICROS_PER_SECOND, pad } from './calendar.js';
import { ExactValue } from './exact-value.js';

export const MICROS_PER_UNIT = {
  day: MICROS_PER_DAY,
  hour: 3600n * MICROS_PER_SECOND,
  minute: 60n * MICROS_PER_SECOND,
  second: MICROS_PER_SECOND,
} as const;

/** A number of months. */
export class YearMonthInterval extends ExactValue {
  constructor(
    /** The whole length, with 12 for each year. It may be negative. */
    readonly months: number,
  ) {
    super();
    if (!Number.isInteger(months)) {
      throw wrongArgument('a whole number of months', months);
    }
  }

  /** Such as `INTERVAL '1-2' YEAR TO MONTH`. A column's type decides the units that are shown. */
  toString(type = new YearMonthIntervalType()): string {
    return formatYearMonth(this, type);
  }
}

/** A length of time, to the microsecond. */
export class DayTimeInterval extends ExactValue {
  constructor(
    /** The whole length in microseconds. It may be negative. */
    readonly micros: bigint,
  ) {
    super();
    if (typeof micros !== 'bigint') {
      throw wrongArgument('microseconds as a bigint', micros);
    }
  }

  /**
   * Such as `INTERVAL '1 02:03:04' DAY TO SECOND`. A column's type decides the units that are
   * shown.
   */
  toString(type = new DayTimeIntervalType()): string {
    return formatDayTime(this, type);
  }
}

function intervalText(body: string, type: YearMonthIntervalType | DayTimeIntervalType): string {
  return type.simpleString().toUpperCase().replace(' ', ` '${body}' `);
}

function formatYearMonth({ months }: YearMonthInterval, type: YearMonthIntervalType): string {
  const size = Math.abs(months);
  const years = Math.floor(size / 12);
  const body =
    type.start === 'month' ? size : type.end === 'year' ? years : `${years}-${size % 12}`;
  return intervalText(`${months < 0 ? '-' : ''}${body}`, type);
}

function formatDayTime({ micros }: DayTimeInterval, type: DayTimeIntervalType): string {
  const units = DAY_TIME_UNITS.slice(
    DAY_TIME_UNITS.indexOf(type.start),
    DAY_TIME_UNITS.indexOf(type.end) + 1,
  );
  let rest = micros < 0n ? -micros : micros;
  let body = micros < 0n ? '-' : '';
  for (const unit of units) {
    const separator = unit === type.start ? '' : unit === 'hour' ? ' ' : ':';
    body += separator + pad(rest / MICROS_PER_UNIT[unit], unit === 'day' ? 1 : 2);
    rest %= MICROS_PER_UNIT[unit];
  }
  return intervalText(type.end === 'second' ? body + formatFraction(rest) : body, type);
}
