import { column as nameOf } from '../../plan/expression.js';
import { invalidArgument } from '../../schema/errors.js';
import { quoteValue } from '../../schema/misfit.js';
import { Column } from '../column.js';
import type { ColumnOrName } from '../column.js';
import { invoke } from './invoke.js';

let lambdaCount = 0;

/** Calls the function once, with a placeholder for each parameter. */
function lambda(arity: number, body: (...parameters: Column[]) => Column): Column {
  if (typeof body !== 'function') {
    throw invalidArgument(
      `Expected a function of Columns, not ${quoteValue(body)}`,
      'Write one such as (x) => x.plus(1).',
    );
  }
  // The names must hide neither a column nor the parameters of an enclosing lambda.
  lambdaCount++;
  const parameters = Array.from(
    { length: arity },
    (_, at) => `lambda ${lambdaCount} parameter ${at}`,
  );
  const result: unknown = body(...parameters.map((name) => new Column(nameOf(name))));
  if (!(result instanceof Column)) {
    throw invalidArgument(
      `The function must give a Column, not ${quoteValue(result)}`,
      'It is called once, to build an expression. Use the methods of Column, and lit(value) for a constant.',
    );
  }
  return new Column({ kind: 'lambda', parameters, body: result.expression });
}

const withOptionalIndex = (body: (first: Column, second: Column) => Column): Column =>
  lambda(body?.length > 1 ? 2 : 1, body);

/** The function of each element of an array. Its second parameter, if any, is the index from 0. */
export const transform = (
  column: ColumnOrName,
  body: (element: Column, index: Column) => Column,
): Column => invoke('transform', column, withOptionalIndex(body));
/** The elements that pass a test. Its second parameter, if any, is the index from 0. */
export const filter = (
  column: ColumnOrName,
  test: (element: Column, index: Column) => Column,
): Column => invoke('filter', column, withOptionalIndex(test));
/** Whether some element of an array passes a test. */
export const exists = (column: ColumnOrName, test: (element: Column) => Column): Column =>
  invoke('exists', column, lambda(1, test));
/** Whether every element of an array passes a test. */
export const forall = (column: ColumnOrName, test: (element: Column) => Column): Column =>
  invoke('forall', column, lambda(1, test));
/** Merges each element of an array into a state, which keeps the type of `start`. */
export const aggregate = (
  column: ColumnOrName,
  start: ColumnOrName,
  merge: (state: Column, element: Column) => Column,
  finish?: (state: Column) => Column,
): Column => invoke('aggregate', column, start, lambda(2, merge), finish && lambda(1, finish));
/** Another name for `aggregate`. */
export const reduce = (
  column: ColumnOrName,
  start: ColumnOrName,
  merge: (state: Column, element: Column) => Column,
  finish?: (state: Column) => Column,
): Column => invoke('reduce', column, start, lambda(2, merge), finish && lambda(1, finish));
/** Sorts an array ascending with NULL last, or by a comparator that gives a negative, 0 or positive int. */
export const array_sort = (
  column: ColumnOrName,
  comparator?: (first: Column, second: Column) => Column,
): Column => invoke('array_sort', column, comparator && lambda(2, comparator));
/** The function of the elements at each position of two arrays. The shorter is filled with NULL. */
export const zip_with = (
  left: ColumnOrName,
  right: ColumnOrName,
  body: (first: Column, second: Column) => Column,
): Column => invoke('zip_with', left, right, lambda(2, body));
/** The entries of a map whose key and value pass a test. */
export const map_filter = (
  column: ColumnOrName,
  test: (key: Column, value: Column) => Column,
): Column => invoke('map_filter', column, lambda(2, test));
/** The map with each key replaced by the function of the key and its value. */
export const transform_keys = (
  column: ColumnOrName,
  body: (key: Column, value: Column) => Column,
): Column => invoke('transform_keys', column, lambda(2, body));
/** The map with each value replaced by the function of its key and the value. */
export const transform_values = (
  column: ColumnOrName,
  body: (key: Column, value: Column) => Column,
): Column => invoke('transform_values', column, lambda(2, body));
/** A map with the keys of two maps, and for each the function of the key and its two values. */
export const map_zip_with = (
  left: ColumnOrName,
  right: ColumnOrName,
  body: (key: Column, left: Column, right: Column) => Column,
): Column => invoke('map_zip_with', left, right, lambda(3, body));
