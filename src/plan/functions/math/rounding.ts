import { AnalysisError } from '../../../schema/errors.js';
import { DecimalType, DoubleType, IntegerType, LongType } from '../../../schema/types.js';
import { isIntegral } from '../../../schema/type-traits.js';
import { coerce } from '../../casts/cast.js';
import { boundedDecimal, decimalFor } from '../../casts/coercion.js';
import { callLabel, constant, typedCall } from '../../typed.js';
import type { Typed } from '../../typed.js';
import type { Call, Family, ValueFunction } from '../definition.js';
import { argument, constantValue, DECIMAL, isFoldable, NUMERIC } from '../parameters.js';
import { custom } from '../signature.js';

/** No number has a digit this far from the point, so a larger scale does the same. */
const FARTHEST_DIGIT = 400;

/** Rounding up may need one more digit before the point. */
function roundedType({ precision, scale }: DecimalType, digits: number): DecimalType {
  const whole = precision - scale + 1;
  const kept = Math.min(scale, digits);
  return digits < 0
    ? boundedDecimal(Math.max(whole, 1 - digits), 0)
    : boundedDecimal(whole + kept, kept);
}

function rounded(rule: string, value: Typed, scale: number | null): Typed {
  const digits = Math.max(-FARTHEST_DIGIT, Math.min(scale ?? 0, FARTHEST_DIGIT));
  const type = value.type.kind === 'decimal' ? roundedType(value.type, digits) : value.type;
  const input = scale === null ? constant(null, value.type) : value;
  return typedCall(rule, [input, constant(digits, IntegerType)], type, true);
}

function scaleOf(call: Call): number | null {
  return constantValue(call.name, argument(call, 1, IntegerType)) as number | null;
}

function toNearest(rule: string): ValueFunction {
  return custom(
    [1, 2],
    (call) => rounded(rule, argument(call, 0, NUMERIC), call.args.length > 1 ? scaleOf(call) : 0),
    { label: ([value, scale = '0']) => callLabel(rule, [value, scale]) },
  );
}

function toWhole(rule: string, call: Call): Typed {
  const value = argument(call, 0, NUMERIC);
  if (value.type.kind === 'decimal') {
    return value.type.scale === 0
      ? typedCall('positive', [value], value.type, true)
      : rounded(rule, value, 0);
  }
  return isIntegral(value.type)
    ? typedCall('positive', [value], LongType, true)
    : typedCall(`${rule}_to_long`, [coerce(value, DoubleType)], LongType, true);
}

function toScale(rule: string, call: Call): Typed {
  const [{ type }, given] = call.args;
  const scale = given.type.kind === 'integer' && isFoldable(given) ? scaleOf(call) : null;
  if (scale === null) {
    throw new AnalysisError(
      'NON_FOLDABLE_ARGUMENT',
      `The scale of ${call.name} must be a constant INT that is not NULL, but it is "${given.label}"`,
    );
  }
  return rounded(rule, argument(call, 0, decimalFor(type) ?? DECIMAL), scale);
}

function directed(rule: string): ValueFunction {
  return custom([1, 2], (call) => (call.args.length === 1 ? toWhole : toScale)(rule, call), {
    label: (labels, { name }) =>
      callLabel(labels.length === 1 && name === rule ? name.toUpperCase() : name, labels),
  });
}

export const rounding: Family = {
  round: toNearest('round'),
  bround: toNearest('bround'),
  ceil: directed('ceil'),
  ceiling: directed('ceil'),
  floor: directed('floor'),
};
