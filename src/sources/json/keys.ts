/** How the fields of a struct are found among the keys of an object. */
import { containsType, repeatedName } from '../../schema/type-traits.js';
import type { DataType, StructType } from '../../schema/types.js';
import { plainName } from '../files/columns.js';

/** The engine ignores case in names, and cannot take an empty one. */
export function hasAwkwardNames(schema: StructType): boolean {
  return containsType(schema, (type: DataType) => {
    if (type.kind !== 'struct') {
      return false;
    }
    const names = type.fieldNames();
    return (
      names.length === 0 ||
      repeatedName(names) !== undefined ||
      names.some((name) => !/^\P{Cc}+$/u.test(name))
    );
  });
}

/** Gives the position of the field that a key stands in for, if the key itself names none. */
export function standInFinder(type: StructType): (key: string) => number | undefined {
  const names = new Set(type.fieldNames());
  const positions = new Map(type.fields.map(({ name }, position) => [plainName(name), position]));
  return (key) => (names.has(key) ? undefined : positions.get(plainName(key)));
}
