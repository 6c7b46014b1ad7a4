/** COPY statements. Text formats get Spark's spelling of each value, with no digit dropped. */
import type { Attribute } from '../../../plan/typed.js';
import { UnsupportedError } from '../../../schema/errors.js';
import {
  containsType,
  isFloating,
  isInterval,
  isNumeric,
  isTimestamp,
} from '../../../schema/type-traits.js';
import { StringType, TimestampNTZType } from '../../../schema/types.js';
import type { DataType } from '../../../schema/types.js';
import { formatDateTime, pad } from '../../../schema/values/calendar.js';
import type { Timestamp } from '../../../schema/values/datetime.js';
import type { FileLayout } from '../../engine.js';
import { compileCast } from '../compile/casts.js';
import { quoteText, structField } from '../compile/literals.js';
import type { RelationCompiler } from '../compile/relations.js';
import type { SqlBuilder } from '../compile/sql-builder.js';
import { arePlainNames, quoteName } from '../types.js';

function offsetText(seconds: number): string {
  const size = Math.abs(seconds);
  const parts = [
    Math.floor(size / 3600),
    Math.floor(size / 60) % 60,
    ...(size % 60 === 0 ? [] : [size % 60]),
  ];
  return seconds === 0 ? 'Z' : (seconds < 0 ? '-' : '+') + parts.map((part) => pad(part)).join(':');
}

/** ISO 8601 with milliseconds, as Spark writes it, or with microseconds where a value has them. */
function timestampText(builder: SqlBuilder, sql: string, type: DataType): string {
  const { zone } = builder;
  const zoned = type.kind === 'timestamp';
  const format = ({ micros }: Timestamp): string => {
    const [seconds, fraction = ''] = formatDateTime(
      zoned ? zone.toLocal(micros) : micros,
      'T',
    ).split('.');
    return `${seconds}.${fraction.padEnd(fraction.length > 3 ? 6 : 3, '0')}${zoned ? offsetText(zone.offsetAt(micros)) : ''}`;
  };
  const suffix = zoned ? 'Z' : '';
  const usual = `CASE WHEN ${sql} NOT BETWEEN DATE '1000-01-01' AND DATE '9999-12-31' THEN NULL
    WHEN epoch_us(${sql}) % 1000 = 0 THEN strftime(${sql}, '%Y-%m-%dT%H:%M:%S.%g${suffix}')
    ELSE strftime(${sql}, '%Y-%m-%dT%H:%M:%S.%f${suffix}') END`;
  return builder.withFallback(
    zoned && zone.fixedOffset !== 0 ? 'NULL' : usual,
    format,
    [{ sql, type: TimestampNTZType }],
    StringType,
  );
}

function fieldText(builder: SqlBuilder, sql: string, type: DataType): string {
  if (type.kind === 'binary') {
    return `to_base64(${sql})`;
  }
  return isTimestamp(type)
    ? timestampText(builder, sql, type)
    : compileCast(builder, sql, type, StringType);
}

/** The JSON text of a record. */
function jsonObject(
  builder: SqlBuilder,
  fields: readonly { name: string; sql: string; type: DataType }[],
  skipNulls: boolean,
): string {
  const members = fields.map(({ name, sql, type }) => {
    const value = jsonText(builder, sql, type, skipNulls);
    return `${quoteText(`${JSON.stringify(name)}:`)} || ${skipNulls ? value : `coalesce(${value}, 'null')`}`;
  });
  return `'{' || concat_ws(',', ${members.join(', ') || 'NULL'}) || '}'`;
}

