import { Decimal, LocalDate, LocalDateTime, Timestamp } from 'millrace';
import { describe, expect, it } from 'vitest';

describe('Decimal', () => {
  it.each([
    ['0.10', 'plus', '0.2', '0.30'],
    ['9007199254740993', 'plus', '-0.001', '9007199254740992.999'],
    ['1', 'minus', '1.25', '-0.25'],
    ['-24.90', 'multiply', '0.19', '-4.7310'],
  ])('computes %s %s %s', (left, method, right, expected) =>
    expect(String(Decimal.parse(left)[method](Decimal.parse(right)))).toBe(expected),
  );

  it.each([
    ['1.000', '1.000'],
    ['-12.345', '-12.345'],
    ['.5', '0.5'],
    ['-0.001', '-0.001'],
    ['1e3', '1000'],
    ['12345678901234567890.1', '12345678901234567890.1'],
  ])('keeps the digits of %s', (text, expected) =>
    expect(String(Decimal.parse(text))).toBe(expected),
  );

  it('rounds a half away from zero', () => {
    expect(
      ['1.235', '-1.235', '1.234'].map((text) => String(Decimal.parse(text).round(2))),
    ).toEqual(['1.24', '-1.24', '1.23']);
  });

  it('compares across scales', () => {
    expect(Decimal.parse('1.50').compareTo(Decimal.parse('1.5'))).toBe(0);
    expect(Decimal.parse('-2').compareTo(Decimal.parse('1.5'))).toBe(-1);
  });

  it.each(['', '.', '1,5', '0x10'])('refuses "%s"', (text) => {
    expect(() => Decimal.parse(text)).toThrow('is not a decimal number');
  });
});

describe('dates and times', () => {
  it('keep microseconds, and convert to Date', () => {
    const timestamp = Timestamp.parse('2024-03-01T10:00:00.123456+01:00');
    expect(String(timestamp)).toBe('2024-03-01 09:00:00.123456');
    expect(JSON.stringify(timestamp)).toBe('"2024-03-01T09:00:00.123456Z"');
    expect(timestamp.toDate()).toEqual(new Date('2024-03-01T09:00:00.123Z'));
    expect(String(LocalDateTime.parse('1969-12-31 23:59:59.5'))).toBe('1969-12-31 23:59:59.5');
    expect(String(LocalDate.parse('0001-01-01'))).toBe('0001-01-01');
  });

  it('take the first of two equal local times, and move a skipped one forward', () => {
    const inBerlin = (text) => Timestamp.parse(text, 'Europe/Berlin').toJSON();
    expect(inBerlin('2023-10-29 02:30:00')).toBe('2023-10-29T00:30:00Z');
    expect(inBerlin('2023-03-26 02:30:00')).toBe('2023-03-26T01:30:00Z');
  });

  it('refuse text of which a part would be lost', () => {
    expect(() => LocalDate.parse('2023-02-29')).toThrow('is not a date');
    expect(() => LocalDate.parse('2024-01-02 10:00:00')).toThrow('is not a date');
    expect(() => Timestamp.parse('2024-01-02 10:00:00.1234567')).toThrow('is not a timestamp');
    expect(() => LocalDateTime.parse('2024-01-02 10:00:00Z')).toThrow('is not a time');
  });
});
