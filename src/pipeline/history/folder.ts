/** The folder in which a pipeline's lock and its history are kept. */
import { existsSync, mkdirSync, realpathSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { attempt } from '../../stream/attempt.js';

/** The same however the file is named. There is none for a pipe, or a file that is not there. */
export function stateFolderOf(file: string): string | undefined {
  const real = attempt(() => (statSync(file).isFile() ? realpathSync.native(file) : undefined));
  return real && join(dirname(real), '.millrace', basename(real));
}

export function createStateFolder(folder: string): void {
  mkdirSync(folder, { recursive: true });
  const ignoreFile = join(dirname(folder), '.gitignore');
  if (!existsSync(ignoreFile)) {
    attempt(() => writeFileSync(ignoreFile, '*\n'));
  }
}
