/** The arguments that the functions for JSON and CSV have in common. */
import { fromDDL, parseType } from '../../../schema/ddl.js';
import { AnalysisError, ParseError, UnsupportedError } from '../../../schema/errors.js';
import { asNullable } from '../../../schema/type-traits.js';
import { StringType } from '../../../schema/types.js';
import type { DataType } from '../../../schema/types.js';
import { callLabel } from '../../typed.js';
import type { Call } from '../definition.js';
import { argument, constantValue, isFoldable, mismatch, uncast } from '../parameters.js';

/** Spark leaves the schema and the options out of the column's name. */
export function labelOfFirst([first]: readonly string[], { name }: Call): string {
  return callLabel(name, [first]);
}

function parseSchema(text: string): DataType {
  try {
    return parseType(text);
  } catch (error) {
    if (error instanceof ParseError && !/^\s*(?:array|map|struct)\s*</i.test(text)) {
      return fromDDL(text);
    }
    throw error;
  }
}

/** The type that the second argument spells, in which anything may be NULL. */
export function schemaArgument({ name, args: [, given] }: Call): DataType {
  const text = given.type.kind === 'string' && isFoldable(given) && constantValue(name, given);
  if (typeof text !== 'string') {
    throw new AnalysisError(
      'INVALID_SCHEMA',
      `The schema of ${name} must be a constant string, but is "${given.label}"`,
      { hint: "Write it as in 'id INT, name STRING'." },
    );
  }
  if (text.trimStart().startsWith('{')) {
    throw new UnsupportedError('A schema in JSON form', "Write it as in 'id INT, name STRING'.");
  }
  return asNullable(parseSchema(text));
}

/** The constant text that a schema is inferred from. */
export function sampleArgument(call: Call): string {
  const sample = constantValue(call.name, argument(call, 0, uncast(StringType)));
  if (sample === null) {
    throw mismatch(call, 'the sample must not be NULL');
  }
  return sample as string;
}
