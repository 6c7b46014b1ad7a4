/**
 * The functions for which V8 does not give the bits of Java's StrictMath. They follow the methods
 * and use the coefficients of Sun's fdlibm, by which StrictMath is specified. The order of the
 * operations decides the last bit.
 */

const SMALLEST_NORMAL = 2 ** -1022;
const scratch = new DataView(new ArrayBuffer(8));

function highWord(value: number): number {
  scratch.setFloat64(0, value);
  return scratch.getInt32(0);
}

function fromWords(high: number, low = 0): number {
  scratch.setInt32(0, high);
  scratch.setInt32(4, low);
  return scratch.getFloat64(0);
}

function withHighWord(value: number, high: number): number {
  scratch.setFloat64(0, value);
  scratch.setInt32(0, high);
  return scratch.getFloat64(0);
}

/** The leading 21 bits. The product of two such numbers is exact. */
function head(value: number): number {
  return fromWords(highWord(value));
}

function twoToThe(exponent: number): number {
  return fromWords((exponent + 1023) << 20);
}

/** @param coefficients From the constant term upwards. */
function polynomial(value: number, coefficients: readonly number[]): number {
  return coefficients.reduceRight((sum, coefficient) => coefficient + value * sum);
}

export function angleOf(rise: number, run: number): number {
  const isSteep = (highWord(Math.abs(rise)) - highWord(Math.abs(run))) >> 20 > 60;
  // Just left of the vertical, fdlibm is one bit beyond the right angle that V8 gives.
  return isSteep && run < 0 && Number.isFinite(rise) && Number.isFinite(run)
    ? Math.sign(rise) * (Math.PI / 2 + Number.EPSILON)
    : Math.atan2(rise, run);
}

export function cubeRoot(value: number): number {
  if (value === 0 || !Number.isFinite(value)) {
    return value;
  }
  const size = Math.abs(value);
  const guess =
    size < SMALLEST_NORMAL
      ? withHighWord(size * 2 ** 54, Math.trunc(highWord(size * 2 ** 54) / 3) + 696219795)
      : fromWords(Math.trunc(highWord(size) / 3) + 715094163);
  const term = 19 / 35 + ((guess * guess) / size) * guess;
  const better = guess * (5 / 14 + 45 / 28 / (term + 99 / 70 + -864 / 1225 / term));
  const root = fromWords(highWord(better) + 1);
  const quotient = size / (root * root);
  return Math.sign(value) * (root + root * ((quotient - root) / (root + root + quotient)));
}

function unscaledHypotenuse(long: number, short: number): number {
  const gap = long - short;
  if (gap > short) {
    const top = head(long);
    return Math.sqrt(top * top - (short * -short - (long - top) * (long + top)));
  }
  const shortTop = head(short);
  const twiceTop = head(long + long);
  const rest = twiceTop * (short - shortTop) + (long + long - twiceTop) * short;
  return Math.sqrt(twiceTop * shortTop - (gap * -gap - rest));
}

export function hypotenuse(first: number, second: number): number {
  const long = Math.max(Math.abs(first), Math.abs(second));
  const short = Math.min(Math.abs(first), Math.abs(second));
  if (!Number.isFinite(long) || short === 0) {
    return Math.hypot(first, second);
  }
  if (highWord(long) - highWord(short) > 60 << 20) {
    return long + short;
  }
  const shift =
    long > 2 ** 500 ? -600 : short < SMALLEST_NORMAL ? 1022 : short < 2 ** -500 ? 600 : 0;
  const scale = twoToThe(shift);
  return unscaledHypotenuse(long * scale, short * scale) * twoToThe(-shift);
}

/** A number with more bits than a double has: its head, and a small rest. */
type Split = readonly [head: number, rest: number];

const LOG_SERIES = [
  0.5999999999999946, 0.4285714285785502, 0.33333332981837743, 0.272728123808534,
  0.23066074577556175, 0.20697501780033842,
];
const EXP_SERIES = [
  0.16666666666666602, -0.0027777777777015593, 6.613756321437934e-5, -1.6533902205465252e-6,
  4.1381367970572385e-8,
];
const LOG2_OF_THREE_HALVES: Split = [0.5849624872207642, 1.350039202129749e-8];
const TWO_THIRDS_LOG2E: Split = [0.9617967009544373, -7.028461650952758e-9];
const LOG2E: Split = [1.4426950216293335, 1.9259629911266175e-8];
const LN2: Split = [0.6931471824645996, -1.904654299957768e-9];

