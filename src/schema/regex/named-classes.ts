/** Java's `\d`, `\p{Alpha}`, `\p{IsLatin}` and the like. */
import { complement, setOf, unicodeSet } from './character-set.js';
import type { CharacterSet } from './character-set.js';

type Table = Readonly<Record<string, string>>;

export const LINE_TERMINATORS = setOf('\n\r\x85\u2028\u2029');

const LISTED: Table = {
  ASCII: '\0-\x7f',
  Alnum: 'a-zA-Z0-9',
  Alpha: 'a-zA-Z',
  Blank: ' \t',
  Cntrl: '\0-\x1f\x7f',
  Digit: '0-9',
  Graph: '!-~',
  Lower: 'a-z',
  Print: ' -~',
  Punct: '!-/:-@[-`{-~',
  Space: ' \t-\r',
  Upper: 'A-Z',
  XDigit: '0-9a-fA-F',
  L1: '\0-\xff',
  javaWhitespace: '\t-\r\x1c- \u1680\u2000-\u2006\u2008-\u200a\u2028\u2029\u205f\u3000',
};

/** What the POSIX names mean after `Is`, or under the flag `U`. */
const UNICODE_POSIX: Table = {
  ALNUM: '\\p{Alphabetic}\\p{Nd}',
  ALPHA: '\\p{Alphabetic}',
  BLANK: '\\p{Zs}\\t',
  CNTRL: '\\p{Cc}',
  DIGIT: '\\p{Nd}',
  GRAPH: '^\\p{Z}\\p{Cc}\\p{Cs}\\p{Cn}',
  LOWER: '\\p{Lowercase}',
  PRINT: '^\\p{Zl}\\p{Zp}\\p{Cc}\\p{Cs}\\p{Cn}',
  PUNCT: '\\p{P}',
  SPACE: '\\p{White_Space}',
  UPPER: '\\p{Uppercase}',
  XDIGIT: '\\p{Nd}\\p{Hex_Digit}',
};

export const UNICODE_WORD = '\\p{Alphabetic}\\p{M}\\p{Nd}\\p{Pc}\\p{Join_Control}';

const BINARY_PROPERTIES: Table = {
  ...UNICODE_POSIX,
  ALPHABETIC: '\\p{Alphabetic}',
  ASSIGNED: '\\P{Cn}',
  CONTROL: '\\p{Cc}',
  HEXDIGIT: UNICODE_POSIX.XDIGIT,
  HEX_DIGIT: UNICODE_POSIX.XDIGIT,
  IDEOGRAPHIC: '\\p{Ideographic}',
  LETTER: '\\p{L}',
  LOWERCASE: '\\p{Lowercase}',
  PUNCTUATION: '\\p{P}',
  TITLECASE: '\\p{Lt}',
  UPPERCASE: '\\p{Uppercase}',
  WHITESPACE: '\\p{White_Space}',
  WHITE_SPACE: '\\p{White_Space}',
  WORD: UNICODE_WORD,
};

const CHARACTER_METHODS: Table = {
  LD: '\\p{L}\\p{Nd}',
  javaAlphabetic: '\\p{Alphabetic}',
  javaDigit: '\\p{Nd}',
  javaISOControl: '\\p{Cc}',
  javaLetter: '\\p{L}',
  javaLetterOrDigit: '\\p{L}\\p{Nd}',
  javaLowerCase: '\\p{Lowercase}',
  javaSpaceChar: '\\p{Z}',
  javaUpperCase: '\\p{Uppercase}',
};

/** JavaScript knows no blocks. These are the ones that cleaning text calls for. */
const BLOCKS: Table = {
  BASICLATIN: '\0-\x7f',
  LATIN1SUPPLEMENT: '\x80-\xff',
  LATINEXTENDEDA: '\u0100-\u017f',
  LATINEXTENDEDB: '\u0180-\u024f',
  COMBININGDIACRITICALMARKS: '\u0300-\u036f',
  GREEK: '\u0370-\u03ff',
  CYRILLIC: '\u0400-\u04ff',
  HEBREW: '\u0590-\u05ff',
  ARABIC: '\u0600-\u06ff',
  DEVANAGARI: '\u0900-\u097f',
  THAI: '\u0e00-\u0e7f',
  GENERALPUNCTUATION: '\u2000-\u206f',
  HIRAGANA: '\u3040-\u309f',
  KATAKANA: '\u30a0-\u30ff',
  CJKUNIFIEDIDEOGRAPHS: '\u4e00-\u9fff',
  HANGULSYLLABLES: '\uac00-\ud7af',
  EMOTICONS: '\u{1f600}-\u{1f64f}',
};

