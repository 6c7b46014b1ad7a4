import type { Column, ColumnOrName } from '../column.js';
import { lit } from './basic.js';
import { invoke, text, unary, variadic } from './invoke.js';

/** A string is a constant here. */
function withValue(name: string): (column: ColumnOrName, value: unknown) => Column {
  return (column, value) => invoke(name, column, lit(value));
}

function ofTwoArrays(name: string): (left: ColumnOrName, right: ColumnOrName) => Column {
  return (left, right) => invoke(name, left, right);
}

/** The number of elements of an array or entries of a map, or NULL for NULL. */
export const size = unary('size');
/** Another name for `size`. */
export const cardinality = unary('cardinality');
/** The number of elements of an array. */
export const array_size = unary('array_size');
/** A map's value, or an array's element counting from 1, or from -1 at the end. Outside the array it fails. */
export const element_at = withValue('element_at');
/** Like `element_at`, but NULL outside the array. As in Spark, a string here is a column's name. */
export const try_element_at = (column: ColumnOrName, key: ColumnOrName | number): Column =>
  invoke('try_element_at', column, key);
/** An array's element counting from 0, or NULL outside the array. */
export const get = (column: ColumnOrName, index: ColumnOrName | number): Column =>
  invoke('get', column, index);
/** Whether the array has the value. NULL if it does not, but has a NULL. */
export const array_contains = withValue('array_contains');
/** The first position of the value in the array, counting from 1, or 0 if it is not there. */
export const array_position = withValue('array_position');
/** The least element that is not NULL. */
export const array_min = unary('array_min');
/** The greatest element that is not NULL. */
export const array_max = unary('array_max');
/** The elements as one text. NULLs are left out unless they have a replacement. */
export const array_join = (
  column: ColumnOrName,
  delimiter: Column | string,
  nullReplacement?: Column | string,
): Column => invoke('array_join', column, text(delimiter), text(nullReplacement));
/** The array with the value at its end. */
export const array_append = withValue('array_append');
/** The array with the value at its start. */
export const array_prepend = withValue('array_prepend');
/** The array with the value at a position, counting from 1, or from -1 at the end. */
export const array_insert = (
  column: ColumnOrName,
  position: ColumnOrName | number,
  value: unknown,
): Column => invoke('array_insert', column, position, lit(value));
/** The array without the elements that equal the value. */
export const array_remove = withValue('array_remove');
/** The array without its NULLs. */
export const array_compact = unary('array_compact');
/** An array that has the column's value `count` times. */
export const array_repeat = (column: ColumnOrName, count: ColumnOrName | number): Column =>
  invoke('array_repeat', column, count);
/** An array of structs, each with the elements at one position of the arrays. */
export const arrays_zip = variadic('arrays_zip');
/** The elements of an array of arrays in one array, or NULL if one of them is NULL. */
export const flatten = unary('flatten');
/** Up to `length` elements from a position, counting from 1, or from -1 at the end. */
export const slice = (
  column: ColumnOrName,
  start: ColumnOrName | number,
  length: ColumnOrName | number,
): Column => invoke('slice', column, start, length);
/** An array, a text or bytes in the opposite order. */
export const reverse = unary('reverse');
/** The elements in a random order. */
export const shuffle = (column: ColumnOrName, seed?: Column | number): Column =>
  invoke('shuffle', column, seed);
/** Sorts an array ascending with NULL first, or descending with NULL last. */
export const sort_array = (column: ColumnOrName, ascending?: boolean): Column =>
  invoke('sort_array', column, ascending);
/** The whole numbers, dates or timestamps from `start` to `stop`, both included. */
export const sequence = (
  start: ColumnOrName | number,
  stop: ColumnOrName | number,
  step?: ColumnOrName | number,
): Column => invoke('sequence', start, stop, step);
/** The first of each set of equal elements. */
export const array_distinct = unary('array_distinct');
/** The elements that are in either array, each once. */
export const array_union = ofTwoArrays('array_union');
/** The elements that are in both arrays, each once. */
export const array_intersect = ofTwoArrays('array_intersect');
/** The elements of the first array that are not in the second, each once. */
export const array_except = ofTwoArrays('array_except');
/** Whether the arrays share an element. NULL if they do not, but a NULL leaves it open. */
export const arrays_overlap = ofTwoArrays('arrays_overlap');
