import { declaredSchemaOf } from '../schema/class-schema.js';
import type { RecordClass } from '../schema/class-schema.js';
import { wrongArgument } from '../schema/errors.js';
import { reviverFor } from '../schema/revive.js';
import type { Row } from '../schema/row.js';
import * as types from '../schema/types.js';
import { StructType } from '../schema/types.js';
import type { DataType } from '../schema/types.js';
import type { LocalDate, Timestamp } from '../schema/values/datetime.js';
import type { Decimal } from '../schema/values/decimal.js';
import type { ShapeOf, ValueOf } from '../schema/values/value.js';
import { requireSchema } from './arguments.js';

/** Gives the function that makes elements of rows with this schema. */
export type Decoder<Item> = (schema: StructType) => (row: Row) => Item;

/** How the elements of a Dataset correspond to rows. Get one from `Encoders`. */
export class Encoder<Item> {
  /** The columns, or `undefined` if they are inferred from the data. */
  readonly schema: StructType | undefined;
  /** It is never set, and only carries the type of the elements. */
  declare protected readonly element?: Item;
  /** @internal `value` if an element is the value of the only column. */
  readonly form: 'row' | 'object' | 'value';
  /** @internal */
  readonly decoder: Decoder<Item>;

  /** @internal */
  constructor(schema: StructType | undefined, form: Encoder<Item>['form'], decoder: Decoder<Item>) {
    this.schema = schema;
    this.form = form;
    this.decoder = decoder;
  }
}

/** An encoder, a class, or a typed schema, whose elements are plain objects. */
export type EncoderLike = Encoder<unknown> | RecordClass | StructType;

/** The element type that an encoder, a class or a typed schema stands for. */
export type ElementOf<Like> =
  Like extends Encoder<infer Item>
    ? Item
    : Like extends StructType
      ? ShapeOf<Like>
      : Like extends RecordClass<infer Instance>
        ? Instance
        : never;

function single<Type extends DataType>(type: Type): Encoder<ValueOf<Type>> {
  return new Encoder(
    new StructType().add('value', type),
    'value',
    () => (row) => row.values[0] as ValueOf<Type>,
  );
}

function objects<Item>(schema: StructType | undefined, prototype: object): Encoder<Item> {
  return new Encoder(
    schema,
    'object',
    (actual) => reviverFor(actual, [Object.create(prototype)]) as (row: Row) => Item,
  );
}

export const AS_ROWS: Decoder<never> = () => (row) => row as never;

/**
 * Encoders for `map`, `as` and `createDataset`. Those of single values make one column, `value`.
 *
 * @example
 * ```ts
 * const labels: string[] = await spark
 *   .range(3)
 *   .map((row) => `No. ${row.getAs('id')}`, Encoders.STRING())
 *   .collect();
 * ```
 */
export class Encoders {
  private constructor() {}

  /** Strings. A number is not converted, but refused. */
  static STRING(): Encoder<string> {
    return single(types.StringType);
  }

  /** `true` and `false`. Other truthy values are refused. */
  static BOOLEAN(): Encoder<boolean> {
    return single(types.BooleanType);
  }

  /** Whole numbers from -128 to 127. */
  static BYTE(): Encoder<number> {
    return single(types.ByteType);
  }

  /** Whole numbers from -32,768 to 32,767. */
  static SHORT(): Encoder<number> {
    return single(types.ShortType);
  }

  /** Whole numbers of 32 bits. A fraction is an error. */
  static INT(): Encoder<number> {
    return single(types.IntegerType);
  }

  /** Whole numbers of 64 bits, as `bigint`. */
  static LONG(): Encoder<bigint> {
    return single(types.LongType);
  }

  /** Numbers, each rounded to the nearest one of 32 bits. */
  static FLOAT(): Encoder<number> {
    return single(types.FloatType);
  }

  /** JavaScript's own numbers, with NaN and the infinities. */
  static DOUBLE(): Encoder<number> {
    return single(types.DoubleType);
  }

  /** Exact numbers, as decimal(38,18) unless told otherwise. One with more digits is an error. */
  static DECIMAL(precision = 38, scale = 18): Encoder<Decimal> {
    return single(new types.DecimalType(precision, scale));
  }

  /** Days of the calendar. */
  static DATE(): Encoder<LocalDate> {
    return single(types.DateType);
  }

  /** Instants, to the microsecond. */
  static TIMESTAMP(): Encoder<Timestamp> {
    return single(types.TimestampType);
  }

  /** Bytes. A Node `Buffer` will do. */
  static BINARY(): Encoder<Uint8Array> {
    return single(types.BinaryType);
  }

  /** Instances of a class. They get its prototype and their fields, and its constructor is not run. */
  static bean<Instance extends object>(recordClass: RecordClass<Instance>): Encoder<Instance> {
    if (typeof recordClass?.prototype !== 'object') {
      throw wrongArgument(
        'a schema, a class or an encoder',
        recordClass,
        'Write one as Encoders.STRING().',
      );
    }
    return objects(declaredSchemaOf(recordClass), recordClass.prototype);
  }

  /** Rows under a StructType or DDL. */
  static row(schema: StructType | string): Encoder<Row> {
    return new Encoder(requireSchema(schema), 'row', AS_ROWS);
  }
}

export function toEncoder(like: EncoderLike | string): Encoder<unknown> {
  if (like instanceof Encoder) {
    return like;
  }
  if (like instanceof StructType) {
    return objects(like, Object.prototype);
  }
  return typeof like === 'string' ? Encoders.row(like) : Encoders.bean(like);
}
