import { StructField, StructType } from '../../../schema/types.js';
import { typedCall } from '../../typed.js';
import type { Typed } from '../../typed.js';

export function structOf(names: readonly string[], values: readonly Typed[]): Typed {
  const fields = values.map(
    ({ type, nullable }, index) => new StructField(names[index], type, nullable),
  );
  return typedCall('struct', values, new StructType(fields), false);
}
