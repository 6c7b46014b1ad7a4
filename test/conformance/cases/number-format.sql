-- to_number
SELECT x, try_to_number(x, '999'), try_to_number(x, '000'), try_to_number(x, '9,999.99'), try_to_number(x, '0g000d00'), try_to_number(x, 'S999.9'), try_to_number(x, '999MI'),
  try_to_number(x, '$99.99'), try_to_number(x, '999PR'), try_to_number(x, '99.'), try_to_number(x, 'MI$9,099S'), try_to_number(x, 'S99PR') FROM VALUES
  NULL, '', ' ', '7', '007', '1234', '1,234', '1,234.5', '1,2', ',123', '1,', '1,,2', '12.', '.5', '.', '1.234', '1.2,3', '-12', '+12', '12-', '12+', ' -12', '- 1 2 ', '$1.50', '$', '-$123-', '-$1,123',
  '<12>', '<12', '12>', '<-12>', '1e2', 'é', '-0', '12\t', '1. 5', ' .5', '１２' t(x)
SELECT try_to_number(x, '.99') FROM VALUES '.5', ' .5', '0', '.123', '1.5', '123', '' t(x)
SELECT try_to_number('7', '.99')
SELECT to_number(x, 'S99999999999999999999999999999999999.999'), to_number(5, '9') FROM VALUES '-12345678901234567890123456789012345.678', '0', NULL t(x)
SELECT to_number(s, NULL), try_to_number(s, NULL), try_to_number(s, concat('S9', '9.99')) FROM texts
SELECT to_number(s, '999') FROM texts
SELECT to_number(s, p) FROM texts
SELECT to_number('1', '')
SELECT to_number('1', '9$')
SELECT to_number('1', 'S9S')
SELECT to_number('1', '9,,9')
SELECT to_number('1', '9.9,9')
SELECT to_number('1', 'PR9')
SELECT try_to_number('1', '9x')
SELECT to_number('1', '999999999999999999999999999999999999999')

-- to_char
SELECT x, to_char(x, '9999'), to_char(x, '0000.000'), to_char(x, '9,999.99'), to_char(x, '9,099D9'), to_char(x, 'S9,999.99'), to_char(x, '$9,999.99S'), to_char(x, 'MI9999.99'), to_char(x, '9999.MI'),
  to_char(x, '9,999.99PR'), to_char(x, '.99'), to_char(x, '99.'), to_char(x, 'S9'), to_char(x, '9S'), to_char(x, '99.PR'), to_char(x, 'MI.99'), to_varchar(x, 'S$0,000'), to_char(x, 'S99PR'), to_char(x, '0,999') FROM VALUES
  NULL, 0, 5, -5, 0.5, -0.25, 12.345, 1234.5, -1234.56, 99999, 100 t(x)
SELECT to_char(t, 'S999'), to_char(l, '9,999,999,999,999,999,999MI'), to_char(m, '9999999.999PR'), to_char(w, 'S99999999999999999999.9999999999'), to_char(i, NULL) FROM nums
SELECT to_char(f, '9.99'), to_char(d, '0.9999999'), to_char(CAST(m AS STRING), '99.999') FROM nums WHERE id <> 4
SELECT to_char(d, '9') FROM nums
SELECT to_char(b, '9') FROM nums
SELECT to_char(i, 'x') FROM nums
SELECT to_char(id, p) FROM texts
SELECT to_char(d, 'dd.MM.yyyy'), to_varchar(ts, 'yyyy HH:mm'), to_char(ntz, 'MMM d, ss.SSS') FROM times
SELECT to_char(bin, 'hex'), to_char(bin, 'base64'), to_varchar(bin, 'base64') FROM texts
SELECT to_char(bin, 'utf-8'), to_char(bin, 'HEX') FROM texts WHERE id IN (0, 1, 2, 4)
SELECT to_char(bin, 'octal') FROM texts
SELECT to_char(bin, p) FROM texts

-- format_number
SELECT format_number(t, 0), format_number(l, 2), format_number(f, 3), format_number(d, 1), format_number(m, 2), format_number(w, 0), format_number(w, 12), format_number(1234.5678, id - 2), format_number(i, NULL) FROM nums
SELECT x, format_number(x, 0), format_number(x, 1), format_number(x, 2), format_number(x, 3), format_number(x, 4), format_number(x, 20) FROM VALUES
  0.5D, 1.5D, 2.5D, 0.15D, 0.25D, 0.35D, 0.05D, 0.005D, 0.0005D, 0.00005D, 0.00015D, 1.005D, 999.9995D, -0D, -0.004D, 123456789.125D, 1e21 t(x)
SELECT p, format_number(1234567.891D, p), format_number(-0.5D, p), format_number(0, p), format_number(-12.345, p) FROM VALUES
  '', '#', '0', '#.##', '.##', '#.', '.00', '000000000.0', '#,##0.00', '#,####', '#,##,##0', '$#,##0.00', '0.0%', '0.00;(0.00)', '0;0', '0;', '0 \'#%\' o\'\'clock', '#,###.0#', ',000', '0.0 EUR', '-0', NULL t(p)
SELECT format_number(m, '0‰'), format_number(NULL, 1), format_number(1.5, '0') FROM nums
SELECT format_number('1234.5', 1)
SELECT format_number(1.5, 1L)
SELECT format_number(1.5, 1S)
SELECT format_number(1, '0#')
SELECT format_number(1, '#.#0')
SELECT format_number(1234, '0.0E0')
SELECT format_number(b, 1) FROM nums

-- format_string
SELECT format_string('%s|%s|%s|%s|%s|%s|%S|%b|%6B', t, l, f, d, m, w, b, b, i), printf('%d|%,d|%+d|% d|%(d|%08d|%-8d|%,(015d', t, l, i, i, i, s, s, i) FROM nums
SELECT format_string('%x|%X|%o|%#x|%#010x|%#o|%5x', t, s, i, l, t, t, t) FROM nums
SELECT format_string('%f|%<.2f|%<,.0f|%<+010.1f|%<(.3f|%<e|%<.0E|%<#.0f|%<g|%<.3G|%<-12.1e|%<,.9g', x) FROM VALUES
  NULL, 0D, -0D, 0.5D, 1.005D, -2.5D, 0.05D, 999999.5D, 9.9999995D, 0.0001D, 0.00009999999D, 1234567.891D, 1e21, 1e-300, CAST('NaN' AS DOUBLE), CAST('Infinity' AS DOUBLE), CAST('-Infinity' AS DOUBLE) t(x)
SELECT format_string('%.10f|%<e', f) FROM nums
SELECT format_string('[%10s][%<-10s][%<.4s][%<S][%2$s%1$s]%%%n%3%', s, p), format_string('%c%C', id + 96, 233), format_string('plain'), format_string(NULL, s), format_string(p, s) FROM texts
SELECT format_string('%s %s %s %s %s %1$d', d, ts, ntz, ym, dt) FROM times
SELECT format_string('%d', s) FROM texts
SELECT format_string('%.2f', m) FROM nums
SELECT format_string('%f', i) FROM nums
SELECT format_string('%s %s', i) FROM nums
SELECT format_string('%q', i) FROM nums
SELECT format_string('%-d', i) FROM nums
SELECT format_string('%.2d', i) FROM nums
SELECT format_string('%+s', i) FROM nums
SELECT format_string('100%', i) FROM nums
SELECT format_string('%0$s', i) FROM nums
SELECT format_string('%a', d) FROM nums
SELECT format_string('%s', array(1))
SELECT format_string()
