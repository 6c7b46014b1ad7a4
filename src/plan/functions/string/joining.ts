/** Functions that make a text from several values, or from none. */
import { ArrayType, IntegerType, StringType } from '../../../schema/types.js';
import { unify } from '../../casts/cast.js';
import { constant, typedCall } from '../../typed.js';
import type { Typed } from '../../typed.js';
import type { Call, Family } from '../definition.js';
import { seedArgument, sequenceCall } from '../math/random.js';
import { argument, constantValue, isFoldable, mismatch, oneOf } from '../parameters.js';
import { checkedArguments, custom, scalar } from '../signature.js';
import { textOrBytes } from './text-or-bytes.js';

function concat(call: Call): Typed {
  if (call.args.length > 0 && call.args.every(({ type }) => type.kind === 'array')) {
    const arrays = unify(call.args, call.name);
    return typedCall('concat_arrays', arrays, arrays[0].type);
  }
  const type = textOrBytes(call.args);
  const args = checkedArguments(call, { takes: [], rest: type });
  return args.length === 0 ? constant('', StringType) : typedCall('concat', args, type);
}

function elt(call: Call): Typed {
  const type = textOrBytes(call.args.slice(1));
  return typedCall('elt', checkedArguments(call, { takes: [IntegerType], rest: type }), type, true);
}

function randstr(call: Call): Typed {
  if (!call.args.every(isFoldable)) {
    throw mismatch(call, 'its arguments must be constants');
  }
  const length = (constantValue(call.name, argument(call, 0, IntegerType)) ?? 0) as number;
  if (length < 0) {
    throw mismatch(call, `the length must be 0 or more, not ${length}`);
  }
  const args = [seedArgument(call, 1), constant(Number(length), IntegerType)];
  return sequenceCall('randstr', args, StringType);
}

export const joining: Family = {
  concat: custom([0, Infinity], concat),
  concat_ws: scalar({
    takes: [StringType],
    rest: oneOf(StringType, new ArrayType(StringType)),
    returns: StringType,
    nullable: ([separator]) => separator.nullable,
  }),
  elt: custom([2, Infinity], elt),
  repeat: scalar({ takes: [StringType, IntegerType], returns: StringType }),
  space: custom(1, (call) =>
    call.invoke('repeat', constant(' ', StringType), argument(call, 0, IntegerType)),
  ),
  randstr: custom([1, 2], randstr),
};
