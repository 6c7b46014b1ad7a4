SELECT date_format(ts, "yyyy-MM-dd HH:mm:ss"), date_format(ts, "yyyyMMdd'T'HHmmss.SSS"), date_format(ts,
  "d/M/yy h:mm a"), date_format(ts, "EEE EEEE MMM MMMM DDD hh H SSSSSS %"), date_format(ts, "y yy yyy yyyyy yyyyyy"),
  date_format(ts, "G GGGG y yy yyyy"), date_format(ts, "D DD F k kk K KK m s S SSSS SSSSSSSSS"), date_format(ts,
  "Q QQ QQQ QQQQ q qq qqq qqqq L LL LLL LLLL E"), date_format(ts, "X XX XXX XXXX XXXXX x xx xxx xxxx xxxxx"),
  date_format(ts, "Z ZZZZ ZZZZZ O OOOO VV"), date_format(ts, "h 'o''clock' '' [yyyy[年]]"), date_format(ts,
  "") FROM times
SELECT date_format(ts, "yyyy-MM-dd HH:mm:ss"), date_format(ts, "yyyyMMdd'T'HHmmss.SSS"), date_format(ts,
  "d/M/yy h:mm a"), date_format(ts, "EEE EEEE MMM MMMM DDD hh H SSSSSS %"), date_format(ts, "y yy yyy yyyyy yyyyyy"),
  date_format(ts, "G GGGG y yy yyyy"), date_format(ts, "D DD F k kk K KK m s S SSSS SSSSSSSSS"), date_format(ts,
  "Q QQ QQQ QQQQ q qq qqq qqqq L LL LLL LLLL E"), date_format(ts, "X XX XXX XXXX XXXXX x xx xxx xxxx xxxxx"),
  date_format(ts, "Z ZZZZ ZZZZZ O OOOO VV"), date_format(ts, "h 'o''clock' '' [yyyy[年]]"), date_format(ts,
  "") FROM (SELECT CAST(s AS TIMESTAMP) AS ts, CAST(s AS TIMESTAMP_NTZ) AS ntz,
  CAST(s AS DATE) AS d FROM VALUES ('0001-01-01 00:00:00'), ('0000-02-29 23:59:59.5'), ('-0044-03-15 12:00:00'),
  ('0999-12-31 01:02:03'), ('1582-10-10 10:10:10'), ('1893-03-31 23:30:00'), ('9999-12-31 23:59:59.999999'),
  ('+12345-07-07 07:07:07'), ('+200000-12-31 00:00:01') AS v(s))
SELECT from_unixtime(unix_seconds(ts)), unix_micros(try_to_timestamp(date_format(ts, 'yyyy-MM-dd HH:mm:ss'),
  'yyyy-MM-dd HH:mm:ss')), to_timestamp_ntz(date_format(ts, 'y-M-d H:m:s.SSSSSS'), 'y-M-d H:m:s.SSSSSS'),
  to_date(date_format(ts, 'dd.MM.yyyy'), 'dd.MM.yyyy'), to_date(ts), to_date(ntz, 'y'), to_timestamp(ntz),
  to_timestamp(ntz, 'y'), to_timestamp_ntz(ts), to_timestamp_ntz(ts, 'y'), to_timestamp_ntz(d, 'y'),
  to_timestamp_ltz(d, 'y'), date_format(ntz, 'HH:mm') FROM times
SELECT from_unixtime(unix_seconds(ts)), unix_micros(try_to_timestamp(date_format(ts, 'yyyy-MM-dd HH:mm:ss'),
  'yyyy-MM-dd HH:mm:ss')), to_timestamp_ntz(date_format(ts, 'y-M-d H:m:s.SSSSSS'), 'y-M-d H:m:s.SSSSSS'),
  to_date(date_format(ts, 'dd.MM.yyyy'), 'dd.MM.yyyy'), to_date(ts), to_date(ntz, 'y'), to_timestamp(ntz),
  to_timestamp(ntz, 'y'), to_timestamp_ntz(ts), to_timestamp_ntz(ts, 'y'), to_timestamp_ntz(d, 'y'),
  to_timestamp_ltz(d, 'y'), date_format(ntz, 'HH:mm') FROM (SELECT CAST(s AS TIMESTAMP) AS ts,
  CAST(s AS TIMESTAMP_NTZ) AS ntz, CAST(s AS DATE) AS d FROM VALUES ('0001-01-01 00:00:00'), ('0000-02-29 23:59:59.5'),
  ('-0044-03-15 12:00:00'), ('0999-12-31 01:02:03'), ('1582-10-10 10:10:10'), ('1893-03-31 23:30:00'),
  ('9999-12-31 23:59:59.999999'), ('+12345-07-07 07:07:07'), ('+200000-12-31 00:00:01') AS v(s))

