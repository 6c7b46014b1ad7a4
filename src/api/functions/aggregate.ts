import type { FunctionCall } from '../../plan/expression.js';
import { Column } from '../column.js';
import type { ColumnOrName } from '../column.js';
import { invoke, text, unary, variadic } from './invoke.js';

function distinct({ expression }: Column): Column {
  return new Column({ ...(expression as FunctionCall), distinct: true });
}

function ofPairs(name: string): (y: ColumnOrName, x: ColumnOrName) => Column {
  return (y, x) => invoke(name, y, x);
}

function picking(name: string): (column: ColumnOrName, ignoreNulls?: Column | boolean) => Column {
  return (column, ignoreNulls) => invoke(name, column, ignoreNulls);
}

function fractions(given: Column | number | readonly number[]): Column | number {
  return Array.isArray(given)
    ? invoke('array', ...(given as number[]))
    : (given as Column | number);
}

/** How many values are not NULL. `count('*')` counts the rows. */
export const count = unary('count');
/** How many different values, or combinations of values, there are without a NULL. */
export const count_distinct = (...columns: ColumnOrName[]): Column =>
  distinct(invoke('count', ...columns));
/** Another name for `count_distinct`. */
export const countDistinct = count_distinct;
/** The sum without the NULLs, or NULL if there is no value. That of whole numbers is a long. */
export const sum = unary('sum');
/** The sum of the different values. */
export const sum_distinct = (column: ColumnOrName): Column => distinct(sum(column));
/** The average without the NULLs, or NULL if there is no value. */
export const avg = unary('avg');
/** Another name for `avg`. */
export const mean = avg;
/** The smallest value that is not NULL. */
export const min = unary('min');
/** The largest value that is not NULL. NaN is larger than any other number. */
export const max = unary('max');
/** The first value that the group meets. Only a window with an order makes it a certain one. */
export const first = (column: ColumnOrName, ignoreNulls?: boolean): Column =>
  invoke('first', column, ignoreNulls);
/** The last value that the group meets. Only a window with an order makes it a certain one. */
export const last = (column: ColumnOrName, ignoreNulls?: boolean): Column =>
  invoke('last', column, ignoreNulls);
/** Another name for `first`. */
export const first_value = picking('first_value');
/** Another name for `last`. */
export const last_value = picking('last_value');
/** Some value of the group. */
export const any_value = picking('any_value');
/** The sum, or NULL if it overflows. */
export const try_sum = unary('try_sum');
/** The average, or NULL if it overflows. */
export const try_avg = unary('try_avg');
/** For how many rows the condition is true. */
export const count_if = unary('count_if');
/** Whether all values are true. */
export const bool_and = unary('bool_and');
/** Another name for `bool_and`. */
export const every = unary('every');
/** Whether any value is true. */
export const bool_or = unary('bool_or');
/** Another name for `bool_or`. */
export const some = unary('some');
/** Another name for `bool_or`. */
export const any = unary('any');
/** The bits that are set in every value. */
export const bit_and = unary('bit_and');
/** The bits that are set in any value. */
export const bit_or = unary('bit_or');
/** The bits that are set in an odd number of values. */
export const bit_xor = unary('bit_xor');
/** 1 if the row of a rollup or cube sums over this column, and else 0. */
export const grouping = unary('grouping');
/** The `grouping` of each column, as the bits of one number. */
export const grouping_id = variadic('grouping_id');
/** An array of the values that are not NULL. */
export const collect_list = unary('collect_list');
/** Another name for `collect_list`. */
export const array_agg = unary('array_agg');
/** An array of the different values that are not NULL, in no promised order. */
export const collect_set = unary('collect_set');
/** An array of the different elements of all the arrays, in no promised order. */
export const collect_union = unary('collect_union');
/** The values joined into one, with the delimiter between them. */
export const listagg = (column: ColumnOrName, delimiter?: Column | string): Column =>
  invoke('listagg', column, text(delimiter));
/** The different values joined into one. */
export const listagg_distinct = (column: ColumnOrName, delimiter?: Column | string): Column =>
  distinct(listagg(column, delimiter));
