/**
 * Most of these are StrictMath's in Spark. DuckDB's differ from them in the last bit for about one
 * argument in twenty, and V8's do not, so they run in JavaScript.
 */
import { angleOf, cubeRoot, hypotenuse, power } from '../../../../schema/math/strict-math.js';
import { javascript } from '../rule.js';
import type { Rule, Rules } from '../rule.js';

const NAN = "CAST('NaN' AS DOUBLE)";

/** Java leaves the last bit of these to the processor, and DuckDB comes closest. It rejects infinity. */
function circular(name: string, numerator = ''): Rule {
  return ({ args: [angle] }) =>
    `CASE WHEN isinf(${angle}) THEN ${NAN} ELSE ${numerator}${name}(${angle}) END`;
}

function logarithm(compute: (value: number) => number, bound = 0): Rule {
  return javascript((value: number) => (value <= bound ? null : compute(value)));
}

function times(factor: number): Rule {
  return ({ args: [value] }) => `(${value} * CAST('${factor}' AS DOUBLE))`;
}

export const transcendental: Rules = {
  sin: circular('sin'),
  cos: circular('cos'),
  tan: circular('tan'),
  csc: circular('sin', '1 / '),
  sec: circular('cos', '1 / '),
  cot: circular('tan', '1 / '),
  asin: javascript(Math.asin),
  acos: javascript(Math.acos),
  atan: javascript(Math.atan),
  // Spark adds zero to each, which drops the sign of a zero.
  atan2: javascript((rise: number, run: number) => angleOf(rise + 0, run + 0)),
  sinh: javascript(Math.sinh),
  cosh: javascript(Math.cosh),
  tanh: javascript(Math.tanh),
  asinh: javascript(Math.asinh),
  acosh: javascript(Math.acosh),
  atanh: javascript((value: number) => 0.5 * (Math.log1p(value) - Math.log1p(-value))),
  // V8 has Java's algorithm, but for an exception that gives Math.E.
  exp: javascript((power: number) => (power === 1 ? 2.7182818284590455 : Math.exp(power))),
  expm1: javascript(Math.expm1),
  ln: logarithm(Math.log),
  log10: logarithm(Math.log10),
  log2: logarithm((value) => Math.log(value) / Math.LN2),
  log1p: logarithm(Math.log1p, -1),
  log: javascript((base: number, value: number) =>
    base <= 0 || value <= 0 ? null : Math.log(value) / Math.log(base),
  ),
  pow: (site) =>
    site.operands[1].value === 2 ? `(${site.args[0]} * ${site.args[0]})` : javascript(power)(site),
  sqrt: ({ args: [value] }) => `CASE WHEN ${value} < 0 THEN ${NAN} ELSE sqrt(${value}) END`,
  cbrt: javascript(cubeRoot),
  hypot: javascript(hypotenuse),
  degrees: times(180 / Math.PI),
  radians: times(Math.PI / 180),
};
