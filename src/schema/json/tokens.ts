/**
 * JSON one token at a time, as Spark's parser Jackson reads it. Spark goes on reading after a fault,
 * so its partial results depend on when a fault is noticed and on where reading resumes.
 */

export interface JsonSyntax {
  readonly allowComments?: boolean;
  readonly allowUnquotedFieldNames?: boolean;
  readonly allowSingleQuotes?: boolean;
  readonly allowNumericLeadingZeros?: boolean;
  readonly allowNonNumericNumbers?: boolean;
  readonly allowBackslashEscapingAnyCharacter?: boolean;
  readonly allowUnquotedControlChars?: boolean;
}

export type Token =
  '{' | '}' | '[' | ']' | 'name' | 'string' | 'whole' | 'fraction' | 'true' | 'false' | 'null';

/** Thrown for any fault. There is only one, since making an error for each bad row is slow. */
export const MALFORMED = new SyntaxError('Malformed JSON');

export const NON_NUMERIC_NUMBERS = new Map([
  ['NaN', NaN],
  ...['Infinity', '+Infinity', '+INF'].map((word) => [word, Infinity] as const),
  ...['-Infinity', '-INF'].map((word) => [word, -Infinity] as const),
]);

export const DEEPEST_NESTING = 1000;
const MOST_DIGITS = 1000;
const NUMBER = /-?\d*(?:(?<=\d)\.\d*)?(?:(?<=\d)[eE][+-]?\d*)?/y;
const WORD = /[+-]?[\p{ID_Continue}$]*/uy;
const BARE_NAME = /[\p{ID_Continue}$@#*+-]+/uy;
const COMMENT = /\/\/[^\r\n]*|\/\*.*?\*\//sy;
const CODE_UNIT = /[\da-fA-F]{0,4}/y;
const ESCAPES = new Map([...'"\\/bfnrt'].map((letter, at) => [letter, '"\\/\b\f\n\r\t'[at]]));

interface Container {
  readonly closer: '}' | ']';
  isEmpty: boolean;
  name: string | undefined;
}

export class JsonTokens {
  /** `undefined` before the first token and after the last. */
  current: Token | undefined;
  private offset = 0;
  private readonly open: Container[] = [];
  /** The value after the current name. Its start is read together with the name. */
  private upcoming: Token | undefined;
  private content = '';
  /** The quote that ends the current string, as long as that is unread. */
  private unreadUntil: string | undefined;

  constructor(
    private readonly source: string,
    private readonly syntax: JsonSyntax,
  ) {}

  /** The name of the field that the current token belongs to. */
  get name(): string | undefined {
    return this.open.at(this.current === '{' || this.current === '[' ? -2 : -1)?.name;
  }

  /** How many characters have been read. After a bracket, it is just past the bracket. */
  get position(): number {
    return this.offset;
  }

  /** The content of the current string, or the current number as it is written. */
  text(): string {
    const quote = this.unreadUntil;
    if (quote !== undefined) {
      this.unreadUntil = undefined;
      this.content = this.readString(quote);
    }
    return this.content;
  }

  /** Takes the quote that ended a string for the start of another. */
  overrunString(): void {
    this.unreadUntil = '"';
  }

  next(): Token | undefined {
    if (this.current === 'name') {
      const token = this.upcoming;
      this.upcoming = undefined;
      return this.enter(token);
    }
    this.text();
    const container = this.open.at(-1);
    let character = this.nextCharacter();
    if (!container) {
      return this.enter(character === undefined ? undefined : this.readValue(character));
    }
    if (character === container.closer) {
      this.open.pop();
      return this.enter(container.closer);
    }
    if (character === '}' || character === ']') {
      throw MALFORMED;
    }
    if (!container.isEmpty) {
      this.require(character === ',');
      character = this.nextCharacter();
    }
    container.isEmpty = false;
    if (container.closer === ']') {
      return this.enter(this.readValue(character));
    }
    container.name = this.readName(character);
    this.current = 'name';
    this.require(this.nextCharacter() === ':');
    this.upcoming = this.readValue(this.nextCharacter());
    return 'name';
  }

  /** Moves on, and tells whether there is a token other than `closer`. */
  nextBefore(closer: '}' | ']'): boolean {
    const token = this.next();
    return token !== undefined && token !== closer;
  }

  /** At the start of an object or an array, moves to its end. */
  skipChildren(): void {
    const depth = this.open.length;
    if (this.current === '{' || this.current === '[') {
      while (this.open.length >= depth) {
        this.next();
      }
    }
  }

  private require(condition: boolean): void {
    if (!condition) {
      throw MALFORMED;
    }
  }

  private enter(token: Token | undefined): Token | undefined {
    if (token === '{' || token === '[') {
      this.open.push({ closer: token === '{' ? '}' : ']', isEmpty: true, name: undefined });
      this.require(this.open.length <= DEEPEST_NESTING);
    }
    this.current = token;
    return token;
  }

  private take(pattern: RegExp): string {
    pattern.lastIndex = this.offset;
    const found = pattern.exec(this.source)?.[0] ?? '';
    this.offset += found.length;
    return found;
  }

  private nextCharacter(): string | undefined {
    for (;;) {
      const character = this.source[this.offset] as string | undefined;
      if (character === '/' && this.syntax.allowComments && this.take(COMMENT)) {
        continue;
      }
      this.offset++;
      if (character !== ' ' && character !== '\n' && character !== '\t' && character !== '\r') {
        return character;
      }
    }
  }

  private isQuote(character: string | undefined): character is '"' | "'" {
    return character === '"' || (character === "'" && this.syntax.allowSingleQuotes === true);
  }

  private readName(first: string | undefined): string {
    if (this.isQuote(first)) {
      return this.readString(first);
    }
    this.require(this.syntax.allowUnquotedFieldNames === true);
    this.offset--;
    const name = this.take(BARE_NAME);
    this.require(name !== '');
    return name;
  }

  private readValue(first: string | undefined): Token {
    if (first === '{' || first === '[') {
      return first;
    }
    if (this.isQuote(first)) {
      this.unreadUntil = first;
      if (first === "'") {
        this.text();
      }
      return 'string';
    }
    if (first === undefined) {
      throw MALFORMED;
    }
    this.offset--;
    const isNumber = first === '-' ? this.source[this.offset + 1] !== 'I' : /\d/.test(first);
    return isNumber ? this.readNumber() : this.readWord();
  }

  private readWord(): Token {
    const word = this.take(WORD);
    if (word === 'true' || word === 'false' || word === 'null') {
      return word;
    }
    this.offset += word === '' ? 1 : 0;
    this.require(this.syntax.allowNonNumericNumbers === true && NON_NUMERIC_NUMBERS.has(word));
    this.content = word;
    return 'fraction';
  }

  private readNumber(): Token {
    const start = this.offset;
    const number = this.take(NUMBER);
    if (!this.syntax.allowNumericLeadingZeros && /^-?0\d/.test(number)) {
      this.offset = start + number.indexOf('0') + 1;
      throw MALFORMED;
    }
    if (!/\d$/.test(number)) {
      this.offset += number === '-' ? 1 : 0;
      throw MALFORMED;
    }
    this.require(number.length <= MOST_DIGITS || number.replace(/\D/g, '').length <= MOST_DIGITS);
    this.require(this.open.length > 0 || /^[ \t\r\n]?$/.test(this.source.charAt(this.offset)));
    this.content = number;
    return /[.eE]/.test(number) ? 'fraction' : 'whole';
  }

  private readString(quote: string): string {
    const { source } = this;
    let content = '';
    let start = this.offset;
    while (this.offset < source.length) {
      const character = source[this.offset++];
      if (character === quote) {
        return content + source.slice(start, this.offset - 1);
      }
      if (character === '\\') {
        content += source.slice(start, this.offset - 1) + this.readEscape();
        start = this.offset;
      } else if (character < ' ' && !this.syntax.allowUnquotedControlChars) {
        break;
      }
    }
    throw MALFORMED;
  }

  private readEscape(): string {
    const letter = this.source.charAt(this.offset++);
    if (letter === 'u') {
      const digits = this.take(CODE_UNIT);
      this.offset += digits.length < 4 ? 1 : 0;
      this.require(digits.length === 4);
      return String.fromCharCode(parseInt(digits, 16));
    }
    const isAllowed = this.isQuote(letter) || this.syntax.allowBackslashEscapingAnyCharacter;
    this.require(ESCAPES.has(letter) || isAllowed === true);
    return ESCAPES.get(letter) ?? letter;
  }
}

/** The result of `read`, or `undefined` if it meets a fault. */
export function unlessMalformed<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (error !== MALFORMED) {
      throw error;
    }
    return undefined;
  }
}
