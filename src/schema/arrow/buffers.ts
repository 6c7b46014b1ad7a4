/**
 * JavaScript values to Arrow's buffers, a column at a time. Arrow's own builders are several times
 * slower, and its package is not loaded here, so that a worker thread starts fast.
 */
import { fieldReaderFor, isRecord } from '../convert.js';
import { inField, Misfit } from '../misfit.js';
import type { ArrayType, DataType, MapType, StructType } from '../types.js';
import type { TimeZone } from '../values/time-zone.js';
import { ABSENT, ColumnWriter } from './column-writer.js';
import { bitmapSize } from './plain-column.js';
import type { PlainColumn } from './plain-column.js';

/** Calls `store` for each value that is not NULL, and marks the others. */
function eachPresent(
  values: readonly unknown[],
  nullable: boolean,
  store: (value: unknown, index: number) => void,
): PlainColumn {
  let nullBitmap: Uint8Array | undefined;
  let nullCount = 0;
  let index = 0;
  try {
    for (; index < values.length; index++) {
      const value = values[index];
      if (value !== null && value !== undefined && value !== ABSENT) {
        store(value, index);
      } else if (nullable || value === ABSENT) {
        nullBitmap ??= new Uint8Array(bitmapSize(values.length)).fill(255);
        nullBitmap[index >> 3] &= ~(1 << (index & 7));
        nullCount++;
      } else {
        throw Misfit.missing();
      }
    }
  } catch (error) {
    if (error instanceof Misfit) {
      error.index = index;
    }
    throw error;
  }
  return { length: values.length, nullCount, nullBitmap };
}

/** Turns the sizes in `offsets[1...]` into running totals. */
function accumulate(offsets: Int32Array): Int32Array {
  for (let index = 1; index < offsets.length; index++) {
    offsets[index] += offsets[index - 1];
  }
  return offsets;
}

function entriesOf(value: unknown, type: ArrayType | MapType): readonly unknown[] {
  if (type.kind === 'array') {
    if (Array.isArray(value)) {
      return value;
    }
    if (value instanceof Set || ArrayBuffer.isView(value)) {
      return [...(value as Iterable<unknown>)];
    }
  } else if (value instanceof Map) {
    return [...value];
  } else if (isRecord(value)) {
    return Object.entries(value);
  }
  throw Misfit.of(value, type);
}

type Entry = readonly [key: unknown, value: unknown];

function encodeEntries(entries: readonly Entry[], type: MapType, zone: TimeZone): PlainColumn {
  const [keys, values] = [0, 1].map((side) => entries.map((entry) => entry[side]));
  const children = [
    inField('key', () => encodeBuffers(keys, type.keyType, false, zone)),
    inField('value', () => encodeBuffers(values, type.valueType, type.valueContainsNull, zone)),
  ];
  return { length: entries.length, nullCount: 0, children };
}

function encodeList(
  values: readonly unknown[],
  type: ArrayType | MapType,
  nullable: boolean,
  zone: TimeZone,
): PlainColumn {
  const sizes = new Int32Array(values.length + 1);
  const items: unknown[] = [];
  const present = eachPresent(values, nullable, (value, index) => {
    const entries = entriesOf(value, type);
    sizes[index + 1] = entries.length;
    for (const entry of entries) {
      items.push(entry);
    }
  });
  const valueOffsets = accumulate(sizes);
  try {
    const child =
      type.kind === 'array'
        ? inField('element', () => encodeBuffers(items, type.elementType, type.containsNull, zone))
        : encodeEntries(items as Entry[], type, zone);
    return { ...present, valueOffsets, children: [child] };
  } catch (error) {
    if (error instanceof Misfit) {
      error.index = valueOffsets.findIndex((offset) => offset > error.index) - 1;
    }
    throw error;
  }
}

function encodeStruct(
  records: readonly unknown[],
  type: StructType,
  nullable: boolean,
  zone: TimeZone,
): PlainColumn {
  const columns = type.fields.map(() => new Array<unknown>(records.length).fill(ABSENT));
  const readFields = fieldReaderFor(type);
  const present = eachPresent(records, nullable, (record, index) => {
    const values = readFields(record);
    for (let field = 0; field < columns.length; field++) {
      columns[field][index] = values[field];
    }
  });
  const children = type.fields.map((field, at) =>
    inField(field.name, () => encodeBuffers(columns[at], field.dataType, field.nullable, zone)),
  );
  return { ...present, children };
}

/** Throws a Misfit for the first value that the type cannot hold exactly. */
export function encodeBuffers(
  values: readonly unknown[],
  type: DataType,
  nullable: boolean,
  zone: TimeZone,
): PlainColumn {
  switch (type.kind) {
    case 'array':
    case 'map':
      return encodeList(values, type, nullable, zone);
    case 'struct':
      return encodeStruct(values, type, nullable, zone);
    default: {
      const column = new ColumnWriter(type, nullable, zone, values.length);
      for (let row = 0; row < values.length; row++) {
        column.put(values[row], row);
      }
      return column.finish(values.length);
    }
  }
}
