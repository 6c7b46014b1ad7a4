/** Dates, timestamps and intervals made from numbers. */
import { UnsupportedError } from '../../../schema/errors.js';
import { isFloating } from '../../../schema/type-traits.js';
import * as types from '../../../schema/types.js';
import type { DataType } from '../../../schema/types.js';
import { Decimal } from '../../../schema/values/decimal.js';
import { coerce } from '../../casts/cast.js';
import { callLabel, constant } from '../../typed.js';
import type { Family, ValueFunction } from '../definition.js';
import { argument, INTEGRAL, NUMERIC, uncast } from '../parameters.js';
import { custom, scalar } from '../signature.js';

const { DateType, IntegerType, TimestampNTZType, TimestampType } = types;
const ZERO = constant(0, IntegerType);
const INTERVAL_SECONDS = new types.DecimalType(18, 6);

function fromFields(rule: string, returns: DataType): ValueFunction {
  return scalar({
    takes: [...Array<DataType>(5).fill(IntegerType), new types.DecimalType(16, 6)],
    optional: returns === TimestampType ? [types.StringType] : [],
    returns,
    rule,
    ...(rule.startsWith('try_') && { nullable: true }),
  });
}

function fromDateOrFields(rule: string, traits: Pick<ValueFunction, 'label'> = {}): ValueFunction {
  const withFields = fromFields(rule, TimestampType);
  return custom(
    [1, 7],
    (call) => {
      if (call.args.length > 3) {
        return withFields.resolve(call);
      }
      const date = argument(call, 0, DateType);
      if (call.args.length > 1) {
        throw new UnsupportedError(
          `${call.name} with a TIME`,
          'Give the year, month, day, hour, minute and second.',
        );
      }
      return coerce(date, TimestampType);
    },
    traits,
  );
}

export const construction: Family = {
  make_date: scalar({ takes: [IntegerType, IntegerType, IntegerType], returns: DateType }),
  make_timestamp: fromDateOrFields('make_timestamp'),
  make_timestamp_ltz: fromFields('make_timestamp', TimestampType),
  make_timestamp_ntz: fromFields('make_timestamp', TimestampNTZType),
  try_make_timestamp: fromDateOrFields('try_make_timestamp', {
    label: (labels, { name }) => callLabel(name, labels.slice(0, 6)),
  }),
  try_make_timestamp_ltz: fromFields('try_make_timestamp', TimestampType),
  try_make_timestamp_ntz: fromFields('try_make_timestamp', TimestampNTZType),
  make_ym_interval: scalar({
    takes: [],
    optional: [IntegerType, IntegerType],
    defaults: [ZERO, ZERO],
    returns: new types.YearMonthIntervalType(),
  }),
  make_dt_interval: scalar({
    takes: [],
    optional: [IntegerType, IntegerType, IntegerType, INTERVAL_SECONDS],
    defaults: [ZERO, ZERO, ZERO, constant(new Decimal(0n, 6), INTERVAL_SECONDS)],
    returns: new types.DayTimeIntervalType(),
  }),
  date_from_unix_date: scalar({ takes: [IntegerType], returns: DateType }),
  timestamp_seconds: scalar({
    takes: [uncast(NUMERIC)],
    returns: TimestampType,
    nullable: ([seconds]) => seconds.nullable || isFloating(seconds.type),
  }),
  timestamp_millis: scalar({ takes: [INTEGRAL], returns: TimestampType }),
  timestamp_micros: scalar({ takes: [INTEGRAL], returns: TimestampType }),
};
