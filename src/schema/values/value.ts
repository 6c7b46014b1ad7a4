import type { Row } from '../row.js';
import type { ArrayType, DataType, MapType, StructField, StructType } from '../types.js';
import type { LocalDate, LocalDateTime, Timestamp } from './datetime.js';
import type { Decimal } from './decimal.js';
import type { DayTimeInterval, YearMonthInterval } from './interval.js';

interface AtomicValues {
  void: null;
  boolean: boolean;
  byte: number;
  short: number;
  integer: number;
  long: bigint;
  float: number;
  double: number;
  decimal: Decimal;
  string: string;
  binary: Uint8Array;
  date: LocalDate;
  timestamp: Timestamp;
  timestamp_ntz: LocalDateTime;
  year_month_interval: YearMonthInterval;
  day_time_interval: DayTimeInterval;
}

/** Any value that a column can hold. */
export type Value = AtomicValues[keyof AtomicValues] | Value[] | Map<Value, Value> | Row;

/** How nested records appear: as Rows, or as plain objects. */
type Records = 'rows' | 'objects';

type OrNull<Item, Nullable extends boolean> = Nullable extends false ? Item : Item | null;

/** The JavaScript type of the values of a data type. */
export type ValueOf<Type extends DataType, Nested extends Records = 'rows'> = DataType extends Type
  ? Value
  : Type extends ArrayType<infer Element, infer ContainsNull>
    ? OrNull<ValueOf<Element, Nested>, ContainsNull>[]
    : Type extends MapType<infer Key, infer Item>
      ? Map<ValueOf<Key, Nested>, ValueOf<Item, Nested> | null>
      : Type extends StructType
        ? Nested extends 'rows'
          ? Row<ShapeOf<Type, Nested>>
          : ShapeOf<Type, Nested>
        : AtomicValues[Type['kind'] & keyof AtomicValues];

/** The object type that has a property for each field of a schema. */
export type ShapeOf<Schema extends StructType, Nested extends Records = 'objects'> = {
  [Field in Schema['fields'][number] as Field['name']]: Field extends StructField<
    string,
    infer Type,
    infer Nullable
  >
    ? OrNull<ValueOf<Type, Nested>, Nullable>
    : never;
};
