import type { Column, ColumnOrName } from '../column.js';
import { invoke, text, unary } from './invoke.js';

/** The name of the column's type, such as `array<int>`. */
const typeOf = unary('typeof');
export { typeOf as typeof };
/** NULL where the condition is true. Any other row fails the query. */
export const assert_true = (condition: ColumnOrName, message?: Column | string): Column =>
  invoke('assert_true', condition, text(message));
/** Fails the query with this message. */
export const raise_error = (message: Column | string): Column =>
  invoke('raise_error', text(message));
/** A random UUID. The same rows get the same ones each time. */
export const uuid = (seed?: Column | number | bigint): Column => invoke('uuid', seed);
/** A long that is unique to the row, and grows from each row to the next. */
export const monotonically_increasing_id = (): Column => invoke('monotonically_increasing_id');
/** The number of the row's partition. The embedded engine has only partition 0. */
export const spark_partition_id = (): Column => invoke('spark_partition_id');
/** The `file:` URL of the file that the row was read from. */
export const input_file_name = (): Column => invoke('input_file_name');
