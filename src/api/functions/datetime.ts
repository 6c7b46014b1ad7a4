import type { Column, ColumnOrName } from '../column.js';
import { invoke, text, unary } from './invoke.js';

function ofFields(name: string): (...fields: unknown[]) => Column {
  return (...fields) => invoke(name, ...fields);
}

/** The date at the start of the query. */
export const current_date = (): Column => invoke('current_date');
/** The date at the start of the query. */
export const curdate = (): Column => invoke('curdate');
/** The instant at which the query started. */
export const current_timestamp = (): Column => invoke('current_timestamp');
/** The instant at which the query started. */
export const now = (): Column => invoke('now');
/** The time on the session's clock at the start of the query, without a zone. */
export const localtimestamp = (): Column => invoke('localtimestamp');
/** The session's time zone. */
export const current_timezone = (): Column => invoke('current_timezone');
/** The year of a date. */
export const year = unary('year');
/** The quarter of the year, from 1 to 4. */
export const quarter = unary('quarter');
/** The month, from 1 to 12. */
export const month = unary('month');
/** The day of the month. */
export const day = unary('day');
/** The day of the month. */
export const dayofmonth = unary('dayofmonth');
/** The day of the year, from 1. */
export const dayofyear = unary('dayofyear');
/** The day of the week, from 1 for Sunday to 7 for Saturday. */
export const dayofweek = unary('dayofweek');
/** The day of the week, from 0 for Monday to 6 for Sunday. */
export const weekday = unary('weekday');
/** The ISO week of the year. */
export const weekofyear = unary('weekofyear');
/** The first three letters of the day of the week. */
export const dayname = unary('dayname');
/** The first three letters of the month. */
export const monthname = unary('monthname');
/** The hour, from 0 to 23. */
export const hour = unary('hour');
/** The minute of the hour. */
export const minute = unary('minute');
/** The whole seconds of the minute. */
export const second = unary('second');
/** The last day of the date's month. */
export const last_day = unary('last_day');
/** The days since 1970-01-01. */
export const unix_date = unary('unix_date');
/** The seconds since 1970-01-01 00:00:00 UTC, rounded down. */
export const unix_seconds = unary('unix_seconds');
/** The milliseconds since 1970-01-01 00:00:00 UTC, rounded down. */
export const unix_millis = unary('unix_millis');
/** The microseconds since 1970-01-01 00:00:00 UTC. */
export const unix_micros = unary('unix_micros');
/** The date this many days after 1970-01-01. */
export const date_from_unix_date = unary('date_from_unix_date');
/** The instant this many seconds after 1970-01-01 00:00:00 UTC. */
export const timestamp_seconds = unary('timestamp_seconds');
/** The instant this many milliseconds after 1970-01-01 00:00:00 UTC. */
export const timestamp_millis = unary('timestamp_millis');
/** The instant this many microseconds after 1970-01-01 00:00:00 UTC. */
export const timestamp_micros = unary('timestamp_micros');
/** A field of a date, a timestamp or an interval, such as `lit('YEAR')`. */
export const extract = (field: Column, source: ColumnOrName): Column =>
  invoke('extract', field, source);
/** A field of a date, a timestamp or an interval, such as `lit('YEAR')`. */
export const date_part = (field: Column, source: ColumnOrName): Column =>
  invoke('date_part', field, source);
/** A field of a date, a timestamp or an interval, such as `lit('YEAR')`. */
export const datepart = (field: Column, source: ColumnOrName): Column =>
  invoke('datepart', field, source);
/** The date this many days later. */
export const date_add = (start: ColumnOrName, days: ColumnOrName | number): Column =>
  invoke('date_add', start, days);
/** The date this many days later. */
export const dateadd = (start: ColumnOrName, days: ColumnOrName | number): Column =>
  invoke('dateadd', start, days);
/** The date this many days earlier. */
export const date_sub = (start: ColumnOrName, days: ColumnOrName | number): Column =>
  invoke('date_sub', start, days);
/** The date this many months later, or that month's last day if it is too short. */
export const add_months = (start: ColumnOrName, months: ColumnOrName | number): Column =>
  invoke('add_months', start, months);
/** The first later date that is the given day of the week, such as `Mon`. */
export const next_day = (date: ColumnOrName, dayOfWeek: Column | string): Column =>
  invoke('next_day', date, text(dayOfWeek));
/** The timestamp moved by a number of units, such as `HOUR`. */
export const timestamp_add = (
  unit: string,
  quantity: ColumnOrName | number,
  time: ColumnOrName,
): Column => invoke('timestampadd', text(unit), quantity, time);
/** The complete units, such as `HOUR`, from `start` to `end`. */
export const timestamp_diff = (unit: string, start: ColumnOrName, end: ColumnOrName): Column =>
  invoke('timestampdiff', text(unit), start, end);
/** The days from `start` to `end`. */
export const datediff = (end: ColumnOrName, start: ColumnOrName): Column =>
  invoke('datediff', end, start);
/** The days from `start` to `end`. */
export const date_diff = (end: ColumnOrName, start: ColumnOrName): Column =>
  invoke('date_diff', end, start);
/** The months from `start` to `end`, to eight digits unless `roundOff` is false. */
export const months_between = (
  end: ColumnOrName,
  start: ColumnOrName,
  roundOff?: boolean,
): Column => invoke('months_between', end, start, roundOff);
/** The first day of the date's year, quarter, month or week. */
export const trunc = (date: ColumnOrName, unit: string): Column =>
  invoke('trunc', date, text(unit));
/** The start of the unit, from `year` to `microsecond`, that the timestamp lies in. */
export const date_trunc = (unit: string, time: ColumnOrName): Column =>
  invoke('date_trunc', text(unit), time);
