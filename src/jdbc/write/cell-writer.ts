/** From the values of a Spark type to what a column stores unchanged. */
import { isDatetime, isIntegral } from '../../schema/type-traits.js';
import { ShortType } from '../../schema/types.js';
import type { DataType } from '../../schema/types.js';
import { formatDateTime, fromEpochDay } from '../../schema/values/calendar.js';
import type { LocalDate, Timestamp } from '../../schema/values/datetime.js';
import { fitsPrecision, parseDecimal, powerOfTen } from '../../schema/values/decimal.js';
import type { Decimal } from '../../schema/values/decimal.js';
import { shortestFloat } from '../../schema/values/text.js';
import type { TimeZone } from '../../schema/values/time-zone.js';
import type { Value } from '../../schema/values/value.js';
import { sparkTypeOf } from '../column.js';
import type { Cell, Content, DecimalDigits } from '../column.js';
import { everyItem, exactCast, fitsScale } from '../exact-cast.js';

/** Takes a value that is not NULL. Gives `undefined` if the column would not keep it as it is. */
export type CellWriter = (value: Value) => Cell | undefined;

/** MySQL takes smaller numbers for years of two digits. */
export const FIRST_YEAR = 1901;

function decimalCell(value: Decimal, digits: DecimalDigits | undefined): Cell | undefined {
  if (!digits) {
    return value.toString();
  }
  const scale = Math.max(digits.scale, 0);
  const tens = scale - digits.scale;
  const scaled = value.round(scale);
  const fits =
    fitsScale(value, scale) &&
    fitsPrecision(scaled, digits.precision + tens) &&
    scaled.unscaled % powerOfTen(tens) === 0n;
  return fits ? scaled.toString() : undefined;
}

function floatingCell(
  value: number,
  { kind, scale, finite }: Extract<Content, { kind: 'float' | 'double' }>,
): Cell | undefined {
  if (!Number.isFinite(value)) {
    return finite ? undefined : String(value);
  }
  if (scale !== undefined) {
    const written = parseDecimal(String(kind === 'float' ? shortestFloat(value) : value));
    if (!fitsScale(written as Decimal, scale)) {
      return undefined;
    }
  }
  return Object.is(value, -0) ? '-0e0' : value.toExponential();
}

function yearCell(value: LocalDate | number): Cell | undefined {
  const { year, month, day } =
    typeof value === 'number' ? { year: value, month: 1, day: 1 } : fromEpochDay(value.epochDay);
  return month === 1 && day === 1 && year >= FIRST_YEAR ? year : undefined;
}

function bitsCell(value: bigint, bits: number): Cell | undefined {
  const digits = value.toString(16).padStart(2 * Math.ceil(bits / 8), '0');
  return value >> BigInt(bits) === 0n ? Buffer.from(digits, 'hex') : undefined;
}

function printerFor(content: Content): CellWriter {
  switch (content.kind) {
    case 'boolean':
      return Number;
    case 'decimal':
      return (value) => decimalCell(value as Decimal, content.digits);
    case 'float':
    case 'double':
      return (value) => floatingCell(value as number, content);
    case 'text':
      return (value) =>
        content.keeps?.(value as string) === false ? undefined : (value as string);
    case 'binary':
      return (value) => {
        const bytes = value as Uint8Array;
        return bytes.length === (content.length ?? bytes.length) ? bytes : undefined;
      };
    case 'year':
      return (value) => yearCell(value as LocalDate | number);
    case 'instant':
    case 'local_time': {
      const step = powerOfTen(6 - content.fractionDigits);
      return (value) => {
        const { micros } = value as Timestamp;
        return micros % step === 0n ? formatDateTime(micros) : undefined;
      };
    }
    default:
      return String;
  }
}

/** `undefined` if no value of the type can be stored in the column. */
export function cellWriterFor(
  type: DataType,
  content: Content,
  zone: TimeZone,
): CellWriter | undefined {
  if (type.kind === 'void') {
    return () => null;
  }
  if (content.kind === 'array') {
    const write = type.kind === 'array' && cellWriterFor(type.elementType, content.element, zone);
    return write ? (value) => everyItem(value as Value[], write) : undefined;
  }
  if (content.kind === 'binary' && content.bits !== undefined && isIntegral(type)) {
    const { bits } = content;
    return (value) => bitsCell(BigInt(value as number | bigint), bits);
  }
  const stored = content.kind === 'year' && !isDatetime(type) ? ShortType : sparkTypeOf(content);
  const cast = stored && exactCast(type, stored, zone);
  if (!cast) {
    return undefined;
  }
  const print = printerFor(content);
  return (value) => {
    const exact = cast(value);
    return exact === undefined ? undefined : print(exact);
  };
}
