/** to_json. */
import { floatingJson, quoteJson } from '../../../schema/json/text.js';
import { bigDecimalText } from '../../../schema/number-format/digits.js';
import { internalText } from '../../../schema/number-format/internal-text.js';
import type { Row } from '../../../schema/row.js';
import { isDatetime, isInterval } from '../../../schema/type-traits.js';
import type { DataType } from '../../../schema/types.js';
import type { Decimal } from '../../../schema/values/decimal.js';
import { asBuffer, formatValue, shortestFloat } from '../../../schema/values/text.js';
import type { TimeZone } from '../../../schema/values/time-zone.js';
import type { Value } from '../../../schema/values/value.js';
import { FormatOptions } from '../text-formats/options.js';
import type { OptionMap } from '../text-formats/options.js';
import { TIME_OPTIONS, timeWriter } from '../text-formats/times.js';

const OPTIONS = ['ignoreNullFields', 'pretty', 'sortKeys', ...TIME_OPTIONS] as const;

type Writer = (value: Value) => string;

export function jsonTextWriter(root: DataType, given: OptionMap, zone: TimeZone): Writer {
  const options = new FormatOptions('to_json', given, OPTIONS);
  const skipsNulls = options.flag('ignoreNullFields', true);
  const isPretty = options.flag('pretty');
  const sortsKeys = options.flag('sortKeys');
  const colon = isPretty ? ' : ' : ':';

  /** Pretty JSON has a line for each member of an object, while an array stays on its line. */
  function enclose(brackets: '[]' | '{}', parts: readonly string[], indent: string): string {
    const [opening, closing] = brackets;
    if (!isPretty || parts.length === 0) {
      return opening + (isPretty ? ' ' : parts.join(',')) + closing;
    }
    const [inner, outer] = opening === '[' ? [' ', ' '] : [`\n${indent}  `, `\n${indent}`];
    return opening + inner + parts.join(`,${inner}`) + outer + closing;
  }

  function inOrder<Member extends { readonly name: string }>(members: Member[]): Member[] {
    return sortsKeys
      ? members.sort(
          (left, right) => Number(left.name > right.name) - Number(left.name < right.name),
        )
      : members;
  }

  function nullable(type: DataType, indent: string): Writer {
    const write = writerFor(type, indent);
    return (value) => (value === null ? 'null' : write(value));
  }

  function writerFor(type: DataType, indent: string): Writer {
    if (isDatetime(type) || isInterval(type)) {
      const write = timeWriter(type, options, zone);
      return (value) => quoteJson(write(value));
    }
    switch (type.kind) {
      case 'struct': {
        const fields = inOrder(
          type.fields.map(({ name, dataType }, index) => ({
            name,
            index,
            start: quoteJson(name) + colon,
            write: nullable(dataType, `${indent}  `),
          })),
        );
        return (row) => {
          const { values } = row as Row;
          const members = fields
            .filter(({ index }) => values[index] !== null || !skipsNulls)
            .map(({ index, start, write }) => start + write(values[index]));
          return enclose('{}', members, indent);
        };
      }
      case 'array': {
        const write = nullable(type.elementType, indent);
        return (values) => enclose('[]', (values as Value[]).map(write), indent);
      }
      case 'map': {
        const write = nullable(type.valueType, `${indent}  `);
        return (map) => {
          const entries = [...(map as Map<Value, Value>)].map(([key, value]) => ({
            name: internalText(key, type.keyType),
            value,
          }));
          const members = inOrder(entries).map(
            ({ name, value }) => quoteJson(name) + colon + write(value),
          );
          return enclose('{}', members, indent);
        };
      }
      case 'string':
        return (value) => quoteJson(value as string);
      case 'binary':
        return (value) => `"${asBuffer(value as Uint8Array).toString('base64')}"`;
      case 'float':
        return (value) => floatingJson(shortestFloat(value as number));
      case 'double':
        return (value) => floatingJson(value as number);
      case 'decimal':
        return (value) => bigDecimalText(value as Decimal);
      default:
        return (value) => formatValue(value, type, zone);
    }
  }

  return writerFor(root, '');
}
