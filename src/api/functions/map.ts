import type { Column, ColumnOrName } from '../column.js';
import { lit } from './basic.js';
import { invoke, unary, variadic } from './invoke.js';

/** A map from keys and values in turn. A key that is NULL or stands twice is an error. */
export const map = variadic('map');
/** Another name for `map`, which PySpark uses. */
export const create_map = map;
/** A map from an array of keys and an equally long array of values. */
export const map_from_arrays = (keys: ColumnOrName, values: ColumnOrName): Column =>
  invoke('map_from_arrays', keys, values);
/** A map from an array of structs, each of a key and a value. */
export const map_from_entries = unary('map_from_entries');
/** The entries of all the maps in one. A key that stands twice is an error. */
export const map_concat = variadic('map_concat');
/** A map from text such as `a:1,b:2`. The delimiters are regular expressions, given as columns. */
export const str_to_map = (
  column: ColumnOrName,
  pairDelimiter?: ColumnOrName,
  keyValueDelimiter?: ColumnOrName,
): Column => invoke('str_to_map', column, pairDelimiter ?? lit(','), keyValueDelimiter);
/** The entries of a map, as an array of structs with the fields `key` and `value`. */
export const map_entries = unary('map_entries');
/** The keys of a map, as an array. */
export const map_keys = unary('map_keys');
/** The values of a map, as an array. */
export const map_values = unary('map_values');
/** Whether the map has the key. */
export const map_contains_key = (column: ColumnOrName, key: unknown): Column =>
  invoke('map_contains_key', column, lit(key));
