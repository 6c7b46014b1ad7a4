/** The engine's rule for each call that the analyzer can make. */
import { access } from './access.js';
import { aggregates } from './aggregate.js';
import { arithmetic } from './arithmetic.js';
import { array } from './array.js';
import { bitwise } from './bitwise.js';
import { conditional } from './conditional.js';
import { csv } from './csv.js';
import { datetime } from './datetime.js';
import { hash } from './hash.js';
import { json } from './json.js';
import { lambdas } from './lambda.js';
import { map } from './map.js';
import { math } from './math.js';
import { misc } from './misc.js';
import { numberFormat } from './number-format.js';
import { predicate } from './predicate.js';
import { regex } from './regex.js';
import { string } from './string.js';
import { timeArithmetic } from './time-arithmetic.js';
import { url } from './url.js';
import { windows } from './window.js';
import type { AggregateRules, Rules } from './rule.js';

export const RULES: Rules = {
  ...access,
  ...arithmetic,
  ...array,
  ...bitwise,
  ...conditional,
  ...csv,
  ...datetime,
  ...hash,
  ...json,
  ...lambdas,
  ...map,
  ...math,
  ...misc,
  ...numberFormat,
  ...predicate,
  ...regex,
  ...string,
  ...timeArithmetic,
  ...url,
};

export const AGGREGATE_RULES: AggregateRules = { ...aggregates, ...windows };
