export { Column } from './api/column.js';
export type { ColumnOrName } from './api/column.js';
export type { SparkContext } from './api/context.js';
export { Dataset } from './api/dataset.js';
export type { DataFrame } from './api/dataset.js';
export { Encoders } from './api/encoders.js';
export type { Encoder } from './api/encoders.js';
export { col, expr, lit } from './api/functions/basic.js';
export * as functions from './api/functions/index.js';
export type { RelationalGroupedDataset } from './api/grouped.js';
export { RDD } from './api/rdd.js';
export type { DataFrameReader } from './api/reader.js';
export { SparkSession } from './api/session.js';
export { SQLContext } from './api/sql-context.js';
export type { StreamingQuery, StreamingQueryProgress } from './api/streaming/query.js';
export type { DataStreamReader } from './api/streaming/reader.js';
export type { DataStreamWriter, TriggerOptions } from './api/streaming/writer.js';
export type { UserDefinedFunction } from './api/udf.js';
export { Window } from './api/window.js';
export type { WindowSpec } from './api/window.js';
export type { DataFrameWriter } from './api/writer.js';

export {
  AnalysisError,
  DataError,
  MillraceError,
  ParseError,
  UnsupportedError,
} from './schema/errors.js';
export { Row } from './schema/row.js';
export {
  ArrayType,
  BinaryType,
  BooleanType,
  ByteType,
  DateType,
  DayTimeIntervalType,
  DecimalType,
  DoubleType,
  FloatType,
  IntegerType,
  LongType,
  MapType,
  NullType,
  ShortType,
  StringType,
  StructField,
  StructType,
  TimestampNTZType,
  TimestampType,
  YearMonthIntervalType,
} from './schema/types.js';
export type { DataType } from './schema/types.js';
export { LocalDate, LocalDateTime, Timestamp } from './schema/values/datetime.js';
export { Decimal } from './schema/values/decimal.js';
export { DayTimeInterval, YearMonthInterval } from './schema/values/interval.js';
export type { ShapeOf, Value } from './schema/values/value.js';
export type { StreamOptions } from './stream/chunks.js';
export type { MapAsyncOptions } from './stream/map-async.js';
export { pacedMap } from './stream/pace.js';
export type { PartitionItems } from './stream/whole-partitions.js';
export type {
  ModuleFunction,
  ModuleFunctionOptions,
} from './transforms/modules/module-function.js';
