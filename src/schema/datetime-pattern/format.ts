/** Writes a time as the elements of a pattern say. */
import { dayOfWeek, pad, toEpochDay } from '../values/calendar.js';
import type { DateTimeParts } from '../values/calendar.js';
import type { TimeZone } from '../values/time-zone.js';
import type { Element, Field, NumberElement } from './elements.js';
import { zoneWriter } from './zones.js';

/** Gives `undefined` if it needs a zone and there is none. */
type Writer = (
  time: DateTimeParts,
  zone: TimeZone | undefined,
  offset: number,
) => string | undefined;

const FIELDS: Readonly<Record<Field, (time: DateTimeParts) => number>> = {
  era: ({ year }) => (year > 0 ? 2 : 1),
  year: ({ year }) => year,
  yearOfEra: ({ year }) => (year > 0 ? year : 1 - year),
  quarter: ({ month }) => Math.ceil(month / 3),
  month: ({ month }) => month,
  day: ({ day }) => day,
  dayOfYear: (time) => toEpochDay(time) - toEpochDay({ year: time.year, month: 1, day: 0 }),
  dayOfWeek: (time) => dayOfWeek(toEpochDay(time)),
  alignedDayOfWeek: ({ day }) => ((day - 1) % 7) + 1,
  halfOfDay: ({ hour }) => (hour < 12 ? 1 : 2),
  hour: ({ hour }) => hour,
  clockHour: ({ hour }) => hour || 24,
  hourOfHalf: ({ hour }) => hour % 12,
  clockHourOfHalf: ({ hour }) => hour % 12 || 12,
  minute: ({ minute }) => minute,
  second: ({ second }) => second,
  nano: ({ micro }) => micro * 1000,
};

function numberText(value: number, { least, style }: NumberElement): string {
  if (style === 'fraction') {
    return pad(value, 9).slice(0, least);
  }
  if (style === 'century') {
    return pad(Math.abs(value) % 100);
  }
  const digits = pad(Math.abs(value), least);
  return (value < 0 ? '-' : style === 'wide' && digits.length > least ? '+' : '') + digits;
}

function elementWriter(element: Element): Writer {
  switch (element.kind) {
    case 'literal':
      return () => element.text;
    case 'number': {
      const valueOf = FIELDS[element.field];
      return (time) => numberText(valueOf(time), element);
    }
    case 'name':
      return (time) => element.names[FIELDS[element.field](time) - 1];
    case 'zone': {
      const write = zoneWriter(element);
      return (_, zone, offset) => zone && write(zone, offset);
    }
    case 'optional': {
      const write = writerOf(element.elements);
      return (time, zone, offset) => write(time, zone, offset) ?? '';
    }
  }
}

export function writerOf(elements: readonly Element[]): Writer {
  const writers = elements.map(elementWriter);
  return (time, zone, offset) => {
    let text = '';
    for (const write of writers) {
      const piece = write(time, zone, offset);
      if (piece === undefined) {
        return undefined;
      }
      text += piece;
    }
    return text;
  };
}
