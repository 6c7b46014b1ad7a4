import { ANY_CHARACTER, ANY_TEXT, matchesLike, parseLike } from '../../../../schema/regex/like.js';
import type { LikeToken } from '../../../../schema/regex/like.js';
import { quoteText } from '../../compile/literals.js';
import type { Rule } from '../rule.js';

function spell(token: LikeToken): string {
  return token === ANY_TEXT ? '%' : token === ANY_CHARACTER ? '_' : token.replace(/[%_\\]/, '\\$&');
}

function isLike(text: string, pattern: string, escape: string): boolean {
  return matchesLike(text, parseLike(pattern, escape));
}

/** DuckDB lets any character be escaped, and has its fast ways only without an ESCAPE clause. */
export const like: Rule = ({ operands, builder, type }) => {
  const [text, pattern, escape] = operands;
  if (typeof pattern.value === 'string') {
    const spelled = parseLike(pattern.value, escape.value as string)
      .map(spell)
      .join('');
    const clause = spelled.includes('\\') ? " ESCAPE '\\'" : '';
    return `(${text.sql} LIKE ${quoteText(spelled)}${clause})`;
  }
  const plain = `CASE WHEN NOT contains(${pattern.sql}, ${escape.sql}) THEN ${text.sql} LIKE ${pattern.sql} END`;
  return builder.withFallback(plain, isLike, operands, type);
};