/** The start of the interval of this size that the timestamp lies in, counted from `origin` or 1970. */
export const time_bucket = (size: Column, time: ColumnOrName, origin?: Column): Column =>
  invoke('time_bucket', size, time, origin);
/** The timestamp moved by the offset of the zone: from UTC to its clocks. */
export const from_utc_timestamp = (time: ColumnOrName, zone: Column | string): Column =>
  invoke('from_utc_timestamp', time, text(zone));
/** The timestamp moved back by the offset of the zone: from its clocks to UTC. */
export const to_utc_timestamp = (time: ColumnOrName, zone: Column | string): Column =>
  invoke('to_utc_timestamp', time, text(zone));
/** A time without a zone, moved from the clocks of `source`, or else the session's, to those of `target`. */
export const convert_timezone = (
  ...args:
    | [source: Column | null, target: Column, time: ColumnOrName]
    | [target: Column, time: ColumnOrName]
): Column => invoke('convert_timezone', ...args.filter((arg) => arg !== null));
/** The date with these fields. */
export const make_date = (
  year: ColumnOrName | number,
  month: ColumnOrName | number,
  day: ColumnOrName | number,
): Column => invoke('make_date', year, month, day);
/** The instant with a year, month, day, hour, minute and second in a zone or the session's, or the start of a date. */
export const make_timestamp: (
  ...fields: Parameters<typeof make_timestamp_ltz> | [date: ColumnOrName]
) => Column = ofFields('make_timestamp');
/** The instant with these fields in the given zone or the session's. */
export const make_timestamp_ltz: (
  ...fields: [...Parameters<typeof make_timestamp_ntz>, zone?: ColumnOrName]
) => Column = ofFields('make_timestamp_ltz');
/** The time without a zone that has these fields. */
export const make_timestamp_ntz: (
  year: ColumnOrName | number,
  month: ColumnOrName | number,
  day: ColumnOrName | number,
  hour: ColumnOrName | number,
  minute: ColumnOrName | number,
  second: ColumnOrName | number,
) => Column = ofFields('make_timestamp_ntz');
/** As `make_timestamp`, but NULL if a field is out of range. */
export const try_make_timestamp: typeof make_timestamp = ofFields('try_make_timestamp');
/** As `make_timestamp_ltz`, but NULL if a field is out of range. */
export const try_make_timestamp_ltz: typeof make_timestamp_ltz = ofFields('try_make_timestamp_ltz');
/** As `make_timestamp_ntz`, but NULL if a field is out of range. */
export const try_make_timestamp_ntz: typeof make_timestamp_ntz = ofFields('try_make_timestamp_ntz');
/** An interval of years and months. */
export const make_ym_interval = (
  years?: ColumnOrName | number,
  months?: ColumnOrName | number,
): Column => invoke('make_ym_interval', years, months);
/** An interval of days, hours, minutes and seconds. */
export const make_dt_interval = (
  days: ColumnOrName | number = 0,
  hours: ColumnOrName | number = 0,
  minutes: ColumnOrName | number = 0,
  seconds: ColumnOrName | number = 0,
): Column => invoke('make_dt_interval', days, hours, minutes, seconds);
/** The timestamp as text, by a pattern such as `yyyy-MM-dd HH:mm`. */
export const date_format = (time: ColumnOrName, pattern: string): Column =>
  invoke('date_format', time, text(pattern));
/** Seconds since 1970 as text, by the pattern or as `yyyy-MM-dd HH:mm:ss`. */
export const from_unixtime = (seconds: ColumnOrName, pattern?: string): Column =>
  invoke('from_unixtime', seconds, text(pattern));
/** The date in a text, read by the pattern or else as a cast reads it. */
export const to_date = (column: ColumnOrName, pattern?: string): Column =>
  invoke('to_date', column, text(pattern));
/** As `to_date`, but NULL for a text that does not fit. */
export const try_to_date = (column: ColumnOrName, pattern?: string): Column =>
  invoke('try_to_date', column, text(pattern));
/** The instant in a text, read by the pattern or else as a cast reads it. */
export const to_timestamp = (column: ColumnOrName, pattern?: string): Column =>
  invoke('to_timestamp', column, text(pattern));
/** As `to_timestamp`, but NULL for a text that does not fit. The pattern is a column: use `lit` for a constant. */
export const try_to_timestamp = (column: ColumnOrName, pattern?: ColumnOrName): Column =>
  invoke('try_to_timestamp', column, pattern);
/** As `to_timestamp`. The pattern is a column: use `lit` for a constant. */
export const to_timestamp_ltz = (column: ColumnOrName, pattern?: ColumnOrName): Column =>
  invoke('to_timestamp_ltz', column, pattern);
/** As `to_timestamp`, for a time without a zone. The pattern is a column: use `lit` for a constant. */
export const to_timestamp_ntz = (column: ColumnOrName, pattern?: ColumnOrName): Column =>
  invoke('to_timestamp_ntz', column, pattern);
/** The seconds since 1970 of a time or a text. The pattern is a column: use `lit` for a constant. */
export const to_unix_timestamp = (column: ColumnOrName, pattern?: ColumnOrName): Column =>
  invoke('to_unix_timestamp', column, pattern);
/** The seconds since 1970 of a time, of a text, or of the start of the query. */
export const unix_timestamp = (column?: ColumnOrName, pattern?: string): Column =>
  invoke('unix_timestamp', column, text(pattern));
/** The window that a timestamp lies in, as a struct of `start` and `end`. With a `slide`, a row for each of them. */
export const window = (
  time: ColumnOrName,
  duration: string,
  slide?: string,
  startTime?: string,
): Column => invoke('window', time, text(duration), text(slide ?? duration), text(startTime));
/** The last microsecond of a window. */
export const window_time = unary('window_time');
