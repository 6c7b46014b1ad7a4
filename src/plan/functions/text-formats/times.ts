/** Dates, timestamps and intervals in JSON and CSV, under the options that give their patterns. */
import { patternFormatter, patternParser } from '../../../schema/datetime-pattern/pattern.js';
import { StringType } from '../../../schema/types.js';
import type { DataType } from '../../../schema/types.js';
import { LocalDateTime } from '../../../schema/values/datetime.js';
import type { Timestamp } from '../../../schema/values/datetime.js';
import { formatValue } from '../../../schema/values/text.js';
import { timeZoneOf } from '../../../schema/values/time-zone.js';
import type { TimeZone } from '../../../schema/values/time-zone.js';
import type { Value } from '../../../schema/values/value.js';
import { castValue } from '../../casts/cast-value.js';
import { trimAll } from '../../casts/from-text.js';
import type { FormatOptions } from './options.js';

export const TIME_OPTIONS = [
  'dateFormat',
  'timestampFormat',
  'timestampNTZFormat',
  'timeZone',
] as const;

type Options = FormatOptions<(typeof TIME_OPTIONS)[number]>;

/** For each type, its option and the pattern that it is written in by default. */
const PATTERNS = new Map<string, readonly [(typeof TIME_OPTIONS)[number], string]>([
  ['date', ['dateFormat', 'yyyy-MM-dd']],
  ['timestamp', ['timestampFormat', "yyyy-MM-dd'T'HH:mm:ss.SSSXXXXX"]],
  ['timestamp_ntz', ['timestampNTZFormat', "yyyy-MM-dd'T'HH:mm:ss.SSS"]],
]);
const HAS_ZONE = /:\d\d?:\d\d?(?:\.\d*)?[^\d.]/;

function zoneOf(options: Options, sessionZone: TimeZone): TimeZone {
  const id = options.text('timeZone');
  return id === undefined ? sessionZone : timeZoneOf(id);
}

/** Without a pattern, it takes what CAST takes. It gives `undefined` for anything else. */
export function timeReader(
  type: DataType,
  options: Options,
  sessionZone: TimeZone,
): (text: string) => Value | undefined {
  const zone = zoneOf(options, sessionZone);
  const [option] = PATTERNS.get(type.kind) ?? [];
  const pattern = option && options.text(option);
  if (pattern === undefined) {
    const request = { from: StringType, to: type, zone, orNull: true };
    const cast = (text: string): Value | undefined => castValue(text, request) ?? undefined;
    return type.kind === 'timestamp_ntz'
      ? (text) => (HAS_ZONE.test(trimAll(text)) ? undefined : cast(text))
      : (text) => cast(text) ?? (option && cast(text.replace('GMT', '')));
  }
  const parser = patternParser(pattern);
  if (type.kind === 'timestamp_ntz') {
    return (text) => {
      const time = parser.parse(text);
      return time && !time.zone ? new LocalDateTime(time.local) : undefined;
    };
  }
  return (text) => (type.kind === 'date' ? parser.date(text) : parser.timestamp(text, zone));
}

export function timeWriter(
  type: DataType,
  options: Options,
  sessionZone: TimeZone,
): (value: Value) => string {
  const zone = zoneOf(options, sessionZone);
  const patterns = PATTERNS.get(type.kind);
  if (!patterns) {
    return (value) => formatValue(value, type, zone);
  }
  const formatter = patternFormatter(options.text(patterns[0]) ?? patterns[1]);
  return (value) => formatter.format(value as Timestamp, zone);
}
