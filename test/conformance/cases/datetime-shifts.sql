SELECT unix_micros(date_trunc('YEAR', ts)), unix_micros(date_trunc('QUARTER', ts)), unix_micros(date_trunc('MONTH',
  ts)), unix_micros(date_trunc('WEEK', ts)), unix_micros(date_trunc('DAY', ts)), unix_micros(date_trunc('HOUR', ts)),
  unix_micros(date_trunc('MINUTE', ts)), unix_micros(date_trunc('SECOND', ts)), unix_micros(date_trunc('MILLISECOND',
  ts)), unix_micros(date_trunc('MICROSECOND', ts)), trunc(d, 'yy'), trunc(d, 'quarter'), trunc(d, 'MM'), trunc(d,
  'week'), trunc(d, 'day') FROM times
SELECT unix_micros(date_trunc('YEAR', ts)), unix_micros(date_trunc('QUARTER', ts)), unix_micros(date_trunc('MONTH',
  ts)), unix_micros(date_trunc('WEEK', ts)), unix_micros(date_trunc('DAY', ts)), unix_micros(date_trunc('HOUR', ts)),
  unix_micros(date_trunc('MINUTE', ts)), unix_micros(date_trunc('SECOND', ts)), unix_micros(date_trunc('MILLISECOND',
  ts)), unix_micros(date_trunc('MICROSECOND', ts)), trunc(d, 'yy'), trunc(d, 'quarter'), trunc(d, 'MM'), trunc(d,
  'week'), trunc(d, 'day') FROM (SELECT CAST(s AS TIMESTAMP) AS ts, CAST(s AS TIMESTAMP_NTZ) AS ntz,
  CAST(s AS DATE) AS d FROM VALUES ('0001-01-01 00:00:00'), ('0000-02-29 23:59:59.5'), ('-0044-03-15 12:00:00'),
  ('0999-12-31 01:02:03'), ('1582-10-10 10:10:10'), ('1893-03-31 23:30:00'), ('9999-12-31 23:59:59.999999'),
  ('+12345-07-07 07:07:07'), ('+200000-12-31 00:00:01') AS v(s))
SELECT unix_micros(timestampadd(YEAR, 1, ts)), unix_micros(timestampadd(QUARTER, 1, ts)),
  unix_micros(timestampadd(MONTH, 1, ts)), unix_micros(timestampadd(WEEK, 1, ts)), unix_micros(timestampadd(DAY, 1,
  ts)), unix_micros(timestampadd(HOUR, 1, ts)), unix_micros(timestampadd(MINUTE, 1, ts)),
  unix_micros(timestampadd(SECOND, 1, ts)), unix_micros(timestampadd(MILLISECOND, 1, ts)),
  unix_micros(timestampadd(MICROSECOND, 1, ts)), unix_micros(timestampadd(MONTH, -1, ts)),
  unix_micros(timestampadd(DAYOFYEAR, -1, ts)), unix_micros(timestampadd(HOUR, -1, ts)), unix_micros(timestampadd(HOUR,
  24, ts)), unix_micros(timestampadd(MINUTE, -1440, ts)), timestampadd(MONTH, 13, ntz), timestampadd(DAY, 1, d),
  unix_micros(ts + INTERVAL '1' DAY), unix_micros(ts - INTERVAL '1' DAY), unix_micros(ts - INTERVAL '1' MONTH),
  unix_micros(ts + INTERVAL '25' HOUR) FROM times
SELECT unix_micros(timestampadd(YEAR, 1, ts)), unix_micros(timestampadd(QUARTER, 1, ts)),
  unix_micros(timestampadd(MONTH, 1, ts)), unix_micros(timestampadd(WEEK, 1, ts)), unix_micros(timestampadd(DAY, 1,
  ts)), unix_micros(timestampadd(HOUR, 1, ts)), unix_micros(timestampadd(MINUTE, 1, ts)),
  unix_micros(timestampadd(SECOND, 1, ts)), unix_micros(timestampadd(MILLISECOND, 1, ts)),
  unix_micros(timestampadd(MICROSECOND, 1, ts)), unix_micros(timestampadd(MONTH, -1, ts)),
  unix_micros(timestampadd(DAYOFYEAR, -1, ts)), unix_micros(timestampadd(HOUR, -1, ts)), unix_micros(timestampadd(HOUR,
  24, ts)), unix_micros(timestampadd(MINUTE, -1440, ts)), timestampadd(MONTH, 13, ntz), timestampadd(DAY, 1, d),
  unix_micros(ts + INTERVAL '1' DAY), unix_micros(ts - INTERVAL '1' DAY), unix_micros(ts - INTERVAL '1' MONTH),
  unix_micros(ts + INTERVAL '25' HOUR) FROM (SELECT CAST(s AS TIMESTAMP) AS ts, CAST(s AS TIMESTAMP_NTZ) AS ntz,
  CAST(s AS DATE) AS d FROM VALUES ('0001-01-01 00:00:00'), ('0000-02-29 23:59:59.5'), ('-0044-03-15 12:00:00'),
  ('0999-12-31 01:02:03'), ('1582-10-10 10:10:10'), ('1893-03-31 23:30:00'), ('9999-12-31 23:59:59.999999'),
  ('+12345-07-07 07:07:07'), ('+200000-12-31 00:00:01') AS v(s))
SELECT timestampdiff(YEAR, ts, TIMESTAMP '2023-10-29 02:30:00'), timestampdiff(QUARTER, ts,
  TIMESTAMP '2023-10-29 02:30:00'), timestampdiff(MONTH, ts, TIMESTAMP '2023-10-29 02:30:00'), timestampdiff(WEEK, ts,
  TIMESTAMP '2023-10-29 02:30:00'), timestampdiff(DAY, ts, TIMESTAMP '2023-10-29 02:30:00'), timestampdiff(HOUR, ts,
  TIMESTAMP '2023-10-29 02:30:00'), timestampdiff(MINUTE, ts, TIMESTAMP '2023-10-29 02:30:00'), timestampdiff(SECOND,
  ts, TIMESTAMP '2023-10-29 02:30:00'), timestampdiff(MILLISECOND, ts, TIMESTAMP '2023-10-29 02:30:00'),
  timestampdiff(MICROSECOND, ts, TIMESTAMP '2023-10-29 02:30:00'), timestampdiff(HOUR, ntz,
  TIMESTAMP_NTZ '2023-03-26 02:15:00'), timestampdiff(MINUTE, ntz, ts), timestampdiff(MONTH, DATE '2020-01-31', d),
  months_between(ts, TIMESTAMP '2020-01-31 02:30:00'), months_between(TIMESTAMP '2020-01-31 02:30:00', ts, false),
  datediff(ts, DATE '2020-01-31'), add_months(d, -13), date_add(d, 400), date_sub(ts, 1Y), next_day(d, 'sun'),
  ts - TIMESTAMP '2020-01-31 02:30:00' FROM times
