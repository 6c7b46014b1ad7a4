import { javascript, native } from './rule.js';
import type { Rule, Rules } from './rule.js';

/** DuckDB maps each character to one, while Java turns ß into SS. */
function changeCase(name: string, convert: (text: string) => string): Rule {
  return ({ builder, args: [text], operands, type }) =>
    builder.withFallback(
      `CASE WHEN strlen(${text}) = length(${text}) THEN ${name}(${text}) END`,
      convert,
      operands,
      type,
    );
}

function split(text: string, pattern: string, limit: number): string[] {
  const parts: string[] = [];
  let start = 0;
  for (const match of text.matchAll(new RegExp(pattern, 'gu'))) {
    const end = match.index + match[0].length;
    if (limit > 0 && parts.length === limit - 1) {
      break;
    }
    if (end > 0 && !(pattern === '' && end === text.length)) {
      parts.push(text.slice(start, match.index));
      start = end;
    }
  }
  return [...parts, text.slice(start)];
}

export const string: Rules = {
  upper: changeCase('upper', (text) => text.toUpperCase()),
  lower: changeCase('lower', (text) => text.toLowerCase()),
  trim: ({ args: [text] }) => `trim(${text}, ' ')`,
  ltrim: ({ args: [text] }) => `ltrim(${text}, ' ')`,
  rtrim: ({ args: [text] }) => `rtrim(${text}, ' ')`,
  length: native('length'),
  concat: ({ args }) => `(${args.join(' || ')})`,
  contains: native('contains'),
  startswith: native('starts_with'),
  endswith: native('ends_with'),
  like: ({ args: [text, pattern] }) => `(${text} LIKE ${pattern} ESCAPE '\\')`,
  split: javascript(split),
};
