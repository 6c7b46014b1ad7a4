/** What the commands have in common. */
import { Log } from '../api/log.js';
import { parseAddress } from '../engines/spark/connect/address.js';
import { checkedAt, Mistake } from '../pipeline/errors.js';
import { loadPipeline } from '../pipeline/load.js';
import type { Call, Pipeline } from '../pipeline/load.js';
import type { Environment } from '../pipeline/placeholders.js';
import type { Secrets } from '../schema/secrets.js';
import { readEnvFiles } from './env-file.js';
import { noteText } from './messages.js';

export interface PipelineFlags {
  readonly param?: readonly string[];
  readonly envFile?: readonly string[];
  readonly at?: string;
  readonly remote?: string;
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

/** The connection string of the cluster, if there is one. */
export function remoteOf(
  flag: string | undefined,
  environment: Environment,
  secrets: Secrets,
): string | undefined {
  const remote = flag ?? (environment.SPARK_REMOTE || undefined);
  if (remote !== undefined) {
    secrets.noteValue('token', checkedAt(undefined, () => parseAddress(remote)).token ?? '');
  }
  return remote;
}

/** For a command that never uses a cluster. */
export function localCall(secrets: Secrets): Call {
  return { parameters: new Map(), environment: process.env, secrets };
}

export function callOf(flags: PipelineFlags, secrets: Secrets): Call {
  const { param = [], envFile = [], at } = flags;
  // The databases' own variables, such as PGPASSWORD, and the user's modules are served from there.
  Object.assign(process.env, readEnvFiles(envFile, secrets));
  const parameters = parsePairs(param, '-p floor=20');
  const remote = remoteOf(flags.remote, process.env, secrets);
  return { ...localCall(secrets), parameters, at, remote };
}

export function loadCalled(
  file: string,
  flags: PipelineFlags,
  secrets: Secrets,
): Promise<Pipeline> {
  return loadPipeline(file, callOf(flags, secrets));
}

export function terminalLog(secrets: Secrets): Log {
  return new Log((text) => console.error(noteText(text, secrets)));
}
