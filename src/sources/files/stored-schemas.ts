/** One schema for files that each carry their own. */
import { holdsEveryValue } from '../../plan/casts/rules.js';
import { DataError, UnsupportedError } from '../../schema/errors.js';
import { flag } from '../../schema/options.js';
import { suggest } from '../../schema/suggest.js';
import { childTypes, isNested, positionOf, sameType } from '../../schema/type-traits.js';
import { ArrayType, DecimalType, MapType, StructField, StructType } from '../../schema/types.js';
import type { DataType } from '../../schema/types.js';
import { noSchemaError } from './errors.js';
import type { InputFile } from './input-file.js';

export const mergeSchemaOption = flag
  .default(false)
  .describe('Whether the files may differ in their columns. One that a file lacks is NULL.');

export interface StoredSchema {
  readonly stored: StructType;
  /** The columns that Spark has no type for, and what each is. */
  readonly unreadable: ReadonlyMap<string, string>;
}

/** Two types that do not go together, at the column where they part. */
class Clash extends Error {
  constructor(
    readonly column: readonly string[],
    readonly wanted: DataType | undefined,
    readonly found: DataType | undefined,
    readonly siblings: readonly string[] = [],
  ) {
    super();
  }

  get label(): string {
    return this.column.join('.');
  }
}

/** Spark's rules: fields are added at the end, and only decimals of one scale widen. */
function merged(left: DataType, right: DataType, column: readonly string[]): DataType {
  if (left.kind === 'struct' && right.kind === 'struct') {
    const kept = left.fields.map(({ name, dataType }) => {
      const other = right.fields[positionOf(right, name)] as StructField | undefined;
      return new StructField(
        name,
        other ? merged(dataType, other.dataType, [...column, name]) : dataType,
      );
    });
    return new StructType([
      ...kept,
      ...right.fields.filter(({ name }) => positionOf(left, name) < 0),
    ]);
  }
  if (left.kind === 'array' && right.kind === 'array') {
    return new ArrayType(merged(left.elementType, right.elementType, column));
  }
  if (left.kind === 'map' && right.kind === 'map') {
    return new MapType(
      merged(left.keyType, right.keyType, column),
      merged(left.valueType, right.valueType, column),
    );
  }
  if (left.kind === 'decimal' && right.kind === 'decimal' && left.scale === right.scale) {
    return new DecimalType(Math.max(left.precision, right.precision), left.scale);
  }
  if (left.kind !== 'void' && right.kind !== 'void' && !sameType(left, right)) {
    throw new Clash(column, left, right);
  }
  return left.kind === 'void' ? right : left;
}

interface Leeway {
  readonly mayLack: boolean;
  readonly mayExceed: boolean;
  readonly takes: (found: DataType, wanted: DataType) => boolean;
}

function compare(
  found: DataType,
  wanted: DataType,
  column: readonly string[],
  leeway: Leeway,
): void {
  if (found.kind === 'struct' && wanted.kind === 'struct') {
    const extra = found.fields.find(({ name }) => positionOf(wanted, name) < 0);
    if (extra && !leeway.mayExceed) {
      throw new Clash([...column, extra.name], undefined, extra.dataType);
    }
    for (const { name, dataType } of wanted.fields) {
      const at = positionOf(found, name);
      if (at >= 0) {
        compare(found.fields[at].dataType, dataType, [...column, name], leeway);
      } else if (!leeway.mayLack) {
        throw new Clash([...column, name], dataType, undefined, found.fieldNames());
      }
    }
  } else if (isNested(found) && found.kind === wanted.kind) {
    childTypes(found).forEach((child, at) =>
      compare(child, childTypes(wanted)[at], column, leeway),
    );
  } else if (found.kind !== 'void' && !leeway.takes(found, wanted)) {
    throw new Clash(column, wanted, found);
  }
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

function explained<Result>(work: () => Result, errorOf: (clash: Clash) => Error): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof Clash ? errorOf(error) : error;
  }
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
