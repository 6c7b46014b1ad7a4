import { isVolatile, nodesOf } from '../../../plan/typed.js';
import { DataError, UnsupportedError } from '../../../schema/errors.js';
import { isFloating } from '../../../schema/type-traits.js';
import { sqlType } from '../types.js';
import { decimalArithmetic, decimalDiv } from './math/decimals.js';
import type { Operator } from './math/decimals.js';
import { failIf, native } from './rule.js';
import type { Rule, Rules, Site } from './rule.js';

export function divisionByZero(errorClass = 'DIVIDE_BY_ZERO'): DataError {
  return new DataError(errorClass, 'Division by zero', {
    hint: 'Use try_divide or try_mod to get NULL for it.',
  });
}

function remainder({ args: [left, right], type }: Site): string {
  // DuckDB calls the smallest integer modulo -1 an overflow.
  return isFloating(type)
    ? `(${left} % ${right})`
    : `(${left} % CASE WHEN ${right} = -1 THEN 1 ELSE ${right} END)`;
}

function positiveRemainder(site: Site): string {
  const { args, builder, operands, type } = site;
  const divisor = args[1];
  const rest = remainder(site);
  if (isFloating(type)) {
    return `CASE WHEN ${rest} < 0 THEN (${rest} + ${divisor}) % ${divisor} ELSE ${rest} END`;
  }
  // Spark adds the divisor to a negative remainder even if it is negative too, and the sum wraps.
  const wrapping = (left: number | bigint, right: number | bigint): number | bigint => {
    const sum = (BigInt(left) % BigInt(right)) + BigInt(right);
    const result = BigInt.asIntN(type.kind === 'long' ? 64 : 32, sum) % BigInt(right);
    return type.kind === 'long' ? result : Number(result);
  };
  const usual = `CASE WHEN ${rest} >= 0 THEN ${rest} WHEN ${divisor} > 0 THEN ${rest} + ${divisor} END`;
  return builder.withFallback(usual, wrapping, operands, type);
}

/** @param orNull Gives NULL for a result that is too large. */
function operator(symbol: Operator, orNull = false): Rule {
  return (site) => {
    const { args, type } = site;
    if (type.kind === 'decimal') {
      return decimalArithmetic(symbol, site, orNull);
    }
    if (symbol === '%' || symbol === 'pmod') {
      return symbol === '%' ? remainder(site) : positiveRemainder(site);
    }
    if (orNull && !isFloating(type)) {
      const wider = type.kind === 'long' ? 'HUGEINT' : 'BIGINT';
      const result = `TRY_CAST(CAST(${args[0]} AS ${wider}) ${symbol} ${args[1]} AS ${sqlType(type)})`;
      // DuckDB drops a bare TRY_CAST that is compared with a constant, and the NULL with it.
      return `CASE WHEN ${result} IS NOT NULL THEN ${result} END`;
    }
    return `(${args.join(` ${symbol} `)})`;
  };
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

function nullForZeroDivisor(rule: Rule): Rule {
  return (site) => `CASE WHEN ${site.args[1]} <> 0 THEN ${rule(site)} END`;
}

/** Arithmetic on dates and intervals. DuckDB tries the rows of a failed vector again, one by one. */
const attempt: Rule = ({ args: [result], given: [given] }) => {
  if (isVolatile(given) || nodesOf(given).some(({ kind }) => kind === 'subquery')) {
    throw new UnsupportedError(
      'A subquery, a UDF or a random value inside a try_ function of dates or intervals',
      'Select it as a column of its own first.',
    );
  }
  return `TRY(${result})`;
};

export const arithmetic: Rules = {
  '+': operator('+'),
  '-': operator('-'),
  '*': operator('*'),
  '/': nonZeroDivisor('DIVIDE_BY_ZERO', operator('/')),
  '%': nonZeroDivisor('REMAINDER_BY_ZERO', operator('%')),
  pmod: nonZeroDivisor('REMAINDER_BY_ZERO', operator('pmod')),
  div: nonZeroDivisor('DIVIDE_BY_ZERO', (site) =>
    site.operands[0].type.kind === 'decimal' ? decimalDiv(site) : `(${site.args.join(' // ')})`,
  ),
  'try +': operator('+', true),
  'try -': operator('-', true),
  'try *': operator('*', true),
  'try /': nullForZeroDivisor(operator('/', true)),
  'try %': nullForZeroDivisor(operator('%', true)),
  try: attempt,
  negative: ({ args: [value] }) => `(- ${value})`,
  positive: ({ args: [value] }) => value,
  abs: native('abs'),
};
