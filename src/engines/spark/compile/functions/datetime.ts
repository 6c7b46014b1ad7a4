/** The functions of dates, timestamps and intervals. */
import { typedCall } from '../../../../plan/typed.js';
import { requireUnit } from '../../../../schema/datetime-arithmetic/units.js';
import { isFloating, isInterval } from '../../../../schema/type-traits.js';
import { DayTimeIntervalType, TimestampType } from '../../../../schema/types.js';
import type { ArrayType, DataType, StructType } from '../../../../schema/types.js';
import { raiseSql } from '../../connect/raised.js';
import { withinTimestamps } from '../casts.js';
import { variable } from '../lambdas.js';
import { structSql } from '../literals.js';
import { callSql, constantAt, renamed, sameNames, withValue, words } from '../site.js';
import type { Rule, Rules } from '../site.js';
import { castSql } from '../types.js';
import { infix } from './arithmetic.js';

function field(name: string): Rule {
  return ({ args: [source] }) => `extract(${name} FROM ${source})`;
}

/** For the functions that have a twin whose result has no zone. */
function zonedOrLocal(name: string): Rule {
  return ({ args, type }) => callSql(type.kind === 'timestamp_ntz' ? `${name}_ntz` : name, args);
}

/** Given a time and a pattern, Spark ignores the pattern and keeps the microseconds. */
function withSameMicros(time: string, from: DataType, to: DataType): string {
  return from.kind === to.kind ? time : `to_${to.kind}(${time}, 'y')`;
}

function timeAt(micros: string, type: DataType): string {
  return withSameMicros(`timestamp_micros(${micros})`, TimestampType, type);
}

/** Spark's own functions let the day's number wrap around. */
function shiftedDate(symbol: string): Rule {
  return ({ args: [date, days] }) => `date_from_unix_date(unix_date(${date}) ${symbol} ${days})`;
}

/** @param wrong How the result compares to the given date if it has wrapped around. */
function nearbyDate(wrong: '<' | '>'): Rule {
  return (site) =>
    withValue(site.given[0], site.args[0], (date) => {
      const overflow = raiseSql({
        errorClass: 'ARITHMETIC_OVERFLOW',
        reason: [`${site.name} of `, { sql: date }, ' is out of range'],
        hint: 'A date lies within about five million years of 1970.',
      });
      const result = typedCall(site.name, site.given, site.type);
      return withValue(
        result,
        callSql(site.name, site.args.with(0, date)),
        (moved) => `IF(${moved} ${wrong} ${date}, ${overflow}, ${moved})`,
      );
    });
}

function inUnits(unitOf: (name: string) => string): Rule {
  return (site) =>
    callSql(site.name, [unitOf((constantAt(site, 0) ?? '') as string), ...site.args.slice(1)]);
}

const fromSeconds: Rule = ({ given: [given], args: [sql] }) =>
  withValue(given, sql, (seconds) => {
    const overflow = raiseSql({
      errorClass: 'DATETIME_OVERFLOW',
      reason: ['Second ', { sql: seconds }, ' after 1970 is out of range'],
      hint: 'A timestamp lies within about 290,000 years of 1970. Check the unit of the input.',
    });
    const beyond = isFloating(given.type)
      ? `IF(abs(${seconds}) < CAST('Infinity' AS DOUBLE), ${overflow}, NULL)`
      : overflow;
    return withinTimestamps(seconds, `timestamp_seconds(${seconds})`, beyond);
  });

/** For times and intervals, `try_add` turns any error in its arguments into NULL too. */
const attempt: Rule = ({ args: [result], type }) => {
  const nothing =
    type.kind === 'date' ? '0' : castSql('0', isInterval(type) ? type : new DayTimeIntervalType());
  return `try_add(${result}, ${nothing})`;
};

const timeWindows: Rule = (site) => {
  const [, length, slide, offset] = site.args;
  const window = (site.type as ArrayType).elementType as StructType;
  const windowFrom = (start: string): string =>
    structSql(
      window,
      [start, `${start} + ${length}`].map((micros) => timeAt(micros, site.given[0].type)),
    );
  return withValue(site.given[0], site.args[0], (time) => {
    const sinceLastStart = `pmod(unix_micros(${time}) - ${offset}, ${slide})`;
    const lastStart = `unix_micros(${time}) - ${sinceLastStart}`;
    if (length === slide) {
      return `IF(${time} IS NULL, NULL, array(${windowFrom(lastStart)}))`;
    }
    const index = variable();
    const indexes = `sequence(0L, (${length} - ${sinceLastStart} - 1L) div ${slide})`;
    return `transform(${indexes}, ${index} -> ${windowFrom(`${lastStart} - ${index} * ${slide}`)})`;
  });
};

export const datetime: Rules = {
  add_days: shiftedDate('+'),
  date_sub: shiftedDate('-'),
  datediff: ({ args: [end, start] }) => `(unix_date(${end}) - unix_date(${start}))`,
  add_year_month: (site) =>
    (site.given[1].type.kind === 'integer' ? renamed('add_months') : infix('+'))(site),
  add_day_time: infix('+'),
  time_between: infix('-'),
  multiply_interval: infix('*'),
  divide_interval: infix('/'),
  last_day: nearbyDate('<'),
  next_day: nearbyDate('<'),
  trunc: nearbyDate('>'),
  try: attempt,
  timestampadd: inUnits((name) => (name.toLowerCase() === 'dayofyear' ? 'day' : requireUnit(name))),
  timestampdiff: inUnits(requireUnit),
  timestamp_seconds: fromSeconds,
  make_timestamp: zonedOrLocal('make_timestamp'),
  try_make_timestamp: zonedOrLocal('try_make_timestamp'),
  parse_time: zonedOrLocal('to_timestamp'),
  try_parse_time: renamed('try_to_timestamp'),
  same_micros: ({ args: [time], given: [given], type }) => withSameMicros(time, given.type, type),
  year_of_week: field('YEAROFWEEK'),
  iso_day_of_week: field('DAYOFWEEK_ISO'),
  second_with_fraction: field('SECOND'),
  ...Object.fromEntries(
    words('year month day hour minute second').map((unit) => [`interval_${unit}s`, field(unit)]),
  ),
  time_windows: timeWindows,
  window_time: ({ args: [end], type }) => timeAt(`unix_micros(${end}) - 1L`, type),
  ...sameNames(`
    year quarter month day dayofyear dayofweek weekday weekofyear dayname monthname hour minute
    second unix_date unix_seconds unix_millis unix_micros unix_timestamp make_date make_ym_interval
    make_dt_interval date_from_unix_date timestamp_millis timestamp_micros
    months_between date_trunc time_bucket from_utc_timestamp to_utc_timestamp
    convert_timezone date_format`),
};
