import type { RecordBatch } from 'apache-arrow';
import { decodeColumn } from '../schema/arrow/decode.js';
import { AnalysisError, UnsupportedError } from '../schema/errors.js';
import { Misfit, quoteValue } from '../schema/misfit.js';
import type { StructField, StructType } from '../schema/types.js';
import { ExactValue } from '../schema/values/exact-value.js';
import type { TimeZone } from '../schema/values/time-zone.js';
import type { Value } from '../schema/values/value.js';
import { cellWriterFor } from './cell-writer.js';
import type { CellWriter } from './cell-writer.js';
import { sparkTypeOf } from './column.js';
import type { Cell, Column } from './column.js';

function misfitHint(value: Value, { content }: Column, zone: TimeZone): string {
  if (value === null) {
    return 'Give a value, or allow NULL in the table.';
  }
  if (typeof value === 'string' && content.kind === 'text' && value.includes('\0')) {
    return 'The text holds a NUL character. Remove it, or store the text as binary.';
  }
  const hint =
    'The column would not keep it exactly. Round or convert it first, or alter the column.';
  const isTime = content.kind === 'instant' || content.kind === 'local_time';
  return isTime && zone.fixedOffset === undefined
    ? `${hint} A time that clocks in ${zone.id} skip or repeat needs the session time zone UTC.`
    : hint;
}

/** Turns batches into the cells of a table's columns, and counts the rows. */
export class RowWriter {
  rowCount = 0;
  private readonly cellWriters: CellWriter[];

  /** @param columns The column for each field of the schema. */
  constructor(
    private readonly schema: StructType,
    private readonly columns: readonly Column[],
    private readonly zone: TimeZone,
    private readonly place: string,
  ) {
    this.cellWriters = schema.fields.map((field, at) => this.cellWriter(field, columns[at]));
  }

  async *cellsOf(batches: AsyncIterable<RecordBatch>): AsyncGenerator<Cell[][]> {
    for await (const batch of batches) {
      const vectors = this.schema.fields.map(({ dataType }, at) =>
        decodeColumn(batch.data.children[at], dataType, this.zone),
      );
      const rows: Cell[][] = [];
      for (let index = 0; index < batch.numRows; index++) {
        this.rowCount++;
        rows.push(vectors.map((values, at) => this.cellOf(values[index], at)));
      }
      yield rows;
    }
  }

  private cellWriter({ dataType }: StructField, { name, typeName, content }: Column): CellWriter {
    const write = cellWriterFor(dataType, content, this.zone);
    if (write) {
      return write;
    }
    if (!sparkTypeOf(content)) {
      throw new UnsupportedError(
        `${this.place}: writing to the type ${typeName} of column "${name}"`,
        'Leave the column out, or write to a text column and convert it in the database.',
      );
    }
    throw new AnalysisError(
      'DATATYPE_MISMATCH',
      `${this.place}: column "${name}" is ${typeName}, which cannot hold ${dataType.simpleString()}`,
      { hint: 'Cast the column first.' },
    );
  }

  private cellOf(value: Value, at: number): Cell {
    const column = this.columns[at];
    if (value === null && !column.refusesNull) {
      return null;
    }
    const cell = value === null ? undefined : this.cellWriters[at](value);
    if (cell !== undefined) {
      return cell;
    }
    const isNumberOrTime = value instanceof ExactValue || typeof value === 'bigint';
    const problem =
      value === null
        ? 'is NOT NULL, but the value is NULL'
        : `is ${column.typeName}, but the value is ${isNumberOrTime ? value.toString() : quoteValue(value)}`;
    const misfit = new Misfit(problem, misfitHint(value, column, this.zone));
    misfit.path.push(column.name);
    throw misfit.at(`${this.place}, row ${this.rowCount}`);
  }
}
