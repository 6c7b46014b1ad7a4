import { z } from 'zod';
import type { Engine } from '../engines/engine.js';
import type { Scan } from '../plan/scan.js';
import { MillraceError } from '../schema/errors.js';
import { JsonShape } from '../schema/json-shape.js';
import { choice } from '../schema/options.js';
import { forEachItem } from '../stream/chunks.js';
import { paced } from '../stream/pace.js';
import { jsonBatches, jsonRecords, parseRecord } from './files/json-records.js';
import { arePlainFiles, isPlainSchema } from './files/json-scanner.js';
import { listFiles, noSchemaError } from './files/listing.js';
import type { ReadRequest, SourceFormat } from './source.js';

const options = z.object({
  mode: choice(['failfast'])
    .optional()
    .describe('What a malformed row does. FAILFAST stops the read.'),
});

async function shapeOfAll(files: readonly string[]): Promise<JsonShape> {
  const shape = new JsonShape();
  await forEachItem(
    paced(() => jsonRecords(files)),
    ({ json }) => shape.add(json),
  );
  return shape;
}

/** One line of each structure tells the types, unless a type depends on the digits of all values. */
async function inferShape(files: readonly string[], engine: Engine): Promise<JsonShape> {
  const shape = new JsonShape();
  try {
    await forEachItem(engine.distinctJsonLines(files), (line) =>
      shape.add(parseRecord(line, 'a line').json),
    );
  } catch (error) {
    if (!(error instanceof MillraceError) || error.errorClass === 'CANCELLED') {
      throw error;
    }
    // The reference reader says where the fault is, or reads what the engine could not.
    return shapeOfAll(files);
  }
  return shape.needsDigits() ? shapeOfAll(files) : shape;
}

async function resolve({
  paths,
  schema: declared,
  timeZone,
  engine,
}: ReadRequest): Promise<[Scan]> {
  const files = (await listFiles(paths)).filter(({ size }) => size > 0).map(({ path }) => path);
  const plain = files.length > 0 && (await arePlainFiles(files, declared));
  const shape = declared
    ? undefined
    : await (plain ? inferShape(files, await engine()) : shapeOfAll(files));
  const schema = declared ?? shape?.type();
  if (schema?.kind !== 'struct') {
    throw noSchemaError(paths);
  }
  const batches = paced(() => jsonBatches(files, schema, timeZone));
  if (!plain || !isPlainSchema(schema) || shape?.needsDigits()) {
    return [{ kind: 'batches', schema, batches }];
  }
  const locateFault = (): Promise<void> => batches.forEach(() => undefined);
  return [
    { kind: 'files', format: 'json', files, schema, declared: declared !== undefined, locateFault },
  ];
}

/** JSON lines: one object in each line. */
export const jsonSource: SourceFormat<typeof options> = {
  options,
  open: (_, request) => ({
    description: `json ${request.paths.join(', ')}`,
    resolve: () => resolve(request),
  }),
};
