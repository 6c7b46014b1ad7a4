import { resolve } from 'node:path';
import { OptionError } from '../../schema/options.js';
import { DATABASES } from '../databases.js';
import type { ConnectionOptions } from './options.js';
import { tlsOf } from './tls-options.js';
import type { Tls } from './tls-options.js';
import { parseUrl } from './url.js';
import type { DatabaseUrl } from './url.js';
import { optionsInUrl } from './url-parameters.js';

const DEFAULT_CONNECT_TIMEOUT = '20s';
const DEFAULT_CONNECT_RETRIES = 2;
const DEFAULT_LOCK_TIMEOUT = 30;

/** Nobody on a network can come between this computer and itself. */
const LOOPBACK = /^(?:localhost|127(?:\.\d{1,3}){3}|::1)$/i;

/** The URL and the options together, checked, with defaults filled in. */
export interface Settings extends Omit<DatabaseUrl, 'parameters'> {
  /** The URL without credentials and parameters. Messages name the database by this alone. */
  readonly address: string;
  /** An absolute path, which is used in place of the host. */
  readonly socket: string | undefined;
  readonly tls: Tls | undefined;
  readonly allowPublicKeyRetrieval: boolean;
  readonly serverKeyFile: string | undefined;
  /** 0 is no limit. */
  readonly connectTimeoutMillis: number;
  readonly connectRetries: number;
  /** In seconds. */
  readonly lockTimeout: number;
  readonly tinyInt1isBit: boolean;
  readonly zeroDatesAreNull: boolean;
  readonly preferTimestampNTZ: boolean;
}

function millisOf(time: string, usualUnit: string): number {
  const unit = /m?s$/.exec(time)?.[0] ?? usualUnit;
  return Number.parseInt(time, 10) * (unit === 'ms' ? 1 : 1000);
}

function addressOf({ dialect, host, port, database = '' }: DatabaseUrl, socket?: string): string {
  return socket === undefined
    ? `${dialect}://${host.includes(':') ? `[${host}]` : host}:${port}/${database}`
    : `${dialect}:///${database}?socket=${socket}`;
}

export function settingsOf(given: ConnectionOptions): Settings {
  const url = parseUrl(given.url);
  const stated = Object.entries(given).filter(([, value]) => value !== undefined);
  const options: Partial<ConnectionOptions> = {
    ...optionsInUrl(url),
    ...Object.fromEntries(stated),
  };
  const { dialect, host, port, database } = url;
  const { passwordVariable, followsLibpq, timeoutUnit } = DATABASES[dialect];
  const socketPath = options.socket ?? (host.startsWith('/') ? host : undefined);
  const socket = socketPath === undefined ? undefined : resolve(socketPath);
  if (host === '' && socket === undefined) {
    throw new OptionError(
      'url',
      'The database URL has no host',
      'Name one, or give the option "socket".',
    );
  }
  return {
    dialect,
    host: host === '' || host.startsWith('/') ? 'localhost' : host,
    port,
    database,
    socket,
    address: addressOf(url, socket),
    user: options.user ?? url.user,
    password: options.password ?? url.password ?? process.env[passwordVariable],
    tls: tlsOf(options, followsLibpq && socket === undefined ? process.env : {}),
    allowPublicKeyRetrieval: options.allowPublicKeyRetrieval ?? LOOPBACK.test(host),
    serverKeyFile: options.serverRSAPublicKeyFile,
    connectTimeoutMillis: millisOf(options.connectTimeout ?? DEFAULT_CONNECT_TIMEOUT, timeoutUnit),
    connectRetries: options.connectRetries ?? DEFAULT_CONNECT_RETRIES,
    lockTimeout: options.lockTimeout ?? DEFAULT_LOCK_TIMEOUT,
    tinyInt1isBit: options.tinyInt1isBit ?? false,
    zeroDatesAreNull: options.zeroDateTimeBehavior === 'converttonull',
    preferTimestampNTZ: options.preferTimestampNTZ ?? false,
  };
}
