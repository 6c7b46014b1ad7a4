/** Functions between texts, bytes and character codes. */
import {
  BinaryType,
  BooleanType,
  IntegerType,
  LongType,
  StringType,
} from '../../../schema/types.js';
import type { DataType } from '../../../schema/types.js';
import { constant, typedCall } from '../../typed.js';
import type { Typed } from '../../typed.js';
import type { Call, Family, ValueFunction } from '../definition.js';
import { argument, constantValue, mismatch } from '../parameters.js';
import { checkedArguments, custom, scalar } from '../signature.js';
import { TEXT_OR_BYTES } from './text-or-bytes.js';

/** With two arguments it reads bytes, and with more it looks a value up among pairs. */
function decode(call: Call): Typed {
  if (call.args.length === 2) {
    const args = checkedArguments(call, { takes: [BinaryType, StringType] });
    return typedCall('decode', args, StringType, true);
  }
  const [subject, ...rest] = call.args;
  const all = rest.length % 2 === 0 ? [...rest, constant(null, StringType)] : rest;
  const branches = all.map((arg, index) =>
    index % 2 === 0 && index < all.length - 1 ? call.invoke('<=>', subject, arg) : arg,
  );
  return call.invoke('when', ...branches);
}

const toBinary = custom([1, 2], (call) => {
  const orNull = call.name === 'try_to_binary';
  const text = argument(call, 0, StringType);
  const given =
    call.args.length === 1 ? 'hex' : constantValue(call.name, argument(call, 1, StringType));
  const format = typeof given === 'string' ? given.toLowerCase() : given && 'unknown';
  if (format === 'utf-8' || format === 'utf8') {
    return call.invoke('encode', text, constant('utf-8', StringType));
  }
  if (format === 'hex' || format === 'base64') {
    const nullable = orNull || format === 'hex' || text.nullable;
    return typedCall(call.name, [text, constant(format, StringType)], BinaryType, nullable);
  }
  if (given !== null && !orNull) {
    throw mismatch(call, "the format must be 'hex', 'utf-8', 'utf8' or 'base64'");
  }
  return constant(null, BinaryType);
});

/** A string is always valid here, so these look at the bytes from before a cast. */
function validation(returns: DataType): ValueFunction {
  return custom(1, (call) => {
    const given = argument(call, 0, TEXT_OR_BYTES);
    const subject =
      given.kind === 'cast' && given.child.type.kind === 'binary' ? given.child : given;
    return typedCall(
      call.name,
      [argument({ ...call, args: [subject] }, 0, BinaryType)],
      returns,
      true,
    );
  });
}

const chr = scalar({ takes: [LongType], returns: StringType, rule: 'chr' });
const bytesToText = scalar({ takes: [BinaryType], returns: StringType });
const textToBytes = scalar({ takes: [StringType], returns: BinaryType });

export const encodings: Family = {
  ascii: scalar({ takes: [StringType], returns: IntegerType }),
  chr,
  char: chr,
  base64: bytesToText,
  unbase64: textToBytes,
  to_base32: bytesToText,
  from_base32: textToBytes,
  encode: scalar({ takes: [StringType, StringType], returns: BinaryType, nullable: true }),
  decode: custom([2, Infinity], decode),
  to_binary: toBinary,
  try_to_binary: toBinary,
  is_valid_utf8: validation(BooleanType),
  make_valid_utf8: validation(StringType),
  validate_utf8: validation(StringType),
  try_validate_utf8: validation(StringType),
};
