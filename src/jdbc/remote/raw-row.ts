/** A row as it was given, in a text from which the client gets its very values. */
import { base64Text } from '../../engines/spark/files/value-text.js';
import type { DataType } from '../../schema/types.js';
import { Decimal } from '../../schema/values/decimal.js';
import { DayTimeInterval, YearMonthInterval } from '../../schema/values/interval.js';
import { strictReader } from '../../schema/values/strict-text.js';
import type { TimeZone } from '../../schema/values/time-zone.js';
import type { Value } from '../../schema/values/value.js';
import { utcClock } from './exact-times.js';

function textSql(sql: string, type: DataType): string {
  switch (type.kind) {
    case 'string':
      // JSON would put a stand-in for bytes that are no text.
      return `validate_utf8(${sql})`;
    case 'binary':
      return base64Text(sql);
    case 'float':
      return `string(double(${sql}))`;
    case 'timestamp':
      return `concat(string(${utcClock(sql)}), 'Z')`;
    case 'year_month_interval':
      return `string(int(CAST(${sql} AS INTERVAL MONTH)))`;
    case 'day_time_interval':
      return `string(CAST(CAST(${sql} AS INTERVAL SECOND) AS DECIMAL(19, 6)))`;
    case 'array':
      return `to_json(transform(${sql}, item -> ${textSql('item', type.elementType)}))`;
    default:
      return `string(${sql})`;
  }
}

function valueOf(text: string | null, type: DataType, zone: TimeZone): Value {
  if (text === null) {
    return null;
  }
  switch (type.kind) {
    case 'year_month_interval':
      return new YearMonthInterval(Number(text));
    case 'day_time_interval':
      return new DayTimeInterval(Decimal.parse(text).unscaled);
    case 'array':
      return itemsOf(text).map((item) => valueOf(item, type.elementType, zone));
    default:
      return strictReader(type, zone)(text) as Value;
  }
}

function itemsOf(text: string): (string | null)[] {
  return JSON.parse(text) as (string | null)[];
}

export function rawRowSql(values: readonly string[], types: readonly DataType[]): string {
  return `to_json(array(${values.map((sql, at) => textSql(sql, types[at])).join(', ')}))`;
}

export function rawRowValues(text: string, types: readonly DataType[], zone: TimeZone): Value[] {
  return itemsOf(text).map((item, at) => valueOf(item, types[at], zone));
}
