/** Writes the rows of a format as Spark's folder of part files, or as one file. */
import { join } from 'node:path';
import type { Piece } from '../../engines/engine.js';
import { invalidArgument } from '../../schema/errors.js';
import { OptionError } from '../../schema/options.js';
import { STANDARD_STREAM } from '../../sources/files/paths.js';
import type { Rows, StagedWrite, WriteRequest } from '../sink.js';
import { appending } from './append-file.js';
import { requireSameColumns, requireSameLayout } from './folder-layout.js';
import type { FileOptions } from './options.js';
import { storedSchema } from './part-format.js';
import type { PartFormat } from './part-format.js';
import { makeFolders, partPaths } from './part-names.js';
import { partitionColumns } from './partitions.js';
import { stageFiles } from './staging.js';
import { stageOutput } from './stdout.js';
import { keepsOldFiles } from './target.js';
import type { Target } from './target.js';
import { cannotExtend } from './write-error.js';

export const onCluster = (): Promise<typeof import('./remote/writes.js')> =>
  import('./remote/writes.js');

async function writeWhole(
  rows: Rows,
  { layout, finish }: PartFormat,
  path: string,
  place: string,
): Promise<number> {
  const count = await (typeof layout === 'function'
    ? layout(rows, path)
    : rows.writeFile(path, layout));
  await finish?.(path, place);
  return count;
}

export function requireOneFile(
  path: string,
  partitionBy: readonly string[],
  { maxRecordsPerFile = 0 }: FileOptions,
): void {
  if (partitionBy.length > 0 || maxRecordsPerFile > 0) {
    const splitting = partitionBy.length > 0 ? 'partitionBy' : 'maxRecordsPerFile';
    throw new OptionError(
      splitting,
      `${splitting} makes several files, but ${path === STANDARD_STREAM ? 'standard output' : 'singleFile'} takes one`,
      'Write a folder, or leave it out.',
    );
  }
}

async function stageOneFile(
  path: string,
  request: WriteRequest,
  options: FileOptions,
  format: PartFormat,
): Promise<StagedWrite> {
  const { mode, rows, partitionBy, scratch } = request;
  requireOneFile(path, partitionBy, options);
  if (path === STANDARD_STREAM) {
    return stageOutput(scratch, (file) => writeWhole(rows, format, file, 'standard output'));
  }
  const target = { path, mode, singleFile: true };
  if (rows.remote) {
    return (await onCluster()).stageRemoteFile(target, request, format);
  }
  if (mode === 'append' && format.continuation) {
    return stageFiles(target, appending(format.continuation));
  }
  return stageFiles(target, {
    write: (fresh, existing) => {
      if (existing !== undefined) {
        throw cannotExtend(existing, format.extension);
      }
      return writeWhole(rows, format, fresh, path);
    },
  });
}

function writeFolder(
  fresh: string,
  request: WriteRequest,
  maxRows: number,
  format: PartFormat,
): Promise<number> {
  const { path = '', rows, partitionBy, timeZone } = request;
  const { extension, layout, finish, zone = timeZone } = format;
  const columns = partitionColumns(rows.schema, partitionBy);
  if (columns.length === 0 && maxRows <= 0) {
    const [name] = partPaths([{ keys: [] }], columns, extension, zone);
    return writeWhole(rows, format, join(fresh, name), join(path, name));
  }
  const schema = storedSchema(rows.schema, partitionBy);
  const writePieces = async (pieces: readonly Piece[]): Promise<number> => {
    const names = partPaths(pieces, columns, extension, zone);
    await makeFolders(fresh, names);
    let count = 0;
    for (const [index, piece] of pieces.entries()) {
      const file = join(fresh, names[index]);
      count += await (typeof layout === 'function'
        ? layout({ schema, batches: piece.batches() }, file)
        : piece.writeFile(file));
      await finish?.(file, join(path, names[index]));
    }
    return count;
  };
  const split = {
    keys: columns.map(({ position }) => position),
    maxRows: maxRows > 0 ? maxRows : Infinity,
    layout: typeof layout === 'function' ? undefined : layout,
  };
  return rows.split(split, writePieces);
}

export async function stageParts(
  request: WriteRequest,
  options: FileOptions,
  name: string,
  format: PartFormat,
): Promise<StagedWrite> {
  const { path, mode, partitionBy, defaults } = request;
  if (path === undefined) {
    throw invalidArgument('A path is needed');
  }
  if (options.singleFile || path === STANDARD_STREAM) {
    return stageOneFile(path, request, options, format);
  }
  const maxRows = options.maxRecordsPerFile ?? defaults.maxRecordsPerFile;
  const isDynamic =
    mode === 'overwrite' &&
    partitionBy.length > 0 &&
    (options.partitionOverwriteMode ?? defaults.partitionOverwriteMode) === 'dynamic';
  const target: Target = {
    path,
    mode,
    singleFile: false,
    ledger: request.ledger,
    replacedDepth: isDynamic ? partitionBy.length : undefined,
    requireFit: (folder, list) => requireSameLayout(folder, name, partitionBy, list),
  };
  if (request.rows.remote) {
    return (await onCluster()).stageRemoteFolder(target, request, maxRows, format);
  }
  const write = async (fresh: string): Promise<number> => {
    if (format.joins && keepsOldFiles(target)) {
      await requireSameColumns(path, format.joins);
    }
    return writeFolder(fresh, request, maxRows, format);
  };
  return stageFiles(target, { write });
}
