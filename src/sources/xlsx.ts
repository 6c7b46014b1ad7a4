import { invalidArgument } from '../schema/errors.js';
import { asNullable, isNested } from '../schema/type-traits.js';
import type { StructType } from '../schema/types.js';
import { fileSource } from './files/file-source.js';
import type { FileRequest, Inspected } from './files/request.js';
import { declaredPositions } from './xlsx/columns.js';
import { inferSchema } from './xlsx/inference.js';
import { checkXlsxOptions, xlsxOptions } from './xlsx/options.js';
import type { XlsxOptions } from './xlsx/options.js';
import { sift } from './xlsx/sift.js';
import { withTable } from './xlsx/table.js';

function check(options: XlsxOptions, schema: StructType | undefined): void {
  checkXlsxOptions(options);
  const nested = schema?.fields.find(({ dataType }) => isNested(dataType));
  if (nested) {
    throw invalidArgument(
      `The column "${nested.name}" is ${nested.dataType.simpleString()}, which a cell cannot hold`,
      'Read it as string, and take it apart with from_json or split.',
    );
  }
}

async function inspect(options: XlsxOptions, request: FileRequest): Promise<Inspected> {
  const { corruptColumn, keepsRows } = request.badRows;
  const { schema, positions: found } = request.schema
    ? { schema: request.schema, positions: undefined }
    : await inferSchema(options, request);
  const open: Inspected['open'] = (file) =>
    withTable(file, options, request, (table) => {
      const positions = found?.get(file) ?? declaredPositions(table, schema, corruptColumn);
      return sift({ file, table, schema, positions, options, request });
    });
  const checkHeader: Inspected['checkHeader'] = (file) =>
    withTable(file, options, request, (table) =>
      Promise.resolve(declaredPositions(table, schema, corruptColumn)),
    );
  return { schema: keepsRows ? asNullable(schema) : schema, open, checkHeader };
}

/** One sheet of each Excel workbook. */
export const xlsxSource = fileSource({
  name: 'xlsx',
  extension: /\.xls[xm]?$/i,
  options: xlsxOptions,
  check,
  inspect,
});
