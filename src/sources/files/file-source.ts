/** What every format of files shares: listing them, the columns of their paths, and bad rows. */
import type { z } from 'zod';
import { refusal } from '../../engines/spark/limit.js';
import type { FileSet, Scan } from '../../plan/scan.js';
import type { StructType } from '../../schema/types.js';
import { remembered } from '../../stream/remembered.js';
import { checkRemoteText, LIMITS } from '../remote/limits.js';
import type { RemoteReader } from '../remote/request.js';
import type { ReadRequest, SourceFormat } from '../source.js';
import { checkBadRowOptions } from './bad-row-options.js';
import type { BadRowOptions } from './bad-row-options.js';
import type { InputFile, ListedFile } from './input-file.js';
import { inspectFiles } from './inspect.js';
import { listTree } from './listing.js';
import { fileFilter, pathOptions, refuseIgnoring } from './path-options.js';
import type { PathOptions } from './path-options.js';
import { absolutePath, isStandardInput } from './paths.js';
import { metered } from './read-meter.js';
import type { FileRequest, Inspected } from './request.js';
import { requireUnchanged } from './unchanged.js';

export interface RemoteFormat<Options> {
  /** Throws for the options that a cluster cannot keep to. */
  check?(options: Options): void;
  load(): Promise<RemoteReader<Options>>;
}

export interface FileFormat<Options extends z.ZodObject> {
  readonly name: string;
  /** Matches the end of a path that is of this format, for reading and for writing. */
  readonly extension: RegExp;
  readonly options: Options;
  /** Throws if the options and the declared schema cannot work, whatever the files hold. */
  check?(options: z.output<Options>, schema: StructType | undefined): void;
  /** Without it, the format is refused on a cluster. */
  readonly remote?: RemoteFormat<z.output<Options>>;
  /** Finds the schema, and reads no more than that takes. */
  inspect(options: z.output<Options>, request: FileRequest): Promise<Inspected>;
}

function opener(inspected: Inspected, { files, badRows, schema }: FileRequest): FileSet['open'] {
  const opened = new Set<InputFile>();
  const scans = files.map((file) =>
    remembered(async () => {
      const scan = await inspected.open(file);
      opened.add(file);
      return scan;
    }),
  );
  const isEmpty = (index: number): boolean => schema !== undefined && files[index].size === 0;
  let isFinished = false;
  return async (indexes, signal) => {
    badRows.startQuery();
    const wanted = indexes.filter((index) => !isEmpty(index)).map((index) => files[index]);
    const unopened = wanted.filter((file) => !opened.has(file));
    await requireUnchanged(wanted);
    await inspected.expect?.(unopened);
    const found: (Scan | undefined)[] = [];
    // One by one, so that notes, rejects and the first error follow the order of the files.
    for (const index of indexes) {
      signal.throwIfAborted();
      found.push(isEmpty(index) ? undefined : await scans[index]());
    }
    // A copy may have been made of a file that was still being written.
    await requireUnchanged(unopened);
    if (!isFinished) {
      badRows.finish();
      isFinished = true;
    }
    return found;
  };
}

async function fileSet<Options extends z.ZodObject>(
  format: FileFormat<Options>,
  options: z.output<Options> & PathOptions,
  request: ReadRequest,
  files: readonly ListedFile[],
): Promise<FileSet> {
  const basePath = options.basePath === undefined ? undefined : absolutePath(options.basePath);
  const { inspected, ofFiles, ...columns } = await inspectFiles(
    { ...options, basePath },
    request,
    files,
    (given) => format.inspect(options, given),
  );
  if (request.checksHeader && ofFiles.schema) {
    const filled = files.filter(({ size }) => size > 0);
    const newest = filled.sort((left, right) => left.modified - right.modified).at(-1);
    await (newest && inspected.checkHeader?.(newest));
  }
  return {
    kind: 'fileSet',
    format: format.name,
    paths: request.paths,
    options,
    files,
    ...columns,
    readsEveryFile: ofFiles.badRows.goesOn,
    open: opener(inspected, ofFiles),
  };
}

/** Gives nothing if the files are read here, as standard input always is. */
function remoteFormatOf<Options extends z.ZodObject>(
  { name, remote }: FileFormat<Options>,
  options: z.output<Options>,
  { cluster, paths }: ReadRequest,
): RemoteFormat<z.output<Options>> | undefined {
  if (!cluster || (paths.length > 0 && paths.every(isStandardInput))) {
    return undefined;
  }
  if (paths.some(isStandardInput)) {
    throw refusal(LIMITS.inputBesideFiles);
  }
  if (!remote) {
    throw refusal(LIMITS.formats, `Reading ${name}`);
  }
  checkRemoteText(options);
  remote.check?.(options);
  return remote;
}

/** Adds the options that all formats share. */
export function fileSource<Options extends z.ZodObject>(format: FileFormat<Options>): SourceFormat {
  return {
    options: format.options.safeExtend(pathOptions),
    extension: format.extension,
    open: (given, request) => {
      const options = given as z.output<Options> & PathOptions;
      refuseIgnoring(options);
      checkBadRowOptions(options as Partial<BadRowOptions>, request.schema);
      format.check?.(options, request.schema);
      const isWanted = fileFilter(options, request.timeZone);
      const remote = remoteFormatOf(format, options, request);
      return {
        description: `${format.name} ${request.paths.join(', ')}`,
        resolve: async () => {
          if (remote) {
            const { remoteRead } = await import('../remote/read.js');
            return remoteRead(await remote.load(), options, request, isWanted);
          }
          const { paths, chooseFiles, onRead } = request;
          const listing = { ...request, mayMatchNothing: chooseFiles !== undefined };
          const files = (await listTree(paths, listing)).filter(isWanted);
          const chosen = (await chooseFiles?.(files)) ?? files;
          return fileSet(format, options, request, onRead ? metered(chosen, onRead) : chosen);
        },
      };
    },
  };
}
