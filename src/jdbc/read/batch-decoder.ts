/** From the bytes of a result to Arrow batches. */
import type { Data, RecordBatch } from 'apache-arrow';
import { encodeColumn, makeBatch, makeColumn } from '../../schema/arrow/encode.js';
import type { Buffers } from '../../schema/arrow/encode.js';
import { AnalysisError } from '../../schema/errors.js';
import { Misfit } from '../../schema/misfit.js';
import { isTimestamp } from '../../schema/type-traits.js';
import type { DataType, StructField, StructType } from '../../schema/types.js';
import type { TimeZone } from '../../schema/values/time-zone.js';
import type { Value } from '../../schema/values/value.js';
import { sparkTypeOf } from '../column.js';
import type { Cell, Column } from '../column.js';
import { matchColumns } from '../match-columns.js';
import type { Encoding, RawColumn } from '../wire/raw-rows.js';
import { cellReaderFor } from './cell-reader.js';
import type { CellReader } from './cell-reader.js';
import type { ResultRows } from './reader.js';

export const CAST_HINT = 'Cast it in a query, or declare a schema that leaves it out.';

export const ZERO_DATE = /^0000-00-00[ 0:.]*$/;
export const ZERO_DATE_HINT = 'Set zeroDateTimeBehavior=convertToNull to read zero dates as NULL.';

export interface Decoding {
  readonly place: string;
  readonly zone: TimeZone;
  readonly zeroDatesAreNull: boolean;
}

function isZeroDate(cell: Cell, { content }: Column): boolean {
  return content.kind === 'year'
    ? cell === 0
    : content.kind !== 'text' && typeof cell === 'string' && ZERO_DATE.test(cell);
}

export function misfitHint(column: Column, zone: TimeZone): string {
  switch (column.content.kind) {
    case 'array':
      return 'Only arrays of one dimension that start at 1 are read. Cast others to text in a query.';
    case 'local_time':
      return `Declare it as string, or set preferTimestampNTZ=true if clocks in ${zone.id} skip that time.`;
    default:
      return 'Give it a type that holds it, such as string, with customSchema, or cast it in a query.';
  }
}

function validityOf(sizes: Int32Array): Buffers {
  let nullBitmap: Uint8Array | undefined;
  let nullCount = 0;
  for (let row = 0; row < sizes.length; row++) {
    if (sizes[row] < 0) {
      nullBitmap ??= new Uint8Array(((sizes.length + 63) >> 6) << 3).fill(255);
      nullBitmap[row >> 3] &= ~(1 << (row & 7));
      nullCount++;
    }
  }
  return { length: sizes.length, nullCount, nullBitmap };
}

/** Gives false if the zone's clocks skip one of the times. */
function toInstants(times: BigInt64Array, sizes: Int32Array, zone: TimeZone): boolean {
  for (let row = 0; row < times.length; row++) {
    if (sizes[row] >= 0) {
      const local = times[row];
      times[row] = zone.toInstant(local);
      if (zone.toLocal(times[row]) !== local) {
        return false;
      }
    }
  }
  return true;
}

class FieldDecoder {
  private readonly readCell: CellReader;
  private readonly stored: DataType | undefined;

  constructor(
    private readonly field: StructField,
    private readonly column: Column,
    private readonly decoding: Decoding,
  ) {
    const readCell = cellReaderFor(column.content, field.dataType, decoding.zone);
    if (!readCell) {
      throw new AnalysisError(
        'DATATYPE_MISMATCH',
        `${decoding.place}: column "${field.name}" is ${column.typeName}, which cannot be read as ${field.dataType.simpleString()}`,
        { hint: CAST_HINT },
      );
    }
    this.readCell = readCell;
    this.stored = sparkTypeOf(column.content);
  }

  decode(raw: RawColumn, encoding: Encoding, rowsBefore: number): Data {
    try {
      return this.atOnce(raw, encoding) ?? this.cellByCell(raw, encoding);
    } catch (error) {
      throw error instanceof Misfit
        ? error
            .in(this.field.name)
            .at(`${this.decoding.place}, row ${rowsBefore + error.index + 1}`)
        : error;
    }
  }

  private atOnce(raw: RawColumn, encoding: Encoding): Data | undefined {
    const { dataType, nullable } = this.field;
    const { zone } = this.decoding;
    const decoded = encoding.decode?.(raw, dataType);
    const validity = validityOf(raw.sizes);
    if (!decoded || (validity.nullCount > 0 && !nullable)) {
      return undefined;
    }
    if (zone.fixedOffset !== 0 && isTimestamp(dataType) && this.stored?.kind !== dataType.kind) {
      const isLocal = this.stored?.kind === 'timestamp_ntz';
      if (!isLocal || !toInstants(decoded.values as BigInt64Array, raw.sizes, zone)) {
        return undefined;
      }
    }
    return makeColumn(dataType, { ...validity, ...decoded });
  }

  private cellByCell({ bytes, starts, sizes }: RawColumn, encoding: Encoding): Data {
    const values = new Array<Value>(sizes.length);
    for (let row = 0; row < sizes.length; row++) {
      values[row] =
        sizes[row] < 0 ? null : this.valueOf(encoding.cell(bytes, starts[row], sizes[row]), row);
    }
    return encodeColumn(values, this.field.dataType, this.field.nullable, this.decoding.zone);
  }

  private valueOf(cell: Cell, row: number): Value {
    const { column, decoding } = this;
    const value =
      decoding.zeroDatesAreNull && isZeroDate(cell, column) ? null : this.readCell(cell);
    if (value !== undefined) {
      return value;
    }
    const isBytesOfText = column.content.kind === 'text' && cell instanceof Uint8Array;
    const shown = isBytesOfText ? new TextDecoder().decode(cell) : cell;
    const hint = isZeroDate(cell, column) ? ZERO_DATE_HINT : misfitHint(column, decoding.zone);
    const misfit = Misfit.of(shown, this.field.dataType, hint);
    misfit.index = row;
    throw misfit;
  }
}

export class BatchDecoder {
  private readonly fields: FieldDecoder[];
  private readonly positions: number[];
  private rowsRead = 0;

  /**
   * Fails if a column cannot be read as its field's type.
   * @param result The columns of the result.
   */
  constructor(
    private readonly schema: StructType,
    result: readonly Column[],
    decoding: Decoding,
  ) {
    const columns = matchColumns(schema, result, decoding.place);
    this.fields = schema.fields.map((field, at) => new FieldDecoder(field, columns[at], decoding));
    this.positions = columns.map((column) => result.indexOf(column));
  }

  decode({ rows, encodings }: ResultRows): RecordBatch {
    const data = this.positions.map((position, at) =>
      this.fields[at].decode(rows.column(position), encodings[position], this.rowsRead),
    );
    this.rowsRead += rows.count;
    return makeBatch(this.schema, data, rows.count);
  }
}
