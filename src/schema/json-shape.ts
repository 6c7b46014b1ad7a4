import { isLosslessNumber } from 'lossless-json';
import { isJsonObject } from './json-values.js';
import { mergeProfiles, profileOf, typeOfProfile } from './number-profile.js';
import type { NumberProfile } from './number-profile.js';
import { ArrayType, BooleanType, StringType, StructField, StructType } from './types.js';
import type { DataType } from './types.js';
import { compareValues } from './values/comparison.js';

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
