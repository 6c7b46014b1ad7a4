/** What the commands have in common. */
import { Log } from '../api/log.js';
import { Mistake } from '../pipeline/errors.js';
import { loadPipeline } from '../pipeline/load.js';
import type { Pipeline } from '../pipeline/load.js';
import type { Secrets } from '../pipeline/secrets.js';
import { EXIT_CODES } from './exit-codes.js';
import { errorText, noteText } from './output.js';

export interface PipelineFlags {
  readonly param?: readonly string[];
}

/** @param usage Such as `-p floor=20`. */
export function parsePairs(pairs: readonly string[], usage: string): Map<string, string> {
  return new Map(
    pairs.map((pair) => {
      const match = /^([\w.-]+)=(.*)$/s.exec(pair);
      if (!match) {
        throw new Mistake(
          undefined,
          `${usage.split(' ')[0]} takes key=value`,
          `Write it like ${usage}.`,
        );
      }
      return [match[1], match[2]];
    }),
  );
}

export function loadCalled(
  file: string,
  { param = [] }: PipelineFlags,
  secrets: Secrets,
): Promise<Pipeline> {
  const parameters = parsePairs(param, '-p floor=20');
  return loadPipeline(file, { parameters, environment: process.env, secrets });
}

export function terminalLog(secrets: Secrets): Log {
  return new Log((text) => console.error(noteText(text, secrets)));
}

/** Prints the error, and gives the exit code for it. */
export function reportFailure(error: unknown, secrets: Secrets): number {
  console.error(errorText(error, secrets));
  return error instanceof Mistake ? EXIT_CODES.invalid : EXIT_CODES.failed;
}
