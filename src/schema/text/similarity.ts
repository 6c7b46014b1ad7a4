/** How alike two texts look or sound. */

export function levenshtein(left: string, right: string): number {
  const columns = [...right];
  const distances = Array.from({ length: columns.length + 1 }, (_, index) => index);
  for (const character of left) {
    let diagonal = distances[0]++;
    columns.forEach((other, index) => {
      const substituted = diagonal + (character === other ? 0 : 1);
      diagonal = distances[index + 1];
      distances[index + 1] = Math.min(substituted, diagonal + 1, distances[index] + 1);
    });
  }
  return distances[columns.length];
}

const LONGEST_PREFIX = 4;
const PREFIX_WEIGHT = 0.1;

/** Spark compares UTF-16 units, and rewards a common prefix however low the score is. */
export function jaroWinkler(left: string, right: string): number {
  if (left === right) {
    return 1;
  }
  const reach = Math.max(Math.floor(Math.max(left.length, right.length) / 2) - 1, 0);
  const taken = new Set<number>();
  const fromLeft = left.split('').filter((unit, index) => {
    let other = right.indexOf(unit, index - reach);
    while (taken.has(other)) {
      other = right.indexOf(unit, other + 1);
    }
    return other >= 0 && other <= index + reach && taken.add(other);
  });
  const common = taken.size;
  if (common === 0) {
    return 0;
  }
  const fromRight = right.split('').filter((_, index) => taken.has(index));
  const swaps = fromLeft.filter((unit, index) => unit !== fromRight[index]).length / 2;
  const jaro = (common / left.length + common / right.length + (common - swaps) / common) / 3;
  let prefix = 0;
  while (prefix < LONGEST_PREFIX && left[prefix] === right[prefix]) {
    prefix++;
  }
  return jaro + prefix * PREFIX_WEIGHT * (1 - jaro);
}

const SOUNDS = ['bfpv', 'cgjkqsxz', 'dt', 'l', 'mn', 'r'];

/** A text that does not start with an ASCII letter stays as it is. */
export function soundex(text: string): string {
  if (!/^[a-zA-Z]/.test(text)) {
    return text;
  }
  const heard = text[0] + text.slice(1).replace(/[hHwW]/g, '');
  const codes = heard
    .replace(/[^a-zA-Z]/g, 'a')
    .toLowerCase()
    .split('')
    .map((letter) => SOUNDS.findIndex((letters) => letters.includes(letter)) + 1);
  const digits = codes.filter((code, index) => index > 0 && code > 0 && code !== codes[index - 1]);
  return (text[0].toUpperCase() + digits.join('')).padEnd(4, '0').slice(0, 4);
}
