/** What the rules for dates and timestamps share: zones, and the range in which DuckDB is safe. */
import { DataError } from '../../../../schema/errors.js';
import type { DataType } from '../../../../schema/types.js';
import { LocalDate, LocalDateTime, Timestamp } from '../../../../schema/values/datetime.js';
import { UTC } from '../../../../schema/values/time-zone.js';
import type { TimeZone } from '../../../../schema/values/time-zone.js';
import type { RowFunction } from '../../compile/sql-builder.js';
import { javascript } from '../rule.js';
import type { Site } from '../rule.js';

export type Time = Timestamp | LocalDateTime;

// DuckDB takes the ends of the integers' range for infinity, and cannot split the first day's times.
const LAST_DAY = 2 ** 31 - 2;
const FIRST_MICROS = -9_223_372_022_400_000_000n;
const LAST_MICROS = 2n ** 63n - 2n;

export function dateAt(epochDay: number): LocalDate {
  if (Math.abs(epochDay) > LAST_DAY) {
    throw new DataError('ARITHMETIC_OVERFLOW', `Day ${epochDay} after 1970 is out of range`, {
      hint: 'A date lies within about five million years of 1970.',
    });
  }
  return new LocalDate(epochDay);
}

export function timeAt(micros: bigint, type: DataType): Time {
  if (micros < FIRST_MICROS || micros > LAST_MICROS) {
    throw new DataError('DATETIME_OVERFLOW', `Microsecond ${micros} after 1970 is out of range`, {
      hint: 'A timestamp lies within about 290,000 years of 1970. Check the unit of the input.',
    });
  }
  return type.kind === 'timestamp' ? new Timestamp(micros) : new LocalDateTime(micros);
}

/** Whether a date or a timestamp has a year of four digits in every zone. */
export function isOrdinary(time: string): string {
  return `${time} BETWEEN DATE '1000-01-03' AND DATE '9999-12-29'`;
}

/** Whether an ordinary time stays in range when it moves by this many years, or smaller units. */
export function isModest(count: string): string {
  return `${count} BETWEEN -100000 AND 100000`;
}

/** The value of `fast` where there is one, and of the function for the other rows. */
export function usually(site: Site, fast: string | undefined, rowFunction: RowFunction): string {
  return fast === undefined
    ? javascript(rowFunction)(site)
    : site.builder.withFallback(fast, rowFunction, site.operands, site.type);
}

/** The argument at `index` if it is a constant string. */
export function constantText({ operands }: Site, index: number): string | undefined {
  const { value } = operands[index];
  return typeof value === 'string' ? value : undefined;
}

/** Whole-number division that rounds down, where DuckDB's rounds to zero. */
export function floorQuotient(dividend: string, divisor: bigint | string): string {
  return `(${dividend} // ${divisor} - CAST(${dividend} % ${divisor} < 0 AS BIGINT))`;
}

/** A timestamp argument with the zone in which its calendar counts. */
export interface Clock {
  readonly zone: TimeZone;
  /** The zone has no clock changes, so DuckDB can do its arithmetic. */
  readonly isSteady: boolean;
  /** The SQL of the argument's wall-clock time. */
  readonly local: string;
  /** The SQL that turns a wall-clock time into the argument's type. */
  instant(local: string): string;
  at(micros: bigint): Time;
}

export function clockOf({ builder, operands }: Site, index: number): Clock {
  const { sql, type } = operands[index];
  const isInstant = type.kind === 'timestamp';
  const zone = isInstant ? builder.zone : UTC;
  return {
    zone,
    isSteady: zone.fixedOffset !== undefined,
    // Asking for it may register a JavaScript function.
    get local() {
      return isInstant ? builder.toLocal(sql) : sql;
    },
    instant: (local) => (isInstant ? builder.toInstant(local) : local),
    at: (micros) => timeAt(micros, type),
  };
}
