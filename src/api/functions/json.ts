import type { DataType } from '../../schema/types.js';
import type { Column, ColumnOrName } from '../column.js';
import type { FormatOptions } from '../option-builder.js';
import { optionMap, schemaText } from './format-arguments.js';
import { invoke, text, unary } from './invoke.js';

/** JSON text as a struct, an array or a map. What does not fit is NULL, unless `mode` is FAILFAST. */
export const from_json = (
  column: ColumnOrName,
  schema: Column | DataType | string,
  options?: FormatOptions,
): Column => invoke('from_json', column, schemaText(schema), optionMap(options));
/** A struct, an array or a map as JSON text. */
export const to_json = (column: ColumnOrName, options?: FormatOptions): Column =>
  invoke('to_json', column, optionMap(options));
/** The type of a constant JSON text, as `from_json` takes it. */
export const schema_of_json = (json: Column | string, options?: FormatOptions): Column =>
  invoke('schema_of_json', text(json), optionMap(options));
/** The part of a JSON text at a path such as `$.items[0].name`, as text. */
export const get_json_object = (column: ColumnOrName, path: string): Column =>
  invoke('get_json_object', column, text(path));
/** A column of text for each of the named fields of a JSON object. */
export const json_tuple = (column: ColumnOrName, ...fields: string[]): Column =>
  invoke('json_tuple', column, ...fields.map(text));
/** The number of elements of a JSON array, or NULL for any other text. */
export const json_array_length = unary('json_array_length');
/** The keys of a JSON object, or NULL for any other text. */
export const json_object_keys = unary('json_object_keys');
