/** What may be done to the path that a write is aimed at. */
import { realpath } from 'node:fs/promises';
import { homedir } from 'node:os';
import { relative } from 'node:path';
import { AnalysisError, invalidArgument } from '../../schema/errors.js';
import type { SaveMode } from '../sink.js';

export interface Target {
  readonly path: string;
  readonly mode: SaveMode;
  /** One file, in place of a folder of parts. */
  readonly singleFile: boolean;
}

export function alreadyExists(path: string): AnalysisError {
  return new AnalysisError('PATH_ALREADY_EXISTS', `${path} already exists`, {
    hint: 'Set the mode to overwrite or append, or choose another path.',
  });
}

export async function requireReplaceable(
  { path, mode, singleFile }: Target,
  isDirectory: boolean,
): Promise<void> {
  if (singleFile ? isDirectory : mode === 'append' && !isDirectory) {
    const [is, wanted] = isDirectory
      ? ['a folder', 'a single file']
      : ['a file', 'a folder of part files'];
    throw invalidArgument(
      `${path} is ${is}, but ${wanted} is to be written there`,
      'Change singleFile, or choose another path.',
    );
  }
  for (const precious of mode === 'overwrite' ? [process.cwd(), homedir()] : []) {
    const real = await realpath(precious).catch(() => precious);
    if (relative(path, real).split(/[\\/]/)[0] !== '..') {
      throw invalidArgument(
        `Overwriting ${path} would delete ${precious}`,
        'Write to a folder of its own.',
      );
    }
  }
}
