/** Values as CSV and JSON hold them, in Spark SQL. The text is that of the local engine. */
import {
  containsType,
  isFloating,
  isNested,
  isNumeric,
  isTimestamp,
} from '../../../schema/type-traits.js';
import type { DataType } from '../../../schema/types.js';
import type { TimeStyle } from '../../engine.js';
import { quoteText } from '../compile/text.js';

interface JsonStyle {
  readonly skipNulls: boolean;
  readonly times: TimeStyle;
}

const ISO_SECONDS = "yyyy-MM-dd'T'HH:mm:ss";

/** Unlike `date_format`, Spark's JSON takes any zone, and leaves a time without one as it is. */
function patternText(
  sql: string,
  type: DataType,
  pattern: string,
  zone: TimeStyle['zone'],
): string {
  if (type.kind === 'timestamp' && !zone) {
    return `date_format(${sql}, ${quoteText(pattern)})`;
  }
  const option = type.kind === 'timestamp_ntz' ? 'timestampNTZFormat' : `${type.kind}Format`;
  const options = [option, pattern, ...(zone ? ['timeZone', zone.id] : [])].map(quoteText);
  const json = `to_json(named_struct('v', ${sql}), map(${options.join(', ')}))`;
  return `IF(${sql} IS NULL, NULL, get_json_object(${json}, ${quoteText('$.v')}))`;
}

/** ISO 8601 with milliseconds, or with microseconds where a value has them. */
function timestampText(sql: string, type: DataType, zone: TimeStyle['zone']): string {
  const [offset, micros] =
    type.kind === 'timestamp'
      ? ['XXXXX', `unix_micros(${sql})`]
      : ['', `extract(SECOND FROM ${sql}) * 1000000`];
  const [short, long] = ['SSS', 'SSSSSS'].map((fraction) =>
    patternText(sql, type, `${ISO_SECONDS}.${fraction}${offset}`, zone),
  );
  return `IF(${micros} % 1000 = 0, ${short}, ${long})`;
}

/** A cast to string. Java before 19 prints some numbers with needless digits, and Jackson does not. */
export function castText(sql: string, type: DataType): string {
  return isFloating(type)
    ? `IF(${sql} IS NULL, NULL, reflect('com.fasterxml.jackson.core.io.NumberOutput', 'toString', ${sql}, true))`
    : `CAST(${sql} AS STRING)`;
}

/**
 * In a lambda, `reflect` fails whenever Spark interprets the query. So a number is marked there, by a
 * character that JSON always escapes, and Numbers.java prints it afterwards.
 */
function markedNumber(sql: string, type: DataType): string {
  return `concat(${quoteText(`\x01${type.kind[0]}`)}, CAST(${sql} AS STRING), ${quoteText('\x01')})`;
}

function joinedText(list: string, item: string, text: string, sep: string): string {
  return `array_join(transform(${list}, ${item} -> ${text}), '${sep}')`;
}

/** Like `castText`, for any zone and any depth. The fields of structs must be named as for `jsonObject`. */
export function castStyleText(
  sql: string,
  type: DataType,
  zone: TimeStyle['zone'],
  depth = 0,
): string {
  const inner = (value: string, valueType: DataType): string =>
    `coalesce(${castStyleText(value, valueType, zone, depth + 1)}, 'null')`;
  const item = `item${depth}`;
  switch (type.kind) {
    case 'timestamp':
      return `rtrim('.', rtrim('0', ${patternText(sql, type, 'yyyy-MM-dd HH:mm:ss.SSSSSS', zone)}))`;
    case 'array':
      return `concat('[', ${joinedText(sql, item, inner(item, type.elementType), ', ')}, ']')`;
    case 'struct': {
      const fields = type.fields.map(({ dataType }, index) => inner(`${sql}.f${index}`, dataType));
      return `IF(${sql} IS NULL, NULL, concat('{', concat_ws(${["', '", ...fields].join(', ')}), '}'))`;
    }
    default:
      return depth > 0 ? `CAST(${sql} AS STRING)` : castText(sql, type);
  }
}

