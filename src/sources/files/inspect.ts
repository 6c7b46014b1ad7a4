import type { ReadRequest } from '../source.js';
import type { BadRowOptions } from './bad-row-options.js';
import { BadRows } from './bad-rows.js';
import { withFileName, withoutPartitions, withPartitions } from './file-columns.js';
import type { Columns } from './file-columns.js';
import type { ListedFile } from './input-file.js';
import { partitionColumns } from './partition-folders.js';
import type { PathOptions } from './path-options.js';
import type { FileRequest, Inspected } from './request.js';

/**
 * Has a format look at the files, and adds the columns of their paths.
 *
 * @param options Their `basePath` is spelled as the names of the files are.
 */
export async function inspectFiles<Found extends Pick<Inspected, 'schema'>>(
  options: PathOptions,
  request: ReadRequest,
  files: readonly ListedFile[],
  inspect: (request: FileRequest) => Promise<Found>,
): Promise<Columns & { inspected: Found; ofFiles: FileRequest }> {
  const { paths, schema: declared, timeZone, note } = request;
  const { recursiveFileLookup, fileNameColumn, basePath } = options;
  const partitions = recursiveFileLookup
    ? []
    : partitionColumns(files, basePath, declared, timeZone);
  const inFiles = declared && withoutPartitions(declared, partitions);
  // With only the folders' columns declared, a format still needs some of its own to count rows by.
  const isOnlyPartitions = partitions.length > 0 && inFiles?.length === 0;
  const badRows = await BadRows.start(options as Partial<BadRowOptions>, request, files);
  const ofFiles = { ...request, schema: isOnlyPartitions ? undefined : inFiles, files, badRows };
  const inspected = await inspect(ofFiles);
  const stored = isOnlyPartitions ? [] : inspected.schema.fields;
  const columns = withPartitions(stored, partitions, (text) => note(paths.join(', '), text));
  return {
    ...(fileNameColumn === undefined ? columns : withFileName(columns, fileNameColumn, files)),
    inspected,
    ofFiles,
  };
}
