/** What a cluster stages for a folder of parts, and for a single file. */
import type { Cluster } from '../../../engines/engine.js';
import { filesOf } from '../../../engines/spark/files/cluster-files.js';
import type { Entry, Piece } from '../../../engines/spark/files/cluster-files.js';
import { childOf } from '../../../engines/spark/files/paths.js';
import type { RemoteRows, StagedWrite, WriteRequest } from '../../sink.js';
import { SUCCESS_MARK } from '../commit.js';
import { LEDGER_FILE } from '../ledger.js';
import type { PartFormat } from '../part-format.js';
import { partNames } from '../part-names.js';
import { keepsOldFiles } from '../target.js';
import type { Target } from '../target.js';
import { cannotExtend } from '../write-error.js';
import { continued, requireSameColumns } from './old-files.js';
import { openingOf, writeParts } from './parts.js';
import type { RemoteStagingFolder } from './staging-folder.js';
import { placeOfTarget, stageRemote } from './staging.js';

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
      if (keepsOldFiles(target)) {
        await requireSameColumns(filesOf(cluster), target.path, format, request.scratch);
      }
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
