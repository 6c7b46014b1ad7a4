export { Catalog } from './api/catalog.js';
export { Column } from './api/column.js';
export type { ColumnOrName } from './api/column.js';
export { SparkContext } from './api/context.js';
export { Dataset } from './api/dataset.js';
export type { DataFrame } from './api/dataset.js';
export { Encoder, Encoders } from './api/encoders.js';
export type { ElementOf, EncoderLike } from './api/encoders.js';
export { col, expr, lit } from './api/functions/basic.js';
/**
 * Spark's functions of columns, by their names in Spark. A string is a column's name where the
 * parameter is a `ColumnOrName`, and otherwise a constant. Most give NULL if an argument is NULL,
 * and most aggregates leave NULLs out.
 */
export * as functions from './api/functions/index.js';
export { RelationalGroupedDataset } from './api/grouped.js';
export { DataFrameNaFunctions } from './api/na.js';
export { OptionBuilder } from './api/option-builder.js';
export type { FormatOptions } from './api/option-builder.js';
export { RDD } from './api/rdd.js';
export { DataFrameReader } from './api/reader.js';
export { SparkSession, SparkSessionBuilder } from './api/session.js';
export { RuntimeConfig } from './api/settings.js';
export { SQLContext } from './api/sql-context.js';
export { StreamingQuery } from './api/streaming/query.js';
export type { StreamingQueryProgress } from './api/streaming/query.js';
export { DataStreamReader } from './api/streaming/reader.js';
export { DataStreamWriter } from './api/streaming/writer.js';
export type { TriggerOptions } from './api/streaming/writer.js';
export { UDFRegistration } from './api/udf.js';
export type { UserDefinedFunction } from './api/udf.js';
export { Window, WindowSpec } from './api/window.js';
export { DataFrameWriter } from './api/writer.js';

export type { RecordClass } from './schema/class-schema.js';
export {
  AnalysisError,
  DataError,
  MillraceError,
  ParseError,
  UnsupportedError,
} from './schema/errors.js';
export { Row } from './schema/row.js';
export {
  AbstractDataType,
  ArrayType,
  AtomicType,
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
export { ExactValue } from './schema/values/exact-value.js';
export { DayTimeInterval, YearMonthInterval } from './schema/values/interval.js';
export type { ShapeOf, Value, ValueOf } from './schema/values/value.js';
export type { StreamInput, StreamOptions } from './stream/chunks.js';
export type { MapAsyncOptions } from './stream/map-async.js';
export { pacedMap } from './stream/pace.js';
export type { PartitionItems, PartitionResult } from './stream/whole-partitions.js';
export { ModuleFunction } from './transforms/modules/module-function.js';
export type { ModuleFunctionOptions } from './transforms/modules/module-function.js';
