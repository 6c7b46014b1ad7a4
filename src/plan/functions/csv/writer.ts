/** to_csv. */
import { joinRecord } from '../../../schema/csv/record.js';
import { bigDecimalText } from '../../../schema/number-format/digits.js';
import type { Row } from '../../../schema/row.js';
import { isDatetime } from '../../../schema/type-traits.js';
import type { DataType, StructType } from '../../../schema/types.js';
import type { Decimal } from '../../../schema/values/decimal.js';
import { formatValue } from '../../../schema/values/text.js';
import type { TimeZone } from '../../../schema/values/time-zone.js';
import type { Value } from '../../../schema/values/value.js';
import { FormatOptions } from '../text-formats/options.js';
import type { OptionMap } from '../text-formats/options.js';
import { TIME_OPTIONS, timeWriter } from '../text-formats/times.js';
import { DIALECT_OPTIONS, dialectOf } from './dialect.js';

const OPTIONS = ['quoteAll', 'escapeQuotes', ...DIALECT_OPTIONS, ...TIME_OPTIONS] as const;

type Writer = (value: Value) => string;

export function csvTextWriter(
  root: StructType,
  given: OptionMap,
  zone: TimeZone,
): (row: Row) => string | null {
  const options = new FormatOptions('to_csv', given, OPTIONS);
  const dialect = {
    ...dialectOf(options, 'writing'),
    quoteAll: options.flag('quoteAll'),
    escapeQuotes: options.flag('escapeQuotes', true),
  };
  const nullText = options.text('nullValue');

  /** A part of a nested value, with the space before it unless it is the first. */
  function partWriter(type: DataType): (value: Value, index: number) => string {
    const write = writerFor(type);
    return (value, index) => {
      if (value === null) {
        return nullText === undefined ? '' : ` ${nullText}`;
      }
      return index > 0 ? ` ${write(value)}` : write(value);
    };
  }

  function writerFor(type: DataType): Writer {
    switch (type.kind) {
      case 'array': {
        const write = partWriter(type.elementType);
        return (values) => `[${(values as Value[]).map(write).join(',')}]`;
      }
      case 'map': {
        const [writeKey, write] = [type.keyType, type.valueType].map(partWriter);
        return (map) => {
          const entries = [...(map as Map<Value, Value>)].map(
            ([key, value], index) => `${writeKey(key, index)} ->${write(value, 1)}`,
          );
          return `{${entries.join(',')}}`;
        };
      }
      case 'struct': {
        const writers = type.fields.map(({ dataType }) => partWriter(dataType));
        return (row) =>
          `{${(row as Row).values.map((value, index) => writers[index](value, index)).join(',')}}`;
      }
      case 'decimal':
        return (value) => bigDecimalText(value as Decimal);
      default:
        return isDatetime(type)
          ? timeWriter(type, options, zone)
          : (value) => formatValue(value, type, zone);
    }
  }

  const writers = root.fields.map(({ dataType }) => writerFor(dataType));
  return ({ values }) =>
    joinRecord(
      values.map((value, index) => (value === null ? null : writers[index](value))),
      dialect,
    ) || null;
}
