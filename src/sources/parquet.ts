import { z } from 'zod';
import { fileSource } from './files/file-source.js';
import { Footers } from './files/parquet-footers.js';
import { commonSchema, mergeSchemaOption } from './files/stored-schemas.js';

const options = z.object({ mergeSchema: mergeSchemaOption });

export const parquetSource = fileSource({
  name: 'parquet',
  extension: /\.parquet$/i,
  options,
  remote: { load: async () => (await import('./remote/parquet/read.js')).readParquet },
  inspect: async ({ mergeSchema }, request) => {
    const footers = new Footers(request.engine);
    const { schema, requireFit } = await commonSchema({
      ...request,
      mergeSchema,
      schemasOf: async (files) => (await footers.of(files)).map(({ layout }) => layout),
    });
    return {
      schema,
      expect: async (files) => void (await footers.of(files)),
      open: async (file) => {
        const [{ layout, rowCount }] = await footers.of([file]);
        requireFit(file, layout);
        const files = [file.path];
        return {
          kind: 'files',
          format: 'parquet',
          files,
          schema,
          layout,
          rowCount,
        };
      },
    };
  },
});
