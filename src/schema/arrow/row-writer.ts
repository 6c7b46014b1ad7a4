/** Writes rows into columns one by one, so that a row is garbage before the next is made. */
import { inField } from '../misfit.js';
import { isNested } from '../type-traits.js';
import type { StructType } from '../types.js';
import type { TimeZone } from '../values/time-zone.js';
import { encodeBuffers } from './buffers.js';
import { ColumnWriter } from './column-writer.js';
import type { PlainColumn } from './plain-column.js';

export class RowWriter {
  length = 0;
  private readonly columns: readonly ColumnWriter[];

  /** @param used The columns that will be read. The others are checked, but may come out empty. */
  constructor(
    private readonly schema: StructType,
    private readonly zone: TimeZone,
    private capacity: number,
    used?: ReadonlySet<number>,
  ) {
    // What `map` gives changes its layout once it is optimized, and `add` would be compiled anew.
    this.columns = Array.from(
      schema.fields,
      ({ dataType, nullable }, at) =>
        new ColumnWriter(dataType, nullable, zone, capacity, used?.has(at)),
    );
  }

  /** Takes a value for each field. */
  add(values: readonly unknown[]): void {
    const { columns, length } = this;
    if (length === this.capacity) {
      this.grow();
    }
    for (let at = 0; at < columns.length; at++) {
      columns[at].put(values[at], length);
    }
    this.length = length + 1;
  }

  /** Throws a Misfit for the column's first value that its type cannot hold exactly. */
  column(at: number): PlainColumn {
    const { name, dataType, nullable } = this.schema.fields[at];
    const column = this.columns[at];
    return inField(name, () =>
      isNested(dataType)
        ? encodeBuffers(column.kept, dataType, nullable, this.zone)
        : column.finish(this.length),
    );
  }

  private grow(): void {
    this.capacity = this.capacity * 2 + 1;
    this.columns.forEach((column) => column.grow(this.capacity));
  }
}
