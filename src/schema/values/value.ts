import type { Row } from '../row.js';
import type { ArrayType, DataType, MapType, StructField, StructType } from '../types.js';
import type { LocalDate, LocalDateTime, Timestamp } from './datetime.js';
import type { Decimal } from './decimal.js';
import type { DayTimeInterval, YearMonthInterval } from './interval.js';

/** Any value that a column can hold. NULL is `null`. */
export type Value =
  | null
  | boolean
  | number
  | bigint
  | string
  | Uint8Array
  | Decimal
  | LocalDate
  | Timestamp
  | LocalDateTime
  | YearMonthInterval
  | DayTimeInterval
  | Value[]
  | Map<Value, Value>
  | Row;

/** The JavaScript type of the values of a data type. `Nested` says in which form structs come. */
export type ValueOf<
  Type extends DataType,
  Nested extends 'rows' | 'objects' = 'rows',
> = DataType extends Type
  ? Value
  : Type extends ArrayType<infer Element, infer ContainsNull>
    ? (ValueOf<Element, Nested> | (ContainsNull extends false ? never : null))[]
    : Type extends MapType<infer Key, infer Item>
      ? Map<ValueOf<Key, Nested>, ValueOf<Item, Nested> | null>
      : Type extends StructType
        ? Nested extends 'rows'
          ? Row<ShapeOf<Type, Nested>>
          : ShapeOf<Type, Nested>
        : {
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
          }[Exclude<Type['kind'], 'array' | 'map' | 'struct'>];

/** The object type that has a property for each field of a schema: `ShapeOf<typeof schema>`. */
export type ShapeOf<Schema extends StructType, Nested extends 'rows' | 'objects' = 'objects'> = {
  [Field in Schema['fields'][number] as Field['name']]: Field extends StructField<
    string,
    infer Type,
    infer Nullable
  >
    ? ValueOf<Type, Nested> | (Nullable extends false ? never : null)
    : never;
};
