import { open } from 'node:fs/promises';
import { AsyncByteQueue, RecordBatchFileWriter } from 'apache-arrow';
import { z } from 'zod';
import { fromArrowSchema, toArrowSchema } from '../schema/arrow/arrow-types.js';
import { storedSchemaOf } from '../sources/files/arrow-file.js';
import { iterate } from '../stream/pace.js';
import { fileSink } from './files/file-sink.js';
import { mergeSchemaOption, requireJoinable } from './files/stored-columns.js';
import type { Rows } from './sink.js';

const options = z.object({ mergeSchema: mergeSchemaOption });

/** Arrow's own queue grows without limit. This one is emptied after each batch. */
class DrainedQueue extends AsyncByteQueue {
  private readonly pieces: Uint8Array[] = [];

  override write(bytes: Uint8Array): void {
    this.pieces.push(bytes);
  }

  drain(): Buffer {
    return Buffer.concat(this.pieces.splice(0));
  }
}

async function writeArrow(
  { schema, batches }: Pick<Rows, 'schema' | 'batches'>,
  path: string,
): Promise<number> {
  const file = await open(path, 'wx');
  try {
    const queue = new DrainedQueue();
    const writer = new RecordBatchFileWriter().reset(queue, toArrowSchema(schema));
    let count = 0;
    for await (const batch of iterate(batches)) {
      writer.write(batch);
      count += batch.numRows;
      await file.appendFile(queue.drain());
    }
    writer.finish();
    await file.appendFile(queue.drain());
    return count;
  } finally {
    await file.close();
  }
}

/** The Arrow IPC file format. */
export const arrowSink = fileSink({
  name: 'arrow',
  options,
  parts: ({ mergeSchema }, { stored }) => ({
    extension: '.arrow',
    layout: writeArrow,
    joins: async (part) => {
      const added = fromArrowSchema(toArrowSchema(stored));
      requireJoinable((await storedSchemaOf(part)).stored, added, part.name, mergeSchema);
      return true;
    },
  }),
});
