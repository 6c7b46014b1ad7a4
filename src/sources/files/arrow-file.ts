/** The schema and the batches of an Arrow IPC file or stream, as its writer left them. */
import { open, readFile } from 'node:fs/promises';
import type { FileHandle } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { compressionRegistry, CompressionType, RecordBatchReader } from 'apache-arrow';
import type { RecordBatch, Schema } from 'apache-arrow';
import type * as Zstd from 'fzstd';
import type * as Lz4 from 'lz4-napi';
import { fromArrowSchema, UnknownArrowType } from '../../schema/arrow/arrow-types.js';
import { DataError, messageOf, UnsupportedError } from '../../schema/errors.js';
import { asNullable, repeatedName } from '../../schema/type-traits.js';
import { NullType, StructField, StructType } from '../../schema/types.js';
import { asBuffer } from '../../schema/values/text.js';
import type { InputFile } from './input-file.js';
import type { StoredSchema } from './stored-schemas.js';

/** Up to this size, one read of the whole is faster than the many small ones of Arrow's reader. */
const SMALL_FILE_BYTES = 256 * 1024;
/** The file format ends in the length of its footer and a word. */
const END_BYTES = 10;
/** Between the last batch and the footer stand an end mark and padding, and a whole file is longer. */
const LONGEST_GAP = 128;

const require = createRequire(import.meta.url);

/** Arrow lays typed arrays over the bytes, which must start at a multiple of eight for that. */
function aligned(bytes: Uint8Array): Uint8Array {
  return bytes.byteOffset % 8 === 0 ? bytes : new Uint8Array(bytes);
}

/** Arrow calls a codec without waiting, so its library is required on first use, not imported. */
const DECODERS = new Map<CompressionType, (bytes: Uint8Array) => Uint8Array>([
  [
    CompressionType.LZ4_FRAME,
    (bytes) => (require('lz4-napi') as typeof Lz4).decompressFrameSync(asBuffer(bytes)),
  ],
  [CompressionType.ZSTD, (bytes) => (require('fzstd') as typeof Zstd).decompress(bytes)],
]);

function registerCodecs(): void {
  for (const [type, decode] of DECODERS) {
    const registered = compressionRegistry.get(type);
    if (!registered?.decode) {
      compressionRegistry.set(type, { ...registered, decode: (bytes) => aligned(decode(bytes)) });
    }
  }
}

/** A stream that is cut between two batches would look whole, but for the mark at its end. */
function requireEnd(bytes: Buffer): void {
  const end = bytes.subarray(-END_BYTES).toString('latin1');
  if (end.endsWith('FEA1')) {
    throw new Error('it is Feather of version 1');
  }
  if (!/(?:ARROW1|\xff{4}\0{4})$/.test(end)) {
    throw new Error('the mark at its end is missing');
  }
}

/** Arrow's reader would give the rows of the first of several that were joined, as by `cat`. */
async function isFollowed(
  reader: RecordBatchReader,
  size: number,
  bytes: Buffer,
): Promise<boolean> {
  if (!reader.isFile()) {
    return Boolean((await reader.reset().open()).schema);
  }
  const { footer } = reader;
  const blocks = footer ? [...footer.dictionaryBatches(), ...footer.recordBatches()] : [];
  const end = blocks.reduce(
    (last, block) => Math.max(last, block.offset + block.metaDataLength + block.bodyLength),
    0,
  );
  const footerStart = size - END_BYTES - bytes.readInt32LE(bytes.length - END_BYTES);
  return blocks.length > 0 && footerStart - end > LONGEST_GAP;
}

async function endOf(file: FileHandle): Promise<Buffer> {
  const start = Math.max(0, (await file.stat()).size - END_BYTES);
  const { buffer, bytesRead } = await file.read(Buffer.alloc(END_BYTES), 0, END_BYTES, start);
  return buffer.subarray(0, bytesRead);
}

/** The file's schema, and then its batches. */
export async function* contentOf({
  path,
  name,
  size,
}: InputFile): AsyncGenerator<Schema | RecordBatch> {
  registerCodecs();
  let file: FileHandle | undefined;
  try {
    file = size > SMALL_FILE_BYTES ? await open(path) : undefined;
    const bytes = await (file ? endOf(file) : readFile(path));
    requireEnd(bytes);
    const reader = file
      ? await (await RecordBatchReader.from(file)).open({ autoDestroy: false })
      : RecordBatchReader.from(bytes).open({ autoDestroy: false });
    yield (reader.schema as Schema | undefined) ?? Promise.reject(new Error('it has no schema'));
    yield* reader;
    if (await isFollowed(reader, size, bytes)) {
      throw new Error('it is several files in one');
    }
  } catch (cause) {
    throw new DataError(
      'FAILED_READ_FILE',
      `${name} cannot be read as Arrow IPC: ${messageOf(cause)}`,
      { hint: 'Check that it is a whole Arrow file or stream, or Feather of version 2.', cause },
    );
  } finally {
    await file?.close();
  }
}

async function arrowSchemaOf(file: InputFile): Promise<Schema> {
  const content = contentOf(file);
  const schema = (await content.next()).value as Schema;
  await content.return(undefined);
  return schema;
}

export async function storedSchemaOf(file: InputFile): Promise<StoredSchema> {
  const given = await arrowSchemaOf(file);
  const repeated = repeatedName(given.names as string[]);
  if (repeated !== undefined) {
    throw new UnsupportedError(
      `${file.name}: the column "${repeated}", whose name is another's but for its case,`,
      'Rename it where the file is written.',
    );
  }
  const unreadable = new Map<string, string>();
  const fields = given.fields.map(({ name }, at) => {
    try {
      return fromArrowSchema(given.selectAt([at])).fields[0];
    } catch (error) {
      if (!(error instanceof UnknownArrowType)) {
        throw error;
      }
      unreadable.set(name, `the Arrow type ${error.typeName}`);
      return new StructField(name, NullType);
    }
  });
  return { stored: asNullable(new StructType(fields)), unreadable };
}
