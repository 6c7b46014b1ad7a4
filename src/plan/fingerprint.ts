/** Tells when two analyzed expressions are one: a key of GROUP BY, an aggregate, a computed constant. */
import { quoteIfNeeded } from '../schema/types.js';
import { equalityKey } from '../schema/values/comparison.js';
import { callLabel, childrenOf, constant } from './typed.js';
import type { Typed } from './typed.js';

const identities = new WeakMap<object, number>();
let lastIdentity = 0;

function identityOf(thing: object): number {
  const identity = identities.get(thing) ?? ++lastIdentity;
  identities.set(thing, identity);
  return identity;
}

const COMMUTATIVE = new Set(['+', '*', '=', '<=>', 'and', 'or']);

/** Equal for expressions that compute the same thing, however they were spelled. */
export function fingerprint(expression: Typed, parameters: readonly number[] = []): string {
  const bound =
    expression.kind === 'lambda'
      ? [...parameters, ...expression.parameters.map(({ id }) => id)]
      : parameters;
  const children = childrenOf(expression).map((child) => fingerprint(child, bound));
  switch (expression.kind) {
    case 'constant': {
      const { value, type } = expression;
      // The text alone is the same for ['a, b'] and ['a', 'b'], and the content for the two zeros.
      const content = typeof value === 'object' && equalityKey(value);
      return JSON.stringify([constant(value, type).label, content, type.simpleString()]);
    }
    case 'attribute':
    case 'outer':
      return bound.includes(expression.id)
        ? `$${bound.indexOf(expression.id)}`
        : `#${expression.id}`;
    case 'call':
      // The names of a struct's fields are only in its type.
      return callLabel(
        `${expression.name}:${quoteIfNeeded(expression.type.simpleString())}`,
        COMMUTATIVE.has(expression.name) ? children.sort() : children,
      );
    case 'userCall':
      return callLabel(`user${identityOf(expression.definition)}`, children);
    case 'cast':
      return callLabel(
        `cast:${expression.orNull}:${quoteIfNeeded(expression.type.simpleString())}`,
        children,
      );
    case 'lambda':
      return callLabel('lambda', children);
    case 'subquery':
      return callLabel(`subquery${identityOf(expression.query)}`, children);
    case 'aggregate': {
      const { name, args, distinct, ignoreNulls, orderBy, over } = expression;
      const directions = orderBy.map((order) => `${order.ascending}${order.nullsFirst}`);
      const traits = [
        name,
        args.length,
        distinct,
        ignoreNulls,
        ...directions,
        over && identityOf(over),
      ];
      return callLabel(traits.join(':'), children);
    }
  }
}
