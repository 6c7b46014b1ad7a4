/** Values as CSV and JSON hold them: in Spark's spelling, with no digit dropped. */
import { patternFormatter } from '../../../schema/datetime-pattern/pattern.js';
import { isoOffset } from '../../../schema/datetime-pattern/zones.js';
import { isFloating, isNumeric, isTimestamp } from '../../../schema/type-traits.js';
import { StringType, TimestampNTZType } from '../../../schema/types.js';
import type { DataType } from '../../../schema/types.js';
import { formatDateTime } from '../../../schema/values/calendar.js';
import type { Timestamp } from '../../../schema/values/datetime.js';
import type { TimeStyle } from '../../engine.js';
import { compileCast } from '../compile/casts.js';
import { quoteText, structField } from '../compile/literals.js';
import type { SqlBuilder } from '../compile/sql-builder.js';
import { nativeFormat } from '../functions/datetime/native-patterns.js';

type Patterns = TimeStyle['patterns'];

interface JsonStyle {
  readonly skipNulls: boolean;
  readonly patterns: Patterns;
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
    return `${seconds}.${fraction.padEnd(fraction.length > 3 ? 6 : 3, '0')}${zoned ? isoOffset(zone.offsetAt(micros)) : ''}`;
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

function patternText(builder: SqlBuilder, sql: string, type: DataType, pattern: string): string {
  const { zone } = builder;
  const formatter = patternFormatter(pattern);
  const write = nativeFormat(formatter.elements);
  // Where the clocks change, JavaScript is called for each value anyway.
  const isNative = write && (type.kind !== 'timestamp' || zone.fixedOffset !== undefined);
  return builder.withFallback(
    isNative ? write(type.kind === 'timestamp' ? builder.toLocal(sql) : sql) : 'NULL',
    (value: Timestamp) => formatter.format(value, zone),
    [{ sql, type }],
    StringType,
  );
}

export function fieldText(
  builder: SqlBuilder,
  sql: string,
  type: DataType,
  patterns: Patterns,
): string {
  const pattern = patterns[type.kind];
  if (pattern !== undefined) {
    return patternText(builder, sql, type, pattern);
  }
  if (type.kind === 'binary') {
    return `to_base64(${sql})`;
  }
  return isTimestamp(type)
    ? timestampText(builder, sql, type)
    : compileCast(builder, sql, type, StringType);
}

/** The JSON text of a record. */
export function jsonObject(
  builder: SqlBuilder,
  fields: readonly { name: string; sql: string; type: DataType }[],
  style: JsonStyle,
): string {
  const members = fields.map(({ name, sql, type }) => {
    const value = jsonText(builder, sql, type, style);
    return `${quoteText(`${JSON.stringify(name)}:`)} || ${style.skipNulls ? value : `coalesce(${value}, 'null')`}`;
  });
  return `'{' || concat_ws(',', ${members.join(', ') || 'NULL'}) || '}'`;
}

/** The JSON text of a value, or NULL. */
export function jsonText(
  builder: SqlBuilder,
  sql: string,
  type: DataType,
  style: JsonStyle,
): string {
  const quoted = (text: string): string => `CAST(to_json(${text}) AS VARCHAR)`;
  const orNull = (value: string, valueType: DataType): string =>
    `coalesce(${jsonText(builder, value, valueType, style)}, 'null')`;
  const item = builder.variable();
  const joined = (list: string, text: string): string =>
    `array_to_string(list_transform(${list}, lambda ${item}: ${text}), ',')`;
  switch (type.kind) {
    case 'array':
      return `('[' || ${joined(sql, orNull(item, type.elementType))} || ']')`;
    case 'map': {
      // A pattern could give two keys the same text.
      const key = quoted(fieldText(builder, structField(item, 0), type.keyType, {}));
      return `('{' || ${joined(`map_entries(${sql})`, `${key} || ':' || ${orNull(structField(item, 1), type.valueType)}`)} || '}')`;
    }
    case 'struct': {
      const fields = type.fields.map(({ name, dataType }, index) => ({
        name,
        sql: structField(sql, index),
        type: dataType,
      }));
      return `CASE WHEN ${sql} IS NOT NULL THEN ${jsonObject(builder, fields, style)} END`;
    }
    default: {
      const text = fieldText(builder, sql, type, style.patterns);
      if (isFloating(type)) {
        return `CASE WHEN isfinite(${sql}) THEN ${text} ELSE ${quoted(text)} END`;
      }
      return isNumeric(type) || type.kind === 'boolean' ? text : quoted(text);
    }
  }
}
