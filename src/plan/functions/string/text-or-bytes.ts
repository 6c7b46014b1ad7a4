import { BinaryType, StringType } from '../../../schema/types.js';
import type { DataType } from '../../../schema/types.js';
import type { Typed } from '../../typed.js';
import { oneOf } from '../parameters.js';

export const TEXT_OR_BYTES = oneOf(StringType, BinaryType);

/** A function of either works on bytes only if all these arguments are binary. */
export function textOrBytes(args: readonly Typed[]): DataType {
  return args.length > 0 && args.every(({ type }) => type.kind === 'binary')
    ? BinaryType
    : StringType;
}
