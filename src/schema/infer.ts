/** Spark types for JavaScript values. A type only ever widens, so a late value is never cut. */
import { isRecord } from './convert.js';
import { inField, Misfit, quoteValue } from './misfit.js';
import { Row } from './row.js';
import { isIntegral, isNumeric, sameType, WIDENING_ORDER } from './type-traits.js';
import * as types from './types.js';
import { ArrayType, DecimalType, MapType, NullType, StructField, StructType } from './types.js';
import type { DataType } from './types.js';
import { LocalDate, LocalDateTime, Timestamp } from './values/datetime.js';
import { Decimal } from './values/decimal.js';
import { DayTimeInterval, YearMonthInterval } from './values/interval.js';

const DECLARE = 'Pass a schema, or convert the values to one type.';

/** The schema that an instance's class declares as `static schema`, if any. */
export type DeclaredSchema = (instance: object) => StructType | undefined;

function decimalHolding(wholeDigits: number, scale: number, value: unknown): DecimalType {
  if (wholeDigits + scale > types.MAX_PRECISION) {
    throw new Misfit(`needs more than 38 digits to hold ${quoteValue(value)}`, DECLARE);
  }
  return new DecimalType(Math.max(1, wholeDigits + scale), scale);
}

function atomicTypeOf(value: unknown): DataType | undefined {
  switch (typeof value) {
    case 'string':
      return types.StringType;
    case 'boolean':
      return types.BooleanType;
    case 'number':
      if (Object.is(value | 0, value)) {
        return types.IntegerType;
      }
      return Number.isSafeInteger(value) && value !== 0 ? types.LongType : types.DoubleType;
    case 'bigint':
      return BigInt.asIntN(64, value) === value
        ? types.LongType
        : atomicTypeOf(new Decimal(value, 0));
    default:
      break;
  }
  if (value instanceof Decimal) {
    return decimalHolding(value.precision - value.scale, value.scale, value);
  }
  if (value instanceof Date || value instanceof Timestamp) {
    return types.TimestampType;
  }
  if (value instanceof LocalDate) {
    return types.DateType;
  }
  if (value instanceof LocalDateTime) {
    return types.TimestampNTZType;
  }
  if (value instanceof YearMonthInterval) {
    return new types.YearMonthIntervalType();
  }
  if (value instanceof DayTimeInterval) {
    return new types.DayTimeIntervalType();
  }
  return value instanceof Uint8Array ? types.BinaryType : undefined;
}

function conflict(known: DataType, value: unknown): Misfit {
  const held = known.simpleString();
  return new Misfit(`held ${held} so far, but now the value is ${quoteValue(value)}`, DECLARE);
}

function widenAtomic(known: DataType, found: DataType, value: unknown): DataType {
  if (known.kind === 'void' || sameType(known, found)) {
    return known.kind === 'void' ? found : known;
  }
  if (!isNumeric(known) || !isNumeric(found)) {
    throw conflict(known, value);
  }
  if (known.kind !== 'decimal' && found.kind !== 'decimal') {
    return WIDENING_ORDER.indexOf(found.kind) > WIDENING_ORDER.indexOf(known.kind) ? found : known;
  }
  const [left, right] = [known, found].map((type) => {
    if (type.kind !== 'decimal' && !isIntegral(type)) {
      throw conflict(known, value);
    }
    return type.kind === 'decimal' ? type : new DecimalType(type.kind === 'long' ? 19 : 10, 0);
  });
  const wholeDigits = Math.max(left.precision - left.scale, right.precision - right.scale);
  const widened = decimalHolding(wholeDigits, Math.max(left.scale, right.scale), value);
  return sameType(widened, known) ? known : widened;
}

/** Infers types. Each method returns the very type that it was given if that holds the value. */
export class Inference {
  constructor(private readonly declaredSchema: DeclaredSchema) {}

  widen(known: DataType, value: unknown): DataType {
    if (value === null || value === undefined) {
      return known;
    }
    const atomic = atomicTypeOf(value);
    if (atomic) {
      return atomic === known ? known : widenAtomic(known, atomic, value);
    }
    if (value instanceof Row || isRecord(value)) {
      return this.widenRecord(known, value);
    }
    if (value instanceof Map) {
      return this.widenMap(known, value);
    }
    if (Array.isArray(value) || value instanceof Set || ArrayBuffer.isView(value)) {
      return this.widenArray(known, value as Iterable<unknown>);
    }
    const hint =
      value instanceof Promise ? 'Use mapAsync for a function that returns a promise.' : DECLARE;
    throw new Misfit(`holds ${quoteValue(value)}, for which Spark has no type`, hint);
  }

  /** Takes an array as a tuple, whose fields are `_1`, `_2` and so on. */
  widenRecord(known: DataType, record: Row | readonly unknown[] | object): StructType {
    if (known.kind !== 'void' && known.kind !== 'struct') {
      throw conflict(known, record);
    }
    const declared = record instanceof Row ? record.schema : this.declaredSchema(record);
    if (declared && (known.kind === 'void' || known === declared)) {
      return declared;
    }
    const values: readonly unknown[] =
      record instanceof Row ? record.values : Object.values(record);
    const byPosition = Array.isArray(record) || (record instanceof Row && declared);
    const names = byPosition
      ? undefined
      : record instanceof Row
        ? record.names
        : Object.keys(record);
    const before = known.kind === 'struct' ? known.fields : [];
    if (!names && known.kind === 'struct' && before.length !== values.length) {
      throw new Misfit(
        `has ${values.length} values, but those before it have ${before.length}`,
        DECLARE,
      );
    }
    let fields = before;
    values.forEach((value, position) => {
      const name = names?.[position] ?? before[position]?.name ?? `_${position + 1}`;
      const found =
        fields[position]?.name === name
          ? position
          : fields.findIndex((field) => field.name === name);
      const field = found < 0 ? undefined : fields[found];
      const type = inField(name, () => this.widen(field?.dataType ?? NullType, value));
      if (type !== field?.dataType || (!field.nullable && (value ?? null) === null)) {
        fields = fields.toSpliced(
          found < 0 ? fields.length : found,
          1,
          new StructField(name, type),
        );
      }
    });
    return fields === before && known.kind === 'struct' ? known : new StructType(fields);
  }

  private widenAll(known: DataType, values: Iterable<unknown>): DataType {
    let type = known;
    for (const value of values) {
      type = this.widen(type, value);
    }
    return type;
  }

  private widenArray(known: DataType, values: Iterable<unknown>): DataType {
    const before = known.kind === 'void' ? new ArrayType<DataType>(NullType) : known;
    if (before.kind !== 'array') {
      throw conflict(known, values);
    }
    const element = inField('element', () => this.widenAll(before.elementType, values));
    return element === before.elementType ? before : new ArrayType(element);
  }

  private widenMap(known: DataType, map: Map<unknown, unknown>): DataType {
    const before =
      known.kind === 'void' ? new MapType<DataType, DataType>(NullType, NullType) : known;
    if (before.kind !== 'map') {
      throw conflict(known, map);
    }
    const key = inField('key', () => this.widenAll(before.keyType, map.keys()));
    const value = inField('value', () => this.widenAll(before.valueType, map.values()));
    return key === before.keyType && value === before.valueType ? before : new MapType(key, value);
  }
}
