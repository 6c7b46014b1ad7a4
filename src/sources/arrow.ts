import { open } from 'node:fs/promises';
import { RecordBatchReader } from 'apache-arrow';
import type { RecordBatch, Schema } from 'apache-arrow';
import { z } from 'zod';
import type { Scan } from '../plan/scan.js';
import { fromArrowSchema } from '../schema/arrow/arrow-types.js';
import { conformBatch } from '../schema/arrow/conform.js';
import { DataError, messageOf } from '../schema/errors.js';
import { asNullable } from '../schema/type-traits.js';
import type { StructType } from '../schema/types.js';
import { paced } from '../stream/pace.js';

import { listFiles, noSchemaError } from './files/listing.js';
import type { ReadRequest, SourceFormat } from './source.js';

const options = z.object({});

/** The file's schema, and then its batches. */
async function* contentOf(path: string): AsyncGenerator<Schema | RecordBatch> {
  const file = await open(path);
  try {
    const reader = await (await RecordBatchReader.from(file)).open();
    yield (reader.schema as Schema | undefined) ?? Promise.reject(new Error('it has no schema'));
    yield* reader;
  } catch (cause) {
    throw new DataError(
      'FAILED_READ_FILE',
      `${path} cannot be read as Arrow IPC: ${messageOf(cause)}`,
      { cause },
    );
  } finally {
    await file.close();
  }
}

async function storedSchema(path: string): Promise<StructType> {
  const content = contentOf(path);
  const schema = (await content.next()).value as Schema;
  await content.return(undefined);
  return asNullable(fromArrowSchema(schema));
}

async function resolve({ paths, schema: declared, timeZone }: ReadRequest): Promise<[Scan]> {
  const files = (await listFiles(paths)).map(({ path }) => path);
  if (!declared && files.length === 0) {
    throw noSchemaError(paths);
  }
  const schema = declared ?? (await storedSchema(files[0]));
  const batches = paced(async function* () {
    for (const path of files) {
      let count = 0;
      for await (const batch of contentOf(path)) {
        if ('numRows' in batch) {
          yield conformBatch(
            batch,
            schema,
            timeZone,
            (index) => `${path}, row ${count + index + 1}`,
          );
          count += batch.numRows;
        } else if (!declared && batch.fields.length > schema.length) {
          throw new DataError('SCHEMA_MISMATCH', `${path} has more columns than ${files[0]}`, {
            hint: 'Declare a schema with the columns that you want.',
          });
        }
      }
    }
  });
  return [{ kind: 'batches', schema, batches }];
}

/** Arrow IPC, as a file or as a stream. */
export const arrowSource: SourceFormat<typeof options> = {
  options,
  open: (_, request) => ({
    description: `arrow ${request.paths.join(', ')}`,
    resolve: () => resolve(request),
  }),
};
