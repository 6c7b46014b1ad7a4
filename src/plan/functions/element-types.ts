/**
 * The type in which the elements of a collection meet another value. Spark keeps its rules from
 * before ANSI mode here: no string is promoted, and a whole number beside a FLOAT becomes one.
 */
import { childTypes, isIntegral, isNested, sameType } from '../../schema/type-traits.js';
import { ArrayType, FloatType, IntegerType, MapType, typeToSql } from '../../schema/types.js';
import type { DataType } from '../../schema/types.js';
import { coerce } from '../casts/cast.js';
import { widerType } from '../casts/coercion.js';
import { castMayGiveNull } from '../casts/rules.js';
import type { Typed } from '../typed.js';
import type { Call } from './definition.js';
import { mismatch, ORDERABLE, uncast } from './parameters.js';
import type { TypeClass } from './parameters.js';

export type Meeting = (left: DataType, right: DataType) => DataType | undefined;

export const arrayTypeOf = ({ type }: Typed): ArrayType => type as ArrayType;
export const mapTypeOf = ({ type }: Typed): MapType => type as MapType;

/** A decimal meets any other number. */
export const wider: Meeting = (left, right) => {
  const isFloat = [left, right].some(({ kind }) => kind === 'float');
  return isFloat && [left, right].some(isIntegral) ? FloatType : widerType(left, right, false);
};

function keepsDecimals(from: DataType, to: DataType, other: DataType): boolean {
  if (isNested(from) && isNested(other)) {
    const [targets, others] = [childTypes(to), childTypes(other)];
    return childTypes(from).every((part, at) => keepsDecimals(part, targets[at], others[at]));
  }
  return (
    from.kind !== 'decimal' ||
    (sameType(from, to) && (other.kind !== 'decimal' || sameType(from, other)))
  );
}

/** A decimal meets only itself and the whole numbers that it holds. */
export const tightest: Meeting = (left, right) => {
  const type = wider(left, right);
  return type && keepsDecimals(left, type, right) && keepsDecimals(right, type, left)
    ? type
    : undefined;
};

export function meet(call: Call, meeting: Meeting, left: DataType, right: DataType): DataType {
  const type = meeting(left, right);
  if (!type) {
    throw mismatch(
      call,
      `${typeToSql(left)} and ${typeToSql(right)} do not go together here`,
      'Cast them to one type.',
    );
  }
  return type;
}

export function requireOrderable(call: Call, type: DataType): DataType {
  if (!ORDERABLE.accepts(type)) {
    throw mismatch(call, `values of ${typeToSql(type)} cannot be compared, because maps cannot`);
  }
  return type;
}

export function requireTyped(call: Call): void {
  if (call.args.some(({ type }) => type.kind === 'void')) {
    throw mismatch(call, 'an argument is a NULL without a type', 'Cast the NULL to a type.');
  }
}

export function withElementType(array: Typed, type: DataType): Typed {
  const { elementType, containsNull } = arrayTypeOf(array);
  return coerce(array, new ArrayType(type, containsNull || castMayGiveNull(elementType, type)));
}

export function withKeyType(map: Typed, keyType: DataType): Typed {
  const { valueType, valueContainsNull } = mapTypeOf(map);
  return coerce(map, new MapType(keyType, valueType, valueContainsNull));
}

/** The call's first argument, an array, and the one at `position` as an element of it. */
export function arrayAndElement(call: Call, meeting: Meeting, position = 1): [Typed, Typed] {
  const [array, element] = [call.args[0], call.args[position]];
  if (array.type.kind !== 'array') {
    throw mismatch(call, `argument 1 must be an ARRAY, but is ${typeToSql(array.type)}`);
  }
  const type = meet(call, meeting, array.type.elementType, element.type);
  return [withElementType(array, type), coerce(element, type)];
}

/** An index that counts from 1. Spark does not narrow a BIGINT for it. */
export const POSITION: TypeClass = {
  ...uncast(IntegerType),
  castFrom: ({ kind }) => (['byte', 'short'].includes(kind) ? IntegerType : undefined),
};

/** For a parameter that does not take even a NULL without a type. */
export function withoutCasts(parameter: TypeClass): TypeClass {
  return { ...parameter, castFrom: () => undefined };
}
