/** Where a sink writes, in a form in which two places can be compared. */
import { realpathSync } from 'node:fs';
import { basename, dirname, join, posix, sep } from 'node:path';
import { DATABASES } from '../jdbc/databases.js';
import type { ConnectionOptions } from '../jdbc/connect/options.js';
import { parseTableName, placeOf } from '../jdbc/relation.js';
import { settingsOf } from '../jdbc/connect/settings.js';
import type { OptionValues } from '../schema/options.js';
import { STANDARD_STREAM } from '../sources/files/paths.js';

export interface Target {
  /** An absolute path, or a table and its address. It never holds a password. */
  readonly description: string;
  /** The same for two spellings of one place. A place inside it has more parts. */
  readonly parts: readonly string[];
  readonly isSingleFile?: boolean;
}

/** Follows symbolic links as far as the path exists. */
function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return dirname(path) === path ? path : join(realPath(dirname(path)), basename(path));
  }
}

export function partsOf(path: string): string[] {
  const [, scheme, host = '', rest = path] =
    /^(\w[\w+.-]+):(?:\/\/([^/]*))?(.*)$/s.exec(path) ?? [];
  return scheme === undefined || scheme.toLowerCase() === 'file'
    ? ['file', ...realPath(rest).split(sep).filter(Boolean)]
    : [
        scheme.toLowerCase(),
        host.toLowerCase(),
        ...posix.normalize(`/${rest}`).split('/').filter(Boolean),
      ];
}

export function holds(outer: readonly string[], inner: readonly string[]): boolean {
  return outer.every((part, index) => part === inner[index]);
}

/** @param options The checked options of the sink. */
export function targetOf(path: string | undefined, options: OptionValues): Target {
  if (path === STANDARD_STREAM) {
    return { description: 'standard output', parts: [STANDARD_STREAM] };
  }
  if (path !== undefined) {
    return { description: path, parts: partsOf(path), isSingleFile: options.singleFile === true };
  }
  const { dialect, host, port, database = '', address } = settingsOf(options as ConnectionOptions);
  const name = parseTableName(options.dbtable as string);
  const { defaultSchema } = DATABASES[dialect];
  const namespace =
    defaultSchema === undefined
      ? [name.schema?.text ?? database]
      : [database, name.schema?.text ?? defaultSchema];
  return {
    description: placeOf(name, address),
    parts: [dialect, host, String(port), ...namespace, name.table.text].map((part) =>
      part.toLowerCase(),
    ),
  };
}
