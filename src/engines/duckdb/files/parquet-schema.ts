import duckdb from '@duckdb/node-bindings';
import { fromDDL } from '../../../schema/ddl.js';
import { DataError, UnsupportedError } from '../../../schema/errors.js';
import * as types from '../../../schema/types.js';
import { StructField, StructType } from '../../../schema/types.js';
import type { DataType } from '../../../schema/types.js';
import type { Run } from '../run.js';
import { fileList } from './paths.js';
import { parquetSource } from './scans.js';

const { Type } = duckdb;

const SPARK_TYPES = new Map<duckdb.Type, DataType>([
  [Type.SQLNULL, types.NullType],
  [Type.BOOLEAN, types.BooleanType],
  [Type.TINYINT, types.ByteType],
  [Type.SMALLINT, types.ShortType],
  [Type.INTEGER, types.IntegerType],
  [Type.BIGINT, types.LongType],
  [Type.UTINYINT, types.ShortType],
  [Type.USMALLINT, types.IntegerType],
  [Type.UINTEGER, types.LongType],
  [Type.UBIGINT, new types.DecimalType(20, 0)],
  [Type.FLOAT, types.FloatType],
  [Type.DOUBLE, types.DoubleType],
  [Type.VARCHAR, types.StringType],
  [Type.UUID, types.StringType],
  [Type.BLOB, types.BinaryType],
  [Type.DATE, types.DateType],
  [Type.TIMESTAMP_TZ, types.TimestampType],
  [Type.TIMESTAMP, types.TimestampNTZType],
  [Type.TIMESTAMP_NS, types.TimestampNTZType],
]);

/** What a file's footer says, and DuckDB's types do not. */
interface Footer {
  readonly file: string;
  readonly names: ReadonlySet<string>;
  /** The physical types of the innermost columns, which are taken from the front in their order. */
  readonly leaves: string[];
}

function sparkField(name: string, type: duckdb.LogicalType, footer: Footer): StructField {
  // DuckDB renames the second of "a" and "A".
  if (!footer.names.has(name)) {
    throw new UnsupportedError(
      `${footer.file}: a column whose name is empty, or is another's but for its case,`,
      'Rename it where the file is written.',
    );
  }
  return new StructField(name, sparkType(type, name, footer));
}

function sparkType(type: duckdb.LogicalType, column: string, footer: Footer): DataType {
  const id = duckdb.get_type_id(type);
  const inner = (child: duckdb.LogicalType): DataType => sparkType(child, column, footer);
  switch (id) {
    case Type.LIST:
      return new types.ArrayType(inner(duckdb.list_type_child_type(type)));
    case Type.MAP:
      return new types.MapType(
        inner(duckdb.map_type_key_type(type)),
        inner(duckdb.map_type_value_type(type)),
      );
    case Type.STRUCT:
      return new StructType(
        Array.from({ length: duckdb.struct_type_child_count(type) }, (_, index) =>
          sparkField(
            duckdb.struct_type_child_name(type, index),
            duckdb.struct_type_child_type(type, index),
            footer,
          ),
        ),
      );
    default:
      return leafType(type, column, footer);
  }
}

function leafType(type: duckdb.LogicalType, column: string, footer: Footer): DataType {
  const id = duckdb.get_type_id(type);
  // Spark stores its instants as INT96, which DuckDB takes for local times.
  if (footer.leaves.shift() === 'INT96') {
    return types.TimestampType;
  }
  const found =
    id === Type.DECIMAL
      ? new types.DecimalType(duckdb.decimal_width(type), duckdb.decimal_scale(type))
      : SPARK_TYPES.get(id);
  if (!found) {
    throw new UnsupportedError(
      `${footer.file}: the Parquet type ${Type[id]} of column "${column}"`,
      'Convert it where the file is written.',
    );
  }
  return found;
}

async function schemaOfFile(run: Run, file: string): Promise<StructType> {
  const elements = await run.rows(
    `SELECT name, type FROM parquet_schema(${fileList([file])}) ORDER BY column_id`,
    fromDDL('name string, type string'),
  );
  const footer = {
    file,
    names: new Set(elements.map(({ values }) => values[0] as string)),
    leaves: elements.flatMap(({ values }) => (values[1] as string | null) ?? []),
  };
  const result = await run.execute(`SELECT * FROM ${parquetSource([file])} LIMIT 0`);
  return new StructType(
    Array.from({ length: duckdb.column_count(result) }, (_, index) =>
      sparkField(
        duckdb.column_name(result, index),
        duckdb.column_logical_type(result, index),
        footer,
      ),
    ),
  );
}

const LAYOUTS = fromDDL('file string, lossy string');

export async function parquetSchema(run: Run, files: readonly string[]): Promise<StructType> {
  // DuckDB reads decimals of more than 38 digits as doubles, and cuts zoned nanoseconds.
  const lossy = `precision > 38 OR logical_type LIKE 'TimestampType(isAdjustedToUTC=1%NANOS=NanoSeconds%'`;
  const layouts = await run.rows(
    `SELECT min(file_name), any_value(lossy) FROM (
       SELECT file_name, any_value(name) FILTER (WHERE ${lossy}) AS lossy,
         list((name, type, converted_type, logical_type, precision, scale, num_children) ORDER BY column_id) AS layout
       FROM parquet_schema(${fileList(files)}) GROUP BY file_name
     ) GROUP BY layout ORDER BY 1`,
    LAYOUTS,
  );
  let first: { file: string; schema: StructType } | undefined;
  for (const [file, column] of layouts.map((row) => row.values as [string, string | null])) {
    if (column !== null) {
      throw new UnsupportedError(
        `${file}: column "${column}", a decimal past 38 digits or a zoned time in nanoseconds,`,
        'Write it with fewer digits, or in microseconds.',
      );
    }
    const schema = await schemaOfFile(run, file);
    first ??= { file, schema };
    const columnsOf = ({ fields }: StructType): string =>
      fields
        .map(({ name, dataType }) => `${name} ${dataType.simpleString()}`)
        .sort()
        .join(', ');
    // DuckDB would cast a later file to the types of the first, rounding if it must.
    if (columnsOf(schema) !== columnsOf(first.schema)) {
      throw new DataError(
        'CANNOT_MERGE_SCHEMAS',
        `${first.file} has (${columnsOf(first.schema)}), but ${file} has (${columnsOf(schema)})`,
        {
          hint: 'Read the files apart, and join them with unionByName.',
        },
      );
    }
  }
  return first?.file === files[0] ? first.schema : schemaOfFile(run, files[0]);
}