SELECT timestampdiff(YEAR, ts, TIMESTAMP '2023-10-29 02:30:00'), timestampdiff(QUARTER, ts,
  TIMESTAMP '2023-10-29 02:30:00'), timestampdiff(MONTH, ts, TIMESTAMP '2023-10-29 02:30:00'), timestampdiff(WEEK, ts,
  TIMESTAMP '2023-10-29 02:30:00'), timestampdiff(DAY, ts, TIMESTAMP '2023-10-29 02:30:00'), timestampdiff(HOUR, ts,
  TIMESTAMP '2023-10-29 02:30:00'), timestampdiff(MINUTE, ts, TIMESTAMP '2023-10-29 02:30:00'), timestampdiff(SECOND,
  ts, TIMESTAMP '2023-10-29 02:30:00'), timestampdiff(MILLISECOND, ts, TIMESTAMP '2023-10-29 02:30:00'),
  timestampdiff(MICROSECOND, ts, TIMESTAMP '2023-10-29 02:30:00'), timestampdiff(HOUR, ntz,
  TIMESTAMP_NTZ '2023-03-26 02:15:00'), timestampdiff(MINUTE, ntz, ts), timestampdiff(MONTH, DATE '2020-01-31', d),
  months_between(ts, TIMESTAMP '2020-01-31 02:30:00'), months_between(TIMESTAMP '2020-01-31 02:30:00', ts, false),
  datediff(ts, DATE '2020-01-31'), add_months(d, -13), date_add(d, 400), date_sub(ts, 1Y), next_day(d, 'sun'),
  ts - TIMESTAMP '2020-01-31 02:30:00' FROM (SELECT CAST(s AS TIMESTAMP) AS ts, CAST(s AS TIMESTAMP_NTZ) AS ntz,
  CAST(s AS DATE) AS d FROM VALUES ('0001-01-01 00:00:00'), ('0000-02-29 23:59:59.5'), ('-0044-03-15 12:00:00'),
  ('0999-12-31 01:02:03'), ('1582-10-10 10:10:10'), ('1893-03-31 23:30:00'), ('9999-12-31 23:59:59.999999'),
  ('+12345-07-07 07:07:07'), ('+200000-12-31 00:00:01') AS v(s))
SELECT from_utc_timestamp(ts, 'Europe/Berlin'), to_utc_timestamp(ts, 'Europe/Berlin'), from_utc_timestamp(ntz,
  '-08:00'), to_utc_timestamp(d, 'GMT+1'), convert_timezone('Europe/Berlin', 'Asia/Kolkata', ntz),
  convert_timezone('UTC', ts), unix_micros(time_bucket(INTERVAL 7 MINUTES, ts)),
  unix_micros(time_bucket(INTERVAL 5 HOURS, ts)), unix_micros(time_bucket(INTERVAL 1 DAY, ts)),
  unix_micros(time_bucket(INTERVAL 36 HOURS, ts)), unix_micros(time_bucket(INTERVAL 7 DAYS, ts)),
  unix_micros(time_bucket(INTERVAL 5 MONTHS, ts)), unix_micros(time_bucket(INTERVAL 1 MONTH, ts,
  TIMESTAMP '2020-01-31 02:30:00')), unix_micros(time_bucket(INTERVAL 1 DAY, ts, TIMESTAMP '2020-01-31 02:30:00')),
  time_bucket(INTERVAL 1 DAY, ntz), time_bucket(INTERVAL 1 YEAR, ntz) FROM times
SELECT from_utc_timestamp(ts, 'Europe/Berlin'), to_utc_timestamp(ts, 'Europe/Berlin'), from_utc_timestamp(ntz,
  '-08:00'), to_utc_timestamp(d, 'GMT+1'), convert_timezone('Europe/Berlin', 'Asia/Kolkata', ntz),
  convert_timezone('UTC', ts), unix_micros(time_bucket(INTERVAL 7 MINUTES, ts)),
  unix_micros(time_bucket(INTERVAL 5 HOURS, ts)), unix_micros(time_bucket(INTERVAL 1 DAY, ts)),
  unix_micros(time_bucket(INTERVAL 36 HOURS, ts)), unix_micros(time_bucket(INTERVAL 7 DAYS, ts)),
  unix_micros(time_bucket(INTERVAL 5 MONTHS, ts)), unix_micros(time_bucket(INTERVAL 1 MONTH, ts,
  TIMESTAMP '2020-01-31 02:30:00')), unix_micros(time_bucket(INTERVAL 1 DAY, ts, TIMESTAMP '2020-01-31 02:30:00')),
  time_bucket(INTERVAL 1 DAY, ntz), time_bucket(INTERVAL 1 YEAR, ntz) FROM (SELECT CAST(s AS TIMESTAMP) AS ts,
  CAST(s AS TIMESTAMP_NTZ) AS ntz, CAST(s AS DATE) AS d FROM VALUES ('0001-01-01 00:00:00'), ('0000-02-29 23:59:59.5'),
  ('-0044-03-15 12:00:00'), ('0999-12-31 01:02:03'), ('1582-10-10 10:10:10'), ('1893-03-31 23:30:00'),
  ('9999-12-31 23:59:59.999999'), ('+12345-07-07 07:07:07'), ('+200000-12-31 00:00:01') AS v(s))

-- zone: +05:45
SELECT unix_micros(date_trunc('YEAR', ts)), unix_micros(date_trunc('QUARTER', ts)), unix_micros(date_trunc('MONTH',
  ts)), unix_micros(date_trunc('WEEK', ts)), unix_micros(date_trunc('DAY', ts)), unix_micros(date_trunc('HOUR', ts)),
  unix_micros(date_trunc('MINUTE', ts)), unix_micros(date_trunc('SECOND', ts)), unix_micros(date_trunc('MILLISECOND',
  ts)), unix_micros(date_trunc('MICROSECOND', ts)), trunc(d, 'yy'), trunc(d, 'quarter'), trunc(d, 'MM'), trunc(d,
  'week'), trunc(d, 'day') FROM times
