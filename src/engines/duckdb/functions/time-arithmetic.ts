import {
  addDayTime,
  addMonths,
  addMonthsToDay,
} from '../../../schema/datetime-arithmetic/shift.js';
import type { LocalDate } from '../../../schema/values/datetime.js';
import { Decimal, divideHalfUp, parseDecimal, powerOfTen } from '../../../schema/values/decimal.js';
import { DayTimeInterval, YearMonthInterval } from '../../../schema/values/interval.js';
import { DataError } from '../../../schema/errors.js';
import { divisionByZero } from './arithmetic.js';
import { clockOf, dateAt, isModest, isOrdinary, usually } from './datetime/clock.js';
import type { Time } from './datetime/clock.js';
import { javascript } from './rule.js';
import type { Rule, Rules } from './rule.js';

type Interval = YearMonthInterval | DayTimeInterval;

const addMonthsToDate: Rule = (site) => {
  const [date, months] = site.args;
  return usually(
    site,
    `CASE WHEN ${isOrdinary(date)} AND ${isModest(months)} THEN ${date} + to_months(${months}) END`,
    ({ epochDay }: LocalDate, amount: number | YearMonthInterval) =>
      dateAt(addMonthsToDay(epochDay, typeof amount === 'number' ? amount : amount.months)),
  );
};

const addMonthsToTime: Rule = (site) => {
  const clock = clockOf(site, 0);
  return clock.isSteady
    ? clock.instant(`(${clock.local} + to_months(${site.args[1]}))`)
    : javascript(({ micros }: Time, { months }: YearMonthInterval) =>
        clock.at(addMonths(micros, months, clock.zone)),
      )(site);
};

const addDayTimeToTime: Rule = (site) => {
  const clock = clockOf(site, 0);
  return clock.isSteady
    ? `(${site.args[0]} + to_microseconds(${site.args[1]}))`
    : javascript((time: Time, amount: DayTimeInterval) =>
        clock.at(addDayTime(time.micros, amount.micros, clock.zone)),
      )(site);
};

function scaleInterval(divides: boolean): Rule {
  return javascript((interval: Interval, factor: number | bigint | Decimal): Interval => {
    const size = interval instanceof YearMonthInterval ? BigInt(interval.months) : interval.micros;
    const given = typeof factor === 'number' ? Number(size) * factor : 0;
    const quotient = typeof factor === 'number' && divides ? Number(size) / factor : given;
    const exact = factor instanceof Decimal ? factor : parseDecimal(String(factor));
    if (divides && exact?.unscaled === 0n) {
      throw divisionByZero('INTERVAL_DIVIDED_BY_ZERO');
    }
    let result: bigint | undefined;
    if (exact && (typeof factor !== 'number' || Number.isInteger(factor))) {
      const unit = powerOfTen(exact.scale);
      result = divides
        ? divideHalfUp(size * unit, exact.unscaled)
        : divideHalfUp(size * exact.unscaled, unit);
    } else {
      result = parseDecimal(String(quotient))?.round(0).unscaled;
    }
    if (
      result === undefined ||
      BigInt.asIntN(interval instanceof YearMonthInterval ? 32 : 64, result) !== result
    ) {
      throw new DataError(
        'ARITHMETIC_OVERFLOW',
        `${interval.toString()} scaled by ${factor.toString()} is out of range`,
      );
    }
    return interval instanceof YearMonthInterval
      ? new YearMonthInterval(Number(result))
      : new DayTimeInterval(result);
  });
}

export const timeArithmetic: Rules = {
  add_days: ({ args: [date, days] }) => `(${date} + ${days})`,
  add_year_month: (site) => (site.type.kind === 'date' ? addMonthsToDate : addMonthsToTime)(site),
  add_day_time: addDayTimeToTime,
  time_between: (site) =>
    `(epoch_us(${clockOf(site, 0).local}) - epoch_us(${clockOf(site, 1).local}))`,
  multiply_interval: scaleInterval(false),
  divide_interval: scaleInterval(true),
};