const CATEGORY = /^(?:L[ultmoC]?|M[nec]?|N[dlo]?|Z[slp]?|C[cfosn]?|P[dsecoif]?|S[mcko]?)$/;

function entry(table: Table, name: string): string | undefined {
  return Object.hasOwn(table, name) ? table[name] : undefined;
}

function property(members: string | undefined, flags: string): CharacterSet | undefined {
  const isOneCase =
    flags.includes('i') && /^\\p\{(?:Lowercase|Uppercase|Lt)\}$/.test(members ?? '');
  return members === undefined ? undefined : unicodeSet(isOneCase ? '\\p{Cased}' : members);
}

function category(name: string, flags: string): CharacterSet | undefined {
  const ignoresCase = flags.includes('i');
  if (CATEGORY.test(name)) {
    return unicodeSet(`\\p{${ignoresCase && /^L[ult]$/.test(name) ? 'LC' : name}}`);
  }
  const listed = entry(LISTED, ignoresCase && /^(?:Lower|Upper)$/.test(name) ? 'Alpha' : name);
  return listed ? setOf(listed) : property(entry(CHARACTER_METHODS, name), flags);
}

function script(name: string): CharacterSet | undefined {
  const spelled = name.toLowerCase().replace(/(?<=^|_)./g, (letter) => letter.toUpperCase());
  try {
    return /^\w+$/.test(name) ? unicodeSet(`\\p{Script=${spelled}}`) : undefined;
  } catch {
    return undefined;
  }
}

function block(name: string): CharacterSet | undefined {
  const members = entry(BLOCKS, name.toUpperCase().replace(/[ _-]/g, ''));
  return members === undefined ? undefined : setOf(members);
}

/** The class `\p{name}`, if it is known. */
export function namedClass(name: string, flags: string): CharacterSet | undefined {
  const [, key = '', value] = /^(In|Is|\w+=)?(.*)$/s.exec(name) as RegExpExecArray;
  switch (key.toLowerCase()) {
    case 'in':
    case 'blk=':
    case 'block=':
      return block(value);
    case 'sc=':
    case 'script=':
      return script(value);
    case 'gc=':
    case 'general_category=':
      return category(value, flags);
    case 'is':
      return (
        property(entry(BINARY_PROPERTIES, value.toUpperCase()), flags) ??
        category(value, flags) ??
        script(value)
      );
    default: {
      const members = flags.includes('U') ? entry(UNICODE_POSIX, name.toUpperCase()) : undefined;
      return property(members, flags) ?? category(name, flags);
    }
  }
}

const SHORTHANDS: Table = {
  d: LISTED.Digit,
  h: ' \t\xa0\u1680\u180e\u2000-\u200a\u202f\u205f\u3000',
  s: LISTED.Space,
  v: '\n-\r\x85\u2028\u2029',
  w: 'a-zA-Z0-9_',
};
const UNICODE_SHORTHANDS: Table = {
  d: UNICODE_POSIX.DIGIT,
  s: UNICODE_POSIX.SPACE,
  w: UNICODE_WORD,
};

/** The class that a backslash and this letter stand for, if any. */
export function shorthandClass(letter: string, flags: string): CharacterSet | undefined {
  if (!/^[dhsvwDHSVW]$/.test(letter)) {
    return undefined;
  }
  const lower = letter.toLowerCase();
  const wide = flags.includes('U') ? entry(UNICODE_SHORTHANDS, lower) : undefined;
  const set = wide ? unicodeSet(wide) : setOf(SHORTHANDS[lower]);
  return letter === lower ? set : complement(set);
}