-- zone: +05:45
SELECT date_format(ts, "yyyy-MM-dd HH:mm:ss"), date_format(ts, "yyyyMMdd'T'HHmmss.SSS"), date_format(ts,
  "d/M/yy h:mm a"), date_format(ts, "EEE EEEE MMM MMMM DDD hh H SSSSSS %"), date_format(ts, "y yy yyy yyyyy yyyyyy"),
  date_format(ts, "G GGGG y yy yyyy"), date_format(ts, "D DD F k kk K KK m s S SSSS SSSSSSSSS"), date_format(ts,
  "Q QQ QQQ QQQQ q qq qqq qqqq L LL LLL LLLL E"), date_format(ts, "X XX XXX XXXX XXXXX x xx xxx xxxx xxxxx"),
  date_format(ts, "Z ZZZZ ZZZZZ O OOOO VV"), date_format(ts, "h 'o''clock' '' [yyyy[年]]"), date_format(ts,
  "") FROM times
SELECT from_unixtime(unix_seconds(ts)), unix_micros(try_to_timestamp(date_format(ts, 'yyyy-MM-dd HH:mm:ss'),
  'yyyy-MM-dd HH:mm:ss')), to_timestamp_ntz(date_format(ts, 'y-M-d H:m:s.SSSSSS'), 'y-M-d H:m:s.SSSSSS'),
  to_date(date_format(ts, 'dd.MM.yyyy'), 'dd.MM.yyyy'), to_date(ts), to_date(ntz, 'y'), to_timestamp(ntz),
  to_timestamp(ntz, 'y'), to_timestamp_ntz(ts), to_timestamp_ntz(ts, 'y'), to_timestamp_ntz(d, 'y'),
  to_timestamp_ltz(d, 'y'), date_format(ntz, 'HH:mm') FROM times

-- zone: America/Los_Angeles
SELECT date_format(ts, "yyyy-MM-dd HH:mm:ss"), date_format(ts, "yyyyMMdd'T'HHmmss.SSS"), date_format(ts,
  "d/M/yy h:mm a"), date_format(ts, "EEE EEEE MMM MMMM DDD hh H SSSSSS %"), date_format(ts, "y yy yyy yyyyy yyyyyy"),
  date_format(ts, "G GGGG y yy yyyy"), date_format(ts, "D DD F k kk K KK m s S SSSS SSSSSSSSS"), date_format(ts,
  "Q QQ QQQ QQQQ q qq qqq qqqq L LL LLL LLLL E"), date_format(ts, "X XX XXX XXXX XXXXX x xx xxx xxxx xxxxx"),
  date_format(ts, "Z ZZZZ ZZZZZ O OOOO VV"), date_format(ts, "h 'o''clock' '' [yyyy[年]]"), date_format(ts,
  "") FROM (SELECT CAST(s AS TIMESTAMP) AS ts, CAST(s AS TIMESTAMP_NTZ) AS ntz,
  CAST(s AS DATE) AS d FROM VALUES ('0001-01-01 00:00:00'), ('0000-02-29 23:59:59.5'), ('-0044-03-15 12:00:00'),
  ('0999-12-31 01:02:03'), ('1582-10-10 10:10:10'), ('1893-03-31 23:30:00'), ('9999-12-31 23:59:59.999999'),
  ('+12345-07-07 07:07:07'), ('+200000-12-31 00:00:01') AS v(s))
