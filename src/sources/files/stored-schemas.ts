/** One schema for files that each carry their own. */
import { holdsEveryValue } from '../../plan/casts/rules.js';
import { DataError, UnsupportedError } from '../../schema/errors.js';
import { flag } from '../../schema/options.js';
import { suggest } from '../../schema/suggest.js';
import { positionOf, sameType } from '../../schema/type-traits.js';
import { StructType } from '../../schema/types.js';
import type { DataType } from '../../schema/types.js';
import { noSchemaError } from './errors.js';
import type { InputFile } from './input-file.js';
import { Clash, compare, explained, merged } from './schema-clash.js';
import type { Leeway } from './schema-clash.js';

export const mergeSchemaOption = flag
  .default(false)
  .describe('Whether the files may differ in their columns. One that a file lacks is NULL.');

export interface StoredSchema {
  readonly stored: StructType;
  /** The columns that Spark has no type for, and what each is. */
  readonly unreadable: ReadonlyMap<string, string>;
}

function differenceError(
  { label: name, wanted, found }: Clash,
  file: string,
  other: string,
): DataError {
  const described = (type: DataType | undefined): string => type?.simpleString() ?? 'missing';
  return new DataError(
    'CANNOT_MERGE_SCHEMAS',
    `${file}: column "${name}" is ${described(found)}, but ${described(wanted)} in ${other}`,
    {
      hint:
        wanted && found && wanted.kind !== 'void'
          ? 'Declare a schema with a type that holds both, or read the files apart.'
          : 'Set mergeSchema to read the columns of all files.',
    },
  );
}

function mismatchError(
  { label: name, column, wanted, found, siblings }: Clash,
  file: string,
): DataError {
  return found
    ? new DataError(
        'SCHEMA_MISMATCH',
        `${file}: column "${name}" is ${found.simpleString()}, which ${wanted?.simpleString()} cannot hold`,
        { hint: 'Read it as it is stored, and cast it.' },
      )
    : new DataError('SCHEMA_MISMATCH', `${file} has no column "${name}"`, {
        hint: `${suggest(column[column.length - 1], siblings, 'columns')} To read it as NULL, set mergeSchema.`,
      });
}

function readable(
  { stored, unreadable }: StoredSchema,
  file: InputFile,
  declared?: StructType,
): StructType {
  for (const [column, what] of unreadable) {
    if (!declared || positionOf(declared, column) >= 0) {
      throw new UnsupportedError(
        `${file.name}: ${what} of column "${column}"`,
        'Convert it where the file is written, or declare a schema that leaves it out.',
      );
    }
  }
  return stored;
}

export interface CommonSchema {
  readonly schema: StructType;
  /** Throws unless the file can be read under the schema. */
  readonly requireFit: (file: InputFile, found: StoredSchema) => void;
}

export interface SchemaSearch {
  readonly files: readonly InputFile[];
  readonly paths: readonly string[];
  readonly schema: StructType | undefined;
  readonly mergeSchema: boolean;
  readonly schemasOf: (files: readonly InputFile[]) => Promise<StoredSchema[]>;
  /** Whether a stored type may be read as a declared one. */
  readonly takes?: Leeway['takes'];
}

async function foundSchema({
  files,
  paths,
  mergeSchema,
  schemasOf,
}: SchemaSearch): Promise<StructType> {
  if (files.length === 0) {
    throw noSchemaError(paths);
  }
  const schemas = await schemasOf(mergeSchema ? files : files.slice(0, 1));
  return schemas.reduce<StructType>(
    (schema, found, at) =>
      found === schemas[at - 1]
        ? schema
        : explained(
            () => merged(schema, readable(found, files[at]), []) as StructType,
            (clash) =>
              differenceError(clash, files[at].name, at > 1 ? 'an earlier file' : files[0].name),
          ),
    new StructType([]),
  );
}

/** As in Spark, only the first file is looked at, unless the schemas are merged. */
export async function commonSchema(search: SchemaSearch): Promise<CommonSchema> {
  const { files, schema: declared, mergeSchema, takes = holdsEveryValue } = search;
  const schema = declared ?? (await foundSchema(search));
  const leeway = {
    mayLack: mergeSchema,
    mayExceed: declared !== undefined,
    takes: declared || mergeSchema ? takes : sameType,
  };
  const fitting = new WeakSet<StoredSchema>();
  const requireFit = (file: InputFile, found: StoredSchema): void => {
    if (!fitting.has(found)) {
      explained(
        () => compare(readable(found, file, declared), schema, [], leeway),
        (clash) =>
          declared
            ? mismatchError(clash, file.name)
            : differenceError(clash, file.name, files[0].name),
      );
      fitting.add(found);
    }
  };
  return { schema, requireFit };
}
