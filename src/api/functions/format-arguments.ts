/** The schema and the options of the functions for JSON and CSV. */
import { typeToSql } from '../../schema/types.js';
import type { DataType } from '../../schema/types.js';
import { requireEntries, requireType } from '../arguments.js';
import { Column } from '../column.js';
import type { FormatOptions } from '../option-builder.js';
import { invoke, text } from './invoke.js';

export function schemaText(schema: Column | DataType | string): Column | undefined {
  return text(
    typeof schema === 'string' || schema instanceof Column
      ? schema
      : typeToSql(requireType(schema)),
  );
}

export function optionMap(options: FormatOptions = {}): Column | undefined {
  const parts = requireEntries('options', options)
    .filter(([, value]) => value !== undefined)
    .flat();
  return parts.length === 0 ? undefined : invoke('map', ...parts.map((part) => text(String(part))));
}