SELECT from_unixtime(unix_seconds(ts)), unix_micros(try_to_timestamp(date_format(ts, 'yyyy-MM-dd HH:mm:ss'),
  'yyyy-MM-dd HH:mm:ss')), to_timestamp_ntz(date_format(ts, 'y-M-d H:m:s.SSSSSS'), 'y-M-d H:m:s.SSSSSS'),
  to_date(date_format(ts, 'dd.MM.yyyy'), 'dd.MM.yyyy'), to_date(ts), to_date(ntz, 'y'), to_timestamp(ntz),
  to_timestamp(ntz, 'y'), to_timestamp_ntz(ts), to_timestamp_ntz(ts, 'y'), to_timestamp_ntz(d, 'y'),
  to_timestamp_ltz(d, 'y'), date_format(ntz, 'HH:mm') FROM (SELECT CAST(s AS TIMESTAMP) AS ts,
  CAST(s AS TIMESTAMP_NTZ) AS ntz, CAST(s AS DATE) AS d FROM VALUES ('0001-01-01 00:00:00'), ('0000-02-29 23:59:59.5'),
  ('-0044-03-15 12:00:00'), ('0999-12-31 01:02:03'), ('1582-10-10 10:10:10'), ('1893-03-31 23:30:00'),
  ('9999-12-31 23:59:59.999999'), ('+12345-07-07 07:07:07'), ('+200000-12-31 00:00:01') AS v(s))

-- zone: Europe/Berlin
SELECT date_format(ts, "yyyy-MM-dd HH:mm:ss"), date_format(ts, "yyyyMMdd'T'HHmmss.SSS"), date_format(ts,
  "d/M/yy h:mm a"), date_format(ts, "EEE EEEE MMM MMMM DDD hh H SSSSSS %"), date_format(ts, "y yy yyy yyyyy yyyyyy"),
  date_format(ts, "G GGGG y yy yyyy"), date_format(ts, "D DD F k kk K KK m s S SSSS SSSSSSSSS"), date_format(ts,
  "Q QQ QQQ QQQQ q qq qqq qqqq L LL LLL LLLL E"), date_format(ts, "X XX XXX XXXX XXXXX x xx xxx xxxx xxxxx"),
  date_format(ts, "Z ZZZZ ZZZZZ O OOOO VV"), date_format(ts, "h 'o''clock' '' [yyyy[年]]"), date_format(ts,
  "") FROM (SELECT CAST(s AS TIMESTAMP) AS ts, CAST(s AS TIMESTAMP_NTZ) AS ntz,
  CAST(s AS DATE) AS d FROM VALUES ('2023-03-26 00:59:59Z'), ('2023-03-26 01:00:00Z'), ('2023-03-25 01:30:00Z'),
  ('2023-10-29 00:30:00Z'), ('2023-10-29 01:30:00Z'), ('2023-10-28 00:30:00Z'), ('2023-10-30 01:30:00Z'),
  ('2023-11-29 01:30:00Z'), ('2023-09-29 00:30:00Z'), ('1893-03-31 23:10:00Z') AS v(s))
SELECT from_unixtime(unix_seconds(ts)), unix_micros(try_to_timestamp(date_format(ts, 'yyyy-MM-dd HH:mm:ss'),
  'yyyy-MM-dd HH:mm:ss')), to_timestamp_ntz(date_format(ts, 'y-M-d H:m:s.SSSSSS'), 'y-M-d H:m:s.SSSSSS'),
  to_date(date_format(ts, 'dd.MM.yyyy'), 'dd.MM.yyyy'), to_date(ts), to_date(ntz, 'y'), to_timestamp(ntz),
  to_timestamp(ntz, 'y'), to_timestamp_ntz(ts), to_timestamp_ntz(ts, 'y'), to_timestamp_ntz(d, 'y'),
  to_timestamp_ltz(d, 'y'), date_format(ntz, 'HH:mm') FROM (SELECT CAST(s AS TIMESTAMP) AS ts,
  CAST(s AS TIMESTAMP_NTZ) AS ntz, CAST(s AS DATE) AS d FROM VALUES ('2023-03-26 00:59:59Z'), ('2023-03-26 01:00:00Z'),
  ('2023-03-25 01:30:00Z'), ('2023-10-29 00:30:00Z'), ('2023-10-29 01:30:00Z'), ('2023-10-28 00:30:00Z'),
  ('2023-10-30 01:30:00Z'), ('2023-11-29 01:30:00Z'), ('2023-09-29 00:30:00Z'), ('1893-03-31 23:10:00Z') AS v(s))

