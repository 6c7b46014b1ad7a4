import { sameType } from '../../schema/type-traits.js';
import { NullType, typeToSql } from '../../schema/types.js';
import { coerce } from '../casts/cast.js';
import { constant } from '../typed.js';
import type { Typed } from '../typed.js';
import { fieldsOf } from './access.js';
import { arrayOf } from './array.js';
import type { Call, Family, Generated, GeneratorFunction } from './definition.js';
import { constantValue, mismatch, requireArity } from './parameters.js';
import { structOf } from './struct/struct-of.js';

function exploded(call: Call): Generated {
  requireArity(call, 1);
  const [given] = call.args;
  if (given.type.kind === 'map') {
    return { array: call.invoke('map_entries', given), columns: fieldsOf };
  }
  if (given.type.kind !== 'array') {
    throw mismatch(call, `it takes an ARRAY or a MAP, not ${typeToSql(given.type)}`);
  }
  return { array: given, columns: (element) => [element] };
}

function explodedWithPosition(call: Call): Generated {
  const { array, columns } = exploded(call);
  return { array, columns: (element, position) => [position, ...columns(element, position)] };
}

function inlined(call: Call): Generated {
  requireArity(call, 1);
  const [array] = call.args;
  if (array.type.kind !== 'array' || array.type.elementType.kind !== 'struct') {
    throw mismatch(call, `it takes an ARRAY of STRUCTs, not ${typeToSql(array.type)}`);
  }
  return { array, columns: fieldsOf };
}

function stacked(call: Call): Generated {
  requireArity(call, 2, Infinity);
  const [count, ...values] = call.args;
  const height = count.type.kind === 'integer' ? constantValue('stack', count) : null;
  if (typeof height !== 'number' || height < 1) {
    throw mismatch(call, 'the number of rows must be an INT of 1 or more');
  }
  const width = Math.ceil(values.length / height);
  const types = Array.from({ length: width }, (_, column) => {
    const typed = values.filter(({ type }, at) => at % width === column && type.kind !== 'void');
    const other = typed.find(({ type }) => !sameType(type, typed[0].type));
    if (other) {
      const found = `${typeToSql(typed[0].type)} and ${typeToSql(other.type)}`;
      throw mismatch(call, `column ${column + 1} has both ${found}`, 'Cast them to one type.');
    }
    return typed[0]?.type ?? NullType;
  });
  const names = types.map((_, column) => `col${column}`);
  const cell = (row: number, column: number): Typed => {
    const value = values[row * width + column] ?? constant(null, NullType);
    return value.type.kind === 'void' ? coerce(value, types[column]) : value;
  };
  const rows = Array.from({ length: height }, (_, row) =>
    structOf(
      names,
      names.map((_, column) => cell(row, column)),
    ),
  );
  return {
    array: arrayOf(rows, 'stack'),
    columns: (element) => fieldsOf(element).map((field) => ({ ...field, nullable: true })),
  };
}

const explode: GeneratorFunction = {
  kind: 'generator',
  parameterNames: ['collection'],
  resolve: exploded,
};
const posexplode: GeneratorFunction = { ...explode, resolve: explodedWithPosition };
const inline: GeneratorFunction = {
  kind: 'generator',
  parameterNames: ['input'],
  resolve: inlined,
};

function outer(inner: GeneratorFunction): GeneratorFunction {
  return { ...inner, resolve: (call) => ({ ...inner.resolve(call), outer: true }) };
}

export const generator: Family = {
  explode,
  explode_outer: outer(explode),
  posexplode,
  posexplode_outer: outer(posexplode),
  inline,
  inline_outer: outer(inline),
  stack: { kind: 'generator', resolve: stacked },
};
