import { asNullable } from '../schema/type-traits.js';
import { StringType, StructField, StructType } from '../schema/types.js';
import type { Table } from './csv/columns.js';
import { scanDeclared } from './csv/declared.js';
import { scanInferred } from './csv/inferred.js';
import { layoutOf } from './csv/layout.js';
import { checkCsvOptions, csvOptions } from './csv/options.js';
import type { CsvOptions } from './csv/options.js';
import { positionsIn } from './files/columns.js';
import { fileSource } from './files/file-source.js';
import type { FileRequest, Inspected } from './files/file-source.js';
import { noSchemaError } from './files/listing.js';
import type { InputFile } from './files/listing.js';
import { openText } from './text/text-file.js';

/**
 * Finds the columns of a schema in a file. Gives nothing if the file has neither a header nor a row.
 *
 * @param schema The declared one, or that of the first file. Without it, the file's own columns.
 */
async function tableOf(
  input: InputFile,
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
  const file = await openText(input, options, request.note);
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

async function inspect(options: CsvOptions, request: FileRequest): Promise<Inspected> {
  let known = request.schema;
  const tables = new Map<InputFile, Table>();
  for (const file of known ? [] : request.files) {
    const table = await tableOf(file, known, options, request);
    if (table) {
      known ??= new StructType(table.columns.map(({ field }) => field));
      tables.set(file, table);
      if (!options.inferSchema) {
        break;
      }
    }
  }
  if (!known) {
    throw noSchemaError(request.paths);
  }
  if (tables.size > 0 && options.inferSchema) {
    const scans = await scanInferred([...tables.values()]);
    const byFile = new Map([...tables.keys()].map((file, index) => [file, scans[index]]));
    return { schema: scans[0].schema, open: (file) => Promise.resolve(byFile.get(file)) };
  }
  const schema = request.badRows.keepsRows ? asNullable(known) : known;
  const open: Inspected['open'] = async (file) => {
    const table = tables.get(file) ?? (await tableOf(file, known, options, request));
    return table && { ...(await scanDeclared(table)), schema };
  };
  return { schema, open };
}

export const csvSource = fileSource({
  name: 'csv',
  options: csvOptions,
  check: checkCsvOptions,
  inspect,
});
