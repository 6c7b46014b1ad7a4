/** The time at which the query started, as constants. */
import { dayOf } from '../../../schema/datetime-arithmetic/shift.js';
import { UnsupportedError } from '../../../schema/errors.js';
import { DateType, StringType, TimestampNTZType, TimestampType } from '../../../schema/types.js';
import { LocalDate, LocalDateTime } from '../../../schema/values/datetime.js';
import { constant } from '../../typed.js';
import type { Typed } from '../../typed.js';
import type { Call, Family, ValueFunction } from '../definition.js';
import { constantValue } from '../parameters.js';
import { custom } from '../signature.js';

const currentDate = custom(
  0,
  ({ now, timeZone }) => constant(new LocalDate(dayOf(timeZone.toLocal(now.micros))), DateType),
  { label: () => 'current_date()' },
);

function inMicroseconds(resolve: (call: Call) => Typed): ValueFunction {
  return custom(
    [0, 1],
    (call) => {
      if (call.args.some((digits) => constantValue(call.name, digits) !== 6)) {
        throw new UnsupportedError(
          `${call.name} with a precision other than 6`,
          'A timestamp holds microseconds.',
        );
      }
      return resolve(call);
    },
    { label: (_, { name }) => `${name}()` },
  );
}

const currentTimestamp = inMicroseconds(({ now }) => constant(now, TimestampType));

export const current: Family = {
  current_date: currentDate,
  curdate: currentDate,
  current_timestamp: currentTimestamp,
  now: currentTimestamp,
  localtimestamp: inMicroseconds(({ now, timeZone }) =>
    constant(new LocalDateTime(timeZone.toLocal(now.micros)), TimestampNTZType),
  ),
  current_timezone: custom(0, ({ timeZone }) => constant(timeZone.id, StringType)),
};
