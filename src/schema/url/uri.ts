/** URIs as java.net.URI reads them: RFC 2396, with IPv6 addresses and non-ASCII letters. */

/** Each part as it is written, with its escapes. */
export interface Uri {
  readonly scheme?: string | undefined;
  readonly authority?: string | undefined;
  readonly userInfo?: string | undefined;
  readonly host?: string | undefined;
  readonly path?: string | undefined;
  readonly query?: string | undefined;
  readonly fragment?: string | undefined;
}

/** A test for text of unreserved characters, escapes, and the given punctuation. */
function madeOf(punctuation: string): (text: string | undefined) => boolean {
  const stray = new RegExp(
    String.raw`[^\w\-!.~'()*%${punctuation}\xa1-\u{10ffff}]|\p{Z}|%(?![\da-fA-F]{2})`,
    'u',
  );
  return (text) => text === undefined || !stray.test(text);
}

const isFreeText = madeOf(String.raw`;/?:@&=+$,\[\]`);
const isPath = madeOf(';/:@&=+$,');
const isUserInfo = madeOf(';:&=+$,');
const isRegistryName = madeOf(';:@&=+$,');

const OUTLINE = /^(?:([^:/?#]*):)?([^#]*)(?:#(.*))?$/s;
const HIERARCHY = /^(?:\/\/([^/?]*))?([^?]*)(?:\?(.*))?$/s;
const SERVER = /^(?:([^@]*)@)?(\[[^\]]*\]|[^:]*)(?::(\d*))?$/;
const SCHEME = /^[a-z][a-z\d+.-]*$/i;
const LABEL = /^[a-z\d](?:[a-z\d-]*[a-z\d])?$/i;
const LARGEST_PORT = 2 ** 31 - 1;

function isIPv4(text: string): boolean {
  return /^\d+(?:\.\d+){3}$/.test(text) && text.split('.').every((part) => Number(part) <= 255);
}

function isIPv6(text: string): boolean {
  const lastColon = text.lastIndexOf(':') + 1;
  const hexadecimal = isIPv4(text.slice(lastColon)) ? `${text.slice(0, lastColon)}0:0` : text;
  const halves = hexadecimal.split('::');
  const groups = halves.flatMap((half) => (half === '' ? [] : half.split(':')));
  return (
    groups.every((group) => /^[\da-f]{1,4}$/i.test(group)) &&
    (halves.length === 1 ? groups.length === 8 : halves.length === 2 && groups.length < 8)
  );
}

function isHost(text: string): boolean {
  if (text.startsWith('[')) {
    const address = /^\[([^%]*)(?:%[\w.]+)?\]$/.exec(text);
    return address !== null && isIPv6(address[1]);
  }
  const labels = text.replace(/\.$/, '').split('.');
  const endsInName = labels.length === 1 || /^[a-z]/i.test(labels[labels.length - 1]);
  return isIPv4(text) || (endsInName && labels.every((label) => LABEL.test(label)));
}

/** An authority that names no valid server, such as `a_b.example`, is allowed but has no host. */
function parseAuthority(authority: string): Uri | undefined {
  const [, userInfo, host = '', port = '0'] = SERVER.exec(authority) ?? [];
  if (isHost(host) && isUserInfo(userInfo) && Number(port) <= LARGEST_PORT) {
    return { authority, userInfo, host };
  }
  return isRegistryName(authority) ? { authority } : undefined;
}

/** Gives `undefined` for a text that is no URI. */
export function parseUri(text: string): Uri | undefined {
  const [, scheme, rest, fragment] = OUTLINE.exec(text) as (string | undefined)[];
  if (rest === undefined || !isFreeText(fragment) || !SCHEME.test(scheme ?? 'none')) {
    return undefined;
  }
  if (scheme !== undefined && !rest.startsWith('/')) {
    return rest !== '' && isFreeText(rest) ? { scheme, fragment } : undefined;
  }
  const [, authority, path, query] = HIERARCHY.exec(rest) as (string | undefined)[];
  const server = authority ? parseAuthority(authority) : {};
  const endsAtSlashes = rest === '//' && fragment === undefined;
  return server && !endsAtSlashes && isPath(path) && isFreeText(query)
    ? { scheme, ...server, path, query, fragment }
    : undefined;
}
