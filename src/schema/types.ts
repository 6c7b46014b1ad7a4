import { fromDDL } from './ddl.js';
import { AnalysisError, invalidArgument, wrongArgument } from './errors.js';
import { suggest } from './suggest.js';

/** The types whose names in SQL are not their kinds. */
const SQL_NAMES: Readonly<Record<string, string>> = {
  byte: 'tinyint',
  short: 'smallint',
  integer: 'int',
  long: 'bigint',
};

/** One of Spark's data types. Tell them apart by `kind`. */
export type DataType =
  | AtomicType<'void'>
  | AtomicType<'boolean'>
  | AtomicType<'byte'>
  | AtomicType<'short'>
  | AtomicType<'integer'>
  | AtomicType<'long'>
  | AtomicType<'float'>
  | AtomicType<'double'>
  | AtomicType<'string'>
  | AtomicType<'binary'>
  | AtomicType<'date'>
  | AtomicType<'timestamp'>
  | AtomicType<'timestamp_ntz'>
  | DecimalType
  | YearMonthIntervalType
  | DayTimeIntervalType
  | ArrayType<DataType>
  | MapType<DataType, DataType>
  | StructType<readonly StructField<string, DataType, boolean>[]>;

export type TypeKind = DataType['kind'];

/** What all data types have in common. For the type of a variable, use `DataType`. */
export abstract class AbstractDataType {
  /** The type as Spark's `simpleString` spells it, such as `array<int>`. */
  abstract simpleString(): string;

  /** The same as `simpleString`. */
  toString(): string {
    return this.simpleString();
  }
}

/** A type without parameters. Its instances are the constants, such as `StringType`. */
export class AtomicType<Kind extends string = string> extends AbstractDataType {
  /** Its name in `printSchema`, such as `integer`. */
  readonly kind: Kind;

  /** @internal */
  constructor(kind: Kind) {
    super();
    this.kind = kind;
  }

  /** Its name in SQL, such as `int` or `bigint`. */
  simpleString(): string {
    return SQL_NAMES[this.kind] ?? this.kind;
  }
}

/** The type of a column that holds only NULL. */
export const NullType = new AtomicType('void');
/** `boolean` in JavaScript. */
export const BooleanType = new AtomicType('boolean');
/** An 8-bit integer; `number` in JavaScript. */
export const ByteType = new AtomicType('byte');
/** A 16-bit integer; `number` in JavaScript. */
export const ShortType = new AtomicType('short');
/** A 32-bit integer; `number` in JavaScript. */
export const IntegerType = new AtomicType('integer');
/** A 64-bit integer; `bigint` in JavaScript. */
export const LongType = new AtomicType('long');
/** A 32-bit floating-point number; `number` in JavaScript. */
export const FloatType = new AtomicType('float');
/** A 64-bit floating-point number; `number` in JavaScript. */
export const DoubleType = new AtomicType('double');
/** `string` in JavaScript. */
export const StringType = new AtomicType('string');
/** `Uint8Array` in JavaScript. */
export const BinaryType = new AtomicType('binary');
/** A day of the calendar; `LocalDate` in JavaScript. */
export const DateType = new AtomicType('date');
/** An instant, to the microsecond; `Timestamp` in JavaScript. */
export const TimestampType = new AtomicType('timestamp');
/** A date and time without a zone; `LocalDateTime` in JavaScript. */
export const TimestampNTZType = new AtomicType('timestamp_ntz');

export const MAX_PRECISION = 38;

/** An exact number of `precision` digits, `scale` of them after the point; `Decimal` in JavaScript. */
export class DecimalType extends AbstractDataType {
  /** Tells it from the other types in a `switch`. */
  readonly kind = 'decimal';

  constructor(
    /** The number of digits, from 1 to 38. The default is 10. */
    readonly precision = 10,
    /** How many of them follow the point. The default is 0. */
    readonly scale = 0,
  ) {
    super();
    const whole = Number.isInteger(precision) && Number.isInteger(scale);
    if (!whole || precision < 1 || precision > MAX_PRECISION || scale < 0 || scale > precision) {
      throw new AnalysisError(
        'DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION',
        `decimal(${precision},${scale}) is not a valid type`,
        { hint: 'The precision is 1 to 38, and the scale is 0 to the precision.' },
      );
    }
  }

  /** Such as `decimal(10,2)`. */
  simpleString(): string {
    return `decimal(${this.precision},${this.scale})`;
  }
}

export const YEAR_MONTH_UNITS = ['year', 'month'] as const;
export const DAY_TIME_UNITS = ['day', 'hour', 'minute', 'second'] as const;
export type YearMonthUnit = (typeof YEAR_MONTH_UNITS)[number];
export type DayTimeUnit = (typeof DAY_TIME_UNITS)[number];

function requireUnits(start: string, end: string, units: readonly string[]): void {
  if (!units.includes(start) || units.indexOf(end) < units.indexOf(start)) {
    throw invalidArgument(`interval ${start} to ${end} is not a valid type`);
  }
}

