/** A one-off copy is a pipeline of one source and one sink, for each table or for the one file. */
import { basename, join } from 'node:path';
import { repeatedName } from '../../schema/type-traits.js';
import { STANDARD_STREAM } from '../../sources/files/paths.js';
import { formatByExtension } from '../../sources/formats.js';
import { Mistake } from '../errors.js';
import { formatOfFiles } from '../file-format.js';
import { parsePipeline } from '../load.js';
import type { Call, Pipeline } from '../load.js';
import { findTables, isPattern, quoted } from './tables.js';
import type { FoundTable } from './tables.js';

export interface CopyOrder {
  /** A path or the URL of a database. */
  readonly source: string;
  readonly target: string;
  /** Names or patterns. Where the source is a file, the table to write. */
  readonly tables: readonly string[];
  readonly toTable: string | undefined;
  /** Keys of the source and of the sink, as in a pipeline. */
  readonly read: Readonly<Record<string, string | undefined>>;
  readonly write: Readonly<Record<string, string | undefined>>;
}

type Keys = Record<string, string | readonly string[] | undefined>;

export function isDatabase(place: string): boolean {
  return /^(?:jdbc:|(?:mysql|mariadb|postgres|postgresql):\/\/)/i.test(place);
}

function given(keys: Keys): Keys {
  return Object.fromEntries(Object.entries(keys).filter(([, value]) => value !== undefined));
}

function refuse(reason: string, hint: string): never {
  throw new Mistake(undefined, reason, hint);
}

/** It cannot leave its folder, nor be taken for hidden or for a partition. */
function folderName(table: string): string {
  return table.replace(
    /^[._]|[\0-\x20"%*/:<=>?[\\\]{|]/g,
    (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`,
  );
}

function fileKeys(path: string): Keys {
  const format = path === STANDARD_STREAM ? 'csv' : formatByExtension(path);
  return { path, format: format ?? 'parquet', singleFile: format && 'true' };
}

function pipelineOf(name: string, source: Keys, sink: Keys, call: Call): Pipeline {
  const node = name.replace(/[^\p{L}\p{N}_.-]/gu, '_');
  const document = {
    name: 'copy',
    sources: { [node]: source },
    sinks: { [node]: { ...sink, from: node } },
  };
  // The arguments are taken as they are, and a query is never filled in.
  const text = JSON.stringify(document, (key, value: unknown) =>
    typeof value === 'string' && key !== 'query' ? value.replaceAll('${', () => '$${') : value,
  );
  return parsePipeline(text, 'millrace copy', call);
}

async function formatAt(path: string): Promise<string> {
  return (
    (await formatOfFiles(path)) ??
    refuse(
      `The name ${path} does not tell its format`,
      'Add --from-format, as in --from-format csv.',
    )
  );
}

async function ofFile(
  { source, target, tables, toTable, read, write }: CopyOrder,
  call: Call,
): Promise<Pipeline> {
  const isPiped = source === STANDARD_STREAM;
  const stem = basename(source).replace(/(?:\.\w+)?(?:\.gz)?$/i, '');
  if (tables.length > (isDatabase(target) && toTable === undefined ? 1 : 0)) {
    refuse('A file has no tables to choose from', 'Give --table once, to name the table to write.');
  }
  const dbtable =
    toTable ??
    tables.at(0) ??
    (isPiped || /[*?[{]/.test(stem) ? undefined : /^\w+$/.test(stem) ? stem : quoted(stem));
  if (isDatabase(target) && dbtable === undefined) {
    refuse('The table to write has no name', 'Add --table NAME.');
  }
  const sink = isDatabase(target) ? { url: target, dbtable } : fileKeys(target);
  const format = read.format ?? (isPiped ? 'csv' : await formatAt(source));
  const from = { path: source, ...given(read), format };
  return pipelineOf(isPiped ? 'stdin' : basename(source), from, { ...sink, ...given(write) }, call);
}

function sinkFor(
  { target, toTable, write }: CopyOrder,
  table: FoundTable | undefined,
  isMany: boolean,
): Keys {
  if (!isDatabase(target)) {
    const keys =
      isMany && table
        ? { path: join(target, folderName(table.name)), format: 'parquet' }
        : fileKeys(target);
    return { ...keys, ...given(write) };
  }
  const dbtable =
    toTable?.replaceAll('*', () => table?.name.replaceAll(/[".`]/g, '_') ?? '*') ?? table?.bare;
  const keys = table && table.keys.length > 0 ? table.keys : undefined;
  return {
    url: target,
    dbtable: dbtable ?? refuse('The table to write has no name', 'Add --to-table NAME.'),
    keys,
    ...given(write),
  };
}

async function ofDatabase(order: CopyOrder, call: Call): Promise<Pipeline[]> {
  const { source, target, tables, toTable, read } = order;
  const from = { url: source, ...given(read) };
  if ((read.query === undefined) === (tables.length === 0)) {
    refuse(
      'Reading a database needs either --table or --query',
      "Write --table orders, or --table '*' for all.",
    );
  }
  if (tables.length === 0) {
    return [pipelineOf('query', from, sinkFor(order, undefined, false), call)];
  }
  const isMany = tables.length > 1 || isPattern(tables[0]);
  if (
    isMany &&
    (isDatabase(target)
      ? toTable?.includes('*') === false
      : target === STANDARD_STREAM || formatByExtension(target))
  ) {
    refuse(
      'Several tables cannot go into one',
      "Name a folder as the target, or put a * into --to-table, as in 'raw_*'.",
    );
  }
  const found = await findTables(from, tables);
  const repeated = repeatedName(found.map(({ name }) => name));
  if (repeated !== undefined) {
    refuse(
      `Two of the tables are named "${repeated}"`,
      'Copy them one by one, to targets of their own.',
    );
  }
  return found.map((table) =>
    pipelineOf(
      table.name,
      { ...from, dbtable: table.dbtable },
      sinkFor(order, table, isMany),
      call,
    ),
  );
}

export async function copyPipelines(order: CopyOrder, call: Call): Promise<Pipeline[]> {
  const { source, target, toTable, read, write } = order;
  for (const [name, value] of [
    ['url', source],
    ['url', target],
    ...Object.entries(read),
    ...Object.entries(write),
  ]) {
    call.secrets.noteValue(name.toLowerCase(), value ?? '');
  }
  if (toTable !== undefined && !isDatabase(target)) {
    refuse('--to-table needs a database as the target', 'Leave it out.');
  }
  return isDatabase(source) ? ofDatabase(order, call) : [await ofFile(order, call)];
}
