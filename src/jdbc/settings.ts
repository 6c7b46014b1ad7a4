import type { ConnectionOptions } from './options.js';
import { optionsInUrl } from './url-parameters.js';
import { parseUrl } from './url.js';
import type { DatabaseUrl } from './url.js';

export const CONNECT_TIMEOUT_MILLIS = 20_000;

const DEFAULT_LOCK_TIMEOUT = 30;

/** The URL and the options together, checked, with defaults filled in. */
export interface Settings extends Omit<DatabaseUrl, 'parameters'> {
  /** The URL without credentials and parameters. Messages name the database by this alone. */
  readonly address: string;
  /** In seconds. */
  readonly lockTimeout: number;
  readonly tinyInt1isBit: boolean;
  readonly zeroDatesAreNull: boolean;
  readonly preferTimestampNTZ: boolean;
}

export function settingsOf(options: ConnectionOptions): Settings {
  const url = parseUrl(options.url);
  const inUrl = optionsInUrl(url);
  const option = <Name extends keyof typeof inUrl>(name: Name): (typeof inUrl)[Name] =>
    options[name] ?? inUrl[name];
  const { dialect, host, port, database } = url;
  return {
    dialect,
    host,
    port,
    database,
    address: `${dialect}://${host.includes(':') ? `[${host}]` : host}:${port}/${database ?? ''}`,
    user: option('user') ?? url.user,
    password: option('password') ?? url.password,
    lockTimeout: option('lockTimeout') ?? DEFAULT_LOCK_TIMEOUT,
    tinyInt1isBit: option('tinyInt1isBit') ?? false,
    zeroDatesAreNull: option('zeroDateTimeBehavior') === 'converttonull',
    preferTimestampNTZ: option('preferTimestampNTZ') ?? false,
  };
}
