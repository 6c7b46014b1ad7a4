/**
 * Each statistic is a formula over moments. Those of few rows come from Spark's own steps, to the
 * last bit. Those of many come from DuckDB, in constant memory, and differ in the last bits as
 * Spark's do from one partitioning to another.
 */
import { centralMoments, coMoment, runningMean } from '../../../../schema/statistics/moments.js';
import { ArrayType, DoubleType } from '../../../../schema/types.js';
import type { AggregateRule, AggregateRules, AggregateSite } from '../rule.js';
import { gather, once } from './gather.js';

const DOUBLES = new ArrayType(DoubleType);

/** SQL for the count, and for sums of powers of the deviations from the mean. */
interface Moments {
  readonly count: string;
  readonly second: string;
  readonly third: string;
  readonly fourth: string;
}

/** The same for pairs. Spark's regression steps round otherwise than those of its correlation. */
interface PairMoments {
  readonly count: string;
  readonly meanY: string;
  readonly meanX: string;
  readonly yy: string;
  readonly xx: string;
  readonly yx: string;
  readonly regressionXy: string;
  readonly regressionXx: string;
}

/** Merging partial results leaves a rounding error where equal values must give exactly 0. */
function zeroIfConstant(
  { aggregate }: AggregateSite,
  value: string,
  otherwise: string,
  where = 'true',
): string {
  const [least, most] = ['min', 'max'].map((name) => aggregate(name, [value], { where }));
  return `CASE WHEN ${most} - ${least} = 0 THEN 0 ELSE ${otherwise} END`;
}

/** DuckDB's variance fails on NaN and infinity, and its covariance does not. */
function squares(site: AggregateSite, value: string, where = 'true'): string {
  return zeroIfConstant(
    site,
    value,
    `abs(${site.aggregate('regr_sxy', [value, value], { where })})`,
    where,
  );
}

function fromList(site: AggregateSite, formula: (moments: Moments) => string): string {
  const values = { sql: gather(site, site.args[0]), type: DOUBLES };
  return once(site, site.builder.javascript(centralMoments, [values], DOUBLES), (moments) => {
    const [count, second, third, fourth] = [1, 2, 3, 4].map((at) => `${moments}[${at}]`);
    return formula({ count, second, third, fourth });
  });
}

function ofSpread(formula: (moments: Pick<Moments, 'count' | 'second'>) => string): AggregateRule {
  return (site) =>
    site.fewRows
      ? fromList(site, formula)
      : formula({ count: site.aggregate('count', site.args), second: squares(site, site.args[0]) });
}

/** DuckDB's own skewness and kurtosis sum powers of the values, which cancel if the mean is large. */
function ofShape(formula: (moments: Moments) => string): AggregateRule {
  return (site) => {
    const {
      aggregate,
      args: [value],
      withMean,
    } = site;
    if (site.fewRows || site.distinct || !withMean) {
      return fromList(site, formula);
    }
    return withMean(value, (mean) => {
      const count = aggregate('count', [value]);
      const [first, second, third, fourth] = [1, 2, 3, 4].map((power) =>
        aggregate('fsum', [new Array<string>(power).fill(`(${value} - ${mean})`).join(' * ')]),
      );
      // What the rounded mean is off by.
      const error = `(${first} / ${count})`;
      return formula({
        count,
        second: zeroIfConstant(site, value, `abs(${second} - ${error} * ${first})`),
        third: `(${third} - ${error} * (3 * ${second} - 2 * ${error} * ${first}))`,
        fourth: `(${fourth} - ${error} * (4 * ${third} - ${error} * (6 * ${second} - 3 * ${error} * ${first})))`,
      });
    });
  };
}

