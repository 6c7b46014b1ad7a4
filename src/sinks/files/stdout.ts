/** The path `-`: the rows wait in a scratch file, so that a query that fails prints nothing. */
import { createReadStream } from 'node:fs';
import { rm } from 'node:fs/promises';
import type { Scratch } from '../../stream/scratch.js';
import type { StagedWrite } from '../sink.js';
import { asWriteError } from './write-error.js';

async function print(path: string): Promise<void> {
  const { stdout } = process;
  // A failed write is also an event, which would end a program that does not listen for it.
  const ignore = (): void => undefined;
  stdout.once('error', ignore);
  try {
    for await (const bytes of createReadStream(path)) {
      await new Promise<void>((resolve, reject) =>
        stdout.write(bytes as Buffer, (error) => (error ? reject(error) : resolve())),
      );
    }
    stdout.off('error', ignore);
  } catch (error) {
    // A reader that stops listening, such as `head`, does not make a write fail.
    if ((error as NodeJS.ErrnoException).code !== 'EPIPE') {
      throw asWriteError(error, 'Standard output');
    }
  }
}

export async function stageOutput(
  scratch: Scratch,
  write: (path: string) => Promise<number>,
): Promise<StagedWrite> {
  const path = scratch.newPath();
  const abort = (): Promise<void> => rm(path, { force: true }).catch(() => undefined);
  try {
    return { rowCount: await write(path), commit: () => print(path).finally(abort), abort };
  } catch (error) {
    await abort();
    throw asWriteError(error, 'Standard output');
  }
}