function intervalName(start: string, end: string): string {
  return start === end ? `interval ${start}` : `interval ${start} to ${end}`;
}

/** A number of months; `YearMonthInterval` in JavaScript. */
export class YearMonthIntervalType extends AbstractDataType {
  /** Tells it from the other types in a `switch`. */
  readonly kind = 'year_month_interval';
  /** The largest unit that it shows. */
  readonly start: 'year' | 'month';
  /** The smallest unit that it holds. */
  readonly end: YearMonthIntervalType['start'];

  /** Without units it is year to month, and with one it has only that one. */
  constructor(start?: YearMonthIntervalType['start'], end?: YearMonthIntervalType['end']) {
    super();
    this.start = start ?? 'year';
    this.end = end ?? start ?? 'month';
    requireUnits(this.start, this.end, YEAR_MONTH_UNITS);
  }

  /** Such as `interval year to month`. */
  simpleString(): string {
    return intervalName(this.start, this.end);
  }
}

/** A length of time, to the microsecond; `DayTimeInterval` in JavaScript. */
export class DayTimeIntervalType extends AbstractDataType {
  /** Tells it from the other types in a `switch`. */
  readonly kind = 'day_time_interval';
  /** The largest unit that it shows. */
  readonly start: 'day' | 'hour' | 'minute' | 'second';
  /** The smallest unit that it holds. Seconds have their fraction. */
  readonly end: DayTimeIntervalType['start'];

  /** Without units it is day to second, and with one it has only that one. */
  constructor(start?: DayTimeIntervalType['start'], end?: DayTimeIntervalType['end']) {
    super();
    this.start = start ?? 'day';
    this.end = end ?? start ?? 'second';
    requireUnits(this.start, this.end, DAY_TIME_UNITS);
  }

  /** Such as `interval day to second`. */
  simpleString(): string {
    return intervalName(this.start, this.end);
  }
}

/** A list of values of one type; `Array` in JavaScript. */
export class ArrayType<
  Element extends DataType = DataType,
  ContainsNull extends boolean = boolean,
> extends AbstractDataType {
  /** Tells it from the other types in a `switch`. */
  readonly kind = 'array';

  constructor(
    /** The type of each element. */
    readonly elementType: Element,
    /** Whether an element may be NULL. The default is true. */
    readonly containsNull: ContainsNull = true as ContainsNull,
  ) {
    super();
    requireType(elementType, 'the element type of an array');
  }

  /** Such as `array<int>`. It does not say whether elements may be NULL. */
  simpleString(): string {
    return `array<${this.elementType.simpleString()}>`;
  }
}

/** Keys with their values; `Map` in JavaScript. */
export class MapType<
  Key extends DataType = DataType,
  Item extends DataType = DataType,
> extends AbstractDataType {
  /** Tells it from the other types in a `switch`. */
  readonly kind = 'map';

  constructor(
    /** The type of the keys, which are never NULL. */
    readonly keyType: Key,
    /** The type of the values. */
    readonly valueType: Item,
    /** Whether a value may be NULL. The default is true. */
    readonly valueContainsNull = true,
  ) {
    super();
    requireType(keyType, 'the key type of a map');
    requireType(valueType, 'the value type of a map');
  }

  /** Such as `map<string,int>`. */
  simpleString(): string {
    return `map<${this.keyType.simpleString()},${this.valueType.simpleString()}>`;
  }
}

/** A named column of a schema, or a field of a struct. */
export class StructField<
  Name extends string = string,
  Type extends DataType = DataType,
  Nullable extends boolean = boolean,
> {
  constructor(
    /** Any text. Queries ignore its case. */
    readonly name: Name,
    /** The type of its values. */
    readonly dataType: Type,
    /** Whether it may be NULL. The default is true. If not, a NULL in the input is an error. */
    readonly nullable: Nullable = true as Nullable,
  ) {
    if (typeof name !== 'string') {
      throw wrongArgument('the name of a field', name);
    }
    requireType(dataType, `the type of field "${name}"`);
    if (typeof nullable !== 'boolean') {
      throw wrongArgument(`true or false for whether "${name}" may be NULL`, nullable);
    }
  }
}

/**
 * A schema, and the type of a nested record; `Row` in JavaScript. One that is built from literals
 * gives TypeScript the types of its columns. If it starts from an array of fields, other names do
 * not compile.
 *
 * @example
 * ```ts
 * const schema = new StructType().add('name', StringType, false).add('age', IntegerType);
 * const [person] = await spark.createDataset([{ name: 'Andy', age: 30 }], schema).collect();
 * const age: number | null = person.age;
 * ```
 */
export class StructType<
  Fields extends readonly StructField<string, DataType, boolean>[] = readonly StructField[],
