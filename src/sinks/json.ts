import { open } from 'node:fs/promises';
import { z } from 'zod';
import { AnalysisError } from '../schema/errors.js';
import { flag } from '../schema/options.js';
import type { ExistingFile } from './files/append-file.js';
import { fileSink } from './files/file-sink.js';
import { lineParts } from './files/line-files.js';
import { lineOptions, timeOptions, timeStyleOf } from './files/options.js';
import { requireRemoteEncoding } from './files/remote/limits.js';

const options = z.object({
  ignoreNullFields: flag.default(true).describe('Whether a field that is NULL is left out.'),
  ...timeOptions,
  ...lineOptions,
  lineSep: lineOptions.lineSep
    .refine(
      (given) => [...given].some((character) => character < ' '),
      'without a control character, it could also stand inside a value',
    )
    .describe('What ends each line. It must have a control character, such as CR or LF.'),
});

/** A line after an array, or after an object that spans lines, would make the file neither. */
async function requireLines({ path, name }: ExistingFile): Promise<void> {
  const file = await open(path);
  const { buffer, bytesRead } = await file.read().finally(() => file.close());
  if (/^(?:[^{]|\{\s*\n)/.test(buffer.toString('utf8', 0, bytesRead).trimStart())) {
    throw new AnalysisError(
      'FORMAT_MISMATCH',
      `${name} is not JSON lines, which the new rows are`,
      {
        hint: 'Overwrite it, or write to another file.',
      },
    );
  }
}

/** JSON lines: one object in each line. */
export const jsonSink = fileSink({
  name: 'json',
  options,
  remote: { check: requireRemoteEncoding },
  parts: (given, request) => {
    const times = timeStyleOf(given);
    return lineParts(request, given, {
      extension: '.json',
      layout: { format: 'json', times, ignoreNullFields: given.ignoreNullFields },
      zone: times.zone,
      headerAfter: async (existing) => {
        await (existing && requireLines(existing));
        return '';
      },
    });
  },
});