function log2NearOne(value: number): Split {
  const offset = value - 1;
  const correction = offset * offset * (0.5 - offset * (1 / 3 - offset * 0.25));
  const main = LOG2E[0] * offset;
  const rest = offset * LOG2E[1] - correction * Math.LOG2E;
  const top = head(main + rest);
  return [top, rest - (top - main)];
}

function preciseLog2(value: number): Split {
  const isSubnormal = value < SMALLEST_NORMAL;
  const normal = isSubnormal ? value * 2 ** 53 : value;
  const fraction = highWord(normal) & 0xfffff;
  // The mantissa is brought near 1 or near 1.5. The bounds are the roots of 1.5 and of 3.
  const halved = fraction >= 0xbb67a ? 1 : 0;
  const nearThreeHalves = fraction > 0x3988e && !halved;
  const exponent = (highWord(normal) >> 20) - 1023 - (isSubnormal ? 53 : 0) + halved;
  const word = (fraction | 0x3ff00000) - (halved << 20);
  const mantissa = withHighWord(normal, word);
  const centre = nearThreeHalves ? 1.5 : 1;
  const [centreLog, centreLogRest] = nearThreeHalves ? LOG2_OF_THREE_HALVES : [0, 0];

  const reciprocal = 1 / (mantissa + centre);
  const ratio = (mantissa - centre) * reciprocal;
  const ratioTop = head(ratio);
  const sumTop = fromWords(((word >> 1) | 0x20000000) + 0x80000 + (nearThreeHalves ? 1 << 18 : 0));
  const sumRest = mantissa - (sumTop - centre);
  const ratioRest = reciprocal * (mantissa - centre - ratioTop * sumTop - ratioTop * sumRest);

  const square = ratio * ratio;
  const tail = square * square * polynomial(square, LOG_SERIES) + ratioRest * (ratioTop + ratio);
  const seriesTop = head(3 + ratioTop * ratioTop + tail);
  const seriesRest = tail - (seriesTop - 3 - ratioTop * ratioTop);
  const product = ratioTop * seriesTop;
  const productRest = ratioRest * seriesTop + seriesRest * ratio;
  const productTop = head(product + productRest);

  const main = TWO_THIRDS_LOG2E[0] * productTop;
  const rest =
    TWO_THIRDS_LOG2E[1] * productTop +
    (productRest - (productTop - product)) * 0.9617966939259756 +
    centreLogRest;
  const top = head(main + rest + centreLog + exponent);
  return [top, rest - (top - exponent - centreLog - main)];
}

function preciseExp2(main: number, rest: number): number {
  const sum = main + rest;
  if (sum > 1024 || (sum === 1024 && rest + 8.008566259537294e-17 > sum - main)) {
    return Infinity;
  }
  if (sum < -1075 || (sum === -1075 && rest <= sum - main)) {
    return 0;
  }
  const whole = Math.abs(head(sum)) > 0.5 ? Math.sign(sum) * Math.round(Math.abs(sum)) : 0;
  const top = head(rest + (main - whole));
  const logTop = top * LN2[0];
  const logRest = (rest - (top - (main - whole))) * Math.LN2 + top * LN2[1];
  const log = logTop + logRest;
  const error = logRest - (log - logTop);
  const reduced = log - log * log * polynomial(log * log, EXP_SERIES);
  const result = 1 - ((log * reduced) / (reduced - 2) - (error + log * error) - log);
  // Two steps, since the power alone may be out of range. Only the second one rounds.
  return result * twoToThe(whole >> 1) * twoToThe(whole - (whole >> 1));
}

export function power(base: number, exponent: number): number {
  const size = Math.abs(base);
  if (exponent === 2) {
    return base * base;
  }
  if (Math.abs(exponent) === 1) {
    return exponent === 1 ? base : 1 / base;
  }
  const isSpecial = (value: number): boolean => value === 0 || !Number.isFinite(value);
  if (isSpecial(base) || isSpecial(exponent) || size === 1) {
    return base ** exponent;
  }
  if (base < 0 && !Number.isInteger(exponent)) {
    return NaN;
  }
  if (exponent === 0.5) {
    return Math.sqrt(base);
  }
  const sign = base < 0 && exponent % 2 !== 0 ? -1 : 1;
  const isHuge = head(Math.abs(exponent)) > 2 ** 31;
  if (isHuge && (size < 1 - 2 ** -21 || head(size) > 1)) {
    return sign * (size > 1 === exponent > 0 ? Infinity : 0);
  }
  const [logTop, logRest] = isHuge ? log2NearOne(size) : preciseLog2(size);
  const top = head(exponent);
  return sign * preciseExp2(top * logTop, (exponent - top) * logTop + exponent * logRest);
}
