import { fitDecimal } from '../../../../plan/casts/cast-value.js';
import { DataError } from '../../../../schema/errors.js';
import { isFloating, isInterval } from '../../../../schema/type-traits.js';
import {
  DecimalType,
  DoubleType,
  LongType,
  MAX_PRECISION,
  StringType,
} from '../../../../schema/types.js';
import type { DataType } from '../../../../schema/types.js';
import { Decimal, fitsPrecision } from '../../../../schema/values/decimal.js';
import { compileCast } from '../../compile/casts.js';
import { sqlType } from '../../types.js';
import { DECIMAL_OPERATIONS } from '../math/decimals.js';
import type { AggregateRule, AggregateRules, AggregateSite } from '../rule.js';

/** Ten thousand million decimals of this many digits cannot overflow DuckDB's 128 bits. */
const SAFE_DIGITS = 28;

/** The total as text. DuckDB fails when its 128 bits overflow, which `neverFails` prevents at a cost. */
function totalText(
  { aggregate, operands: [{ sql, type }] }: AggregateSite,
  neverFails: boolean,
): string {
  if (!neverFails || type.kind !== 'decimal' || type.precision <= SAFE_DIGITS) {
    return `CAST(${aggregate('sum', [sql])} AS VARCHAR)`;
  }
  const unscaled = `CAST(replace(CAST(${sql} AS VARCHAR), '.', '') AS BIGNUM)`;
  return `(CAST(${aggregate('sum', [unscaled])} AS VARCHAR) || 'e-${type.scale}')`;
}

function overflow(digits: string, type: DataType): DataError {
  return new DataError(
    isInterval(type) ? 'INTERVAL_ARITHMETIC_OVERFLOW' : 'ARITHMETIC_OVERFLOW',
    `The sum ${digits} does not fit in ${type.simpleString()}`,
    {
      hint: 'Cast the values to a wider decimal or to double, or use try_sum or try_avg to get NULL.',
    },
  );
}

/** DuckDB sums whole numbers and decimals in 128 bits, so the total is checked against Spark's type. */
function fittedTotal(site: AggregateSite, type: DataType, orNull: boolean): string {
  const isWidest = type.kind === 'decimal' && type.precision === MAX_PRECISION;
  const text = totalText(site, orNull);
  if (isWidest && orNull) {
    const fit = (digits: string): Decimal | null => {
      const total = Decimal.parse(digits);
      return fitsPrecision(total, MAX_PRECISION) ? total : null;
    };
    return site.builder.javascript(fit, [{ sql: text, type: StringType }], type);
  }
  const fitted = `TRY_CAST(${isWidest ? text : site.aggregate('sum', site.args)} AS ${sqlType(type)})`;
  const fail = (digits: string): never => {
    throw overflow(digits, type);
  };
  return orNull
    ? fitted
    : site.builder.withFallback(fitted, fail, [{ sql: text, type: StringType }], type);
}

function sum(orNull: boolean): AggregateRule {
  return (site) =>
    isFloating(site.type) ? site.aggregate('sum', site.args) : fittedTotal(site, site.type, orNull);
}

function average(orNull: boolean): AggregateRule {
  return (site) => {
    const { aggregate, args, builder, type } = site;
    if (type.kind === 'double') {
      const values = [compileCast(builder, args[0], site.operands[0].type, DoubleType)];
      return `(${aggregate('sum', values)} / ${aggregate('count', values)})`;
    }
    const result = isInterval(type) ? new DecimalType(MAX_PRECISION, 0) : (type as DecimalType);
    const divide = (total: string, rows: bigint): Decimal | null => {
      const mean = DECIMAL_OPERATIONS['/'](
        Decimal.parse(total),
        new Decimal(rows, 0),
        result.scale,
      );
      return orNull && !fitsPrecision(mean, result.precision) ? null : fitDecimal(mean, result);
    };
    const total = isInterval(type)
      ? `CAST(${fittedTotal(site, type, orNull)} AS VARCHAR)`
      : totalText(site, orNull);
    const operands = [
      { sql: total, type: StringType },
      { sql: aggregate('count', args), type: LongType },
    ];
    return builder.javascript(divide, operands, result);
  };
}

export const sums: AggregateRules = {
  sum: sum(false),
  try_sum: sum(true),
  avg: average(false),
  try_avg: average(true),
};
