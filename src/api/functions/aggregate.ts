import type { FunctionCall } from '../../plan/expression.js';
import { Column } from '../column.js';
import type { ColumnOrName } from '../column.js';
import { invoke, unary } from './invoke.js';

function distinct({ expression }: Column): Column {
  return new Column({ ...(expression as FunctionCall), distinct: true });
}

/** How many values are not NULL. `count('*')` counts the rows. */
export const count = unary('count');
/** How many different values, or combinations of values, there are without a NULL. */
export const count_distinct = (...columns: ColumnOrName[]): Column =>
  distinct(invoke('count', ...columns));
/** Another name for `count_distinct`. */
export const countDistinct = count_distinct;
/** The sum. That of whole numbers is a long. */
export const sum = unary('sum');
/** The sum of the different values. */
export const sum_distinct = (column: ColumnOrName): Column => distinct(sum(column));
/** The average. */
export const avg = unary('avg');
/** Another name for `avg`. */
export const mean = avg;
/** The smallest value. */
export const min = unary('min');
/** The largest value. */
export const max = unary('max');
/** The first value that the group meets. Only a window with an order makes it a certain one. */
export const first = (column: ColumnOrName, ignoreNulls?: boolean): Column =>
  invoke('first', column, ignoreNulls);
/** The last value that the group meets. Only a window with an order makes it a certain one. */
export const last = (column: ColumnOrName, ignoreNulls?: boolean): Column =>
  invoke('last', column, ignoreNulls);
