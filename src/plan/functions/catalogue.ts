/** Every function that Millrace has, by family. */
import { aggregates } from './aggregate.js';
import { arithmetic } from './arithmetic.js';
import { array } from './array.js';
import { bitwise } from './bitwise.js';
import { conditional } from './conditional.js';
import { conversion } from './conversion.js';
import { csv } from './csv.js';
import { datetime } from './datetime.js';
import { generator } from './generator.js';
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
import { struct } from './struct.js';
import { url } from './url.js';
import { windows } from './window.js';
import type { Family, FunctionDefinition } from './definition.js';

export const FAMILIES: Readonly<Record<string, Family>> = {
  aggregate: aggregates,
  arithmetic,
  array,
  bitwise,
  conditional,
  conversion,
  csv,
  datetime,
  generator,
  hash,
  json,
  lambda: lambdas,
  map,
  math,
  misc,
  'number format': numberFormat,
  predicate,
  regex,
  string,
  struct,
  url,
  window: windows,
};

export const CATALOGUE: ReadonlyMap<string, FunctionDefinition> = new Map(
  Object.values(FAMILIES).flatMap((family) => Object.entries(family)),
);