SELECT unix_micros(timestampadd(YEAR, 1, ts)), unix_micros(timestampadd(QUARTER, 1, ts)),
  unix_micros(timestampadd(MONTH, 1, ts)), unix_micros(timestampadd(WEEK, 1, ts)), unix_micros(timestampadd(DAY, 1,
  ts)), unix_micros(timestampadd(HOUR, 1, ts)), unix_micros(timestampadd(MINUTE, 1, ts)),
  unix_micros(timestampadd(SECOND, 1, ts)), unix_micros(timestampadd(MILLISECOND, 1, ts)),
  unix_micros(timestampadd(MICROSECOND, 1, ts)), unix_micros(timestampadd(MONTH, -1, ts)),
  unix_micros(timestampadd(DAYOFYEAR, -1, ts)), unix_micros(timestampadd(HOUR, -1, ts)), unix_micros(timestampadd(HOUR,
  24, ts)), unix_micros(timestampadd(MINUTE, -1440, ts)), timestampadd(MONTH, 13, ntz), timestampadd(DAY, 1, d),
  unix_micros(ts + INTERVAL '1' DAY), unix_micros(ts - INTERVAL '1' DAY), unix_micros(ts - INTERVAL '1' MONTH),
  unix_micros(ts + INTERVAL '25' HOUR) FROM times
SELECT timestampdiff(YEAR, ts, TIMESTAMP '2023-10-29 02:30:00'), timestampdiff(QUARTER, ts,
  TIMESTAMP '2023-10-29 02:30:00'), timestampdiff(MONTH, ts, TIMESTAMP '2023-10-29 02:30:00'), timestampdiff(WEEK, ts,
  TIMESTAMP '2023-10-29 02:30:00'), timestampdiff(DAY, ts, TIMESTAMP '2023-10-29 02:30:00'), timestampdiff(HOUR, ts,
  TIMESTAMP '2023-10-29 02:30:00'), timestampdiff(MINUTE, ts, TIMESTAMP '2023-10-29 02:30:00'), timestampdiff(SECOND,
  ts, TIMESTAMP '2023-10-29 02:30:00'), timestampdiff(MILLISECOND, ts, TIMESTAMP '2023-10-29 02:30:00'),
  timestampdiff(MICROSECOND, ts, TIMESTAMP '2023-10-29 02:30:00'), timestampdiff(HOUR, ntz,
  TIMESTAMP_NTZ '2023-03-26 02:15:00'), timestampdiff(MINUTE, ntz, ts), timestampdiff(MONTH, DATE '2020-01-31', d),
  months_between(ts, TIMESTAMP '2020-01-31 02:30:00'), months_between(TIMESTAMP '2020-01-31 02:30:00', ts, false),
  datediff(ts, DATE '2020-01-31'), add_months(d, -13), date_add(d, 400), date_sub(ts, 1Y), next_day(d, 'sun'),
  ts - TIMESTAMP '2020-01-31 02:30:00' FROM times
SELECT from_utc_timestamp(ts, 'Europe/Berlin'), to_utc_timestamp(ts, 'Europe/Berlin'), from_utc_timestamp(ntz,
  '-08:00'), to_utc_timestamp(d, 'GMT+1'), convert_timezone('Europe/Berlin', 'Asia/Kolkata', ntz),
  convert_timezone('UTC', ts), unix_micros(time_bucket(INTERVAL 7 MINUTES, ts)),
  unix_micros(time_bucket(INTERVAL 5 HOURS, ts)), unix_micros(time_bucket(INTERVAL 1 DAY, ts)),
  unix_micros(time_bucket(INTERVAL 36 HOURS, ts)), unix_micros(time_bucket(INTERVAL 7 DAYS, ts)),
  unix_micros(time_bucket(INTERVAL 5 MONTHS, ts)), unix_micros(time_bucket(INTERVAL 1 MONTH, ts,
  TIMESTAMP '2020-01-31 02:30:00')), unix_micros(time_bucket(INTERVAL 1 DAY, ts, TIMESTAMP '2020-01-31 02:30:00')),
  time_bucket(INTERVAL 1 DAY, ntz), time_bucket(INTERVAL 1 YEAR, ntz) FROM times

-- zone: America/Los_Angeles
SELECT unix_micros(date_trunc('YEAR', ts)), unix_micros(date_trunc('QUARTER', ts)), unix_micros(date_trunc('MONTH',
  ts)), unix_micros(date_trunc('WEEK', ts)), unix_micros(date_trunc('DAY', ts)), unix_micros(date_trunc('HOUR', ts)),
  unix_micros(date_trunc('MINUTE', ts)), unix_micros(date_trunc('SECOND', ts)), unix_micros(date_trunc('MILLISECOND',
  ts)), unix_micros(date_trunc('MICROSECOND', ts)), trunc(d, 'yy'), trunc(d, 'quarter'), trunc(d, 'MM'), trunc(d,
  'week'), trunc(d, 'day') FROM (SELECT CAST(s AS TIMESTAMP) AS ts, CAST(s AS TIMESTAMP_NTZ) AS ntz,
  CAST(s AS DATE) AS d FROM VALUES ('0001-01-01 00:00:00'), ('0000-02-29 23:59:59.5'), ('-0044-03-15 12:00:00'),
  ('0999-12-31 01:02:03'), ('1582-10-10 10:10:10'), ('1893-03-31 23:30:00'), ('9999-12-31 23:59:59.999999'),
  ('+12345-07-07 07:07:07'), ('+200000-12-31 00:00:01') AS v(s))
