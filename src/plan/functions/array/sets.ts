/** The functions that take arrays for sets. */
import { ArrayType, BooleanType, typeToSql } from '../../../schema/types.js';
import { typedCall } from '../../typed.js';
import type { Typed } from '../../typed.js';
import type { Call, Family, ValueFunction } from '../definition.js';
import {
  arrayTypeOf,
  meet,
  requireOrderable,
  tightest,
  withElementType,
} from '../element-types.js';
import { ARRAY, mismatch } from '../parameters.js';
import { custom, scalar } from '../signature.js';

function twoArrays(call: Call): Typed[] {
  const [left, right] = call.args.map(({ type }) => {
    if (type.kind !== 'array') {
      throw mismatch(call, `it takes two ARRAYs, not ${typeToSql(type)}`);
    }
    return type.elementType;
  });
  const type = requireOrderable(call, meet(call, tightest, left, right));
  return call.args.map((array) => withElementType(array, type));
}

function setOperation(containsNull: (left: boolean, right: boolean) => boolean): ValueFunction {
  return custom(2, (call) => {
    const args = twoArrays(call);
    const [left, right] = args.map(arrayTypeOf);
    const type = new ArrayType(
      left.elementType,
      containsNull(left.containsNull, right.containsNull),
    );
    return typedCall(call.name, args, type);
  });
}

export const sets: Family = {
  array_distinct: scalar({
    takes: [ARRAY],
    returns: ([array], call) => requireOrderable(call, array.type),
  }),
  array_union: setOperation((left, right) => left || right),
  array_intersect: setOperation((left, right) => left && right),
  array_except: setOperation((left) => left),
  arrays_overlap: custom(2, (call) => {
    const args = twoArrays(call);
    const nullable = args.some((array) => array.nullable || arrayTypeOf(array).containsNull);
    return typedCall('arrays_overlap', args, BooleanType, nullable);
  }),
};
