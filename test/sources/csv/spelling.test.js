import { describe, expect, test } from 'vitest';
import { folder, notes, sharedSession } from '../../support/session.js';
import { csvReader, tableOf } from './reader.js';

const spark = sharedSession();
const read = csvReader(spark);
const column = (values, options) => read(`a\n${values.join('\n')}\n`, { sep: ';', ...options });

describe('a declared column', () => {
  // prettier-ignore
  test.each([
    ['decimal(9,2)', ['12,5', '3', '-0,75'], ['12.50', '3.00', '-0.75'], 'decimal comma'],
    ['decimal(9,2)', ['1.234', '1.234,5'], ['1234.00', '1234.50'], 'decimal comma'],
    ['double', ['1,234', '12,5'], ['1.234', '12.5'], 'decimal comma'],
    ['double', ['1,234', '12.5', '12,34,567.5'], ['1234', '12.5', '1234567.5'], 'decimal point'],
    ['double', ['1\u00A0234,5', '\u22122'], ['1234.5', '-2'], 'decimal comma'],
    ['int', ['1,234', "1'000"], ['1234', '1000'], 'decimal point'],
    ['int', ['12.0', '3'], ['12', '3'], 'end in .0'],
    ['boolean', ['yes', 'N', '1', 'FALSCH'], ['true', 'false', 'true', 'false'], 'other words'],
    ['date', ['01.02.2024', '31.01.2024'], ['2024-02-01', '2024-01-31'], 'day first'],
    ['date', ['1/2/2024', '1/31/2024'], ['2024-01-02', '2024-01-31'], 'month first'],
    ['date', ['2024/1/2', '2 Jan 2024', 'January 2nd, 2024', '20240102', '2024-01-02'], Array(5).fill('2024-01-02'), 'not ISO'],
    ['timestamp', ['1/31/2024 12:05 AM', '2/1/2024 1:05:09 PM'], ['2024-01-31 00:05:00', '2024-02-01 13:05:09'], 'month first'],
  ])('of %s reads %j, and says so', async (type, values, expected, guess) => {
    const told = notes();
    expect((await tableOf(column(values, { schema: `a ${type}` }))).slice(1)).toEqual(expected);
    expect(told).toEqual([expect.stringContaining(guess)]);
  });

  // prettier-ignore
  test.each([
    ['double', ['5', '1,234'], ':3: in column "a", "1,234" may be 1234 or 1.234\n  Set decimalSeparator'],
    ['double', ['1.799', '1,5'], '"1.799" may be 1.799 or 1799'],
    ['double', ['1.5', '2,5'], ':3: column "a" is double, but the value is "2,5"'],
    ['double', ['12,34,5'], 'the value is "12,34,5"'],
    ['int', ['1.234'], 'the value is "1.234"'],
    ['int', ['1.000'], 'the value is "1.000"'],
    ['int', ['1,5'], 'the value is "1,5"'],
    ['int', ['n/a'], 'set nullValue to "n/a"'],
    ['date', ['01/02/2024', '03/04/2024'], '"01/02/2024" may have the day or the month first\n  Set dateFormat to a pattern such as "d/M/yyyy"'],
    ['date', ['13/02/2024', '02/13/2024'], 'has the month first, but "13/02/2024" in line 2 has the day first'],
    ['date', ['30.02.2024'], 'the value is "30.02.2024"'],
    ['date', ['31.01.24'], 'Set dateFormat'],
    ['date', ['31.01.2024 10:00'], 'the value is "31.01.2024 10:00"'],
    ['date', ['45306'], 'the value is "45306"'],
  ])('of %s refuses %j', async (type, values, message) => {
    notes();
    await expect(column(values, { schema: `a ${type}` }).count()).rejects.toThrow(message);
  });

  test('learns its decimal mark from the other columns, and late', async () => {
    notes();
    const content = `a;b\n${'1.200;5\n'.repeat(30_000)}3;0,5\n`;
    const sums = read(content, { schema: 'a int, b double' }).selectExpr('sum(a)', 'sum(b)');
    expect((await tableOf(sums))[1]).toBe('36000003|150000.5');
  });

  test('takes no order of day and month from another file', async () => {
    notes();
    const at = folder({ '1.csv': '13/02/2024\n', '2.csv': '01/02/2024\n' });
    await expect(spark.read.schema('a date').csv(at()).count()).rejects.toThrow(
      '2.csv:1: in column "a", "01/02/2024" may have the day or the month first',
    );
  });
});

