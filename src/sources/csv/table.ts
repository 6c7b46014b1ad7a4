import { StringType, StructField } from '../../schema/types.js';
import type { StructType } from '../../schema/types.js';
import { positionsIn } from '../files/columns.js';
import type { FileRequest } from '../files/request.js';
import type { Sighting } from '../spelling/spelling.js';
import type { TextFile } from '../text/text-file.js';
import type { Column } from './columns.js';
import { layoutOf } from './layout.js';
import type { Layout } from './layout.js';
import type { CsvOptions } from './options.js';

/** A file, with what is needed to read it. */
export interface Table {
  readonly layout: Layout;
  readonly columns: readonly Column[];
  readonly options: CsvOptions;
  readonly request: FileRequest;
  /** For a file that is not read here: for each of the columns, values that stand for all, by line. */
  readonly sightingsOf?: (columns: readonly Column[]) => Promise<(readonly Sighting[])[]>;
}

/**
 * Finds the columns of a schema in a file. Gives nothing if the file has neither a header nor a row.
 *
 * @param schema The declared one, or that of the first file. Without it, the file's own columns.
 */
export async function tableOf(
  file: TextFile,
  schema: StructType | undefined,
  options: CsvOptions,
  request: FileRequest,
): Promise<Table | undefined> {
  const isDeclared = request.schema !== undefined;
  const corruptColumn = isDeclared ? request.badRows.corruptColumn : undefined;
  const wanted = schema?.fieldNames().filter((name) => name !== corruptColumn);
  const byName = options.header && !options.enforceSchema;
  const expectation = {
    names: byName && isDeclared ? wanted : undefined,
    width: byName ? undefined : wanted?.length,
  };
  const layout = await layoutOf(file, options, expectation, request.note);
  if (!layout) {
    return undefined;
  }
  const names = wanted ?? layout.names;
  const positions = byName
    ? positionsIn(`${file.name}:${layout.header?.line}`, layout.names, names, isDeclared)
    : [...names.keys()];
  const fields = schema?.fields ?? names.map((name) => new StructField(name, StringType));
  let next = 0;
  const columns = fields.map((field) => ({
    field,
    position: field.name === corruptColumn ? -1 : positions[next++],
  }));
  return { layout, columns, options, request };
}
