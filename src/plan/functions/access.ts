/** Reading a part of a nested value: `a.b`, `a[0]`, `a['key']`. */
import { AnalysisError } from '../../schema/errors.js';
import { suggest } from '../../schema/suggest.js';
import { ArrayType, IntegerType, typeToSql } from '../../schema/types.js';
import type { StructType } from '../../schema/types.js';
import { coerce } from '../casts/cast.js';
import { constant, isVolatile, labelled, lambdaOf, newVariable, typedCall } from '../typed.js';
import type { Typed } from '../typed.js';
import { arrayTypeOf } from './element-types.js';
import { argument, INTEGRAL, isFoldable } from './parameters.js';

function fieldIndex(type: StructType, name: string, owner: string): number {
  const names = type.fieldNames();
  const matches = names.flatMap((candidate, index) =>
    candidate.toLowerCase() === name.toLowerCase() ? [index] : [],
  );
  if (matches.length === 0) {
    throw new AnalysisError('FIELD_NOT_FOUND', `"${owner}" has no field "${name}"`, {
      hint: suggest(name, names, 'fields'),
    });
  }
  if (matches.length > 1) {
    throw new AnalysisError(
      'AMBIGUOUS_REFERENCE_TO_FIELDS',
      `"${owner}" has ${matches.length} fields named "${name}"`,
    );
  }
  return matches[0];
}

/** A struct's field by position, labelled with its name. */
export function fieldAt(struct: Typed, index: number): Typed {
  const { name, dataType, nullable } = (struct.type as StructType).fields[index];
  return labelled(
    typedCall(
      'get_field',
      [struct, constant(index, IntegerType)],
      dataType,
      struct.nullable || nullable,
    ),
    name,
  );
}

export function fieldsOf(struct: Typed): Typed[] {
  return (struct.type as StructType).fields.map((_, index) => fieldAt(struct, index));
}

/** A function of each element of an array. */
export function eachElement(array: Typed, body: (element: Typed) => Typed): Typed {
  const { elementType, containsNull } = array.type as ArrayType;
  const parameter = newVariable('element', { type: elementType, nullable: containsNull });
  const lambda = lambdaOf([parameter], body(parameter));
  return typedCall(
    'transform',
    [array, lambda],
    new ArrayType(lambda.type, lambda.nullable),
    array.nullable,
  );
}

/**
 * Whether Spark marks the element at an index as nullable.
 * @param first The index of the first element. From 1, negative ones count from the end.
 */
export function mayBeNullAt(
  array: Typed,
  index: Typed,
  first: 0 | 1,
  failsOutside: boolean,
): boolean {
  if (!isFoldable(index) || index.nullable) {
    return !failsOutside || array.nullable || index.nullable || arrayTypeOf(array).containsNull;
  }
  if (index.kind !== 'constant' || array.kind !== 'call' || array.name !== 'array') {
    return true;
  }
  const given = index.value as number;
  const at = first === 1 && given < 0 ? array.args.length + given : given - first;
  return array.args[at]?.nullable ?? true;
}

export function extract(child: Typed, key: Typed): Typed {
  const { type } = child;
  const name = key.kind === 'constant' && typeof key.value === 'string' ? key.value : undefined;
  const [dotted, indexed] = [`${child.label}.${name}`, `${child.label}[${key.label}]`];
  const call = { name: 'element access', args: [child, key] };
  if (type.kind === 'struct' && name !== undefined) {
    return labelled(fieldAt(child, fieldIndex(type, name, child.label)), dotted);
  }
  if (type.kind === 'array' && type.elementType.kind === 'struct' && name !== undefined) {
    const index = fieldIndex(type.elementType, name, child.label);
    return labelled(
      eachElement(child, (element) => fieldAt(element, index)),
      dotted,
    );
  }
  if (type.kind === 'array') {
    const index = coerce(argument(call, 1, INTEGRAL), IntegerType);
    const nullable = mayBeNullAt(child, index, 0, true);
    return labelled(typedCall('get_element', [child, index], type.elementType, nullable), indexed);
  }
  if (type.kind === 'map') {
    return labelled(
      typedCall('get_map_value', [child, argument(call, 1, type.keyType)], type.valueType, true),
      indexed,
    );
  }
  const errorClass =
    type.kind === 'struct' ? 'INVALID_EXTRACT_FIELD_TYPE' : 'INVALID_EXTRACT_BASE_FIELD_TYPE';
  throw new AnalysisError(
    errorClass,
    `Cannot take "${key.label}" out of "${child.label}", which is ${typeToSql(type)}`,
    {
      hint: 'If the dot is part of a column name, put the name in backticks.',
    },
  );
}

/** Lets `body` mention a value many times, while one that could vary, such as `rand()`, is computed once. */
export function withValue(value: Typed, body: (value: Typed) => Typed): Typed {
  if (!isVolatile(value)) {
    return body(value);
  }
  const single = typedCall('array', [value], new ArrayType(value.type, value.nullable), false);
  const results = eachElement(single, body);
  const { elementType, containsNull } = results.type as ArrayType;
  return typedCall('get_element', [results, constant(0, IntegerType)], elementType, containsNull);
}