/** Another name for `listagg`. */
export const string_agg = (column: ColumnOrName, delimiter?: Column | string): Column =>
  invoke('string_agg', column, text(delimiter));
/** Another name for `listagg_distinct`. */
export const string_agg_distinct = (column: ColumnOrName, delimiter?: Column | string): Column =>
  distinct(string_agg(column, delimiter));
/** The value in the row with the largest key, or an array of those in `count` such rows. */
export const max_by = (column: ColumnOrName, key: ColumnOrName, count?: Column | number): Column =>
  invoke('max_by', column, key, count);
/** The value in the row with the smallest key, or an array of those in `count` such rows. */
export const min_by = (column: ColumnOrName, key: ColumnOrName, count?: Column | number): Column =>
  invoke('min_by', column, key, count);
/** The most frequent value. Of several it is any, or with `deterministic` the lowest. */
export const mode = (column: ColumnOrName, deterministic?: boolean): Column =>
  invoke('mode', column, deterministic);
/** The middle value, or the mean of the middle two. */
export const median = unary('median');
/** The exact percentile for a fraction, or for each of several, interpolated between values. */
export const percentile = (
  column: ColumnOrName,
  percentage: Column | number | readonly number[],
  frequency?: Column | number,
): Column => invoke('percentile', column, fractions(percentage), frequency);
/** A value whose rank is that of the percentile, to within 1 / `accuracy` of the rows. */
export const percentile_approx = (
  column: ColumnOrName,
  percentage: Column | number | readonly number[],
  accuracy?: Column | number,
): Column => invoke('percentile_approx', column, fractions(percentage), accuracy);
/** Another name for `percentile_approx`. */
export const approx_percentile = (
  column: ColumnOrName,
  percentage: Column | number | readonly number[],
  accuracy?: Column | number,
): Column => invoke('approx_percentile', column, fractions(percentage), accuracy);
/** An estimate of how many different values there are. Its relative deviation is 0.05 unless given. */
export const approx_count_distinct = (column: ColumnOrName, deviation?: number): Column =>
  invoke('approx_count_distinct', column, deviation);
/** The centres and heights of at most so many bins of uneven width. */
export const histogram_numeric = (column: ColumnOrName, bins: Column | number): Column =>
  invoke('histogram_numeric', column, bins);
/** The standard deviation of a sample. */
export const stddev_samp = unary('stddev_samp');
/** Another name for `stddev_samp`. */
export const stddev = unary('stddev');
/** Another name for `stddev_samp`. */
export const std = unary('std');
/** The standard deviation of a population. */
export const stddev_pop = unary('stddev_pop');
/** The variance of a sample. */
export const var_samp = unary('var_samp');
/** Another name for `var_samp`. */
export const variance = unary('variance');
/** The variance of a population. */
export const var_pop = unary('var_pop');
/** The skewness of a population. */
export const skewness = unary('skewness');
/** The excess kurtosis of a population. */
export const kurtosis = unary('kurtosis');
/** Pearson's correlation coefficient. */
export const corr = ofPairs('corr');
/** The covariance of a sample. */
export const covar_samp = ofPairs('covar_samp');
/** The covariance of a population. */
export const covar_pop = ofPairs('covar_pop');
/** How many pairs have no NULL. */
export const regr_count = ofPairs('regr_count');
/** The average of x, over the pairs without a NULL. */
export const regr_avgx = ofPairs('regr_avgx');
/** The average of y, over the pairs without a NULL. */
export const regr_avgy = ofPairs('regr_avgy');
/** The slope of the least-squares line. */
export const regr_slope = ofPairs('regr_slope');
/** The y of the least-squares line where x is 0. */
export const regr_intercept = ofPairs('regr_intercept');
/** The share of the variance of y that the least-squares line explains. */
export const regr_r2 = ofPairs('regr_r2');
/** The sum of the squared deviations of x, over the pairs without a NULL. */
export const regr_sxx = ofPairs('regr_sxx');
/** The sum of the squared deviations of y, over the pairs without a NULL. */
export const regr_syy = ofPairs('regr_syy');
/** The sum of the products of the deviations of x and y. */
export const regr_sxy = ofPairs('regr_sxy');
/** The product, as a double. */
export const product = unary('product');