-- zone: America/Sao_Paulo
SELECT date_format(ts, "yyyy-MM-dd HH:mm:ss"), date_format(ts, "yyyyMMdd'T'HHmmss.SSS"), date_format(ts,
  "d/M/yy h:mm a"), date_format(ts, "EEE EEEE MMM MMMM DDD hh H SSSSSS %"), date_format(ts, "y yy yyy yyyyy yyyyyy"),
  date_format(ts, "G GGGG y yy yyyy"), date_format(ts, "D DD F k kk K KK m s S SSSS SSSSSSSSS"), date_format(ts,
  "Q QQ QQQ QQQQ q qq qqq qqqq L LL LLL LLLL E"), date_format(ts, "X XX XXX XXXX XXXXX x xx xxx xxxx xxxxx"),
  date_format(ts, "Z ZZZZ ZZZZZ O OOOO VV"), date_format(ts, "h 'o''clock' '' [yyyy[年]]"), date_format(ts,
  "") FROM (SELECT CAST(s AS TIMESTAMP) AS ts, CAST(s AS TIMESTAMP_NTZ) AS ntz,
  CAST(s AS DATE) AS d FROM VALUES ('2018-11-04 03:00:00Z'), ('2018-11-04 15:00:00Z'), ('2018-11-03 03:00:00Z'),
  ('2018-02-18 01:30:00Z'), ('2018-02-18 02:30:00Z'), ('2018-02-19 02:30:00Z'), ('1900-01-01 00:00:00Z') AS v(s))
SELECT from_unixtime(unix_seconds(ts)), unix_micros(try_to_timestamp(date_format(ts, 'yyyy-MM-dd HH:mm:ss'),
  'yyyy-MM-dd HH:mm:ss')), to_timestamp_ntz(date_format(ts, 'y-M-d H:m:s.SSSSSS'), 'y-M-d H:m:s.SSSSSS'),
  to_date(date_format(ts, 'dd.MM.yyyy'), 'dd.MM.yyyy'), to_date(ts), to_date(ntz, 'y'), to_timestamp(ntz),
  to_timestamp(ntz, 'y'), to_timestamp_ntz(ts), to_timestamp_ntz(ts, 'y'), to_timestamp_ntz(d, 'y'),
  to_timestamp_ltz(d, 'y'), date_format(ntz, 'HH:mm') FROM (SELECT CAST(s AS TIMESTAMP) AS ts,
  CAST(s AS TIMESTAMP_NTZ) AS ntz, CAST(s AS DATE) AS d FROM VALUES ('2018-11-04 03:00:00Z'), ('2018-11-04 15:00:00Z'),
  ('2018-11-03 03:00:00Z'), ('2018-02-18 01:30:00Z'), ('2018-02-18 02:30:00Z'), ('2018-02-19 02:30:00Z'),
  ('1900-01-01 00:00:00Z') AS v(s))

-- zone: Australia/Lord_Howe
SELECT date_format(ts, "yyyy-MM-dd HH:mm:ss"), date_format(ts, "yyyyMMdd'T'HHmmss.SSS"), date_format(ts,
  "d/M/yy h:mm a"), date_format(ts, "EEE EEEE MMM MMMM DDD hh H SSSSSS %"), date_format(ts, "y yy yyy yyyyy yyyyyy"),
  date_format(ts, "G GGGG y yy yyyy"), date_format(ts, "D DD F k kk K KK m s S SSSS SSSSSSSSS"), date_format(ts,
  "Q QQ QQQ QQQQ q qq qqq qqqq L LL LLL LLLL E"), date_format(ts, "X XX XXX XXXX XXXXX x xx xxx xxxx xxxxx"),
  date_format(ts, "Z ZZZZ ZZZZZ O OOOO VV"), date_format(ts, "h 'o''clock' '' [yyyy[年]]"), date_format(ts,
  "") FROM (SELECT CAST(s AS TIMESTAMP) AS ts, CAST(s AS TIMESTAMP_NTZ) AS ntz,
  CAST(s AS DATE) AS d FROM VALUES ('2023-04-01 14:45:00Z'), ('2023-04-01 15:15:00Z'), ('2023-09-30 15:40:00Z'),
  ('2023-09-29 15:45:00Z') AS v(s))
