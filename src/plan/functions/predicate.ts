import { sameLayout } from '../../schema/type-traits.js';
import { BooleanType, DoubleType, FloatType } from '../../schema/types.js';
import { coerce, unify } from '../casts/cast.js';
import { mapChildren, typedCall } from '../typed.js';
import type { Typed } from '../typed.js';
import { withValue } from './access.js';
import { asDecimalOperand, meetAsDecimals } from './arithmetic.js';
import type { Call, Family, ValueFunction } from './definition.js';
import { ANY, argument, oneOf, ORDERABLE } from './parameters.js';
import { custom, infix, scalar } from './signature.js';

/** The operands of a comparison, in one type. */
export function comparable(call: Pick<Call, 'name' | 'args'>): Typed[] {
  const operands = call.args.map((_, index) => argument(call, index, ORDERABLE));
  const [{ type }] = operands;
  if (operands.every((operand) => sameLayout(type, operand.type))) {
    return operands.map((operand) => coerce(operand, type));
  }
  const exact =
    operands.length === 2 && meetAsDecimals(operands) ? operands.map(asDecimalOperand) : operands;
  return unify(
    exact,
    `"${operands
      .slice(0, 2)
      .map(({ label }) => label)
      .join(` ${call.name} `)}"`,
  );
}

function comparison(symbol: string): ValueFunction {
  const nullable = symbol === '<=>' ? false : undefined;
  return custom(
    2,
    (call) => {
      const test = typedCall(symbol, comparable(call), BooleanType, nullable);
      return truthTest(test)?.truth === false ? mapChildren(test, underNot) : test;
    },
    infix(symbol),
  );
}

const notEqual = custom(2, ({ args, invoke }) => invoke('not', invoke('=', ...args)), {
  label: ([left, right]) => `(NOT (${left} = ${right}))`,
});

export function isConnective(node: Typed): boolean {
  return node.kind === 'call' && ['and', 'or', 'not'].includes(node.name);
}

/** The parts of `x = true` or `x = false`, which Spark reads as `x` and `NOT x`. */
export function truthTest(node: Typed): { operand: Typed; truth: boolean } | undefined {
  const args = node.kind === 'call' && node.name === '=' ? node.args : [];
  for (const [at, given] of args.entries()) {
    if (given.kind === 'constant' && typeof given.value === 'boolean') {
      return { operand: args[1 - at], truth: given.value };
    }
  }
  return undefined;
}

/** Spark moves a NOT down to each IN subquery, which then gives false where it would give NULL. */
export function underNot(condition: Typed): Typed {
  if (condition.kind === 'subquery') {
    return { ...condition, whenUnknown: !condition.whenUnknown };
  }
  return isConnective(condition) || truthTest(condition)
    ? mapChildren(condition, underNot)
    : condition;
}

const not = custom(
  1,
  (call) => {
    const value = argument(call, 0, BooleanType);
    return typedCall('not', [underNot(value)], BooleanType);
  },
  { label: ([value]) => `(NOT ${value})` },
);

export const predicate: Family = {
  '=': comparison('='),
  '==': comparison('='),
  '<=>': comparison('<=>'),
  '<': comparison('<'),
  '<=': comparison('<='),
  '>': comparison('>'),
  '>=': comparison('>='),
  '!=': notEqual,
  '<>': notEqual,
  equal_null: { ...comparison('<=>'), label: undefined },
  and: scalar({ takes: [BooleanType, BooleanType], returns: BooleanType, ...infix('AND') }),
  or: scalar({ takes: [BooleanType, BooleanType], returns: BooleanType, ...infix('OR') }),
  not,
  '!': not,
  isnull: scalar({
    takes: [ANY],
    returns: BooleanType,
    nullable: false,
    label: ([value]) => `(${value} IS NULL)`,
  }),
  isnotnull: scalar({
    takes: [ANY],
    returns: BooleanType,
    nullable: false,
    label: ([value]) => `(${value} IS NOT NULL)`,
  }),
  isnan: scalar({ takes: [oneOf(DoubleType, FloatType)], returns: BooleanType, nullable: false }),
  in: custom([1, Infinity], (call) => typedCall('in', comparable(call), BooleanType), {
    label: ([value, ...list]) => `(${value} IN (${list.join(', ')}))`,
  }),
  between: custom(3, ({ args: [given, lower, upper], invoke }) =>
    withValue(given, (value) =>
      invoke('and', invoke('>=', value, lower), invoke('<=', value, upper)),
    ),
  ),
};
