/** JSON text to types and values, with every digit of its numbers. */
import { isLosslessNumber, parse, stringify } from 'lossless-json';
import { inField, Misfit } from './misfit.js';
import { mergeProfiles, profileOf, typeOfProfile } from './number-profile.js';
import type { NumberProfile } from './number-profile.js';
import { Row } from './row.js';
import { isNested } from './type-traits.js';
import { ArrayType, BooleanType, StringType, StructField, StructType } from './types.js';
import type { DataType } from './types.js';
import { compareValues } from './values/comparison.js';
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

/** All that has been seen in one place of some JSON values. */
export class JsonShape {
  private readonly kinds = new Set<string>();
  private numbers: NumberProfile | undefined;
  private element: JsonShape | undefined;
  private readonly members = new Map<string, JsonShape>();

  add(value: unknown): void {
    if (value === null) {
      return;
    }
    if (Array.isArray(value)) {
      const element = (this.element ??= new JsonShape());
      this.kinds.add('array');
      value.forEach((item) => element.add(item));
    } else if (isJsonObject(value)) {
      this.kinds.add('object');
      for (const [key, item] of Object.entries(value)) {
        const member = this.members.get(key) ?? new JsonShape();
        this.members.set(key, member);
        member.add(item);
      }
    } else if (isLosslessNumber(value)) {
      const profile = { ...profileOf(value.value), allInt: false };
      this.kinds.add('number');
      this.numbers = this.numbers ? mergeProfiles(this.numbers, profile) : profile;
    } else {
      this.kinds.add(typeof value);
    }
  }

  /** As in Spark, fields are sorted by name, and a place with values of several kinds is a string. */
  type(): DataType {
    switch (this.kinds.size === 1 && [...this.kinds][0]) {
      case 'boolean':
        return BooleanType;
      case 'number':
        return typeOfProfile(this.numbers as NumberProfile);
      case 'array':
        return new ArrayType((this.element as JsonShape).type());
      case 'object': {
        const members = [...this.members].sort(([left], [right]) => compareValues(left, right));
        return members.length > 0
          ? new StructType(members.map(([name, shape]) => new StructField(name, shape.type())))
          : StringType;
      }
      default:
        return StringType;
    }
  }

  /** Whether some place holds anything but strings, and is neither of its own type nor a plain double. */
  needsDigits(): boolean {
    const { kind } = this.type();
    const children = [...this.members.values(), ...(this.element ? [this.element] : [])];
    return (
      kind === 'decimal' ||
      (kind === 'string'
        ? [...this.kinds].some((seen) => seen !== 'string')
        : children.some((child) => child.needsDigits()))
    );
  }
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
      return (json) =>
        isJsonObject(json)
          ? new Map(
              Object.entries(json).map(([key, item]) => [
                readKey(key),
                inField(key, () => read(item)),
              ]),
            )
          : undefined;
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
