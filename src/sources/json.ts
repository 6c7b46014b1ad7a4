import { lastValueFrom } from 'rxjs';
import { z } from 'zod';
import type { Engine } from '../engines/engine.js';
import type { Scan } from '../plan/scan.js';
import { DataError } from '../schema/errors.js';
import { JsonShape } from '../schema/json-values.js';
import { choice } from '../schema/options.js';
import { childTypes, containsType, repeatedName } from '../schema/type-traits.js';
import type { DataType, StructType } from '../schema/types.js';
import { forEachItem } from '../stream/chunks.js';
import { paced } from '../stream/pace.js';
import { jsonBatches, jsonRecords, parseRecord } from './files/json-records.js';
import { blocksOf, textOf } from './files/lines.js';
import { listFiles, noSchemaError } from './files/listing.js';
import type { ReadRequest, SourceFormat } from './source.js';

const options = z.object({
  mode: choice(['failfast'])
    .optional()
    .describe('What a malformed row does. FAILFAST stops the read.'),
});

/** The engine passes a fraction through a double, which keeps 15 digits and forgets how it was written. */
const MANY_DIGITS = String.raw`[\d.]{17}`;
const REWRITTEN = String.raw`${MANY_DIGITS}|[\d.]+[eE]|\d+\.\d*0\b|0\.0000`;

/** The engine's scanner takes only names that it can tell apart, and maps with plain keys. */
function suitsScanner(schema: StructType): boolean {
  const isAwkward = (type: DataType): boolean => {
    const names = type.kind === 'struct' ? type.fieldNames() : ['any'];
    const oddNames =
      names.length === 0 ||
      repeatedName(names) !== undefined ||
      names.some((name) => !/^\P{Cc}+$/u.test(name));
    return oddNames || (type.kind === 'map' && type.keyType.kind !== 'string');
  };
  const nestedNotNull = (type: DataType): boolean =>
    type.kind === 'struct' && type.fields.some(({ nullable }) => !nullable);
  return (
    !containsType(schema, isAwkward) &&
    !childTypes(schema).some((type) => containsType(type, nestedNotNull))
  );
}

/** A test for text in which a field that is read as `kind` may hold a number that the engine would alter. */
function riskTest(
  schema: StructType,
  kind: 'string' | 'decimal',
  number: string,
): (text: string) => boolean {
  const holds = (type: DataType): boolean =>
    type.kind === 'array'
      ? holds(type.elementType)
      : type.kind === 'map'
        ? containsType(type.valueType, holds)
        : type.kind === kind;
  const namesIn = (type: DataType): string[] => [
    ...(type.kind === 'struct'
      ? type.fields.filter(({ dataType }) => holds(dataType)).map(({ name }) => name)
      : []),
    ...childTypes(type).flatMap(namesIn),
  ];
  const keys = namesIn(schema).map((name) => (/^[\w -]+$/.test(name) ? name : '[^"]*'));
  const [key, value] = [
    new RegExp(String.raw`"(?:${keys.join('|')})"\s*:\s*[-\d[{]`),
    new RegExp(String.raw`[:,[]\s*-?(?:${number})`),
  ];
  return (text) => keys.length > 0 && key.test(text) && value.test(text);
}

async function holdsRiskyNumbers(files: readonly string[], schema: StructType): Promise<boolean> {
  const tests = [riskTest(schema, 'string', REWRITTEN), riskTest(schema, 'decimal', MANY_DIGITS)];
  for (const path of files) {
    for await (const text of textOf({ path })) {
      if (tests.some((test) => test(text))) {
        return true;
      }
    }
  }
  return false;
}

/** The engine's scanner stumbles over a byte-order mark. */
async function anyHasByteOrderMark(files: readonly string[]): Promise<boolean> {
  for (const path of files) {
    for await (const block of blocksOf(path)) {
      if (block[0] === 0xef) {
        return true;
      }
      break;
    }
  }
  return false;
}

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
    if (!(error instanceof DataError)) {
      throw error;
    }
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
  const shape =
    declared || files.length === 0 ? undefined : await inferShape(files, await engine());
  const schema = declared ?? shape?.type();
  if (schema?.kind !== 'struct') {
    throw noSchemaError(paths);
  }
  const batches = paced(() => jsonBatches(files, schema, timeZone));
  const isPlain = files.length > 0 && suitsScanner(schema) && !(await anyHasByteOrderMark(files));
  if (!isPlain || (shape ? shape.needsDigits() : await holdsRiskyNumbers(files, schema))) {
    return [{ kind: 'batches', schema, batches }];
  }
  const locateFault = async (): Promise<void> =>
    void (await lastValueFrom(batches, { defaultValue: undefined }));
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
