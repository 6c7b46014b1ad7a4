import { ParseError } from '../schema/errors.js';

export interface Token {
  /** A `quoted` token is a name in backticks. */
  readonly kind: 'word' | 'quoted' | 'string' | 'number' | 'symbol' | 'end';
  /** For a string or a quoted name, its content. */
  readonly text: string;
  /** What keywords and symbols are matched against: a word in upper case, a symbol as it is. */
  readonly key: string;
  readonly offset: number;
}

const SPACE = /\s+|--[^\r\n]*/y;
const NUMBER = /(?:\d+\.\d*|\.\d+|\d+)(?:e[+-]?\d+)?(?:bd|[lsyfd])?(?![\p{L}\p{N}_])/iuy;
const WORD = /[\p{L}\p{N}_]+/uy;
const SYMBOL = /<=>|>>>|<<|>>|<=|>=|<>|!=|!<|!>|==|\|\||\|>|->|=>|::|[-+*/%=<>!~&|^(),.;:?[\]]/y;
const ESCAPE = /\\(?:u([\da-fA-F]{4})|U([\da-fA-F]{8})|([01][0-7]{2})|(.))/gs;
const ESCAPED: Readonly<Record<string, string>> = {
  '0': '\0',
  b: '\b',
  n: '\n',
  r: '\r',
  t: '\t',
  Z: '\x1a',
  '%': '\\%',
  _: '\\_',
};

function unescape(body: string): string {
  return body.replace(ESCAPE, (_, short?: string, long?: string, octal?: string, other = '') => {
    const code = octal ? parseInt(octal, 8) : parseInt(short ?? long ?? '', 16);
    if (Number.isNaN(code)) {
      return ESCAPED[other as string] ?? (other as string);
    }
    return String.fromCodePoint(code <= 0x10ffff ? code : 0xfffd);
  });
}

class Lexer {
  private offset = 0;

  constructor(private readonly text: string) {}

  private match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.offset;
    const found = pattern.exec(this.text)?.[0];
    this.offset += found?.length ?? 0;
    return found;
  }

  /** Comments nest. A hint is a comment too: it never changes a result. */
  private skipComment(): boolean {
    const start = this.offset;
    let depth = 0;
    do {
      if (this.match(/\/\*/y)) {
        depth++;
      } else if (depth === 0) {
        return false;
      } else if (this.match(/\*\//y)) {
        depth--;
      } else if (this.offset++ >= this.text.length) {
        throw new ParseError(
          'This comment is never closed',
          this.text,
          start,
          'UNCLOSED_BRACKETED_COMMENT',
        );
      }
    } while (depth > 0);
    return true;
  }

  /** The text up to the closing quote. A doubled quote stands for one, except in a raw string. */
  private quoted(style: 'escaped' | 'raw' | 'name'): string {
    const { text } = this;
    const start = this.offset;
    const quote = text[start];
    let body = '';
    for (let at = start + 1; at < text.length; at++) {
      if (text[at] === '\\' && style === 'escaped') {
        body += text[at++];
      } else if (text[at] === quote && (style === 'raw' || text[++at] !== quote)) {
        this.offset = style === 'raw' ? at + 1 : at;
        return body;
      }
      body += text[at] ?? '';
    }
    throw new ParseError(`This ${quote} is never closed`, text, start);
  }

  next(previous: Token | undefined): Token {
    while (this.match(SPACE) ?? this.skipComment()) {
      // Nothing of these is kept.
    }
    const { offset } = this;
    const first = this.text[offset] as string | undefined;
    if (first === undefined) {
      return { kind: 'end', text: '', key: '', offset };
    }
    if (first === '`') {
      return { kind: 'quoted', text: this.quoted('name'), key: '', offset };
    }
    if (first === "'" || first === '"' || this.match(/r(?=['"])/iy)) {
      const text = this.offset > offset ? this.quoted('raw') : unescape(this.quoted('escaped'));
      return { kind: 'string', text: text.toWellFormed(), key: '', offset };
    }
    const number = previous?.key === '.' ? undefined : this.match(NUMBER);
    if (number) {
      return { kind: 'number', text: number, key: '', offset };
    }
    const word = this.match(WORD);
    const text = word ?? this.match(SYMBOL);
    if (text === undefined) {
      throw new ParseError(
        `The character ${JSON.stringify(first)} has no meaning here`,
        this.text,
        offset,
      );
    }
    return { kind: word ? 'word' : 'symbol', text, key: text.toUpperCase(), offset };
  }
}

/** The tokens of a text. The last is always of the kind `end`. */
export function tokenize(text: string): Token[] {
  const lexer = new Lexer(text);
  const tokens: Token[] = [];
  while (tokens.at(-1)?.kind !== 'end') {
    tokens.push(lexer.next(tokens.at(-1)));
  }
  return tokens;
}
