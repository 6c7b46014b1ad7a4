import { isNested } from '../../../schema/type-traits.js';
import { orderKey } from '../compile/ordering.js';
import { collections } from './aggregate/collections.js';
import { distributions } from './aggregate/distributions.js';
import { statistics } from './aggregate/statistics.js';
import { sums } from './aggregate/sums.js';
import type { AggregateRule, AggregateRules } from './rule.js';

function nativeAggregate(name: string): AggregateRule {
  return ({ aggregate, args }) => aggregate(name, args);
}

function extreme(name: 'min' | 'max'): AggregateRule {
  return ({ aggregate, builder, operands: [{ sql, type }] }) =>
    isNested(type)
      ? aggregate(`arg_${name}`, [sql, orderKey(builder, sql, type)])
      : aggregate(name, [sql]);
}

function pick(name: 'first' | 'last'): AggregateRule {
  return ({ aggregate, args: [value], filter, ignoreNulls, isWindow }) => {
    const present = ignoreNulls ? { where: `${value} IS NOT NULL` } : undefined;
    if (!isWindow) {
      return aggregate(name, [value], present);
    }
    if (!filter) {
      return aggregate(`${name}_value`, [value], { ignoreNulls });
    }
    // DuckDB's window function takes no FILTER, so the rows to skip become NULL, and the others lists.
    const kept = `CASE WHEN (${filter}) AND ${present?.where ?? 'true'} THEN [${value}] END`;
    return `(${aggregate(`${name}_value`, [kept], { ignoreNulls: true, unfiltered: true })})[1]`;
  };
}

export const aggregates: AggregateRules = {
  ...collections,
  ...distributions,
  ...statistics,
  ...sums,
  count: ({ aggregate, args }) =>
    args.length === 1
      ? aggregate('count', args)
      : aggregate('count', [`row(${args.join(', ')})`], {
          where: args.map((value) => `${value} IS NOT NULL`).join(' AND '),
        }),
  bool_and: nativeAggregate('bool_and'),
  bool_or: nativeAggregate('bool_or'),
  product: nativeAggregate('product'),
  bit_and: nativeAggregate('bit_and'),
  bit_or: nativeAggregate('bit_or'),
  bit_xor: nativeAggregate('bit_xor'),
  min: extreme('min'),
  max: extreme('max'),
  first: pick('first'),
  last: pick('last'),
  grouping: ({ args }) => `grouping(${args.join(', ')})`,
  grouping_id: ({ args }) => `grouping(${args.join(', ')})`,
};
