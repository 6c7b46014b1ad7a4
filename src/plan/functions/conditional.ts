import { BooleanType, DoubleType, FloatType, IntegerType, NullType } from '../../schema/types.js';
import { coerce, unify } from '../casts/cast.js';
import { constant, typedCall } from '../typed.js';
import type { Typed } from '../typed.js';
import { withValue } from './access.js';
import type { Call, Family } from './definition.js';
import { mismatch, oneOf } from './parameters.js';
import { checkedArguments, custom } from './signature.js';

const NULL = constant(null, NullType);

/** The arguments are conditions and their values in turn, and then the ELSE value if there is one. */
function caseWhen(call: Call): Typed {
  const all = call.args.length % 2 === 0 ? [...call.args, NULL] : call.args;
  const isCondition = (index: number): boolean => index % 2 === 0 && index < all.length - 1;
  const conditions = all.filter((_, index) => isCondition(index));
  const wrong = conditions.find(({ type }) => type.kind !== 'boolean' && type.kind !== 'void');
  if (wrong) {
    throw mismatch(
      call,
      `the condition "${wrong.label}" is ${wrong.type.simpleString()}, not boolean`,
    );
  }
  const values = unify(
    all.filter((_, index) => !isCondition(index)),
    call.name === 'when' ? 'CASE' : call.name,
  );
  const args = conditions.flatMap((condition, index) => [
    coerce(condition, BooleanType),
    values[index],
  ]);
  const [{ type }] = values;
  return typedCall(
    'when',
    [...args, values[values.length - 1]],
    type,
    values.some(({ nullable }) => nullable),
  );
}

function caseLabel(labels: readonly string[]): string {
  const parts = labels.map((label, index) => {
    const keyword = index % 2 === 1 ? 'THEN' : index === labels.length - 1 ? 'ELSE' : 'WHEN';
    return `${keyword} ${label}`;
  });
  return `CASE ${parts.join(' ')} END`;
}

function coalesce(call: Call): Typed {
  const args = unify(call.args, call.name);
  return typedCall(
    'coalesce',
    args,
    args[0].type,
    args.every(({ nullable }) => nullable),
  );
}

const FLOATING = oneOf(DoubleType, FloatType);

export const conditional: Family = {
  when: custom([2, Infinity], caseWhen, { label: caseLabel }),
  if: custom(3, caseWhen, { label: (labels) => `(IF(${labels.join(', ')}))` }),
  coalesce: custom([1, Infinity], coalesce),
  nvl: custom(2, coalesce),
  ifnull: custom(2, coalesce),
  nvl2: custom(3, ({ args: [test, present, absent], invoke }) =>
    invoke('if', invoke('isnotnull', test), present, absent),
  ),
  nullif: custom(2, ({ args: [given, other], invoke }) =>
    withValue(given, (value) => invoke('if', invoke('=', value, other), NULL, value)),
  ),
  nullifzero: custom(1, ({ args: [value], invoke }) =>
    invoke('nullif', value, constant(0, IntegerType)),
  ),
  zeroifnull: custom(1, ({ args: [value], invoke }) =>
    invoke('coalesce', value, constant(0, IntegerType)),
  ),
  nanvl: custom(2, (call) => {
    const [given, other] = checkedArguments(call, { takes: [FLOATING, FLOATING] });
    return withValue(given, (value) =>
      call.invoke('if', call.invoke('isnan', value), other, value),
    );
  }),
};
