/** The rows that a test gives or expects, from its own YAML or from a file beside it. */
import { readFile } from 'node:fs/promises';
import { relative } from 'node:path';
import type { Runtime } from '../../api/runtime.js';
import type { Plan } from '../../plan/plan.js';
import { decodeBatch } from '../../schema/arrow/decode.js';
import { encodeBatch } from '../../schema/arrow/encode.js';
import { MillraceError } from '../../schema/errors.js';
import { StructType } from '../../schema/types.js';
import type { Value } from '../../schema/values/value.js';
import { statIfThere } from '../../sources/files/paths.js';
import { formatByExtension } from '../../sources/formats.js';
import { collectItems } from '../../stream/chunks.js';
import { Mistake } from '../errors.js';
import type { Position } from '../errors.js';
import { withFormatDefaults } from '../file-format.js';
import { decodeFile } from '../yaml/decode.js';
import { parseYaml } from '../yaml/parse.js';
import { entriesOf, itemsOf } from '../yaml/tree.js';
import type { Scalar, Tree } from '../yaml/tree.js';
import type { WrittenRows } from './declaration.js';
import { fieldNamed, inferFields, ValueReader } from './values.js';

export interface FixtureRow {
  readonly values: readonly Value[];
  /** Missing for a row of a data file. */
  readonly position?: Position;
}

export interface Fixture {
  /** The columns that it names, with the types that their values suggest. */
  readonly inferred: StructType;
  /** Where the columns that it names stand in a schema, in ascending order. */
  positionsIn(schema: StructType): number[];
  /** A column that a row leaves out is NULL. */
  rowsUnder(schema: StructType): Promise<FixtureRow[]>;
}

function ascending(positions: readonly number[]): number[] {
  return [...new Set(positions)].sort((one, other) => one - other);
}

function listFixture(items: readonly Tree[], { settings: { timeZone } }: Runtime): Fixture {
  const keys = items.flatMap((item) => entriesOf(item, 'A row').map(({ key }) => key));
  return {
    inferred: inferFields(items),
    positionsIn: (schema) =>
      ascending(keys.map(({ text, position }) => fieldNamed(schema, text, position))),
    rowsUnder: (schema) => {
      const reader = new ValueReader(timeZone);
      const records = items.map((item) => reader.record(item, schema));
      // Through Arrow, each value takes the very form in which the engine gives it back.
      const rows = decodeBatch(encodeBatch(records, schema, timeZone), schema, timeZone);
      return Promise.resolve(
        items.map(({ position }, index) => ({ values: rows[index].values, position })),
      );
    },
  };
}

async function dataFixture(path: Scalar, format: string, runtime: Runtime): Promise<Fixture> {
  const read = (schema?: StructType): Plan =>
    runtime.read({ format, paths: [path.text], schema, options: withFormatDefaults(format, {}) });
  const atPath = (error: unknown): never => {
    throw error instanceof MillraceError
      ? new Mistake(path.position, error.reason, 'Mend the file, which the test names here.')
      : error;
  };
  const inferred = await runtime.schema(read()).catch(atPath);
  const positionsIn = (schema: StructType): number[] =>
    ascending(inferred.fieldNames().map((name) => fieldNamed(schema, name, path.position)));
  return {
    inferred,
    positionsIn,
    rowsUnder: async (schema) => {
      const positions = positionsIn(schema);
      const lacking = schema.fields.find(
        ({ nullable }, at) => !nullable && !positions.includes(at),
      );
      if (lacking) {
        throw new Mistake(
          path.position,
          `The column "${lacking.name}" cannot be NULL, but the file does not have it`,
        );
      }
      const stored = new StructType(positions.map((position) => schema.fields[position]));
      const rows = await collectItems(runtime.rows(read(stored))).catch(atPath);
      return rows.map(({ values }) => ({
        values: schema.fields.map((_, at) => values[positions.indexOf(at)] ?? null),
      }));
    },
  };
}

export async function openFixture(rows: WrittenRows, runtime: Runtime): Promise<Fixture> {
  if (rows.kind === 'list') {
    return listFixture(rows.items, runtime);
  }
  const name = relative(process.cwd(), rows.text);
  if (!(await statIfThere(rows.text))?.isFile()) {
    throw new Mistake(
      rows.position,
      `There is no file ${name}`,
      'Write a list of rows, or a path that is relative to the pipeline.',
    );
  }
  if (/\.ya?ml$/i.test(name)) {
    const value = parseYaml(decodeFile(await readFile(rows.text), name), name);
    return listFixture(itemsOf({ key: { ...rows, text: name }, value }), runtime);
  }
  const format = formatByExtension(name);
  if (format === undefined) {
    throw new Mistake(
      rows.position,
      `The name ${name} does not tell its format`,
      'End it in .yaml, .csv, .json or .parquet.',
    );
  }
  return dataFixture(rows, format, runtime);
}
