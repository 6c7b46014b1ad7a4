import { z } from 'zod';
import { flag } from '../schema/options.js';
import { singleFile, stagePart, textCompression, usesGzip } from './files/part-files.js';
import type { SinkFormat } from './sink.js';

const options = z.object({
  ignoreNullFields: flag.default(true).describe('Whether a field that is NULL is left out.'),
  compression: textCompression,
  singleFile,
});

/** JSON lines: one object in each line. */
export const jsonSink: SinkFormat<typeof options> = {
  options,
  stage: (given, request) => {
    const gzip = usesGzip(given, request.path);
    const write = (file: string): Promise<number> =>
      request.rows.writeFile(file, {
        format: 'json',
        gzip,
        ignoreNullFields: given.ignoreNullFields,
      });
    return stagePart(request, {
      extension: gzip ? '.json.gz' : '.json',
      singleFile: given.singleFile,
      write,
      continueFile: gzip ? undefined : write,
    });
  },
};
