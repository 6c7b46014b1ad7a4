import type { Scalar } from 'yaml';

const ESCAPED_SPACE = /^\\(?:[\stnrvf_LP]|x(?:20|0[9ad])|u00(?:20|0[9ad]))$/;

function spellingOf(type: Scalar.Type | undefined, written: string): [skip: number, unit: RegExp] {
  switch (type) {
    case 'QUOTE_DOUBLE':
      return [1, /\\(?:x.{2}|u.{4}|U.{8}|.)|\S/gsu];
    case 'QUOTE_SINGLE':
      return [1, /''|\S/gu];
    case 'BLOCK_LITERAL':
    case 'BLOCK_FOLDED':
      return [written.indexOf('\n') + 1, /\S/gu];
    default:
      return [0, /\S/gu];
  }
}

/**
 * Where a character of a scalar's value stands in the scalar as it was written. Indenting and
 * folding change only white space, so the other characters are counted off on both sides.
 */
export function writtenOffset(
  written: string,
  type: Scalar.Type | undefined,
  value: string,
  offset: number,
): number {
  const [skip, unit] = spellingOf(type, written);
  const units = [...written.slice(skip).matchAll(unit)].filter(
    ([text]) => !ESCAPED_SPACE.test(text),
  );
  const before = value.slice(0, offset).match(/\S/gu)?.length ?? 0;
  const isAtEnd = value.slice(offset).trim() === '';
  const match = units[isAtEnd ? before - 1 : before] as RegExpExecArray | undefined;
  return match ? skip + match.index + (isAtEnd ? match[0].length : 0) : 0;
}
