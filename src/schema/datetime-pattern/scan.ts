/** Reads the fields of a text as Java's strict parser does, which never goes back on a choice. */
import type { TimeZone } from '../values/time-zone.js';
import type { Element, Field, NumberElement, ZoneElement } from './elements.js';
import { namesZone, zoneSyntax, zoneWritten } from './zones.js';

export type Fields = Partial<Record<Field, number>> & { zone?: TimeZone; offset?: TimeZone };

/** Gives the position after what it has read, or `NO_MATCH`. */
type Scanner = (text: string, at: number, fields: Fields) => number;

const NO_MATCH = -1;

/** A field may stand in a pattern twice, but must have one value. */
function store(fields: Fields, field: Field, value: number, end: number): number {
  return (fields[field] ??= value) === value ? end : NO_MATCH;
}

function countDigits(text: string, start: number, most: number): number {
  let count = 0;
  while (count < most && text[start + count] >= '0' && text[start + count] <= '9') {
    count++;
  }
  return count;
}

/** @param reserved The digits to leave for the numbers that follow with nothing between. */
function numberScanner({ field, least, most, style }: NumberElement, reserved: number): Scanner {
  return (text, at, fields) => {
    const isNegative = text[at] === '-' && (style === 'signed' || style === 'wide');
    const hasPlus = text[at] === '+' && style === 'wide';
    const start = isNegative || hasPlus ? at + 1 : at;
    const available = countDigits(text, start, most + reserved);
    const count = Math.max(least, available - reserved);
    const size = Number(text.slice(start, start + count));
    const isSignWrong = isNegative ? size === 0 : style === 'wide' && hasPlus !== count > least;
    if (available < least || isSignWrong) {
      return NO_MATCH;
    }
    const scaled = style === 'fraction' ? size * 10 ** (9 - count) : isNegative ? -size : size;
    return store(fields, field, style === 'century' ? 2000 + size : scaled, start + count);
  };
}

function reservedAfter(elements: readonly Element[], index: number): number {
  const next = elements.at(index + 1);
  return next?.kind === 'number' && next.least === next.most
    ? next.most + reservedAfter(elements, index + 1)
    : 0;
}

function hasAt(text: string, at: number, word: string): boolean {
  return (
    text.startsWith(word, at) ||
    text.slice(at, at + word.length).toLowerCase() === word.toLowerCase()
  );
}

function zoneScanner(element: ZoneElement): Scanner {
  const syntax = zoneSyntax(element);
  return (text, at, fields) => {
    syntax.lastIndex = at;
    const written = syntax.exec(text)?.[0];
    const zone = written === undefined ? undefined : zoneWritten(element, written);
    if (written === undefined || !zone) {
      return NO_MATCH;
    }
    if (namesZone(element)) {
      fields.zone = zone;
    } else if ((fields.offset ??= zone).fixedOffset !== zone.fixedOffset) {
      return NO_MATCH;
    }
    return at + written.length;
  };
}

function elementScanner(element: Element, index: number, elements: readonly Element[]): Scanner {
  switch (element.kind) {
    case 'literal':
      return (text, at) => (hasAt(text, at, element.text) ? at + element.text.length : NO_MATCH);
    case 'number':
      return numberScanner(
        element,
        element.style === 'fraction' ? 0 : reservedAfter(elements, index),
      );
    case 'name':
      return (text, at, fields) => {
        const found = element.names.findIndex((name) => hasAt(text, at, name));
        return found < 0
          ? NO_MATCH
          : store(fields, element.field, found + 1, at + element.names[found].length);
      };
    case 'zone':
      return zoneScanner(element);
    case 'optional': {
      const scan = scannerOf(element.elements);
      return (text, at, fields) => {
        const attempt = { ...fields };
        const end = scan(text, at, attempt);
        if (end === NO_MATCH) {
          return at;
        }
        Object.assign(fields, attempt);
        return end;
      };
    }
  }
}

export function scannerOf(elements: readonly Element[]): Scanner {
  const scanners = elements.map(elementScanner);
  return (text, start, fields) =>
    scanners.reduce((at, scan) => (at === NO_MATCH ? at : scan(text, at, fields)), start);
}
