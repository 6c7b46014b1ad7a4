import { BinaryType, DoubleType, IntegerType, LongType, StringType } from '../../schema/types.js';
import { unify } from '../casts/cast.js';
import { callLabel, constant, typedCall } from '../typed.js';
import type { Typed } from '../typed.js';
import type { Call, Family, ValueFunction } from './definition.js';
import { random } from './math/random.js';
import { rounding } from './math/rounding.js';
import { argument, DAY_TIME, mismatch, oneOf, ORDERABLE, YEAR_MONTH } from './parameters.js';
import { checkedArguments, custom, scalar } from './signature.js';

/** Spark names most of these columns in capitals. */
const IN_CAPITALS: Pick<ValueFunction, 'label'> = {
  label: (labels, { name }) => callLabel(name.toUpperCase(), labels),
};

const ONE_DOUBLE = { takes: [DoubleType], returns: DoubleType, nullable: true };
const TWO_DOUBLES = { takes: [DoubleType, DoubleType], returns: DoubleType };
const MEASURE = oneOf(DoubleType, YEAR_MONTH, DAY_TIME);
const SIGN = { ...ONE_DOUBLE, takes: [MEASURE], rule: 'signum' };

const OF_ONE_DOUBLE =
  `acos acosh asin asinh atan atanh cbrt cos cosh cot csc degrees exp expm1 log10 log1p log2 radians
   sec sin sinh sqrt tan tanh`.split(/\s+/);

function logarithm(call: Call): Typed {
  const args = checkedArguments(call, { takes: [DoubleType], optional: [DoubleType] });
  return typedCall(args.length === 1 ? 'ln' : 'log', args, DoubleType, true);
}

function extreme(call: Call): Typed {
  const args = unify(
    call.args.map((_, index) => argument(call, index, ORDERABLE)),
    call.name,
    false,
  );
  const nullable = args.every((arg) => arg.nullable);
  return typedCall(call.name, args, args[0].type, nullable);
}

function widthBucket(call: Call): Typed {
  const args = checkedArguments(call, { takes: [MEASURE, MEASURE, MEASURE, LongType] });
  if (new Set(args.slice(0, 3).map(({ type }) => type.kind)).size > 1) {
    throw mismatch(call, 'the value and its bounds must all be numbers, or intervals of one kind');
  }
  return typedCall('width_bucket', args, LongType, true);
}

export const math: Family = {
  ...random,
  ...rounding,
  ...Object.fromEntries(
    OF_ONE_DOUBLE.map((name) => [name, scalar({ ...ONE_DOUBLE, ...IN_CAPITALS })]),
  ),
  e: custom(0, () => constant(Math.E, DoubleType), IN_CAPITALS),
  pi: custom(0, () => constant(Math.PI, DoubleType), IN_CAPITALS),
  ln: scalar(ONE_DOUBLE),
  log: custom([1, 2], logarithm, {
    label: (labels) => callLabel('LOG', labels.length === 1 ? ['E()', ...labels] : labels),
  }),
  rint: scalar(ONE_DOUBLE),
  sign: scalar(SIGN),
  signum: scalar({ ...SIGN, ...IN_CAPITALS }),
  atan2: scalar({ ...TWO_DOUBLES, ...IN_CAPITALS }),
  hypot: scalar({ ...TWO_DOUBLES, ...IN_CAPITALS }),
  pow: scalar(TWO_DOUBLES),
  power: scalar({ ...TWO_DOUBLES, ...IN_CAPITALS, rule: 'pow' }),
  factorial: scalar({ takes: [IntegerType], returns: LongType, nullable: true }),
  greatest: custom([2, Infinity], extreme),
  least: custom([2, Infinity], extreme),
  width_bucket: custom(4, widthBucket),
  bin: scalar({ takes: [LongType], returns: StringType }),
  conv: scalar({
    takes: [StringType, IntegerType, IntegerType],
    returns: StringType,
    nullable: true,
  }),
  hex: scalar({ takes: [oneOf(LongType, BinaryType, StringType)], returns: StringType }),
  unhex: scalar({ takes: [StringType], returns: BinaryType, nullable: true }),
};
