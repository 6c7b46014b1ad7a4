/** Java's date patterns, such as `yyyy-MM-dd HH:mm:ss`, as Spark applies them. */
import { AnalysisError, DataError } from '../errors.js';
import { cached } from '../pattern-cache.js';
import {
  floorDivide,
  fromEpochMicros,
  MICROS_PER_DAY,
  MICROS_PER_SECOND,
} from '../values/calendar.js';
import { LocalDate, LocalDateTime, Timestamp } from '../values/datetime.js';
import type { TimeZone } from '../values/time-zone.js';
import { elementsOf } from './elements.js';
import type { Element } from './elements.js';
import { writerOf } from './format.js';
import { localTimeOf } from './resolve.js';
import { scannerOf } from './scan.js';
import type { Fields } from './scan.js';

export interface PatternFormatter {
  readonly elements: readonly Element[];
  /** An instant is written as the clocks of `zone` show it. The other two have no zone to write. */
  format(value: Timestamp | LocalDateTime | LocalDate, zone: TimeZone): string;
}

export interface ParsedTime {
  /** Microseconds on the wall clock. */
  readonly local: bigint;
  /** The zone or the offset in the text. */
  readonly zone: TimeZone | undefined;
}

/** Each method gives `undefined` for a text that does not fit the pattern. */
export interface PatternParser {
  readonly elements: readonly Element[];
  parse(text: string): ParsedTime | undefined;
  /** @param zone For a text that names none. */
  timestamp(text: string, zone: TimeZone): Timestamp | undefined;
  /** A zone in the text is dropped. */
  localDateTime(text: string): LocalDateTime | undefined;
  /** A time and a zone in the text are dropped. */
  date(text: string): LocalDate | undefined;
}

function withinRange(value: bigint, bits: number, text: string): bigint {
  if (BigInt.asIntN(bits, value) !== value) {
    throw new DataError('DATETIME_OVERFLOW', `The year of "${text}" is out of range`);
  }
  return value;
}

/** Compiles a pattern for writing, or throws if it is invalid. */
export const patternFormatter = cached((pattern): PatternFormatter => {
  const elements = elementsOf(pattern, 'format');
  const write = writerOf(elements);
  return {
    elements,
    format(value, zone) {
      const isInstant = value instanceof Timestamp;
      const offset = isInstant ? zone.offsetAt(value.micros) : 0;
      const local =
        value instanceof LocalDate
          ? BigInt(value.epochDay) * MICROS_PER_DAY
          : value.micros + BigInt(offset) * MICROS_PER_SECOND;
      const text = write(fromEpochMicros(local), isInstant ? zone : undefined, offset);
      if (text === undefined) {
        throw new AnalysisError(
          'INVALID_DATETIME_PATTERN',
          `The date pattern "${pattern}" has a zone, but ${value.toString()} has none`,
          { hint: 'Take the zone out of the pattern, or cast the value to TIMESTAMP.' },
        );
      }
      return text;
    },
  };
});

/** Compiles a pattern for reading, or throws if it is invalid. */
export const patternParser = cached((pattern): PatternParser => {
  const elements = elementsOf(pattern, 'parse');
  const scan = scannerOf(elements);
  const parse = (text: string): ParsedTime | undefined => {
    const fields: Fields = {};
    const local = scan(text, 0, fields) === text.length ? localTimeOf(fields) : undefined;
    return local === undefined ? undefined : { local, zone: fields.zone ?? fields.offset };
  };
  return {
    elements,
    parse,
    timestamp(text, zone) {
      const time = parse(text);
      const instant = time && withinRange((time.zone ?? zone).toInstant(time.local), 64, text);
      return instant === undefined ? undefined : new Timestamp(instant, zone.id);
    },
    localDateTime(text) {
      const time = parse(text);
      return time && new LocalDateTime(withinRange(time.local, 64, text));
    },
    date(text) {
      const time = parse(text);
      const day = time && withinRange(floorDivide(time.local, MICROS_PER_DAY), 32, text);
      return day === undefined ? undefined : new LocalDate(Number(day));
    },
  };
});
