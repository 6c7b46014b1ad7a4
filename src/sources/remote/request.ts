/** What a format is given, and gives, when a cluster reads its files. */
import type { Connection } from '../../engines/spark/connect/connection.js';
import type { ClusterFiles } from '../../engines/spark/files/cluster-files.js';
import type { Frame } from '../../plan/frame.js';
import type { StructType } from '../../schema/types.js';
import type { Value } from '../../schema/values/value.js';
import type { ListedFile } from '../files/input-file.js';
import type { FileRequest } from '../files/request.js';

export interface RemoteFile extends ListedFile {
  /** Its position among the files of the read. */
  readonly index: number;
}

export interface RemoteRequest extends FileRequest {
  readonly files: readonly RemoteFile[];
  readonly connection: Connection;
  readonly fileSystem: ClusterFiles;
  /** Runs a query. @param columns As DDL. */
  readonly rowsOf: (frame: Frame, columns: string) => AsyncIterable<readonly Value[]>;
}

/** Tells whether a file, or what was made of it, is one of these. */
export function isAmong(files: readonly RemoteFile[]): (file: RemoteFile) => boolean {
  const indexes = new Set(files.map(({ index }) => index));
  return ({ index }) => indexes.has(index);
}

export interface RemoteInspected {
  readonly schema: StructType;
  /**
   * Checks some of the request's files. It is called when a query first needs just those.
   * @returns The rows, part after part. A part has the columns `file`, and `c0`, `c1` and so on.
   */
  open(files: readonly RemoteFile[]): Promise<Frame[]>;
}

/** Finds the schema of files on a cluster, and the way for the cluster to read them. */
export type RemoteReader<Options> = (
  options: Options,
  request: RemoteRequest,
) => Promise<RemoteInspected>;
