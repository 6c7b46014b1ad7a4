/** CSV on a cluster. Spark reads lines, since its own parser passes over broken quotes and bytes. */
import type { Frame } from '../../../plan/frame.js';
import { asNullable } from '../../../schema/type-traits.js';
import { StructType } from '../../../schema/types.js';
import type { CsvOptions } from '../../csv/options.js';
import { tableOf } from '../../csv/table.js';
import { noSchemaError } from '../../files/errors.js';
import { linesOf } from '../../text/lines.js';
import { openText } from '../../text/text-file.js';
import { runsOf } from '../groups.js';
import { asRemoteText, lookAtEach } from '../heads.js';
import type { RemoteText } from '../heads.js';
import { rowsFrame } from '../patches.js';
import { isAmong } from '../request.js';
import type { RemoteFile, RemoteInspected, RemoteRequest } from '../request.js';
import { siftDeclared } from './declared.js';
import { inferTypes } from './inferred.js';
import { mannerOf, readingOf } from './reading.js';
import type { RemoteTable } from './reading.js';
import type { Sifted } from './sift.js';

async function firstLines(file: RemoteText, count: number): Promise<string[]> {
  let head: string[] = [];
  for await (const lines of count > 0 ? linesOf(file) : []) {
    head = head.concat(lines.slice(0, count - head.length));
    if (head.length === count) {
      break;
    }
  }
  return head;
}

async function tablesOf(
  files: readonly RemoteFile[],
  schema: StructType | undefined,
  options: CsvOptions,
  request: RemoteRequest,
): Promise<RemoteTable[]> {
  const filled = files.filter(({ size }) => size > 0);
  const tables = await lookAtEach(filled, request.note, async (input, note) => {
    const file = asRemoteText(await openText(input, options, note));
    const table = await tableOf(file, schema, options, { ...request, note });
    const head = await firstLines(file, table?.layout.skippedLines ?? 0);
    return table ? [{ ...table, request, file, head, spans: false }] : [];
  });
  return tables.flat();
}

async function framesOf(
  sifted: readonly Sifted[],
  schema: StructType,
  request: RemoteRequest,
): Promise<Frame[]> {
  const frames: Frame[] = [];
  for (const run of runsOf(sifted, ({ table }) => mannerOf(table))) {
    const tables = run.map(({ table }) => table);
    const patches = run.map((each) => each.patches);
    frames.push(await rowsFrame(request, schema, readingOf(tables, request), patches));
  }
  return frames;
}

export async function readCsv(
  options: CsvOptions,
  request: RemoteRequest,
): Promise<RemoteInspected> {
  const waiting = [...request.files];
  let first: RemoteTable[] = [];
  while (!request.schema && first.length === 0) {
    if (waiting.length === 0) {
      throw noSchemaError(request.paths);
    }
    first = await tablesOf(waiting.splice(0, 1), undefined, options, request);
  }
  const known = request.schema ?? new StructType(first[0].columns.map(({ field }) => field));
  const tablesIn = async (files: readonly RemoteFile[]): Promise<RemoteTable[]> => {
    const isWanted = isAmong(files);
    const later = await tablesOf(waiting.filter(isWanted), known, options, request);
    return [...first.filter(({ file }) => isWanted(file)), ...later];
  };
  if (!request.schema && options.inferSchema) {
    const { schema, sift } = await inferTypes(await tablesIn(request.files), request);
    return { schema, open: async (files) => framesOf(await sift(isAmong(files)), schema, request) };
  }
  const schema = request.badRows.keepsRows ? asNullable(known) : known;
  return {
    schema,
    open: async (files) =>
      framesOf(await siftDeclared(await tablesIn(files), request), schema, request),
  };
}
