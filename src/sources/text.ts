import { z } from 'zod';
import { encodeBatch } from '../schema/arrow/encode.js';
import { fromDDL } from '../schema/ddl.js';
import { invalidArgument } from '../schema/errors.js';
import { paced } from '../stream/pace.js';
import type { Partitions } from '../stream/partitions.js';
import { linesOf, splitsOf } from './files/lines.js';
import { listFiles } from './files/listing.js';
import type { SourceFormat } from './source.js';

const options = z.object({});

/** One string column, `value`, with a row for each line. */
export const textSource: SourceFormat<typeof options> = {
  options,
  open: (_, { paths, schema = fromDDL('value string'), timeZone }) => {
    if (schema.length !== 1 || schema.fields[0].dataType.kind !== 'string') {
      throw invalidArgument(
        'A text file has one column, of type string',
        'To split its lines into columns, read it as csv with a sep.',
      );
    }
    return {
      description: `text ${paths.join(', ')}`,
      resolve: async () => {
        const files = await listFiles(paths);
        const batches = paced(async function* () {
          for (const { path } of files) {
            for await (const lines of linesOf({ path })) {
              yield encodeBatch(
                lines.map((line) => [line]),
                schema,
                timeZone,
              );
            }
          }
        });
        return [{ kind: 'batches', schema, batches }];
      },
    };
  },
};

export function linePartitions(paths: readonly string[], leastCount: number): Partitions<string> {
  return async () =>
    splitsOf(await listFiles(paths), leastCount).map((split) => paced(() => linesOf(split)));
}
