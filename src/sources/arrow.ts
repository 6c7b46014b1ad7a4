import type { RecordBatch } from 'apache-arrow';
import type { Observable } from 'rxjs';
import { z } from 'zod';
import { holdsEveryValue } from '../plan/casts/rules.js';
import { fromArrowSchema, UnknownArrowType } from '../schema/arrow/arrow-types.js';
import { conformBatch } from '../schema/arrow/conform.js';
import { makeBatch } from '../schema/arrow/encode.js';
import { UnsupportedError } from '../schema/errors.js';
import { asNullable, isNested, positionOf, repeatedName } from '../schema/type-traits.js';
import { NullType, StructField, StructType } from '../schema/types.js';
import type { TimeZone } from '../schema/values/time-zone.js';
import { paced } from '../stream/pace.js';
import { arrangedBatch, nullColumn } from './files/arrow-columns.js';
import { arrowSchemaOf, contentOf } from './files/arrow-file.js';
import { fileSource } from './files/file-source.js';
import type { InputFile } from './files/input-file.js';
import { commonSchema, mergeSchemaOption } from './files/stored-schemas.js';
import type { StoredSchema } from './files/stored-schemas.js';

const options = z.object({ mergeSchema: mergeSchemaOption });

/** A file may be one huge batch, and some columns are converted through JavaScript values. */
const ROWS_AT_ONCE = 65_536;

async function storedSchema(file: InputFile): Promise<StoredSchema> {
  const given = await arrowSchemaOf(file);
  const repeated = repeatedName(given.names as string[]);
  if (repeated !== undefined) {
    throw new UnsupportedError(
      `${file.name}: the column "${repeated}", whose name is another's but for its case,`,
      'Rename it where the file is written.',
    );
  }
  const unreadable = new Map<string, string>();
  const fields = given.fields.map(({ name }, at) => {
    try {
      return fromArrowSchema(given.selectAt([at])).fields[0];
    } catch (error) {
      if (!(error instanceof UnknownArrowType)) {
        throw error;
      }
      unreadable.set(name, `the Arrow type ${error.typeName}`);
      return new StructField(name, NullType);
    }
  });
  return { stored: asNullable(new StructType(fields)), unreadable };
}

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
          schemas.push(await storedSchema(file));
        }
        return schemas;
      },
    });
    return {
      schema,
      open: async (file) => {
        const found = await storedSchema(file);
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
