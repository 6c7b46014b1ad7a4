/** JavaScript values to Arrow, a column at a time. Arrow's own builders are several times slower. */
import * as arrow from 'apache-arrow';
import { converterFor, fieldReaderFor, isRecord } from '../convert.js';
import { inField, Misfit, quoteValue } from '../misfit.js';
import { StringType } from '../types.js';
import type { ArrayType, DataType, MapType, StructType } from '../types.js';
import type { LocalDate, Timestamp } from '../values/datetime.js';
import type { Decimal } from '../values/decimal.js';
import type { YearMonthInterval } from '../values/interval.js';
import type { TimeZone } from '../values/time-zone.js';
import type { Value } from '../values/value.js';
import { entryType, toArrowSchema, toArrowType } from './arrow-types.js';
import { areTexts, encodePlain, plainFields, writeText } from './plain-columns.js';

/** Stands in the fields of a NULL struct, where NULL is allowed whatever the schema says. */
const ABSENT = Symbol('absent');

export interface Buffers {
  readonly length: number;
  readonly nullCount: number;
  readonly nullBitmap?: Uint8Array | undefined;
  readonly values?: ArrayBufferView;
  readonly valueOffsets?: Int32Array;
  readonly children?: arrow.Data[];
}

export function makeColumn(type: DataType, buffers: Buffers): arrow.Data {
  const { length, nullCount, nullBitmap, values, valueOffsets, children } = buffers;
  const parts = [valueOffsets, values, nullBitmap ?? new Uint8Array(0)];
  return new arrow.Data(toArrowType(type), 0, length, nullCount, parts as never, children);
}

export function makeBatch(
  schema: StructType,
  columns: arrow.Data[],
  length: number,
): arrow.RecordBatch {
  const data = makeColumn(schema, { length, nullCount: 0, children: columns });
  return new arrow.RecordBatch(toArrowSchema(schema), data as arrow.Data<arrow.Struct>);
}

