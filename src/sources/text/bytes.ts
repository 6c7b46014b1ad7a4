/** A file's bytes, unpacked if it is gzip. */
import { createReadStream } from 'node:fs';
import { open } from 'node:fs/promises';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { MillraceError } from '../../schema/errors.js';
import { unreadableError } from '../files/errors.js';
import type { InputFile } from '../files/input-file.js';

/** The lines of one block die young. With larger blocks, collecting them takes longer than the work. */
export const BLOCK_BYTES = 64 * 1024;
const READ_BYTES = 8 * BLOCK_BYTES;
/** The room for a line that the engine's readers get, unless one is known to be longer. */
export const USUAL_LINE_BYTES = 16 * 1024 * 1024;
export const MOST_BYTES_PER_CHARACTER = 3;
const GZIP_MARK = '1f8b';

/** What is often mistaken for text, by its first bytes in hex. */
const OTHER_KINDS: readonly (readonly [RegExp, string, string])[] = [
  [/^504b0304/, 'a zip archive or an Excel workbook', 'Unpack it, or read it as xlsx.'],
  [/^d0cf11e0/, 'an old Excel workbook', 'Save it as .xlsx or as CSV.'],
  [/^5041523115/, 'Parquet', 'Read it as parquet.'],
  [/^4152524f573100/, 'Arrow IPC', 'Read it as arrow.'],
  [/^425a683.314159/, 'packed with bzip2', 'Unpack it, or pack it with gzip.'],
  [/^28b52ffd/, 'packed with zstd', 'Unpack it, or pack it with gzip.'],
  [/^fd377a585a/, 'packed with xz', 'Unpack it, or pack it with gzip.'],
];

export interface ByteRange {
  readonly start?: number;
  readonly end?: number;
}

export interface PackedFile extends InputFile {
  readonly gzip: boolean;
}

/** Goes by the content, since browsers unpack downloads and leave their names. */
export async function isGzip({ path, name, remote }: InputFile): Promise<boolean> {
  if (remote) {
    for await (const block of remote.blocks()) {
      return block.toString('hex', 0, 2) === GZIP_MARK;
    }
    return false;
  }
  const file = await open(path).catch((cause: unknown) =>
    Promise.reject(unreadableError(name, cause)),
  );
  try {
    return (await file.read(Buffer.alloc(2), 0, 2, 0)).buffer.toString('hex') === GZIP_MARK;
  } finally {
    await file.close();
  }
}

export function requireText(name: string, start: Buffer): void {
  const hex = start.toString('hex', 0, 8);
  const [, kind, hint] = OTHER_KINDS.find(([pattern]) => pattern.test(hex)) ?? [];
  if (kind !== undefined) {
    throw new MillraceError('FAILED_READ_FILE', `${name} is ${kind}, not text`, { hint });
  }
}

/** A file on a cluster has no ranges. */
export async function* blocksOf(
  { path, name, gzip, onRead, remote }: PackedFile,
  range: ByteRange = {},
  highWaterMark = READ_BYTES,
): AsyncGenerator<Buffer> {
  const file = remote ? undefined : createReadStream(path, { ...range, highWaterMark });
  const stored = remote?.blocks() ?? (file as AsyncIterable<Buffer>);
  const bytes: AsyncIterable<Buffer> = gzip
    ? pipeline(stored, createGunzip({ chunkSize: BLOCK_BYTES }), () => undefined)
    : stored;
  try {
    for await (const read of bytes) {
      onRead?.((range.start ?? 0) + (file?.bytesRead ?? 0));
      for (let start = 0; start < read.length; start += BLOCK_BYTES) {
        yield read.subarray(start, start + BLOCK_BYTES);
      }
    }
  } catch (cause) {
    throw unreadableError(name, cause, gzip ? 'Check that it is a whole gzip file.' : undefined);
  } finally {
    file?.destroy();
  }
}
