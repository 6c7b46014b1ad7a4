/** A DuckDB vector to an Arrow column, by its raw buffers. */
import duckdb from '@duckdb/node-bindings';
import type { Data } from 'apache-arrow';
import { entryType } from '../../../schema/arrow/arrow-types.js';
import { makeColumn } from '../../../schema/arrow/encode.js';
import type { Buffers } from '../../../schema/arrow/encode.js';
import { bitmapSize } from '../../../schema/arrow/plain-column.js';
import type { DataType } from '../../../schema/types.js';
import { byteWidth, INLINE_BYTES } from '../types.js';

/**
 * Which entries of a vector to read. Entries that are NULL, or that no list points to, hold
 * garbage, and a garbage string pointer must never be followed.
 */
interface Selection {
  /** How many entries the vector has. */
  readonly size: number;
  readonly length: number;
  /** The entry for each row, or -1 for NULL. Without it, all entries in their order. */
  readonly entries: Int32Array | undefined;
}

const ARRAY_TYPES = {
  byte: Int8Array,
  short: Int16Array,
  integer: Int32Array,
  date: Int32Array,
  year_month_interval: Int32Array,
  float: Float32Array,
  double: Float64Array,
} as Partial<Record<DataType['kind'], new (buffer: ArrayBuffer) => ArrayBufferView>>;

function withoutNulls(vector: duckdb.Vector, selection: Selection): Selection {
  const validity = duckdb.vector_get_validity(
    vector,
    bitmapSize(selection.size),
  ) as Uint8Array | null;
  if (!validity) {
    return selection;
  }
  const entries = new Int32Array(selection.length);
  for (let row = 0; row < entries.length; row++) {
    const entry = selection.entries ? selection.entries[row] : row;
    entries[row] = entry >= 0 && validity[entry >> 3] & (1 << (entry & 7)) ? entry : -1;
  }
  return { ...selection, entries };
}

function nullsOf({ length, entries }: Selection): Buffers {
  let nullCount = 0;
  const nullBitmap = entries && new Uint8Array(bitmapSize(length));
  for (let row = 0; entries && nullBitmap && row < length; row++) {
    if (entries[row] < 0) {
      nullCount++;
    } else {
      nullBitmap[row >> 3] |= 1 << (row & 7);
    }
  }
  return { length, nullCount, nullBitmap: nullCount > 0 ? nullBitmap : undefined };
}

/** A copy of the selected entries, with zeros for NULL. */
function gather(
  vector: duckdb.Vector,
  width: number,
  { size, length, entries }: Selection,
): Uint8Array<ArrayBuffer> {
  const copy = new Uint8Array(length * width);
  if (size === 0 || length === 0) {
    return copy;
  }
  const source = duckdb.vector_get_data(vector, size * width);
  if (!entries) {
    copy.set(source);
    return copy;
  }
  if (length === size && entries.every((entry, row) => entry === row || entry === -1)) {
    copy.set(source);
    for (let row = entries.indexOf(-1); row >= 0; row = entries.indexOf(-1, row + 1)) {
      copy.fill(0, row * width, (row + 1) * width);
    }
    return copy;
  }
  for (let row = 0; row < length; row++) {
    for (let byte = 0, from = entries[row] * width; from >= 0 && byte < width; byte++) {
      copy[row * width + byte] = source[from + byte];
    }
  }
  return copy;
}