describe('an option', () => {
  // prettier-ignore
  const cases = [
    [{ decimalSeparator: ',' }, 'DOUBLE', ['1,234', '1.234'], ['1.234', '1234']],
    [{ locale: 'de-DE' }, 'INT', ['1.234'], ['1234']],
    [{ thousandsSeparator: ',' }, 'INT', ['1,234'], ['1234']],
    [{ nanValue: '?', negativeInf: 'low' }, 'DOUBLE', ['?', 'low', '1.5'], ['NaN', '-Infinity', '1.5']],
    [{ dateFormat: 'dd/MM/yy' }, 'DATE', ['01/02/24'], ['2024-02-01']],
    [{ dateFormat: 'yyyy-dd-MM' }, 'DATE', ['2024-01-02'], ['2024-02-01']],
    [{ timestampFormat: 'd.M.yyyy H:mm', timeZone: 'Europe/Berlin' }, 'TIMESTAMP', ['1.7.2024 12:00'], ['2024-07-01 10:00:00']],
    [{ timeZone: 'Asia/Tokyo' }, 'TIMESTAMP', ['2024-07-01 12:00:00'], ['2024-07-01 03:00:00']],
    [{ preferDate: false }, 'TIMESTAMP', ['2024-07-01'], ['2024-07-01 00:00:00']],
  ];

  test.each(cases)('%j leaves nothing to guess', async (options, type, values, expected) => {
    const told = notes();
    for (const typing of [{ schema: `a ${type}` }, { inferSchema: true }]) {
      expect(await tableOf(column(values, { ...options, ...typing }))).toEqual([
        `a ${type}`,
        ...expected,
      ]);
    }
    expect(told).toEqual([]);
  });

  test('shuts other spellings out', async () => {
    const dates = (more) =>
      column(['2024-01-02'], { schema: 'a date', dateFormat: 'd.M.yyyy', ...more });
    await expect(dates().count()).rejects.toThrow('the value is "2024-01-02"');
    expect(await dates({ enableDateTimeParsingFallback: true }).count()).toBe(1);
    await expect(
      column(['1.5'], { schema: 'a double', decimalSeparator: ',' }).count(),
    ).rejects.toThrow('"1.5"');
  });

  test('is checked before any file is read', () => {
    expect(() => column([], { dateFormat: 'YYYY' })).toThrow('YYYY');
    expect(() => column([], { locale: 'no such' })).toThrow('expected a language tag');
  });
});

describe('inference', () => {
  // prettier-ignore
  test.each([
    [['12,5', '1.234,25'], ['a DOUBLE', '12.5', '1234.25'], 'decimal comma'],
    [['1,234.5', '7'], ['a DOUBLE', '1234.5', '7'], 'decimal point'],
    [['31.01.2024', '01.02.2024'], ['a DATE', '2024-01-31', '2024-02-01'], 'day first'],
    [['31.01.2024 10:00'], ['a TIMESTAMP', '2024-01-31 10:00:00'], 'day first'],
  ])('reads %j', async (values, table, guess) => {
    const told = notes();
    expect(await tableOf(column(values, { inferSchema: true }))).toEqual(table);
    expect(told).toEqual([expect.stringContaining(guess)]);
  });

  // prettier-ignore
  test.each([
    [['01/02/2024', '03/04/2024'], 'may have the day or the month first. Set dateFormat'],
    [['1,234', '5'], 'may be 1234 or 1.234'],
    [['1,5', '2.5'], 'has a decimal comma, but "2.5" has a point'],
    [['192.168.100.200'], 'may be no number'],
    [['555 123 456'], 'may be no number'],
    [['1', '2', 'Total'], ':4: column "a" is read as text, because of "Total"'],
    [['NO', 'NO']],
    [['12345', '54321', '00501']],
    [['007,5']],
    [[`1${'0'.repeat(40)}1,5`]],
  ])('keeps %j as text', async (values, reason) => {
    const told = notes();
    expect(await tableOf(column(values, { inferSchema: true }))).toEqual(['a STRING', ...values]);
    expect(told).toEqual(reason ? [expect.stringContaining(reason)] : []);
  });

  test('does not take 1.200 for a fraction beside decimal commas', async () => {
    notes();
    const table = (content) => tableOf(read(content, { inferSchema: true }));
    expect(await table('a;b\n1.200;1.000,5\n')).toEqual(['a INT,b DOUBLE', '1200|1000.5']);
    expect(await table('a;b\n1.200;0,5\n')).toEqual(['a STRING,b DOUBLE', '1.200|0.5']);
    expect(await table('a;b\n52.5163;0,5\n')).toEqual(['a DOUBLE,b DOUBLE', '52.5163|0.5']);
    expect(await table('a;b\n1,200;0.5\n')).toEqual(['a INT,b DOUBLE', '1200|0.5']);
  });
});

// prettier-ignore
test.each([
  [{ timeZone: 'Asia/Tokyo' }, '2024-01-01 10:00:00', '2024-01-01 01:00:00'],
  [{ timeZone: 'Asia/Tokyo', preferDate: false }, '2024-01-01', '2023-12-31 15:00:00'],
  [{ decimalSeparator: ',' }, '1.200', '1200'],
  [{ dateFormat: 'yyyy-dd-MM' }, '2024-02-03', '2024-03-02'],
])('holds an inferred column that starts out empty to %j', async (options, text, value) => {
  const frame = read(`a;b\n${'x;\n'.repeat(120)}x;${text}\n`, { inferSchema: true, sep: ';', ...options });
  expect((await tableOf(frame)).at(-1)).toBe(`x|${value}`);
});

test('refuses a pattern that has minutes for its months', () => {
  const message = 'has m, which is the minute, and no month';
  expect(() => column(['03.02.2024'], { dateFormat: 'dd.mm.yyyy' })).toThrow(message);
  expect(() => column([''], { timestampFormat: 'yyyy-mm-dd HH:mm' })).toThrow(message);
});
