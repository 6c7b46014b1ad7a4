/** JSON text to values, with every digit of its numbers. */
import { parse, stringify } from 'lossless-json';
import { inField, Misfit } from './misfit.js';
import { Row } from './row.js';
import { isNested } from './type-traits.js';
import type { DataType } from './types.js';
import { equalityKey } from './values/comparison.js';
import { strictReader } from './values/strict-text.js';
import type { TimeZone } from './values/time-zone.js';
import type { Value } from './values/value.js';

/** Throws a SyntaxError. Numbers are kept as their text. */
export function parseJson(text: string): unknown {
  return parse(text);
}

export function isJsonObject(value: unknown): value is Record<string, unknown> {
  return (
    typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype
  );
}

/** Gives the reader of parsed JSON for a type. It throws a Misfit for a value that the type cannot hold. */
export function jsonReader(type: DataType, zone: TimeZone): (json: unknown) => Value {
  const read = nestedReader(type, zone);
  const readText = isNested(type) ? undefined : strictReader(type, zone);
  return (json) => {
    if (json === null || json === undefined) {
      return null;
    }
    const text = (): string => (typeof json === 'string' ? json : (stringify(json) as string));
    const value = readText ? readText(text()) : read(json);
    if (value === undefined) {
      throw Misfit.of(text(), type, 'Correct the value, or declare a type that holds it.');
    }
    return value;
  };
}

function nestedReader(type: DataType, zone: TimeZone): (json: unknown) => Value | undefined {
  switch (type.kind) {
    case 'array': {
      const read = jsonReader(type.elementType, zone);
      return (json) => (Array.isArray(json) ? inField('element', () => json.map(read)) : undefined);
    }
    case 'map': {
      const [readKey, read] = [jsonReader(type.keyType, zone), jsonReader(type.valueType, zone)];
      return (json) => {
        if (!isJsonObject(json)) {
          return undefined;
        }
        const entries = Object.entries(json).map(([key, item]): [Value, Value] => [
          readKey(key),
          inField(key, () => read(item)),
        ]);
        // Keys that are written differently, such as "1" and "01", may be one key of their type.
        const distinct = new Set(entries.map(([key]) => equalityKey(key)));
        return distinct.size === entries.length ? new Map(entries) : undefined;
      };
    }
    case 'struct': {
      const readers = type.fields.map(({ name, dataType }) => {
        const read = jsonReader(dataType, zone);
        return (json: Record<string, unknown>) =>
          Object.hasOwn(json, name) ? inField(name, () => read(json[name])) : null;
      });
      return (json) =>
        isJsonObject(json)
          ? new Row(
              readers.map((read) => read(json)),
              type,
            )
          : undefined;
    }
    default:
      return () => undefined;
  }
}
