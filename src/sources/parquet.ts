import { EMPTY } from 'rxjs';
import { z } from 'zod';
import { holdsEveryValue } from '../plan/casts/rules.js';
import type { Scan } from '../plan/scan.js';
import { DataError } from '../schema/errors.js';
import { suggest } from '../schema/suggest.js';
import type { StructType } from '../schema/types.js';
import { listFiles, noSchemaError } from './files/listing.js';
import type { ReadRequest, SourceFormat } from './source.js';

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

async function resolve({ paths, schema: declared, engine }: ReadRequest): Promise<[Scan]> {
  const files = (await listFiles(paths)).map(({ path }) => path);
  if (files.length === 0) {
    if (!declared) {
      throw noSchemaError(paths);
    }
    return [{ kind: 'batches', schema: declared, batches: EMPTY }];
  }
  const stored = await (await engine()).parquetSchema(files).catch(explainDamage);
  requireFit(declared ?? stored, stored, files[0]);
  return [
    {
      kind: 'files',
      format: 'parquet',
      files,
      schema: declared ?? stored,
      stored,
      declared: false,
    },
  ];
}

export const parquetSource: SourceFormat<typeof options> = {
  options,
  open: (_, request) => ({
    description: `parquet ${request.paths.join(', ')}`,
    resolve: () => resolve(request),
  }),
};
