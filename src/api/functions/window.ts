import type { FunctionCall } from '../../plan/expression.js';
import { Column, valueExpression } from '../column.js';
import type { ColumnOrName } from '../column.js';
import { invoke } from './invoke.js';

function skippingNulls(column: Column, ignoreNulls: boolean): Column {
  return ignoreNulls ? new Column({ ...(column.expression as FunctionCall), ignoreNulls }) : column;
}

function neighbour(
  name: string,
): (
  column: ColumnOrName,
  offset?: number,
  defaultValue?: unknown,
  ignoreNulls?: boolean,
) => Column {
  return (column, offset = 1, defaultValue = null, ignoreNulls = false) =>
    skippingNulls(
      invoke(name, column, offset, new Column(valueExpression(defaultValue))),
      ignoreNulls,
    );
}

/** The row's position in its partition, from 1. */
export const row_number = (): Column => invoke('row_number');
/** The row's rank from 1. Ties share a rank, and leave a gap after it. */
export const rank = (): Column => invoke('rank');
/** The row's rank from 1. Ties share a rank, and leave no gap. */
export const dense_rank = (): Column => invoke('dense_rank');
/** The row's rank, scaled to lie between 0 and 1. */
export const percent_rank = (): Column => invoke('percent_rank');
/** The fraction of the partition's rows that come before this one or tie with it. */
export const cume_dist = (): Column => invoke('cume_dist');
/** Which of so many equal parts of its partition the row is in, from 1. */
export const ntile = (buckets: number): Column => invoke('ntile', buckets);
/** The value `offset` rows before this one, or the default where there is no such row. */
export const lag = neighbour('lag');
/** The value `offset` rows after this one, or the default where there is no such row. */
export const lead = neighbour('lead');
/** The value in the frame's row at this position, from 1. */
export const nth_value = (column: ColumnOrName, position: number, ignoreNulls = false): Column =>
  skippingNulls(invoke('nth_value', column, position), ignoreNulls);
/** How much a cumulative counter grew since the row before, or NULL where it was reset. */
export const counter_diff = (value: ColumnOrName, startTime?: ColumnOrName): Column =>
  invoke('counter_diff', value, startTime);
