import { open } from 'node:fs/promises';
import type { FileHandle } from 'node:fs/promises';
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

/** A stream that is cut between two batches would look whole, but for the mark at its end. */
async function requireEnd(file: FileHandle): Promise<void> {
  const { size } = await file.stat();
  const { buffer } = await file.read(Buffer.alloc(8), 0, 8, Math.max(0, size - 8));
  if (size < 8 || !/(?:ARROW1|\xff{4}\0{4})$/.test(buffer.toString('latin1'))) {
    throw new Error('the mark at its end is missing');
  }
}

/** The file's schema, and then its batches. */
async function* contentOf(path: string): AsyncGenerator<Schema | RecordBatch> {
  const file = await open(path);
  try {
    await requireEnd(file);
    const reader = await (await RecordBatchReader.from(file)).open();
    yield (reader.schema as Schema | undefined) ?? Promise.reject(new Error('it has no schema'));
    yield* reader;
  } catch (cause) {
    throw new DataError(
      'FAILED_READ_FILE',
      `${path} cannot be read as Arrow IPC: ${messageOf(cause)}`,
      { hint: 'Check that it is a whole Arrow file, written without compression.', cause },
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

function requireSameColumns(first: [string, StructType], other: [string, StructType]): void {
  const [expected, found] = [first, other].map(([, { fields }]) =>
    fields
      .map(({ name, dataType }) => `${name} ${dataType.simpleString()}`)
      .sort()
      .join(', '),
  );
  if (found !== expected) {
    throw new DataError(
      'CANNOT_MERGE_SCHEMAS',
      `${first[0]} has (${expected}), but ${other[0]} has (${found})`,
      {
        hint: 'Declare a schema with the columns that you want.',
      },
    );
  }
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
        } else if (!declared) {
          requireSameColumns([files[0], schema], [path, fromArrowSchema(batch)]);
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
