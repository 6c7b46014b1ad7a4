/** Merges and compares the types of files, down to the column where they part. */
import { childTypes, isNested, positionOf, sameType } from '../../schema/type-traits.js';
import { ArrayType, DecimalType, MapType, StructField, StructType } from '../../schema/types.js';
import type { DataType } from '../../schema/types.js';

/** Two types that do not go together, at the column where they part. */
export class Clash extends Error {
  constructor(
    readonly column: readonly string[],
    readonly wanted: DataType | undefined,
    readonly found: DataType | undefined,
    readonly siblings: readonly string[] = [],
  ) {
    super();
  }

  get label(): string {
    return this.column.join('.');
  }
}

/** Spark's rules: fields are added at the end, and only decimals of one scale widen. */
export function merged(left: DataType, right: DataType, column: readonly string[]): DataType {
  if (left.kind === 'struct' && right.kind === 'struct') {
    const kept = left.fields.map(({ name, dataType }) => {
      const other = right.fields[positionOf(right, name)] as StructField | undefined;
      return new StructField(
        name,
        other ? merged(dataType, other.dataType, [...column, name]) : dataType,
      );
    });
    return new StructType([
      ...kept,
      ...right.fields.filter(({ name }) => positionOf(left, name) < 0),
    ]);
  }
  if (left.kind === 'array' && right.kind === 'array') {
    return new ArrayType(merged(left.elementType, right.elementType, column));
  }
  if (left.kind === 'map' && right.kind === 'map') {
    return new MapType(
      merged(left.keyType, right.keyType, column),
      merged(left.valueType, right.valueType, column),
    );
  }
  if (left.kind === 'decimal' && right.kind === 'decimal' && left.scale === right.scale) {
    return new DecimalType(Math.max(left.precision, right.precision), left.scale);
  }
  if (left.kind !== 'void' && right.kind !== 'void' && !sameType(left, right)) {
    throw new Clash(column, left, right);
  }
  return left.kind === 'void' ? right : left;
}

export interface Leeway {
  readonly mayLack: boolean;
  readonly mayExceed: boolean;
  readonly takes: (found: DataType, wanted: DataType) => boolean;
}

export function compare(
  found: DataType,
  wanted: DataType,
  column: readonly string[],
  leeway: Leeway,
): void {
  if (found.kind === 'struct' && wanted.kind === 'struct') {
    const extra = found.fields.find(({ name }) => positionOf(wanted, name) < 0);
    if (extra && !leeway.mayExceed) {
      throw new Clash([...column, extra.name], undefined, extra.dataType);
    }
    for (const { name, dataType } of wanted.fields) {
      const at = positionOf(found, name);
      if (at >= 0) {
        compare(found.fields[at].dataType, dataType, [...column, name], leeway);
      } else if (!leeway.mayLack) {
        throw new Clash([...column, name], dataType, undefined, found.fieldNames());
      }
    }
  } else if (isNested(found) && found.kind === wanted.kind) {
    childTypes(found).forEach((child, at) =>
      compare(child, childTypes(wanted)[at], column, leeway),
    );
  } else if (found.kind !== 'void' && !leeway.takes(found, wanted)) {
    throw new Clash(column, wanted, found);
  }
}

export function explained<Result>(work: () => Result, errorOf: (clash: Clash) => Error): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof Clash ? errorOf(error) : error;
  }
}
