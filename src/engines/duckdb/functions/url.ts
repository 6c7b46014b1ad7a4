import { DataError, UnsupportedError } from '../../../schema/errors.js';
import { quoteValue } from '../../../schema/misfit.js';
import { compileRegex } from '../../../schema/regex/java-regex.js';
import { decodeForm, encodeForm } from '../../../schema/url/form-encoding.js';
import { parseUri } from '../../../schema/url/uri.js';
import type { Uri } from '../../../schema/url/uri.js';
import { javascript } from './rule.js';
import type { Rule, Rules } from './rule.js';

const PARTS = new Map<string, (uri: Uri) => string | undefined>([
  ['PROTOCOL', ({ scheme }) => scheme],
  ['AUTHORITY', ({ authority }) => authority],
  ['USERINFO', ({ userInfo }) => userInfo],
  ['HOST', ({ host }) => host],
  ['PATH', ({ path }) => path],
  ['QUERY', ({ query }) => query],
  ['FILE', ({ path, query }) => (query === undefined ? path : `${path}?${query}`)],
  ['REF', ({ fragment }) => fragment],
]);

/** Spark pastes the key into a regular expression. */
function queryValue(query: string, key: string): string | undefined {
  if (/[(|]/.test(key.replace(/\\./gs, ''))) {
    throw new UnsupportedError(
      `A group or an alternative in the key ${quoteValue(key)} of parse_url`,
      'The key is a regular expression. Put a backslash before ( and | to mean the character.',
    );
  }
  const regex = compileRegex(`(&|^)${key}=([^&]*)`);
  const match = regex.find(query);
  return match ? regex.group(match, 2) : undefined;
}

function parseUrl(onInvalid: (text: string) => null): Rule {
  return javascript((text: string, part: string, key?: string) => {
    if (key !== undefined && part !== 'QUERY') {
      return null;
    }
    const uri = parseUri(text);
    if (!uri) {
      return onInvalid(text);
    }
    const found = PARTS.get(part)?.(uri);
    return (found === undefined || key === undefined ? found : queryValue(found, key)) ?? null;
  });
}

function invalidUrl(text: string): never {
  throw new DataError('INVALID_URL', `${quoteValue(text)} is not a valid URL`, {
    hint: 'Use try_parse_url to get NULL for it.',
  });
}

function undecodable(text: string): never {
  throw new DataError(
    'CANNOT_DECODE_URL',
    `${quoteValue(text)} cannot be decoded: each % needs two hexadecimal digits after it`,
    { hint: 'Use try_url_decode to get NULL for it.' },
  );
}

export const url: Rules = {
  parse_url: parseUrl(invalidUrl),
  try_parse_url: parseUrl(() => null),
  url_encode: javascript(encodeForm),
  url_decode: javascript((text: string) => decodeForm(text) ?? undecodable(text)),
  try_url_decode: javascript((text: string) => decodeForm(text) ?? null),
};
