import { parseExpressionText } from '../../sql/parse.js';
import { requireText } from '../arguments.js';
import { Column, columnExpression, valueExpression } from '../column.js';
import type { ColumnOrName } from '../column.js';
import { invoke, unary, variadic } from './invoke.js';

/** The column with this name. Dots reach into structs, and backticks protect a dot in a name. */
export function col(name: string): Column {
  return new Column(columnExpression(name));
}

/** Another name for `col`. */
export const column = col;

/** A constant. A whole number is an `int` if it fits, and a `bigint` a `long`. */
export function lit(value: unknown): Column {
  return new Column(valueExpression(value));
}

/** An expression in Spark SQL. */
export function expr(sql: string): Column {
  return new Column(parseExpressionText(requireText('SQL', sql)));
}

/** Sorts by the column ascending, with NULL first. */
export const asc = (column: ColumnOrName): Column => new Column(columnExpression(column)).asc();
/** Sorts by the column descending, with NULL last. */
export const desc = (column: ColumnOrName): Column => new Column(columnExpression(column)).desc();
/** Starts a CASE expression. Go on with `.when` and `.otherwise`. */
export const when = (condition: Column, value: unknown): Column =>
  invoke('when', condition, lit(value));
/** The first value that is not NULL. */
export const coalesce = variadic('coalesce');
/** The opposite of a condition. */
export const not = unary('not');
/** The number with its sign changed. */
export const negate = unary('negative');
/** The number without its sign. */
export const abs = unary('abs');
/** Whether the value is NULL. */
export const isnull = unary('isnull');
/** Whether the value is NaN. */
export const isnan = unary('isnan');
/** A struct with a field for each column. */
export const struct = variadic('struct');
/** A struct from names and values in turn. Give each name as `lit(name)`. */
export const named_struct = variadic('named_struct');
/** An array with an element for each column. */
export const array = variadic('array');
/** Calls a function of SQL by its name, also one that is registered with `spark.udf`. */
export const call_function = (name: string, ...columns: ColumnOrName[]): Column =>
  invoke(requireText('the name of a function', name), ...columns);
/** A hint for a join, which the engine does not need. */
export const broadcast = <Frame>(dataFrame: Frame): Frame => dataFrame;
/** The first value, or the second if the first is NULL. */
export const nvl = (value: ColumnOrName, fallback: ColumnOrName): Column =>
  invoke('nvl', value, fallback);
/** The first value, or the second if the first is NULL. */
export const ifnull = (value: ColumnOrName, fallback: ColumnOrName): Column =>
  invoke('ifnull', value, fallback);
/** The second value if the first is not NULL, and else the third. */
export const nvl2 = (test: ColumnOrName, present: ColumnOrName, absent: ColumnOrName): Column =>
  invoke('nvl2', test, present, absent);
/** The first value, or NULL if it equals the second. */
export const nullif = (value: ColumnOrName, other: ColumnOrName): Column =>
  invoke('nullif', value, other);
/** The value, or NULL if it is 0. */
export const nullifzero = unary('nullifzero');
/** The value, or 0 if it is NULL. */
export const zeroifnull = unary('zeroifnull');
/** The first value, or the second if the first is NaN. */
export const nanvl = (value: ColumnOrName, fallback: ColumnOrName): Column =>
  invoke('nanvl', value, fallback);
/** Whether the value is not NULL. */
export const isnotnull = unary('isnotnull');
/** Whether the values are equal, or both NULL. */
export const equal_null = (left: ColumnOrName, right: ColumnOrName): Column =>
  invoke('equal_null', left, right);
/** Sorts by the column ascending, with NULL first. */
export const asc_nulls_first = asc;
/** Sorts by the column ascending, with NULL last. */
export const asc_nulls_last = (column: ColumnOrName): Column =>
  new Column(columnExpression(column)).asc_nulls_last();
/** Sorts by the column descending, with NULL first. */
export const desc_nulls_first = (column: ColumnOrName): Column =>
  new Column(columnExpression(column)).desc_nulls_first();
/** Sorts by the column descending, with NULL last. */
export const desc_nulls_last = desc;

export { udf } from '../udf.js';
