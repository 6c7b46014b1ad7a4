import { AnalysisError, DataError } from './errors.js';
import type { StructType, TypeKind } from './types.js';
import { LocalDate, Timestamp } from './values/datetime.js';
import { Decimal } from './values/decimal.js';
import { asBuffer, formatBytes, formatValue } from './values/text.js';
import { UTC } from './values/time-zone.js';
import type { Value } from './values/value.js';

/**
 * One record: values by position and, when it came from a DataFrame or an object, by name.
 * `Shape` gives `getAs` and `toObject` their types.
 */
export class Row<Shape = Record<string, Value>> {
  /** The values, in order. */
  readonly values: readonly Value[];
  // Private, so that two rows with equal values are deeply equal, as they are in Spark.
  readonly #fields: StructType | readonly string[] | undefined;

  /** @internal */
  constructor(values: readonly unknown[], fields?: StructType | readonly string[]) {
    this.values = values as readonly Value[];
    this.#fields = fields;
  }

  static of(...values: unknown[]): Row {
    return new Row(values);
  }

  static fromSeq(values: Iterable<unknown>): Row {
    return new Row([...values]);
  }

  /** A row with named fields. A schema that is applied to it matches them by name. */
  static fromObject<Shape extends object>(record: Shape): Row<Shape> {
    return new Row(Object.values(record), Object.keys(record));
  }

  /** The schema, if the row came from a DataFrame. */
  get schema(): StructType | undefined {
    return this.#fields && 'kind' in this.#fields ? this.#fields : undefined;
  }

  /** @internal */
  get names(): readonly string[] | undefined {
    return this.#fields && 'kind' in this.#fields ? this.#fields.fieldNames() : this.#fields;
  }

