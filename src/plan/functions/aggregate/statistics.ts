/** Moments, correlation and regression. */
import { DoubleType } from '../../../schema/types.js';
import type { Typed } from '../../typed.js';
import type { Call, Family, ValueFunction } from '../definition.js';
import { NUMERIC } from '../parameters.js';
import type { Parameter } from '../parameters.js';
import { aggregate, aggregateCall, checkedArguments, custom } from '../signature.js';

function ofOne(rule: string): ValueFunction {
  return aggregate({ takes: [DoubleType], returns: DoubleType, rule });
}

const ofPairs = aggregate({ takes: [DoubleType, DoubleType], returns: DoubleType });

/** An aggregate of one side of the pairs that have both sides. */
function ofSide(
  side: 'y' | 'x',
  parameter: Parameter,
  summarize: (call: Call, value: Typed) => Typed,
): ValueFunction {
  const resolve = (call: Call): Typed => {
    const [y, x] = checkedArguments(call, { takes: [parameter, parameter] });
    const [value, other] = side === 'y' ? [y, x] : [x, y];
    return summarize(call, call.invoke('when', call.invoke('isnotnull', other), value));
  };
  return custom(2, resolve, { kind: 'aggregate' });
}

const average = (call: Call, value: Typed): Typed => call.invoke('avg', value);
const squares = (call: Call, value: Typed): Typed =>
  aggregateCall(call, 'squared_deviations', [value], DoubleType);

export const statistics: Family = {
  stddev: ofOne('stddev_samp'),
  std: ofOne('stddev_samp'),
  stddev_samp: ofOne('stddev_samp'),
  stddev_pop: ofOne('stddev_pop'),
  variance: ofOne('var_samp'),
  var_samp: ofOne('var_samp'),
  var_pop: ofOne('var_pop'),
  skewness: ofOne('skewness'),
  kurtosis: ofOne('kurtosis'),
  corr: ofPairs,
  covar_pop: ofPairs,
  covar_samp: ofPairs,
  regr_intercept: ofPairs,
  regr_r2: ofPairs,
  regr_slope: ofPairs,
  regr_sxy: ofPairs,
  regr_avgx: ofSide('x', NUMERIC, average),
  regr_avgy: ofSide('y', NUMERIC, average),
  regr_sxx: ofSide('x', DoubleType, squares),
  regr_syy: ofSide('y', DoubleType, squares),
  regr_count: custom(
    2,
    (call) => call.invoke('count', ...checkedArguments(call, { takes: [NUMERIC, NUMERIC] })),
    { kind: 'aggregate' },
  ),
};
