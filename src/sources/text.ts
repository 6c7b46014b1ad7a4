import type { RecordBatch } from 'apache-arrow';
import { z } from 'zod';
import { encodeBatch } from '../schema/arrow/encode.js';
import { DataError } from '../schema/errors.js';
import { flag, parseOptions } from '../schema/options.js';
import type { OptionValues } from '../schema/options.js';
import { paced } from '../stream/pace.js';
import { fileSource } from './files/file-source.js';
import { listFiles } from './files/listing.js';
import type { Reading } from './files/piped.js';
import type { Note } from './source.js';
import { textSchema, WHOLE_TEXT_HINT, wholeTextFault } from './text/column.js';
import { linesOf, textOf } from './text/lines.js';
import { lineSepOption, openText, textOptions } from './text/text-file.js';
import type { TextFile } from './text/text-file.js';

const lineOptions = z.object({ ...textOptions, lineSep: lineSepOption });

const options = lineOptions.extend({
  wholetext: flag.default(false).describe('Whether each file is one row.'),
});

async function* wholeText(file: TextFile): AsyncGenerator<string[]> {
  let text = '';
  for await (const piece of textOf(file)) {
    text += piece;
    if (text.length > file.maxLineLength) {
      const reason = file.name + wholeTextFault(file.maxLineLength);
      throw new DataError('LINE_TOO_LONG', reason, { hint: WHOLE_TEXT_HINT });
    }
  }
  yield [text];
}

/** One string column, `value`, with a row for each line. */
export const textSource = fileSource({
  name: 'text',
  extension: /\.txt(?:\.gz)?$/i,
  options,
  remote: { load: async () => (await import('./remote/text.js')).readText },
  inspect: (given, { schema: declared, timeZone, note }) => {
    const schema = textSchema(declared);
    return Promise.resolve({
      schema,
      open: async (input) => {
        const file = await openText(input, given, note);
        const batches = paced(async function* (): AsyncGenerator<RecordBatch> {
          for await (const lines of given.wholetext ? wholeText(file) : linesOf(file)) {
            yield encodeBatch(
              lines.map((line) => [line]),
              schema,
              timeZone,
            );
          }
        });
        return { kind: 'batches', schema, batches };
      },
    });
  },
});

/** Checks the options at once, and lists the files anew at each call of the result. */
export function textFiles(
  paths: readonly string[],
  given: OptionValues,
  reading: Reading & { readonly note: Note },
): () => Promise<TextFile[]> {
  const checked = parseOptions(lineOptions, given, 'textFile');
  return async () => {
    const files: TextFile[] = [];
    for (const input of await listFiles(paths, reading)) {
      files.push(await openText(input, checked, reading.note));
    }
    return files;
  };
}
