/** Files that a cluster reads by itself. */
import type { Cluster } from '../../engines/engine.js';
import { literalSql } from '../../engines/spark/compile/literals.js';
import { filesOf } from '../../engines/spark/files/cluster-files.js';
import { query, unionOf } from '../../engines/spark/frames.js';
import { sqlFrame } from '../../plan/frame.js';
import type { Frame } from '../../plan/frame.js';
import type { NarrowedRead, RemoteRead, ScanRequest } from '../../plan/scan.js';
import { decodeBatch } from '../../schema/arrow/decode.js';
import { fromDDL } from '../../schema/ddl.js';
import { ArrayType } from '../../schema/types.js';
import { iterate } from '../../stream/pace.js';
import { remembered } from '../../stream/remembered.js';
import type { Columns } from '../files/file-columns.js';
import type { ListedFile } from '../files/input-file.js';
import { inspectFiles } from '../files/inspect.js';
import type { PathOptions } from '../files/path-options.js';
import { requireUnchanged } from '../files/unchanged.js';
import type { ReadRequest } from '../source.js';
import { folderName, listRemote } from './listing.js';
import { mayPass } from './pruning.js';
import type { RemoteFile, RemoteReader, RemoteRequest } from './request.js';
import { Waiters } from './waiters.js';

/** The columns of the schema, and then the file's index. */
function frameOf(parts: readonly Frame[], { schema, origins }: Columns): Frame {
  const selectSql = (values: readonly string[], file: string): string =>
    `SELECT ${[...values.map((value, at) => `${value} AS column${at}`), `${file} AS file`].join(', ')}`;
  if (parts.length === 0) {
    const nulls = schema.fields.map(({ dataType }) => literalSql(null, dataType));
    return sqlFrame(`${selectSql(nulls, '0')} LIMIT 0`);
  }
  const values = origins.map((origin, at) =>
    'position' in origin
      ? `c${origin.position}`
      : `${literalSql([...origin.values], new ArrayType(schema.fields[at].dataType))}[file]`,
  );
  return query([unionOf(parts)], (table) => `${selectSql(values, 'file')} FROM ${table}`);
}

export async function remoteRead<Options>(
  read: RemoteReader<Options>,
  options: Options & PathOptions,
  request: ReadRequest,
  isWanted: (file: ListedFile) => boolean,
): Promise<RemoteRead> {
  const { paths, chooseFiles, timeZone } = request;
  const { connection } = await (request.cluster as () => Promise<Cluster>)();
  const fileSystem = filesOf({ connection });
  const listed = (await listRemote(fileSystem, paths, chooseFiles !== undefined)).filter(isWanted);
  const chosen = (await chooseFiles?.(listed)) ?? listed;
  const files = chosen.map((file, index) => ({ ...file, index }));
  const basePath = options.basePath && (await folderName(fileSystem, options.basePath));
  const waiters = new Waiters();
  const rowsOf: RemoteRequest['rowsOf'] = async function* (frame, columns) {
    const schema = fromDDL(columns);
    const batches = connection.batches(frame, schema, timeZone);
    for await (const batch of iterate(batches, waiters.signal)) {
      yield* decodeBatch(batch, schema, timeZone).map(({ values }) => values);
    }
  };
  const { inspected, ofFiles, ...columns } = await inspectFiles(
    { ...options, basePath },
    request,
    files,
    (given) => read(options, { ...given, files, connection, fileSystem, rowsOf }),
  );
  const { badRows } = ofFiles;
  // Where bad rows are counted, no file may be left out.
  const skipsBy = badRows.goesOn
    ? []
    : columns.origins.flatMap((origin, at) => ('values' in origin ? [at] : []));
  const checks = new Map<string, () => Promise<Frame>>();
  const readOf = (some: readonly RemoteFile[]): RemoteRead => ({
    kind: 'remote',
    schema: columns.schema,
    files,
    skipsBy,
    open: async (signal) => {
      const key = some.map(({ index }) => index).join();
      const checked =
        checks.get(key) ??
        remembered(async () => {
          badRows.startQuery();
          const parts = await inspected.open(some);
          badRows.finish();
          return frameOf(parts, columns);
        });
      checks.set(key, checked);
      const frame = await waiters.wait(checked, signal);
      await requireUnchanged(some);
      return frame;
    },
  });
  const narrow = ({ filter }: ScanRequest): NarrowedRead => {
    const some = files.filter(({ index }) => !filter || mayPass(filter, columns, index));
    return { ...readOf(some), pushed: `${some.length} of ${files.length} files` };
  };
  return skipsBy.length > 0 ? { ...readOf(files), narrow } : readOf(files);
}
