/** Moving, truncating and subtracting dates and timestamps. */
import { isTimestamp } from '../../../schema/type-traits.js';
import * as types from '../../../schema/types.js';
import { LocalDateTime, Timestamp } from '../../../schema/values/datetime.js';
import { DayTimeInterval, YearMonthInterval } from '../../../schema/values/interval.js';
import { coerce } from '../../casts/cast.js';
import { callLabel, constant, labelsOf, typedCall } from '../../typed.js';
import type { Typed } from '../../typed.js';
import type { Call, Family } from '../definition.js';
import { ANY_TIMESTAMP, constantValue, mismatch } from '../parameters.js';
import type { TypeClass } from '../parameters.js';
import { custom, scalar } from '../signature.js';

const { DateType, IntegerType, LongType, StringType, TimestampNTZType, TimestampType } = types;

const DAY_COUNT: TypeClass = {
  description: 'INT, SMALLINT or TINYINT',
  accepts: ({ kind }) => kind === 'integer',
  castFrom: ({ kind }) =>
    ['byte', 'short', 'string', 'void'].includes(kind) ? IntegerType : undefined,
};

const addDays = scalar({
  takes: [DateType, DAY_COUNT],
  returns: DateType,
  rule: 'add_days',
  label: (labels) => callLabel('date_add', labels),
});
const daysBetween = scalar({ takes: [DateType, DateType], returns: IntegerType, rule: 'datediff' });
const inZone = scalar({ takes: [TimestampType, StringType], returns: TimestampType });
const betweenZones = scalar({
  takes: [StringType, StringType, TimestampNTZType],
  returns: TimestampNTZType,
});

function withSourceZone({ args, invoke }: Call): readonly Typed[] {
  return args.length === 3 ? args : [invoke('current_timezone'), ...args];
}

function bucketOrigin({ args, timeZone }: Call): Typed {
  return (
    args.at(2) ??
    (args[1].type.kind === 'timestamp_ntz'
      ? constant(new LocalDateTime(0n), TimestampNTZType)
      : constant(new Timestamp(timeZone.toInstant(0n)), TimestampType, timeZone))
  );
}

function timeBucket(call: Call): Typed {
  const [size, ...times] = [...call.args.slice(0, 2), bucketOrigin(call)];
  const type = times.find((given) => isTimestamp(given.type))?.type ?? TimestampType;
  const [time, origin] = times.map((given) =>
    given.type.kind === 'void' ? coerce(given, type) : given,
  );
  const length = constantValue(call.name, size);
  const isPositive =
    (length instanceof DayTimeInterval && length.micros > 0n) ||
    (length instanceof YearMonthInterval && length.months > 0);
  if (!isPositive && length !== null) {
    throw mismatch(call, 'the size of a bucket must be a positive interval');
  }
  if (!isTimestamp(time.type) || time.type.kind !== origin.type.kind) {
    throw mismatch(call, 'the time and the origin must be timestamps of one type', 'Cast them.');
  }
  constantValue(call.name, origin);
  return typedCall('time_bucket', [size, time, origin], time.type);
}

export const shifts: Family = {
  date_add: addDays,
  dateadd: addDays,
  date_sub: scalar({ takes: [DateType, DAY_COUNT], returns: DateType }),
  add_months: scalar({ takes: [DateType, IntegerType], returns: DateType, rule: 'add_year_month' }),
  last_day: scalar({ takes: [DateType], returns: DateType }),
  next_day: scalar({ takes: [DateType, StringType], returns: DateType, nullable: true }),
  timestampadd: scalar({
    takes: [StringType, LongType, ANY_TIMESTAMP],
    returns: (args) => args[2].type,
  }),
  datediff: daysBetween,
  date_diff: daysBetween,
  timestampdiff: scalar({ takes: [StringType, TimestampType, TimestampType], returns: LongType }),
  months_between: scalar({
    takes: [TimestampType, TimestampType],
    optional: [types.BooleanType],
    defaults: [constant(true, types.BooleanType)],
    returns: types.DoubleType,
  }),
  trunc: scalar({ takes: [DateType, StringType], returns: DateType, nullable: true }),
  date_trunc: scalar({
    takes: [StringType, TimestampType],
    returns: TimestampType,
    nullable: true,
  }),
  time_bucket: custom([2, 3], timeBucket, {
    label: ([size, time], call) => callLabel(call.name, [size, time, bucketOrigin(call).label]),
  }),
  from_utc_timestamp: inZone,
  to_utc_timestamp: inZone,
  convert_timezone: custom(
    [2, 3],
    (call) => betweenZones.resolve({ ...call, args: withSourceZone(call) }),
    { label: (_, call) => callLabel(call.name, labelsOf(withSourceZone(call))) },
  ),
};
