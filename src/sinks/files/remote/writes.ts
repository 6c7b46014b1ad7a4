/** What a cluster stages for a folder of parts, and for a single file. */
import { rm, writeFile } from 'node:fs/promises';
import type { Cluster } from '../../../engines/engine.js';
import { filesOf } from '../../../engines/spark/files/cluster-files.js';
import type { ClusterFiles, Entry, Piece } from '../../../engines/spark/files/cluster-files.js';
import { childOf } from '../../../engines/spark/files/paths.js';
import type { Scratch } from '../../../stream/scratch.js';
import type { RemoteRows, StagedWrite, WriteRequest } from '../../sink.js';
import { gapAfter, notUtf8Error } from '../append-file.js';
import type { Continuation } from '../append-file.js';
import { SUCCESS_MARK } from '../commit.js';
import { LEDGER_FILE } from '../ledger.js';
import type { PartFormat } from '../part-format.js';
import { partNames } from '../part-names.js';
import type { Target } from '../target.js';
import { cannotExtend } from '../write-error.js';
import { openingOf, writeParts } from './parts.js';
import type { RemoteStagingFolder } from './staging-folder.js';
import { placeOfTarget, stageRemote } from './staging.js';

/** Enough for any header. */
const HEAD_BYTES = 4 * 2 ** 20;

export async function existsOn(cluster: Cluster, path: string): Promise<boolean> {
  const files = filesOf(cluster);
  return (await files.stat((await placeOfTarget(files, path)).path)) !== undefined;
}

export function stageRemoteFolder(
  target: Target,
  request: WriteRequest,
  maxRows: number,
  format: PartFormat,
): Promise<StagedWrite> {
  const { cluster } = request.rows.remote as RemoteRows;
  return stageRemote(cluster, target, {
    async write(staging) {
      const { parts, fresh } = staging;
      const { rowCount, paths } = await writeParts(parts, { request, format, maxRows });
      const folders = paths.map((path) => path.slice(parts.length, path.lastIndexOf('/')));
      const names = partNames(folders, format.extension);
      const small = [
        ...(target.ledger ? [[LEDGER_FILE, target.ledger.after]] : []),
        [SUCCESS_MARK, ''],
      ];
      await staging.change([
        ...paths.map((path, at) => ({
          kind: 'rename' as const,
          path,
          to: childOf(fresh + folders[at], names[at]),
        })),
        ...small.map(([name, text]) => ({
          kind: 'write' as const,
          path: childOf(fresh, name),
          pieces: [Buffer.from(text)],
        })),
      ]);
      return rowCount;
    },
  });
}

/** What comes before the new rows. Of the existing file, only the start and the end are fetched. */
async function continued(
  files: ClusterFiles,
  { path, size }: Entry,
  continuation: Continuation,
  scratch: Scratch,
): Promise<Piece[]> {
  const [isUtf8, head = Buffer.of(), gap] = await Promise.all([
    files.isUtf8(path),
    files.read(path, 0, HEAD_BYTES),
    gapAfter(size, (offset, length) => files.read(path, offset, length), continuation),
  ]);
  if (!isUtf8) {
    throw notUtf8Error(path);
  }
  const copy = scratch.newPath();
  try {
    // The last character may have been cut in two.
    await writeFile(copy, head.toString());
    return [path, Buffer.from(gap + (await continuation.headerAfter({ path: copy, name: path })))];
  } finally {
    await rm(copy, { force: true });
  }
}

/** Parquet is written by one task. Lines are written by many, and joined by the driver. */
export function stageRemoteFile(
  target: Target,
  request: WriteRequest,
  format: PartFormat,
): Promise<StagedWrite> {
  const { cluster } = request.rows.remote as RemoteRows;
  const { coding, continuation } = format;
  const startOf = async (existing: Entry | undefined): Promise<Piece[]> => {
    if (existing && !continuation) {
      throw cannotExtend(existing.path, format.extension);
    }
    return existing && continuation
      ? continued(filesOf(cluster), existing, continuation, request.scratch)
      : [openingOf(request, format)];
  };
  let paths: readonly string[] = [];
  const finish = (staging: RemoteStagingFolder, start: readonly Piece[]): Promise<void> =>
    staging.change([
      coding
        ? { kind: 'write', path: staging.fresh, pieces: [...start, ...paths], gzip: coding.gzip }
        : { kind: 'rename', path: paths[0], to: staging.fresh },
    ]);
  return stageRemote(cluster, target, {
    async write(staging, existing) {
      const start = await startOf(existing);
      const order = { request, format, maxRows: 0, isGathered: !coding, isBare: true };
      const parts = await writeParts(staging.parts, order);
      paths = parts.paths;
      await finish(staging, start);
      return parts.rowCount;
    },
    redo: async (staging, existing) => {
      // Without an existing file, what was staged can only be wrong if it continued one.
      if (existing || continuation) {
        await finish(staging, await startOf(existing));
      }
    },
  });
}
