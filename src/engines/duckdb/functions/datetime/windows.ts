import type { ArrayType, StructType } from '../../../../schema/types.js';
import { packStruct } from '../../compile/literals.js';
import type { Rules } from '../rule.js';

export const timeWindows: Rules = {
  time_windows: ({ builder, type, args: [time, length, slide, offset] }) => {
    const sinceLastStart = `(((epoch_us(${time}) - ${offset}) % ${slide} + ${slide}) % ${slide})`;
    const count = `(${length} - ${sinceLastStart} - 1) // ${slide} + 1`;
    const index = builder.variable();
    const start = `${time} - to_microseconds(${sinceLastStart} + ${index} * ${slide})`;
    const window = packStruct((type as ArrayType).elementType as StructType, [
      start,
      `${start} + to_microseconds(${length})`,
    ]);
    return `list_transform(range(${count}), lambda ${index}: ${window})`;
  },
  window_time: ({ args: [end] }) => `(${end} - to_microseconds(1))`,
};
