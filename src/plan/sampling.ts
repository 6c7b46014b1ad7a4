import { invalidArgument } from '../schema/errors.js';
import { DoubleType, LongType } from '../schema/types.js';
import { call, literal } from './expression.js';
import type { Plan } from './plan.js';

/** Keeps each row with the given probability. */
export function sample(child: Plan, fraction: number, seed?: bigint): Plan {
  if (!(fraction >= 0 && fraction <= 1)) {
    throw invalidArgument(`The fraction of a sample must be from 0 to 1, not ${fraction}`);
  }
  const draw = seed === undefined ? call('rand') : call('rand', literal(seed, LongType));
  return { kind: 'filter', child, condition: call('<', draw, literal(fraction, DoubleType)) };
}
