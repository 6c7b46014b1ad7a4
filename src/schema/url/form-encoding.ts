/** application/x-www-form-urlencoded, as Java's URLEncoder and URLDecoder have it. */

/** Java reads the two characters as a signed number, so `%+a` and `%-0` are escapes too. */
const ESCAPE = String.raw`%(?:[\da-f+][\da-f]|-0)`;
const ESCAPES = new RegExp(`(?:${ESCAPE})+`, 'gi');
const STRAY_PERCENT = new RegExp(`(?!${ESCAPE})%`, 'i');
const ENCODED_SURROGATE = /%ed%[ab][\da-f](?:%[89ab][\da-f])?/gi;

export function encodeForm(text: string): string {
  return encodeURIComponent(text).replace(/%20|[!'()~]/g, (found) =>
    found === '%20' ? '+' : `%${found.charCodeAt(0).toString(16).toUpperCase()}`,
  );
}

function decodeEscapes(escapes: string): string {
  // Java puts one replacement character for an encoded surrogate, and Node one for each byte.
  const digits = escapes.replace(ENCODED_SURROGATE, 'efbfbd').replace(/[+-]/g, '0');
  return Buffer.from(digits.replaceAll('%', ''), 'hex').toString();
}

/** Gives `undefined` if a `%` starts no escape. */
export function decodeForm(text: string): string | undefined {
  return STRAY_PERCENT.test(text)
    ? undefined
    : text.replace(/(?<!%)\+/g, ' ').replace(ESCAPES, decodeEscapes);
}
