/** The footers of a cluster's Parquet files. They are copied, so that one reader judges all footers. */
import { rm, writeFile } from 'node:fs/promises';
import type { ParquetFooter } from '../../../engines/engine.js';
import type { ClusterFiles } from '../../../engines/spark/files/cluster-files.js';
import type { InputFile } from '../../files/input-file.js';
import { Footers, notParquetError } from '../../files/parquet-footers.js';
import { lookAtEach } from '../heads.js';
import type { RemoteFile, RemoteRequest } from '../request.js';

const MARK = Buffer.from('PAR1');
/** The footer's length, and the mark. */
const END_BYTES = 8;
const USUAL_TAIL_BYTES = 16 * 1024;
const FILES_AT_ONCE = 512;

/** A file with the same footer and no data. */
export async function stubOf(
  { path, name, size }: InputFile,
  fileSystem: ClusterFiles,
): Promise<Buffer> {
  const tailOf = async (length: number): Promise<Buffer> =>
    (await fileSystem.read(path, Math.max(0, size - length), length)) ?? Buffer.alloc(0);
  const tail = await tailOf(USUAL_TAIL_BYTES);
  const isMarked = tail.length >= END_BYTES && tail.subarray(-MARK.length).equals(MARK);
  const length = isMarked ? tail.readUInt32LE(tail.length - END_BYTES) + END_BYTES : Infinity;
  if (length > size) {
    throw notParquetError(name, 'it does not end in a footer');
  }
  return Buffer.concat([
    MARK,
    length > tail.length ? await tailOf(length) : tail.subarray(-length),
  ]);
}

async function footersOf(
  files: readonly RemoteFile[],
  request: RemoteRequest,
): Promise<ParquetFooter[]> {
  const stubs = new Map(files.map(({ index }) => [index, request.scratch.newPath()]));
  try {
    const copies = await lookAtEach(files, request.note, async (file) => {
      const path = stubs.get(file.index) as string;
      await writeFile(path, await stubOf(file, request.fileSystem));
      return { ...file, path };
    });
    return await new Footers(request.engine).of(copies);
  } finally {
    await Promise.all([...stubs.values()].map((path) => rm(path, { force: true })));
  }
}

export class RemoteFooters {
  private readonly known = new Map<RemoteFile, ParquetFooter>();

  constructor(private readonly request: RemoteRequest) {}

  async of(files: readonly RemoteFile[]): Promise<ParquetFooter[]> {
    const unknown = files.filter((file) => !this.known.has(file));
    for (let start = 0; start < unknown.length; start += FILES_AT_ONCE) {
      const some = unknown.slice(start, start + FILES_AT_ONCE);
      const footers = await footersOf(some, this.request);
      some.forEach((file, at) => this.known.set(file, footers[at]));
    }
    return files.map((file) => this.known.get(file) as ParquetFooter);
  }
}
