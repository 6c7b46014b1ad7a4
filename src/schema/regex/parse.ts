/** Reads the syntax of `java.util.regex.Pattern`. */
import { foldCharacter } from './case-folding.js';
import { codePointOf, complement, EVERYTHING, setOf } from './character-set.js';
import type { CharacterSet } from './character-set.js';
import { LINE_TERMINATORS } from './named-classes.js';
import { parseClass, parseEscape } from './parse-class.js';
import { Scanner } from './scanner.js';
import type { Anchor, ParsedRegex, RegexNode } from './syntax.js';

const MOST_REPEATS = 2 ** 31 - 1;
const EMPTY: RegexNode = { kind: 'sequence', parts: [] };

const oneOf = (set: CharacterSet): RegexNode => ({ kind: 'set', set });

const LINE_BREAK: RegexNode = {
  kind: 'choice',
  parts: [
    { kind: 'sequence', parts: [oneOf(setOf('\r')), oneOf(setOf('\n'))] },
    oneOf(setOf('\n-\r\x85\u2028\u2029')),
  ],
};

const ESCAPED_ANCHORS = new Map<string, Anchor>([
  ['A', 'start'],
  ['z', 'end'],
  ['Z', 'lastLineEnd'],
  ['b', 'boundary'],
  ['B', 'noBoundary'],
]);

class Parser extends Scanner {
  private groupCount = 0;
  private readonly groupNumbers = new Map<string, number>();

  parse(): ParsedRegex {
    const root = this.choice();
    if (this.ahead() !== '') {
      this.fail('a ) closes nothing');
    }
    const { source, groupCount, groupNumbers } = this;
    return { source, root, groupCount, groupNumbers };
  }

  private choice(): RegexNode {
    const parts = [this.sequence()];
    while (this.accept('|')) {
      parts.push(this.sequence());
    }
    return parts.length === 1 ? parts[0] : { kind: 'choice', parts };
  }

  private sequence(): RegexNode {
    const items: (RegexNode | number)[] = [];
    const flags: string[] = [];
    while (this.ahead() !== '' && !this.at('|') && !this.at(')')) {
      if (!this.acceptFlags(/^\(\?([a-zA-Z]*)(?:-([a-zA-Z]*))?\)/)) {
        items.push(this.quantified(this.atom()));
        flags.push(this.flags);
      }
    }
    const parts = items.map((item, index) => {
      const inRun = typeof items[index - 1] === 'number' || typeof items[index + 1] === 'number';
      return typeof item === 'number' ? oneOf(foldCharacter(item, flags[index], inRun)) : item;
    });
    return parts.length === 1 ? parts[0] : { kind: 'sequence', parts };
  }

  private acceptFlags(form: RegExp): boolean {
    const match = this.take(form);
    if (!match) {
      return false;
    }
    const [, on, off = ''] = match;
    if (/[^idmsuxUc]/.test(on + off)) {
      this.fail(`${match[0]} has an unknown flag`);
    }
    if (on.includes('c')) {
      this.refuse('The flag c');
    }
    const cleared = off.replace('U', 'Uu');
    const set = new Set(this.flags + on.replace('U', 'Uu'));
    this.flags = [...set].filter((flag) => !cleared.includes(flag)).join('');
    return true;
  }

  private bounds(): [least: number, most: number] | undefined {
    if (this.accept('?')) {
      return [0, 1];
    }
    if (this.accept('*')) {
      return [0, Infinity];
    }
    if (this.accept('+')) {
      return [1, Infinity];
    }
    if (!this.at('{')) {
      return undefined;
    }
    const form = this.flags.includes('x') ? /^\{(\d+) *(?:, *(\d*) *)?\}/ : /^\{(\d+)(?:,(\d*))?\}/;
    const [, least, most = least] = this.take(form) ?? this.fail('a { starts no count');
    if (Math.max(+least, +most) > MOST_REPEATS || (most !== '' && +most < +least)) {
      this.fail(`{${least},${most}} is no range of counts`);
    }
    return [Number(least), most === '' ? Infinity : Number(most)];
  }

