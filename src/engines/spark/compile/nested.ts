/** Taking nested values apart. */
import { StructField, StructType } from '../../../schema/types.js';
import type { DataType } from '../../../schema/types.js';
import { containsType } from '../../../schema/type-traits.js';
import { variable } from './lambdas.js';
import { structSql } from './literals.js';
import { quoteText } from './text.js';
import { castSql } from './types.js';

export function fieldSql(struct: string, type: StructType, position: number): string {
  const { name } = type.fields[position];
  const namesakes = type.fieldNames().filter((other) => other.toLowerCase() === name.toLowerCase());
  if (namesakes.length === 1) {
    return `${struct}[${quoteText(name)}]`;
  }
  // Spark finds a field only by its name, but casts a struct by position.
  const numbered = type.fields.map(({ dataType }, at) => new StructField(`f${at}`, dataType));
  return `${castSql(struct, new StructType(numbered))}['f${position}']`;
}

/** The value with each part of one kind replaced, from the inside out. The parts keep their types. */
export function withParts(
  sql: string,
  type: DataType,
  kind: DataType['kind'],
  replace: (part: string) => string,
): string {
  const hasParts = (candidate: DataType): boolean =>
    containsType(candidate, (part) => part.kind === kind);
  const inner = (part: string, partType: DataType): string =>
    withParts(part, partType, kind, replace);
  const [key, item] = [variable(), variable()];
  let result = sql;
  if (type.kind === 'array' && hasParts(type.elementType)) {
    result = `transform(${sql}, ${item} -> ${inner(item, type.elementType)})`;
  }
  if (type.kind === 'map' && hasParts(type.keyType)) {
    result = `transform_keys(${result}, (${key}, ${item}) -> ${inner(key, type.keyType)})`;
  }
  if (type.kind === 'map' && hasParts(type.valueType)) {
    result = `transform_values(${result}, (${key}, ${item}) -> ${inner(item, type.valueType)})`;
  }
  if (type.kind === 'struct' && hasParts(type)) {
    const fields = type.fields.map(({ dataType }, at) => inner(fieldSql(item, type, at), dataType));
    result = `transform(array(${sql}), ${item} -> IF(${item} IS NULL, NULL, ${structSql(type, fields)}))[0]`;
  }
  return type.kind === kind ? replace(result) : result;
}

/** Fails for a map that has a key twice, which Spark lets a cast and `from_json` make. */
export function withUniqueKeys(sql: string, type: DataType): string {
  return withParts(sql, type, 'map', (map) => `map_from_entries(map_entries(${map}))`);
}