function readStrings(slots: Uint8Array<ArrayBuffer>, length: number): Partial<Buffers> {
  const words = new Uint32Array(slots.buffer);
  const valueOffsets = new Int32Array(length + 1);
  for (let row = 0; row < length; row++) {
    valueOffsets[row + 1] = valueOffsets[row] + words[row * 4];
  }
  const values = new Uint8Array(valueOffsets[length]);
  for (let row = 0; row < length;) {
    const size = words[row * 4];
    if (size <= INLINE_BYTES) {
      for (let byte = 0; byte < size; byte++) {
        values[valueOffsets[row] + byte] = slots[row * 16 + 4 + byte];
      }
      row++;
      continue;
    }
    // Long strings often lie one after another, and then one call fetches them all.
    const follows = (next: number): boolean =>
      words[next * 4] > INLINE_BYTES &&
      words[next * 4 + 3] === words[row * 4 + 3] &&
      words[next * 4 + 2] === words[row * 4 + 2] + valueOffsets[next] - valueOffsets[row];
    let end = row + 1;
    while (end < length && follows(end)) {
      end++;
    }
    values.set(
      duckdb.get_data_from_pointer(
        slots.buffer,
        row * 16 + 8,
        valueOffsets[end] - valueOffsets[row],
      ),
      valueOffsets[row],
    );
    row = end;
  }
  return { values, valueOffsets };
}

function widenDecimals(bytes: Uint8Array<ArrayBuffer>, width: number, length: number): Uint32Array {
  if (width === 16) {
    return new Uint32Array(bytes.buffer);
  }
  const narrow = width === 2 ? new Int16Array(bytes.buffer) : new Int32Array(bytes.buffer);
  const wide = new Int32Array(length * 4);
  for (let row = 0; row < length; row++) {
    const low = narrow[width === 8 ? row * 2 : row];
    const high = width === 8 ? narrow[row * 2 + 1] : low >> 31;
    wide[row * 4] = low;
    wide[row * 4 + 1] = high;
    wide[row * 4 + 2] = wide[row * 4 + 3] = high >> 31;
  }
  return new Uint32Array(wide.buffer);
}

function readList(
  vector: duckdb.Vector,
  childType: DataType,
  selection: Selection,
): Partial<Buffers> {
  const spans = new Uint32Array(gather(vector, 16, selection).buffer);
  const valueOffsets = new Int32Array(selection.length + 1);
  for (let row = 0; row < selection.length; row++) {
    valueOffsets[row + 1] = valueOffsets[row] + spans[row * 4 + 2];
  }
  const entries = new Int32Array(valueOffsets[selection.length]);
  for (let row = 0; row < selection.length; row++) {
    for (let item = 0; item < spans[row * 4 + 2]; item++) {
      entries[valueOffsets[row] + item] = spans[row * 4] + item;
    }
  }
  const items = { size: duckdb.list_vector_get_size(vector), length: entries.length, entries };
  return {
    valueOffsets,
    children: [readSelected(duckdb.list_vector_get_child(vector), childType, items)],
  };
}

function readValues(vector: duckdb.Vector, type: DataType, selection: Selection): Partial<Buffers> {
  const { length } = selection;
  switch (type.kind) {
    case 'void':
      return { nullCount: length, nullBitmap: undefined };
    case 'array':
      return readList(vector, type.elementType, selection);
    case 'map':
      return readList(vector, entryType(type), selection);
    case 'struct':
      return {
        children: type.fields.map(({ dataType }, index) =>
          readSelected(duckdb.struct_vector_get_child(vector, index), dataType, selection),
        ),
      };
    default:
      break;
  }
  const bytes = gather(vector, byteWidth(type), selection);
  switch (type.kind) {
    case 'string':
    case 'binary':
      return readStrings(bytes, length);
    case 'decimal':
      return { values: widenDecimals(bytes, byteWidth(type), length) };
    case 'boolean': {
      const values = new Uint8Array((length + 7) >> 3);
      bytes.forEach((byte, row) => (values[row >> 3] |= (byte & 1) << (row & 7)));
      return { values };
    }
    default:
      return { values: new (ARRAY_TYPES[type.kind] ?? BigInt64Array)(bytes.buffer) };
  }
}

function readSelected(vector: duckdb.Vector, type: DataType, given: Selection): Data {
  const selection = given.size === 0 ? given : withoutNulls(vector, given);
  return makeColumn(type, { ...nullsOf(selection), ...readValues(vector, type, selection) });
}

export function readVector(vector: duckdb.Vector, type: DataType, size: number): Data {
  return readSelected(vector, type, { size, length: size, entries: undefined });
}
