/** The rows of a write, as the engine prints them. */
import type { RecordBatch } from 'apache-arrow';
import type { Observable } from 'rxjs';
import type { LoadLayout } from '../../engines/load-layout.js';
import { decodeColumn } from '../../schema/arrow/decode.js';
import { MillraceError } from '../../schema/errors.js';
import { Row } from '../../schema/row.js';
import type { StructType } from '../../schema/types.js';
import type { Value } from '../../schema/values/value.js';
import { iterate } from '../../stream/pace.js';
import type { Scratch } from '../../stream/scratch.js';
import { Spool } from '../../stream/spool.js';
import type { Destination, Feed, FeedOrder } from './feed.js';
import { firstMisfit } from './fields.js';
import { Lines } from './lines.js';
import { Refusals } from './refusals.js';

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

async function* numbered(
  pieces: AsyncIterable<Lines>,
  repeated: readonly number[],
): AsyncGenerator<Lines> {
  const again = (line: string): string => {
    const fields = line.split('\t');
    return repeated.map((at) => `\t${fields[at]}`).join('');
  };
  for await (const lines of pieces) {
    yield lines.map((line, row) => `${row}\t${line}${repeated.length > 0 ? again(line) : ''}\n`);
  }
}

export class LocalFeed implements Feed {
  readonly refusals: Refusals;
  rowCount = 0;
  /** Each with the number of its first row. */
  private readonly kept: Spool<number>;
  private readonly firstRows: number[] = [];
  private decoded: { readonly index: number; readonly columns: Value[][] } | undefined;
  private readonly ending = new AbortController();
  private hasReadAhead = false;

  constructor(
    private readonly order: FeedOrder,
    private readonly rows: InputRows,
    private readonly allowsLocalFiles: boolean,
    scratch: Scratch,
  ) {
    this.refusals = new Refusals(order.place, order.rejects, (row) => this.jsonOf(row));
    this.kept = new Spool(scratch);
  }

  async start(readsAhead: boolean): Promise<void> {
    if (readsAhead) {
      const reading = this.lines(true);
      while (!(await reading.next()).done);
      this.hasReadAhead = true;
    }
  }

  loadInto({ table, columns, repeated }: Destination): Promise<void> {
    const { refusals, allowsLocalFiles } = this;
    const plain = this.hasReadAhead ? this.keptLines() : this.lines(refusals.goesOn);
    const lines = repeated ? numbered(plain, repeated) : plain;
    return this.order.writer.load({ table, columns, lines, refusals, allowsLocalFiles });
  }

  stop(): void {
    this.ending.abort();
    this.kept.discard();
  }

  /** Runs the query. Rows that do not fit their columns are refused. */
  private async *lines(keeps: boolean): AsyncGenerator<Lines> {
    const layout = { fields: this.order.fields, keepsRows: this.refusals.goesOn };
    for await (const batch of iterate(this.rows.loadLines(layout), this.ending.signal)) {
      const lines = linesOf(batch, this.rowCount + 1);
      this.rowCount += batch.numRows;
      if (keeps) {
        this.kept.add(batch, lines.firstRow);
        this.firstRows.push(lines.firstRow);
      }
      if (batch.data.children[0].nullCount > 0) {
        await this.refuseMisfits(lines, this.valuesOf(batch));
      }
      yield lines;
    }
  }

  /** Only while rows are being set aside. */
  private jsonOf(row: number): string {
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

  private async *keptLines(): AsyncGenerator<Lines> {
    for await (const [batch, firstRow] of this.kept.read()) {
      yield linesOf(batch, firstRow);
    }
  }

  private valuesOf(batch: RecordBatch): Value[][] {
    return this.rows.schema.fields.map(({ dataType }, at) =>
      decodeColumn(batch.data.children[at + 1], dataType, this.order.zone),
    );
  }

  private async refuseMisfits(lines: Lines, columns: Value[][]): Promise<void> {
    for (let index = 0; index < lines.length; index++) {
      if (lines.sizeAt(index) === 0) {
        const row = columns.map((column) => column[index]);
        const misfit = firstMisfit(this.order.fields, row);
        if (!misfit) {
          throw new MillraceError(
            'INTERNAL_ERROR',
            `Row ${lines.firstRow + index} was not printed`,
          );
        }
        await this.refusals.addMisfit(lines.firstRow + index, misfit);
      }
    }
  }
}
