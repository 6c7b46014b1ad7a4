import { AnalysisError } from '../../schema/errors.js';
import { StringType, typeToSql } from '../../schema/types.js';
import type { StructType } from '../../schema/types.js';
import { constant, typedCall } from '../typed.js';
import type { Typed } from '../typed.js';
import { csvTextReader, inferCsvType } from './csv/reader.js';
import { csvTextWriter } from './csv/writer.js';
import type { Call, Family } from './definition.js';
import { argument, STRUCT, uncast } from './parameters.js';
import { custom } from './signature.js';
import { labelOfFirst, sampleArgument, schemaArgument } from './text-formats/arguments.js';
import { optionsAt, optionsConstant } from './text-formats/options.js';

function fromCsv(call: Call): Typed {
  const [type, options] = [schemaArgument(call), optionsAt(call, 2)];
  if (type.kind !== 'struct') {
    throw new AnalysisError(
      'INVALID_SCHEMA',
      `The schema of from_csv must list fields, but is ${typeToSql(type)}`,
      { hint: "Write it as in 'id INT, name STRING'." },
    );
  }
  const text = argument(call, 0, uncast(StringType));
  // Wrong options fail now, not at the first row.
  csvTextReader(type, options, call.timeZone);
  // The schema is an argument so that calls which differ only in it are not taken for the same.
  const schema = constant(typeToSql(type), StringType);
  return typedCall('from_csv', [text, optionsConstant(options), schema], type);
}

function toCsv(call: Call): Typed {
  const [record, options] = [argument(call, 0, STRUCT), optionsAt(call, 1)];
  csvTextWriter(record.type as StructType, options, call.timeZone);
  return typedCall('to_csv', [record, optionsConstant(options)], StringType, true);
}

function schemaOfCsv(call: Call): Typed {
  return constant(typeToSql(inferCsvType(sampleArgument(call), optionsAt(call, 1))), StringType);
}

export const csv: Family = {
  from_csv: custom([2, 3], fromCsv, { label: labelOfFirst }),
  to_csv: custom([1, 2], toCsv, { label: labelOfFirst }),
  schema_of_csv: custom([1, 2], schemaOfCsv, { label: labelOfFirst }),
};
