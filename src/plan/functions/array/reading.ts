/** The functions that look into an array, or into a map where Spark has one name for both. */
import {
  ArrayType,
  BooleanType,
  IntegerType,
  LongType,
  StringType,
} from '../../../schema/types.js';
import { coerce } from '../../casts/cast.js';
import { typedCall } from '../../typed.js';
import type { Typed } from '../../typed.js';
import { mayBeNullAt } from '../access.js';
import type { Call, Family } from '../definition.js';
import {
  arrayAndElement,
  arrayTypeOf,
  meet,
  POSITION,
  requireOrderable,
  requireTyped,
  tightest,
  wider,
  withKeyType,
  withoutCasts,
} from '../element-types.js';
import { argument, ARRAY, MAP, oneOf, uncast } from '../parameters.js';
import { custom, scalar } from '../signature.js';

function elementAt(call: Call): Typed {
  const [given, key] = call.args;
  if (given.type.kind === 'map') {
    const type = meet(call, tightest, given.type.keyType, key.type);
    const args = [withKeyType(given, type), coerce(key, type)];
    return typedCall('get_map_value', args, given.type.valueType, true);
  }
  const array = argument(call, 0, withoutCasts(oneOf(ARRAY, MAP)));
  const index = argument(call, 1, POSITION);
  const nullable = mayBeNullAt(array, index, 1, call.name === 'element_at');
  return typedCall(call.name, [array, index], arrayTypeOf(array).elementType, nullable);
}

function contains(call: Call): Typed {
  requireTyped(call);
  const [array, element] = arrayAndElement(call, wider);
  requireOrderable(call, element.type);
  const nullable = array.nullable || element.nullable || arrayTypeOf(array).containsNull;
  return typedCall('array_contains', [array, element], BooleanType, nullable);
}

function position(call: Call): Typed {
  const args = arrayAndElement(call, tightest);
  requireOrderable(call, args[1].type);
  return typedCall('array_position', args, LongType);
}

const size = scalar({ takes: [oneOf(ARRAY, MAP)], returns: IntegerType, rule: 'size' });

const extreme = scalar({
  takes: [ARRAY],
  returns: ([array], call) => requireOrderable(call, arrayTypeOf(array).elementType),
  nullable: true,
});

export const reading: Family = {
  size,
  cardinality: size,
  array_size: scalar({ takes: [ARRAY], returns: IntegerType, rule: 'size' }),
  element_at: custom(2, elementAt),
  try_element_at: custom(2, elementAt),
  get: scalar({
    takes: [ARRAY, IntegerType],
    returns: ([array]) => arrayTypeOf(array).elementType,
    nullable: ([array, index]) => mayBeNullAt(array, index, 0, false),
  }),
  array_contains: custom(2, contains),
  array_position: custom(2, position),
  array_min: extreme,
  array_max: extreme,
  array_join: scalar({
    takes: [new ArrayType(StringType), uncast(StringType)],
    optional: [uncast(StringType)],
    returns: StringType,
  }),
};
