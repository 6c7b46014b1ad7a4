/** What every format of files shares: modes, partitions, single files, and the commit. */
import type { z } from 'zod';
import { refusal } from '../../engines/spark/limit.js';
import type { StructType } from '../../schema/types.js';
import { STANDARD_STREAM, statIfThere } from '../../sources/files/paths.js';
import type { SinkFormat, WriteRequest } from '../sink.js';
import { fileOptions } from './options.js';
import type { FileOptions } from './options.js';
import { onCluster, requireOneFile, stageParts } from './part-files.js';
import { storedSchema } from './part-format.js';
import type { PartFormat } from './part-format.js';
import { LIMITS } from './remote/limits.js';

export interface PartsRequest extends WriteRequest {
  /** The columns that go into the files. */
  readonly stored: StructType;
}

export interface FileSink<Options extends z.ZodObject> {
  readonly name: string;
  readonly options: Options;
  /** Throws if the format cannot hold these columns. */
  requireColumns?(stored: StructType): void;
  /** Without it, the format is refused on a cluster. It takes a layout that the engine writes. */
  readonly remote?: { readonly check?: SinkFormat<Options>['checkRemote'] };
  /** Says how each file is written. It touches nothing. */
  parts(
    options: z.output<Options> & FileOptions,
    request: PartsRequest,
  ): PartFormat | Promise<PartFormat>;
}

/** Adds the options that all formats share. */
export function fileSink<Options extends z.ZodObject>(format: FileSink<Options>): SinkFormat {
  type Given = z.output<Options> & FileOptions;
  const { name, remote } = format;
  const storedOf = (schema: StructType, partitionBy: readonly string[]): StructType => {
    const stored = storedSchema(schema, partitionBy);
    format.requireColumns?.(stored);
    return stored;
  };
  return {
    options: format.options.safeExtend(fileOptions),
    checkRemote: (given, write) => {
      if (!remote && write.path !== STANDARD_STREAM) {
        throw refusal(LIMITS.arrowFiles, `Writing ${name[0].toUpperCase()}${name.slice(1)} files`);
      }
      remote?.check?.(given as Given, write);
    },
    inspect: async (given, { path = '', partitionBy, schema, isOffline, cluster }) => {
      storedOf(schema, partitionBy);
      if (given.singleFile || path === STANDARD_STREAM) {
        requireOneFile(path, partitionBy, given as Given);
      }
      if (isOffline || path === STANDARD_STREAM) {
        return false;
      }
      return cluster
        ? (await onCluster()).existsOn(await cluster(), path)
        : (await statIfThere(path)) !== undefined;
    },
    stage: async (given, request) => {
      const stored = storedOf(request.rows.schema, request.partitionBy);
      const parts = await format.parts(given as Given, { ...request, stored });
      return stageParts(request, given as Given, name, parts);
    },
  };
}