SELECT unix_micros(timestampadd(YEAR, 1, ts)), unix_micros(timestampadd(QUARTER, 1, ts)),
  unix_micros(timestampadd(MONTH, 1, ts)), unix_micros(timestampadd(WEEK, 1, ts)), unix_micros(timestampadd(DAY, 1,
  ts)), unix_micros(timestampadd(HOUR, 1, ts)), unix_micros(timestampadd(MINUTE, 1, ts)),
  unix_micros(timestampadd(SECOND, 1, ts)), unix_micros(timestampadd(MILLISECOND, 1, ts)),
  unix_micros(timestampadd(MICROSECOND, 1, ts)), unix_micros(timestampadd(MONTH, -1, ts)),
  unix_micros(timestampadd(DAYOFYEAR, -1, ts)), unix_micros(timestampadd(HOUR, -1, ts)), unix_micros(timestampadd(HOUR,
  24, ts)), unix_micros(timestampadd(MINUTE, -1440, ts)), timestampadd(MONTH, 13, ntz), timestampadd(DAY, 1, d),
  unix_micros(ts + INTERVAL '1' DAY), unix_micros(ts - INTERVAL '1' DAY), unix_micros(ts - INTERVAL '1' MONTH),
  unix_micros(ts + INTERVAL '25' HOUR) FROM (SELECT CAST(s AS TIMESTAMP) AS ts, CAST(s AS TIMESTAMP_NTZ) AS ntz,
  CAST(s AS DATE) AS d FROM VALUES ('0001-01-01 00:00:00'), ('0000-02-29 23:59:59.5'), ('-0044-03-15 12:00:00'),
  ('0999-12-31 01:02:03'), ('1582-10-10 10:10:10'), ('1893-03-31 23:30:00'), ('9999-12-31 23:59:59.999999'),
  ('+12345-07-07 07:07:07'), ('+200000-12-31 00:00:01') AS v(s))
SELECT timestampdiff(YEAR, ts, TIMESTAMP '2023-10-29 02:30:00'), timestampdiff(QUARTER, ts,
  TIMESTAMP '2023-10-29 02:30:00'), timestampdiff(MONTH, ts, TIMESTAMP '2023-10-29 02:30:00'), timestampdiff(WEEK, ts,
  TIMESTAMP '2023-10-29 02:30:00'), timestampdiff(DAY, ts, TIMESTAMP '2023-10-29 02:30:00'), timestampdiff(HOUR, ts,
  TIMESTAMP '2023-10-29 02:30:00'), timestampdiff(MINUTE, ts, TIMESTAMP '2023-10-29 02:30:00'), timestampdiff(SECOND,
  ts, TIMESTAMP '2023-10-29 02:30:00'), timestampdiff(MILLISECOND, ts, TIMESTAMP '2023-10-29 02:30:00'),
  timestampdiff(MICROSECOND, ts, TIMESTAMP '2023-10-29 02:30:00'), timestampdiff(HOUR, ntz,
  TIMESTAMP_NTZ '2023-03-26 02:15:00'), timestampdiff(MINUTE, ntz, ts), timestampdiff(MONTH, DATE '2020-01-31', d),
  months_between(ts, TIMESTAMP '2020-01-31 02:30:00'), months_between(TIMESTAMP '2020-01-31 02:30:00', ts, false),
  datediff(ts, DATE '2020-01-31'), add_months(d, -13), date_add(d, 400), date_sub(ts, 1Y), next_day(d, 'sun'),
  ts - TIMESTAMP '2020-01-31 02:30:00' FROM (SELECT CAST(s AS TIMESTAMP) AS ts, CAST(s AS TIMESTAMP_NTZ) AS ntz,
  CAST(s AS DATE) AS d FROM VALUES ('0001-01-01 00:00:00'), ('0000-02-29 23:59:59.5'), ('-0044-03-15 12:00:00'),
  ('0999-12-31 01:02:03'), ('1582-10-10 10:10:10'), ('1893-03-31 23:30:00'), ('9999-12-31 23:59:59.999999'),
  ('+12345-07-07 07:07:07'), ('+200000-12-31 00:00:01') AS v(s))
SELECT from_utc_timestamp(ts, 'Europe/Berlin'), to_utc_timestamp(ts, 'Europe/Berlin'), from_utc_timestamp(ntz,
  '-08:00'), to_utc_timestamp(d, 'GMT+1'), convert_timezone('Europe/Berlin', 'Asia/Kolkata', ntz),
  convert_timezone('UTC', ts), unix_micros(time_bucket(INTERVAL 7 MINUTES, ts)),
  unix_micros(time_bucket(INTERVAL 5 HOURS, ts)), unix_micros(time_bucket(INTERVAL 1 DAY, ts)),
  unix_micros(time_bucket(INTERVAL 36 HOURS, ts)), unix_micros(time_bucket(INTERVAL 7 DAYS, ts)),
  unix_micros(time_bucket(INTERVAL 5 MONTHS, ts)), unix_micros(time_bucket(INTERVAL 1 MONTH, ts,
  TIMESTAMP '2020-01-31 02:30:00')), unix_micros(time_bucket(INTERVAL 1 DAY, ts, TIMESTAMP '2020-01-31 02:30:00')),
  time_bucket(INTERVAL 1 DAY, ntz), time_bucket(INTERVAL 1 YEAR, ntz) FROM (SELECT CAST(s AS TIMESTAMP) AS ts,
  CAST(s AS TIMESTAMP_NTZ) AS ntz, CAST(s AS DATE) AS d FROM VALUES ('0001-01-01 00:00:00'), ('0000-02-29 23:59:59.5'),
  ('-0044-03-15 12:00:00'), ('0999-12-31 01:02:03'), ('1582-10-10 10:10:10'), ('1893-03-31 23:30:00'),
  ('9999-12-31 23:59:59.999999'), ('+12345-07-07 07:07:07'), ('+200000-12-31 00:00:01') AS v(s))

-- zone: Europe/Berlin
SELECT unix_micros(date_trunc('YEAR', ts)), unix_micros(date_trunc('QUARTER', ts)), unix_micros(date_trunc('MONTH',
  ts)), unix_micros(date_trunc('WEEK', ts)), unix_micros(date_trunc('DAY', ts)), unix_micros(date_trunc('HOUR', ts)),
  unix_micros(date_trunc('MINUTE', ts)), unix_micros(date_trunc('SECOND', ts)), unix_micros(date_trunc('MILLISECOND',
  ts)), unix_micros(date_trunc('MICROSECOND', ts)), trunc(d, 'yy'), trunc(d, 'quarter'), trunc(d, 'MM'), trunc(d,
  'week'), trunc(d, 'day') FROM (SELECT CAST(s AS TIMESTAMP) AS ts, CAST(s AS TIMESTAMP_NTZ) AS ntz,
  CAST(s AS DATE) AS d FROM VALUES ('2023-03-26 00:59:59Z'), ('2023-03-26 01:00:00Z'), ('2023-03-25 01:30:00Z'),
  ('2023-10-29 00:30:00Z'), ('2023-10-29 01:30:00Z'), ('2023-10-28 00:30:00Z'), ('2023-10-30 01:30:00Z'),
  ('2023-11-29 01:30:00Z'), ('2023-09-29 00:30:00Z'), ('1893-03-31 23:10:00Z') AS v(s))