  private quantified(atom: RegexNode | number): RegexNode | number {
    const bounds = this.bounds();
    if (!bounds) {
      return atom;
    }
    const [least, most] = bounds;
    const lazy = this.accept('?');
    const possessive = !lazy && this.accept('+');
    const once = typeof atom === 'number' ? oneOf(foldCharacter(atom, this.flags)) : atom;
    // Java never goes back into a turn of these.
    const isFinal = once === LINE_BREAK || (possessive && once.kind !== 'set');
    const body: RegexNode = isFinal ? { kind: 'atomic', body: once } : once;
    const repeat: RegexNode = { kind: 'repeat', least, most, lazy, body };
    return possessive ? { kind: 'atomic', body: repeat } : repeat;
  }

  /** A plain character is given as its code point. */
  private atom(): RegexNode | number {
    const { flags } = this;
    if (this.at('{')) {
      return EMPTY;
    }
    const character = this.character('it ends too early');
    switch (character) {
      case '(':
        return this.nested(() => this.group());
      case '[':
        return oneOf(parseClass(this));
      case '\\':
        return this.escape();
      case '^':
        return { kind: 'anchor', anchor: flags.includes('m') ? 'lineStart' : 'start', flags };
      case '$':
        return { kind: 'anchor', anchor: flags.includes('m') ? 'lineEnd' : 'lastLineEnd', flags };
      case '.': {
        const terminators = flags.includes('d') ? setOf('\n') : LINE_TERMINATORS;
        return oneOf(flags.includes('s') ? EVERYTHING : complement(terminators));
      }
      case '?':
      case '*':
      case '+':
        return this.fail(`a ${character} has nothing to repeat`);
      default:
        return codePointOf(character);
    }
  }

  private group(): RegexNode {
    const { flags } = this;
    const node = this.groupContent();
    if (!this.accept(')')) {
      this.fail('a ( is not closed');
    }
    this.flags = flags;
    return node;
  }

  private groupContent(): RegexNode {
    if (!this.at('?')) {
      return { kind: 'group', number: ++this.groupCount, body: this.choice() };
    }
    if (this.acceptFlags(/^\?([a-zA-Z]*)(?:-([a-zA-Z]*))?:/)) {
      return this.choice();
    }
    if (this.accept('?>')) {
      return { kind: 'atomic', body: this.choice() };
    }
    const look = this.take(/^\?(<?)([=!])/);
    if (look) {
      const [behind, negated] = [look[1] === '<', look[2] === '!'];
      const countsUnits = behind && !/[\u{10000}-\u{10ffff}]/u.test(this.ahead());
      return { kind: 'look', behind, negated, countsUnits, body: this.choice() };
    }
    const [, name] =
      this.take(/^\?<([a-zA-Z][a-zA-Z\d]*)>/) ?? this.fail('a (? starts no known kind of group');
    if (this.groupNumbers.has(name)) {
      this.fail(`two groups are named ${name}`);
    }
    this.groupNumbers.set(name, ++this.groupCount);
    return { kind: 'group', number: this.groupCount, body: this.choice() };
  }

  private escape(): RegexNode | number {
    const refused = this.take(/^(?:[GX]|b\{g\})/);
    if (refused) {
      this.refuse(`\\${refused[0]}`);
    }
    const anchor = ESCAPED_ANCHORS.get(this.take(/^[AzZbB]/)?.[0] ?? '');
    if (anchor) {
      return { kind: 'anchor', anchor, flags: this.flags };
    }
    if (this.take(/^R/)) {
      return LINE_BREAK;
    }
    const number = this.referredGroup();
    if (number !== undefined) {
      return this.flags.includes('i')
        ? this.refuse('A back reference that ignores case')
        : { kind: 'reference', number };
    }
    const escaped = parseEscape(this);
    return typeof escaped === 'number' ? escaped : oneOf(escaped);
  }

  private referredGroup(): number | undefined {
    const name = this.take(/^k<(\w+)>/)?.[1];
    if (name) {
      return this.groupNumbers.get(name) ?? this.fail(`no group is named ${name}`);
    }
    let digits = this.take(/^[1-9]/)?.[0];
    // A further digit belongs to the number only while there is such a group.
    while (digits && /^\d/.test(this.ahead()) && +(digits + this.ahead()[0]) <= this.groupCount) {
      digits += this.character('');
    }
    return digits === undefined ? undefined : Number(digits);
  }
}

export function parseRegex(source: string): ParsedRegex {
  return new Parser(source).parse();
}
