import { EMPTY } from 'rxjs';
import { z } from 'zod';
import type { CsvScan, Scan } from '../plan/scan.js';
import { csvDialectOptions, dialectOf } from '../schema/csv-options.js';
import type { CsvDialect } from '../schema/csv-options.js';
import { UnsupportedError } from '../schema/errors.js';
import { choice, flag } from '../schema/options.js';
import { TextShape } from '../schema/text-forms.js';
import { isInterval, isNested } from '../schema/type-traits.js';
import { StringType, StructField, StructType } from '../schema/types.js';
import type { DataType } from '../schema/types.js';
import { paced } from '../stream/pace.js';
import { groupFiles, positionsIn } from './files/csv-columns.js';
import { csvBatches, csvRows } from './files/csv-records.js';
import { checkCsv } from './files/csv-syntax.js';
import { listFiles, noSchemaError } from './files/listing.js';
import type { ReadRequest, SourceFormat } from './source.js';

const options = z.object({
  ...csvDialectOptions,
  inferSchema: flag
    .default(false)
    .describe(
      'Whether to read the whole input first to find the types. In a pipeline the default is true.',
    ),
  multiLine: flag
    .optional()
    .describe('Accepted for Spark’s sake: a quoted field may always hold line breaks.'),
  mode: choice(['failfast'])
    .optional()
    .describe('What a malformed row does. FAILFAST stops the read.'),
});

async function inferByReference(scans: readonly CsvScan[]): Promise<DataType[]> {
  const shapes = scans[0].positions.map(() => new TextShape());
  for (const scan of scans) {
    for await (const rows of csvRows(scan)) {
      for (const { fields } of rows) {
        fields.forEach((text, index) => shapes[index].add(text ?? ''));
      }
    }
  }
  return shapes.map((shape) => shape.type());
}

async function resolve(
  dialect: CsvDialect,
  inferSchema: boolean,
  { paths, schema: declared, timeZone, engine }: ReadRequest,
): Promise<[Scan, ...Scan[]]> {
  const files = (await listFiles(paths)).filter(({ size }) => size > 0).map(({ path }) => path);
  const groups = await groupFiles(files, dialect);
  const names = groups[0]?.names ?? [];
  if (!declared && names.length === 0) {
    throw noSchemaError(paths);
  }
  let schema = declared ?? new StructType(names.map((name) => new StructField(name, StringType)));
  if (groups.length === 0) {
    return [{ kind: 'batches', schema, batches: EMPTY }];
  }
  const asText: CsvScan[] = [];
  let plain = true;
  for (const group of groups) {
    const positions = dialect.header
      ? positionsIn(group, schema, declared !== undefined)
      : schema.fields.map((_, position) => position);
    const width = dialect.header ? group.names.length : schema.length;
    let multiLine = false;
    for (const path of group.files) {
      const traits = await checkCsv(path, dialect, width);
      plain &&= traits.isPlain;
      multiLine ||= traits.multiLine;
    }
    asText.push({
      kind: 'files',
      format: 'csv',
      files: group.files,
      schema,
      declared: declared !== undefined,
      dialect,
      multiLine,
      positions,
      width,
    });
  }
  if (!declared && inferSchema) {
    const types = await (plain ? (await engine()).inferCsvTypes(asText) : inferByReference(asText));
    schema = new StructType(names.map((name, position) => new StructField(name, types[position])));
  }
  const scans = asText.map((untyped): Scan => {
    const scan = { ...untyped, schema };
    const batches = paced(() => csvBatches(scan, timeZone));
    return plain
      ? { ...scan, locateFault: () => batches.forEach(() => undefined) }
      : { kind: 'batches', schema, batches };
  });
  return scans as [Scan, ...Scan[]];
}

export const csvSource: SourceFormat<typeof options> = {
  options,
  open: (given, request) => {
    const unfit = request.schema?.fields.find(
      ({ dataType }) => isNested(dataType) || isInterval(dataType),
    );
    if (unfit) {
      throw new UnsupportedError(
        `Reading column "${unfit.name}" of a CSV file as ${unfit.dataType.simpleString()}`,
        'Read it as a string, and convert it.',
      );
    }
    const dialect = dialectOf(given, request.paths[0]);
    return {
      description: `csv ${request.paths.join(', ')}`,
      resolve: () => resolve(dialect, given.inferSchema, request),
    };
  },
};