SELECT unix_micros(timestampadd(YEAR, 1, ts)), unix_micros(timestampadd(QUARTER, 1, ts)),
  unix_micros(timestampadd(MONTH, 1, ts)), unix_micros(timestampadd(WEEK, 1, ts)), unix_micros(timestampadd(DAY, 1,
  ts)), unix_micros(timestampadd(HOUR, 1, ts)), unix_micros(timestampadd(MINUTE, 1, ts)),
  unix_micros(timestampadd(SECOND, 1, ts)), unix_micros(timestampadd(MILLISECOND, 1, ts)),
  unix_micros(timestampadd(MICROSECOND, 1, ts)), unix_micros(timestampadd(MONTH, -1, ts)),
  unix_micros(timestampadd(DAYOFYEAR, -1, ts)), unix_micros(timestampadd(HOUR, -1, ts)), unix_micros(timestampadd(HOUR,
  24, ts)), unix_micros(timestampadd(MINUTE, -1440, ts)), timestampadd(MONTH, 13, ntz), timestampadd(DAY, 1, d),
  unix_micros(ts + INTERVAL '1' DAY), unix_micros(ts - INTERVAL '1' DAY), unix_micros(ts - INTERVAL '1' MONTH),
  unix_micros(ts + INTERVAL '25' HOUR) FROM (SELECT CAST(s AS TIMESTAMP) AS ts, CAST(s AS TIMESTAMP_NTZ) AS ntz,
  CAST(s AS DATE) AS d FROM VALUES ('2023-03-26 00:59:59Z'), ('2023-03-26 01:00:00Z'), ('2023-03-25 01:30:00Z'),
  ('2023-10-29 00:30:00Z'), ('2023-10-29 01:30:00Z'), ('2023-10-28 00:30:00Z'), ('2023-10-30 01:30:00Z'),
  ('2023-11-29 01:30:00Z'), ('2023-09-29 00:30:00Z'), ('1893-03-31 23:10:00Z') AS v(s))
SELECT timestampdiff(YEAR, ts, TIMESTAMP '2023-10-29 02:30:00'), timestampdiff(QUARTER, ts,
  TIMESTAMP '2023-10-29 02:30:00'), timestampdiff(MONTH, ts, TIMESTAMP '2023-10-29 02:30:00'), timestampdiff(WEEK, ts,
  TIMESTAMP '2023-10-29 02:30:00'), timestampdiff(DAY, ts, TIMESTAMP '2023-10-29 02:30:00'), timestampdiff(HOUR, ts,
  TIMESTAMP '2023-10-29 02:30:00'), timestampdiff(MINUTE, ts, TIMESTAMP '2023-10-29 02:30:00'), timestampdiff(SECOND,
  ts, TIMESTAMP '2023-10-29 02:30:00'), timestampdiff(MILLISECOND, ts, TIMESTAMP '2023-10-29 02:30:00'),
  timestampdiff(MICROSECOND, ts, TIMESTAMP '2023-10-29 02:30:00'), timestampdiff(HOUR, ntz,
  TIMESTAMP_NTZ '2023-03-26 02:15:00'), timestampdiff(MINUTE, ntz, ts), timestampdiff(MONTH, DATE '2020-01-31', d),
  months_between(ts, TIMESTAMP '2020-01-31 02:30:00'), months_between(TIMESTAMP '2020-01-31 02:30:00', ts, false),
  datediff(ts, DATE '2020-01-31'), add_months(d, -13), date_add(d, 400), date_sub(ts, 1Y), next_day(d, 'sun'),
  ts - TIMESTAMP '2020-01-31 02:30:00' FROM (SELECT CAST(s AS TIMESTAMP) AS ts, CAST(s AS TIMESTAMP_NTZ) AS ntz,
  CAST(s AS DATE) AS d FROM VALUES ('2023-03-26 00:59:59Z'), ('2023-03-26 01:00:00Z'), ('2023-03-25 01:30:00Z'),
  ('2023-10-29 00:30:00Z'), ('2023-10-29 01:30:00Z'), ('2023-10-28 00:30:00Z'), ('2023-10-30 01:30:00Z'),
  ('2023-11-29 01:30:00Z'), ('2023-09-29 00:30:00Z'), ('1893-03-31 23:10:00Z') AS v(s))
SELECT from_utc_timestamp(ts, 'Europe/Berlin'), to_utc_timestamp(ts, 'Europe/Berlin'), from_utc_timestamp(ntz,
  '-08:00'), to_utc_timestamp(d, 'GMT+1'), convert_timezone('Europe/Berlin', 'Asia/Kolkata', ntz),
  convert_timezone('UTC', ts), unix_micros(time_bucket(INTERVAL 7 MINUTES, ts)),
  unix_micros(time_bucket(INTERVAL 5 HOURS, ts)), unix_micros(time_bucket(INTERVAL 1 DAY, ts)),
  unix_micros(time_bucket(INTERVAL 36 HOURS, ts)), unix_micros(time_bucket(INTERVAL 7 DAYS, ts)),
  unix_micros(time_bucket(INTERVAL 5 MONTHS, ts)), unix_micros(time_bucket(INTERVAL 1 MONTH, ts,
  TIMESTAMP '2020-01-31 02:30:00')), unix_micros(time_bucket(INTERVAL 1 DAY, ts, TIMESTAMP '2020-01-31 02:30:00')),
  time_bucket(INTERVAL 1 DAY, ntz), time_bucket(INTERVAL 1 YEAR, ntz) FROM (SELECT CAST(s AS TIMESTAMP) AS ts,
  CAST(s AS TIMESTAMP_NTZ) AS ntz, CAST(s AS DATE) AS d FROM VALUES ('2023-03-26 00:59:59Z'), ('2023-03-26 01:00:00Z'),
  ('2023-03-25 01:30:00Z'), ('2023-10-29 00:30:00Z'), ('2023-10-29 01:30:00Z'), ('2023-10-28 00:30:00Z'),
  ('2023-10-30 01:30:00Z'), ('2023-11-29 01:30:00Z'), ('2023-09-29 00:30:00Z'), ('1893-03-31 23:10:00Z') AS v(s))

