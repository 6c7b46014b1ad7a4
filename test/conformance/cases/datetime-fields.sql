SELECT year(ts), quarter(ts), month(ts), day(ts), dayofyear(ts), dayofweek(ts), weekday(ts), weekofyear(ts),
  dayname(ts), monthname(ts), hour(ts), minute(ts), second(ts), last_day(ts), unix_seconds(ts), unix_millis(ts),
  unix_micros(ts), unix_timestamp(ts), extract(YEAROFWEEK FROM ts), extract(SECOND FROM ts), hour(ntz),
  dayofmonth(ntz), hour(d), unix_micros(ntz), unix_date(d), to_unix_timestamp(ntz), unix_timestamp(d) FROM times
SELECT year(ts), quarter(ts), month(ts), day(ts), dayofyear(ts), dayofweek(ts), weekday(ts), weekofyear(ts),
  dayname(ts), monthname(ts), hour(ts), minute(ts), second(ts), last_day(ts), unix_seconds(ts), unix_millis(ts),
  unix_micros(ts), unix_timestamp(ts), extract(YEAROFWEEK FROM ts), extract(SECOND FROM ts), hour(ntz),
  dayofmonth(ntz), hour(d), unix_micros(ntz), unix_date(d), to_unix_timestamp(ntz),
  unix_timestamp(d) FROM (SELECT CAST(s AS TIMESTAMP) AS ts, CAST(s AS TIMESTAMP_NTZ) AS ntz,
  CAST(s AS DATE) AS d FROM VALUES ('0001-01-01 00:00:00'), ('0000-02-29 23:59:59.5'), ('-0044-03-15 12:00:00'),
  ('0999-12-31 01:02:03'), ('1582-10-10 10:10:10'), ('1893-03-31 23:30:00'), ('9999-12-31 23:59:59.999999'),
  ('+12345-07-07 07:07:07'), ('+200000-12-31 00:00:01') AS v(s))

-- zone: +05:45
SELECT year(ts), quarter(ts), month(ts), day(ts), dayofyear(ts), dayofweek(ts), weekday(ts), weekofyear(ts),
  dayname(ts), monthname(ts), hour(ts), minute(ts), second(ts), last_day(ts), unix_seconds(ts), unix_millis(ts),
  unix_micros(ts), unix_timestamp(ts), extract(YEAROFWEEK FROM ts), extract(SECOND FROM ts), hour(ntz),
  dayofmonth(ntz), hour(d), unix_micros(ntz), unix_date(d), to_unix_timestamp(ntz), unix_timestamp(d) FROM times

-- zone: America/Los_Angeles
SELECT year(ts), quarter(ts), month(ts), day(ts), dayofyear(ts), dayofweek(ts), weekday(ts), weekofyear(ts),
  dayname(ts), monthname(ts), hour(ts), minute(ts), second(ts), last_day(ts), unix_seconds(ts), unix_millis(ts),
  unix_micros(ts), unix_timestamp(ts), extract(YEAROFWEEK FROM ts), extract(SECOND FROM ts), hour(ntz),
  dayofmonth(ntz), hour(d), unix_micros(ntz), unix_date(d), to_unix_timestamp(ntz),
  unix_timestamp(d) FROM (SELECT CAST(s AS TIMESTAMP) AS ts, CAST(s AS TIMESTAMP_NTZ) AS ntz,
  CAST(s AS DATE) AS d FROM VALUES ('0001-01-01 00:00:00'), ('0000-02-29 23:59:59.5'), ('-0044-03-15 12:00:00'),
  ('0999-12-31 01:02:03'), ('1582-10-10 10:10:10'), ('1893-03-31 23:30:00'), ('9999-12-31 23:59:59.999999'),
  ('+12345-07-07 07:07:07'), ('+200000-12-31 00:00:01') AS v(s))

