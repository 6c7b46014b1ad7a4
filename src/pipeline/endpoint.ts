/** What sources and sinks have in common: a path or a URL, a format, and the format's options. */
import { dirname } from 'node:path';
import type { z } from 'zod';
import { OptionError } from '../schema/options.js';
import type { OptionValues } from '../schema/options.js';
import { absolutePath } from '../sources/files/paths.js';
import { formatByExtension, formatNamed } from '../sources/formats.js';
import { asMistake, checkedAt, Mistake } from './errors.js';
import { sqlOf } from './placeholders.js';
import type { Scope } from './scope.js';
import { entryNamed, requireDistinctKeys, scalarOf, UnknownKey } from './yaml/tree.js';
import type { Entry, Scalar } from './yaml/tree.js';

/** In lower case. Like every path, they are relative to the pipeline's file. */
export const PATH_OPTIONS = [
  'rejects',
  'basepath',
  'socket',
  'sslrootcert',
  'sslca',
  'sslcert',
  'sslkey',
  'serverrsapublickeyfile',
];

const LIST_OPTIONS = ['keys', 'predicates'];
const SQL_OPTIONS = ['query', 'predicates', 'sessioninitstatement'];

export const DROP_KEYS = ['rejects', 'maxRejects'];

export function hasOwnRejects(role: Role, format: string): boolean {
  return 'rejects' in role.formats[format].options.shape;
}

export interface Declaration {
  readonly name: Scalar;
  /** Such as `The source "orders"`. */
  readonly owner: string;
  readonly entries: readonly Entry[];
}

export interface Role {
  readonly formats: Readonly<Record<string, { readonly options: z.ZodObject }>>;
  /** The keys that are not options of the format. */
  readonly ownKeys: readonly string[];
}

export interface Endpoint {
  readonly format: string;
  /** Absolute. */
  readonly path: string | undefined;
  readonly options: OptionValues;
  /** Set if a variable in it is not set, so that its options cannot be checked. */
  readonly isIncomplete: boolean;
}

export function optionNamed(entries: readonly Entry[], name: string): Entry | undefined {
  return entries.find(({ key }) => key.text.toLowerCase() === name.toLowerCase());
}

function requireKeysOf(
  formats: readonly string[],
  role: Role,
  { entries, owner }: Declaration,
): void {
  const options = formats.flatMap((format) => Object.keys(role.formats[format].options.shape));
  const lowered = options.map((option) => option.toLowerCase());
  const unknown = entries.find(
    ({ key }) => !role.ownKeys.includes(key.text) && !lowered.includes(key.text.toLowerCase()),
  );
  if (unknown) {
    throw new UnknownKey(unknown.key, [...role.ownKeys, ...options], owner);
  }
}

function formatOf(
  declaration: Declaration,
  role: Role,
  path: string | undefined,
  scope: Scope,
): string {
  const { name, owner, entries } = declaration;
  const given = entryNamed(entries, 'format');
  if (given) {
    const format = scope.fill(scalarOf(given)).toLowerCase();
    checkedAt(given.value.position, () => formatNamed(role.formats, format));
    return format;
  }
  const format = optionNamed(entries, 'url') ? 'jdbc' : formatByExtension(path ?? '');
  if (format !== undefined && Object.hasOwn(role.formats, format)) {
    return format;
  }
  const names = Object.keys(role.formats);
  // A misspelt path, url or format is the likelier cause.
  requireKeysOf(names, role, declaration);
  throw path === undefined
    ? new Mistake(name.position, `${owner} needs a path or a url`)
    : new Mistake(
        entryNamed(entries, 'path')?.value.position,
        format === undefined
          ? `${owner} has a path whose extension names no format`
          : `${owner} is ${format}, which can only be read`,
        `Add format: with one of ${names.filter((each) => each !== 'jdbc').join(', ')}.`,
      );
}

export function optionValue(entry: Entry, scope: Scope): string | string[] {
  const name = entry.key.text.toLowerCase();
  if (LIST_OPTIONS.includes(name) && entry.value.kind === 'list') {
    return entry.value.items.map((value) => textValue({ key: entry.key, value }, scope));
  }
  return textValue(entry, scope);
}

function textValue(entry: Entry, scope: Scope): string {
  const name = entry.key.text.toLowerCase();
  const scalar = scalarOf(entry);
  if (
    SQL_OPTIONS.includes(name) ||
    (name === 'dbtable' && scalar.text.trimStart().startsWith('('))
  ) {
    return sqlOf(
      scalar,
      "The database's own SQL takes no parameters. Filter in a transform, with :name.",
    );
  }
  const value = scope.fill(scalar);
  scope.secrets.noteValue(name, value);
  return PATH_OPTIONS.includes(name)
    ? checkedAt(scalar.position, () =>
        name === 'basepath' ? scope.dataPath(value) : absolutePath(value, dirname(scope.file)),
      )
    : value;
}

/** @param checkFormat Runs before the keys are checked, for a complaint that would explain theirs. */
export function readEndpoint(
  declaration: Declaration,
  role: Role,
  scope: Scope,
  checkFormat?: (format: string) => void,
): Endpoint {
  const { name, owner, entries } = declaration;
  requireDistinctKeys(entries);
  const given = entryNamed(entries, 'path');
  const path =
    given && checkedAt(given.value.position, () => scope.dataPath(scope.fill(scalarOf(given))));
  const format = formatOf(declaration, role, path, scope);
  if (given && format === 'jdbc') {
    throw new Mistake(
      given.key.position,
      `${owner} is a database, and takes no path`,
      'Keep either the path or the url.',
    );
  }
  checkFormat?.(format);
  // Any node may have a file for the rows that its expectations drop.
  const ownKeys = [...role.ownKeys, ...(hasOwnRejects(role, format) ? [] : DROP_KEYS)];
  requireKeysOf([format], { ...role, ownKeys }, declaration);
  if (!given && format !== 'jdbc') {
    throw new Mistake(name.position, `${owner} needs a path`);
  }
  const options = entries
    .filter(({ key }) => !ownKeys.includes(key.text))
    .map((entry) => [entry.key.text, optionValue(entry, scope)] as const);
  const texts = [path ?? '', ...options.flatMap(([, value]) => value)];
  return {
    format,
    path,
    options: Object.fromEntries(options),
    isIncomplete: texts.some(scope.lacksVariable),
  };
}

/** Reports a format's complaint at the option that it is about. */
export function checkedOptions<Result>({ name, entries }: Declaration, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    const entry = optionNamed(entries, error instanceof OptionError ? error.option : 'schema');
    throw asMistake(error, () => (entry?.value ?? name).position);
  }
}
