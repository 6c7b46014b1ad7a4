/** Java's replacement texts, in which `$1` and `${name}` are groups and a backslash escapes. */
import { DataError } from '../errors.js';
import { requireWhole } from './java-regex.js';
import type { JavaRegex } from './java-regex.js';

/** Plain texts, and the numbers of groups. */
export type Replacement = readonly (string | number)[];

export function parseReplacement(regex: JavaRegex, replacement: string): Replacement {
  const { groupCount, groupNumbers } = regex.parsed;
  const invalid = (why: string): DataError =>
    new DataError('INVALID_REGEXP_REPLACE', `The replacement '${replacement}' is invalid: ${why}`, {
      hint: 'Put a backslash before a $ or a backslash that stands for itself.',
    });
  const tokens = replacement.matchAll(/([^\\$]+)|\\(.)|\$(\d+)|\$\{(\w+)\}|./gsu);
  return [...tokens].flatMap((token) => {
    const [plain, escaped, digits, name] = [1, 2, 3, 4].map((group) => token.at(group));
    if (digits === undefined && name === undefined) {
      const text = plain ?? escaped;
      if (text === undefined) {
        throw invalid(token[0] === '$' ? 'a $ names no group' : 'it ends with a backslash');
      }
      return [text];
    }
    // A further digit belongs to the number only while there is such a group.
    let [number, rest] = [digits?.[0] ?? '', digits?.slice(1) ?? ''];
    while (rest !== '' && Number(number + rest[0]) <= groupCount) {
      [number, rest] = [number + rest[0], rest.slice(1)];
    }
    const group = name === undefined ? Number(number) : groupNumbers.get(name);
    if (group === undefined || group > groupCount) {
      throw invalid(`the pattern has no group ${name ?? number}`);
    }
    regex.requireReadable(group);
    return [group, rest];
  });
}

/** As in Java, a faulty replacement is an error only once something matches. */
export function replaceAll(regex: JavaRegex, text: string, replacement: string): string {
  const matches = regex.findAll(text);
  const isPlain = matches.length === 0 || !/[\\$]/.test(replacement);
  const pieces = isPlain ? [replacement] : parseReplacement(regex, replacement);
  let result = '';
  let start = 0;
  for (const match of matches) {
    result += text.slice(start, match.index);
    for (const piece of pieces) {
      result += typeof piece === 'string' ? piece : regex.group(match, piece);
    }
    start = match.index + match[0].length;
  }
  return requireWhole(result + text.slice(start));
}
