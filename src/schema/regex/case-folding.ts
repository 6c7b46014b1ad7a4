/** What characters match when Java ignores case: ASCII letters only, unless the flag `u` is set. */
import { codePointOf, union, unicodeSet } from './character-set.js';
import type { CharacterSet, Range } from './character-set.js';

interface Cased {
  readonly codePoint: number;
  readonly upper: number;
  /** The lower case of its upper case. */
  readonly folded: number;
}

function cased(codePoint: number): Cased {
  const character = String.fromCodePoint(codePoint);
  const full = character.toUpperCase();
  const upper = [...full].length === 1 ? full : character;
  return { codePoint, upper: codePointOf(upper), folded: codePointOf(upper.toLowerCase()) };
}

function casedIn(set: CharacterSet): Cased[] {
  return set.flatMap(([first, last]) =>
    Array.from({ length: last - first + 1 }, (_, offset) => cased(first + offset)),
  );
}

const ASCII_LETTERS = casedIn([
  [0x41, 0x5a],
  [0x61, 0x7a],
]);
let unicodeLetters: Cased[] | undefined;

function withLetters(
  range: Range,
  flags: string,
  matches: (letter: Cased) => boolean,
): CharacterSet {
  if (!flags.includes('i')) {
    return [range];
  }
  const letters = flags.includes('u')
    ? (unicodeLetters ??= casedIn(unicodeSet('\\p{Changes_When_Casemapped}')))
    : ASCII_LETTERS;
  return union(
    [range],
    letters.filter(matches).map(({ codePoint }) => [codePoint, codePoint]),
  );
}

export function foldRange([first, last]: Range, flags: string): CharacterSet {
  return withLetters([first, last], flags, ({ upper, folded }) =>
    [upper, folded].some((other) => first <= other && other <= last),
  );
}

const SHARP_S = 0xdf;

/** Java lets ß match its capital only within a run of plain characters. */
export function foldCharacter(codePoint: number, flags: string, inRun = false): CharacterSet {
  const isCaseless = flags.includes('u') ? codePoint === SHARP_S && !inRun : codePoint > 0x7f;
  return withLetters(
    [codePoint, codePoint],
    isCaseless ? '' : flags,
    ({ folded }) => folded === cased(codePoint).folded,
  );
}
