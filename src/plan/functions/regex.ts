/** LIKE, and the functions of regular expressions. */
import { AnalysisError } from '../../schema/errors.js';
import { ArrayType, BooleanType, IntegerType, StringType } from '../../schema/types.js';
import { callLabel, constant, typedCall } from '../typed.js';
import type { Typed } from '../typed.js';
import type { Call, Family } from './definition.js';
import { argument, constantValue, isFoldable, mismatch } from './parameters.js';
import { custom, scalar } from './signature.js';

const TEXT_AND_PATTERN = [StringType, StringType];
const ONE = constant(1, IntegerType);

function escapeOf({ name, args }: Call): string {
  const given = args.at(2);
  const escape = given ? isFoldable(given) && constantValue(name, given) : '\\';
  if (typeof escape !== 'string' || escape.length !== 1) {
    throw new AnalysisError(
      'INVALID_ESCAPE_CHAR',
      `The escape of ${name} must be one constant character, not "${given?.label}"`,
    );
  }
  return escape;
}

function like(call: Call): Typed {
  const args = TEXT_AND_PATTERN.map((type, index) => argument(call, index, type));
  return typedCall('like', [...args, constant(escapeOf(call), StringType)], BooleanType);
}

function likeLabel([text, pattern]: readonly string[], call: Call): string {
  const escape = escapeOf(call);
  const clause = escape === '\\' ? '' : ` ESCAPE '${escape.replace("'", "\\'")}'`;
  return `${text} LIKE ${pattern}${clause}`;
}

function ilike(call: Call): Typed {
  const lowered = TEXT_AND_PATTERN.map((type, index) => {
    const given = argument(call, index, type);
    // A pattern that stays a constant is matched much faster.
    return given.kind === 'constant' && typeof given.value === 'string'
      ? constant(given.value.toLowerCase(), StringType)
      : call.invoke('lower', given);
  });
  return like({ ...call, args: [...lowered, ...call.args.slice(2)] });
}

const rlike = scalar({
  takes: TEXT_AND_PATTERN,
  returns: BooleanType,
  rule: 'rlike',
  label: (labels, { name }) => callLabel(name.toUpperCase(), labels),
});

export const regex: Family = {
  like: custom([2, 3], like, { label: likeLabel }),
  ilike: custom([2, 3], ilike, { label: (labels) => callLabel('ilike', labels.slice(0, 2)) }),
  rlike,
  regexp: rlike,
  regexp_like: rlike,
  regexp_count: scalar({ takes: TEXT_AND_PATTERN, returns: IntegerType }),
  regexp_substr: scalar({ takes: TEXT_AND_PATTERN, returns: StringType, nullable: true }),
  regexp_instr: scalar({
    takes: TEXT_AND_PATTERN,
    optional: [IntegerType],
    defaults: [constant(0, IntegerType)],
    returns: IntegerType,
  }),
  regexp_extract: scalar({
    takes: TEXT_AND_PATTERN,
    optional: [IntegerType],
    defaults: [ONE],
    returns: StringType,
  }),
  regexp_extract_all: scalar({
    takes: TEXT_AND_PATTERN,
    optional: [IntegerType],
    defaults: [ONE],
    returns: new ArrayType(StringType),
  }),
  regexp_replace: scalar({
    takes: [...TEXT_AND_PATTERN, StringType],
    optional: [IntegerType],
    defaults: [ONE],
    returns: ([, , , given], call) => {
      const position = constantValue(call.name, given) as number | null;
      if (position !== null && position < 1) {
        throw mismatch(call, `the position counts from 1, but is ${position}`);
      }
      return StringType;
    },
  }),
  split: scalar({
    takes: TEXT_AND_PATTERN,
    optional: [IntegerType],
    defaults: [constant(-1, IntegerType)],
    returns: new ArrayType(StringType, false),
  }),
};
