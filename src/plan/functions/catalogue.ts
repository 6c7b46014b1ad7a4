/** Every function that Millrace has, by family. */
import { aggregates } from './aggregate.js';
import { arithmetic } from './arithmetic.js';
import { array } from './array.js';
import { conditional } from './conditional.js';
import type { Family, FunctionDefinition } from './definition.js';
import { predicate } from './predicate.js';
import { string } from './string.js';
import { struct } from './struct.js';

export const FAMILIES: Readonly<Record<string, Family>> = {
  aggregate: aggregates,
  arithmetic,
  array,
  conditional,
  predicate,
  string,
  struct,
};

export const CATALOGUE: ReadonlyMap<string, FunctionDefinition> = new Map(
  Object.values(FAMILIES).flatMap((family) => Object.entries(family)),
);