-- zone: America/Sao_Paulo
SELECT unix_micros(date_trunc('YEAR', ts)), unix_micros(date_trunc('QUARTER', ts)), unix_micros(date_trunc('MONTH',
  ts)), unix_micros(date_trunc('WEEK', ts)), unix_micros(date_trunc('DAY', ts)), unix_micros(date_trunc('HOUR', ts)),
  unix_micros(date_trunc('MINUTE', ts)), unix_micros(date_trunc('SECOND', ts)), unix_micros(date_trunc('MILLISECOND',
  ts)), unix_micros(date_trunc('MICROSECOND', ts)), trunc(d, 'yy'), trunc(d, 'quarter'), trunc(d, 'MM'), trunc(d,
  'week'), trunc(d, 'day') FROM (SELECT CAST(s AS TIMESTAMP) AS ts, CAST(s AS TIMESTAMP_NTZ) AS ntz,
  CAST(s AS DATE) AS d FROM VALUES ('2018-11-04 03:00:00Z'), ('2018-11-04 15:00:00Z'), ('2018-11-03 03:00:00Z'),
  ('2018-02-18 01:30:00Z'), ('2018-02-18 02:30:00Z'), ('2018-02-19 02:30:00Z'), ('1900-01-01 00:00:00Z') AS v(s))
SELECT unix_micros(timestampadd(YEAR, 1, ts)), unix_micros(timestampadd(QUARTER, 1, ts)),
  unix_micros(timestampadd(MONTH, 1, ts)), unix_micros(timestampadd(WEEK, 1, ts)), unix_micros(timestampadd(DAY, 1,
  ts)), unix_micros(timestampadd(HOUR, 1, ts)), unix_micros(timestampadd(MINUTE, 1, ts)),
  unix_micros(timestampadd(SECOND, 1, ts)), unix_micros(timestampadd(MILLISECOND, 1, ts)),
  unix_micros(timestampadd(MICROSECOND, 1, ts)), unix_micros(timestampadd(MONTH, -1, ts)),
  unix_micros(timestampadd(DAYOFYEAR, -1, ts)), unix_micros(timestampadd(HOUR, -1, ts)), unix_micros(timestampadd(HOUR,
  24, ts)), unix_micros(timestampadd(MINUTE, -1440, ts)), timestampadd(MONTH, 13, ntz), timestampadd(DAY, 1, d),
  unix_micros(ts + INTERVAL '1' DAY), unix_micros(ts - INTERVAL '1' DAY), unix_micros(ts - INTERVAL '1' MONTH),
  unix_micros(ts + INTERVAL '25' HOUR) FROM (SELECT CAST(s AS TIMESTAMP) AS ts, CAST(s AS TIMESTAMP_NTZ) AS ntz,
  CAST(s AS DATE) AS d FROM VALUES ('2018-11-04 03:00:00Z'), ('2018-11-04 15:00:00Z'), ('2018-11-03 03:00:00Z'),
  ('2018-02-18 01:30:00Z'), ('2018-02-18 02:30:00Z'), ('2018-02-19 02:30:00Z'), ('1900-01-01 00:00:00Z') AS v(s))
SELECT timestampdiff(YEAR, ts, TIMESTAMP '2023-10-29 02:30:00'), timestampdiff(QUARTER, ts,
  TIMESTAMP '2023-10-29 02:30:00'), timestampdiff(MONTH, ts, TIMESTAMP '2023-10-29 02:30:00'), timestampdiff(WEEK, ts,
  TIMESTAMP '2023-10-29 02:30:00'), timestampdiff(DAY, ts, TIMESTAMP '2023-10-29 02:30:00'), timestampdiff(HOUR, ts,
  TIMESTAMP '2023-10-29 02:30:00'), timestampdiff(MINUTE, ts, TIMESTAMP '2023-10-29 02:30:00'), timestampdiff(SECOND,
  ts, TIMESTAMP '2023-10-29 02:30:00'), timestampdiff(MILLISECOND, ts, TIMESTAMP '2023-10-29 02:30:00'),
  timestampdiff(MICROSECOND, ts, TIMESTAMP '2023-10-29 02:30:00'), timestampdiff(HOUR, ntz,
  TIMESTAMP_NTZ '2023-03-26 02:15:00'), timestampdiff(MINUTE, ntz, ts), timestampdiff(MONTH, DATE '2020-01-31', d),
  months_between(ts, TIMESTAMP '2020-01-31 02:30:00'), months_between(TIMESTAMP '2020-01-31 02:30:00', ts, false),
  datediff(ts, DATE '2020-01-31'), add_months(d, -13), date_add(d, 400), date_sub(ts, 1Y), next_day(d, 'sun'),
  ts - TIMESTAMP '2020-01-31 02:30:00' FROM (SELECT CAST(s AS TIMESTAMP) AS ts, CAST(s AS TIMESTAMP_NTZ) AS ntz,
  CAST(s AS DATE) AS d FROM VALUES ('2018-11-04 03:00:00Z'), ('2018-11-04 15:00:00Z'), ('2018-11-03 03:00:00Z'),
  ('2018-02-18 01:30:00Z'), ('2018-02-18 02:30:00Z'), ('2018-02-19 02:30:00Z'), ('1900-01-01 00:00:00Z') AS v(s))
