/** The values of COPY's binary format. A type without an encoding here is asked for as its text. */
import { isTimestamp } from '../../schema/type-traits.js';
import type { DataType } from '../../schema/types.js';
import {
  formatDate,
  formatDateTime,
  fromEpochDay,
  MICROS_PER_DAY,
  pad,
} from '../../schema/values/calendar.js';
import type { Column } from '../column.js';
import {
  BYTES,
  copyWords,
  DecimalBuffer,
  decodeBooleans,
  decodeIntegers,
  floatEncoding,
  longEncoding,
  WORD,
} from '../wire/buffers.js';
import type { Decoded, Encoding, RawColumn } from '../wire/raw-rows.js';
import { quoteName } from './names.js';
import { parserFor } from './value-text.js';

/** PostgreSQL counts from 2000-01-01. */
const EPOCH_DAY = 10_957;
const EPOCH_MICROS = BigInt(EPOCH_DAY) * MICROS_PER_DAY;
const [EPOCH_HIGH, EPOCH_LOW] = [Number(EPOCH_MICROS >> 32n), Number(EPOCH_MICROS % 2n ** 32n)];
/** Infinity is the largest number of either sign. Near it, the other epoch would overflow too. */
const FAR = 0x7ff00000;

const NEGATIVE = 0x4000;
const NOT_NUMBERS = new Map([
  [0xc000, 'NaN'],
  [0xd000, 'Infinity'],
  [0xf000, '-Infinity'],
]);

/** A numeric is a count of digits in base 10,000, the first one's power, a sign, a scale and the digits. */
function numericText(bytes: Buffer, start: number): string {
  const count = bytes.readUInt16BE(start);
  const weight = bytes.readInt16BE(start + 2);
  const sign = bytes.readUInt16BE(start + 4);
  const scale = bytes.readUInt16BE(start + 6);
  let digits = '';
  for (let power = Math.max(weight, 0); power >= -Math.ceil(scale / 4); power--) {
    const index = weight - power;
    const group = index >= 0 && index < count ? bytes.readUInt16BE(start + 8 + index * 2) : 0;
    digits += digits === '' ? group : (power === -1 ? '.' : '') + pad(group, 4);
  }
  const unsigned = digits.slice(0, digits.length - (-scale & 3));
  return NOT_NUMBERS.get(sign) ?? (sign === NEGATIVE ? `-${unsigned}` : unsigned);
}

function decodeNumerics({ view, starts, sizes }: RawColumn, type: DataType): Decoded | undefined {
  if (type.kind !== 'decimal') {
    return undefined;
  }
  const decimals = new DecimalBuffer(type, sizes.length);
  for (let row = 0; row < sizes.length; row++) {
    if (sizes[row] >= 0) {
      const start = starts[row];
      const count = view.getUint16(start);
      const sign = view.getUint16(start + 4);
      let digits = 0;
      for (let index = 0; index < count; index++) {
        digits = digits * 10_000 + view.getUint16(start + 8 + index * 2);
      }
      const exponent = 4 * (view.getInt16(start + 2) - count + 1);
      if (sign > NEGATIVE || !decimals.put(row, sign === NEGATIVE ? -digits : digits, exponent)) {
        return undefined;
      }
    }
  }
  return { values: decimals.values };
}

const DATE: Encoding = {
  cell(bytes, start) {
    const day = bytes.readInt32BE(start);
    const infinity = day < 0 ? '-infinity' : 'infinity';
    return Math.abs(day) >= 2 ** 31 - 1 ? infinity : formatDate(fromEpochDay(day + EPOCH_DAY));
  },
  decode(column, type) {
    const values = copyWords(column, 4, false);
    // No date has more than six digits of year.
    const farthest = 364_000_000;
    for (let row = 0; row < values.length; row++) {
      if (Math.abs(values[row]) > farthest) {
        return undefined;
      }
      values[row] += EPOCH_DAY;
    }
    return type.kind === 'date' ? { values } : undefined;
  },
};

const TIMESTAMP: Encoding = {
  cell(bytes, start) {
    const micros = bytes.readBigInt64BE(start);
    const isFinite = micros > -(2n ** 63n) && micros < 2n ** 63n - 1n;
    return isFinite ? formatDateTime(micros + EPOCH_MICROS) : `${micros < 0n ? '-' : ''}infinity`;
  },
  decode(column, type) {
    const words = copyWords(column, 8, false);
    for (let at = 0; at < words.length; at += 2) {
      if (Math.abs(words[at + 1]) >= FAR) {
        return undefined;
      }
      const low = (words[at] >>> 0) + EPOCH_LOW;
      words[at] = low;
      words[at + 1] += EPOCH_HIGH + (low >= WORD ? 1 : 0);
    }
    return isTimestamp(type) ? { values: new BigInt64Array(words.buffer) } : undefined;
  },
};

const readShort = (view: DataView, start: number): number => view.getInt16(start);
const readInt = (view: DataView, start: number): number => view.getInt32(start);

/** By the server's spelling of the type, without its modifiers. */
const ENCODINGS = new Map<string, Encoding>([
  ['boolean', { cell: (bytes, start) => bytes[start], decode: decodeBooleans }],
  [
    'smallint',
    {
      cell: (bytes, start) => String(bytes.readInt16BE(start)),
      decode: (column, type) => decodeIntegers(column, type, readShort),
    },
  ],
  [
    'integer',
    {
      cell: (bytes, start) => String(bytes.readInt32BE(start)),
      decode: (column, type) => decodeIntegers(column, type, readInt),
    },
  ],
  ['bigint', longEncoding(false)],
  ['real', floatEncoding('float', false)],
  ['double precision', floatEncoding('double', false)],
  ['numeric', { cell: numericText, decode: decodeNumerics }],
  ['date', DATE],
  ['timestamp without time zone', TIMESTAMP],
  ['timestamp with time zone', TIMESTAMP],
  ...['text', 'character varying', 'character', 'bpchar', 'json', 'bytea'].map(
    (name) => [name, BYTES] as const,
  ),
]);

export function plainTypeName({ typeName }: Column): string {
  return typeName.replace(/\(.*\)/, '');
}

/** A cast to text would not do: for some types it differs from the text that clients are shown. */
export function shownText(sql: string): string {
  return `CASE WHEN ${sql} IS DISTINCT FROM NULL THEN pg_catalog.format('%s', ${sql}) END`;
}

export function selected(column: Column): string {
  const name = quoteName(column.name);
  return ENCODINGS.has(plainTypeName(column)) ? name : shownText(name);
}

export function encodingOf(column: Column): Encoding {
  const parse = parserFor(column.content);
  const asText: Encoding = {
    cell: (bytes, start, size) => parse(bytes.toString('utf8', start, start + size)),
  };
  return ENCODINGS.get(plainTypeName(column)) ?? (column.content.kind === 'text' ? BYTES : asText);
}
