/** From what a server sent to the values of a Spark type. */
import { isUtf8 } from 'node:buffer';
import { converterFor } from '../../schema/convert.js';
import { isDatetime } from '../../schema/type-traits.js';
import { ShortType } from '../../schema/types.js';
import type { DataType } from '../../schema/types.js';
import { pad } from '../../schema/values/calendar.js';
import {
  parseLocalDate,
  parseLocalDateTime,
  parseTimestamp,
} from '../../schema/values/datetime.js';
import { parseDecimal } from '../../schema/values/decimal.js';
import { asBuffer } from '../../schema/values/text.js';
import type { TimeZone } from '../../schema/values/time-zone.js';
import type { Value } from '../../schema/values/value.js';
import { sparkTypeOf } from '../column.js';
import type { Cell, Content } from '../column.js';
import { everyItem, exactCast } from '../exact-cast.js';

/** Takes a cell that is not NULL. Gives `undefined` if the type cannot hold it exactly. */
export type CellReader = (cell: Cell) => Value | undefined;

function textOf(cell: Cell): string | undefined {
  if (typeof cell === 'string') {
    return cell;
  }
  const text = asBuffer(cell as Uint8Array).toString();
  return !text.includes('\uFFFD') || isUtf8(cell as Uint8Array) ? text : undefined;
}

function parserFor(content: Content): CellReader {
  switch (content.kind) {
    case 'boolean':
      return (cell) => (cell === 0 || cell === 1 ? cell === 1 : undefined);
    case 'integer':
      return content.type.kind === 'long' ? (cell) => BigInt(cell as string) : Number;
    case 'decimal':
      return (cell) => parseDecimal(String(cell));
    case 'float':
      return (cell) => Math.fround(Number(cell));
    case 'double':
      return Number;
    case 'text':
      return textOf;
    case 'date':
      return (cell) => parseLocalDate(cell as string);
    case 'year':
      return (cell) => (cell === 0 ? undefined : parseLocalDate(`${pad(cell as number, 4)}-01-01`));
    case 'instant':
      return (cell) => parseTimestamp(cell as string);
    case 'local_time':
      return (cell) => parseLocalDateTime(cell as string);
    default:
      return (cell) => cell;
  }
}

/** `undefined` if no value of the column can be read as the type. */
export function cellReaderFor(
  content: Content,
  type: DataType,
  zone: TimeZone,
): CellReader | undefined {
  if (content.kind === 'array') {
    const read = type.kind === 'array' && cellReaderFor(content.element, type.elementType, zone);
    return read ? (cell) => (Array.isArray(cell) ? everyItem(cell, read) : undefined) : undefined;
  }
  if (content.kind === 'year' && !isDatetime(type)) {
    return cellReaderFor({ kind: 'integer', type: ShortType }, type, zone);
  }
  const stored = sparkTypeOf(content);
  const cast = stored && exactCast(stored, type, zone);
  if (!cast) {
    return undefined;
  }
  const parse = parserFor(content);
  const fit = type.kind === 'decimal' ? converterFor(type, zone) : undefined;
  return (cell) => {
    const value = parse(cell);
    if (value === undefined) {
      // A string can hold what has no value in Spark, such as `infinity` or a zero date.
      return type.kind === 'string' && typeof cell === 'string' ? cell : undefined;
    }
    return fit ? fit(cast(value)) : cast(value);
  };
}
