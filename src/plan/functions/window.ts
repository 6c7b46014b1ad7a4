import { isTimestamp } from '../../schema/type-traits.js';
import { DoubleType, IntegerType, NullType, TimestampType } from '../../schema/types.js';
import type { DataType } from '../../schema/types.js';
import { coerce } from '../casts/cast.js';
import { constant } from '../typed.js';
import type { Typed } from '../typed.js';
import type { Call, Family, ValueFunction } from './definition.js';
import { argument, constantValue, mismatch, NUMERIC, requireArity } from './parameters.js';
import type { TypeClass } from './parameters.js';
import { aggregateCall, custom, typeOfFirst, windowFunction } from './signature.js';

const rowsSoFar = (): string => 'ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW';

const COUNTER: TypeClass = {
  ...NUMERIC,
  castFrom: ({ kind }) => (kind === 'void' ? DoubleType : undefined),
};
const INSTANT_OR_LOCAL: TypeClass = {
  description: 'a TIMESTAMP or TIMESTAMP_NTZ',
  accepts: isTimestamp,
  castFrom: ({ kind }) => (kind === 'void' ? TimestampType : undefined),
};

/** Spark ranks by the window's order, whatever arguments are given. */
function ranking(type: DataType): ValueFunction {
  return custom([0, Infinity], (call) => aggregateCall(call, call.name, [], type, false), {
    kind: 'window',
    fixedFrame: rowsSoFar,
    label: (_, { name }) => `${name.toUpperCase()}()`,
  });
}

function countAt(call: Call, index: number): number | null {
  return index < call.args.length
    ? (constantValue(call.name, argument(call, index, IntegerType)) as number | null)
    : 1;
}

function positiveAt(call: Call, index: number): Typed {
  const count = countAt(call, index);
  if (count === null || count < 1) {
    throw mismatch(call, `argument ${index + 1} must be 1 or more, but it is ${count}`);
  }
  return constant(count, IntegerType);
}

/** `lead` with a direction of 1, and `lag` with -1. */
function neighbour(direction: number): ValueFunction {
  const distance = (call: Call): number => {
    const offset = countAt(call, 1);
    if (offset === null) {
      throw mismatch(call, 'the offset is NULL');
    }
    return offset === 0 ? 0 : direction * offset;
  };
  return {
    kind: 'window',
    takesIgnoreNulls: true,
    refusesFrame: true,
    fixedFrame: (call) =>
      `ROWS BETWEEN ${distance(call)} FOLLOWING AND ${distance(call)} FOLLOWING`,
    label: ([value, offset = '1', otherwise = 'NULL'], { name }) =>
      `${name}(${value}, ${offset}, ${otherwise})`,
    resolve: (call) => {
      requireArity(call, 1, 3);
      const [value] = call.args;
      const otherwise =
        call.args.length === 3 ? argument(call, 2, value.type) : constant(null, NullType);
      const args = [value, constant(distance(call), IntegerType), coerce(otherwise, value.type)];
      return aggregateCall(call, 'lead', args, value.type, value.nullable || otherwise.nullable);
    },
  };
}

export const windows: Family = {
  row_number: windowFunction({
    takes: [],
    returns: IntegerType,
    nullable: false,
    fixedFrame: rowsSoFar,
  }),
  rank: ranking(IntegerType),
  dense_rank: ranking(IntegerType),
  percent_rank: ranking(DoubleType),
  cume_dist: windowFunction({
    takes: [],
    returns: DoubleType,
    nullable: false,
    fixedFrame: () => 'RANGE BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW',
  }),
  ntile: custom(
    [0, 1],
    (call) => {
      if (call.args.some(({ type }) => type.kind !== 'integer')) {
        throw mismatch(call, 'the number of buckets must be an INT');
      }
      return aggregateCall(call, 'ntile', [positiveAt(call, 0)], IntegerType, false);
    },
    { kind: 'window', fixedFrame: rowsSoFar, label: ([buckets = '1']) => `ntile(${buckets})` },
  ),
  lag: neighbour(-1),
  lead: neighbour(1),
  nth_value: custom(
    2,
    (call) =>
      aggregateCall(call, 'nth_value', [call.args[0], positiveAt(call, 1)], call.args[0].type),
    {
      kind: 'window',
      takesIgnoreNulls: true,
      label: ([value, position], { modifiers }) =>
        `nth_value(${value}, ${position})${modifiers.ignoreNulls ? ' ignore nulls' : ''}`,
    },
  ),
  counter_diff: windowFunction({
    takes: [COUNTER],
    optional: [INSTANT_OR_LOCAL],
    returns: typeOfFirst,
    fixedFrame: rowsSoFar,
  }),
};
