import { convertBase } from '../../../schema/math/radix.js';
import { isFloating, isNested } from '../../../schema/type-traits.js';
import { DoubleType } from '../../../schema/types.js';
import { orderKey } from '../compile/ordering.js';
import { random } from './math/random.js';
import { rounding } from './math/rounding.js';
import { transcendental } from './math/transcendental.js';
import { javascript, native } from './rule.js';
import type { Rule, Rules } from './rule.js';

const LARGEST_LONG = 2n ** 63n - 1n;

function extreme(name: 'greatest' | 'least'): Rule {
  return ({ args, builder, type }) => {
    if (!isNested(type)) {
      return `${name}(${args.join(', ')})`;
    }
    const keyed = args.map(
      (sql) =>
        `CASE WHEN ${sql} IS NOT NULL THEN struct_pack(key := ${orderKey(builder, sql, type)}, value := ${sql}) END`,
    );
    return `struct_extract(${name}(${keyed.join(', ')}), 'value')`;
  };
}

function bucketOf(value: number, start: number, end: number, count: bigint): bigint | null {
  const isRange = Number.isFinite(start) && Number.isFinite(end) && start !== end;
  if (!isRange || Number.isNaN(value) || count <= 0n || count === LARGEST_LONG) {
    return null;
  }
  if (start < end ? value < start : value > start) {
    return 0n;
  }
  if (start < end ? value >= end : value <= end) {
    return count + 1n;
  }
  // As Java's cast to a long: NaN is 0, and what is too large is the largest.
  const passed = Math.trunc((Number(count) * (value - start)) / (end - start)) || 0;
  return BigInt.asIntN(64, (passed >= 2 ** 63 ? LARGEST_LONG : BigInt(passed)) + 1n);
}

/** An interval is its number of months or microseconds. */
const widthBucket: Rule = ({ builder, operands, type }) => {
  const measures = operands
    .slice(0, 3)
    .map((operand) =>
      isFloating(operand.type) ? operand : { sql: operand.sql, type: DoubleType },
    );
  return builder.javascript(bucketOf, [...measures, operands[3]], type);
};

export const math: Rules = {
  ...random,
  ...rounding,
  ...transcendental,
  signum: ({ args: [value], operands }) =>
    isFloating(operands[0].type)
      ? `CASE WHEN ${value} = 0 OR isnan(${value}) THEN ${value} ELSE sign(${value}) END`
      : `sign(${value})`,
  factorial: ({ args: [value] }) =>
    `CASE WHEN ${value} BETWEEN 0 AND 20 THEN factorial(${value}) END`,
  greatest: extreme('greatest'),
  least: extreme('least'),
  width_bucket: widthBucket,
  bin: native('bin'),
  conv: javascript(convertBase),
  hex: native('hex'),
  unhex: ({ args: [text] }) =>
    `CASE WHEN regexp_full_match(${text}, '[0-9a-fA-F]*') THEN unhex(${text}) END`,
};
