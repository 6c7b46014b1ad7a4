import { DataError } from '../errors.js';
import { codePointOf } from './character-set.js';
import { unsupportedConstruct } from './syntax.js';

const DEEPEST_NESTING = 200;

/** Turns what stands between `\Q` and `\E` into escapes. */
function unquote(source: string): string {
  const escape = (character: string): string => `\\x{${codePointOf(character).toString(16)}}`;
  return source.replace(/\\Q(.*?)(?:\\E|$)|\\./gs, (whole, quoted: string | undefined) =>
    quoted === undefined ? whole : quoted.replace(/[^a-zA-Z\x80-\uffff]/g, escape),
  );
}

/** Reads the characters of a pattern. */
export class Scanner {
  /** The letters of the flags that are on. */
  flags = '';
  private rest: string;
  private depth = 0;

  constructor(readonly source: string) {
    this.rest = unquote(source);
  }

  /** What is left, after the spaces and comments that the flag `x` allows. */
  ahead(): string {
    if (this.flags.includes('x')) {
      this.take(
        this.flags.includes('d')
          ? /^(?:[ \t-\r]|#[^\n]*)+/
          : /^(?:[ \t-\r]|#[^\n\r\x85\u2028\u2029]*)+/,
      );
    }
    return this.rest;
  }

  /** Consumes a match of an anchored pattern at the very next character. */
  take(pattern: RegExp): RegExpExecArray | null {
    const match = pattern.exec(this.rest);
    this.rest = this.rest.slice(match?.[0].length ?? 0);
    return match;
  }

  at(text: string): boolean {
    return this.ahead().startsWith(text);
  }

  accept(text: string): boolean {
    const found = this.at(text);
    this.rest = this.rest.slice(found ? text.length : 0);
    return found;
  }

  character(ifMissing: string): string {
    return this.take(/^./su)?.[0] ?? this.fail(ifMissing);
  }

  nested<Result>(read: () => Result): Result {
    if (++this.depth > DEEPEST_NESTING) {
      this.refuse(`Nesting more than ${DEEPEST_NESTING} deep`);
    }
    const result = read();
    this.depth--;
    return result;
  }

  fail(why: string): never {
    throw new DataError(
      'INVALID_PARAMETER_VALUE',
      `The regular expression '${this.source}' is invalid: ${why}`,
      { hint: "Patterns are Java's. In SQL, double each backslash or write r'...'." },
    );
  }

  refuse(construct: string): never {
    throw unsupportedConstruct(construct, this.source);
  }
}
