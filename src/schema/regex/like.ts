/** The patterns of SQL's LIKE. */
import { AnalysisError } from '../errors.js';

export const ANY_CHARACTER = Symbol('_');
export const ANY_TEXT = Symbol('%');

/** A character, or a wildcard. */
export type LikeToken = string | typeof ANY_CHARACTER | typeof ANY_TEXT;

export function parseLike(pattern: string, escape: string): LikeToken[] {
  const characters = [...pattern];
  const tokens: LikeToken[] = [];
  for (let index = 0; index < characters.length; index++) {
    const character = characters[index];
    if (character !== escape) {
      tokens.push(character === '%' ? ANY_TEXT : character === '_' ? ANY_CHARACTER : character);
    } else if (['%', '_', escape].includes(characters[++index])) {
      tokens.push(characters[index]);
    } else {
      throw new AnalysisError(
        'INVALID_FORMAT',
        `The LIKE pattern '${pattern}' is invalid: ${escape} may stand only before %, _ or itself`,
        { hint: `Write ${escape}${escape} for the character itself.` },
      );
    }
  }
  return tokens;
}

/** After a mismatch, only the latest `%` need take more. */
export function matchesLike(text: string, tokens: readonly LikeToken[]): boolean {
  const characters = [...text];
  let retry: { token: number; character: number } | undefined;
  let [token, character] = [0, 0];
  while (character < characters.length) {
    if (tokens[token] === ANY_TEXT) {
      retry = { token: ++token, character };
    } else if (tokens[token] === ANY_CHARACTER || tokens[token] === characters[character]) {
      token++;
      character++;
    } else if (retry) {
      [token, character] = [retry.token, ++retry.character];
    } else {
      return false;
    }
  }
  return tokens.slice(token).every((left) => left === ANY_TEXT);
}
