import type { Row } from '../../../schema/row.js';
import type { DataType, StructType } from '../../../schema/types.js';
import type { LocalDate, Timestamp } from '../../../schema/values/datetime.js';
import type { Decimal } from '../../../schema/values/decimal.js';
import type { YearMonthInterval } from '../../../schema/values/interval.js';
import { asBuffer } from '../../../schema/values/text.js';
import type { Value } from '../../../schema/values/value.js';
import { quoteName, sqlType, storedNames } from '../types.js';

/** Control characters never stand in the SQL: NUL would end it, and others mark placeholders. */
export function quoteText(text: string): string {
  if (/\p{Cc}/u.test(text.replace(/[\t\r\n]/g, ''))) {
    return `decode(from_hex('${Buffer.from(text).toString('hex')}'))`;
  }
  return `'${text.replaceAll("'", "''")}'`;
}

/** A struct of the given type from the SQL of its fields. */
export function packStruct(type: StructType, fields: readonly string[]): string {
  const parts = storedNames(type).map(
    (name, index) => `${quoteName(name)} := ${fields[index] ?? 'CAST(NULL AS BOOLEAN)'}`,
  );
  return `struct_pack(${parts.join(', ')})`;
}

export function structField(sql: string, index: number): string {
  return `struct_extract_at(${sql}, ${index + 1})`;
}

function uncast(value: Value, type: DataType): string {
  const list = (items: Iterable<Value>, itemType: DataType): string =>
    `[${[...items].map((item) => constantSql(item, itemType)).join(', ')}]`;
  switch (type.kind) {
    case 'string':
      return quoteText(value as string);
    case 'binary':
      return `from_hex('${asBuffer(value as Uint8Array).toString('hex')}')`;
    case 'float':
    case 'double':
      return `CAST('${Object.is(value, -0) ? '-0.0' : (value as number)}' AS DOUBLE)`;
    case 'date':
      return `DATE '1970-01-01' + ${(value as LocalDate).epochDay}`;
    case 'timestamp':
    case 'timestamp_ntz':
      return `make_timestamp(CAST(${(value as Timestamp).micros} AS BIGINT))`;
    case 'year_month_interval':
      return String((value as YearMonthInterval).months);
    case 'day_time_interval':
      return String((value as Timestamp).micros);
    case 'decimal':
      return `'${(value as Decimal).toString()}'`;
    case 'array':
      return list(value as Value[], type.elementType);
    case 'map': {
      const map = value as Map<Value, Value>;
      return `map(${list(map.keys(), type.keyType)}, ${list(map.values(), type.valueType)})`;
    }
    case 'struct':
      return packStruct(
        type,
        (value as Row).values.map((item, index) => constantSql(item, type.fields[index].dataType)),
      );
    default:
      return (value as number | bigint | boolean).toString();
  }
}

export function constantSql(value: Value, type: DataType): string {
  return `CAST(${value === null ? 'NULL' : uncast(value, type)} AS ${sqlType(type)})`;
}
