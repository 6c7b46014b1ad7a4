/** Writes a parsed Java pattern as a JavaScript RegExp. */
import {
  complement,
  formatSet,
  includes,
  intersection,
  SUPPLEMENTARY,
  union,
} from './character-set.js';
import type { CharacterSet } from './character-set.js';
import { UNICODE_WORD } from './named-classes.js';
import { mayBeEmpty, quantifierOf, reachesSupplementary } from './syntax.js';
import type { RegexNode, RegexNodeOf } from './syntax.js';

export interface Translation {
  readonly regExp: RegExp;
  /** For each of Java's groups, its number in the RegExp, which has more. */
  readonly groupPositions: readonly number[];
  /** Whether it is right only for texts without supplementary characters. */
  readonly needsBasicPlane: boolean;
}

const TERMINATOR = '[\\n\\r\\x85\\u2028\\u2029]';
const NOT_WITHIN_CRLF = '(?!(?<=\\r)\\n)';
const LETTER_OR_DIGIT = '[\\p{L}\\p{Nd}]';

/** As in Java 17, the letters of any script make up words, with the accents that follow them. */
function boundary(flags: string, negated: boolean): string {
  const word = flags.includes('U')
    ? `[${UNICODE_WORD}]`
    : `(?:[\\p{L}\\p{Nd}_]|(?<=${LETTER_OR_DIGIT}\\p{Mn}*)\\p{Mn})`;
  const [afterWord, afterOther] = negated ? ['=', '!'] : ['!', '='];
  return `(?:(?<=${word})(?${afterWord}${word})|(?<!${word})(?${afterOther}${word}))`;
}

function anchorSource({ anchor, flags }: RegexNodeOf<'anchor'>): string {
  const terminator = flags.includes('d') ? '\\n' : TERMINATOR;
  const whole = flags.includes('d') ? '' : NOT_WITHIN_CRLF;
  switch (anchor) {
    case 'start':
      return '^';
    case 'end':
      return '$';
    case 'lastLineEnd':
      return `(?=(?:${terminator}${whole && '|\\r\\n'})?$)${whole}`;
    case 'lineEnd':
      return `(?=${terminator}|$)${whole}`;
    case 'lineStart':
      return `(?<=^|${terminator})(?=[^])${whole}`;
    case 'boundary':
    case 'noBoundary':
      return boundary(flags, anchor === 'noBoundary');
  }
}

function setSource(set: CharacterSet): string {
  return formatSet(set, (hex) => `\\u{${hex}}`);
}

/** One unit back, Java sees the second half of a supplementary character. */
function byLastUnit(set: CharacterSet): CharacterSet {
  return includes(set, 0xdc00)
    ? union(set, SUPPLEMENTARY)
    : intersection(set, complement(SUPPLEMENTARY));
}

export function toJavaScript(root: RegexNode): Translation {
  const groupPositions = [0];
  let lastPosition = 0;
  let needsBasicPlane = false;

  const look = ({ behind, negated, countsUnits, body }: RegexNodeOf<'look'>): string => {
    const opening = `(?${behind ? '<' : ''}${negated ? '!' : '='}`;
    if (countsUnits && body.kind === 'set') {
      return `${opening}${setSource(byLastUnit(body.set))})`;
    }
    needsBasicPlane ||= countsUnits && reachesSupplementary(body);
    return `${opening}${write(body)})`;
  };

  const write = (node: RegexNode): string => {
    switch (node.kind) {
      case 'set':
        return setSource(node.set);
      case 'sequence':
        return node.parts.map(write).join('');
      case 'choice':
        return `(?:${node.parts.map(write).join('|')})`;
      case 'group':
        groupPositions[node.number] = ++lastPosition;
        return `(${write(node.body)})`;
      case 'atomic': {
        // Nothing backtracks into a lookahead.
        const position = ++lastPosition;
        return `(?=(${write(node.body)}))(?:\\${position})`;
      }
      case 'look':
        return look(node);
      case 'repeat': {
        const body = write(node.body);
        if (node.least === 0 && node.most === 1 && mayBeEmpty(node.body)) {
          // JavaScript's ? would not let the body match nothing.
          return node.lazy ? `(?:|${body})` : `(?:${body}|)`;
        }
        return `(?:${body})${quantifierOf(node)}`;
      }
      case 'reference':
        return `(?:\\${groupPositions[node.number]})`;
      case 'anchor':
        // Whether Java finds \B between the halves of a character depends on how it compiled the rest.
        needsBasicPlane ||= node.anchor === 'noBoundary';
        return anchorSource(node);
    }
  };

  return { regExp: new RegExp(write(root), 'gu'), groupPositions, needsBasicPlane };
}
