/** The rows of a write, as the engine prints them. */
import type { RecordBatch } from 'apache-arrow';
import type { Observable } from 'rxjs';
import type { LoadLayout } from '../../engines/load-layout.js';
import { decodeColumn } from '../../schema/arrow/decode.js';
import { MillraceError } from '../../schema/errors.js';
import { Row } from '../../schema/row.js';
import type { StructType } from '../../schema/types.js';
import type { TimeZone } from '../../schema/values/time-zone.js';
import type { Value } from '../../schema/values/value.js';
import { iterate } from '../../stream/pace.js';
import type { Scratch } from '../../stream/scratch.js';
import { Spool } from '../../stream/spool.js';
import type { Field } from './fields.js';
import { Lines } from './lines.js';
import type { Refusals } from './refusals.js';

export interface InputRows {
  readonly schema: StructType;
  loadLines(layout: LoadLayout): Observable<RecordBatch>;
}

function linesOf(batch: RecordBatch, firstRow: number): Lines {
  const [{ values, valueOffsets }] = batch.data.children;
  return new Lines(
    firstRow,
    values as Uint8Array,
    (valueOffsets as Int32Array).subarray(0, batch.numRows + 1),
  );
}

export class Input {
  /** The rows so far, with those that are set aside. */
  rowCount = 0;
  /** Each with the number of its first row. */
  private readonly kept: Spool<number>;
  private readonly firstRows: number[] = [];
  private decoded: { readonly index: number; readonly columns: Value[][] } | undefined;
  private readonly ending = new AbortController();

  constructor(
    private readonly rows: InputRows,
    private readonly zone: TimeZone,
    scratch: Scratch,
  ) {
    this.kept = new Spool(scratch);
  }

  /** Runs the query. Rows that do not fit their columns go to `refusals`. */
  async *lines(
    fields: readonly Field[],
    refusals: Refusals,
    keeps = refusals.goesOn,
  ): AsyncGenerator<Lines> {
    const batches = this.rows.loadLines({ fields, keepsRows: refusals.goesOn });
    for await (const batch of iterate(batches, this.ending.signal)) {
      const lines = linesOf(batch, this.rowCount + 1);
      this.rowCount += batch.numRows;
      if (keeps) {
        this.kept.add(batch, lines.firstRow);
        this.firstRows.push(lines.firstRow);
      }
      if (batch.data.children[0].nullCount > 0) {
        this.refuseMisfits(lines, this.valuesOf(batch), fields, refusals);
      }
      yield lines;
    }
  }

  /** Runs the query to its end, and then gives its lines. */
  async readAhead(fields: readonly Field[], refusals: Refusals): Promise<AsyncIterable<Lines>> {
    const reading = this.lines(fields, refusals, true);
    while (!(await reading.next()).done);
    return this.keptLines();
  }

  /** Only while rows are being set aside. */
  jsonOf(row: number): string {
    let [index, end] = [0, this.firstRows.length];
    while (end - index > 1) {
      const middle = (index + end) >> 1;
      [index, end] = this.firstRows[middle] <= row ? [middle, end] : [index, middle];
    }
    if (this.decoded?.index !== index) {
      this.decoded = { index, columns: this.valuesOf(this.kept.at(index)) };
    }
    const values = this.decoded.columns.map((column) => column[row - this.firstRows[index]]);
    return JSON.stringify(new Row(values, this.rows.schema));
  }

  /** Cancels the query, if it is still running. */
  close(): void {
    this.ending.abort();
    this.kept.discard();
  }

  private async *keptLines(): AsyncGenerator<Lines> {
    for await (const [batch, firstRow] of this.kept.read()) {
      yield linesOf(batch, firstRow);
    }
  }

  private valuesOf(batch: RecordBatch): Value[][] {
    return this.rows.schema.fields.map(({ dataType }, at) =>
      decodeColumn(batch.data.children[at + 1], dataType, this.zone),
    );
  }

  private refuseMisfits(
    lines: Lines,
    columns: Value[][],
    fields: readonly Field[],
    refusals: Refusals,
  ): void {
    for (let index = 0; index < lines.length; index++) {
      if (lines.sizeAt(index) === 0) {
        const [misfit] = fields.flatMap(
          (field, at) => field.misfitOf(columns[at][index])?.in(field.column.name) ?? [],
        );
        if (!misfit) {
          throw new MillraceError(
            'INTERNAL_ERROR',
            `Row ${lines.firstRow + index} was not printed`,
          );
        }
        refusals.addMisfit(lines.firstRow + index, misfit);
      }
    }
  }
}
