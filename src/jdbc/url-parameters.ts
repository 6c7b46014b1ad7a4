import { OptionError, parseOptions } from '../schema/options.js';
import { suggest } from '../schema/suggest.js';
import { connectionOptions } from './options.js';
import type { ConnectionOptions } from './options.js';
import type { DatabaseUrl } from './url.js';

const parameterOptions = connectionOptions.omit({ url: true });

/** Parameters of other drivers, with the values that ask for what Millrace does anyway. */
const ALREADY_MET = new Map([
  ['ssl', /^(?:false|0)$/i],
  ['sslmode', /^disabled?$/i],
  ['requiressl', /^false$/i],
  ['verifyservercertificate', /^false$/i],
  ['allowpublickeyretrieval', /^true$/i],
  ['useunicode', /^true$/i],
  ['charset', /^utf-?8(?:mb4)?$/i],
  ['uselegacydatetimecode', /^false$/i],
  ['rewritebatchedstatements', /^true$/i],
  ['rewritebatchedinserts', /^true$/i],
  ['stringtype', /^unspecified$/i],
]);

/** The options that a URL's parameters set. One that would not be honoured is refused. */
export function optionsInUrl(url: DatabaseUrl): Omit<ConnectionOptions, 'url'> {
  const known = Object.keys(parameterOptions.shape);
  const given = url.parameters.filter(
    ([name, value]) => !ALREADY_MET.get(name.toLowerCase())?.test(value),
  );
  for (const [name] of given) {
    if (!known.some((option) => option.toLowerCase() === name.toLowerCase())) {
      const hint = /ssl|tls|certificate/i.test(name)
        ? 'Millrace cannot connect over TLS. Use a tunnel that encrypts the connection.'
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
