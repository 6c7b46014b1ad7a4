/** Sets of code points. Spelling every class out leaves nothing to another engine's idea of it. */

export type Range = readonly [first: number, last: number];

/** Its ranges ascend, and neither touch nor overlap. */
export type CharacterSet = readonly Range[];

export const LAST_CODE_POINT = 0x10ffff;
export const EVERYTHING: CharacterSet = [[0, LAST_CODE_POINT]];
export const SUPPLEMENTARY: CharacterSet = [[0x10000, LAST_CODE_POINT]];

export function codePointOf(character: string): number {
  return character.codePointAt(0) as number;
}

export function union(...sets: CharacterSet[]): CharacterSet {
  const merged: [number, number][] = [];
  for (const [first, last] of sets.flat().sort(([left], [right]) => left - right)) {
    const previous = merged.at(-1);
    if (previous && first <= previous[1] + 1) {
      previous[1] = Math.max(previous[1], last);
    } else {
      merged.push([first, last]);
    }
  }
  return merged;
}

export function complement(set: CharacterSet): CharacterSet {
  const starts = [0, ...set.map(([, last]) => last + 1)];
  return starts
    .map((start, index): Range => [start, (set.at(index)?.[0] ?? LAST_CODE_POINT + 1) - 1])
    .filter(([first, last]) => first <= last);
}

export function intersection(...sets: CharacterSet[]): CharacterSet {
  return complement(union(...sets.map(complement)));
}

export function includes(set: CharacterSet, codePoint: number): boolean {
  return set.some(([first, last]) => first <= codePoint && codePoint <= last);
}

/** From characters and ranges, such as `a-z_`. */
export function setOf(members: string): CharacterSet {
  const ranges = [...members.matchAll(/(.)(?:-(.))?/gsu)].map(([, first, last = first]): Range => [
    codePointOf(first),
    codePointOf(last),
  ]);
  return union(ranges);
}

const scanned = new Map<string, CharacterSet>();

/** The members of a JavaScript class, given without its brackets. */
export function unicodeSet(members: string): CharacterSet {
  const known = scanned.get(members);
  if (known) {
    return known;
  }
  const test = new RegExp(`[${members}]`, 'u');
  const ranges: [number, number][] = [];
  for (let codePoint = 0; codePoint <= LAST_CODE_POINT; codePoint++) {
    if (test.test(String.fromCodePoint(codePoint))) {
      const previous = ranges.at(-1);
      if (previous?.[1] === codePoint - 1) {
        previous[1] = codePoint;
      } else {
        ranges.push([codePoint, codePoint]);
      }
    }
  }
  scanned.set(members, ranges);
  return ranges;
}

/** The set as a class, or as one character, with `escape` for all but letters and digits. */
export function formatSet(set: CharacterSet, escape: (hex: string) => string): string {
  const one = (codePoint: number): string => {
    const character = String.fromCodePoint(codePoint);
    return /\w/.test(character) ? character : escape(codePoint.toString(16));
  };
  if (set.length === 0) {
    return `[^${one(0)}-${one(LAST_CODE_POINT)}]`;
  }
  const ranges = set.map(([first, last]) =>
    first === last ? one(first) : `${one(first)}-${one(last)}`,
  );
  return set.length === 1 && set[0][0] === set[0][1] ? ranges[0] : `[${ranges.join('')}]`;
}
