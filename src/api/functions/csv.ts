import type { StructType } from '../../schema/types.js';
import type { Column, ColumnOrName } from '../column.js';
import type { FormatOptions } from '../option-builder.js';
import { optionMap, schemaText } from './format-arguments.js';
import { invoke, text } from './invoke.js';

/** A CSV record as a struct. What does not fit is NULL, unless `mode` is FAILFAST. */
export const from_csv = (
  column: ColumnOrName,
  schema: Column | StructType | string,
  options?: FormatOptions,
): Column => invoke('from_csv', column, schemaText(schema), optionMap(options));
/** A struct as a CSV record. */
export const to_csv = (column: ColumnOrName, options?: FormatOptions): Column =>
  invoke('to_csv', column, optionMap(options));
/** The type of a constant CSV record, as `from_csv` takes it. */
export const schema_of_csv = (csv: Column | string, options?: FormatOptions): Column =>
  invoke('schema_of_csv', text(csv), optionMap(options));
