import { fitDecimal } from '../../../plan/casts/cast-value.js';
import { DataError } from '../../../schema/errors.js';
import { quoteValue } from '../../../schema/misfit.js';
import { decimalFormat, fixedFormat } from '../../../schema/number-format/decimal-format.js';
import { wellFormed } from '../../../schema/number-format/internal-text.js';
import { compilePrintf } from '../../../schema/number-format/printf.js';
import { NumberTemplate } from '../../../schema/number-format/template.js';
import { isIntegral } from '../../../schema/type-traits.js';
import type { DecimalType } from '../../../schema/types.js';
import { Decimal } from '../../../schema/values/decimal.js';
import type { Value } from '../../../schema/values/value.js';
import type { RowFunction } from '../compile/sql-builder.js';
import { rememberLast } from './remember-last.js';
import { javascriptFor } from './rule.js';
import type { Rule, Rules, Site } from './rule.js';

function toNumber(onMismatch: (template: NumberTemplate, text: string) => null): Rule {
  return javascriptFor(({ operands: [, format], type }) => {
    const template = new NumberTemplate(format.value as string);
    return (text: string) => {
      const value = template.parse(text);
      return value ? fitDecimal(value, type as DecimalType) : onMismatch(template, text);
    };
  });
}

function toChar({ operands: [, format] }: Site): RowFunction {
  const template = new NumberTemplate(format.value as string);
  return (value: Decimal) => template.format(value);
}

function mismatch(template: NumberTemplate, text: string): never {
  throw new DataError(
    'INVALID_FORMAT',
    `${quoteValue(text)} does not have the number format '${template.text}'`,
    { hint: 'Use try_to_number to get NULL for it.' },
  );
}

function formatNumber({ operands: [{ type }] }: Site): RowFunction {
  const formatterOf = rememberLast((format: string | number) =>
    typeof format === 'string' ? decimalFormat(format) : format < 0 ? null : fixedFormat(format),
  );
  const isWhole = isIntegral(type);
  return (value: number, format: string | number) =>
    formatterOf(format)?.(isWhole ? new Decimal(BigInt(value), 0) : value) ?? null;
}

function formatString({ operands }: Site): RowFunction {
  const types = operands.slice(1).map(({ type }) => type);
  const printerOf = rememberLast((format: string) => compilePrintf(format, types));
  return (format: string | null, ...values: Value[]) =>
    format === null ? null : wellFormed(printerOf(format)(values));
}

export const numberFormat: Rules = {
  to_number: toNumber(mismatch),
  try_to_number: toNumber(() => null),
  to_char: javascriptFor(toChar),
  format_number: javascriptFor(formatNumber),
  format_string: javascriptFor(formatString, { takesNulls: true }),
};
