/** The schema and the options of the functions for JSON and CSV. */
import { isDataType, typeToSql } from '../../schema/types.js';
import type { DataType } from '../../schema/types.js';
import type { Column } from '../column.js';
import { invoke, text } from './invoke.js';

export type FormatOptions = Readonly<Record<string, string | number | boolean>>;

export function schemaText(schema: Column | DataType | string): Column | undefined {
  return text(isDataType(schema) ? typeToSql(schema) : schema);
}

export function optionMap(options: FormatOptions = {}): Column | undefined {
  const parts = Object.entries(options).flat();
  return parts.length === 0 ? undefined : invoke('map', ...parts.map((part) => text(String(part))));
}