> extends AbstractDataType {
  /** Tells it from the other types in a `switch`. */
  readonly kind = 'struct';
  /** The fields, in order. */
  readonly fields: Fields;

  constructor(fields?: Fields) {
    super();
    this.fields = fields ?? ([] as unknown as Fields);
    requireFields(this.fields);
  }

  /** Reads a schema such as `id bigint not null, tags array<string>`. */
  static fromDDL(ddl: string): StructType {
    if (typeof ddl !== 'string') {
      throw wrongArgument('a schema as text', ddl);
    }
    return fromDDL(ddl);
  }

  /** A new schema with one more field at its end. This one stays as it is. */
  add<Name extends string, Type extends DataType, Nullable extends boolean = true>(
    name: Name,
    dataType: Type,
    nullable?: Nullable,
  ): StructType<readonly [...Fields, StructField<Name, Type, Nullable>]>;
  /** A new schema with this field at its end. */
  add<Field extends StructField>(field: Field): StructType<readonly [...Fields, Field]>;
  add(first: string | StructField, dataType?: DataType, nullable?: boolean): StructType {
    const field =
      first instanceof StructField ? first : new StructField(first, dataType as DataType, nullable);
    return new StructType([...this.fields, field]);
  }

  /** The number of fields. */
  get length(): number {
    return this.fields.length;
  }

  /** The names of the fields, in order. */
  fieldNames(): string[] {
    return this.fields.map((field) => field.name);
  }

  /** The position of the field with exactly this name. It is an error if there is none. */
  fieldIndex(name: string): number {
    const index = this.fields.findIndex((field) => field.name === name);
    if (index < 0) {
      throw new AnalysisError('FIELD_NOT_FOUND', `There is no field "${name}"`, {
        hint: suggest(String(name), this.fieldNames(), 'fields'),
      });
    }
    return index;
  }

  /** Such as `struct<id:bigint,name:string>`. Unlike `toDDL`, it leaves out NOT NULL. */
  simpleString(): string {
    const fields = this.fields.map((field) => `${field.name}:${field.dataType.simpleString()}`);
    return `struct<${fields.join(',')}>`;
  }

  /** The schema as text that `fromDDL` reads back, such as `id BIGINT NOT NULL,name STRING`. */
  toDDL(): string {
    return this.fields.map((field) => fieldToSql(field, ' ')).join(',');
  }

  /** The tree that `printSchema` prints. */
  treeString(): string {
    return ['root', ...treeLines(this, ' |'), ''].join('\n');
  }
}

export function isDataType(candidate: unknown): candidate is DataType {
  return candidate instanceof AbstractDataType;
}

function requireType(candidate: unknown, role: string): void {
  if (!isDataType(candidate)) {
    throw invalidArgument(
      `${role} must be a data type`,
      'Pass a constant such as StringType, or an instance such as new DecimalType(10, 2).',
    );
  }
}

function requireFields(fields: unknown): void {
  if (!Array.isArray(fields)) {
    throw wrongArgument(
      'an array of StructFields',
      fields,
      'StructType.fromDDL reads a schema from text.',
    );
  }
  for (const field of fields as (Partial<StructField> | undefined)[]) {
    if (!isDataType(field?.dataType)) {
      throw wrongArgument('a StructField', field, "Write new StructField('age', IntegerType).");
    }
  }
}

/** A name as Spark SQL needs it written: in backticks unless it is a plain word. */
export function quoteIfNeeded(name: string): string {
  return /^[A-Za-z_]\w*$/.test(name) ? name : `\`${name.replaceAll('`', '``')}\``;
}

/** The type as it is written in Spark SQL, such as `ARRAY<INT>`. */
export function typeToSql(type: DataType): string {
  switch (type.kind) {
    case 'array':
      return `ARRAY<${typeToSql(type.elementType)}>`;
    case 'map':
      return `MAP<${typeToSql(type.keyType)}, ${typeToSql(type.valueType)}>`;
    case 'struct':
      return `STRUCT<${type.fields.map((field) => fieldToSql(field, ': ')).join(', ')}>`;
    default:
      return type.simpleString().toUpperCase();
  }
}

function fieldToSql({ name, dataType, nullable }: StructField, separator: string): string {
  return `${quoteIfNeeded(name)}${separator}${typeToSql(dataType)}${nullable ? '' : ' NOT NULL'}`;
}

function treeLines(type: DataType, prefix: string): string[] {
  const branch = (label: string, child: DataType, note: string): string[] => {
    const spelledOut = child.kind === 'decimal' || child.kind.endsWith('interval');
    const name = spelledOut ? child.simpleString() : child.kind;
    return [`${prefix}-- ${label}: ${name}${note}`, ...treeLines(child, `${prefix}    |`)];
  };
  switch (type.kind) {
    case 'struct':
      return type.fields.flatMap(({ name, dataType, nullable }) =>
        branch(name, dataType, ` (nullable = ${nullable})`),
      );
    case 'array':
      return branch('element', type.elementType, ` (containsNull = ${type.containsNull})`);
    case 'map':
      return [
        ...branch('key', type.keyType, ''),
        ...branch('value', type.valueType, ` (valueContainsNull = ${type.valueContainsNull})`),
      ];
    default:
      return [];
  }
}
