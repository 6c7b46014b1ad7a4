/** What a starter pipeline reads: how to open it now, and how to write it down. */
import { basename, isAbsolute, relative } from 'node:path';
import { parseTableName } from '../../jdbc/relation.js';
import { absolutePath, STANDARD_STREAM } from '../../sources/files/paths.js';
import { formatByExtension } from '../../sources/formats.js';
import { isDatabase } from '../copy/copies.js';
import { PATH_OPTIONS } from '../endpoint.js';
import { Mistake } from '../errors.js';
import { formatOfFiles } from '../file-format.js';
import type { Call } from '../load.js';
import type { Place } from './probe.js';
import { unfilled } from './text.js';

export interface OriginOrder {
  /** A path or the URL of a database. */
  readonly source: string;
  readonly table: string | undefined;
  /** Keys of the source, as in a pipeline. */
  readonly read: Readonly<Record<string, string>>;
  /** The absolute path of the pipeline's folder. */
  readonly folder: string;
}

export interface Origin {
  readonly name: string;
  readonly place: Place;
  readonly keys: Readonly<Record<string, string>>;
  /** The variables that the keys use and that are not set yet, each with its key. */
  readonly variables: ReadonlyMap<string, string>;
}

function wordOf(text: string): string {
  const word = text.replace(/\W+/g, '_').replace(/^_+|_+$/g, '');
  return /^[A-Za-z]/.test(word) ? word : `data${word && '_'}${word}`;
}

/** A path that was given as relative stays so, and moves with the pipeline. */
function pathFrom(folder: string, given: string): string {
  const path = absolutePath(given);
  const near = relative(folder, path) || '.';
  const written = isAbsolute(given) && near.startsWith('..') ? path : near;
  return /^(?:-$|file:)/i.test(written) ? `./${written}` : written;
}

/** A URL or a password becomes a variable: one that holds it already, or else a new one. */
function writtenKeys(
  options: Readonly<Record<string, string>>,
  folder: string,
  { environment, secrets }: Call,
): Pick<Origin, 'keys' | 'variables'> {
  const variables = new Map<string, string>();
  const written = (key: string, value: string): string => {
    if (!/^url$|password$/i.test(key)) {
      const isPath = key === 'path' || PATH_OPTIONS.includes(key.toLowerCase());
      return unfilled(isPath ? pathFrom(folder, value) : value);
    }
    secrets.noteValue(key.toLowerCase(), value);
    const holder = Object.keys(environment).find(
      (name) => environment[name] === value && /^[A-Za-z]\w*$/.test(name) && key === 'url',
    );
    const name = holder ?? `SOURCE_${key.toUpperCase()}`;
    if (environment[name] !== value) {
      variables.set(name, key);
    }
    return `\${env.${name}}`;
  };
  const keys = Object.entries(options).map(([key, value]) => [key, written(key, value)] as const);
  return { keys: Object.fromEntries(keys), variables };
}

function ofDatabase({ source, table, read, folder }: OriginOrder, call: Call): Origin {
  const options = { url: source, ...(table !== undefined && { dbtable: table }), ...read };
  const written = writtenKeys(options, folder, call);
  if (table === undefined) {
    throw new Mistake(undefined, 'A database needs the table to read', 'Add --table NAME.');
  }
  return {
    name: wordOf(table.trimStart().startsWith('(') ? '' : parseTableName(table).table.text),
    place: { format: 'jdbc', path: undefined, options },
    ...written,
  };
}

async function ofFiles({ source, table, read, folder }: OriginOrder, call: Call): Promise<Origin> {
  if (table !== undefined) {
    throw new Mistake(undefined, 'A file has no tables to choose from', 'Leave --table out.');
  }
  if (source === STANDARD_STREAM) {
    throw new Mistake(undefined, 'Standard input is gone once it is read', 'Save it to a file.');
  }
  const { format: given, ...options } = read;
  const path = absolutePath(source);
  const format = (given as string | undefined)?.toLowerCase() ?? (await formatOfFiles(source));
  if (format === undefined) {
    throw new Mistake(
      undefined,
      `The name ${source} does not tell its format`,
      'Add it, as in --read format=csv.',
    );
  }
  const keys = { path: source, ...(format !== formatByExtension(path) && { format }), ...options };
  return {
    name: wordOf(basename(path).replace(/\..*/s, '')),
    place: { format, path, options },
    ...writtenKeys(keys, folder, call),
  };
}

export async function originOf(order: OriginOrder, call: Call): Promise<Origin> {
  const own = Object.keys(order.read).find((key) => /^(?:path|url|dbtable|rejects)$/i.test(key));
  if (own !== undefined) {
    throw new Mistake(undefined, `--read cannot set ${own}`, 'Set it in the pipeline afterwards.');
  }
  return isDatabase(order.source) ? ofDatabase(order, call) : ofFiles(order, call);
}
