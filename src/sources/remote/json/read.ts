/** JSON on a cluster. */
import type { Frame } from '../../../plan/frame.js';
import { asNullable } from '../../../schema/type-traits.js';
import type { StructType } from '../../../schema/types.js';
import { openJson } from '../../json/layout.js';
import type { JsonOptions } from '../../json/options.js';
import { Sieve } from '../../json/sieve.js';
import { runsOf } from '../groups.js';
import { asRemoteText, lookAtEach } from '../heads.js';
import { rowsFrame } from '../patches.js';
import type { Records } from '../records.js';
import { isAmong } from '../request.js';
import type { RemoteFile, RemoteInspected, RemoteRequest } from '../request.js';
import type { Reading } from '../sifting.js';
import { requireDocuments } from './documents.js';
import type { RemoteJson } from './documents.js';
import { inferSchema } from './inference.js';
import { readingOf } from './reading.js';
import { recordsOf, siftAll, standInsOf } from './sift.js';

async function openAll(
  wanted: readonly RemoteFile[],
  options: JsonOptions,
  request: RemoteRequest,
): Promise<RemoteJson[]> {
  const filled = wanted.filter(({ size }) => size > 0);
  const files = await lookAtEach(filled, request.note, async (file, note) =>
    asRemoteText(await openJson(file, options, note)),
  );
  const documents = files.filter(({ byLines }) => !byLines);
  if (documents.length > 0) {
    await requireDocuments(documents, options, request);
  }
  return files;
}

export async function readJson(
  options: JsonOptions,
  request: RemoteRequest,
): Promise<RemoteInspected> {
  const { badRows } = request;
  const opened = request.schema ? undefined : await openAll(request.files, options, request);
  const { schema, rowCounts } = opened
    ? await inferSchema(opened, options, request)
    : { schema: request.schema as StructType, rowCounts: undefined };
  const open = async (wanted: readonly RemoteFile[]): Promise<Frame[]> => {
    const files = opened?.filter(isAmong(wanted)) ?? (await openAll(wanted, options, request));
    rowCounts?.forEach((count, file) => badRows.logOf(file).close(count));
    const sieve = new Sieve(schema, options, request);
    const isDeclared = request.schema !== undefined && files.length > 0;
    const standIns = isDeclared ? await standInsOf(files[0], sieve, options) : [];
    const read = (records: Records): Reading =>
      readingOf(records, schema, { ...options, standIns });
    const patches = rowCounts ? undefined : await siftAll(files, read, sieve, options, request);
    const frames: Frame[] = [];
    for (const run of runsOf(files, ({ byLines }) => byLines)) {
      const ofRun = run.map((file) => patches?.get(file));
      frames.push(await rowsFrame(request, schema, read(recordsOf(run)), ofRun));
    }
    return frames;
  };
  return { schema: badRows.keepsRows ? asNullable(schema) : schema, open };
}
