/** The engine's rule for each call that the analyzer can make. */
import { access } from './access.js';
import { aggregates } from './aggregate.js';
import { arithmetic } from './arithmetic.js';
import { conditional } from './conditional.js';
import { predicate } from './predicate.js';
import type { AggregateRules, Rules } from './rule.js';
import { string } from './string.js';
import { timeArithmetic } from './time-arithmetic.js';

export const RULES: Rules = {
  ...access,
  ...arithmetic,
  ...conditional,
  ...predicate,
  ...string,
  ...timeArithmetic,
};

export const AGGREGATE_RULES: AggregateRules = {
  ...aggregates,
};
