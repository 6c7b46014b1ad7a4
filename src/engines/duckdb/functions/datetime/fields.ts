import { MICROS_IN } from '../../../../schema/datetime-arithmetic/units.js';
import { native } from '../rule.js';
import type { Rule, Rules } from '../rule.js';
import { clockOf, floorQuotient } from './clock.js';

const asSeconds = (micros: string): string => `(CAST(${micros} AS DECIMAL(8,0)) * 0.000001)`;

function ofWallClock(name: string): Rule {
  return (site) => `${name}(${clockOf(site, 0).local})`;
}

function sinceEpoch(unit: bigint): Rule {
  return ({ args: [time] }) => floorQuotient(`epoch_us(${time})`, unit);
}

export const fields: Rules = {
  year: native('year'),
  year_of_week: native('isoyear'),
  quarter: native('quarter'),
  month: native('month'),
  day: native('day'),
  dayofyear: native('dayofyear'),
  dayofweek: ({ args: [date] }) => `(dayofweek(${date}) + 1)`,
  iso_day_of_week: native('isodow'),
  weekday: ({ args: [date] }) => `(isodow(${date}) - 1)`,
  weekofyear: native('weekofyear'),
  dayname: ({ args: [date] }) => `left(dayname(${date}), 3)`,
  monthname: ({ args: [date] }) => `left(monthname(${date}), 3)`,
  hour: ofWallClock('hour'),
  minute: ofWallClock('minute'),
  second: ofWallClock('second'),
  second_with_fraction: (site) => asSeconds(ofWallClock('microsecond')(site)),
  interval_years: ({ args: [months] }) => `(${months} // 12)`,
  interval_months: ({ args: [months] }) => `(${months} % 12)`,
  interval_days: ({ args: [micros] }) => `(${micros} // ${MICROS_IN.day})`,
  interval_hours: ({ args: [micros] }) => `(${micros} // ${MICROS_IN.hour} % 24)`,
  interval_minutes: ({ args: [micros] }) => `(${micros} // ${MICROS_IN.minute} % 60)`,
  interval_seconds: ({ args: [micros] }) => asSeconds(`${micros} % ${MICROS_IN.minute}`),
  unix_date: ({ args: [date] }) => `(${date} - DATE '1970-01-01')`,
  unix_seconds: sinceEpoch(MICROS_IN.second),
  unix_millis: sinceEpoch(MICROS_IN.millisecond),
  unix_micros: native('epoch_us'),
  // Unlike unix_seconds, it rounds towards 1970.
  unix_timestamp: ({ args: [time] }) => `(epoch_us(${time}) // ${MICROS_IN.second})`,
};
