import { AnalysisError, DataError, wrongArgument } from './errors.js';
import type { StructType, TypeKind } from './types.js';
import { LocalDate, Timestamp } from './values/datetime.js';
import { Decimal } from './values/decimal.js';
import { asBuffer, formatBytes, formatValue } from './values/text.js';
import { UTC } from './values/time-zone.js';
import type { Value } from './values/value.js';

/**
 * One record: values by position and, when it came from a DataFrame or an object, by name. `Shape`
 * gives `getAs` and `toObject` their types. A wrong position, name or type is an error that lists
 * the fields.
 *
 * @example
 * ```ts
 * const row = Row.fromObject({ name: 'Andy', age: 30 });
 * const age: number = row.getAs('age');
 * console.log(row.getString(0), age); // Andy 30
 * ```
 */
export class Row<Shape = Record<string, Value>> {
  /** The values, in order. */
  readonly values: readonly Value[];
  // Private, so that two rows with equal values are deeply equal, as they are in Spark.
  readonly #fields: StructType | readonly string[] | undefined;

  /** @internal */
  constructor(values: readonly unknown[], fields?: StructType | readonly string[]) {
    if (!Array.isArray(values)) {
      throw wrongArgument('the values of a Row', values, "Make one with Row.of('Andy', 30).");
    }
    this.values = values as readonly Value[];
    this.#fields = fields;
  }

  /**
   * A row of these values, without names. A schema that is applied to it matches them by position.
   */
  static of(...values: unknown[]): Row {
    return new Row(values);
  }

  /** Like `of`, with the values in an array or an iterable. */
  static fromSeq(values: Iterable<unknown>): Row {
    if (typeof values !== 'object' || values === null || !(Symbol.iterator in values)) {
      throw wrongArgument('an array of values', values, 'Row.of takes them one by one.');
    }
    return new Row([...values]);
  }

  /** A row with named fields. A schema that is applied to it matches them by name. */
  static fromObject<Shape extends object>(record: Shape): Row<Shape> {
    if (typeof record !== 'object' || record === null || Symbol.iterator in record) {
      throw wrongArgument('an object with a property for each field', record);
    }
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

  /** The number of fields. */
  get length(): number {
    return this.values.length;
  }

  /** The same as `length`. */
  size(): number {
    return this.values.length;
  }

  /** The value at a position, counting from 0. NULL is `null`. */
  get(index: number): Value {
    if (!Number.isInteger(index) || index < 0 || index >= this.values.length) {
      throw this.#mistake('INVALID_ARRAY_INDEX', `The row has no field at index ${index}`);
    }
    return this.values[index] ?? null;
  }

  // With two type parameters, it leaves `getAs<string>('name')` to the next signature.
  /** The value of a field, with the type that the row's `Shape` gives it. */
  getAs<Fields, Name extends keyof Fields & string>(this: Row<Fields>, name: Name): Fields[Name];
  /** The value of a field, by its exact name or its position. Nothing checks that it is a `Result`. */
  getAs<Result = Value>(field: (keyof Shape & string) | number): Result;
  getAs(field: string | number): unknown {
    return this.get(typeof field === 'number' ? field : this.fieldIndex(field));
  }

  /** The position of the first field with this name. Case counts. */
  fieldIndex(name: string): number {
    const index = this.names?.indexOf(name) ?? -1;
    if (index < 0) {
      throw this.#mistake('FIELD_NOT_FOUND', `The row has no field named "${name}"`);
    }
    return index;
  }

  /** Whether the field is NULL. NaN is not. */
  isNullAt(index: number): boolean {
    return this.get(index) === null;
  }

  /** A string field, or `null`. Other types are not converted: use `String(row.get(index))`. */
  getString(index: number): string | null {
    return this.#typed(index, 'string', (value) => typeof value === 'string');
  }

  /** An int field. NULL is an error, so ask `isNullAt` first. So is a long, such as a count. */
  getInt(index: number): number {
    return this.#present(index, 'integer', Number.isInteger);
  }

  /** A tinyint field. NULL is an error. */
  getByte(index: number): number {
    return this.#present(index, 'byte', Number.isInteger);
  }

  /** A smallint field. NULL is an error. */
  getShort(index: number): number {
    return this.#present(index, 'short', Number.isInteger);
  }

  /** A long field, as a `bigint`. NULL is an error, and so is a column of the type int. */
  getLong(index: number): bigint {
    const whole = (value: Value): boolean =>
      typeof value === 'bigint' || Number.isSafeInteger(value);
    return BigInt(this.#present<bigint | number>(index, 'long', whole));
  }

  /** A float field. NULL is an error. */
  getFloat(index: number): number {
    return this.#present(index, 'float', (value) => typeof value === 'number');
  }

  /** A double field. NULL is an error, and so is a column of another numeric type. */
  getDouble(index: number): number {
    return this.#present(index, 'double', (value) => typeof value === 'number');
  }

  /** A boolean field. NULL is an error. */
  getBoolean(index: number): boolean {
    return this.#present(index, 'boolean', (value) => typeof value === 'boolean');
  }

  /** A decimal field with all its digits, or `null`. */
  getDecimal(index: number): Decimal | null {
    return this.#typed(index, 'decimal', (value) => value instanceof Decimal);
  }

  /** A date field, or `null`. Its `toDate` gives a JavaScript `Date`. */
  getDate(index: number): LocalDate | null {
    return this.#typed(index, 'date', (value) => value instanceof LocalDate);
  }

  /** A timestamp field, or `null`. For a `timestamp_ntz`, use `get`. */
  getTimestamp(index: number): Timestamp | null {
    return this.#typed(index, 'timestamp', (value) => value instanceof Timestamp);
  }

  /** An array field, or `null`. Nothing checks that its elements are `Item`s. */
  getSeq<Item = Value>(index: number): Item[] | null {
    return this.#typed(index, 'array', Array.isArray);
  }

  /** A map field, or `null`. Nothing checks the types of its keys and values. */
  getMap<Key = Value, Item = Value>(index: number): Map<Key, Item> | null {
    return this.#typed(index, 'map', (value) => value instanceof Map);
  }

  /** A struct field as a Row, or `null`. */
  getStruct(index: number): Row | null {
    return this.#typed(index, 'struct', (value) => value instanceof Row);
  }

  /** The values in a new array, which may be changed. */
  toSeq(): Value[] {
    return [...this.values];
  }

  /** Gives the values in order, so `const [name, age] = row` works. */
  [Symbol.iterator](): Iterator<Value> {
    return this.values[Symbol.iterator]();
  }

  /** The row as an object, if its fields have names that all differ. Nested structs stay Rows. */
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

  /** The values as text, with the separator between them. NULL is `null`. */
  mkString(separator = ''): string {
    return this.values.map((value, index) => this.#text(value, index)).join(separator);
  }

  /** Spark's text for a row, such as `[Andy,30]`. */
  toString(): string {
    return `[${this.mkString(',')}]`;
  }

  /** @internal */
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
