import { fitDecimal } from '../../../plan/casts/cast-value.js';
import { DataError } from '../../../schema/errors.js';
import { isFloating } from '../../../schema/type-traits.js';
import { MAX_PRECISION } from '../../../schema/types.js';
import type { DecimalType } from '../../../schema/types.js';
import { Decimal, divideHalfUp, powerOfTen } from '../../../schema/values/decimal.js';
import { sqlType } from '../types.js';
import { failIf, javascriptFor, native } from './rule.js';
import type { Rule, Rules, Site } from './rule.js';

type DecimalOperation = (left: Decimal, right: Decimal, scale: number) => Decimal;

export function divisionByZero(errorClass = 'DIVIDE_BY_ZERO'): DataError {
  return new DataError(errorClass, 'Division by zero', {
    hint: 'Use try_divide or try_mod to get NULL for it.',
  });
}

function atOneScale(combine: (left: bigint, right: bigint) => bigint): DecimalOperation {
  return (left, right) => {
    const scale = Math.max(left.scale, right.scale);
    return new Decimal(combine(left.round(scale).unscaled, right.round(scale).unscaled), scale);
  };
}

export const DECIMAL_OPERATIONS = {
  '+': atOneScale((left, right) => left + right),
  '-': atOneScale((left, right) => left - right),
  '%': atOneScale((left, right) => left % right),
  '*': (left, right) => new Decimal(left.unscaled * right.unscaled, left.scale + right.scale),
  '/': (left, right, scale) =>
    new Decimal(
      divideHalfUp(
        left.unscaled * powerOfTen(scale + right.scale),
        right.unscaled * powerOfTen(left.scale),
      ),
      scale,
    ),
} satisfies Record<string, DecimalOperation>;

function exactly(symbol: keyof typeof DECIMAL_OPERATIONS): Rule {
  return javascriptFor((site) => {
    const type = site.type as DecimalType;
    return (left: Decimal, right: Decimal) =>
      fitDecimal(DECIMAL_OPERATIONS[symbol](left, right, type.scale), type);
  });
}

/** DuckDB is exact while the result needs no rounding and its operands are as wide as it is. */
function decimalArithmetic(symbol: '+' | '-' | '*', site: Site): string {
  const result = site.type as DecimalType;
  const [left, right] = site.operands.map(({ type }) => type as DecimalType);
  const exactScale = symbol === '*' ? left.scale + right.scale : Math.max(left.scale, right.scale);
  if (result.scale < exactScale) {
    return exactly(symbol)(site);
  }
  const precision = result.precision > 18 ? MAX_PRECISION : result.precision;
  const widened = [left, right].map(
    ({ scale }, index) =>
      `CAST(${site.args[index]} AS DECIMAL(${precision},${symbol === '*' ? scale : exactScale}))`,
  );
  return `(${widened.join(` ${symbol} `)})`;
}

function operator(symbol: '+' | '-' | '*'): Rule {
  return (site) =>
    site.type.kind === 'decimal'
      ? decimalArithmetic(symbol, site)
      : `(${site.args.join(` ${symbol} `)})`;
}

function nonZeroDivisor(errorClass: string, rule: Rule): Rule {
  return (site) =>
    failIf(
      site,
      `${site.args[1]} = 0`,
      () => divisionByZero(errorClass),
      `CAST(${rule(site)} AS ${sqlType(site.type)})`,
    );
}

const remainder: Rule = (site) => {
  const [left, right] = site.args;
  if (site.type.kind === 'decimal') {
    return exactly('%')(site);
  }
  // DuckDB calls the smallest integer modulo -1 an overflow.
  return isFloating(site.type)
    ? `(${left} % ${right})`
    : `(${left} % CASE WHEN ${right} = -1 THEN 1 ELSE ${right} END)`;
};

const decimalQuotient = javascriptFor(
  () => (left: Decimal, right: Decimal) =>
    atOneScale((dividend, divisor) => dividend / divisor)(left, right, 0).unscaled,
);

export const arithmetic: Rules = {
  '+': operator('+'),
  '-': operator('-'),
  '*': operator('*'),
  '/': nonZeroDivisor('DIVIDE_BY_ZERO', (site) =>
    site.type.kind === 'decimal' ? exactly('/')(site) : `(${site.args.join(' / ')})`,
  ),
  '%': nonZeroDivisor('REMAINDER_BY_ZERO', remainder),
  div: nonZeroDivisor('DIVIDE_BY_ZERO', (site) =>
    site.operands[0].type.kind === 'decimal'
      ? decimalQuotient(site)
      : `(${site.args.join(' // ')})`,
  ),
  negative: ({ args: [value] }) => `(- ${value})`,
  positive: ({ args: [value] }) => value,
  abs: native('abs'),
};
