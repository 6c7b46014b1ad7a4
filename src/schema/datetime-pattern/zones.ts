/** The pattern letters for zones and offsets. */
import { UnsupportedError } from '../errors.js';
import { pad } from '../values/calendar.js';
import { findTimeZone } from '../values/time-zone.js';
import type { TimeZone } from '../values/time-zone.js';
import type { ZoneElement } from './elements.js';

interface OffsetStyle {
  readonly separator: string;
  readonly alwaysMinutes: boolean;
  readonly hasSeconds: boolean;
  readonly zero: string;
}

const ID_STYLE: OffsetStyle = { separator: ':', alwaysMinutes: true, hasSeconds: true, zero: 'Z' };
const FULL_NAMES = new Map([
  ['UTC', 'Coordinated Universal Time'],
  ['Etc/UTC', 'Coordinated Universal Time'],
  ['GMT', 'Greenwich Mean Time'],
]);
const OFFSET_ID = String.raw`[+-]\d\d:[0-5]\d(?::[0-5]\d)?`;
const ZONE_ID = new RegExp(
  String.raw`(?:UTC|GMT|UT)?${OFFSET_ID}|[a-z]+(?:/[\w+-]+)+|[a-z][a-z\d]*`,
  'iy',
);
/** Intl takes abbreviations such as PST as well, which are no ids to Java. */
const SHORT_ID = /^(?:UTC|GMT|UCT|[CEMW]ET|PRC|ROK)$/i;

const isLocalized = ({ letter, count }: ZoneElement): boolean =>
  letter === 'O' || (letter === 'Z' && count === 4);

function styleOf({ letter, count }: ZoneElement): OffsetStyle {
  const width = letter === 'Z' && count < 4 ? 2 : count;
  const separator = width === 3 || width === 5 ? ':' : '';
  const zeros = width === 1 ? '+00' : `+00${separator}00`;
  const zero = letter === 'X' || (letter === 'Z' && count === 5) ? 'Z' : zeros;
  return { separator, alwaysMinutes: width > 1, hasSeconds: width > 3, zero };
}

function offsetText(offset: number, style: OffsetStyle, hourDigits = 2): string {
  const size = Math.abs(offset);
  const [hours, minutes] = [Math.floor(size / 3600), Math.floor(size / 60) % 60];
  const seconds = style.hasSeconds ? size % 60 : 0;
  if (hours + minutes + seconds === 0) {
    return style.zero;
  }
  const parts = [pad(hours, hourDigits)];
  if (style.alwaysMinutes || minutes + seconds > 0) {
    parts.push(pad(minutes));
  }
  if (seconds > 0) {
    parts.push(pad(seconds));
  }
  return (offset < 0 ? '-' : '+') + parts.join(style.separator);
}

/** As in ISO 8601: `Z`, or such as `+05:30`. */
export function isoOffset(seconds: number): string {
  return offsetText(seconds, ID_STYLE);
}

/** The id as Java spells it: `GMT+8` is `GMT+08:00`. */
function javaZoneId({ id, fixedOffset }: TimeZone): string {
  const prefix = /^(UTC|GMT|UT|)[+-]/.exec(id)?.[1];
  return prefix === undefined || fixedOffset === undefined
    ? id
    : prefix + offsetText(fixedOffset, { ...ID_STYLE, zero: prefix ? '' : 'Z' });
}

/** Java has its own tables of zone names, which differ from those of Intl. */
function refuseName(name: string): never {
  throw new UnsupportedError(
    `The letter z in a date pattern, for the zone ${name},`,
    'Use VV for a region such as Europe/Berlin, or XXX for an offset.',
  );
}

function zoneName(zone: TimeZone, isFull: boolean): string {
  const id = javaZoneId(zone);
  if (/^[+-]|^Z$/.test(id)) {
    return id;
  }
  const full = FULL_NAMES.get(id) ?? refuseName(id);
  return isFull ? full : id.slice(-3);
}

export function zoneWriter(element: ZoneElement): (zone: TimeZone, offset: number) => string {
  const { letter, count } = element;
  if (letter === 'V' || letter === 'z') {
    return letter === 'V' ? javaZoneId : (zone) => zoneName(zone, count === 4);
  }
  if (isLocalized(element)) {
    const style = { ...ID_STYLE, alwaysMinutes: count === 4, zero: '' };
    return (_, offset) => `GMT${offsetText(offset, style, count === 4 ? 2 : 1)}`;
  }
  const style = styleOf(element);
  return (_, offset) => offsetText(offset, style);
}

/** Whether the element names a zone. If a text has both a zone and an offset, the zone counts. */
export const namesZone = ({ letter }: ZoneElement): boolean => letter === 'V' || letter === 'z';

/** A sticky expression for the text that the element reads. */
export function zoneSyntax(element: ZoneElement): RegExp {
  if (namesZone(element)) {
    return ZONE_ID;
  }
  if (isLocalized(element)) {
    const offset = element.count === 4 ? OFFSET_ID : String.raw`[+-]\d\d?(?::\d\d){0,2}`;
    return new RegExp(`GMT(?:${offset}|(?![+-]))`, 'iy');
  }
  const { separator, alwaysMinutes, hasSeconds, zero } = styleOf(element);
  const part = String.raw`(?:${separator}[0-5]\d)`;
  const rest = `${part}${alwaysMinutes ? '' : '?'}${hasSeconds ? `${part}?` : ''}`;
  return new RegExp(String.raw`${zero.replace('+', '\\+')}|[+-]\d\d${rest}`, 'iy');
}

/** The zone for a text that matches `zoneSyntax`. */
export function zoneWritten(element: ZoneElement, text: string): TimeZone | undefined {
  if (/^(?:(?:UTC|GMT|UT|Z)$|(?:UTC|GMT|UT)?[+-])/i.test(text)) {
    return findTimeZone(text.toUpperCase());
  }
  if (element.letter === 'z' && !text.includes('/')) {
    refuseName(text);
  }
  return text.length === 3 && !SHORT_ID.test(text) ? undefined : findTimeZone(text);
}
