import { OptionError } from '../../schema/options.js';
import { DATABASES } from '../databases.js';
import type { DialectName } from '../databases.js';

export interface DatabaseUrl {
  readonly dialect: DialectName;
  /** Empty if the URL leaves it to a socket. */
  readonly host: string;
  readonly port: number;
  readonly database: string | undefined;
  readonly user: string | undefined;
  readonly password: string | undefined;
  readonly parameters: readonly (readonly [name: string, value: string])[];
}

const URL_PARTS = /^(?:jdbc:)?([a-z]+):\/\/(?:([^/?#]*)@)?([^/?#]*)(?:\/([^?#]*))?(?:\?([^#]*))?$/i;
const HOST_AND_PORT = /^(?:([\w.-]*|%2f[\w.%-]*)|\[([\da-f:.]+)\])(?::(\d{1,5}))?$/i;

// No part of a URL that does not parse is quoted, because any part of it may be the password.
function malformed(problem: string): OptionError {
  return new OptionError(
    'url',
    `The database URL ${problem}`,
    'Write mysql://user:password@host:port/database, or postgres://... Percent-encode any / ? # & % in a password, or give it as the option "password".',
  );
}

function decode(part: string): string {
  try {
    return decodeURIComponent(part);
  } catch {
    throw malformed('has a % that starts no valid escape');
  }
}

function splitAtFirst(separator: string, whole: string): [string, string | undefined] {
  const at = whole.indexOf(separator);
  return at < 0 ? [whole, undefined] : [whole.slice(0, at), whole.slice(at + 1)];
}

function parseParameter(pair: string): [string, string] {
  const [name, value] = splitAtFirst('=', pair);
  if (value === undefined || !/^[\w.-]+$/.test(name)) {
    throw malformed('has a parameter that is not name=value');
  }
  return [name, decode(value)];
}

export function parseUrl(url: string): DatabaseUrl {
  const parts = URL_PARTS.exec(url.trim());
  if (!parts) {
    throw malformed('cannot be read');
  }
  const [, scheme, credentials = '', authority, path, query = ''] = parts;
  const names = Object.keys(DATABASES) as DialectName[];
  const dialect = names.find((name) => DATABASES[name].schemes.includes(scheme.toLowerCase()));
  if (!dialect) {
    const known = names.flatMap((name) => DATABASES[name].schemes).join(', ');
    const hint = `The supported ones are ${known}, each with or without "jdbc:".`;
    throw new OptionError('url', `The database "${scheme}" is not supported`, hint);
  }
  const address = HOST_AND_PORT.exec(authority);
  const port = Number(address?.[3] ?? DATABASES[dialect].defaultPort);
  // An @ after the host means that a / or ? in the password cut the URL in the wrong place.
  const isCutWrongly = path === undefined ? query.includes('@') : /[@/;&=]/.test(path);
  if (!address || port < 1 || port > 65_535 || isCutWrongly) {
    throw malformed('does not name one host, port and database');
  }
  const [user, password] = splitAtFirst(':', credentials);
  return {
    dialect,
    host: decode(address[1] ?? address[2]),
    port,
    database: path ? decode(path) : undefined,
    user: user ? decode(user) : undefined,
    password: password === undefined ? undefined : decode(password),
    parameters: query.split('&').filter(Boolean).map(parseParameter),
  };
}
