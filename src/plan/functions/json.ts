import { containsType, isNested } from '../../schema/type-traits.js';
import {
  ArrayType,
  IntegerType,
  StringType,
  StructField,
  StructType,
  typeToSql,
} from '../../schema/types.js';
import { constant, typedCall } from '../typed.js';
import type { Typed } from '../typed.js';
import { fieldsOf } from './access.js';
import type { Call, Family, Generated } from './definition.js';
import { inferJsonType } from './json/inference.js';
import { jsonTextReader } from './json/reader.js';
import { jsonTextWriter } from './json/writer.js';
import { argument, mismatch, requireArity, uncast } from './parameters.js';
import { custom, scalar } from './signature.js';
import { labelOfFirst, sampleArgument, schemaArgument } from './text-formats/arguments.js';
import { optionsAt, optionsConstant } from './text-formats/options.js';

const TEXT = uncast(StringType);

function fromJson(call: Call): Typed {
  const [type, options] = [schemaArgument(call), optionsAt(call, 2)];
  const text = argument(call, 0, TEXT);
  if (!isNested(type)) {
    throw mismatch(call, `the schema must be a STRUCT, an ARRAY or a MAP, not ${typeToSql(type)}`);
  }
  if (containsType(type, (part) => part.kind === 'map' && part.keyType.kind !== 'string')) {
    throw mismatch(call, 'the keys of a MAP in JSON must be of type STRING');
  }
  // Wrong options fail now, not at the first row.
  jsonTextReader(type, options, call.timeZone);
  // The schema is an argument so that calls which differ only in it are not taken for the same.
  const schema = constant(typeToSql(type), StringType);
  return typedCall('from_json', [text, optionsConstant(options), schema], type, true);
}

function toJson(call: Call): Typed {
  const [[value], options] = [call.args, optionsAt(call, 1)];
  if (!isNested(value.type) && value.type.kind !== 'void') {
    throw mismatch(call, `it takes a STRUCT, an ARRAY or a MAP, not ${typeToSql(value.type)}`);
  }
  jsonTextWriter(value.type, options, call.timeZone);
  return typedCall('to_json', [value, optionsConstant(options)], StringType, true);
}

function schemaOfJson(call: Call): Typed {
  return constant(typeToSql(inferJsonType(sampleArgument(call), optionsAt(call, 1))), StringType);
}

function jsonTuple(call: Call): Generated {
  requireArity(call, 2, Infinity);
  if (call.args.some(({ type }) => type.kind !== 'string')) {
    throw mismatch(call, 'all its arguments must be of type STRING');
  }
  const fields = call.args.slice(1).map((_, index) => new StructField(`c${index}`, StringType));
  const rows = new ArrayType(new StructType(fields), false);
  return { array: typedCall('json_tuple', call.args, rows, false), columns: fieldsOf };
}

export const json: Family = {
  from_json: custom([2, 3], fromJson, {
    label: (labels, call, { type }) =>
      type.kind === 'map' ? 'entries' : labelOfFirst(labels, call),
  }),
  to_json: custom([1, 2], toJson, { label: labelOfFirst }),
  schema_of_json: custom([1, 2], schemaOfJson, { label: labelOfFirst }),
  get_json_object: scalar({ takes: [TEXT, TEXT], returns: StringType, nullable: true }),
  json_tuple: { kind: 'generator', resolve: jsonTuple },
  json_array_length: scalar({ takes: [TEXT], returns: IntegerType, nullable: true }),
  json_object_keys: scalar({ takes: [TEXT], returns: new ArrayType(StringType), nullable: true }),
};
