import { ArrayType, BooleanType, IntegerType, StringType } from '../../schema/types.js';
import { constant } from '../typed.js';
import type { Family } from './definition.js';
import { scalar } from './signature.js';

const textToText = scalar({ takes: [StringType], returns: StringType });
const textTest = scalar({ takes: [StringType, StringType], returns: BooleanType });

export const string: Family = {
  upper: textToText,
  lower: textToText,
  trim: textToText,
  ltrim: textToText,
  rtrim: textToText,
  length: scalar({ takes: [StringType], returns: IntegerType }),
  concat: scalar({ takes: [StringType], rest: StringType, returns: StringType }),
  contains: textTest,
  startswith: textTest,
  endswith: textTest,
  like: scalar({
    takes: [StringType, StringType],
    returns: BooleanType,
    label: ([text, pattern]) => `${text} LIKE ${pattern}`,
  }),
  split: scalar({
    takes: [StringType, StringType],
    optional: [IntegerType],
    defaults: [constant(-1, IntegerType)],
    returns: new ArrayType(StringType, false),
  }),
};
