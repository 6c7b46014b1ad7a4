/** Finds the columns of workbooks and their types, from all of their rows. */
import { quoteValue } from '../../schema/misfit.js';
import { formOf, FORMS, TextShape } from '../../schema/text-forms.js';
import { StringType, StructField, StructType } from '../../schema/types.js';
import type { DataType } from '../../schema/types.js';
import { plainName, positionsIn } from '../files/columns.js';
import { noSchemaError } from '../files/errors.js';
import type { InputFile } from '../files/input-file.js';
import type { FileRequest } from '../files/request.js';
import type { Cell } from './cells.js';
import { namesOf } from './columns.js';
import type { XlsxOptions } from './options.js';
import { columnLetters } from './rows.js';
import { withTable } from './table.js';
import type { Table } from './table.js';

export interface Inferred {
  readonly schema: StructType;
  /** For each workbook that has a table, the columns of its sheet in the order of the schema. */
  readonly positions: ReadonlyMap<InputFile, readonly number[]>;
}

class ColumnShape {
  hasFaults = false;
  /** The first text that is no number or date, and where it stands. */
  word: { readonly text: string; readonly place: string } | undefined;
  hasValues = false;
  private readonly texts = new TextShape();

  add({ kind, text, shown = text }: Cell, file: string, row: number): void {
    this.hasValues ||= kind === 'value';
    this.hasFaults ||= kind === 'fault';
    if (kind !== 'fault' && shown.trim() !== '') {
      this.texts.add(shown);
      if (!this.word && kind === 'text' && formOf(text) === FORMS.text) {
        this.word = { text, place: `${file}:${row}` };
      }
    }
  }

  /** Text that looks like a number counts as one only among real ones. */
  type(): DataType {
    return this.hasValues ? this.texts.type() : StringType;
  }
}

/** Gives the columns that have a name or a value, by their names. */
async function survey(
  file: string,
  table: Table,
  shapes: Map<string, ColumnShape>,
): Promise<Map<string, number>> {
  let names = namesOf(table);
  const filled: (ColumnShape | undefined)[] = [];
  for await (const rows of table.rows) {
    for (const { cells, number } of rows) {
      names = cells.length > names.length ? namesOf(table, cells.length) : names;
      cells.forEach(
        (cell, at) =>
          cell && (filled[at] ??= shapeNamed(names[at], shapes)).add(cell, file, number),
      );
    }
  }
  const isUsed = (at: number): boolean =>
    table.titles.length === 0 || Boolean(table.titles[at] || filled[at]);
  return new Map(names.flatMap((name, at) => (isUsed(at) ? [[name, at]] : [])));
}

function shapeNamed(name: string, shapes: Map<string, ColumnShape>): ColumnShape {
  const shape = shapes.get(plainName(name)) ?? new ColumnShape();
  shapes.set(plainName(name), shape);
  return shape;
}

export async function inferSchema(options: XlsxOptions, request: FileRequest): Promise<Inferred> {
  const shapes = new Map<string, ColumnShape>();
  const positions = new Map<InputFile, number[]>();
  let names: string[] | undefined;
  for (const file of request.files) {
    await withTable(file, options, request, async (table) => {
      const columns = await survey(file.name, table, shapes);
      const [own, places] = [[...columns.keys()], [...columns.values()]];
      names ??= own;
      positions.set(
        file,
        positionsIn(table.place, own, names, false).map((at) => places[at]),
      );
      const unnamed = places.filter((at) => !table.titles[at]).map(columnLetters);
      if (options.header && options.headerRow === undefined && unnamed.length > 0) {
        request.note(
          table.place,
          `the header has no name in column ${unnamed.join(', ')}. Set headerRow if it is in another row`,
        );
      }
    });
  }
  if (!names) {
    throw noSchemaError(request.paths);
  }
  for (const name of options.inferSchema ? names : []) {
    const { word, hasValues } = shapeNamed(name, shapes);
    if (word && hasValues) {
      request.note(
        word.place,
        `column "${name}" is read as string, since it has the text ${quoteValue(word.text)} among other values. Declare a schema to choose its type`,
      );
    }
  }
  const fields = names.map(
    (name) =>
      new StructField(name, options.inferSchema ? shapeNamed(name, shapes).type() : StringType),
  );
  const { corruptColumn } = request.badRows;
  const hasFaults = [...shapes.values()].some((shape) => shape.hasFaults);
  if (hasFaults && corruptColumn !== undefined && !names.includes(corruptColumn)) {
    fields.push(new StructField(corruptColumn, StringType));
  }
  return { schema: new StructType(fields), positions };
}
