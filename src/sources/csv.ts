/**
 * The way of a CSV file to the engine:
 *
 * 1. `csv/table.ts` finds its separator, header and columns in its first rows.
 * 2. `csv/declared.ts` or `csv/inferred.ts` settles the type and the spelling of each column.
 * 3. `csv/check.ts` holds every row against those, and gives the scan that the engine runs.
 */
import { asNullable } from '../schema/type-traits.js';
import { StructType } from '../schema/types.js';
import { scanDeclared } from './csv/declared.js';
import { scanInferred } from './csv/inferred.js';
import { checkCsvOptions, csvOptions } from './csv/options.js';
import type { CsvOptions } from './csv/options.js';
import { tableOf } from './csv/table.js';
import type { Table } from './csv/table.js';
import { noSchemaError } from './files/errors.js';
import { fileSource } from './files/file-source.js';
import type { InputFile } from './files/input-file.js';
import type { FileRequest, Inspected } from './files/request.js';
import { checkRemoteCsv } from './remote/limits.js';
import { openText } from './text/text-file.js';

async function inspect(options: CsvOptions, request: FileRequest): Promise<Inspected> {
  let known = request.schema;
  const tableIn = async (file: InputFile): Promise<Table | undefined> =>
    tableOf(await openText(file, options, request.note), known, options, request);
  const tables = new Map<InputFile, Table>();
  for (const file of known ? [] : request.files) {
    const table = await tableIn(file);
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
    const table = tables.get(file) ?? (await tableIn(file));
    return table && { ...(await scanDeclared(table)), schema };
  };
  return { schema, open, checkHeader: tableIn };
}

export const csvSource = fileSource({
  name: 'csv',
  extension: /\.[ct]sv(?:\.gz)?$/i,
  options: csvOptions,
  check: checkCsvOptions,
  remote: {
    check: checkRemoteCsv,
    load: async () => (await import('./remote/csv/read.js')).readCsv,
  },
  inspect,
});
