/** The time at which the query started, as constants. */
import { dayOf } from '../../../schema/datetime-arithmetic/shift.js';
import { DateType, StringType, TimestampNTZType, TimestampType } from '../../../schema/types.js';
import { LocalDate, LocalDateTime } from '../../../schema/values/datetime.js';
import { constant } from '../../typed.js';
import type { Family } from '../definition.js';
import { custom } from '../signature.js';

const currentDate = custom(
  0,
  ({ now, timeZone }) => constant(new LocalDate(dayOf(timeZone.toLocal(now.micros))), DateType),
  { label: () => 'current_date()' },
);
const currentTimestamp = custom(0, ({ now }) => constant(now, TimestampType));

export const current: Family = {
  current_date: currentDate,
  curdate: currentDate,
  current_timestamp: currentTimestamp,
  now: currentTimestamp,
  localtimestamp: custom(0, ({ now, timeZone }) =>
    constant(new LocalDateTime(timeZone.toLocal(now.micros)), TimestampNTZType),
  ),
  current_timezone: custom(0, ({ timeZone }) => constant(timeZone.id, StringType)),
};
