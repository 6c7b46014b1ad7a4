/** Arithmetic of the proleptic Gregorian calendar, over a wider range than `Date` has. */

export const MICROS_PER_SECOND = 1_000_000n;
export const MICROS_PER_DAY = 86_400n * MICROS_PER_SECOND;

const DAYS_PER_400_YEARS = 146_097;
const MILLIS_PER_DAY = 86_400_000;

export interface DateParts {
  readonly year: number;
  readonly month: number;
  readonly day: number;
}

export interface DateTimeParts extends DateParts {
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
  readonly micro: number;
}

export function floorDivide(dividend: bigint, divisor: bigint): bigint {
  const quotient = dividend / divisor;
  return dividend % divisor < 0n ? quotient - 1n : quotient;
}

export function daysInMonth(year: number, month: number): number {
  return toEpochDay({ year, month: month + 1, day: 1 }) - toEpochDay({ year, month, day: 1 });
}

export function isValidDate({ year, month, day }: DateParts): boolean {
  return month >= 1 && month <= 12 && day >= 1 && (day <= 28 || day <= daysInMonth(year, month));
}

// The calendar repeats every 400 years, so any year maps into the range that `Date` handles.
export function toEpochDay({ year, month, day }: DateParts): number {
  const cycles = Math.floor((year - 2000) / 400);
  const shifted = Date.UTC(year - cycles * 400, month - 1, day) / MILLIS_PER_DAY;
  return shifted + cycles * DAYS_PER_400_YEARS;
}

export function fromEpochDay(epochDay: number): DateParts {
  const cycles = Math.floor(epochDay / DAYS_PER_400_YEARS);
  const date = new Date((epochDay - cycles * DAYS_PER_400_YEARS) * MILLIS_PER_DAY);
  return {
    year: date.getUTCFullYear() + cycles * 400,
    month: date.getUTCMonth() + 1,
    day: date.getUTCDate(),
  };
}

/** From 1 for Monday to 7 for Sunday. */
export function dayOfWeek(epochDay: number): number {
  return ((((epochDay + 3) % 7) + 7) % 7) + 1;
}

export function toEpochMicros(parts: DateTimeParts): bigint {
  const seconds = toEpochDay(parts) * 86_400 + parts.hour * 3600 + parts.minute * 60 + parts.second;
  return BigInt(seconds) * MICROS_PER_SECOND + BigInt(parts.micro);
}

export function fromEpochMicros(micros: bigint): DateTimeParts {
  const epochDay = floorDivide(micros, MICROS_PER_DAY);
  const ofDay = Number(micros - epochDay * MICROS_PER_DAY);
  const seconds = Math.floor(ofDay / 1e6);
  const { year, month, day } = fromEpochDay(Number(epochDay));
  return {
    year,
    month,
    day,
    hour: Math.floor(seconds / 3600),
    minute: Math.floor(seconds / 60) % 60,
    second: seconds % 60,
    micro: ofDay % 1e6,
  };
}

export function pad(value: number | bigint, width = 2): string {
  return String(value).padStart(width, '0');
}

/** `.5` for 500,000 microseconds, and nothing for none. */
export function formatFraction(micro: number | bigint): string {
  return Number(micro) === 0 ? '' : `.${pad(micro, 6).replace(/0+$/, '')}`;
}

export function formatDate({ year, month, day }: DateParts): string {
  const sign = year < 0 ? '-' : year > 9999 ? '+' : '';
  return `${sign}${pad(Math.abs(year), 4)}-${pad(month)}-${pad(day)}`;
}

export function formatDateTime(micros: bigint, separator = ' '): string {
  const parts = fromEpochMicros(micros);
  const time = `${pad(parts.hour)}:${pad(parts.minute)}:${pad(parts.second)}`;
  return `${formatDate(parts)}${separator}${time}${formatFraction(parts.micro)}`;
}
