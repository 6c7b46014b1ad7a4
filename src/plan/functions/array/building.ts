/** The functions that make an array out of others. */
import { UnsupportedError } from '../../../schema/errors.js';
import {
  ArrayType,
  BinaryType,
  BooleanType,
  IntegerType,
  StringType,
  StructField,
  StructType,
  typeToSql,
} from '../../../schema/types.js';
import { constant, typedCall } from '../../typed.js';
import type { Typed } from '../../typed.js';
import type { Call, Family } from '../definition.js';
import {
  arrayAndElement,
  arrayTypeOf,
  POSITION,
  requireOrderable,
  tightest,
} from '../element-types.js';
import { ANY, argument, ARRAY, isFoldable, mismatch, oneOf, uncast } from '../parameters.js';
import { custom, scalar, typeOfFirst } from '../signature.js';

const withElement = custom(2, (call) => {
  const [array, element] = arrayAndElement(call, tightest);
  return typedCall(call.name, [array, element], new ArrayType(element.type), array.nullable);
});

function inserted(call: Call): Typed {
  const [array, element] = arrayAndElement(call, tightest, 2);
  const position = argument(call, 1, POSITION);
  return typedCall(
    'array_insert',
    [array, position, element],
    new ArrayType(element.type),
    array.nullable || position.nullable,
  );
}

function removed(call: Call): Typed {
  const args = arrayAndElement(call, tightest);
  return typedCall('array_remove', args, requireOrderable(call, args[0].type));
}

function flattened(call: Call): Typed {
  const [array] = call.args;
  const { type } = array;
  if (type.kind !== 'array' || type.elementType.kind !== 'array') {
    throw mismatch(call, `it takes an ARRAY of ARRAYs, not ${typeToSql(type)}`);
  }
  return typedCall('flatten', [array], type.elementType, array.nullable || type.containsNull);
}

function zippedType(arrays: readonly Typed[], { argumentNames }: Call): ArrayType {
  const fields = arrays.map(
    (array, at) => new StructField(argumentNames[at] ?? String(at), arrayTypeOf(array).elementType),
  );
  return new ArrayType(new StructType(fields), false);
}

function shuffled(call: Call): Typed {
  if (call.args.length > 1) {
    throw new UnsupportedError('shuffle with a seed', 'Leave the seed out.');
  }
  const array = argument(call, 0, ARRAY);
  return { ...typedCall('shuffle', [array], array.type), volatile: true };
}

export const building: Family = {
  array_append: withElement,
  array_prepend: withElement,
  array_insert: custom(3, inserted),
  array_remove: custom(2, removed),
  array_compact: scalar({
    takes: [ARRAY],
    returns: ([array]) => new ArrayType(arrayTypeOf(array).elementType, false),
  }),
  array_repeat: scalar({
    takes: [ANY, uncast(IntegerType)],
    returns: ([element]) => new ArrayType(element.type, element.nullable),
    nullable: ([, count]) => count.nullable,
  }),
  arrays_zip: scalar({ takes: [], rest: ARRAY, returns: zippedType }),
  flatten: custom(1, flattened),
  slice: scalar({ takes: [ARRAY, IntegerType, IntegerType], returns: typeOfFirst }),
  reverse: scalar({ takes: [oneOf(StringType, BinaryType, ARRAY)], returns: typeOfFirst }),
  shuffle: custom([1, 2], shuffled),
  sort_array: scalar({
    takes: [ARRAY],
    optional: [uncast(BooleanType)],
    defaults: [constant(true, BooleanType)],
    returns: ([array, ascending], call) => {
      if (!isFoldable(ascending)) {
        throw mismatch(call, 'the direction must be a constant');
      }
      return requireOrderable(call, array.type);
    },
  }),
};