SELECT from_unixtime(unix_seconds(ts)), unix_micros(try_to_timestamp(date_format(ts, 'yyyy-MM-dd HH:mm:ss'),
  'yyyy-MM-dd HH:mm:ss')), to_timestamp_ntz(date_format(ts, 'y-M-d H:m:s.SSSSSS'), 'y-M-d H:m:s.SSSSSS'),
  to_date(date_format(ts, 'dd.MM.yyyy'), 'dd.MM.yyyy'), to_date(ts), to_date(ntz, 'y'), to_timestamp(ntz),
  to_timestamp(ntz, 'y'), to_timestamp_ntz(ts), to_timestamp_ntz(ts, 'y'), to_timestamp_ntz(d, 'y'),
  to_timestamp_ltz(d, 'y'), date_format(ntz, 'HH:mm') FROM (SELECT CAST(s AS TIMESTAMP) AS ts,
  CAST(s AS TIMESTAMP_NTZ) AS ntz, CAST(s AS DATE) AS d FROM VALUES ('2023-04-01 14:45:00Z'), ('2023-04-01 15:15:00Z'),
  ('2023-09-30 15:40:00Z'), ('2023-09-29 15:45:00Z') AS v(s))

-- zone: Europe/Berlin
SELECT s, try_to_timestamp(s, "yyyy-MM-dd HH:mm:ss") FROM VALUES ('2023-03-26 02:30:00'), ('2023-10-29 02:30:00'),
  ('2023-02-29 00:00:00'), ('2023-1-01 00:00:00'), ('2023-01-01 24:00:00'), ('2023-01-01 23:59:60'), ('2023-01-01'),
  (' 2023-01-01 00:00:00'), ('2023-01-01 00:00:00 '), ('2023-01-01  00:00:00'), ('2023-01-01 00:00:00.1'),
  ('0001-01-01 00:00:00'), ('-0001-01-01 00:00:00'), ('-0000-01-01 00:00:00'), ('12023-01-01 00:00:00'),
  ('+12023-01-01 00:00:00'), ('+2023-01-01 00:00:00'), ('２０２３-01-01 00:00:00'), ('infinity'), ('epoch'), (''),
  (NULL) AS v(s)
SELECT s, try_to_timestamp(s, "yyyyMMdd") FROM VALUES ('20240229'), ('2024229'), ('202402290'), ('+120240229'),
  ('20241301'), ('20240100'), ('15821010') AS v(s)
SELECT s, try_to_timestamp(s, "ddMMMyyyy") FROM VALUES ('01Jan2020'), ('31dec1999'), ('01January2020'),
  ('31Apr2020') AS v(s)
SELECT s, try_to_timestamp(s, "MMMM d yyyy") FROM VALUES ('May 5 2020'), ('MARCH 05 2020'), ('Mar 5 2020'),
  ('June 005 2020') AS v(s)
SELECT s, try_to_timestamp(s, "M/d/yyyy H:mm") FROM VALUES ('1/2/2020 3:04'), ('12/31/2020 23:59'), ('13/1/2020 0:00'),
  ('0/1/2020 0:00'), ('1/1/2020 24:00'), ('-1/1/2020 1:00') AS v(s)
