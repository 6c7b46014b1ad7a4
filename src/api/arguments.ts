/** Checks of what the compiler cannot check in a JavaScript program. Most give their argument back. */
import { toSchema, toType } from '../schema/ddl.js';
import { invalidArgument, requireCount, wrongArgument } from '../schema/errors.js';
import { suggest } from '../schema/suggest.js';
import { isDataType, StructType } from '../schema/types.js';
import type { DataType } from '../schema/types.js';

/** @param role Such as `the name of a view`. */
export function requireText(role: string, text: string): string {
  if (typeof text !== 'string') {
    throw wrongArgument(`${role} as a string`, text);
  }
  return text;
}

/** Names of columns, given one by one or in arrays. */
export function requireNames(names: readonly (string | readonly string[])[]): string[] {
  return names.flat().map((name) => requireText('the name of a column', name));
}

export function requireFlag(name: string, flag: boolean): boolean {
  if (typeof flag !== 'boolean') {
    throw wrongArgument(`true or false for ${name}`, flag);
  }
  return flag;
}

export function requirePartitionCount(count: number): number {
  return requireCount('The number of partitions', count, 1);
}

/** JavaScript would drop the further arguments, and with them rows or conditions. */
export function requireOne(method: string, argumentCount: number): void {
  if (argumentCount > 1) {
    throw invalidArgument(
      `${method} takes one argument, not ${argumentCount}`,
      'Call it once for each.',
    );
  }
}

export function requireFunction<Given>(method: string, given: Given): Given {
  if (typeof given !== 'function') {
    throw wrongArgument(`a function for ${method}`, given);
  }
  return given;
}

/** `Object.entries` would find nothing in a Map, a promise or `true`, and so ignore it. */
export function requireEntries<Item>(
  role: string,
  given: Readonly<Record<string, Item>> | ReadonlyMap<string, Item>,
): [string, Item][] {
  if (given instanceof Map) {
    const entries = [...(given as ReadonlyMap<string, Item>)];
    return entries.map(([name, item]) => [requireText('a name', name), item]);
  }
  if (
    typeof given !== 'object' ||
    given === null ||
    Array.isArray(given) ||
    given instanceof Promise
  ) {
    throw wrongArgument(`an object with ${role}`, given);
  }
  return Object.entries(given as Record<string, Item>);
}

export function requireOptions<Options extends object>(
  method: string,
  options: Options | undefined,
  known: readonly (keyof Options & string)[],
): Options | undefined {
  const entries =
    options === undefined ? [] : requireEntries('options', options as Record<string, unknown>);
  for (const [name] of entries) {
    if (!(known as readonly string[]).includes(name)) {
      throw invalidArgument(`${method} has no option "${name}"`, suggest(name, known, 'options'));
    }
  }
  return options;
}

export function requireSchema(schema: StructType | string): StructType {
  if (typeof schema !== 'string' && !(schema instanceof StructType)) {
    throw wrongArgument("a StructType, or a schema such as 'id int, name string'", schema);
  }
  return toSchema(schema);
}

export function requireType(type: DataType | string): DataType {
  if (typeof type !== 'string' && !isDataType(type)) {
    throw wrongArgument("a data type such as IntegerType or 'int'", type);
  }
  return toType(type);
}
