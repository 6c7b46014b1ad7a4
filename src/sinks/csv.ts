import { z } from 'zod';
import { csvDialectOptions, dialectOf } from '../schema/csv-options.js';
import { AnalysisError, DataError, invalidArgument } from '../schema/errors.js';
import { isNested } from '../schema/type-traits.js';
import { firstFields } from '../sources/csv/first-fields.js';
import { singleFile, stagePart, textCompression, usesGzip } from './files/part-files.js';
import type { SinkFormat } from './sink.js';

const options = z.object({ ...csvDialectOptions, compression: textCompression, singleFile });

export const csvSink: SinkFormat<typeof options> = {
  options,
  stage: async (given, request) => {
    const { path = '', rows } = request;
    const nested = rows.schema.fields.find(({ dataType }) => isNested(dataType));
    if (nested) {
      throw new AnalysisError(
        'UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE',
        `CSV cannot hold column "${nested.name}" of type ${nested.dataType.simpleString()}`,
        {
          hint: 'Select its parts, convert it to a string, or write JSON or Parquet.',
        },
      );
    }
    const [dialect, gzip] = [dialectOf(given, path), usesGzip(given, path)];
    if (dialect.quote === '' || dialect.escape === '') {
      throw invalidArgument(
        'CSV without a quote and an escape character could not be read back',
        'Leave them as they are, or write text.',
      );
    }
    const write = (file: string, header = dialect.header): Promise<number> =>
      rows.writeFile(file, { format: 'csv', gzip, dialect: { ...dialect, header } });
    const continueFile = async (file: string, existing: string): Promise<number> => {
      const names = rows.schema.fieldNames();
      const fields = await firstFields(existing, dialect);
      if (!fields) {
        return write(file);
      }
      if (
        fields.length !== names.length ||
        (dialect.header && fields.some((field, position) => field !== names[position]))
      ) {
        throw new DataError(
          'SCHEMA_MISMATCH',
          `${existing} starts with (${fields.join(', ')}), but the new rows have (${names.join(', ')})`,
          { hint: 'Select the same columns in the same order, or write to another file.' },
        );
      }
      return write(file, false);
    };
    return stagePart(request, {
      extension: gzip ? '.csv.gz' : '.csv',
      singleFile: given.singleFile,
      write,
      continueFile: gzip ? undefined : continueFile,
    });
  },
};
