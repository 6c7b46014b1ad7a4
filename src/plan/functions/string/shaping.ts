/** Functions that cut, pad or change a text. */
import { BinaryType, IntegerType, StringType } from '../../../schema/types.js';
import { coerce } from '../../casts/cast.js';
import { constant, labelsOf, typedCall } from '../../typed.js';
import type { Typed } from '../../typed.js';
import type { Call, Family, ValueFunction } from '../definition.js';
import { constantValue, mismatch } from '../parameters.js';
import { checkedArguments, custom, defaultLabel, scalar, typeOfFirst } from '../signature.js';
import { TEXT_OR_BYTES, textOrBytes } from './text-or-bytes.js';

const SPACE = constant(' ', StringType);

function textToText(rule: string): ValueFunction {
  return scalar({ takes: [StringType], returns: StringType, rule });
}

/** With two arguments, the characters to remove come first. */
function trimming(side: string): ValueFunction {
  return custom(
    [1, 2],
    (call) => {
      const args = checkedArguments(call, { takes: [StringType], optional: [StringType] });
      const [text, characters = SPACE] = args.toReversed();
      return typedCall(call.name, [text, characters], StringType);
    },
    {
      label: (labels, call) =>
        labels.length === 2
          ? `TRIM(${side} ${labels[0]} FROM ${labels[1]})`
          : defaultLabel(labels, call),
    },
  );
}

function paddingOf({ args }: Call): Typed {
  return (
    args.at(2) ?? (args[0].type.kind === 'binary' ? constant(Uint8Array.of(0), BinaryType) : SPACE)
  );
}

const pad = custom(
  [2, 3],
  (call) => {
    const padding = paddingOf(call);
    const type = textOrBytes([call.args[0], padding]);
    const args = checkedArguments(call, {
      takes: [type, IntegerType],
      optional: [type],
      defaults: [padding],
    });
    return typedCall(call.name, args, type);
  },
  { label: ([text, size], call) => defaultLabel([text, size, paddingOf(call).label], call) },
);

const substring = scalar({
  takes: [TEXT_OR_BYTES, IntegerType],
  optional: [IntegerType],
  defaults: [constant(2 ** 31 - 1, IntegerType)],
  returns: typeOfFirst,
  rule: 'substring',
});

const MASKS = ['X', 'x', 'n', null].map((character) => constant(character, StringType));

function mask(call: Call): Typed {
  if (call.args.some(({ type }) => type.kind !== 'string' && type.kind !== 'void')) {
    throw mismatch(call, 'its arguments must be of type STRING');
  }
  const masks = MASKS.map((usual, index) => {
    const character = constantValue(call.name, call.args.at(index + 1) ?? usual) as string | null;
    if (character !== null && [...character].length !== 1) {
      throw mismatch(call, `argument ${index + 2} must be one character, or NULL for no change`);
    }
    return constant(character, StringType);
  });
  return typedCall('mask', [coerce(call.args[0], StringType), ...masks], StringType, true);
}

export const shaping: Family = {
  upper: textToText('upper'),
  ucase: textToText('upper'),
  lower: textToText('lower'),
  lcase: textToText('lower'),
  initcap: textToText('initcap'),
  trim: trimming('BOTH'),
  ltrim: trimming('LEADING'),
  rtrim: trimming('TRAILING'),
  btrim: custom([1, 2], (call) => {
    const args = checkedArguments(call, { takes: [StringType], optional: [StringType] });
    return call.invoke('trim', ...args.toReversed());
  }),
  lpad: pad,
  rpad: pad,
  substring,
  substr: substring,
  left: custom(2, (call) => {
    const [text, count] = checkedArguments(call, { takes: [TEXT_OR_BYTES, IntegerType] });
    return call.invoke('substring', text, constant(1, IntegerType), count);
  }),
  right: scalar({ takes: [StringType, IntegerType], returns: StringType, nullable: true }),
  substring_index: scalar({ takes: [StringType, StringType, IntegerType], returns: StringType }),
  split_part: scalar({
    takes: [StringType, StringType, IntegerType],
    returns: StringType,
    nullable: true,
  }),
  overlay: scalar({
    takes: [TEXT_OR_BYTES, TEXT_OR_BYTES, IntegerType],
    optional: [IntegerType],
    defaults: [constant(-1, IntegerType)],
    returns: ([text, replacement], call) => {
      if (text.type.kind !== replacement.type.kind) {
        throw mismatch(call, 'the first two arguments must both be STRING or both be BINARY');
      }
      return text.type;
    },
  }),
  replace: scalar({
    takes: [StringType, StringType],
    optional: [StringType],
    defaults: [constant('', StringType)],
    returns: StringType,
  }),
  translate: scalar({ takes: [StringType, StringType, StringType], returns: StringType }),
  quote: scalar({ takes: [StringType], returns: StringType, nullable: true }),
  mask: custom([1, 5], mask, {
    label: (labels, call) =>
      defaultLabel([...labels, ...labelsOf(MASKS.slice(labels.length - 1))], call),
  }),
};