SELECT s, try_to_timestamp(s, "yy-M-d") FROM VALUES ('99-1-1'), ('00-2-29'), ('1999-1-1'), ('9-1-1') AS v(s)
SELECT s, try_to_timestamp(s, "yMd") FROM VALUES ('202011'), ('2020111') AS v(s)
SELECT s, try_to_timestamp(s, "yyyyMd") FROM VALUES ('202011'), ('2020111') AS v(s)
SELECT s, try_to_timestamp(s, "Hmm") FROM VALUES ('930'), ('1230'), ('30') AS v(s)
SELECT s, try_to_timestamp(s, "yyyy") FROM VALUES ('2020'), ('20') AS v(s)
SELECT s, try_to_timestamp(s, "yyyy-dd") FROM VALUES ('2020-31') AS v(s)
SELECT s, try_to_timestamp(s, "MM-dd") FROM VALUES ('02-28'), ('02-29') AS v(s)
SELECT s, try_to_timestamp(s, "yyyy-DDD") FROM VALUES ('2020-366'), ('2021-366'), ('2021-000'), ('2021-1') AS v(s)
SELECT s, try_to_timestamp(s, "yyyy-MM D") FROM VALUES ('2020-02 32'), ('2020-01 32') AS v(s)
SELECT s, try_to_timestamp(s, "y G") FROM VALUES ('44 BC'), ('2020 ad'), ('0 AD') AS v(s)
SELECT s, try_to_timestamp(s, "yyyy yyyy") FROM VALUES ('2020 2020'), ('2020 2021') AS v(s)
SELECT s, try_to_timestamp(s, "yyyy-MM-dd'T'HH:mm:ss.SSS") FROM VALUES ('2020-01-01T00:00:00.123'),
  ('2020-01-01t00:00:00.1'), ('2020-01-01T00:00:00.1234'), ('2020-01-01T00:00:00.'), ('2020-01-01T00:00:00') AS v(s)
SELECT s, try_to_timestamp(s, "yyyy-MM-dd HH:mm:ss.SSSSSS") FROM VALUES ('1969-12-31 23:59:59.000001'),
  ('1969-12-31 23:59:59.12') AS v(s)
SELECT s, try_to_timestamp(s, "ss.SSSSSSSSS") FROM VALUES ('01.123456789') AS v(s)
SELECT s, try_to_timestamp(s, "yyyyMMddHHmmssSSS") FROM VALUES ('20200102030405678') AS v(s)
SELECT s, try_to_timestamp(s, "yyyyMMddHHmmssS") FROM VALUES ('202001020304056') AS v(s)
SELECT s, try_to_timestamp(s, "HHmmssSSS") FROM VALUES ('030405678') AS v(s)
SELECT s, try_to_timestamp(s, "hh:mm a") FROM VALUES ('12:00 AM'), ('12:00 pm'), ('01:30 PM'), ('00:30 AM'),
  ('13:00 PM') AS v(s)
SELECT s, try_to_timestamp(s, "h") FROM VALUES ('12'), ('1') AS v(s)
SELECT s, try_to_timestamp(s, "K a") FROM VALUES ('0 PM'), ('11 AM'), ('12 AM') AS v(s)
SELECT s, try_to_timestamp(s, "k") FROM VALUES ('24'), ('0'), ('1') AS v(s)
SELECT s, try_to_timestamp(s, "HH a") FROM VALUES ('13 PM'), ('13 AM') AS v(s)
SELECT s, try_to_timestamp(s, "a") FROM VALUES ('PM'), ('AM') AS v(s)
SELECT s, try_to_timestamp(s, "HH ss") FROM VALUES ('10 10') AS v(s)
SELECT s, try_to_timestamp(s, "yyyy-MM-dd[ HH:mm[:ss]][XXX]") FROM VALUES ('2020-01-01'), ('2020-01-01 10:00'),
  ('2020-01-01 10:00:01Z'), ('2020-01-01+05:30'), ('2020-01-01 10') AS v(s)
SELECT try_to_timestamp(s, 'X'), try_to_timestamp(s, 'XX'), try_to_timestamp(s, 'XXX'), try_to_timestamp(s, 'XXXX'),
  try_to_timestamp(s, 'XXXXX'), try_to_timestamp(s, 'x'), try_to_timestamp(s, 'xx'), try_to_timestamp(s, 'xxx'),
  try_to_timestamp(s, 'Z'), try_to_timestamp(s, 'ZZZZ'), try_to_timestamp(s, 'ZZZZZ'), try_to_timestamp(s, 'O'),
  try_to_timestamp(s, 'OOOO'), try_to_timestamp(s, 'VV') FROM VALUES ('Z'), ('z'), ('+00'), ('+01'), ('-0130'),
  ('+0030'), ('+01:30'), ('+013015'), ('+01:30:15'), ('-00:00'), ('+19:00'), ('+1'), ('GMT'), ('GMT+1'), ('GMT-01:30'),
  ('UTC'), ('UTC+02:00'), ('Asia/Tokyo'), ('asia/tokyo'), ('America/Port-au-Prince'), ('Japan'), ('CET'), ('PST'),
  ('Nowhere/Land') AS v(s)
