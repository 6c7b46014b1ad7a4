import { isIntegral } from '../../schema/type-traits.js';
import { BooleanType, ByteType, IntegerType, LongType, typeToSql } from '../../schema/types.js';
import { coerce } from '../casts/cast.js';
import { widerType } from '../casts/coercion.js';
import { typedCall } from '../typed.js';
import type { Typed } from '../typed.js';
import type { Call, Family, ValueFunction } from './definition.js';
import { INTEGRAL, mismatch, oneOf } from './parameters.js';
import type { TypeClass } from './parameters.js';
import { custom, infix, scalar, typeOfFirst } from './signature.js';

function combine(call: Call): Typed {
  const [left, right] = call.args;
  const wider = widerType(left.type, right.type);
  const type = wider?.kind === 'void' ? IntegerType : wider;
  if (!type || !isIntegral(type)) {
    const found = `${typeToSql(left.type)} and ${typeToSql(right.type)}`;
    throw mismatch(call, `it takes whole numbers, not ${found}`, 'Cast the operands first.');
  }
  return typedCall(call.name, [coerce(left, type), coerce(right, type)], type);
}

function shift(rule: string, traits: Pick<ValueFunction, 'label'> = {}): ValueFunction {
  const takes = [oneOf(IntegerType, LongType), IntegerType];
  return scalar({ takes, returns: typeOfFirst, rule, ...traits });
}

/** Unlike most parameters, it takes no string. */
const COUNTABLE: TypeClass = { ...oneOf(INTEGRAL, BooleanType), castFrom: INTEGRAL.castFrom };

const bitAt = scalar({ takes: [INTEGRAL, IntegerType], returns: ByteType, rule: 'bit_get' });

export const bitwise: Family = {
  '&': custom(2, combine, infix('&')),
  '|': custom(2, combine, infix('|')),
  '^': custom(2, combine, infix('^')),
  '~': scalar({ takes: [INTEGRAL], returns: typeOfFirst, label: ([value]) => `~${value}` }),
  '<<': shift('shiftleft', infix('<<')),
  '>>': shift('shiftright', infix('>>')),
  '>>>': shift('shiftrightunsigned', infix('>>>')),
  shiftleft: shift('shiftleft'),
  shiftright: shift('shiftright'),
  shiftrightunsigned: shift('shiftrightunsigned'),
  bit_count: scalar({ takes: [COUNTABLE], returns: IntegerType }),
  bit_get: bitAt,
  getbit: bitAt,
};