  /** @internal Only a row made from an object is matched to a schema by name. */
  get isPositional(): boolean {
    return !Array.isArray(this.#fields);
  }

  get length(): number {
    return this.values.length;
  }

  size(): number {
    return this.values.length;
  }

  get(index: number): Value {
    if (!Number.isInteger(index) || index < 0 || index >= this.values.length) {
      throw this.#mistake('INVALID_ARRAY_INDEX', `The row has no field at index ${index}`);
    }
    return this.values[index] ?? null;
  }

  /** The value of a field, by its name or its position. */
  getAs<Name extends keyof Shape & string>(name: Name): Shape[Name];
  getAs<Result = Value>(field: string extends keyof Shape ? string | number : number): Result;
  getAs(field: string | number): unknown {
    return this.get(typeof field === 'number' ? field : this.fieldIndex(field));
  }

  fieldIndex(name: string): number {
    const index = this.names?.indexOf(name) ?? -1;
    if (index < 0) {
      throw this.#mistake('FIELD_NOT_FOUND', `The row has no field named "${name}"`);
    }
    return index;
  }

  isNullAt(index: number): boolean {
    return this.get(index) === null;
  }

  getString(index: number): string | null {
    return this.#typed(index, 'string', (value) => typeof value === 'string');
  }

  /** Like the other getters of numbers and booleans, it throws for NULL: ask `isNullAt` first. */
  getInt(index: number): number {
    return this.#present(index, 'integer', Number.isInteger);
  }

  getByte(index: number): number {
    return this.#present(index, 'byte', Number.isInteger);
  }

  getShort(index: number): number {
    return this.#present(index, 'short', Number.isInteger);
  }

  getLong(index: number): bigint {
    const whole = (value: Value): boolean =>
      typeof value === 'bigint' || Number.isSafeInteger(value);
    return BigInt(this.#present<bigint | number>(index, 'long', whole));
  }

  getFloat(index: number): number {
    return this.#present(index, 'float', (value) => typeof value === 'number');
  }

  getDouble(index: number): number {
    return this.#present(index, 'double', (value) => typeof value === 'number');
  }

  getBoolean(index: number): boolean {
    return this.#present(index, 'boolean', (value) => typeof value === 'boolean');
  }

  getDecimal(index: number): Decimal | null {
    return this.#typed(index, 'decimal', (value) => value instanceof Decimal);
  }

  getDate(index: number): LocalDate | null {
    return this.#typed(index, 'date', (value) => value instanceof LocalDate);
  }

  getTimestamp(index: number): Timestamp | null {
    return this.#typed(index, 'timestamp', (value) => value instanceof Timestamp);
  }

  getSeq<Item = Value>(index: number): Item[] | null {
    return this.#typed(index, 'array', Array.isArray);
  }

  getMap<Key = Value, Item = Value>(index: number): Map<Key, Item> | null {
    return this.#typed(index, 'map', (value) => value instanceof Map);
  }

  getStruct(index: number): Row | null {
    return this.#typed(index, 'struct', (value) => value instanceof Row);
  }

  toSeq(): Value[] {
    return [...this.values];
  }

  [Symbol.iterator](): Iterator<Value> {
    return this.values[Symbol.iterator]();
  }

  /** The row as an object. Nested structs stay Rows. */
  toObject(): Shape {
    const { names } = this;
    if (!names) {
      throw this.#mistake('FIELD_NOT_FOUND', 'The row has no field names to make an object from');
    }
    const repeated = names.find((name, index) => names.indexOf(name) !== index);
    if (repeated !== undefined) {
      throw this.#mistake('AMBIGUOUS_REFERENCE', `The row has two fields named "${repeated}"`);
    }
    return Object.fromEntries(names.map((name, index) => [name, this.values[index]])) as Shape;
  }

  /** For `JSON.stringify`. What a JSON number cannot carry exactly in JavaScript becomes a string. */
  toJSON(): unknown {
    const isObject = new Set(this.names).size === this.length && this.names;
    return toJsonValue(isObject ? new Map(Object.entries(this.toObject() as object)) : this.values);
  }

  mkString(separator = ''): string {
    return this.values.map((value, index) => this.#text(value, index)).join(separator);
  }

  /** Spark's text for a row, such as `[Andy,30]`. */
  toString(): string {
    return `[${this.mkString(',')}]`;
  }

  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return this.toString();
  }

  #text(value: Value, index: number): string {
    const type = this.schema?.fields[index].dataType;
    const byType = type && value !== null && type.kind !== 'struct' && type.kind !== 'timestamp';
    return byType ? formatValue(value, type, UTC) : plainText(value);
  }

  #typed<Result>(index: number, kind: TypeKind, test: (value: Value) => boolean): Result | null {
    const value = this.get(index);
    const declared = this.schema?.fields[index].dataType.kind;
    const fits = declared
      ? declared === kind || declared === 'void'
      : value === null || test(value);
    if (!fits) {
      const found = declared ?? `the ${typeof value} ${plainText(value)}`;
      throw this.#mistake('DATATYPE_MISMATCH', `Field ${index} is ${found}, not ${kind}`);
    }
    return value as Result | null;
  }

  #present<Result>(index: number, kind: TypeKind, test: (value: Value) => boolean): Result {
    const value = this.#typed<Result>(index, kind, test);
    if (value === null) {
      throw new DataError('ROW_VALUE_IS_NULL', `Field ${index} of ${this.toString()} is NULL`, {
        hint: 'Ask isNullAt first, or use get, which returns null.',
      });
    }
    return value;
  }

  #mistake(errorClass: string, reason: string): AnalysisError {
    const { names, schema } = this;
    const fields = this.values.map((value, index) => {
      const type = schema ? ` (${schema.fields[index].dataType.simpleString()})` : '';
      return `${index}: ${names?.[index] ?? plainText(value)}${type}`;
    });
    return new AnalysisError(errorClass, reason, { hint: `Its fields are ${fields.join(', ')}.` });
  }
}

function plainText(value: unknown): string {
  if (value instanceof Uint8Array) {
    return formatBytes(value);
  }
  return Array.isArray(value) ? `[${value.map(plainText).join(', ')}]` : String(value);
}

function toJsonValue(value: unknown): unknown {
  if (typeof value === 'bigint') {
    return Number.isSafeInteger(Number(value)) ? Number(value) : value.toString();
  }
  if (typeof value === 'number' && !Number.isFinite(value)) {
    return String(value);
  }
  if (value instanceof Uint8Array) {
    return asBuffer(value).toString('base64');
  }
  if (value instanceof Map) {
    return Object.fromEntries([...value].map(([key, item]) => [plainText(key), toJsonValue(item)]));
  }
  return Array.isArray(value) ? value.map(toJsonValue) : value;
}
