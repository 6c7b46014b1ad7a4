/** Functions that measure, search or compare texts. */
import { BooleanType, DoubleType, IntegerType, StringType } from '../../../schema/types.js';
import { constant, typedCall } from '../../typed.js';
import type { Family } from '../definition.js';
import { checkedArguments, custom, defaultLabel, scalar } from '../signature.js';
import { TEXT_OR_BYTES, textOrBytes } from './text-or-bytes.js';

const ONE = constant(1, IntegerType);

const length = scalar({ takes: [TEXT_OR_BYTES], returns: IntegerType, rule: 'length' });
const size = scalar({ takes: [TEXT_OR_BYTES], returns: IntegerType });

const containment = custom(2, (call) => {
  const type = textOrBytes(call.args);
  const args = checkedArguments(call, { takes: [type, type] });
  return typedCall(call.name, args, BooleanType, type.kind === 'binary' || undefined);
});

const locate = scalar({
  takes: [StringType, StringType],
  optional: [IntegerType],
  defaults: [ONE],
  returns: IntegerType,
  nullable: ([part, text]) => part.nullable || text.nullable,
  rule: 'locate',
});

export const searching: Family = {
  length,
  len: length,
  char_length: length,
  character_length: length,
  octet_length: size,
  bit_length: size,
  contains: containment,
  startswith: containment,
  endswith: containment,
  locate,
  position: locate,
  instr: scalar({
    takes: [StringType, StringType],
    optional: [IntegerType, IntegerType],
    defaults: [ONE, ONE],
    returns: IntegerType,
    label: (labels, call) => defaultLabel(call.args.length > 2 ? labels : labels.slice(0, 2), call),
  }),
  find_in_set: scalar({ takes: [StringType, StringType], returns: IntegerType }),
  levenshtein: scalar({
    takes: [StringType, StringType],
    optional: [IntegerType],
    returns: IntegerType,
  }),
  jaro_winkler_similarity: scalar({
    takes: [StringType, StringType],
    returns: DoubleType,
    nullable: true,
  }),
  soundex: scalar({ takes: [StringType], returns: StringType }),
  luhn_check: scalar({ takes: [StringType], returns: BooleanType, nullable: true }),
};
