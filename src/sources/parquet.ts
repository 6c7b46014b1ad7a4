import { z } from 'zod';
import { holdsEveryValue } from '../plan/casts/rules.js';
import { DataError } from '../schema/errors.js';
import { suggest } from '../schema/suggest.js';
import type { StructType } from '../schema/types.js';
import { fileSource } from './files/file-source.js';
import { noSchemaError } from './files/listing.js';

const options = z.object({});

function requireFit(declared: StructType, stored: StructType, path: string): void {
  for (const { name, dataType } of declared.fields) {
    const found = stored.fields.find((field) => field.name.toLowerCase() === name.toLowerCase());
    if (!found) {
      throw new DataError('SCHEMA_MISMATCH', `${path} has no column "${name}"`, {
        hint: suggest(name, stored.fieldNames(), 'columns'),
      });
    }
    if (!holdsEveryValue(found.dataType, dataType)) {
      throw new DataError(
        'SCHEMA_MISMATCH',
        `${path}: column "${name}" is ${found.dataType.simpleString()}, which ${dataType.simpleString()} cannot hold`,
        {
          hint: 'Read it as it is stored, and cast it.',
        },
      );
    }
  }
}

/** The engine's own message names the file. */
function explainDamage(error: unknown): never {
  throw error instanceof DataError && error.errorClass === 'INVALID_VALUE'
    ? new DataError('FAILED_READ_FILE', error.reason, {
        hint: 'Check that it is a Parquet file, and that it was written or copied to its end.',
        cause: error,
      })
    : error;
}

export const parquetSource = fileSource({
  name: 'parquet',
  options,
  inspect: async (_, { files, paths, schema: declared, engine }) => {
    if (files.length === 0 && !declared) {
      throw noSchemaError(paths);
    }
    const stored =
      files.length === 0
        ? (declared as StructType)
        : await (await engine()).parquetSchema(files.map(({ path }) => path)).catch(explainDamage);
    const schema = declared ?? stored;
    requireFit(schema, stored, files[0]?.name);
    return {
      schema,
      open: ({ path }) =>
        Promise.resolve({
          kind: 'files',
          format: 'parquet',
          files: [path],
          schema,
          stored,
          declared: false,
        }),
    };
  },
});
