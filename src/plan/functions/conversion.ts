/** The casts that are written as functions, such as `int(x)`. */
import * as types from '../../schema/types.js';
import type { DataType } from '../../schema/types.js';
import { explicitCast } from '../casts/cast.js';
import type { Family, ValueFunction } from './definition.js';
import { custom } from './signature.js';

function castTo(type: DataType): ValueFunction {
  return custom(1, ({ args: [value] }) => explicitCast(value, type), { label: ([value]) => value });
}

export const conversion: Family = {
  boolean: castTo(types.BooleanType),
  tinyint: castTo(types.ByteType),
  smallint: castTo(types.ShortType),
  int: castTo(types.IntegerType),
  bigint: castTo(types.LongType),
  float: castTo(types.FloatType),
  double: castTo(types.DoubleType),
  decimal: castTo(new types.DecimalType(10, 0)),
  string: castTo(types.StringType),
  binary: castTo(types.BinaryType),
  date: castTo(types.DateType),
  timestamp: castTo(types.TimestampType),
};
