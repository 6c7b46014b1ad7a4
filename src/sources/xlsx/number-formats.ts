/** What a cell's number format says about its value. Only the format tells a date from a number. */

type PlainKind = 'number' | 'date' | 'datetime' | 'time' | 'duration';

export type NumberFormat =
  | { readonly kind: PlainKind }
  /** Such as `00000` or `000-0000`, in which each zero stands for a digit. */
  | { readonly kind: 'digits'; readonly template: string };

/** Ranges of the ids that need no definition. Those from 27 to 36 and from 50 are for Asian languages. */
const BUILT_IN: readonly (readonly [PlainKind, number, number])[] = [
  ['date', 14, 17],
  ['time', 18, 21],
  ['datetime', 22, 22],
  ['date', 27, 31],
  ['time', 32, 33],
  ['date', 34, 36],
  ['time', 45, 45],
  ['duration', 46, 46],
  ['time', 47, 47],
  ['date', 50, 58],
  ['date', 71, 74],
  ['time', 75, 76],
  ['datetime', 77, 77],
  ['time', 78, 78],
  ['duration', 79, 79],
  ['time', 80, 80],
  ['date', 81, 81],
];

const LITERALS = /"[^"]*"|[\\_*].|\[(?!(?:h+|m+|s+)\])[^\]]*\]|general/gi;

export function builtInFormat(id: number): NumberFormat {
  return { kind: BUILT_IN.find(([, from, to]) => id >= from && id <= to)?.[0] ?? 'number' };
}

export function formatOf(code: string): NumberFormat {
  const [letters] = code.replace(LITERALS, '').split(';');
  if (letters.includes('[')) {
    return { kind: 'duration' };
  }
  const hasTime = /[hs]/i.test(letters);
  if (/[yd]/i.test(letters) || (!hasTime && /m/i.test(letters))) {
    return { kind: hasTime ? 'datetime' : 'date' };
  }
  const template = code.split(';')[0].replace(/[\\"]/g, '');
  if (!hasTime && /^0[0 -]*0$/.test(template)) {
    return { kind: 'digits', template };
  }
  return { kind: hasTime ? 'time' : 'number' };
}