-- zone: Europe/Berlin
SELECT year(ts), quarter(ts), month(ts), day(ts), dayofyear(ts), dayofweek(ts), weekday(ts), weekofyear(ts),
  dayname(ts), monthname(ts), hour(ts), minute(ts), second(ts), last_day(ts), unix_seconds(ts), unix_millis(ts),
  unix_micros(ts), unix_timestamp(ts), extract(YEAROFWEEK FROM ts), extract(SECOND FROM ts), hour(ntz),
  dayofmonth(ntz), hour(d), unix_micros(ntz), unix_date(d), to_unix_timestamp(ntz),
  unix_timestamp(d) FROM (SELECT CAST(s AS TIMESTAMP) AS ts, CAST(s AS TIMESTAMP_NTZ) AS ntz,
  CAST(s AS DATE) AS d FROM VALUES ('2023-03-26 00:59:59Z'), ('2023-03-26 01:00:00Z'), ('2023-03-25 01:30:00Z'),
  ('2023-10-29 00:30:00Z'), ('2023-10-29 01:30:00Z'), ('2023-10-28 00:30:00Z'), ('2023-10-30 01:30:00Z'),
  ('2023-11-29 01:30:00Z'), ('2023-09-29 00:30:00Z'), ('1893-03-31 23:10:00Z') AS v(s))

-- zone: America/Sao_Paulo
SELECT year(ts), quarter(ts), month(ts), day(ts), dayofyear(ts), dayofweek(ts), weekday(ts), weekofyear(ts),
  dayname(ts), monthname(ts), hour(ts), minute(ts), second(ts), last_day(ts), unix_seconds(ts), unix_millis(ts),
  unix_micros(ts), unix_timestamp(ts), extract(YEAROFWEEK FROM ts), extract(SECOND FROM ts), hour(ntz),
  dayofmonth(ntz), hour(d), unix_micros(ntz), unix_date(d), to_unix_timestamp(ntz),
  unix_timestamp(d) FROM (SELECT CAST(s AS TIMESTAMP) AS ts, CAST(s AS TIMESTAMP_NTZ) AS ntz,
  CAST(s AS DATE) AS d FROM VALUES ('2018-11-04 03:00:00Z'), ('2018-11-04 15:00:00Z'), ('2018-11-03 03:00:00Z'),
  ('2018-02-18 01:30:00Z'), ('2018-02-18 02:30:00Z'), ('2018-02-19 02:30:00Z'), ('1900-01-01 00:00:00Z') AS v(s))

-- zone: Australia/Lord_Howe
SELECT year(ts), quarter(ts), month(ts), day(ts), dayofyear(ts), dayofweek(ts), weekday(ts), weekofyear(ts),
  dayname(ts), monthname(ts), hour(ts), minute(ts), second(ts), last_day(ts), unix_seconds(ts), unix_millis(ts),
  unix_micros(ts), unix_timestamp(ts), extract(YEAROFWEEK FROM ts), extract(SECOND FROM ts), hour(ntz),
  dayofmonth(ntz), hour(d), unix_micros(ntz), unix_date(d), to_unix_timestamp(ntz),
  unix_timestamp(d) FROM (SELECT CAST(s AS TIMESTAMP) AS ts, CAST(s AS TIMESTAMP_NTZ) AS ntz,
  CAST(s AS DATE) AS d FROM VALUES ('2023-04-01 14:45:00Z'), ('2023-04-01 15:15:00Z'), ('2023-09-30 15:40:00Z'),
  ('2023-09-29 15:45:00Z') AS v(s))

SELECT extract(y FROM ntz), extract(YRS FROM ntz), extract(qtr FROM ntz), extract(mons FROM ntz), extract(W FROM ntz),
  extract(d FROM ntz), extract(dow FROM ntz), extract(DOW_ISO FROM ntz), extract(dayofweek_iso FROM ntz),
  extract(doy FROM ntz), extract(hr FROM ntz), extract(m FROM ntz), extract(mins FROM ntz), extract(secs FROM ntz),
  date_part('Hours', d), datepart('s', ts), date_part(NULL, d), date_part('ye' || 'ar', d) FROM times
SELECT extract(YEAR FROM ym), extract(MONTH FROM ym), extract(DAY FROM dt), extract(HOUR FROM dt),
  extract(MINUTE FROM dt), extract(SECOND FROM dt) FROM times
SELECT extract(HOUR FROM INTERVAL 50 HOURS), extract(MONTH FROM INTERVAL 30 MONTHS),
  extract(SECOND FROM INTERVAL '-100.5' SECOND), extract(YEAR FROM NULL), extract(SECOND FROM '2001-02-03 04:05:06.7'),
  year(NULL), hour(NULL)
