import { DataError } from '../../../schema/errors.js';
import type { StructType } from '../../../schema/types.js';
import type { Value } from '../../../schema/values/value.js';
import { packStruct, structField } from '../compile/literals.js';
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
  each_element: (site) =>
    `list_transform(${site.args[0]}, lambda ${site.parametersOf(1)[0]}: ${site.args[1]})`,
};
