/** The parts of dates, timestamps and intervals, and their distance from 1970. */
import { AnalysisError } from '../../../schema/errors.js';
import { suggest } from '../../../schema/suggest.js';
import * as types from '../../../schema/types.js';
import type { DataType } from '../../../schema/types.js';
import { constant, typedCall } from '../../typed.js';
import type { Typed } from '../../typed.js';
import type { Call, Family, ValueFunction } from '../definition.js';
import { ANY_TIMESTAMP, constantValue, isFoldable, mismatch, uncast } from '../parameters.js';
import type { Parameter } from '../parameters.js';
import { custom, scalar } from '../signature.js';

const SECONDS = new types.DecimalType(8, 6);

function ofDate(rule: string, returns: DataType = types.IntegerType): ValueFunction {
  return scalar({ takes: [types.DateType], returns, rule });
}

function ofTime(rule: string, returns: DataType = types.IntegerType): ValueFunction {
  return scalar({ takes: [ANY_TIMESTAMP], returns, rule });
}

function sinceEpoch(time: Parameter, returns: DataType): ValueFunction {
  return scalar({ takes: [uncast(time)], returns });
}

interface Field {
  /** The first is the name of the unit in an interval. */
  readonly names: readonly string[];
  readonly read: ValueFunction;
  readonly inInterval?: DataType;
}

const FIELDS: readonly Field[] = [
  {
    names: ['year', 'y', 'years', 'yr', 'yrs'],
    read: ofDate('year'),
    inInterval: types.IntegerType,
  },
  { names: ['yearofweek'], read: ofDate('year_of_week') },
  { names: ['quarter', 'qtr'], read: ofDate('quarter') },
  { names: ['month', 'mon', 'mons', 'months'], read: ofDate('month'), inInterval: types.ByteType },
  { names: ['week', 'w', 'weeks'], read: ofDate('weekofyear') },
  { names: ['day', 'd', 'days'], read: ofDate('day'), inInterval: types.IntegerType },
  { names: ['dayofweek', 'dow'], read: ofDate('dayofweek') },
  { names: ['dayofweek_iso', 'dow_iso'], read: ofDate('iso_day_of_week') },
  { names: ['doy'], read: ofDate('dayofyear') },
  { names: ['hour', 'h', 'hours', 'hr', 'hrs'], read: ofTime('hour'), inInterval: types.ByteType },
  {
    names: ['minute', 'm', 'min', 'mins', 'minutes'],
    read: ofTime('minute'),
    inInterval: types.ByteType,
  },
  {
    names: ['second', 's', 'sec', 'secs', 'seconds'],
    read: ofTime('second_with_fraction', SECONDS),
    inInterval: SECONDS,
  },
];

const INTERVAL_UNITS: readonly string[] = ['year', 'month', ...types.DAY_TIME_UNITS];

function fieldsIn(type: DataType): readonly Field[] {
  if (type.kind !== 'year_month_interval' && type.kind !== 'day_time_interval') {
    return FIELDS;
  }
  const [first, last] = [type.start, type.end].map((unit) => INTERVAL_UNITS.indexOf(unit));
  const units = INTERVAL_UNITS.slice(first, last + 1);
  return FIELDS.filter(({ names }) => units.includes(names[0]));
}

function extract(call: Call): Typed {
  const [given, source] = call.args;
  if (!isFoldable(given)) {
    throw new AnalysisError(
      'NON_FOLDABLE_ARGUMENT',
      `${call.name} needs a constant field, but "${given.label}" depends on the row`,
    );
  }
  const name = constantValue(call.name, given);
  if (name === null) {
    return constant(null, types.DoubleType);
  }
  if (typeof name !== 'string') {
    throw mismatch(call, 'the field must be a name such as YEAR');
  }
  const candidates = fieldsIn(source.type);
  const field = candidates.find(({ names }) => names.includes(name.toLowerCase()));
  if (!field) {
    const known = candidates.map(({ names }) => names[0]);
    throw new AnalysisError('INVALID_EXTRACT_FIELD', `"${source.label}" has no field ${name}`, {
      hint: suggest(name, known, 'fields'),
    });
  }
  return field.inInterval && candidates !== FIELDS
    ? typedCall(`interval_${field.names[0]}s`, [source], field.inInterval)
    : field.read.resolve({ ...call, args: [source] });
}

const extractFrom = custom(2, extract, {
  label: ([field, source], { name }) => `${name}(${field} FROM ${source})`,
});

export const fields: Family = {
  year: ofDate('year'),
  quarter: ofDate('quarter'),
  month: ofDate('month'),
  day: ofDate('day'),
  dayofmonth: ofDate('day'),
  dayofyear: ofDate('dayofyear'),
  dayofweek: ofDate('dayofweek'),
  weekday: ofDate('weekday'),
  weekofyear: ofDate('weekofyear'),
  dayname: ofDate('dayname', types.StringType),
  monthname: ofDate('monthname', types.StringType),
  hour: ofTime('hour'),
  minute: ofTime('minute'),
  second: ofTime('second'),
  extract: extractFrom,
  datepart: extractFrom,
  date_part: custom(2, extract),
  unix_date: sinceEpoch(types.DateType, types.IntegerType),
  unix_seconds: sinceEpoch(ANY_TIMESTAMP, types.LongType),
  unix_millis: sinceEpoch(ANY_TIMESTAMP, types.LongType),
  unix_micros: sinceEpoch(ANY_TIMESTAMP, types.LongType),
};
