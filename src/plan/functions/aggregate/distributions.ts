/** Percentiles, histograms and the estimate of how many values differ. */
import { AnalysisError } from '../../../schema/errors.js';
import { addressBits } from '../../../schema/statistics/hyperloglog.js';
import * as types from '../../../schema/types.js';
import {
  ArrayType,
  BooleanType,
  DoubleType,
  IntegerType,
  LongType,
  StructField,
  StructType,
} from '../../../schema/types.js';
import type { DataType } from '../../../schema/types.js';
import type { Value } from '../../../schema/values/value.js';
import { coerce } from '../../casts/cast.js';
import { constant } from '../../typed.js';
import type { Typed } from '../../typed.js';
import type { Call, Family, ValueFunction } from '../definition.js';
import {
  ANY,
  argument,
  constantValue,
  INTEGRAL,
  mismatch,
  oneOf,
  QUANTITY,
  requireArity,
} from '../parameters.js';
import { aggregateCall, checkedArguments, custom, defaultLabel } from '../signature.js';
import { soleOrdering, withinGroupLabel } from './within-group.js';

const QUANTITY_OR_TIME = oneOf(
  QUANTITY,
  types.DateType,
  types.TimestampType,
  types.TimestampNTZType,
);
const DEFAULT_ACCURACY = 10_000;
const LARGEST_ACCURACY = 2 ** 31 - 1;
const DEFAULT_DEVIATION = 0.05;
const ONCE = constant(1n, LongType);

/** A constant: one fraction, or an array of them. */
function fractionsAt(call: Call, index: number): Typed {
  const isArray = call.args[index].type.kind === 'array';
  const type = isArray ? new ArrayType(DoubleType, false) : DoubleType;
  const value = constantValue(
    call.name,
    argument(call, index, isArray ? new ArrayType(DoubleType) : type),
  );
  const isFraction = (item: Value): boolean => typeof item === 'number' && item >= 0 && item <= 1;
  if (!(Array.isArray(value) ? value : [value]).every(isFraction)) {
    throw mismatch(call, 'a percentage must be between 0 and 1');
  }
  return constant(value, type);
}

function shapedLike(fractions: Typed, type: DataType): DataType {
  return fractions.type.kind === 'array' ? new ArrayType(type, false) : type;
}

function exactPercentile(
  call: Call,
  rule: 'percentile' | 'percentile_disc',
  {
    value,
    fractions,
    frequency = ONCE,
    ascending = true,
  }: {
    value: Typed;
    fractions: Typed;
    frequency?: Typed;
    ascending?: boolean;
  },
): Typed {
  const type =
    value.type.kind === 'year_month_interval'
      ? new types.YearMonthIntervalType()
      : value.type.kind === 'day_time_interval'
        ? new types.DayTimeIntervalType()
        : DoubleType;
  const args = [value, fractions, coerce(frequency, LongType), constant(ascending, BooleanType)];
  return { ...aggregateCall(call, rule, args, shapedLike(fractions, type)), orderBy: [] };
}

function orderedPercentile(rule: 'percentile' | 'percentile_disc'): ValueFunction {
  return {
    kind: 'aggregate',
    takesWithinGroup: true,
    needsWholePartition: () => true,
    label: (labels, call) =>
      `${defaultLabel(labels, call)} ${withinGroupLabel(soleOrdering(call))}`,
    resolve: (call) => {
      requireArity(call, 1);
      const { key, ascending } = soleOrdering(call);
      const value = argument({ name: call.name, args: [key] }, 0, QUANTITY);
      return exactPercentile(call, rule, { value, fractions: fractionsAt(call, 0), ascending });
    },
  };
}

function percentile(call: Call): Typed {
  return exactPercentile(call, 'percentile', {
    value: argument(call, 0, QUANTITY),
    fractions: fractionsAt(call, 1),
    frequency: call.args.length > 2 ? argument(call, 2, INTEGRAL) : ONCE,
  });
}

function median(call: Call): Typed {
  const value = argument(call, 0, QUANTITY);
  return exactPercentile(call, 'percentile', { value, fractions: constant(0.5, DoubleType) });
}

const approximatePercentile = custom(
  [2, 3],
  (call) => {
    const value = argument(call, 0, QUANTITY_OR_TIME);
    const fractions = fractionsAt(call, 1);
    const accuracy =
      call.args.length > 2
        ? Number(constantValue(call.name, argument(call, 2, INTEGRAL)))
        : DEFAULT_ACCURACY;
    if (accuracy < 1 || accuracy > LARGEST_ACCURACY) {
      throw mismatch(call, `the accuracy must be between 1 and ${LARGEST_ACCURACY}`);
    }
    const args = [value, fractions, constant(accuracy, IntegerType)];
    return aggregateCall(call, 'percentile_approx', args, shapedLike(fractions, value.type));
  },
  {
    kind: 'aggregate',
    label: ([value, fractions, accuracy = String(DEFAULT_ACCURACY)], call) =>
      defaultLabel([value, fractions, accuracy], call),
  },
);

function histogram(call: Call): Typed {
  const [value, given] = checkedArguments(call, { takes: [QUANTITY_OR_TIME, IntegerType] });
  const bins = constantValue(call.name, given) as number | null;
  if (bins === null || bins < 2) {
    throw mismatch(call, 'a histogram needs 2 bins or more');
  }
  const bin = new StructType([new StructField('x', value.type), new StructField('y', DoubleType)]);
  return aggregateCall(call, call.name, [value, constant(bins, IntegerType)], new ArrayType(bin));
}

function relativeDeviation({ name, args }: Call): number {
  if (args.length < 2) {
    return DEFAULT_DEVIATION;
  }
  const given = args[1];
  if (
    given.kind !== 'constant' ||
    given.value === null ||
    !['double', 'decimal'].includes(given.type.kind)
  ) {
    throw new AnalysisError(
      'DATATYPE_MISMATCH',
      `The second argument of ${name} must be a literal fraction, such as 0.05`,
    );
  }
  return constantValue(name, coerce(given, DoubleType)) as number;
}

function approximateCount(call: Call): Typed {
  const value = argument(call, 0, ANY);
  const bits = constant(addressBits(relativeDeviation(call)), IntegerType);
  return aggregateCall(
    call,
    call.name,
    [value, call.invoke('xxhash64', value), bits],
    LongType,
    false,
  );
}

export const distributions: Family = {
  percentile: custom([2, 3], percentile, {
    kind: 'aggregate',
    label: ([value, fractions, frequency = '1'], call) =>
      defaultLabel([value, fractions, frequency], call),
  }),
  median: custom(1, median, { kind: 'aggregate', needsWholePartition: () => true }),
  percentile_cont: orderedPercentile('percentile'),
  percentile_disc: orderedPercentile('percentile_disc'),
  percentile_approx: approximatePercentile,
  approx_percentile: approximatePercentile,
  histogram_numeric: custom(2, histogram, { kind: 'aggregate' }),
  approx_count_distinct: custom([1, 2], approximateCount, {
    kind: 'aggregate',
    label: ([value], call) => defaultLabel([value], call),
  }),
};
