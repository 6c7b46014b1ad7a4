import { isFloating, isIntegral, isNumeric } from '../../../schema/type-traits.js';
import { DoubleType, LongType } from '../../../schema/types.js';
import type { DataType } from '../../../schema/types.js';
import { AnalysisError } from '../../../schema/errors.js';
import { coerce } from '../../casts/cast.js';
import { widerType } from '../../casts/coercion.js';
import { callLabel, constant, typedCall } from '../../typed.js';
import type { Typed } from '../../typed.js';
import type { Call, Family } from '../definition.js';
import { constantValue, isFoldable, mismatch } from '../parameters.js';
import { custom } from '../signature.js';

/** The seed at this position as a constant, or the call's own if there is none. NULL counts as 0. */
export function seedArgument(call: Call, position: number): Typed {
  const given = call.args.at(position);
  if (!given) {
    return constant(call.seed(), LongType);
  }
  if (!isFoldable(given)) {
    throw new AnalysisError(
      'SEED_EXPRESSION_IS_UNFOLDABLE',
      `The seed of ${call.name} must be a constant, but "${given.label}" depends on the row`,
    );
  }
  if (!['integer', 'long', 'void'].includes(given.type.kind)) {
    throw mismatch(call, 'the seed must be an INT or a BIGINT');
  }
  const seed = constantValue(call.name, given) as number | bigint | null;
  return constant(BigInt(seed ?? 0), LongType);
}

/** A call that gives each row the next value of a sequence. */
export function sequenceCall(rule: string, args: readonly Typed[], type: DataType): Typed {
  return { ...typedCall(rule, args, type, false), volatile: true };
}

function uniformType(least: DataType, most: DataType): DataType {
  const both = [least, most];
  if (both.some(({ kind }) => kind === 'void' || kind === 'double')) {
    return DoubleType;
  }
  if (least.kind === 'decimal' && most.kind === 'decimal') {
    const holdsOther =
      least.scale >= most.scale && least.precision - least.scale >= most.precision - most.scale;
    return holdsOther ? least : most;
  }
  return both.every(isIntegral)
    ? (widerType(least, most) as DataType)
    : (both.find(isFloating) ?? (least.kind === 'decimal' ? least : most));
}

function uniform(call: Call): Typed {
  const { args, invoke } = call;
  if (!args.every((arg) => isFoldable(arg) && (isNumeric(arg.type) || arg.type.kind === 'void'))) {
    throw mismatch(call, 'its arguments must be constant numbers');
  }
  const [least, most] = args.map((arg) => coerce(arg, DoubleType));
  const fraction = sequenceCall('rand', [seedArgument(call, 2)], DoubleType);
  const drawn = invoke('+', least, invoke('*', invoke('-', most, least), fraction));
  return { ...coerce(drawn, uniformType(args[0].type, args[1].type)), nullable: false };
}

const rand = custom([0, 1], (call) => sequenceCall('rand', [seedArgument(call, 0)], DoubleType), {
  label: (labels) => callLabel('rand', labels),
});

export const random: Family = {
  rand,
  random: rand,
  randn: custom([0, 1], (call) => sequenceCall('randn', [seedArgument(call, 0)], DoubleType)),
  uniform: custom([2, 3], uniform),
};
