/** What the file sinks have in common: Spark's folder of part files, or one file. */
import { randomUUID } from 'node:crypto';
import { createReadStream, createWriteStream } from 'node:fs';
import { appendFile, copyFile, open } from 'node:fs/promises';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { AnalysisError, invalidArgument, UnsupportedError } from '../../schema/errors.js';
import { choice, flag } from '../../schema/options.js';
import { repeatedName } from '../../schema/type-traits.js';
import type { StagedWrite, WriteRequest } from '../sink.js';
import { stageFiles } from './staging.js';

export const singleFile = flag
  .default(false)
  .describe('Whether the path is one file, and not a folder of part files.');

export const textCompression = choice(['none', 'gzip'])
  .optional()
  .describe('none or gzip. The default is gzip for a single file whose name ends in .gz.');

export function usesGzip(
  options: { compression?: string | undefined; singleFile: boolean },
  path = '',
): boolean {
  return options.compression === undefined
    ? options.singleFile && path.endsWith('.gz')
    : options.compression === 'gzip';
}

export interface PartWriter {
  readonly extension: string;
  readonly singleFile: boolean;
  /** Writes a new file, and gives the number of rows. */
  write(path: string): Promise<number>;
  /** For a format of lines: writes the rows that are to follow those of an existing file. */
  readonly continueFile?: ((path: string, existing: string) => Promise<number>) | undefined;
}

async function endsLine(path: string): Promise<boolean> {
  const file = await open(path);
  try {
    const { size } = await file.stat();
    return size === 0 || (await file.read(Buffer.alloc(1), 0, 1, size - 1)).buffer[0] === 10;
  } finally {
    await file.close();
  }
}

async function appendToCopy(writer: PartWriter, existing: string, path: string): Promise<number> {
  if (!writer.continueFile) {
    throw new UnsupportedError(
      `Appending to the single ${writer.extension} file ${existing}`,
      'Write a folder of part files, or overwrite.',
    );
  }
  const added = `${path}-added`;
  const rowCount = await writer.continueFile(added, existing);
  await copyFile(existing, path);
  if (!(await endsLine(path))) {
    await appendFile(path, '\n');
  }
  await pipeline(createReadStream(added), createWriteStream(path, { flags: 'a' }));
  return rowCount;
}

export async function stagePart(
  { path, mode, rows }: WriteRequest,
  writer: PartWriter,
): Promise<StagedWrite> {
  if (path === undefined) {
    throw invalidArgument('A path is needed');
  }
  const repeated = repeatedName(rows.schema.fieldNames());
  if (repeated !== undefined) {
    throw new AnalysisError(
      'COLUMN_ALREADY_EXISTS',
      `The column "${repeated}" stands twice, and a file cannot tell the two apart`,
      { hint: 'Rename or drop one.' },
    );
  }
  if (rows.schema.length === 0) {
    throw new AnalysisError(
      'EMPTY_SCHEMA_NOT_SUPPORTED_FOR_DATASOURCE',
      'There are no columns to write',
    );
  }
  return stageFiles({ path, mode, singleFile: writer.singleFile }, (fresh, appendTo) => {
    if (appendTo !== undefined) {
      return appendToCopy(writer, appendTo, fresh);
    }
    // The time comes first, so that parts that were appended later are also read later.
    const name = `part-00000-${Date.now().toString(16).padStart(12, '0')}-${randomUUID().slice(0, 8)}-c000${writer.extension}`;
    return writer.write(writer.singleFile ? fresh : join(fresh, name));
  });
}