function pairsFromList(
  site: AggregateSite,
  where: string,
  formula: (moments: PairMoments) => string,
): string {
  const compute = (pairs: number[][]): number[] => {
    const [ys, xs] = [0, 1].map((side) => pairs.map((pair) => pair[side]));
    const count = pairs.length;
    const means = [ys, xs].map(runningMean);
    const products = [coMoment(ys, ys), coMoment(xs, xs), coMoment(ys, xs), coMoment(xs, ys)];
    return [count, ...means, ...products, centralMoments(xs)[1]];
  };
  const pairs = {
    sql: gather(site, `[${site.args.join(', ')}]`, { where }),
    type: new ArrayType(DOUBLES),
  };
  return once(site, site.builder.javascript(compute, [pairs], DOUBLES), (moments) => {
    const [count, meanY, meanX, yy, xx, yx, regressionXy, regressionXx] = Array.from(
      { length: 8 },
      (_, index) => `${moments}[${index + 1}]`,
    );
    return formula({ count, meanY, meanX, yy, xx, yx, regressionXy, regressionXx });
  });
}

function ofPairs(formula: (moments: PairMoments) => string): AggregateRule {
  return (site) => {
    const {
      aggregate,
      args: [y, x],
    } = site;
    const where = `${y} IS NOT NULL AND ${x} IS NOT NULL`;
    if (site.fewRows || site.distinct) {
      return pairsFromList(site, where, formula);
    }
    const [yy, xx] = [y, x].map((value) => squares(site, value, where));
    const yx = `CASE WHEN ${yy} + ${xx} < 'Infinity' AND least(${yy}, ${xx}) = 0 THEN 0 ELSE ${aggregate('regr_sxy', [x, y])} END`;
    const [meanY, meanX] = [y, x].map((value) => aggregate('avg', [value], { where }));
    const count = aggregate('count', [y], { where });
    return formula({ count, meanY, meanX, yy, xx, yx, regressionXy: yx, regressionXx: xx });
  };
}

const quotient = (dividend: string, divisor: string): string =>
  `(${dividend} / nullif(${divisor}, 0))`;
const sample = (sum: string, count: string): string => quotient(sum, `${count} - 1`);
const correlation = ({ yx, yy, xx }: PairMoments): string =>
  `CASE WHEN ${yy} <> 0 AND ${xx} <> 0 THEN ${quotient(yx, `sqrt(abs(${yy} * ${xx}))`)} END`;
const slope = ({ regressionXy, regressionXx }: PairMoments): string =>
  quotient(regressionXy, regressionXx);

export const statistics: AggregateRules = {
  squared_deviations: ofSpread(({ second }) => second),
  var_pop: ofSpread(({ second, count }) => quotient(second, count)),
  var_samp: ofSpread(({ second, count }) => sample(second, count)),
  stddev_pop: ofSpread(({ second, count }) => `sqrt(${quotient(second, count)})`),
  stddev_samp: ofSpread(({ second, count }) => `sqrt(${sample(second, count)})`),
  skewness: ofShape(({ count, second, third }) =>
    quotient(`sqrt(${count}) * ${third}`, `sqrt(${second} * ${second} * ${second})`),
  ),
  kurtosis: ofShape(
    ({ count, second, fourth }) =>
      `(${quotient(`${count} * ${fourth}`, `${second} * ${second}`)} - 3)`,
  ),
  covar_pop: ofPairs(({ yx, count }) => quotient(yx, count)),
  covar_samp: ofPairs(({ yx, count }) => sample(yx, count)),
  corr: ofPairs((moments) => `CASE WHEN ${moments.count} > 1 THEN ${correlation(moments)} END`),
  regr_sxy: ofPairs(({ yx }) => yx),
  regr_slope: ofPairs(slope),
  regr_intercept: ofPairs((moments) => `(${moments.meanY} - ${slope(moments)} * ${moments.meanX})`),
  regr_r2: ofPairs((moments) => {
    const { yy, xx } = moments;
    return `CASE WHEN ${xx} = 0 THEN NULL WHEN ${yy} = 0 THEN 1 ELSE ${correlation(moments)} * ${correlation(moments)} END`;
  }),
};
