/** Finds or creates the table, and holds it against the input before anything is written. */
import { AnalysisError } from '../../schema/errors.js';
import { OptionError } from '../../schema/options.js';
import { StructField, TimestampType } from '../../schema/types.js';
import type { StructType } from '../../schema/types.js';
import type { Column } from '../column.js';
import type { Dialect } from '../dialect.js';
import { namedAlike } from '../match-columns.js';
import { fitColumns } from './fit-columns.js';
import { fieldNamed, newColumn, parseColumnTypes } from './new-columns.js';
import type { DeclaredTypes } from './new-columns.js';
import type { NewColumn, NewTable, Writer } from './writer.js';

/** The options of a write that bear on the table's columns. */
export interface TableShape {
  readonly mode: 'errorifexists' | 'ignore' | 'append' | 'overwrite' | 'upsert' | 'scd2';
  /** Whether the mode finds stored rows by their keys. */
  readonly isKeyed: boolean;
  readonly setsRowsAside: boolean;
  readonly keys: readonly string[];
  readonly latestBy: string | undefined;
  readonly validFrom: string;
  readonly validTo: string;
  readonly addsColumns: boolean;
  readonly createTableColumnTypes: string | undefined;
  readonly createTableOptions: string | undefined;
}

export interface ShapedRows extends TableShape {
  readonly rows: { readonly schema: StructType };
}

export interface Validity {
  readonly from: Column;
  readonly to: Column;
}

export interface Target {
  /** The column for each of the input's. */
  readonly columns: readonly Column[];
  readonly keys: readonly Column[];
  readonly latestBy: Column | undefined;
  /** For scd2. */
  readonly validity: Validity | undefined;
  /** The columns that the table does not have yet. */
  readonly additions: readonly NewColumn[];
}

/** The options that name columns, held against the input. */
export interface Naming {
  /** Positions in the input. */
  readonly keys: readonly number[];
  readonly latestBy: number | undefined;
  readonly types: DeclaredTypes;
}

export function namingOf({ mode, rows: { schema }, ...write }: ShapedRows): Naming {
  const positionOf = (name: string, option: string): number =>
    schema.fields.indexOf(fieldNamed(name, schema, option));
  for (const option of mode === 'scd2' ? (['validFrom', 'validTo'] as const) : []) {
    if (namedAlike(write[option], schema.fields).length > 0) {
      throw new OptionError(
        option,
        `The rows have a column "${write[option]}", which scd2 sets by itself`,
        `Drop or rename it, or set ${option} to another name.`,
      );
    }
  }
  return {
    keys: write.keys.map((name) => positionOf(name, 'keys')),
    latestBy: write.latestBy === undefined ? undefined : positionOf(write.latestBy, 'latestBy'),
    types: parseColumnTypes(write.createTableColumnTypes?.trim() ?? '', schema),
  };
}

export function newTable(
  write: ShapedRows,
  naming: Naming,
  dialect: Dialect,
  place: string,
): NewTable {
  const { fields } = write.rows.schema;
  const validity =
    write.mode === 'scd2'
      ? [
          new StructField(write.validFrom, TimestampType, false),
          new StructField(write.validTo, TimestampType),
        ]
      : [];
  return {
    columns: [...fields, ...validity].map((field) =>
      newColumn(field, naming.types, dialect, place),
    ),
    primaryKey: [...naming.keys.map((at) => fields[at]), ...validity.slice(0, 1)].map(
      ({ name }) => name,
    ),
    options: write.createTableOptions,
    isLoadedWhole: !write.isKeyed && !write.setsRowsAside,
  };
}

function unfitForHistory(place: string, problem: string, hint: string): AnalysisError {
  return new AnalysisError('INCOMPATIBLE_DATA_FOR_TABLE', `${place}: ${problem}`, { hint });
}

function validityOf(write: ShapedRows, columns: readonly Column[], place: string): Validity {
  const [from, to] = (['validFrom', 'validTo'] as const).map((option) => {
    const column = namedAlike(write[option], columns).at(0);
    if (!column || !['instant', 'local_time'].includes(column.content.kind)) {
      const finding = column ? `it is ${column.typeName}` : 'the table has none';
      throw unfitForHistory(
        place,
        `scd2 needs a timestamp column "${write[option]}", but ${finding}`,
        `Alter the table, or set ${option} to the column that it has for this.`,
      );
    }
    return column;
  });
  if (to.refusesNull) {
    throw unfitForHistory(
      place,
      `column "${to.name}" is NOT NULL, but scd2 marks the current version with NULL`,
      'Allow NULL in it.',
    );
  }
  return { from, to };
}

async function requireRoomForVersions(
  writer: Writer,
  keys: readonly Column[],
  place: string,
): Promise<void> {
  const names = keys.map(({ name }) => name);
  const unique = (await writer.findUniqueKeys()).find((index) =>
    index.every((name) => names.includes(name)),
  );
  if (unique) {
    throw unfitForHistory(
      place,
      `scd2 keeps several versions of a key, but (${unique.join(', ')}) is unique`,
      'Add the column of validFrom to that index.',
    );
  }
}

/** Starts the write. @param existing The table's columns, if there is such a table. */
export async function openTarget(
  dialect: Dialect,
  writer: Writer,
  write: ShapedRows,
  naming: Naming,
  existing: readonly Column[] | undefined,
  place: string,
): Promise<Target> {
  const { schema } = write.rows;
  let additions: NewColumn[] = [];
  if (existing) {
    await writer.begin();
  }
  if (existing && write.addsColumns) {
    additions = schema.fields
      .filter(
        ({ name }, at) => namedAlike(name, existing).length === 0 && !naming.keys.includes(at),
      )
      .map((field) => ({ ...newColumn(field, naming.types, dialect, place), nullable: true }));
  }
  const available = existing
    ? [...existing, ...(additions.length > 0 ? await writer.preview(additions) : [])]
    : await writer.create(newTable(write, naming, dialect, place));
  const validity = write.mode === 'scd2' ? validityOf(write, available, place) : undefined;
  const lacksSome = available.some(
    ({ name, isRequired }) => isRequired && namedAlike(name, schema.fields).length === 0,
  );
  // An upsert that only changes rows needs no more than the columns that it changes.
  const mayLackAny = write.mode === 'upsert' || (lacksSome && (await writer.hasInsertTrigger()));
  const keyFields = naming.keys.map((at) => schema.fields[at]);
  const columns = fitColumns(
    schema,
    available,
    {
      mayLack: (column) => mayLackAny || column === validity?.from,
      mayName: ({ name }) => write.mode === 'upsert' && namedAlike(name, keyFields).length > 0,
    },
    place,
  );
  const keys = naming.keys.map((at) => columns[at]);
  if (existing && validity) {
    await requireRoomForVersions(writer, keys, place);
  }
  return {
    columns,
    keys,
    latestBy: naming.latestBy === undefined ? undefined : columns[naming.latestBy],
    validity,
    additions,
  };
}
