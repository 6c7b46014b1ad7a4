import { OptionError, parseOptions } from '../../schema/options.js';
import { suggest } from '../../schema/suggest.js';
import { connectionOptions } from './options.js';
import type { ConnectionOptions } from './options.js';
import type { DatabaseUrl } from './url.js';

const parameterOptions = connectionOptions.omit({ url: true });

/** Parameters of other drivers, with the values that ask for what Millrace does anyway. */
const ALREADY_MET = new Map([
  ['useunicode', /^true$/i],
  ['charset', /^utf-?8(?:mb4)?$/i],
  ['uselegacydatetimecode', /^false$/i],
  ['rewritebatchedstatements', /^true$/i],
  ['rewritebatchedinserts', /^true$/i],
  ['stringtype', /^unspecified$/i],
]);

/** What the databases' own clients and other drivers call some options. */
const OTHER_NAMES = new Map([
  ['ssl-mode', 'sslmode'],
  ['ssl-ca', 'sslrootcert'],
  ['serversslcert', 'sslrootcert'],
  ['ssl-cert', 'sslcert'],
  ['ssl-key', 'sslkey'],
  ['socketpath', 'socket'],
  ['localsocket', 'socket'],
  ['unix_socket', 'socket'],
]);

function asOption([name, value]: readonly [string, string]): [string, string] {
  const lowered = name.toLowerCase();
  if (lowered === 'host' && value.startsWith('/')) {
    return ['socket', value];
  }
  return lowered === 'connect_timeout'
    ? ['connectTimeout', `${value}s`]
    : [OTHER_NAMES.get(lowered) ?? name, value];
}

/** The options that a URL's parameters set. One that would not be honoured is refused. */
export function optionsInUrl(url: DatabaseUrl): Omit<ConnectionOptions, 'url'> {
  const known = Object.keys(parameterOptions.shape);
  const given = url.parameters
    .map(asOption)
    .filter(([name, value]) => !ALREADY_MET.get(name.toLowerCase())?.test(value));
  for (const [name] of given) {
    if (!known.some((option) => option.toLowerCase() === name.toLowerCase())) {
      const hint = /ssl|tls|certificate|store/i.test(name)
        ? 'TLS takes sslmode, and PEM files as sslrootcert, sslcert and sslkey.'
        : `Remove it. ${suggest(name, known, 'parameters')}`;
      throw new OptionError('url', `The URL parameter "${name}" is not supported as given`, hint);
    }
  }
  try {
    return parseOptions(parameterOptions, Object.fromEntries(given), 'the database URL');
  } catch (error) {
    throw error instanceof OptionError ? new OptionError('url', error.reason, error.hint) : error;
  }
}