/** The JSON text of a value, or NULL. */
function jsonText(builder: SqlBuilder, sql: string, type: DataType, skipNulls: boolean): string {
  const quoted = (text: string): string => `CAST(to_json(${text}) AS VARCHAR)`;
  const orNull = (value: string, valueType: DataType): string =>
    `coalesce(${jsonText(builder, value, valueType, skipNulls)}, 'null')`;
  const item = builder.variable();
  const joined = (list: string, text: string): string =>
    `array_to_string(list_transform(${list}, lambda ${item}: ${text}), ',')`;
  switch (type.kind) {
    case 'array':
      return `('[' || ${joined(sql, orNull(item, type.elementType))} || ']')`;
    case 'map': {
      const key = quoted(fieldText(builder, structField(item, 0), type.keyType));
      return `('{' || ${joined(`map_entries(${sql})`, `${key} || ':' || ${orNull(structField(item, 1), type.valueType)}`)} || '}')`;
    }
    case 'struct': {
      const fields = type.fields.map(({ name, dataType }, index) => ({
        name,
        sql: structField(sql, index),
        type: dataType,
      }));
      return `CASE WHEN ${sql} IS NOT NULL THEN ${jsonObject(builder, fields, skipNulls)} END`;
    }
    default: {
      const text = fieldText(builder, sql, type);
      if (isFloating(type)) {
        return `CASE WHEN isfinite(${sql}) THEN ${text} ELSE ${quoted(text)} END`;
      }
      return isNumeric(type) || type.kind === 'boolean' ? text : quoted(text);
    }
  }
}

/** An instant is stored as one, so that other readers do not take it for a local time. */
function parquetValue(builder: SqlBuilder, sql: string, { label, type }: Attribute): string {
  const unnamed = (part: DataType): boolean =>
    part.kind === 'struct' && !arePlainNames(part.fieldNames());
  if (containsType(type, (part) => isInterval(part) || unnamed(part))) {
    throw new UnsupportedError(
      `Writing column "${label}" of type ${type.simpleString()} to Parquet`,
      'Cast intervals to numbers, and give each field of a struct a name of its own.',
    );
  }
  return containsType(type, ({ kind }) => kind === 'timestamp')
    ? builder.mapLeaves(sql, type, type, (part, { kind }) =>
        kind === 'timestamp' ? `CAST(${part} AS TIMESTAMPTZ)` : part,
      )
    : sql;
}

function copyOptions(layout: FileLayout): Record<string, string | boolean> {
  if (layout.format === 'parquet') {
    return {
      FORMAT: 'parquet',
      COMPRESSION: layout.compression === 'none' ? 'uncompressed' : layout.compression,
    };
  }
  const csv = { FORMAT: 'csv', COMPRESSION: layout.gzip ? 'gzip' : 'none' };
  if (layout.format !== 'csv') {
    return { ...csv, HEADER: false, QUOTE: '', ESCAPE: '', DELIMITER: '\n' };
  }
  const { header, quote, escape, sep, nullValue } = layout.dialect;
  return {
    ...csv,
    HEADER: header,
    QUOTE: quote,
    ESCAPE: escape,
    DELIMITER: sep,
    NULLSTR: nullValue,
  };
}

export function copyStatement(
  compiler: RelationCompiler,
  columns: readonly Attribute[],
  path: string,
  layout: FileLayout,
): string {
  const { builder } = compiler;
  const named = (sql: string, index: number): string =>
    `${sql} AS ${quoteName(columns[index].label)}`;
  if (
    (layout.format === 'csv' || layout.format === 'parquet') &&
    !arePlainNames(columns.map(({ label }) => label))
  ) {
    throw new UnsupportedError(
      'Writing a column whose name is empty or has control characters',
      'Rename it with toDF or withColumnRenamed.',
    );
  }
  const query = compiler.statement((values) => {
    switch (layout.format) {
      case 'parquet':
        return values.map((sql, index) => named(parquetValue(builder, sql, columns[index]), index));
      case 'csv':
        return values.map((sql, index) =>
          named(fieldText(builder, sql, columns[index].type), index),
        );
      case 'json':
        return [
          jsonObject(
            builder,
            columns.map(({ label, type }, index) => ({ name: label, sql: values[index], type })),
            layout.ignoreNullFields,
          ),
        ];
      case 'text':
        return values;
    }
  });
  const options = Object.entries(copyOptions(layout)).map(
    ([name, value]) => `${name} ${typeof value === 'string' ? quoteText(value) : value}`,
  );
  return `COPY (${query}) TO ${quoteText(path)} (${options.join(', ')}, USE_TMP_FILE false)`;
}
