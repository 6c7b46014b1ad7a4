import { literal } from '../../plan/expression.js';
import { DoubleType } from '../../schema/types.js';
import { Column } from '../column.js';
import type { ColumnOrName } from '../column.js';
import { invoke, unary, variadic } from './invoke.js';

/** Where Spark takes a constant as a double, the column's name shows `2.0` for 2. */
function asDouble(operand: ColumnOrName | number | bigint): ColumnOrName {
  const isConstant = typeof operand === 'number' || typeof operand === 'bigint';
  return isConstant ? new Column(literal(Number(operand), DoubleType)) : operand;
}

function rounding(name: string): (column: ColumnOrName, scale?: Column | number) => Column {
  return (column, scale) => invoke(name, column, scale);
}

function ofOperands(
  name: string,
): (left: ColumnOrName | number | bigint, right: ColumnOrName | number | bigint) => Column {
  return (left, right) => invoke(name, left, right);
}

/** The inverse cosine, in radians. */
export const acos = unary('acos');
/** The inverse hyperbolic cosine. */
export const acosh = unary('acosh');
/** The inverse sine, in radians. */
export const asin = unary('asin');
/** The inverse hyperbolic sine. */
export const asinh = unary('asinh');
/** The inverse tangent, in radians. */
export const atan = unary('atan');
/** The inverse hyperbolic tangent. */
export const atanh = unary('atanh');
/** The cosine of an angle in radians. */
export const cos = unary('cos');
/** The hyperbolic cosine. */
export const cosh = unary('cosh');
/** The cotangent of an angle in radians. */
export const cot = unary('cot');
/** The cosecant of an angle in radians. */
export const csc = unary('csc');
/** The secant of an angle in radians. */
export const sec = unary('sec');
/** The sine of an angle in radians. */
export const sin = unary('sin');
/** The hyperbolic sine. */
export const sinh = unary('sinh');
/** The tangent of an angle in radians. */
export const tan = unary('tan');
/** The hyperbolic tangent. */
export const tanh = unary('tanh');
/** An angle in radians as degrees. */
export const degrees = unary('degrees');
/** An angle in degrees as radians. */
export const radians = unary('radians');
/** The square root, or NaN for a negative number. */
export const sqrt = unary('sqrt');
/** The cube root. */
export const cbrt = unary('cbrt');
/** e to the power of the number. */
export const exp = unary('exp');
/** e to the power of the number, minus 1. */
export const expm1 = unary('expm1');
/** The natural logarithm, or NULL unless the number is positive. */
export const ln = unary('ln');
/** The logarithm to base 10, or NULL unless the number is positive. */
export const log10 = unary('log10');
/** The logarithm to base 2, or NULL unless the number is positive. */
export const log2 = unary('log2');
/** The natural logarithm of 1 plus the number, or NULL unless that is positive. */
export const log1p = unary('log1p');
/** The factorial of a number from 0 to 20, or NULL for any other. */
export const factorial = unary('factorial');
/** The nearest whole number as a double. A half goes to the even one. */
export const rint = unary('rint');
/** -1, 0 or 1, as a double. */
export const signum = unary('signum');
/** Another name for `signum`. */
export const sign = unary('sign');
/** The number with its sign changed. */
export const negative = unary('negative');
/** The number as it is. */
export const positive = unary('positive');
/** A long in binary digits. */
export const bin = unary('bin');
/** A long, a text or bytes in hexadecimal digits. */
export const hex = unary('hex');
/** The bytes that hexadecimal digits stand for, or NULL for any other text. */
export const unhex = unary('unhex');
/** Euler's number. */
export const e = (): Column => invoke('e');
/** The number π. */
export const pi = (): Column => invoke('pi');
/** The natural logarithm, or with a base first, the logarithm to that base. */
export function log(
  ...args: [column: ColumnOrName] | [base: number, column: ColumnOrName]
): Column {
  return args.length === 1 ? ln(args[0]) : invoke('log', asDouble(args[0]), args[1]);
}
/** The angle of the point (x, y), in radians. */
export const atan2 = (
  y: ColumnOrName | number | bigint,
  x: ColumnOrName | number | bigint,
): Column => invoke('atan2', asDouble(y), asDouble(x));
/** The length of the hypotenuse. */
export const hypot = (
  left: ColumnOrName | number | bigint,
  right: ColumnOrName | number | bigint,
): Column => invoke('hypot', asDouble(left), asDouble(right));
/** The base to the power of the exponent. */
export const pow = (
  base: ColumnOrName | number | bigint,
  exponent: ColumnOrName | number | bigint,
): Column => invoke('power', asDouble(base), asDouble(exponent));
/** Another name for `pow`. */
export const power = pow;
/** Rounds to `scale` digits after the point, 0 by default. A half goes away from zero. */
export const round = rounding('round');
/** Rounds to `scale` digits after the point, 0 by default. A half goes to the even digit. */
export const bround = rounding('bround');
/** Rounds up to a whole number, or to `scale` digits after the point. */
export const ceil = rounding('ceil');
/** Another name for `ceil`. */
export const ceiling = rounding('ceiling');
/** Rounds down to a whole number, or to `scale` digits after the point. */
export const floor = rounding('floor');
/** The remainder, which is never negative if the divisor is positive. */
export const pmod = ofOperands('pmod');
/** The sum, or NULL if it overflows. */
export const try_add = ofOperands('try_add');
/** The difference, or NULL if it overflows. */
export const try_subtract = ofOperands('try_subtract');
/** The product, or NULL if it overflows. */
export const try_multiply = ofOperands('try_multiply');
/** The quotient, or NULL if it overflows or the divisor is zero. */
export const try_divide = ofOperands('try_divide');
/** The remainder, or NULL if the divisor is zero. */
export const try_mod = ofOperands('try_mod');
/** The largest of the values that are not NULL. */
export const greatest = variadic('greatest');
/** The smallest of the values that are not NULL. */
export const least = variadic('least');
/** The digits of a 64-bit number in another base. A negative `toBase` gives a signed result. */
export const conv = (column: ColumnOrName, fromBase: number, toBase: number): Column =>
  invoke('conv', column, fromBase, toBase);
/** Which of `count` equal buckets holds the value, from 1. Outside them it is 0 or `count + 1`. */
export const width_bucket = (
  value: ColumnOrName,
  min: ColumnOrName | number | bigint,
  max: ColumnOrName | number | bigint,
  count: ColumnOrName | number | bigint,
): Column => invoke('width_bucket', value, min, max, count);
/** A random number from 0 up to 1. The same rows get the same numbers each time. */
export const rand = (seed?: number | bigint): Column => invoke('rand', seed);
/** Another name for `rand`. */
export const random = (seed?: Column | number | bigint): Column => invoke('random', seed);
/** A random number from the standard normal distribution. */
export const randn = (seed?: number | bigint): Column => invoke('randn', seed);
/** A random number between two constants. It is whole if they both are. */
export const uniform = (
  min: Column | number | bigint,
  max: Column | number | bigint,
  seed?: Column | number | bigint,
): Column => invoke('uniform', min, max, seed);
