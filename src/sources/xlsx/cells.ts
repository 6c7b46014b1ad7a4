/** What a cell stores, as the text of its value. */
import { formatDateTime, pad } from '../../schema/values/calendar.js';
import { parseLocalDateTime } from '../../schema/values/datetime.js';
import type { NumberFormat } from './number-formats.js';

const MILLISECONDS_PER_DAY = 86_400_000;
/** 1970-01-01 in the two date systems. */
const [EPOCH_1900, EPOCH_1904] = [25_569, 24_107];
const YEAR_10000 = 2_932_897;
/** Excel counts a 29 February 1900, which never was. */
const FALSE_LEAP_DAY = 60;
const EXCEL_DIGITS = 15;
const NUMBER = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i;

export interface Cell {
  /** `value` is a number, a boolean or a date, whose text is in the standard form. */
  readonly kind: 'text' | 'value' | 'fault';
  readonly text: string;
  /** What a string column gets, where the format adds to it: `00501`, or a date's `00:00:00`. */
  readonly shown?: string;
  /** A long fraction in the digits that Excel shows, for a type that cannot hold them all. */
  readonly rounded?: string;
  /** For a fault. It completes `column "x" …`. */
  readonly problem?: string;
}

export function faultCell(text: string, problem: string): Cell {
  return { kind: 'fault', text, problem };
}

/**
 * Excel writes 1.1 as 1.1000000000000001, and computes 0.1 + 0.2 as 0.30000000000000004 while it
 * shows 15 digits. A number that is short in those 15 is taken as that, and any other is kept whole.
 */
function numberText(stored: string): string {
  if (/^(?:0|-?[1-9]\d*)$/.test(stored)) {
    return stored;
  }
  const number = Number(stored);
  const shown = number.toExponential(EXCEL_DIGITS - 1);
  return String(shown.includes('00000e') && !Number.isInteger(number) ? Number(shown) : number);
}

function digitsText(digits: string, template: string): string {
  let left = digits.length;
  const filled = [...template]
    .reverse()
    .map((mark) => (mark === '0' && left > 0 ? digits[--left] : mark));
  return digits.slice(0, left) + filled.reverse().join('');
}

function durationText(milliseconds: number): string {
  const size = Math.abs(milliseconds);
  const parts = [size / 3_600_000, (size / 60_000) % 60, (size / 1000) % 60].map(Math.floor);
  const fraction = size % 1000 === 0 ? '' : String((size % 1000) / 1000).slice(1);
  return `${milliseconds < 0 ? '-' : ''}${parts.map((part) => pad(part)).join(':')}${fraction}`;
}

function dateCell(micros: bigint, showsTime: boolean): Cell {
  const full = formatDateTime(micros);
  const text = full.replace(/ 00:00:00$/, '');
  return { kind: 'value', text, shown: showsTime ? full : text };
}

/** Excel keeps times to the millisecond. What is finer in a serial number is rounding error. */
function serialCell(stored: string, { kind }: NumberFormat, from1904: boolean): Cell {
  const milliseconds = Math.round(Number(stored) * MILLISECONDS_PER_DAY);
  const day = Math.floor(milliseconds / MILLISECONDS_PER_DAY);
  const lacksDate =
    kind === 'time' ? day < FALSE_LEAP_DAY : day === 0 && milliseconds > 0 && !from1904;
  if (kind === 'duration' || lacksDate) {
    return { kind: 'text', text: durationText(milliseconds) };
  }
  const epoch = from1904 ? EPOCH_1904 : EPOCH_1900 - (day < FALSE_LEAP_DAY ? 1 : 0);
  const exists = from1904 ? day >= 0 : day > 0 && day !== FALSE_LEAP_DAY;
  if (!exists || day - epoch >= YEAR_10000) {
    return faultCell(stored, `is formatted as a date, but no date has the number ${stored}`);
  }
  return dateCell(BigInt(milliseconds - epoch * MILLISECONDS_PER_DAY) * 1000n, kind !== 'date');
}

export function numberCell(stored: string, format: NumberFormat, from1904: boolean): Cell {
  if (!NUMBER.test(stored) || !Number.isFinite(Number(stored))) {
    return faultCell(stored, `is stored as a number, but holds "${stored}"`);
  }
  if (format.kind !== 'number' && format.kind !== 'digits') {
    return serialCell(stored, format, from1904);
  }
  const text = numberText(stored);
  if (text.length > EXCEL_DIGITS && text.includes('.')) {
    return { kind: 'value', text, rounded: String(Number(Number(text).toPrecision(EXCEL_DIGITS))) };
  }
  return format.kind === 'digits' && /^\d+$/.test(text)
    ? { kind: 'value', text, shown: digitsText(text, format.template) }
    : { kind: 'value', text };
}

/** A date as strict workbooks store it. */
export function isoCell(stored: string, { kind }: NumberFormat): Cell {
  const local = parseLocalDateTime(stored.replace(/Z$/, '').replace(/(?<=\.\d{6})\d+/, ''));
  if (!local) {
    return { kind: 'text', text: stored };
  }
  const milliseconds = (local.micros + (local.micros < 0n ? -500n : 500n)) / 1000n;
  return dateCell(milliseconds * 1000n, kind === 'datetime' || kind === 'time');
}

export function textCell(stored: string): Cell {
  // XML cannot hold control characters, so they are written as in `_x000D_`.
  const text = stored.replace(/_x([\da-fA-F]{4})_/g, (_, code: string) =>
    String.fromCharCode(parseInt(code, 16)),
  );
  return text.isWellFormed() ? { kind: 'text', text } : faultCell(stored, 'has half a character');
}
