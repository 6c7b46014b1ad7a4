import { EMPTY } from 'rxjs';
import { z } from 'zod';
import type { CsvScan, Scan } from '../plan/scan.js';
import { csvDialectOptions, dialectOf } from '../schema/csv-options.js';
import type { CsvDialect } from '../schema/csv-options.js';
import { DataError, UnsupportedError } from '../schema/errors.js';
import { choice, flag } from '../schema/options.js';
import { suggest } from '../schema/suggest.js';
import { isInterval, isNested } from '../schema/type-traits.js';
import { StringType, StructField, StructType } from '../schema/types.js';
import { csvRecords, locateCsvFault } from './files/csv-records.js';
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

/** Files that follow one another and have the same first line, or with no header, equally many fields. */
interface Group {
  readonly files: string[];
  readonly names: readonly string[];
}

/** As in Spark, a blank name becomes `_c2`, and names that repeat get their positions appended. */
function columnNames(
  fields: readonly (string | null)[],
  { header, nullValue }: CsvDialect,
): string[] {
  const names = fields.map((field) => (header ? (field ?? nullValue) : ''));
  const repeats = (name: string): boolean =>
    names.filter((other) => other.toLowerCase() === name.toLowerCase()).length > 1;
  return names.map((name, position) =>
    name === '' ? `_c${position}` : repeats(name) ? `${name}${position}` : name,
  );
}

async function groupFiles(paths: readonly string[], dialect: CsvDialect): Promise<Group[]> {
  const groups: Group[] = [];
  for (const { path } of await listFiles(paths)) {
    for await (const { fields } of csvRecords(path, dialect, 1)) {
      const names = columnNames(fields, dialect);
      const last = groups.at(-1);
      if (last && JSON.stringify(last.names) === JSON.stringify(names)) {
        last.files.push(path);
      } else {
        groups.push({ files: [path], names });
      }
    }
  }
  return groups;
}

function positionsIn({ files, names }: Group, schema: StructType, declared: boolean): number[] {
  const plain = (name: string): string => name.trim().toLowerCase();
  const positions = schema.fields.map(({ name }) => {
    const position = names.includes(name)
      ? names.indexOf(name)
      : names.map(plain).indexOf(plain(name));
    if (position < 0) {
      throw new DataError('SCHEMA_MISMATCH', `${files[0]}:1: the header has no column "${name}"`, {
        hint: suggest(name, names, 'columns'),
      });
    }
    return position;
  });
  const extra = declared ? undefined : names.find((_, position) => !positions.includes(position));
  if (extra !== undefined) {
    throw new DataError(
      'SCHEMA_MISMATCH',
      `${files[0]}:1: the column "${extra}" is not in the files before it`,
      {
        hint: 'Declare a schema with the columns that you want.',
      },
    );
  }
  return positions;
}

async function resolve(
  given: z.output<typeof options>,
  request: ReadRequest,
): Promise<[Scan, ...Scan[]]> {
  const { paths, schema: declared, timeZone } = request;
  const dialect = dialectOf(given, paths[0] ?? '');
  const groups = await groupFiles(paths, dialect);
  if (groups.length === 0) {
    if (!declared) {
      throw noSchemaError(paths);
    }
    return [{ kind: 'batches', schema: declared, batches: EMPTY }];
  }
  const scansOf = (schema: StructType): CsvScan[] =>
    groups.map((group) => {
      const positions = dialect.header
        ? positionsIn(group, schema, declared !== undefined)
        : schema.fields.map((_, position) => position);
      const width = dialect.header ? group.names.length : schema.length;
      const scan = {
        kind: 'files',
        format: 'csv',
        files: group.files,
        schema,
        declared: declared !== undefined,
        dialect,
        positions,
        width,
      } as const;
      return { ...scan, locateFault: () => locateCsvFault(scan, timeZone) };
    });
  const { names } = groups[0];
  let schema = declared ?? new StructType(names.map((name) => new StructField(name, StringType)));
  if (!declared && given.inferSchema) {
    const types = await (await request.engine()).inferCsvTypes(scansOf(schema));
    schema = new StructType(names.map((name, position) => new StructField(name, types[position])));
  }
  return scansOf(schema) as [Scan, ...Scan[]];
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
    return {
      description: `csv ${request.paths.join(', ')}`,
      resolve: () => resolve(given, request),
    };
  },
};