/** Spark's own breaks its lines. */
export function base64Text(sql: string): string {
  return `replace(base64(${sql}), ${quoteText('\r\n')}, '')`;
}

export function fieldText(sql: string, type: DataType, { patterns, zone }: TimeStyle): string {
  const pattern = patterns[type.kind];
  if (pattern !== undefined) {
    return patternText(sql, type, pattern, zone);
  }
  if (type.kind === 'binary') {
    return base64Text(sql);
  }
  return isTimestamp(type) ? timestampText(sql, type, zone) : castText(sql, type);
}

function jsonString(sql: string): string {
  const escaped = `substr(to_json(array(${sql})), 2, length(to_json(array(${sql}))) - 2)`;
  return `IF(${sql} RLIKE ${quoteText(String.raw`["\\\x00-\x1f]`)}, ${escaped}, concat('"', ${sql}, '"'))`;
}

/** The JSON text of a record. The fields of its structs must be named `f0`, `f1` and so on. */
export function jsonObject(
  fields: readonly { name: string; sql: string; type: DataType }[],
  style: JsonStyle,
  depth = 0,
): string {
  const members = fields.map(({ name, sql, type }) => {
    const value = jsonText(sql, type, style, depth);
    const key = quoteText(`${JSON.stringify(name)}:`);
    return `concat(${key}, ${style.skipNulls ? value : `coalesce(${value}, 'null')`})`;
  });
  return `concat('{', concat_ws(${["','", ...members].join(', ')}), '}')`;
}

/** The JSON text of a value, or NULL. `depth` counts the lambdas around it. */
function jsonText(sql: string, type: DataType, style: JsonStyle, depth: number): string {
  const orNull = (value: string, valueType: DataType): string =>
    `coalesce(${jsonText(value, valueType, style, depth + 1)}, 'null')`;
  const item = `item${depth}`;
  const joined = (list: string, text: string): string => {
    const whole = joinedText(list, item, text, ',');
    return depth === 0 && containsType(type, isFloating)
      ? `IF(${sql} IS NULL, NULL, reflect('millrace.Numbers', 'shorten', ${whole}))`
      : whole;
  };
  const quoted = (value: string, valueType: DataType, times: TimeStyle): string => {
    const text = isFloating(valueType)
      ? markedNumber(value, valueType)
      : fieldText(value, valueType, times);
    const isPlain = valueType.kind !== 'string' && times.patterns[valueType.kind] === undefined;
    return isPlain ? `concat('"', ${text}, '"')` : jsonString(text);
  };
  switch (type.kind) {
    case 'array':
      return `concat('[', ${joined(sql, orNull(item, type.elementType))}, ']')`;
    case 'map': {
      // A pattern could give two keys the same text.
      const key = isNested(type.keyType)
        ? jsonString(castStyleText(`${item}.key`, type.keyType, style.times.zone, depth + 1))
        : quoted(`${item}.key`, type.keyType, { ...style.times, patterns: {} });
      const member = `concat(${key}, ':', ${orNull(`${item}.value`, type.valueType)})`;
      return `concat('{', ${joined(`map_entries(${sql})`, member)}, '}')`;
    }
    case 'struct': {
      const fields = type.fields.map(({ name, dataType }, index) => ({
        name,
        sql: `${sql}.f${index}`,
        type: dataType,
      }));
      return `IF(${sql} IS NULL, NULL, ${jsonObject(fields, style, depth)})`;
    }
    default:
      if (isFloating(type)) {
        const isFinite = `abs(${sql}) < double('Infinity')`;
        const number = depth > 0 ? markedNumber(sql, type) : castText(sql, type);
        return `IF(${isFinite}, ${number}, concat('"', CAST(${sql} AS STRING), '"'))`;
      }
      return isNumeric(type) || type.kind === 'boolean'
        ? castText(sql, type)
        : quoted(sql, type, style.times);
  }
}
