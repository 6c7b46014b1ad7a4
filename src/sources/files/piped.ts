/** Standard input and named pipes. They can be read only once, so they are copied to a file. */
import { createReadStream, createWriteStream } from 'node:fs';
import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { invalidArgument, messageOf, MillraceError } from '../../schema/errors.js';
import type { Scratch } from '../../stream/scratch.js';

export const STANDARD_INPUT = 'standard input';

/** One read of some paths. However often it is tried, it takes a pipe's bytes once. */
export interface Reading {
  readonly scratch: Scratch;
}

const copies = new WeakMap<object, Map<string, Promise<string>>>();

/** A copy that failed is not tried again, since what it took from the pipe is gone. */
function copyOnce(
  owner: object,
  name: string,
  scratch: Scratch,
  open: () => Readable,
): Promise<string> {
  const copy = async (): Promise<string> => {
    const input = open();
    const path = scratch.newPath();
    try {
      await pipeline(input, createWriteStream(path), { signal: scratch.removal });
    } catch (cause) {
      throw new MillraceError(
        'FAILED_READ_FILE',
        `${name} cannot be copied to ${path}: ${messageOf(cause)}`,
        { hint: 'If the disk is full, set spark.local.dir to a folder with more room.', cause },
      );
    }
    return path;
  };
  const known = copies.get(owner) ?? new Map<string, Promise<string>>();
  const path = known.get(name) ?? copy();
  copies.set(owner, known.set(name, path));
  return path;
}

function openStandardInput(): Readable {
  if (process.stdin.isTTY) {
    throw invalidArgument(
      'The path - stands for standard input, which is a terminal',
      'Pipe the data in, or give the path of a file.',
    );
  }
  if (process.stdin.readableDidRead) {
    throw invalidArgument(
      'Standard input has been read already, outside this session',
      'Read it in one session only, or save it to a file first.',
    );
  }
  return process.stdin;
}

/** Gives the path of the copy, which all the reads of a session share. */
export function copyStandardInput({ scratch }: Reading): Promise<string> {
  return copyOnce(scratch, STANDARD_INPUT, scratch, openStandardInput);
}

export function copyPipe(path: string, reading: Reading): Promise<string> {
  return copyOnce(reading, path, reading.scratch, () => createReadStream(path));
}
