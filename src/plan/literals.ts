import { decodeColumn } from '../schema/arrow/decode.js';
import { encodeColumn } from '../schema/arrow/encode.js';
import { inference } from '../schema/class-schema.js';
import { invalidArgument } from '../schema/errors.js';
import { Misfit, quoteValue } from '../schema/misfit.js';
import { NullType } from '../schema/types.js';
import { UTC } from '../schema/values/time-zone.js';
import { literal } from './expression.js';
import type { Literal } from './expression.js';

/** A JavaScript value as a literal of the type that inference gives it. */
export function literalOf(value: unknown): Literal {
  try {
    const type = inference.widen(NullType, value);
    const isExact =
      typeof value === 'boolean' || (typeof value === 'number' && type.kind !== 'long');
    return literal(
      isExact ? value : decodeColumn(encodeColumn([value], type, true, UTC), type, UTC)[0],
      type,
    );
  } catch (error) {
    throw error instanceof Misfit
      ? invalidArgument(`${quoteValue(value)} cannot be a literal: it ${error.problem}`)
      : error;
  }
}
