import { declaredSchemaOf } from '../schema/class-schema.js';
import type { RecordClass } from '../schema/class-schema.js';
import { toSchema } from '../schema/ddl.js';
import { invalidArgument } from '../schema/errors.js';
import { quoteValue } from '../schema/misfit.js';
import { reviverFor } from '../schema/revive.js';
import type { Row } from '../schema/row.js';
import * as types from '../schema/types.js';
import { StructType } from '../schema/types.js';
import type { DataType } from '../schema/types.js';
import type { ShapeOf, ValueOf } from '../schema/values/value.js';

/** Gives the function that makes elements of rows with this schema. */
export type Decoder<Item> = (schema: StructType) => (row: Row) => Item;

/** How the elements of a Dataset correspond to rows. Get one from `Encoders`. */
export class Encoder<Item> {
  /** The columns, or `undefined` if they are inferred from the data. */
  readonly schema: StructType | undefined;
  /** `value` if an element is the value of the only column. */
  readonly form: 'row' | 'object' | 'value';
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

/** @internal */
export const AS_ROWS: Decoder<never> = () => (row) => row as never;

/** Encoders for `map`, `as` and `createDataset`. Those of single values make one column, `value`. */
export const Encoders = {
  STRING: () => single(types.StringType),
  BOOLEAN: () => single(types.BooleanType),
  BYTE: () => single(types.ByteType),
  SHORT: () => single(types.ShortType),
  INT: () => single(types.IntegerType),
  LONG: () => single(types.LongType),
  FLOAT: () => single(types.FloatType),
  DOUBLE: () => single(types.DoubleType),
  DECIMAL: (precision = 38, scale = 18) => single(new types.DecimalType(precision, scale)),
  DATE: () => single(types.DateType),
  TIMESTAMP: () => single(types.TimestampType),
  BINARY: () => single(types.BinaryType),
  /** Instances of a class. They get its prototype and their fields, and its constructor is not run. */
  bean: <Instance extends object>(recordClass: RecordClass<Instance>): Encoder<Instance> =>
    objects(declaredSchemaOf(recordClass), recordClass.prototype),
  /** Rows under a schema. */
  row: (schema: StructType | string): Encoder<Row> => new Encoder(toSchema(schema), 'row', AS_ROWS),
};

/** @internal */
export function toEncoder(like: EncoderLike | string): Encoder<unknown> {
  if (like instanceof Encoder) {
    return like;
  }
  if (like instanceof StructType) {
    return objects(like, Object.prototype);
  }
  if (typeof like !== 'string' && typeof like !== 'function') {
    throw invalidArgument(`Expected a schema, a class or an encoder, not ${quoteValue(like)}`);
  }
  return typeof like === 'string' ? Encoders.row(like) : Encoders.bean(like);
}