SELECT extract(DAY FROM INTERVAL 50 HOURS)
SELECT extract(WEEK FROM dt) FROM times
SELECT extract(EPOCH FROM ts) FROM times
SELECT extract(YEAR FROM id) FROM times
SELECT date_part(s, DATE '2020-01-31') FROM texts
SELECT year(s) FROM texts
SELECT hour(i) FROM nums
SELECT year(date_from_unix_date(n)), dayofyear(date_from_unix_date(n)), weekofyear(date_from_unix_date(n)),
  dayofweek(date_from_unix_date(n)), last_day(date_from_unix_date(n)), monthname(date_from_unix_date(n)),
  unix_date(date_from_unix_date(n)) FROM VALUES (2000000000), (-2000000000), (-719529) AS v(n)
SELECT year(current_date) > 2000, current_date() = curdate(), now() = current_timestamp,
  localtimestamp() = CAST(now() AS TIMESTAMP_NTZ), current_timezone(), unix_timestamp() = unix_seconds(now())
SELECT now(6) = now()
SELECT current_date(1)
SELECT unix_seconds(d) FROM times
SELECT unix_date(ts) FROM times
SELECT make_date(y, m, d) FROM VALUES (2024, 2, 29), (1, 1, 1), (0, 2, 29), (-44, 3, 15), (1582, 10, 10), (123456, 12,
  31), (NULL, 13, 1), (2000, 1, NULL) AS v(y, m, d)
SELECT make_date(2023, 2, id + 28) FROM times
SELECT make_date(2023, id, 1) FROM times
SELECT make_date('2023', 2.9, 3L)
SELECT make_timestamp(2020, 1, 1, 1, 1, 60.5)
SELECT make_timestamp(2020, 1, 1, 24, 0, 0)
SELECT make_timestamp_ntz(2020, 1, 1, 0, 0, -0.5)
SELECT try_make_timestamp(2020, 1, 1, 0, 0, 0, 'Mars/Olympus')
SELECT try_make_timestamp(400000, 1, 1, 0, 0, 0)
SELECT make_timestamp(2020, 1, 1)
SELECT make_timestamp(2020, 1, 1, 1)
SELECT make_timestamp(d), try_make_timestamp(d) FROM times
SELECT make_ym_interval(t, s), make_ym_interval(t), make_ym_interval(), make_dt_interval(t, s, i, m),
  make_dt_interval(s, t), make_dt_interval() FROM nums
SELECT make_ym_interval(i) FROM nums
SELECT make_dt_interval(i) FROM nums
SELECT timestamp_seconds(i), timestamp_seconds(t), timestamp_seconds(m), timestamp_millis(i), timestamp_micros(s),
  date_from_unix_date(s), timestamp_millis(NULL), timestamp_seconds(NULL) FROM nums
SELECT timestamp_seconds(f), timestamp_seconds(d), timestamp_millis(l),
  timestamp_micros(l) FROM nums WHERE id <> 4 AND l > -1e12
SELECT timestamp_seconds(l) FROM nums
SELECT timestamp_millis(l) FROM nums
SELECT timestamp_seconds(w) FROM nums WHERE id = 5
SELECT timestamp_seconds('1')
SELECT timestamp_millis(1.5)
SELECT timestamp_seconds(1e300)

-- zone: Europe/Berlin
SELECT current_timezone(), current_date = CAST(now() AS DATE)
SELECT try_make_timestamp_ltz(y, m, d, h, n, s), try_make_timestamp_ntz(y, m, d, h, n, s), try_make_timestamp(y, m, d,
  h, n, s), try_make_timestamp(y, m, d, h, n, s, 'America/New_York'), try_make_timestamp_ltz(y, m, d, h, n, s,
  '-03:30') FROM VALUES (2023, 3, 26, 2, 30, 0), (2023, 10, 29, 2, 30, 1.25), (2023, 10, 29, 1, 59, 60), (1500, 2, 29,
  0, 0, 0), (1500, 2, 28, 23, 59, 60), (10000, 1, 1, 0, 0, 59.9999994), (2020, 1, 1, 0, 60, 0), (2020, 1, 1, 0, 0,
  60.1), (NULL, 1, 1, 0, 0, 0) AS v(y, m, d, h, n, s)
SELECT unix_seconds(make_timestamp(2023, 10, 29, 2, 30, id)), make_timestamp_ltz(2023, 3, 26, id, 0, 0.5D),
  make_timestamp_ntz(2023, 3, 26, id, 0, '7') FROM times