/** Calls `store` for each value that is not NULL, and marks the others. */
function eachPresent(
  values: readonly unknown[],
  nullable: boolean,
  store: (value: unknown, index: number) => void,
): Buffers {
  let nullBitmap: Uint8Array | undefined;
  let nullCount = 0;
  let index = 0;
  try {
    for (; index < values.length; index++) {
      const value = values[index];
      if (value !== null && value !== undefined && value !== ABSENT) {
        store(value, index);
      } else if (nullable || value === ABSENT) {
        nullBitmap ??= new Uint8Array(((values.length + 63) >> 6) << 3).fill(255);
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

function encodeBytes(values: readonly unknown[], type: DataType, nullable: boolean): Buffers {
  const sizes = new Int32Array(values.length + 1);
  let bytes = Buffer.allocUnsafeSlow(values.length * 16 + 64);
  let used = 0;
  const reserve = (size: number): void => {
    if (used + size > bytes.length) {
      const larger = Buffer.allocUnsafeSlow(Math.max(bytes.length * 2, used + size));
      bytes.copy(larger, 0, 0, used);
      bytes = larger;
    }
  };
  const storeText = (value: unknown, index: number): void => {
    if (typeof value !== 'string') {
      throw Misfit.of(value, type);
    }
    reserve(value.length * 3);
    if (!value.isWellFormed()) {
      throw Misfit.of(
        value,
        type,
        'The text holds half of a surrogate pair, which UTF-8 cannot store.',
      );
    }
    const size = writeText(value, bytes, used);
    sizes[index + 1] = size;
    used += size;
  };
  const storeBinary = (value: unknown, index: number): void => {
    if (!(value instanceof Uint8Array)) {
      throw Misfit.of(value, type);
    }
    reserve(value.length);
    bytes.set(value, used);
    sizes[index + 1] = value.length;
    used += value.length;
  };
  const present = eachPresent(values, nullable, type.kind === 'string' ? storeText : storeBinary);
  return {
    ...present,
    valueOffsets: accumulate(sizes),
    values: new Uint8Array(bytes.buffer, 0, used),
  };
}

type Slots = [values: ArrayBufferView | undefined, put: (value: Value, index: number) => void];

function slotsFor(type: DataType, length: number): Slots {
  const numbers = (array: { [index: number]: number } & ArrayBufferView): Slots => [
    array,
    (value, index) => (array[index] = value as number),
  ];
  switch (type.kind) {
    case 'boolean': {
      const bits = new Uint8Array((length + 7) >> 3);
      return [bits, (value, index) => (bits[index >> 3] |= Number(value) << (index & 7))];
    }
    case 'byte':
      return numbers(new Int8Array(length));
    case 'short':
      return numbers(new Int16Array(length));
    case 'integer':
      return numbers(new Int32Array(length));
    case 'float':
      return numbers(new Float32Array(length));
    case 'double':
      return numbers(new Float64Array(length));
    case 'long': {
      const longs = new BigInt64Array(length);
      return [longs, (value, index) => (longs[index] = value as bigint)];
    }
    case 'date': {
      const days = new Int32Array(length);
      return [days, (value, index) => (days[index] = (value as LocalDate).epochDay)];
    }
    case 'year_month_interval': {
      const months = new Int32Array(length);
      return [months, (value, index) => (months[index] = (value as YearMonthInterval).months)];
    }
    case 'timestamp':
    case 'timestamp_ntz':
    case 'day_time_interval': {
      const micros = new BigInt64Array(length);
      return [micros, (value, index) => (micros[index] = (value as Timestamp).micros)];
    }
    case 'decimal': {
      const halves = new BigInt64Array(length * 2);
      const put = (value: Value, index: number): void => {
        halves[index * 2] = (value as Decimal).unscaled;
        halves[index * 2 + 1] = (value as Decimal).unscaled >> 64n;
      };
      return [new Uint32Array(halves.buffer), put];
    }
    default:
      return [undefined, () => undefined];
  }
}

function encodeFixed(
  values: readonly unknown[],
  type: DataType,
  nullable: boolean,
  zone: TimeZone,
): Buffers {
  const convert = converterFor(type, zone);
  const [slots, put] = slotsFor(type, values.length);
  const present = eachPresent(values, nullable, (value, index) => {
    const exact = convert(value);
    if (exact === undefined) {
      throw Misfit.of(value, type);
    }
    put(exact, index);
  });
  return slots ? { ...present, values: slots } : present;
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

function encodeList(
  values: readonly unknown[],
  type: ArrayType | MapType,
  nullable: boolean,
  zone: TimeZone,
): Buffers {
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
        ? inField('element', () => encodeColumn(items, type.elementType, type.containsNull, zone))
        : encodeColumn(items, entryType(type), false, zone);
    return { ...present, valueOffsets, children: [child] };
  } catch (error) {
    if (error instanceof Misfit) {
      error.index = valueOffsets.findIndex((offset) => offset > error.index) - 1;
    }
    throw error;
  }
}

function emptyTexts(length: number): arrow.Data {
  return makeColumn(StringType, {
    length,
    nullCount: 0,
    values: new Uint8Array(0),
    valueOffsets: new Int32Array(length + 1),
  });
}

function encodeStruct(
  records: readonly unknown[],
  type: StructType,
  nullable: boolean,
  zone: TimeZone,
  used?: ReadonlySet<number>,
): Buffers {
  const plain = plainFields(records, type.length);
  const columns = plain ?? type.fields.map(() => new Array<unknown>(records.length).fill(ABSENT));
  const readFields = fieldReaderFor(type);
  const present = plain
    ? { length: records.length, nullCount: 0 }
    : eachPresent(records, nullable, (record, index) => {
        const values = readFields(record);
        for (let field = 0; field < columns.length; field++) {
          columns[field][index] = values[field];
        }
      });
  const children = type.fields.map(({ name, dataType, nullable }, field) =>
    used?.has(field) === false && dataType.kind === 'string' && areTexts(columns[field])
      ? emptyTexts(records.length)
      : inField(name, () => encodeColumn(columns[field], dataType, nullable, zone)),
  );
  return { ...present, children };
}

/** Throws a Misfit for the first value that the type cannot hold exactly. */
export function encodeColumn(
  values: readonly unknown[],
  type: DataType,
  nullable: boolean,
  zone: TimeZone,
): arrow.Data {
  const plain = encodePlain(values, type);
  if (plain) {
    return makeColumn(type, { length: values.length, nullCount: 0, ...plain });
  }
  switch (type.kind) {
    case 'string':
    case 'binary':
      return makeColumn(type, encodeBytes(values, type, nullable));
    case 'array':
    case 'map':
      return makeColumn(type, encodeList(values, type, nullable, zone));
    case 'struct':
      return makeColumn(type, encodeStruct(values, type, nullable, zone));
    default:
      return makeColumn(type, encodeFixed(values, type, nullable, zone));
  }
}

/**
 * Rows, arrays or objects as one batch.
 * @param placeOf Names the record at an index for an error message, such as `row 12`.
 * @param used The columns that will be read. The others are checked, but may come out empty.
 */
export function encodeBatch(
  records: readonly unknown[],
  schema: StructType,
  zone: TimeZone,
  placeOf: (index: number) => string = (index) => `row ${index + 1}`,
  used?: ReadonlySet<number>,
): arrow.RecordBatch {
  try {
    const { children = [] } = encodeStruct(records, schema, false, zone, used);
    return makeBatch(schema, children, records.length);
  } catch (error) {
    if (!(error instanceof Misfit)) {
      throw error;
    }
    const record = records[error.index];
    const misfit =
      (record ?? null) === null
        ? new Misfit(`is ${quoteValue(record)}`, 'Filter such elements out first.')
        : error;
    throw misfit.at(placeOf(error.index));
  }
}
