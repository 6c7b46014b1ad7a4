/** JavaScript values and plain buffers as Arrow's columns and batches. */
import * as arrow from 'apache-arrow';
import { fieldReaderFor } from '../convert.js';
import { Misfit, quoteValue } from '../misfit.js';
import { Row } from '../row.js';
import type { DataType, StructType } from '../types.js';
import type { TimeZone } from '../values/time-zone.js';
import { entryType, toArrowSchema, toArrowType } from './arrow-types.js';
import { encodeBuffers } from './buffers.js';
import type { PlainColumn } from './plain-column.js';
import { RowWriter } from './row-writer.js';

/** An array, or items that are made only when they are asked for: each once, and in order. */
export interface Sequence<Item> {
  readonly length: number;
  at(index: number): Item | undefined;
}

export interface Buffers extends Omit<PlainColumn, 'children'> {
  readonly children?: arrow.Data[] | undefined;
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

export function childType(type: DataType, position: number): DataType {
  switch (type.kind) {
    case 'array':
      return type.elementType;
    case 'map':
      return entryType(type);
    default:
      return (type as StructType).fields[position].dataType;
  }
}

function toColumn(plain: PlainColumn, type: DataType): arrow.Data {
  const children = plain.children?.map((child, at) => toColumn(child, childType(type, at)));
  return makeColumn(type, { ...plain, children });
}

export function toBatch(rows: PlainColumn, schema: StructType): arrow.RecordBatch {
  const columns = (rows.children ?? []).map((child, at) => toColumn(child, childType(schema, at)));
  return makeBatch(schema, columns, rows.length);
}

/** For a column in Millrace's own layout that is no slice of another. Nothing is copied. */
export function toPlain(data: arrow.Data): PlainColumn {
  const { length, nullCount, nullBitmap } = data;
  return {
    length,
    nullCount,
    nullBitmap: nullCount > 0 ? nullBitmap : undefined,
    values: data.values as ArrayBufferView,
    valueOffsets: data.valueOffsets as Int32Array,
    children: data.children.map(toPlain),
  };
}

/** Throws a Misfit for the first value that the type cannot hold exactly. */
export function encodeColumn(
  values: readonly unknown[],
  type: DataType,
  nullable: boolean,
  zone: TimeZone,
): arrow.Data {
  return toColumn(encodeBuffers(values, type, nullable, zone), type);
}

/** All records are made before a fault in one is thrown, as if they had come in an array. */
function writeRecords(records: Sequence<unknown>, schema: StructType, writer: RowWriter): void {
  const readFields = fieldReaderFor(schema);
  const width = schema.length;
  let fault: Misfit | undefined;
  for (let index = 0; index < records.length; index++) {
    const record = records.at(index);
    const values: unknown = record instanceof Row && record.isPositional ? record.values : record;
    try {
      writer.add(Array.isArray(values) && values.length === width ? values : readFields(record));
    } catch (error) {
      if (!(error instanceof Misfit)) {
        throw error;
      }
      const misfit =
        (record ?? null) === null
          ? new Misfit(`is ${quoteValue(record)}`, 'Filter such elements out first.')
          : error;
      fault ??= Object.assign(misfit, { index });
    }
  }
  if (fault) {
    throw fault;
  }
}

/**
 * Rows, arrays or objects as one batch.
 * @param placeOf Names the record at an index for an error message, such as `row 12`.
 * @param used The columns that will be read. The others are checked, but may come out empty.
 */
export function encodeBatch(
  records: Sequence<unknown>,
  schema: StructType,
  zone: TimeZone,
  placeOf: (index: number) => string = (index) => `row ${index + 1}`,
  used?: ReadonlySet<number>,
): arrow.RecordBatch {
  const { length } = records;
  const writer = new RowWriter(schema, zone, length, used);
  try {
    writeRecords(records, schema, writer);
    const columns = schema.fields.map(({ dataType }, at) => toColumn(writer.column(at), dataType));
    return makeBatch(schema, columns, length);
  } catch (error) {
    throw error instanceof Misfit ? error.at(placeOf(error.index)) : error;
  }
}
