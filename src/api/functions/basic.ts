import { parseExpressionText } from '../../sql/parse.js';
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
  return new Column(parseExpressionText(sql));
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
export const negate = unary('-');
/** The number without its sign. */
export const abs = unary('abs');
/** Whether the value is NULL. */
export const isnull = unary('isnull');
/** Whether the value is NaN. */
export const isnan = unary('isnan');
/** A struct with a field for each column. */
export const struct = variadic('struct');
/** An array with an element for each column. */
export const array = variadic('array');
