import { AnalysisError } from '../../schema/errors.js';
import type { Typed } from '../typed.js';
import type { Call, Family } from './definition.js';
import { constantValue, mismatch } from './parameters.js';
import { custom } from './signature.js';
import { structOf } from './struct/struct-of.js';
import { dropFields, withField } from './struct/update.js';

function namedStruct(call: Call): Typed {
  const names = call.args
    .filter((_, index) => index % 2 === 0)
    .map((name) => {
      const value = constantValue('named_struct', name);
      if (typeof value !== 'string') {
        throw mismatch(call, `the field name "${name.label}" must be a string`);
      }
      return value;
    });
  if (call.args.length % 2 === 1) {
    throw new AnalysisError('WRONG_NUM_ARGS', 'named_struct takes a value after each name');
  }
  return structOf(
    names,
    call.args.filter((_, index) => index % 2 === 1),
  );
}

export const struct: Family = {
  struct: custom([0, Infinity], ({ args, argumentNames }) =>
    structOf(
      argumentNames.map((name, index) => name ?? `col${index + 1}`),
      args,
    ),
  ),
  named_struct: custom([0, Infinity], namedStruct),
  with_field: withField,
  drop_fields: dropFields,
};
