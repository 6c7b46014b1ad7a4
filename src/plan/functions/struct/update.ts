/** What `Column.withField` and `Column.dropFields` call. */
import { AnalysisError, invalidArgument } from '../../../schema/errors.js';
import { BooleanType, StringType, typeToSql } from '../../../schema/types.js';
import {
  callLabel,
  childrenOf,
  constant,
  labelled,
  lambdaOf,
  newVariable,
  typedCall,
} from '../../typed.js';
import type { Typed } from '../../typed.js';
import { extract, fieldsOf } from '../access.js';
import type { Call, ValueFunction } from '../definition.js';
import { mismatch } from '../parameters.js';
import { custom } from '../signature.js';
import { structOf } from './struct-of.js';

const PATH_PART = /`((?:[^`]|``)*)`|[^.`]+/g;

/** The names in `a.b`. Backticks protect a dot. */
function pathOf(call: Call, given: Typed): string[] {
  if (given.kind !== 'constant' || typeof given.value !== 'string') {
    throw mismatch(call, `the field name "${given.label}" must be a string literal`);
  }
  const parts = [...given.value.matchAll(PATH_PART)];
  if (parts.map(([text]) => text).join('.') !== given.value) {
    throw invalidArgument(
      `"${given.value}" is not the name of a field`,
      'Put backticks around a name with a dot.',
    );
  }
  return given.value === ''
    ? ['']
    : parts.map(([text, quoted]) => quoted?.replaceAll('``', '`') ?? text);
}

/** The struct with the field at the end of the path set to the value, or dropped if there is none. */
function updated(struct: Typed, [name, ...deeper]: readonly string[], value?: Typed): Typed {
  if (struct.type.kind !== 'struct') {
    throw new AnalysisError(
      'DATATYPE_MISMATCH',
      `Cannot change the field "${name}" of "${struct.label}", which is ${typeToSql(struct.type)}`,
    );
  }
  const replacement =
    deeper.length > 0 ? updated(extract(struct, constant(name, StringType)), deeper, value) : value;
  const added = replacement ? [labelled(replacement, name)] : [];
  const isTarget = ({ label }: Typed): boolean => label.toLowerCase() === name.toLowerCase();
  const before = fieldsOf({ ...struct, nullable: false });
  const fields = before.some(isTarget)
    ? before.flatMap((field) => (isTarget(field) ? added : field))
    : [...before, ...added];
  if (fields.length === 0) {
    throw new AnalysisError('DATATYPE_MISMATCH', `Cannot drop every field of "${struct.label}"`);
  }
  const rebuilt = structOf(
    fields.map(({ label }) => label),
    fields,
  );
  const branches = [
    typedCall('isnull', [struct], BooleanType, false),
    constant(null, rebuilt.type),
    rebuilt,
  ];
  return typedCall('when', branches, rebuilt.type, struct.nullable);
}

interface Change {
  readonly path: readonly string[];
  readonly label: string;
}

/** For the lambda of each update, the struct that its chain began with and the changes since. */
const histories = new WeakMap<Typed, { base: string; changes: readonly Change[] }>();

/**
 * Spark spells a chain of changes as one call. For a nested field it repeats the whole chain so far,
 * which doubles the name each time. Here the changes within one field are one call inside it.
 */
function chainLabel(base: string, changes: readonly Change[]): string {
  const labels = changes.flatMap((change) => {
    const [name, ...deeper] = change.path;
    if (deeper.length === 0) {
      return change.label;
    }
    const within = changes.filter(({ path }) => path.length > 1 && path[0] === name);
    const inner = within.map(({ path, label }) => ({ path: path.slice(1), label }));
    return change === within.at(-1) ? `WithField(${chainLabel(`${base}.${name}`, inner)})` : [];
  });
  return callLabel('update_fields', [base, ...labels]);
}

/** Each input stands in the result once. Otherwise a chain of calls would grow exponentially. */
function updatedOnce(struct: Typed, path: readonly string[], value?: Typed): Typed {
  const inputs = value ? [struct, value] : [struct];
  const variables = inputs.map((input) => newVariable(input.label, input));
  const lambda = lambdaOf(variables, updated(variables[0], path, variables.at(1)));
  const earlier = childrenOf(struct)
    .map((child) => histories.get(child))
    .at(-1);
  const base = earlier?.base ?? struct.label;
  const label = value ? `WithField(${value.label})` : 'dropfield()';
  const changes = [...(earlier?.changes ?? []), { path, label }];
  histories.set(lambda, { base, changes });
  return labelled(
    typedCall('with_values', [...inputs, lambda], lambda.type, lambda.nullable),
    chainLabel(base, changes),
  );
}

const OWN_LABEL: Pick<ValueFunction, 'label'> = { label: (_, __, result) => result.label };

export const withField = custom(
  3,
  (call) => updatedOnce(call.args[0], pathOf(call, call.args[1]), call.args[2]),
  OWN_LABEL,
);

export const dropFields = custom(
  [2, Infinity],
  (call) =>
    call.args
      .slice(1)
      .reduce((struct, name) => updatedOnce(struct, pathOf(call, name)), call.args[0]),
  OWN_LABEL,
);
