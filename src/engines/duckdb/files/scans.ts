/**
 * Scans of CSV, JSON and Parquet files. DuckDB's typed text readers round and truncate, so unless
 * a column is known to have only plain values, it is read as text and converted under a check.
 */
import type { CsvScan, FileScan, JsonScan } from '../../../plan/scan.js';
import { Misfit } from '../../../schema/misfit.js';
import { isIntegral } from '../../../schema/type-traits.js';
import {
  ArrayType,
  BooleanType,
  MapType,
  StringType,
  StructField,
  StructType,
} from '../../../schema/types.js';
import type { DataType } from '../../../schema/types.js';
import { strictReader } from '../../../schema/values/strict-text.js';
import type { Value } from '../../../schema/values/value.js';
import { DOUBLE_DIGITS, plainTextAs } from '../compile/casts.js';
import { quoteText } from '../compile/literals.js';
import type { SqlBuilder } from '../compile/sql-builder.js';
import { quoteName, sqlType } from '../types.js';
import { scanParquet } from './parquet-scan.js';
import { fileList, placeOf } from './paths.js';
import type { Scanned } from './scanned.js';

const WHOLE_SECONDS = '2000-01-01 00:00:00'.length;

/** For text that is known to be plain. Only a time with a fraction or a zone takes a closer look. */
function castPlain(builder: SqlBuilder, sql: string, type: DataType): string {
  const cast = `TRY_CAST(${sql} AS ${sqlType(type)})`;
  return type.kind === 'timestamp'
    ? `CASE WHEN strlen(${sql}) <= ${WHOLE_SECONDS} THEN ${builder.toInstant(cast)} ELSE ${plainTextAs(builder, sql, type)} END`
    : cast;
}

function fromText(
  builder: SqlBuilder,
  sql: string,
  type: DataType,
  column: string,
  isPlain = false,
): string {
  if (type.kind === 'string') {
    return sql;
  }
  if (isPlain && type.kind !== 'timestamp') {
    return castPlain(builder, sql, type);
  }
  const read = strictReader(type, builder.zone);
  const readOrFail = (text: string): Value => {
    const value = read(text);
    if (value === undefined) {
      throw Misfit.of(text, type).in(column).at('a file');
    }
    return value;
  };
  // Volatile, so that DuckDB moves no filter in front of the check.
  return builder.withFallback(
    (isPlain ? castPlain : plainTextAs)(builder, sql, type),
    readOrFail,
    [{ sql, type: StringType }],
    type,
    { volatile: true },
  );
}

/** @param types By the position of a field, the SQL type of those that are not read as text. */
export function csvSource(
  { files, dialect, width, multiLine, gzip, lineBytes }: CsvScan,
  types: ReadonlyMap<number, string> = new Map(),
): string {
  const options = {
    parallel: !multiLine,
    columns: `{${Array.from({ length: width }, (_, position) => `'field${position}': '${types.get(position) ?? 'VARCHAR'}'`).join(', ')}}`,
    header: dialect.header,
    delim: quoteText(dialect.sep),
    quote: quoteText(dialect.quote),
    escape: quoteText(dialect.escape),
    nullstr: `[${[...new Set(['', dialect.nullValue])].map(quoteText).join(', ')}]`,
    allow_quoted_nulls: false,
    auto_detect: false,
    hive_partitioning: false,
    strict_mode: true,
    compression: gzip ? "'gzip'" : "'none'",
    max_line_size: lineBytes,
    buffer_size: lineBytes,
  };
  return `read_csv(${fileList(files)}, ${Object.entries(options)
    .map(([name, value]) => `${name} = ${value}`)
    .join(', ')})`;
}

function scanCsv(builder: SqlBuilder, scan: CsvScan): Scanned {
  const types = new Map<number, string>();
  const values = scan.schema.fields.map(({ name, dataType }, index) => {
    const position = scan.positions[index];
    if (position < 0) {
      return 'CAST(NULL AS VARCHAR)';
    }
    const field = `field${position}`;
    if (!scan.bare?.[index]) {
      return fromText(builder, field, dataType, name, scan.isPlain);
    }
    types.set(position, sqlType(dataType));
    return dataType.kind === 'timestamp' ? builder.toInstant(field) : field;
  });
  return { from: csvSource(scan, types), values };
}

/** Whether the JSON reader itself gives the exact value. It passes a fraction through a double. */
function isReadExactly(type: DataType): boolean {
  return type.kind === 'decimal'
    ? type.precision <= DOUBLE_DIGITS
    : isIntegral(type) || type.kind === 'double' || type.kind === 'boolean';
}

function withTextLeaves(type: DataType, byPosition: boolean): DataType {
  switch (type.kind) {
    case 'array':
      return new ArrayType(withTextLeaves(type.elementType, byPosition));
    case 'map':
      return new MapType(StringType, withTextLeaves(type.valueType, byPosition));
    case 'struct':
      return new StructType(
        type.fields.map(
          ({ name, dataType }, position) =>
            new StructField(
              byPosition ? `${position}` : name,
              withTextLeaves(dataType, byPosition),
            ),
        ),
      );
    default:
      return StringType;
  }
}

function scanJson(builder: SqlBuilder, scan: JsonScan): Scanned {
  const { files, schema, gzip, lineLimit, byPosition, isPlain } = scan;
  const isTyped = schema.fields.map(({ dataType }) => isPlain && isReadExactly(dataType));
  const stored = (withTextLeaves(schema, byPosition) as StructType).fields.map((field, at) =>
    isTyped[at] ? schema.fields[at] : field,
  );
  const columns = stored.map(
    ({ name, dataType }) => `${quoteText(name)}: ${quoteText(sqlType(dataType))}`,
  );
  const options = [
    `format = 'newline_delimited', records = true, auto_detect = false, hive_partitioning = false`,
    `compression = '${gzip ? 'gzip' : 'uncompressed'}', maximum_object_size = ${lineLimit}`,
    `columns = {${columns.join(', ')}}`,
  ];
  const values = schema.fields.map(({ name, dataType }, at) =>
    isTyped[at]
      ? quoteName(name)
      : builder.mapLeaves(
          quoteName(stored[at].name),
          stored[at].dataType,
          dataType,
          (sql, _, type) => fromText(builder, sql, type, name, isPlain),
        ),
  );
  return { from: `read_json(${fileList(files)}, ${options.join(', ')})`, values };
}

export function scanFiles(builder: SqlBuilder, scan: FileScan): Scanned {
  if (scan.format !== 'parquet') {
    return scan.format === 'csv' ? scanCsv(builder, scan) : scanJson(builder, scan);
  }
  const { from, values, where = [] } = scanParquet(builder, scan);
  const checks = scan.schema.fields.flatMap(({ name, nullable }, position) => {
    const missing = (): never => {
      throw Misfit.missing().in(name).at(placeOf(scan));
    };
    return nullable
      ? []
      : `CASE WHEN ${values[position]} IS NULL THEN ${builder.javascript(missing, [], BooleanType, { volatile: true })} ELSE true END`;
  });
  const conditions = [...where, ...checks].join(' AND ');
  return { from: conditions ? `${from} WHERE ${conditions}` : from, values };
}
