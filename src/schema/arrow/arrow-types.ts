import * as arrow from 'apache-arrow';
import { UnsupportedError } from '../errors.js';
import * as types from '../types.js';
import { StructField, StructType } from '../types.js';
import type { DataType } from '../types.js';

function toArrowField({ name, dataType, nullable }: StructField): arrow.Field {
  return new arrow.Field(name, toArrowType(dataType), nullable);
}

const arrowTypes = new WeakMap<DataType, arrow.DataType>();

/** The Arrow type in which Millrace holds a Spark type. It is the one that Spark uses too. */
export function toArrowType(type: DataType): arrow.DataType {
  const known = arrowTypes.get(type) ?? newArrowType(type);
  arrowTypes.set(type, known);
  return known;
}

function newArrowType(type: DataType): arrow.DataType {
  switch (type.kind) {
    case 'void':
      return new arrow.Null();
    case 'boolean':
      return new arrow.Bool();
    case 'byte':
      return new arrow.Int8();
    case 'short':
      return new arrow.Int16();
    case 'integer':
      return new arrow.Int32();
    case 'long':
      return new arrow.Int64();
    case 'float':
      return new arrow.Float32();
    case 'double':
      return new arrow.Float64();
    case 'decimal':
      return new arrow.Decimal(type.scale, type.precision, 128);
    case 'string':
      return new arrow.Utf8();
    case 'binary':
      return new arrow.Binary();
    case 'date':
      return new arrow.DateDay();
    case 'timestamp':
      return new arrow.TimestampMicrosecond('UTC');
    case 'timestamp_ntz':
      return new arrow.TimestampMicrosecond();
    case 'year_month_interval':
      return new arrow.IntervalYearMonth();
    case 'day_time_interval':
      return new arrow.DurationMicrosecond();
    case 'array':
      return new arrow.List(
        toArrowField(new StructField('element', type.elementType, type.containsNull)),
      );
    case 'map':
      return new arrow.Map_(
        toArrowField(new StructField('entries', entryType(type), false)) as never,
      );
    case 'struct':
      return new arrow.Struct(type.fields.map(toArrowField));
  }
}

/** Arrow and DuckDB both hold a map as a list of these. */
export function entryType(type: types.MapType): StructType {
  return new StructType([
    new StructField('key', type.keyType, false),
    new StructField('value', type.valueType, type.valueContainsNull),
  ]);
}

export function toArrowSchema(schema: StructType): arrow.Schema {
  return new arrow.Schema(schema.fields.map(toArrowField));
}

export class UnknownArrowType extends UnsupportedError {
  constructor(
    readonly typeName: string,
    column: string,
  ) {
    super(
      `The Arrow type ${typeName} of column "${column}"`,
      'Convert the column to another type, or leave it out.',
    );
  }
}

const SIGNED_TYPES: Record<number, DataType> = {
  8: types.ByteType,
  16: types.ShortType,
  32: types.IntegerType,
  64: types.LongType,
  128: new types.DecimalType(20, 0),
};

/** The Spark type that holds every value of an Arrow type. */
function fromArrowType(type: arrow.DataType, column: string): DataType {
  const child = (index: number): StructField => fromArrowField(type.children[index]);
  switch (type.typeId) {
    case arrow.Type.Null:
      return types.NullType;
    case arrow.Type.Bool:
      return types.BooleanType;
    case arrow.Type.Int: {
      const { bitWidth, isSigned } = type as arrow.Int;
      return SIGNED_TYPES[isSigned ? bitWidth : bitWidth * 2];
    }
    case arrow.Type.Float:
      return (type as arrow.Float).precision === arrow.Precision.DOUBLE
        ? types.DoubleType
        : types.FloatType;
    case arrow.Type.Decimal: {
      const { precision, scale } = type as arrow.Decimal;
      if (precision > types.MAX_PRECISION || scale < 0 || scale > precision) {
        throw new UnknownArrowType(`Decimal(${precision},${scale})`, column);
      }
      return new types.DecimalType(precision, scale);
    }
    case arrow.Type.Utf8:
    case arrow.Type.LargeUtf8:
    case arrow.Type.Utf8View:
      return types.StringType;
    case arrow.Type.Binary:
    case arrow.Type.LargeBinary:
    case arrow.Type.BinaryView:
    case arrow.Type.FixedSizeBinary:
      return types.BinaryType;
    case arrow.Type.Date:
      return types.DateType;
    case arrow.Type.Timestamp:
      return (type as arrow.Timestamp).timezone ? types.TimestampType : types.TimestampNTZType;
    case arrow.Type.Duration:
      return new types.DayTimeIntervalType();
    case arrow.Type.Dictionary:
      return fromArrowType((type as arrow.Dictionary<arrow.DataType>).dictionary, column);
    case arrow.Type.List:
    case arrow.Type.LargeList:
    case arrow.Type.FixedSizeList:
      return new types.ArrayType(child(0).dataType, child(0).nullable);
    case arrow.Type.Map: {
      const [key, value] = (child(0).dataType as StructType).fields;
      return new types.MapType(key.dataType, value.dataType, value.nullable);
    }
    case arrow.Type.Struct:
      return new StructType(type.children.map((_, index) => child(index)));
    default:
      if (arrow.DataType.isInterval(type) && type.unit === arrow.IntervalUnit.YEAR_MONTH) {
        return new types.YearMonthIntervalType();
      }
      throw new UnknownArrowType(arrow.Type[type.typeId], column);
  }
}

function fromArrowField(field: arrow.Field): StructField {
  const isUuid = field.metadata.get('ARROW:extension:name') === 'arrow.uuid';
  const type = isUuid ? types.StringType : fromArrowType(field.type as arrow.DataType, field.name);
  return new StructField(field.name, type, field.nullable);
}

export function fromArrowSchema(schema: arrow.Schema): StructType {
  return new StructType(schema.fields.map(fromArrowField));
}
