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
  return ({ aggregate, args: [value], ignoreNulls, isWindow }) =>
    isWindow
      ? aggregate(`${name}_value`, [value], { ignoreNulls })
      : aggregate(name, [value], ignoreNulls ? { where: `${value} IS NOT NULL` } : {});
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
