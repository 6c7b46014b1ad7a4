import { ArrayType, MapType, StructField, StructType } from './types.js';
import type { DataType, TypeKind } from './types.js';

export const INTEGRAL_BITS = { byte: 8, short: 16, integer: 32, long: 64 } as const;

/** The numbers other than decimals, from the narrowest to the widest. */
export const WIDENING_ORDER = ['byte', 'short', 'integer', 'long', 'float', 'double'];

type OfKind<Kind extends TypeKind> = Extract<DataType, { kind: Kind }>;
export type IntegralType = OfKind<keyof typeof INTEGRAL_BITS>;

export function isIntegral(type: DataType): type is IntegralType {
  return type.kind in INTEGRAL_BITS;
}

/** The smallest and the largest value of a whole-number type. */
export function integralRange(type: IntegralType): [bigint, bigint] {
  const half = 1n << BigInt(INTEGRAL_BITS[type.kind] - 1);
  return [-half, half - 1n];
}

export function isFloating(type: DataType): type is OfKind<'float' | 'double'> {
  return type.kind === 'float' || type.kind === 'double';
}

export function isNumeric(type: DataType): boolean {
  return isIntegral(type) || isFloating(type) || type.kind === 'decimal';
}

export function isTimestamp(type: DataType): type is OfKind<'timestamp' | 'timestamp_ntz'> {
  return type.kind === 'timestamp' || type.kind === 'timestamp_ntz';
}

export function isDatetime(type: DataType): boolean {
  return type.kind === 'date' || isTimestamp(type);
}

export function isInterval(
  type: DataType,
): type is OfKind<'year_month_interval' | 'day_time_interval'> {
  return type.kind === 'year_month_interval' || type.kind === 'day_time_interval';
}

export function isNested(type: DataType): type is OfKind<'array' | 'map' | 'struct'> {
  return type.kind === 'array' || type.kind === 'map' || type.kind === 'struct';
}

export function childTypes(type: DataType): DataType[] {
  switch (type.kind) {
    case 'array':
      return [type.elementType];
    case 'map':
      return [type.keyType, type.valueType];
    case 'struct':
      return type.fields.map((field) => field.dataType);
    default:
      return [];
  }
}

/** Whether the type, or one nested in it, passes the test. */
export function containsType(type: DataType, test: (type: DataType) => boolean): boolean {
  return test(type) || childTypes(type).some((child) => containsType(child, test));
}

/** Equal but for nullability. */
export function sameType(left: DataType, right: DataType): boolean {
  return left === right || left.simpleString() === right.simpleString();
}

/** Equal but for nullability and the names of fields. */
export function sameLayout(left: DataType, right: DataType): boolean {
  if (!isNested(left) || left.kind !== right.kind) {
    return sameType(left, right);
  }
  const [ours, theirs] = [childTypes(left), childTypes(right)];
  return (
    ours.length === theirs.length && ours.every((type, index) => sameLayout(type, theirs[index]))
  );
}

/** The type with NULL allowed at every level, as Spark treats whatever it reads from files. */
export function asNullable(type: StructType): StructType;
export function asNullable(type: DataType): DataType;
export function asNullable(type: DataType): DataType {
  switch (type.kind) {
    case 'array':
      return new ArrayType(asNullable(type.elementType));
    case 'map':
      return new MapType(asNullable(type.keyType), asNullable(type.valueType));
    case 'struct':
      return new StructType(
        type.fields.map((field) => new StructField(field.name, asNullable(field.dataType))),
      );
    default:
      return type;
  }
}

/** The first name that stands twice, ignoring case as Spark does. */
export function repeatedName(names: readonly string[]): string | undefined {
  const seen = new Set<string>();
  return names.find((name) => seen.size === seen.add(name.toLowerCase()).size);
}

/** Whether any engine or file can hold these names in one struct or table. */
export function arePlainNames(names: readonly string[]): boolean {
  return (
    names.length > 0 &&
    repeatedName(names) === undefined &&
    names.every((name) => /^\P{Cc}+$/u.test(name))
  );
}

/** Where a struct has the field of this name, ignoring case, or -1. */
export function positionOf(type: StructType, name: string): number {
  const lowered = name.toLowerCase();
  return type.fields.findIndex((field) => field.name.toLowerCase() === lowered);
}
