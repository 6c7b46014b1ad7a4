/** `millrace copy`. */
import { copyPipelines } from '../pipeline/copy/copies.js';
import { Mistake } from '../pipeline/errors.js';
import type { Secrets } from '../pipeline/secrets.js';
import { OptionError } from '../schema/options.js';
import { parsePairs } from './command.js';
import { runAndSummarize } from './run.js';

export interface CopyFlags {
  readonly table?: readonly string[];
  readonly toTable?: string;
  readonly query?: string;
  readonly schema?: string;
  readonly mode?: string;
  readonly keys?: string;
  readonly fromFormat?: string;
  readonly toFormat?: string;
  readonly read?: readonly string[];
  readonly write?: readonly string[];
}

/** Each table commits by itself, and its summary says so at once. */
export async function copyCommand(
  source: string,
  target: string,
  flags: CopyFlags,
  secrets: Secrets,
): Promise<void> {
  const { table: tables = [], toTable, query, schema, mode, keys, read = [], write = [] } = flags;
  const order = {
    source,
    target,
    tables,
    toTable,
    read: {
      query,
      schema,
      format: flags.fromFormat,
      ...Object.fromEntries(parsePairs(read, '--read sep=;')),
    },
    write: {
      mode,
      keys,
      format: flags.toFormat,
      ...Object.fromEntries(parsePairs(write, '--write compression=gzip')),
    },
  };
  try {
    for (const pipeline of await copyPipelines(order, {
      parameters: new Map(),
      environment: {},
      secrets,
    })) {
      await runAndSummarize(pipeline, {}, secrets);
    }
  } catch (error) {
    // There is no file whose lines could be named.
    const isOfCall = error instanceof Mistake || error instanceof OptionError;
    throw isOfCall ? new Mistake(undefined, error.reason, error.hint) : error;
  }
}
