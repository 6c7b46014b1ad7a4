import type { RecordBatch } from 'apache-arrow';
import type { Observable } from 'rxjs';
import { z } from 'zod';
import { holdsEveryValue } from '../plan/casts/rules.js';
import { conformBatch } from '../schema/arrow/conform.js';
import { makeBatch } from '../schema/arrow/encode.js';
import { isNested, positionOf } from '../schema/type-traits.js';
import { StructField, StructType } from '../schema/types.js';
import type { TimeZone } from '../schema/values/time-zone.js';
import { paced } from '../stream/pace.js';
import { arrangedBatch, nullColumn } from './files/arrow-columns.js';
import { contentOf, storedSchemaOf } from './files/arrow-file.js';
import { fileSource } from './files/file-source.js';
import type { InputFile } from './files/input-file.js';
import { commonSchema, mergeSchemaOption } from './files/stored-schemas.js';
import type { StoredSchema } from './files/stored-schemas.js';

const options = z.object({ mergeSchema: mergeSchemaOption });

/** A file may be one huge batch, and some columns are converted through JavaScript values. */
const ROWS_AT_ONCE = 65_536;

/** @param positions The columns to convert. The others come out as placeholders. */
async function* batchesOf(
  file: InputFile,
  schema: StructType,
  positions: readonly number[],
  zone: TimeZone,
): AsyncGenerator<RecordBatch> {
  const wanted = new StructType(positions.map((position) => schema.fields[position]));
  let count = 0;
  for await (const batch of contentOf(file)) {
    for (let start = 0; 'numRows' in batch && start < batch.numRows; start += ROWS_AT_ONCE) {
      const length = Math.min(ROWS_AT_ONCE, batch.numRows - start);
      const piece = arrangedBatch(batch, wanted).slice(start, start + length);
      const placeOf = (index: number): string => `${file.name}, row ${count + index + 1}`;
      const converted = conformBatch(piece, wanted, zone, placeOf).data.children;
      const columns = schema.fields.map(() => nullColumn(length));
      positions.forEach((position, at) => (columns[position] = converted[at]));
      yield makeBatch(schema, columns, length);
      count += length;
    }
  }
}

/** Arrow IPC, as a file or as a stream. */
export const arrowSource = fileSource({
  name: 'arrow',
  extension: /\.(?:arrows?|feather)$/i,
  options,
  inspect: async ({ mergeSchema }, request) => {
    const { schema, requireFit } = await commonSchema({
      ...request,
      mergeSchema,
      // Each value is checked against its declared type.
      takes: (found, wanted) => !isNested(found) && !isNested(wanted),
      schemasOf: async (files) => {
        const schemas: StoredSchema[] = [];
        for (const file of files) {
          schemas.push(await storedSchemaOf(file));
        }
        return schemas;
      },
    });
    return {
      schema,
      open: async (file) => {
        const found = await storedSchemaOf(file);
        requireFit(file, found);
        const mayMisfit = ({ name, dataType, nullable }: StructField): boolean => {
          const at = positionOf(found.stored, name);
          return (
            !nullable || (at >= 0 && !holdsEveryValue(found.stored.fields[at].dataType, dataType))
          );
        };
        const all = [...schema.fields.keys()];
        const read = (positions: readonly number[]): Observable<RecordBatch> =>
          paced(() => batchesOf(file, schema, positions, request.timeZone));
        return {
          kind: 'batches',
          schema,
          batches: read(all),
          batchesFor: (used) =>
            read(all.filter((at) => used.has(at) || mayMisfit(schema.fields[at]))),
        };
      },
    };
  },
});
