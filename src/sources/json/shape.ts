import { mergeProfiles, profileOf, typeOfProfile } from '../../schema/number-profile.js';
import type { NumberProfile } from '../../schema/number-profile.js';
import * as types from '../../schema/types.js';
import { ArrayType, StringType, StructField, StructType } from '../../schema/types.js';
import type { DataType } from '../../schema/types.js';
import { compareValues } from '../../schema/values/comparison.js';
import type { JsonOptions } from './options.js';
import type { Json } from './parse.js';
import * as plain from './plain-values.js';
import type { Guide } from './shortcut.js';

/** A double holds any number of this many digits. */
const DOUBLE_DIGITS = 15;
const BELOW_LAST_EXACT_WHOLE = String.raw`(?!-?(?:9\d{15}|\d{17}))`;

/** What the shapes of one read have in common. */
export interface Survey {
  readonly options: JsonOptions;
  readonly isTimestamp: (text: string) => boolean;
  /** Called for each key that is new in its place. */
  readonly onKey: () => void;
  /** Set once a guide lets fractions pass that a double may not hold. */
  passesLongFractions: boolean;
}

/** All that has been seen in one place of some JSON values. */
export class Shape {
  private readonly kinds = new Set<'boolean' | 'string' | 'number' | 'array' | 'object'>();
  private numbers: NumberProfile | undefined;
  private allTimestamps: boolean;
  private element: Shape | undefined;
  private readonly members = new Map<string, Shape>();

  constructor(private readonly survey: Survey) {
    this.allTimestamps = survey.options.inferTimestamp;
  }

  add(json: Json): void {
    if (json === null) {
      return;
    }
    if (typeof json === 'boolean') {
      this.kinds.add('boolean');
      return;
    }
    if (typeof json === 'string') {
      this.kinds.add('string');
      this.allTimestamps &&= this.survey.isTimestamp(json);
      return;
    }
    this.kinds.add(json.kind);
    if (json.kind === 'number') {
      const profile = { ...profileOf(json.raw), allInt: false };
      this.numbers = mergeProfiles(this.numbers ?? profile, profile);
    } else if (json.kind === 'array') {
      const element = (this.element ??= new Shape(this.survey));
      json.items.forEach((item) => element.add(item));
    } else if (this.kinds.size === 1) {
      json.members.forEach((item, key) => this.member(key).add(item));
    }
  }

  /** As in Spark, fields are sorted by name, and a place with values of several kinds is a string. */
  type(): DataType | undefined {
    const { primitivesAsString, dropFieldIfAllNull } = this.survey.options;
    const unknown = dropFieldIfAllNull ? undefined : StringType;
    switch (this.kinds.size > 1 ? 'several' : [...this.kinds].at(0)) {
      case undefined:
        return unknown;
      case 'several':
        return StringType;
      case 'string':
        return this.allTimestamps ? types.TimestampType : StringType;
      case 'boolean':
        return primitivesAsString ? StringType : types.BooleanType;
      case 'number':
        return primitivesAsString ? StringType : this.numberType(this.numbers as NumberProfile);
      case 'array': {
        const element = this.element?.type();
        return element && new ArrayType(element);
      }
      case 'object': {
        const fields = this.fields();
        return fields.length > 0 ? new StructType(fields) : unknown;
      }
    }
  }

  fields(): StructField[] {
    return [...this.members]
      .sort(([left], [right]) => compareValues(left, right))
      .flatMap(([name, shape]) => {
        const type = shape.type();
        return type ? [new StructField(name, type)] : [];
      });
  }

  /** Whether the engine reads every value that was seen exactly, under the type that was found. */
  isPlain(): boolean {
    switch (this.type()?.kind) {
      case 'decimal':
      case 'timestamp':
        return false;
      case 'string':
        return [...this.kinds].every((kind) => kind === 'string');
      default:
        return [this.element, ...this.members.values()].every((child) => child?.isPlain() ?? true);
    }
  }

  /** The values that would change nothing here. */
  guide(): Guide {
    const { kinds, element, members, numbers } = this;
    if (kinds.size > 1) {
      return plain.ANY_VALUE;
    }
    return {
      scalars: [
        ...(kinds.has('string') ? this.settledStrings() : []),
        ...(kinds.has('boolean') ? [plain.BOOLEAN] : []),
        ...(numbers ? [this.settledNumbers(numbers)] : []),
      ],
      allowsNull: true,
      element: element && (() => element.guide()),
      member: kinds.has('object') ? (key) => members.get(key)?.guide() : undefined,
    };
  }

  private member(key: string): Shape {
    let member = this.members.get(key);
    if (!member) {
      this.survey.onKey();
      member = new Shape(this.survey);
      this.members.set(key, member);
    }
    return member;
  }

  private numberType(profile: NumberProfile): DataType {
    const decimal =
      this.survey.options.prefersDecimal && typeOfProfile({ ...profile, allDouble: false });
    return decimal && decimal.kind !== 'string' ? decimal : typeOfProfile(profile);
  }

  private settledStrings(): string[] {
    if (!this.allTimestamps) {
      return [plain.STRING];
    }
    return this.survey.options.timestampFormat === undefined ? [plain.timestampPattern(false)] : [];
  }

  private settledNumbers(profile: NumberProfile): string {
    const { allLong, allWhole, allDouble } = profile;
    const [wholeDigits, scale] = [Math.min(profile.wholeDigits, 99), Math.min(profile.scale, 99)];
    const conditions = [
      allLong ? String.raw`(?=${plain.integralPattern(types.LongType)}(?!\d))` : '',
      allDouble ? BELOW_LAST_EXACT_WHOLE : '',
    ];
    this.survey.passesLongFractions ||=
      allDouble && !allWhole && scale > 0 && wholeDigits + scale > DOUBLE_DIGITS;
    return conditions.join('') + plain.digitsPattern(wholeDigits, scale);
  }
}