SELECT from_utc_timestamp(ts, 'Europe/Berlin'), to_utc_timestamp(ts, 'Europe/Berlin'), from_utc_timestamp(ntz,
  '-08:00'), to_utc_timestamp(d, 'GMT+1'), convert_timezone('Europe/Berlin', 'Asia/Kolkata', ntz),
  convert_timezone('UTC', ts), unix_micros(time_bucket(INTERVAL 7 MINUTES, ts)),
  unix_micros(time_bucket(INTERVAL 5 HOURS, ts)), unix_micros(time_bucket(INTERVAL 1 DAY, ts)),
  unix_micros(time_bucket(INTERVAL 36 HOURS, ts)), unix_micros(time_bucket(INTERVAL 7 DAYS, ts)),
  unix_micros(time_bucket(INTERVAL 5 MONTHS, ts)), unix_micros(time_bucket(INTERVAL 1 MONTH, ts,
  TIMESTAMP '2020-01-31 02:30:00')), unix_micros(time_bucket(INTERVAL 1 DAY, ts, TIMESTAMP '2020-01-31 02:30:00')),
  time_bucket(INTERVAL 1 DAY, ntz), time_bucket(INTERVAL 1 YEAR, ntz) FROM (SELECT CAST(s AS TIMESTAMP) AS ts,
  CAST(s AS TIMESTAMP_NTZ) AS ntz, CAST(s AS DATE) AS d FROM VALUES ('2018-11-04 03:00:00Z'), ('2018-11-04 15:00:00Z'),
  ('2018-11-03 03:00:00Z'), ('2018-02-18 01:30:00Z'), ('2018-02-18 02:30:00Z'), ('2018-02-19 02:30:00Z'),
  ('1900-01-01 00:00:00Z') AS v(s))

-- zone: Australia/Lord_Howe
SELECT unix_micros(date_trunc('YEAR', ts)), unix_micros(date_trunc('QUARTER', ts)), unix_micros(date_trunc('MONTH',
  ts)), unix_micros(date_trunc('WEEK', ts)), unix_micros(date_trunc('DAY', ts)), unix_micros(date_trunc('HOUR', ts)),
  unix_micros(date_trunc('MINUTE', ts)), unix_micros(date_trunc('SECOND', ts)), unix_micros(date_trunc('MILLISECOND',
  ts)), unix_micros(date_trunc('MICROSECOND', ts)), trunc(d, 'yy'), trunc(d, 'quarter'), trunc(d, 'MM'), trunc(d,
  'week'), trunc(d, 'day') FROM (SELECT CAST(s AS TIMESTAMP) AS ts, CAST(s AS TIMESTAMP_NTZ) AS ntz,
  CAST(s AS DATE) AS d FROM VALUES ('2023-04-01 14:45:00Z'), ('2023-04-01 15:15:00Z'), ('2023-09-30 15:40:00Z'),
  ('2023-09-29 15:45:00Z') AS v(s))
SELECT unix_micros(timestampadd(YEAR, 1, ts)), unix_micros(timestampadd(QUARTER, 1, ts)),
  unix_micros(timestampadd(MONTH, 1, ts)), unix_micros(timestampadd(WEEK, 1, ts)), unix_micros(timestampadd(DAY, 1,
  ts)), unix_micros(timestampadd(HOUR, 1, ts)), unix_micros(timestampadd(MINUTE, 1, ts)),
  unix_micros(timestampadd(SECOND, 1, ts)), unix_micros(timestampadd(MILLISECOND, 1, ts)),
  unix_micros(timestampadd(MICROSECOND, 1, ts)), unix_micros(timestampadd(MONTH, -1, ts)),
  unix_micros(timestampadd(DAYOFYEAR, -1, ts)), unix_micros(timestampadd(HOUR, -1, ts)), unix_micros(timestampadd(HOUR,
  24, ts)), unix_micros(timestampadd(MINUTE, -1440, ts)), timestampadd(MONTH, 13, ntz), timestampadd(DAY, 1, d),
  unix_micros(ts + INTERVAL '1' DAY), unix_micros(ts - INTERVAL '1' DAY), unix_micros(ts - INTERVAL '1' MONTH),
  unix_micros(ts + INTERVAL '25' HOUR) FROM (SELECT CAST(s AS TIMESTAMP) AS ts, CAST(s AS TIMESTAMP_NTZ) AS ntz,
  CAST(s AS DATE) AS d FROM VALUES ('2023-04-01 14:45:00Z'), ('2023-04-01 15:15:00Z'), ('2023-09-30 15:40:00Z'),
  ('2023-09-29 15:45:00Z') AS v(s))
SELECT timestampdiff(YEAR, ts, TIMESTAMP '2023-10-29 02:30:00'), timestampdiff(QUARTER, ts,
  TIMESTAMP '2023-10-29 02:30:00'), timestampdiff(MONTH, ts, TIMESTAMP '2023-10-29 02:30:00'), timestampdiff(WEEK, ts,
  TIMESTAMP '2023-10-29 02:30:00'), timestampdiff(DAY, ts, TIMESTAMP '2023-10-29 02:30:00'), timestampdiff(HOUR, ts,
  TIMESTAMP '2023-10-29 02:30:00'), timestampdiff(MINUTE, ts, TIMESTAMP '2023-10-29 02:30:00'), timestampdiff(SECOND,
  ts, TIMESTAMP '2023-10-29 02:30:00'), timestampdiff(MILLISECOND, ts, TIMESTAMP '2023-10-29 02:30:00'),
  timestampdiff(MICROSECOND, ts, TIMESTAMP '2023-10-29 02:30:00'), timestampdiff(HOUR, ntz,
  TIMESTAMP_NTZ '2023-03-26 02:15:00'), timestampdiff(MINUTE, ntz, ts), timestampdiff(MONTH, DATE '2020-01-31', d),
  months_between(ts, TIMESTAMP '2020-01-31 02:30:00'), months_between(TIMESTAMP '2020-01-31 02:30:00', ts, false),
  datediff(ts, DATE '2020-01-31'), add_months(d, -13), date_add(d, 400), date_sub(ts, 1Y), next_day(d, 'sun'),
  ts - TIMESTAMP '2020-01-31 02:30:00' FROM (SELECT CAST(s AS TIMESTAMP) AS ts, CAST(s AS TIMESTAMP_NTZ) AS ntz,
  CAST(s AS DATE) AS d FROM VALUES ('2023-04-01 14:45:00Z'), ('2023-04-01 15:15:00Z'), ('2023-09-30 15:40:00Z'),
  ('2023-09-29 15:45:00Z') AS v(s))
