/** Which names are data, and which of them a pattern stands for. */
import { escapeRegex } from '../../schema/regex/escape.js';
import { attempt } from '../../stream/attempt.js';

export const GLOB_CHARACTERS = /[*?[{]/;

const ANY_DEPTH = '**';

/** As in Spark, names such as `_SUCCESS` and `.part-0.crc` are not data. */
export const HIDDEN_NAME = /^\.|^_[^=]*$|\._COPYING_$/;

export function isHidden(name: string): boolean {
  return HIDDEN_NAME.test(name);
}

/** A pattern for a file's name as a regular expression. Throws a SyntaxError if it is malformed. */
export function namePattern(pattern: string): RegExp {
  let depth = 0;
  const source = pattern.replace(/\\.|\[[^\]]+\]|./gsu, (token) => {
    switch (token[0]) {
      case '*':
        return '.*';
      case '?':
        return '.';
      case '[':
        return token.replace(/^\[!/, '[^');
      case '{':
        depth++;
        return '(?:';
      case ',':
        return depth > 0 ? '|' : ',';
      case '}':
        return depth > 0 && depth-- ? ')' : '\\}';
      default:
        return escapeRegex(token.replace(/^\\(?=.)/s, ''));
    }
  });
  return new RegExp(`^${source}$`, 'su');
}

/** Braces that hold a slash are written out, since a pattern is matched name by name. */
export function alternativesOf(pattern: string): string[] {
  const [, before, choices, after] = /^(.*?)\{([^{}]*\/[^{}]*)\}(.*)$/s.exec(pattern) ?? [];
  return choices?.includes(',')
    ? choices.split(',').flatMap((choice) => alternativesOf(before + choice + after))
    : [pattern];
}

function nameTest(part: string): (name: string) => boolean {
  const pattern = attempt(() => namePattern(part));
  return (name) => name === part || (!isHidden(name) && pattern?.test(name) === true);
}

export interface TreeEntry {
  readonly name: string;
  readonly isFolder: boolean;
}

/**
 * What a pattern stands for below a folder, in no order, and maybe more than once.
 *
 * @param parts The names of the pattern.
 */
export async function matchesIn<Entry extends TreeEntry>(
  folder: Entry,
  parts: readonly string[],
  childrenOf: (folder: Entry) => Promise<readonly Entry[]>,
): Promise<Entry[]> {
  async function matchesAt(entry: Entry, names: readonly string[]): Promise<Entry[]> {
    if (names.length === 0 || !entry.isFolder) {
      return names.length === 0 ? [entry] : [];
    }
    const children = await childrenOf(entry);
    const below = async (name: string, later: readonly string[]): Promise<Entry[]> => {
      const isNamed = nameTest(name);
      const named = children.filter((child) => isNamed(child.name));
      return (await Promise.all(named.map((child) => matchesAt(child, later)))).flat();
    };
    const [first, ...rest] = names;
    if (first !== ANY_DEPTH) {
      return below(first, rest);
    }
    const [next = '*', ...later] = rest;
    return (await Promise.all([below(next, later), below('*', names)])).flat();
  }
  const found = await matchesAt(folder, parts);
  // `**` would give a folder and the files in it too.
  return parts.includes(ANY_DEPTH) ? found.filter(({ isFolder }) => !isFolder) : found;
}
