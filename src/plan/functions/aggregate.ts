import { AnalysisError } from '../../schema/errors.js';
import { isIntegral } from '../../schema/type-traits.js';
import {
  BooleanType,
  ByteType,
  DayTimeIntervalType,
  DoubleType,
  LongType,
  YearMonthIntervalType,
} from '../../schema/types.js';
import type { DataType } from '../../schema/types.js';
import { boundedDecimal } from '../casts/coercion.js';
import { constant } from '../typed.js';
import type { Typed } from '../typed.js';
import { collections } from './aggregate/collections.js';
import { distributions } from './aggregate/distributions.js';
import { statistics } from './aggregate/statistics.js';
import type { Call, Family, ValueFunction } from './definition.js';
import { ANY, constantValue, INTEGRAL, ORDERABLE, QUANTITY } from './parameters.js';
import {
  aggregate,
  aggregateCall,
  checkedArguments,
  custom,
  defaultLabel,
  typeOfFirst,
} from './signature.js';

function sumType([{ type }]: readonly Typed[]): DataType {
  if (type.kind === 'decimal') {
    return boundedDecimal(type.precision + 10, type.scale);
  }
  return isIntegral(type) ? LongType : type.kind === 'float' ? DoubleType : type;
}

function averageType([{ type }]: readonly Typed[]): DataType {
  switch (type.kind) {
    case 'decimal':
      return boundedDecimal(type.precision + 4, type.scale + 4);
    case 'year_month_interval':
      return new YearMonthIntervalType();
    case 'day_time_interval':
      return new DayTimeIntervalType();
    default:
      return DoubleType;
  }
}

/** `first` and its kin, which skip NULLs if their second argument or IGNORE NULLS says so. */
function pick(rule: string): ValueFunction {
  return {
    kind: 'aggregate',
    takesIgnoreNulls: true,
    label: ([value], call) =>
      defaultLabel(
        [value],
        call.modifiers.ignoreNulls
          ? { ...call, name: call.name.replace(/(first|last)_value/, '$1') }
          : call,
      ),
    resolve: (call) => {
      const [value, skip] = checkedArguments(call, { takes: [ANY], optional: [BooleanType] });
      const ignoreNulls =
        call.modifiers.ignoreNulls ??
        (skip !== undefined && constantValue(call.name, skip) === true);
      return { ...aggregateCall(call, rule, [value], value.type), ignoreNulls };
    },
  };
}

const average = aggregate({ takes: [QUANTITY], returns: averageType, rule: 'avg' });

const every = aggregate({ takes: [BooleanType], returns: BooleanType, rule: 'bool_and' });
const some = aggregate({ takes: [BooleanType], returns: BooleanType, rule: 'bool_or' });
const bitwise = aggregate({ takes: [INTEGRAL], returns: typeOfFirst });

function countIf(call: Call): Typed {
  const [test] = checkedArguments(call, { takes: [BooleanType] });
  return call.invoke('count', call.invoke('when', test, constant(true, BooleanType)));
}

export const aggregates: Family = {
  ...collections,
  ...distributions,
  ...statistics,
  count: {
    kind: 'aggregate',
    resolve: (call) => {
      if (call.args.length === 0) {
        throw new AnalysisError('WRONG_NUM_ARGS', 'count needs an argument', {
          hint: 'Write count(*).',
        });
      }
      return aggregateCall(call, 'count', call.args, LongType, false);
    },
  },
  sum: aggregate({ takes: [QUANTITY], returns: sumType }),
  try_sum: aggregate({ takes: [QUANTITY], returns: sumType }),
  try_avg: aggregate({ takes: [QUANTITY], returns: averageType }),
  product: aggregate({ takes: [DoubleType], returns: DoubleType }),
  count_if: custom(1, countIf, { kind: 'aggregate' }),
  bool_and: every,
  every,
  bool_or: some,
  some,
  any: some,
  bit_and: bitwise,
  bit_or: bitwise,
  bit_xor: bitwise,
  avg: average,
  mean: average,
  min: aggregate({ takes: [ORDERABLE], returns: typeOfFirst }),
  max: aggregate({ takes: [ORDERABLE], returns: typeOfFirst }),
  first: pick('first'),
  first_value: pick('first'),
  any_value: pick('first'),
  last: pick('last'),
  last_value: pick('last'),
  grouping: aggregate({ takes: [ANY], returns: ByteType, nullable: false }),
  grouping_id: aggregate({ takes: [], rest: ANY, returns: LongType, nullable: false }),
};
