import { fromDDL } from './ddl.js';
import { AnalysisError, invalidArgument } from './errors.js';
import { suggest } from './suggest.js';

const SIMPLE_NAMES = {
  void: 'void',
  boolean: 'boolean',
  byte: 'tinyint',
  short: 'smallint',
  integer: 'int',
  long: 'bigint',
  float: 'float',
  double: 'double',
  string: 'string',
  binary: 'binary',
  date: 'date',
  timestamp: 'timestamp',
  timestamp_ntz: 'timestamp_ntz',
} as const;

type AtomicKind = keyof typeof SIMPLE_NAMES;

/** One of Spark's data types. Tell them apart by `kind`. */
export type DataType =
  | { [Kind in AtomicKind]: AtomicType<Kind> }[AtomicKind]
  | DecimalType
  | YearMonthIntervalType
  | DayTimeIntervalType
  | ArrayType<DataType>
  | MapType<DataType, DataType>
  | StructType<readonly StructField<string, DataType, boolean>[]>;

export type TypeKind = DataType['kind'];

abstract class BaseType {
  /** The type as Spark's `simpleString` spells it, such as `array<int>`. */
  abstract simpleString(): string;

  toString(): string {
    return this.simpleString();
  }
}

/** A type without parameters. Its instances are the constants, such as `StringType`. */
export class AtomicType<Kind extends AtomicKind> extends BaseType {
  constructor(readonly kind: Kind) {
    super();
  }

  simpleString(): string {
    return SIMPLE_NAMES[this.kind];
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
export class DecimalType extends BaseType {
  readonly kind = 'decimal';

  constructor(
    readonly precision = 10,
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

  simpleString(): string {
    return `decimal(${this.precision},${this.scale})`;
  }
}

export const YEAR_MONTH_UNITS = ['year', 'month'] as const;
export const DAY_TIME_UNITS = ['day', 'hour', 'minute', 'second'] as const;
export type YearMonthUnit = (typeof YEAR_MONTH_UNITS)[number];
export type DayTimeUnit = (typeof DAY_TIME_UNITS)[number];

abstract class IntervalType<Unit extends string> extends BaseType {
  constructor(
    readonly start: Unit,
    readonly end: Unit,
    units: readonly Unit[],
  ) {
    super();
    if (!units.includes(start) || units.indexOf(end) < units.indexOf(start)) {
      throw invalidArgument(`interval ${start} to ${end} is not a valid type`);
    }
  }

  simpleString(): string {
    return `interval ${this.start}${this.start === this.end ? '' : ` to ${this.end}`}`;
  }
}

/** A number of months; `YearMonthInterval` in JavaScript. */
export class YearMonthIntervalType extends IntervalType<YearMonthUnit> {
  readonly kind = 'year_month_interval';

  constructor(start?: YearMonthUnit, end?: YearMonthUnit) {
    super(start ?? 'year', end ?? start ?? 'month', YEAR_MONTH_UNITS);
  }
}

/** A length of time, to the microsecond; `DayTimeInterval` in JavaScript. */
export class DayTimeIntervalType extends IntervalType<DayTimeUnit> {
  readonly kind = 'day_time_interval';

  constructor(start?: DayTimeUnit, end?: DayTimeUnit) {
    super(start ?? 'day', end ?? start ?? 'second', DAY_TIME_UNITS);
  }
}

/** A list of values of one type; `Array` in JavaScript. */
export class ArrayType<
  Element extends DataType = DataType,
  ContainsNull extends boolean = boolean,
> extends BaseType {
  readonly kind = 'array';

  constructor(
    readonly elementType: Element,
    readonly containsNull: ContainsNull = true as ContainsNull,
  ) {
    super();
    requireType(elementType, 'the element type of an array');
  }

  simpleString(): string {
    return `array<${this.elementType.simpleString()}>`;
  }
}

/** Keys with their values; `Map` in JavaScript. */
export class MapType<
  Key extends DataType = DataType,
  Item extends DataType = DataType,
> extends BaseType {
  readonly kind = 'map';

  constructor(
    readonly keyType: Key,
    readonly valueType: Item,
    readonly valueContainsNull = true,
  ) {
    super();
    requireType(keyType, 'the key type of a map');
    requireType(valueType, 'the value type of a map');
  }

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
    readonly name: Name,
    readonly dataType: Type,
    readonly nullable: Nullable = true as Nullable,
  ) {
    requireType(dataType, `the type of field "${name}"`);
  }
}

/** A schema, and the type of a nested record; `Row` in JavaScript. */
export class StructType<
  Fields extends readonly StructField<string, DataType, boolean>[] = readonly StructField[],
> extends BaseType {
  readonly kind = 'struct';
  readonly fields: Fields;

  constructor(fields?: Fields) {
    super();
    this.fields = fields ?? ([] as unknown as Fields);
  }

  /** Reads a schema such as `id bigint not null, tags array<string>`. */
  static fromDDL(ddl: string): StructType {
    return fromDDL(ddl);
  }

  /** A new schema with one more field at its end. */
  add<Name extends string, Type extends DataType, Nullable extends boolean = true>(
    name: Name,
    dataType: Type,
    nullable: Nullable = true as Nullable,
  ): StructType<readonly [...Fields, StructField<Name, Type, Nullable>]> {
    return new StructType([...this.fields, new StructField(name, dataType, nullable)] as const);
  }

  get length(): number {
    return this.fields.length;
  }

  fieldNames(): string[] {
    return this.fields.map((field) => field.name);
  }

  /** The position of the field with exactly this name. */
  fieldIndex(name: string): number {
    const index = this.fields.findIndex((field) => field.name === name);
    if (index < 0) {
      throw new AnalysisError('FIELD_NOT_FOUND', `There is no field "${name}"`, {
        hint: suggest(name, this.fieldNames(), 'fields'),
      });
    }
    return index;
  }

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
  return candidate instanceof BaseType;
}

function requireType(candidate: unknown, role: string): void {
  if (!isDataType(candidate)) {
    throw invalidArgument(
      `${role} must be a data type`,
      'Pass a constant such as StringType, or an instance such as new DecimalType(10, 2).',
    );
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
