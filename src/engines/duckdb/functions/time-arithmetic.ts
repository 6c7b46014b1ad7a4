import { MICROS_PER_DAY } from '../../../schema/values/calendar.js';
import { Decimal, divideHalfUp, parseDecimal, powerOfTen } from '../../../schema/values/decimal.js';
import { DayTimeInterval, YearMonthInterval } from '../../../schema/values/interval.js';
import { DataError } from '../../../schema/errors.js';
import { divisionByZero } from './arithmetic.js';
import { javascript } from './rule.js';
import type { Rule, Rules, Site } from './rule.js';

type Interval = YearMonthInterval | DayTimeInterval;

/** Calendar arithmetic on an instant happens on its wall-clock time. */
export function onWallClock(
  { builder, args: [time], operands }: Site,
  move: (local: string) => string,
): string {
  return operands[0].type.kind === 'timestamp'
    ? builder.toInstant(move(builder.toLocal(time)))
    : move(time);
}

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
  add_year_month: (site) => onWallClock(site, (local) => `(${local} + to_months(${site.args[1]}))`),
  // Whole days keep the time of day across a clock change. The rest is elapsed time.
  add_day_time: (site) => {
    const micros = site.args[1];
    const moved = onWallClock(
      site,
      (local) => `(${local} + to_days(CAST(${micros} // ${MICROS_PER_DAY} AS INTEGER)))`,
    );
    const start = `CASE WHEN abs(${micros}) < ${MICROS_PER_DAY} THEN ${site.args[0]} ELSE ${moved} END`;
    return `(${start} + to_microseconds(${micros} % ${MICROS_PER_DAY}))`;
  },
  time_between: ({ builder, args, operands }) => {
    const [end, start] =
      operands[0].type.kind === 'timestamp' ? args.map((time) => builder.toLocal(time)) : args;
    return `(epoch_us(${end}) - epoch_us(${start}))`;
  },
  multiply_interval: scaleInterval(false),
  divide_interval: scaleInterval(true),
};
