/** The parts of a pattern that stand for one character: escapes, and classes in brackets. */
import { foldCharacter, foldRange } from './case-folding.js';
import { codePointOf, complement, intersection, LAST_CODE_POINT, union } from './character-set.js';
import type { CharacterSet } from './character-set.js';
import { namedClass, shorthandClass } from './named-classes.js';
import type { Scanner } from './scanner.js';

const CONTROLS = new Map(Object.entries({ a: 7, e: 27, f: 12, n: 10, r: 13, t: 9 }));

function parseProperty(scanner: Scanner): CharacterSet {
  const match = scanner.take(/^(?:\{([^}]+)\}|[^{])/) ?? scanner.fail('\\p needs a name');
  const name = match.at(1) ?? match[0];
  return namedClass(name, scanner.flags) ?? scanner.refuse(`The class \\p{${name}}`);
}

function parseUnicodeEscape(scanner: Scanner): number {
  const [digits] =
    scanner.take(/^[dD][89abAB][\da-fA-F]{2}\\u[dD][c-fC-F][\da-fA-F]{2}|^[\da-fA-F]{4}/) ??
    scanner.fail('\\u needs four hexadecimal digits');
  return codePointOf(String.fromCharCode(...digits.split('\\u').map((hex) => parseInt(hex, 16))));
}

function parseHexEscape(scanner: Scanner): number {
  const digits = scanner.take(/^(?:[\da-f]{2}|\{([\da-f]+)\})/i);
  const codePoint = digits ? parseInt(digits.at(1) ?? digits[0], 16) : Infinity;
  return codePoint <= LAST_CODE_POINT ? codePoint : scanner.fail('\\x needs a hexadecimal code');
}

/** What follows a backslash: a code point, or a class. */
export function parseEscape(scanner: Scanner): number | CharacterSet {
  const letter = scanner.character('it ends with a backslash');
  switch (letter) {
    case 'p':
      return parseProperty(scanner);
    case 'P':
      return complement(parseProperty(scanner));
    case 'u':
      return parseUnicodeEscape(scanner);
    case 'x':
      return parseHexEscape(scanner);
    case 'c':
      return codePointOf(scanner.character('\\c needs a letter')) ^ 64;
    case 'N':
      return scanner.refuse('A character by its name, \\N');
    case '0': {
      const digits = scanner.take(/^(?:[0-3][0-7]{2}|[0-7]{1,2})/);
      return digits ? parseInt(digits[0], 8) : scanner.fail('\\0 needs octal digits');
    }
    default:
      return (
        CONTROLS.get(letter) ??
        shorthandClass(letter, scanner.flags) ??
        (/[a-zA-Z\d]/.test(letter)
          ? scanner.fail(`\\${letter} means nothing here`)
          : codePointOf(letter))
      );
  }
}

function parseMember(scanner: Scanner): number | CharacterSet {
  return scanner.accept('\\')
    ? parseEscape(scanner)
    : codePointOf(scanner.character('a [ is not closed'));
}

function parseRange(scanner: Scanner): CharacterSet {
  if (scanner.at('\\v-')) {
    scanner.refuse('A range from \\v');
  }
  const first = parseMember(scanner);
  if (typeof first !== 'number') {
    return first;
  }
  if (scanner.at('-]') || scanner.at('-[') || !scanner.accept('-')) {
    return foldCharacter(first, scanner.flags);
  }
  const last = scanner.accept('\\v') ? 0x0b : parseMember(scanner);
  if (typeof last !== 'number' || last < first) {
    scanner.fail('a range does not end with a character after its first');
  }
  return foldRange([first, last], scanner.flags);
}

/** What follows an opening bracket. */
export function parseClass(scanner: Scanner): CharacterSet {
  const negated = scanner.take(/^\^/) !== null;
  const operands: CharacterSet[][] = [[]];
  let followsClass = false;
  // A closing bracket that comes first is a member.
  while (operands[0].length === 0 || !scanner.accept(']')) {
    const members = operands[operands.length - 1];
    if (scanner.accept('&&')) {
      if (members.length === 0 || scanner.at(']') || scanner.at('&')) {
        scanner.refuse('An && with nothing on one side');
      }
      operands.push([]);
      followsClass = false;
    } else if (scanner.accept('[')) {
      followsClass ||= operands.length > 1 && members.length === 0;
      members.push(scanner.nested(() => parseClass(scanner)));
    } else if (followsClass) {
      // Java's versions disagree on what it means.
      scanner.refuse('A character after &&[...]');
    } else {
      members.push(parseRange(scanner));
    }
  }
  const set = intersection(...operands.map((members) => union(...members)));
  return negated ? complement(set) : set;
}
