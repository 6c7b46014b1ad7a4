import { fitDecimal } from '../../../plan/casts/cast-value.js';
import { DataError } from '../../../schema/errors.js';
import { isFloating, isInterval, isNested } from '../../../schema/type-traits.js';
import {
  DecimalType,
  DoubleType,
  LongType,
  MAX_PRECISION,
  StringType,
} from '../../../schema/types.js';
import { Decimal } from '../../../schema/values/decimal.js';
import { compileCast } from '../compile/casts.js';
import { orderKey } from '../compile/ordering.js';
import { sqlType } from '../types.js';
import { DECIMAL_OPERATIONS } from './arithmetic.js';
import type { AggregateRule, AggregateRules } from './rule.js';

/** DuckDB sums whole numbers and decimals in 128 bits, so the total is checked against Spark's type. */
const sum: AggregateRule = ({ aggregate, args, builder, type }) => {
  const total = aggregate('sum', args);
  if (isFloating(type)) {
    return total;
  }
  const overflow = (digits: string): never => {
    throw new DataError(
      'ARITHMETIC_OVERFLOW',
      `The sum ${digits} does not fit in ${type.simpleString()}`,
      {
        hint: 'Cast the values to a wider decimal or to double, or use try_sum.',
      },
    );
  };
  const text = `CAST(${total} AS VARCHAR)`;
  const fitted = `TRY_CAST(${type.kind === 'decimal' && type.precision === MAX_PRECISION ? text : total} AS ${sqlType(type)})`;
  return builder.withFallback(fitted, overflow, [{ sql: text, type: StringType }], type);
};

const average: AggregateRule = ({
  aggregate,
  args,
  operands: [{ sql, type: input }],
  builder,
  type,
}) => {
  const count = aggregate('count', args);
  if (type.kind === 'double') {
    const values = [compileCast(builder, sql, input, DoubleType)];
    return `(${aggregate('sum', values)} / ${aggregate('count', values)})`;
  }
  const result = isInterval(type) ? new DecimalType(MAX_PRECISION, 0) : (type as DecimalType);
  const divide = (total: string, rows: bigint): Decimal =>
    fitDecimal(
      DECIMAL_OPERATIONS['/'](Decimal.parse(total), new Decimal(rows, 0), result.scale),
      result,
    );
  const operands = [
    { sql: `CAST(${aggregate('sum', args)} AS VARCHAR)`, type: StringType },
    { sql: count, type: LongType },
  ];
  return builder.javascript(divide, operands, result);
};

function extreme(name: 'min' | 'max'): AggregateRule {
  return ({ aggregate, builder, operands: [{ sql, type }] }) =>
    isNested(type)
      ? aggregate(`arg_${name}`, [sql, orderKey(builder, sql, type)])
      : aggregate(name, [sql]);
}

function pick(name: 'first' | 'last'): AggregateRule {
  return ({ aggregate, args: [value], ignoreNulls, isWindow }) =>
    isWindow
      ? aggregate(`${name}_value`, [value], { ignoreNulls })
      : aggregate(name, [value], ignoreNulls ? { where: `${value} IS NOT NULL` } : {});
}

export const aggregates: AggregateRules = {
  count: ({ aggregate, args }) =>
    args.length === 1
      ? aggregate('count', args)
      : aggregate('count', [`row(${args.join(', ')})`], {
          where: args.map((value) => `${value} IS NOT NULL`).join(' AND '),
        }),
  sum,
  avg: average,
  min: extreme('min'),
  max: extreme('max'),
  first: pick('first'),
  last: pick('last'),
  grouping: ({ args }) => `grouping(${args.join(', ')})`,
  grouping_id: ({ args }) => `grouping(${args.join(', ')})`,
};
