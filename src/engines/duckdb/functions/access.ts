import { DataError } from '../../../schema/errors.js';
import type { StructType } from '../../../schema/types.js';
import type { Value } from '../../../schema/values/value.js';
import { packStruct, structField } from '../compile/literals.js';
import { applied, capturing } from './binding.js';
import { failIf } from './rule.js';
import type { Rules } from './rule.js';

function badIndex(array: Value[], index: number): DataError {
  return new DataError(
    'INVALID_ARRAY_INDEX',
    `The index ${index} is outside an array of ${array.length} elements`,
    {
      hint: 'Use get(array, index) to get NULL for it.',
    },
  );
}

export function positionZero(): DataError {
  return new DataError('INVALID_INDEX_OF_ZERO', 'There is no position 0 in an array', {
    hint: 'The first element is at 1, and the last at -1.',
  });
}

function badPosition(array: Value[], position: number): DataError {
  if (position === 0) {
    return positionZero();
  }
  return new DataError(
    'INVALID_ARRAY_INDEX_IN_ELEMENT_AT',
    `The position ${position} is outside an array of ${array.length} elements`,
    { hint: 'Use try_element_at to get NULL for it.' },
  );
}

/** Building nested values, and reading their parts. */
export const access: Rules = {
  struct: ({ args, type }) => packStruct(type as StructType, args),
  array: ({ args }) => `[${args.join(', ')}]`,
  get_field: ({ args: [struct], operands }) => structField(struct, operands[1].value as number),
  get_element: (site) => {
    const [array, index] = site.args;
    return failIf(
      site,
      `${index} < 0 OR ${index} >= len(${array})`,
      badIndex,
      `list_extract(${array}, CAST(${index} AS BIGINT) + 1)`,
    );
  },
  get_map_value: ({ args: [map, key] }) => `map_extract_value(${map}, ${key})`,
  with_values: capturing((site) => applied(site, site.args.length - 1, site.args)),
  get: ({ args: [array, index] }) =>
    `CASE WHEN ${index} >= 0 THEN list_extract(${array}, CAST(${index} AS BIGINT) + 1) END`,
  element_at: (site) => {
    const [array, position] = site.args;
    const isOutside = `${position} = 0 OR abs(CAST(${position} AS BIGINT)) > len(${array})`;
    return failIf(site, isOutside, badPosition, `list_extract(${array}, ${position})`);
  },
  try_element_at: (site) => {
    const [array, position] = site.args;
    return failIf(site, `${position} = 0`, badPosition, `list_extract(${array}, ${position})`);
  },
};
