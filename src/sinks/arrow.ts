import { open } from 'node:fs/promises';
import { AsyncByteQueue, RecordBatchFileWriter } from 'apache-arrow';
import { z } from 'zod';
import { refusal } from '../engines/spark/limit.js';
import { toArrowSchema } from '../schema/arrow/arrow-types.js';
import { STANDARD_STREAM } from '../sources/files/paths.js';
import { iterate } from '../stream/pace.js';
import { fileOptions } from './files/options.js';
import { inspectParts, stageParts } from './files/part-files.js';
import { LIMITS } from './files/remote/limits.js';
import type { Rows, SinkFormat } from './sink.js';

const options = z.object(fileOptions);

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
export const arrowSink: SinkFormat<typeof options> = {
  options,
  checkRemote: (_, { path }) => {
    if (path !== STANDARD_STREAM) {
      throw refusal(LIMITS.arrowFiles);
    }
  },
  inspect: inspectParts,
  stage: (given, request) =>
    stageParts(request, given, { name: 'arrow', extension: '.arrow', layout: writeArrow }),
};
