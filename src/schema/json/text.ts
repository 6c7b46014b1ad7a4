/** JSON as Jackson writes it. */
import { formatDouble } from '../values/text.js';
import { MALFORMED, NON_NUMERIC_NUMBERS } from './tokens.js';
import type { JsonTokens } from './tokens.js';

export type Quoter = (text: string) => string;

export const quoteJson: Quoter = (text) => {
  const quoted = JSON.stringify(text);
  return quoted.includes('\\u')
    ? quoted.replace(/\\(?:u(....)|.)/g, (escape, digits?: string) =>
        digits ? `\\u${digits.toUpperCase()}` : escape,
      )
    : quoted;
};

/** Where Jackson writes bytes rather than characters, it also escapes surrogate pairs. */
export const quoteJsonAsBytes: Quoter = (text) =>
  quoteJson(text).replace(
    /[\ud800-\udfff]/g,
    (half) => `\\u${half.charCodeAt(0).toString(16).toUpperCase()}`,
  );

export function floatingJson(value: number): string {
  return Number.isFinite(value) ? formatDouble(value) : `"${value}"`;
}

export function currentDouble(tokens: JsonTokens): number {
  const text = tokens.text();
  return text === '-0' ? 0 : (NON_NUMERIC_NUMBERS.get(text) ?? Number(text));
}

/** The value that starts at the current token, written anew: `1.50` becomes `1.5`. */
export function copyValue(tokens: JsonTokens, quote: Quoter): string {
  const parts: string[] = [];
  switch (tokens.current) {
    case '{':
      while (tokens.nextBefore('}')) {
        const name = quote(tokens.name as string);
        tokens.next();
        parts.push(`${name}:${copyValue(tokens, quote)}`);
      }
      return `{${parts.join(',')}}`;
    case '[':
      while (tokens.nextBefore(']')) {
        parts.push(copyValue(tokens, quote));
      }
      return `[${parts.join(',')}]`;
    case 'string':
      return quote(tokens.text());
    case 'whole':
      return BigInt(tokens.text()).toString();
    case 'fraction':
      return floatingJson(currentDouble(tokens));
    case 'true':
    case 'false':
    case 'null':
      return tokens.current;
    default:
      throw MALFORMED;
  }
}