SELECT from_utc_timestamp(ts, 'Europe/Berlin'), to_utc_timestamp(ts, 'Europe/Berlin'), from_utc_timestamp(ntz,
  '-08:00'), to_utc_timestamp(d, 'GMT+1'), convert_timezone('Europe/Berlin', 'Asia/Kolkata', ntz),
  convert_timezone('UTC', ts), unix_micros(time_bucket(INTERVAL 7 MINUTES, ts)),
  unix_micros(time_bucket(INTERVAL 5 HOURS, ts)), unix_micros(time_bucket(INTERVAL 1 DAY, ts)),
  unix_micros(time_bucket(INTERVAL 36 HOURS, ts)), unix_micros(time_bucket(INTERVAL 7 DAYS, ts)),
  unix_micros(time_bucket(INTERVAL 5 MONTHS, ts)), unix_micros(time_bucket(INTERVAL 1 MONTH, ts,
  TIMESTAMP '2020-01-31 02:30:00')), unix_micros(time_bucket(INTERVAL 1 DAY, ts, TIMESTAMP '2020-01-31 02:30:00')),
  time_bucket(INTERVAL 1 DAY, ntz), time_bucket(INTERVAL 1 YEAR, ntz) FROM (SELECT CAST(s AS TIMESTAMP) AS ts,
  CAST(s AS TIMESTAMP_NTZ) AS ntz, CAST(s AS DATE) AS d FROM VALUES ('2023-04-01 14:45:00Z'), ('2023-04-01 15:15:00Z'),
  ('2023-09-30 15:40:00Z'), ('2023-09-29 15:45:00Z') AS v(s))

SELECT date_trunc(s, TIMESTAMP '2020-01-31 02:30:00'), trunc(DATE '2020-01-31', s) FROM VALUES ('Year'), ('YYYY'),
  ('mon'), ('dd'), ('week'), ('hour'), ('decade'), (''), ('日'), (NULL) AS v(s)
SELECT next_day(DATE '2020-01-31', s) FROM VALUES ('MO'), ('tue'), ('Wednesday'), ('th'), ('FRI'), ('sa'), ('su'),
  (NULL) AS v(s)
SELECT next_day(DATE '2020-01-31', s) FROM texts
SELECT date_add(DATE '2020-01-31', s), dateadd(DATE '2020-01-31', t), date_sub(DATE '2020-01-31', s),
  add_months(DATE '2020-01-31', s), date_add('2020-02-28', '2'), date_diff('2020-03-01', NULL), timestampadd(SECOND, i,
  TIMESTAMP '2020-01-31 02:30:00'), dateadd(MICROSECOND, i, TIMESTAMP '2020-01-31 02:30:00'), timestampadd(DAY, m,
  TIMESTAMP '2020-01-31 02:30:00') FROM nums WHERE id <> 4 AND id <> 5
SELECT add_months(DATE '2020-01-31', 12000000), DATE '2020-01-31' + INTERVAL 1000000 YEARS
SELECT date_add(DATE '2020-01-31', l) FROM nums
SELECT date_add(DATE '2020-01-31', 1.0)
SELECT date_add(DATE '2020-01-31', 2147483647)
SELECT add_months(DATE '2020-01-31', i) FROM nums
SELECT timestampadd(YEAR, i, TIMESTAMP '2020-01-31 02:30:00') FROM nums
SELECT timestampadd(HOUR, l, TIMESTAMP '2020-01-31 02:30:00') FROM nums
SELECT timestampdiff(DAYOFYEAR, TIMESTAMP '2020-01-31 02:30:00', ts) FROM times
SELECT timestampdiff(MONTH, a, b), timestampdiff(MONTH, b, a), months_between(a, b), months_between(b, a,
  false) FROM VALUES ('2020-01-31', '2020-02-29'), ('2020-01-15 12:00:00', '2020-02-15 11:59:59'),
  ('2020-01-15 12:00:00', '2020-02-15 12:00:00'), ('2020-01-31 12:00:00', '2020-03-01 11:00:00'),
  ('2020-01-01 23:59:59', '2020-01-02 00:00:00'), ('2019-02-28 01:00:00', '2020-02-29 00:00:00') AS v(a, b)
SELECT from_utc_timestamp(TIMESTAMP '2020-01-31 02:30:00', s), to_utc_timestamp(TIMESTAMP '2020-01-31 02:30:00',
  s) FROM VALUES ('PST'), ('EST'), ('IST'), ('CET'), ('Z'), ('+1'), ('-0230'), ('UTC+3'), ('Etc/GMT+5'),
  ('US/Pacific'), (NULL) AS v(s)
SELECT from_utc_timestamp(TIMESTAMP '2020-01-31 02:30:00', s) FROM texts
SELECT convert_timezone('Nowhere', 'UTC', ntz) FROM times
SELECT time_bucket(INTERVAL 0 DAYS, ts) FROM times
SELECT time_bucket(dt, ts) FROM times
SELECT time_bucket(INTERVAL 1 DAY, d) FROM times
SELECT time_bucket(INTERVAL 1 DAY, ntz, TIMESTAMP '2020-01-31 02:30:00') FROM times
SELECT time_bucket(NULL, ts) FROM times
SELECT time_bucket(INTERVAL 1 DAY, ts, NULL) FROM times
SELECT time_bucket(INTERVAL 1 DAY, NULL)

-- zone: America/New_York
SELECT id, window(ts, '1 day') FROM times
SELECT id, window(ntz, '1 hour 30 minutes', '40 minutes', '-5 minutes') AS w FROM times
SELECT window, window_time(window), count(*) FROM times GROUP BY window(d, 'interval 520 weeks')
SELECT window, window_time(window), n FROM (SELECT window, count(*) AS n FROM times GROUP BY window(d,
  'interval 520 weeks'))
SELECT window(window, '1000 days'), max(window.start), sum(n) FROM (SELECT window,
  count(*) AS n FROM times GROUP BY window(ts, '1 hour')) GROUP BY window(window, '1000 days')
SELECT window.start, max(id) FROM times GROUP BY window(ts, '1.5 seconds',
  '500 milliseconds') HAVING max(id) > 3 ORDER BY window.end
SELECT window(ts, '2 days').end, count(*) FROM times GROUP BY window(ts, '2 days')
SELECT window(ts, '2 days') AS w, count(*) FROM times GROUP BY 1
SELECT window, sum(n) FROM (SELECT window, count(*) AS n FROM times GROUP BY window(ts,
  '1 hour')) GROUP BY window(window, '1000 days')
SELECT count(*) FROM times GROUP BY window(ts, '1 day'), window(ts, '2 days')
SELECT window(ts, '1 month') FROM times
SELECT window(ts, 'soon') FROM times
SELECT window(ts, '1 hour', '2 hours') FROM times
SELECT window(ts, '1 hour', '1 hour', '1 hour') FROM times
SELECT window(id, '1 hour') FROM times
SELECT window_time(ts) FROM times
