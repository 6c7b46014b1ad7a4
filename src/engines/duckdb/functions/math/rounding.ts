import { fitDecimal } from '../../../../plan/casts/cast-value.js';
import { DataError } from '../../../../schema/errors.js';
import { roundDecimal } from '../../../../schema/math/rounding.js';
import type { RoundingMode } from '../../../../schema/math/rounding.js';
import { isFloating } from '../../../../schema/type-traits.js';
import { MAX_PRECISION } from '../../../../schema/types.js';
import type { DataType } from '../../../../schema/types.js';
import { Decimal, powerOfTen } from '../../../../schema/values/decimal.js';
import { formatDouble } from '../../../../schema/values/text.js';
import { sqlType } from '../../types.js';
import { failIf } from '../rule.js';
import type { Rule, Rules, Site } from '../rule.js';
import { fromUnscaled, hugeint, unscaled } from './decimals.js';

/** A double holds the powers of ten exactly up to this one. */
const LARGEST_EXACT_POWER = 22;

function roundValue(
  value: number | bigint | Decimal,
  digits: number,
  mode: RoundingMode,
  type: DataType,
): number | bigint | Decimal {
  if (typeof value === 'number' && !Number.isFinite(value)) {
    return value;
  }
  const result = roundDecimal(Decimal.parse(value.toString()), digits, mode);
  if (type.kind === 'decimal') {
    return fitDecimal(result, type);
  }
  if (type.kind === 'long') {
    return result.unscaled;
  }
  return type.kind === 'float' ? Math.fround(result.toNumber()) : result.toNumber();
}

/**
 * Spark rounds a double's shortest digits, not its binary value. With up to 15 digits, those are
 * halfway between two results exactly when the double is the one nearest to that point.
 */
function usualFloating({ args: [given] }: Site, digits: number, mode: RoundingMode): string {
  if (Math.abs(digits) > LARGEST_EXACT_POWER) {
    return 'NULL';
  }
  const [up, down] = (digits < 0 ? ['/', '*'] : ['*', '/']).map(
    (symbol) => `${symbol} 1e${Math.abs(digits)}`,
  );
  const size = `abs(CAST(${given} AS DOUBLE))`;
  const below = `floor(${size} ${up})`;
  const halfway = `(${below} + 0.5) ${down}`;
  const away =
    mode === 'halfUp'
      ? `${size} >= ${halfway}`
      : `${size} > ${halfway} OR ${size} = ${halfway} AND ${below} % 2 = 1`;
  const result = `(${below} + CAST(${away} AS DOUBLE)) ${down}`;
  // Subtracting from zero never gives a negative zero, and neither does Spark.
  return `CASE WHEN ${size} ${up} < 1e14 THEN CASE WHEN ${given} < 0 THEN 0 - ${result} ELSE ${result} END END`;
}

function usualExact(site: Site, digits: number, dropped: number, mode: RoundingMode): string {
  if (dropped >= MAX_PRECISION) {
    return 'NULL';
  }
  const [unit, half] = [powerOfTen(dropped), powerOfTen(dropped) / 2n].map(hugeint);
  return site.builder.share([unscaled(site.operands[0])], ([value]) => {
    const [quotient, rest] = [`(${value} // ${unit})`, `(${value} % ${unit})`];
    const away = {
      halfUp: `abs(${rest}) >= ${half}`,
      halfEven: `abs(${rest}) + abs(${quotient} % 2) > ${half}`,
      ceiling: `${rest} > 0`,
      floor: `${rest} < 0`,
    }[mode];
    const kept = `(${quotient} + CASE WHEN ${away} THEN sign(${value}) ELSE 0 END)`;
    return fromUnscaled(digits < 0 ? `${kept} * ${hugeint(powerOfTen(-digits))}` : kept, site.type);
  });
}

function round(mode: RoundingMode): Rule {
  return (site) => {
    const { args, builder, operands, type } = site;
    const [{ type: from }, scale] = operands;
    const digits = scale.value as number;
    const orExactly = (usual: string): string =>
      builder.withFallback(
        usual,
        (value: number | bigint | Decimal) => roundValue(value, digits, mode, type),
        [operands[0]],
        type,
      );
    if (isFloating(from)) {
      return orExactly(usualFloating(site, digits, mode));
    }
    const dropped = (from.kind === 'decimal' ? from.scale : 0) - digits;
    // DuckDB's cast to fewer digits rounds half up.
    if (dropped <= 0 || (digits >= 0 && mode === 'halfUp')) {
      return `CAST(${args[0]} AS ${sqlType(type)})`;
    }
    return orExactly(usualExact(site, digits, dropped, mode));
  };
}

function toLong(name: 'ceil' | 'floor'): Rule {
  const overflow = (value: number): Error =>
    new DataError('ARITHMETIC_OVERFLOW', `${name}(${formatDouble(value)}) does not fit in BIGINT`, {
      hint: 'Use rint or round to keep it a DOUBLE.',
    });
  return (site) => {
    const [value] = site.args;
    const limit = `CAST(${2n ** 63n} AS DOUBLE)`;
    const whole = `CASE WHEN isnan(${value}) THEN 0 ELSE CAST(${name}(${value}) AS BIGINT) END`;
    const isOutside = `${value} < -${limit} OR ${value} >= ${limit} AND NOT isnan(${value})`;
    return failIf(site, isOutside, overflow, whole);
  };
}

/** From 2^52 on, doubles are whole, so adding that much rounds half to even. */
const rint: Rule = ({ args: [value] }) => {
  const size = `((abs(${value}) + ${2 ** 52}) - ${2 ** 52})`;
  return `CASE WHEN ${value} <> 0 AND abs(${value}) < ${2 ** 52} THEN ${size} * sign(${value}) ELSE ${value} END`;
};

export const rounding: Rules = {
  round: round('halfUp'),
  bround: round('halfEven'),
  ceil: round('ceiling'),
  floor: round('floor'),
  ceil_to_long: toLong('ceil'),
  floor_to_long: toLong('floor'),
  rint,
};
