/** Java's regular expressions, run as JavaScript's. What cannot be translated exactly is refused. */
import { UnsupportedError } from '../errors.js';
import { cached } from '../pattern-cache.js';
import { parseRegex } from './parse.js';
import { checkPortability } from './portability.js';
import { reachesSupplementary, unsupportedConstruct } from './syntax.js';
import type { ParsedRegex } from './syntax.js';
import { toJavaScript } from './to-javascript.js';
import type { Translation } from './to-javascript.js';

const SURROGATE = /[\ud800-\udfff]/;

/** Java can match between the halves of a character, for each of which Spark then writes `?`. */
export function requireWhole(text: string): string {
  if (!text.isWellFormed()) {
    throw new UnsupportedError(
      'Cutting a character such as an emoji in half',
      'Use a pattern that cannot match an empty text.',
    );
  }
  return text;
}

function isWithinCharacter(text: string, offset: number): boolean {
  return (text.codePointAt(offset - 1) ?? 0) > 0xffff;
}

export class JavaRegex {
  readonly parsed: ParsedRegex;
  private readonly spoiledGroups: ReadonlySet<number>;
  private readonly translation: Translation;
  /** Otherwise Java, like JavaScript, also tries to match between the halves of a character. */
  private readonly startsAtCharacters: boolean;

  constructor(source: string) {
    this.parsed = parseRegex(source);
    this.spoiledGroups = checkPortability(this.parsed);
    this.translation = toJavaScript(this.parsed.root);
    this.startsAtCharacters = reachesSupplementary(this.parsed.root);
  }

  /** The first match that starts at or after a UTF-16 offset. */
  find(text: string, from = 0): RegExpExecArray | null {
    const { regExp, needsBasicPlane } = this.translation;
    if (needsBasicPlane && SURROGATE.test(text)) {
      throw unsupportedConstruct(
        '\\B or a wide lookbehind over a text with characters such as emoji',
        this.parsed.source,
        'Use a lookbehind of one character, or one that names its characters.',
      );
    }
    regExp.lastIndex = from;
    if (isWithinCharacter(text, from)) {
      // JavaScript would step back from here, so the character's first half is masked.
      const match = regExp.exec(`${text.slice(0, from - 1)}\udc00${text.slice(from)}`);
      return match?.index === from ? match : this.find(text, from + 1);
    }
    let match = regExp.exec(text);
    while (match && this.startsAtCharacters && isWithinCharacter(text, match.index)) {
      regExp.lastIndex = match.index + 1;
      match = regExp.exec(text);
    }
    return match;
  }

  findAll(text: string, most = Infinity): RegExpExecArray[] {
    const matches: RegExpExecArray[] = [];
    let from = 0;
    for (let match; matches.length < most && (match = this.find(text, from));) {
      matches.push(match);
      from = match.index + Math.max(match[0].length, 1);
    }
    return matches;
  }

  /** Refuses a group that would not capture what it does in Java. */
  requireReadable(group: number): void {
    if (this.spoiledGroups.has(group)) {
      throw unsupportedConstruct(
        `Reading group ${group}, which lies in a repeated group or a lookaround`,
        this.parsed.source,
        'Capture the whole of the repeated part, and take that apart in a second step.',
      );
    }
  }

  /** The text of a group, which is empty if the group took no part. */
  group(match: RegExpExecArray, group: number): string {
    this.requireReadable(group);
    return match.at(this.translation.groupPositions[group]) ?? '';
  }

  /** As Java's `split` with a limit other than 0: a positive one is the most parts to give. */
  split(text: string, limit = -1): string[] {
    const most = limit > 0 ? limit : Infinity;
    const cuts = this.findAll(text, most).filter((match) => match.index + match[0].length > 0);
    const parts: string[] = [];
    let start = 0;
    for (const match of cuts.slice(0, most - 1)) {
      parts.push(text.slice(start, match.index));
      start = match.index + match[0].length;
    }
    return [...parts, text.slice(start)].map(requireWhole);
  }
}

export const compileRegex = cached((source) => new JavaRegex(source));

/** Spark's `split`, in which an empty pattern parts the characters. */
export function splitByRegex(text: string, pattern: string, limit = -1): string[] {
  if (pattern !== '' || text === '') {
    return compileRegex(pattern).split(text, limit);
  }
  const characters = [...text];
  return limit > 0 && limit < characters.length
    ? [...characters.slice(0, limit - 1), characters.slice(limit - 1).join('')]
    : characters;
}
