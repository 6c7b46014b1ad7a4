import { z } from 'zod';
import { choice } from '../schema/options.js';
import { singleFile, stagePart } from './files/part-files.js';
import type { SinkFormat } from './sink.js';

const options = z.object({
  compression: choice(['snappy', 'zstd', 'gzip', 'none'])
    .default('snappy')
    .describe('snappy, zstd, gzip or none.'),
  singleFile,
});

const INFIXES = { snappy: '.snappy', zstd: '.zstd', gzip: '.gz', none: '' };

export const parquetSink: SinkFormat<typeof options> = {
  options,
  stage: ({ compression, singleFile }, request) =>
    stagePart(request, {
      extension: `${INFIXES[compression]}.parquet`,
      singleFile,
      write: (file) => request.rows.writeFile(file, { format: 'parquet', compression }),
    }),
};
