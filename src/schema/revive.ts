/** Gives values back in the form in which a program handed their like over. */
import { isRecord } from './convert.js';
import { Row } from './row.js';
import type { DataType, StructType } from './types.js';
import type { Timestamp } from './values/datetime.js';
import type { Value } from './values/value.js';

type Reviver = (value: never) => unknown;

function structReviver(type: StructType, samples: readonly unknown[]): Reviver {
  const [sample] = samples;
  if (sample instanceof Row) {
    return (row: Row) => row;
  }
  const names = type.fieldNames();
  const fields = type.fields.map(({ name, dataType }, index) =>
    reviverFor(
      dataType,
      samples.map((record): unknown =>
        Array.isArray(record)
          ? record[index]
          : isRecord(record) && Object.hasOwn(record, name)
            ? record[name]
            : null,
      ),
    ),
  );
  if (Array.isArray(sample)) {
    return ({ values }: Row) => fields.map((revive, index) => revive(values[index]));
  }
  const prototype = (sample === undefined ? Object.prototype : Object.getPrototypeOf(sample)) as
    object | null;
  // Assigning would call an inherited setter, or fail on a getter.
  const inherited = names.map((name) => prototype !== null && name in prototype);
  return ({ values }: Row) => {
    const record = Object.create(prototype) as Record<string, unknown>;
    for (let index = 0; index < names.length; index++) {
      const value = fields[index](values[index]);
      if (inherited[index]) {
        Object.defineProperty(record, names[index], {
          value,
          enumerable: true,
          writable: true,
          configurable: true,
        });
      } else {
        record[names[index]] = value;
      }
    }
    return record;
  };
}

function presentReviver(type: DataType, samples: readonly unknown[]): Reviver | undefined {
  const [sample] = samples;
  switch (type.kind) {
    case 'struct':
      return structReviver(type, samples);
    case 'array': {
      const element = reviverFor(type.elementType, samples.flat());
      return (items: Value[]) =>
        sample instanceof Set ? new Set(items.map(element)) : items.map(element);
    }
    case 'map': {
      const maps = samples.filter((map) => map instanceof Map) as Map<unknown, unknown>[];
      const key = reviverFor(
        type.keyType,
        maps.flatMap((map) => [...map.keys()]),
      );
      const item = reviverFor(
        type.valueType,
        maps.flatMap((map) => [...map.values()]),
      );
      return (map: Map<Value, Value>) =>
        new Map([...map].map((entry) => [key(entry[0]), item(entry[1])]));
    }
    case 'long':
      return typeof sample === 'number'
        ? (long: bigint) => (Number.isSafeInteger(Number(long)) ? Number(long) : long)
        : undefined;
    case 'timestamp':
      return sample instanceof Date ? (timestamp: Timestamp) => timestamp.toDate() : undefined;
    default:
      return undefined;
  }
}

/** Structs become tuples, Rows or instances as the samples are, and plain objects without samples. */
export function reviverFor(type: DataType, samples: readonly unknown[]): (value: Value) => unknown {
  const revive = presentReviver(
    type,
    samples.filter((sample) => sample !== null && sample !== undefined),
  );
  return (value) => (revive && value !== null ? revive(value as never) : value);
}
