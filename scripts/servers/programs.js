import { accessSync, constants } from 'node:fs';
import { delimiter, join } from 'node:path';

function isExecutable(path) {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/** The path of a program on PATH or in one of the other directories, if there is one. */
export function findProgram(name, otherDirectories) {
  const onPath = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  return [...onPath, ...otherDirectories]
    .map((directory) => join(directory, name))
    .find(isExecutable);
}
