/** Cells to and from PostgreSQL's text for each type. */
import { pad } from '../../schema/values/calendar.js';
import { asBuffer } from '../../schema/values/text.js';
import type { Cell, Content } from '../column.js';

const ARRAY_ITEM = /"((?:[^"\\]+|\\.)*)"|[^,]+/gs;

// PostgreSQL has no year 0: its 1 BC is ISO's year 0.
function toIsoEra(text: string): string {
  if (!text.endsWith(' BC')) {
    return text;
  }
  return text.slice(0, -3).replace(/^\d+/, (year) => `-${pad(Number(year) - 1, 4)}`);
}

function fromIsoEra(text: string): string {
  const year = Number.parseInt(text, 10);
  return year > 0 ? text.replace(/^\+/, '') : `${text.replace(/^-?\d+/, pad(1 - year, 4))} BC`;
}

/** An array with more dimensions, or other bounds, stays text, which no array type accepts. */
function parseArray(text: string, parseItem: (text: string) => Cell): Cell {
  if (!text.startsWith('{') || text.startsWith('{{')) {
    return text;
  }
  return Array.from(text.slice(1, -1).matchAll(ARRAY_ITEM), ([item, quoted]) => {
    if (quoted !== undefined) {
      return parseItem(quoted.replace(/\\(.)/gs, '$1'));
    }
    return item === 'NULL' ? null : parseItem(item);
  });
}

export function parserFor(content: Content): (text: string) => Cell {
  switch (content.kind) {
    case 'boolean':
      return (text) => (text === 't' || text === '1' ? 1 : 0);
    case 'binary':
      return (text) => Buffer.from(text.slice(2), 'hex');
    case 'date':
    case 'instant':
    case 'local_time':
      return toIsoEra;
    case 'array': {
      const parseItem = parserFor(content.element);
      return (text) => parseArray(text, parseItem);
    }
    default:
      return (text) => text;
  }
}

/** The printer takes a cell that is not NULL. */
export function printerFor(content: Content): (cell: Cell) => string {
  switch (content.kind) {
    case 'binary':
      return (cell) => `\\x${asBuffer(cell as Uint8Array).toString('hex')}`;
    case 'date':
    case 'instant':
    case 'local_time':
      return (cell) => fromIsoEra(cell as string);
    case 'array': {
      const print = printerFor(content.element);
      const printItem = (item: Cell): string =>
        item === null ? 'NULL' : `"${print(item).replace(/["\\]/g, '\\$&')}"`;
      return (cell) => `{${(cell as Cell[]).map(printItem).join(',')}}`;
    }
    default:
      return String;
  }
}
