import { AnalysisError } from '../../schema/errors.js';
import { NumberTemplate } from '../../schema/number-format/template.js';
import { isDatetime } from '../../schema/type-traits.js';
import { DecimalType, IntegerType, StringType } from '../../schema/types.js';
import { decimalFor } from '../casts/coercion.js';
import { callLabel, constant, typedCall } from '../typed.js';
import type { Typed } from '../typed.js';
import type { Call, Family, ValueFunction } from './definition.js';
import {
  ANY,
  argument,
  constantValue,
  DECIMAL,
  isFoldable,
  NUMERIC,
  oneOf,
  uncast,
} from './parameters.js';
import { checkedArguments, custom, scalar } from './signature.js';

function constantFormat(call: Call, errorClass = 'DATATYPE_MISMATCH'): string | null {
  const format = argument(call, 1, StringType);
  if (!isFoldable(format)) {
    throw new AnalysisError(
      errorClass,
      `The format of ${call.name} must be a constant, but "${format.label}" depends on the row`,
    );
  }
  return constantValue(call.name, format) as string | null;
}

function templateOf(call: Call): NumberTemplate | undefined {
  const format = constantFormat(call);
  return format === null ? undefined : new NumberTemplate(format);
}

function toNumber(call: Call): Typed {
  const text = argument(call, 0, StringType);
  const template = templateOf(call);
  if (!template) {
    return constant(null, new DecimalType());
  }
  return typedCall(
    call.name,
    [text, constant(template.text, StringType)],
    new DecimalType(template.precision, template.scale),
    text.nullable || call.name === 'try_to_number',
  );
}

function binaryToChar(call: Call): Typed {
  const [bytes] = call.args;
  const format = constantFormat(call, 'NON_FOLDABLE_ARGUMENT')?.toLowerCase();
  if (format === 'hex' || format === 'base64') {
    return call.invoke(format, bytes);
  }
  if (format === 'utf-8') {
    return call.invoke('decode', bytes, constant(format, StringType));
  }
  throw new AnalysisError(
    'INVALID_PARAMETER_VALUE',
    `${call.name} writes BINARY as 'hex', 'base64' or 'utf-8', not as ${call.args[1].label}`,
  );
}

function toChar(call: Call): Typed {
  const [{ type }] = call.args;
  if (isDatetime(type)) {
    return call.invoke('date_format', ...call.args);
  }
  if (type.kind === 'binary') {
    return binaryToChar(call);
  }
  const number = argument(call, 0, decimalFor(type) ?? DECIMAL);
  const template = templateOf(call);
  return template
    ? typedCall('to_char', [number, constant(template.text, StringType)], StringType)
    : constant(null, StringType);
}

/** Spark names the column after the function that does the work, but lets the alias stand for bytes. */
const toCharLabel: ValueFunction['label'] = (labels, { name, args: [{ type }] }, result) => {
  if (type.kind === 'binary' && name === 'to_varchar') {
    return result.label.replace(/^\w+/, name);
  }
  return isDatetime(type) || type.kind === 'binary' ? result.label : callLabel('to_char', labels);
};

function formatString(call: Call): Typed {
  const args = checkedArguments(call, { takes: [StringType], rest: ANY });
  const [format] = args;
  if (format.kind === 'constant' && (format.value as string | null)?.includes('%0$')) {
    throw new AnalysisError(
      'INVALID_PARAMETER_VALUE',
      `The arguments of ${call.name} count from %1$, so there is no %0$`,
    );
  }
  return typedCall('format_string', args, StringType, format.nullable);
}

export const numberFormat: Family = {
  to_number: custom(2, toNumber),
  try_to_number: custom(2, toNumber),
  to_char: custom(2, toChar, { label: toCharLabel }),
  to_varchar: custom(2, toChar, { label: toCharLabel }),
  format_number: scalar({
    takes: [uncast(NUMERIC), uncast(oneOf(IntegerType, StringType))],
    returns: StringType,
    nullable: true,
  }),
  format_string: custom([1, Infinity], formatString),
  printf: custom([1, Infinity], formatString),
};
