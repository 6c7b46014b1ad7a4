/** Which column of a sheet feeds which field. */
import type { StructType } from '../../schema/types.js';
import { columnNames, positionsIn } from '../files/columns.js';
import type { Table } from './table.js';

/** As in CSV, but a blank name goes by the sheet's columns: `_c0` is A. */
export function namesOf({ titles }: Table, width = titles.length): string[] {
  return columnNames(Array.from({ length: width }, (_, position) => titles[position] ?? ''));
}

/** Without a header, the fields take the columns from A on. The corrupt column takes none. */
export function declaredPositions(
  table: Table,
  schema: StructType,
  corruptColumn: string | undefined,
): (number | undefined)[] {
  const names = schema.fieldNames().filter((name) => name !== corruptColumn);
  const positions =
    table.titles.length > 0
      ? positionsIn(table.place, namesOf(table), names, true)
      : [...names.keys()];
  return schema.fields.map(({ name }) => (name === corruptColumn ? undefined : positions.shift()));
}