SELECT s, try_to_timestamp(s, "yyyy-MM-dd HH z") FROM VALUES ('2020-07-01 10 UTC'), ('2020-07-01 10 GMT'),
  ('2020-07-01 10 +02:00'), ('2020-07-01 10 GMT-03:00'), ('2020-07-01 10 Asia/Tokyo') AS v(s)
SELECT s, try_to_timestamp(s, "yyyy z") FROM VALUES ('2020 PST') AS v(s)
SELECT date_format(ts, "z") FROM times
SELECT to_date(s, 'yyyy-MM-dd HHXXX'), to_timestamp_ntz(s, 'yyyy-MM-dd HHXXX'), unix_timestamp(s,
  'yyyy-MM-dd HHXXX') FROM VALUES ('2020-01-01 23-05:00'), (NULL) AS v(s)

SELECT date_format(ts, "z zzzz") FROM times
SELECT date_format(TIMESTAMP '2020-01-31 02:30:00', s), try_to_date('2020', s), from_unixtime(-1,
  s) FROM VALUES ('yyyy'), ('MM'), (''), (NULL) AS v(s)
SELECT try_to_date(s), try_to_timestamp(s), try_to_date(s, 'y'), try_to_timestamp(s, NULL) FROM texts
SELECT to_date(s), to_timestamp(s), to_timestamp_ntz(s), to_timestamp_ltz(s) FROM VALUES ('2020-01-02 03:04:05+02:00'),
  ('2020'), (NULL) AS v(s)
SELECT to_timestamp(i), try_to_timestamp(m), to_timestamp(NULL), to_date(NULL), from_unixtime(i), from_unixtime(m,
  'yy') FROM nums
SELECT try_to_timestamp(d), try_to_timestamp(l) FROM nums WHERE id <> 4 AND id <> 5
SELECT to_timestamp_ltz(1)
SELECT to_date(20200102, 'yyyyMMdd'), from_unixtime('86400'), unix_timestamp(NULL)
SELECT unix_timestamp(20200102, 'yyyyMMdd')
SELECT try_to_date(d, 'y'), try_to_timestamp(ts, 'y'), try_to_date(ntz), to_timestamp(ts, NULL) FROM times
SELECT to_date(s) FROM texts
SELECT to_date(s, 'yyyy') FROM texts
SELECT unix_timestamp(s) FROM texts
SELECT to_timestamp('2021-02-30', 'yyyy-MM-dd')
SELECT try_to_timestamp('999999', 'y')
SELECT from_unixtime(l) FROM nums
SELECT date_format(id, 'y') FROM times
SELECT to_date(ints) FROM nested
SELECT date_format(ts, "YYYY-ww") FROM times
SELECT date_format(ts, "u") FROM times
SELECT date_format(ts, "e") FROM times
SELECT date_format(ts, "MMMMM") FROM times
SELECT date_format(ts, "yyyyyyy") FROM times
SELECT date_format(ts, "ddd") FROM times
SELECT date_format(ts, "aa") FROM times
SELECT date_format(ts, "B") FROM times
SELECT date_format(ts, "n") FROM times
SELECT date_format(ts, "T") FROM times
SELECT date_format(ts, "{") FROM times
SELECT date_format(ts, "'open") FROM times
SELECT date_format(ts, "]") FROM times
SELECT date_format(ts, "V") FROM times
SELECT date_format(ts, "XXXXXX") FROM times
SELECT date_format(ts, "SSSSSSSSSS") FROM times
SELECT date_format(ts, "g") FROM times
SELECT try_to_timestamp(s, 'EEE') FROM texts
SELECT try_to_timestamp(s, 'Q') FROM texts
SELECT try_to_timestamp(s, 'HHH') FROM texts
