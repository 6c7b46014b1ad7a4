import { ArrayType, NullType } from '../../schema/types.js';
import { unify } from '../casts/cast.js';
import { typedCall } from '../typed.js';
import type { Typed } from '../typed.js';
import { building } from './array/building.js';
import { reading } from './array/reading.js';
import { sequence } from './array/sequence.js';
import { sets } from './array/sets.js';
import type { Family } from './definition.js';
import { custom } from './signature.js';

export function arrayOf(values: readonly Typed[], owner = 'array'): Typed {
  const elements = unify(values, owner);
  const type = new ArrayType(
    elements[0]?.type ?? NullType,
    elements.some(({ nullable }) => nullable),
  );
  return typedCall('array', elements, type, false);
}

export const array: Family = {
  array: custom([0, Infinity], ({ args }) => arrayOf(args)),
  sequence,
  ...building,
  ...reading,
  ...sets,
};
