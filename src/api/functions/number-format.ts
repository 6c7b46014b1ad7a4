import type { Column, ColumnOrName } from '../column.js';
import { invoke, text } from './invoke.js';

/** The decimal in a text that has a format such as `lit('$999,999.99')`. */
export const to_number = (column: ColumnOrName, format: ColumnOrName): Column =>
  invoke('to_number', column, format);
/** Like `to_number`, but NULL for a text that does not have the format. */
export const try_to_number = (column: ColumnOrName, format: ColumnOrName): Column =>
  invoke('try_to_number', column, format);
/** A number, a date, a timestamp or bytes as text in a format. */
export const to_char = (column: ColumnOrName, format: ColumnOrName): Column =>
  invoke('to_char', column, format);
/** Another name for `to_char`. */
export const to_varchar = (column: ColumnOrName, format: ColumnOrName): Column =>
  invoke('to_varchar', column, format);
/** The number with thousands separators, rounded half to even at `places` after the point. */
export const format_number = (column: ColumnOrName, places: number): Column =>
  invoke('format_number', column, places);
/** The columns filled into a Java format string, such as `'%s: %.2f'`. */
export const format_string = (format: string, ...columns: ColumnOrName[]): Column =>
  invoke('format_string', text(format), ...columns);
/** Like `format_string`, with the format in a column. */
export const printf = (format: ColumnOrName, ...columns: ColumnOrName[]): Column =>
  invoke('printf', format, ...columns);
