import type { Expression, WindowDefinition } from '../plan/expression.js';
import type { Plan } from '../plan/plan.js';
import { parseTypeAt } from '../schema/ddl.js';
import { ParseError } from '../schema/errors.js';
import type { DataType } from '../schema/types.js';
import { tokenize } from './lexer.js';
import type { Token } from './lexer.js';

const MAX_NESTING = 200;

/** What a text may mention beside columns and functions. */
export interface Bindings {
  /** The plan of a view, by the parts of its name. It throws if there is none. */
  readonly table: (parts: readonly string[]) => Plan;
  /** The plan of a path in quotes, where one may stand for a table. Spark has no such form. */
  readonly file?: (path: string) => Plan;
  /** Values for `:name`, or in a list, for `?`. */
  readonly parameters?: ReadonlyMap<string, Expression> | readonly Expression[] | undefined;
}

/** `OVER name` comes before the WINDOW clause that defines the name, and is filled in from there. */
export interface WindowUse {
  readonly name: Token;
  readonly definition: WindowDefinition;
}

const QUERY_STARTS = ['SELECT', 'WITH', 'VALUES', 'TABLE', 'FROM'];
const QUERY_CONTINUATIONS = [
  ')',
  'UNION',
  'INTERSECT',
  'EXCEPT',
  'MINUS',
  'ORDER',
  'SORT',
  'LIMIT',
  'OFFSET',
];

/** A position in a text's tokens, and what is in scope there. */
export class Cursor {
  /** The CTEs in scope, by lower-case name. */
  commonTables: ReadonlyMap<string, Plan> = new Map();
  windowUses: WindowUse[] = [];
  positionalCount = 0;
  private readonly tokens: Token[];
  private readonly closers = new Map<number, number>();
  private index = 0;
  private depth = 0;

  constructor(
    readonly text: string,
    readonly bindings: Bindings,
  ) {
    this.tokens = tokenize(text);
    const open: number[] = [];
    this.tokens.forEach((token, index) => {
      if (token.key === '(' && open.push(index) > MAX_NESTING) {
        this.tooDeep(token);
      } else if (token.key === ')') {
        this.closers.set(open.pop() ?? -1, index);
      }
    });
  }

  peek(ahead = 0): Token {
    return this.tokens[Math.min(this.index + ahead, this.tokens.length - 1)];
  }

  next(): Token {
    const token = this.peek();
    this.index++;
    return token;
  }

  /** Whether these keywords or symbols come next, in this order. */
  at(...keys: string[]): boolean {
    return keys.every((key, ahead) => this.peek(ahead).key === key);
  }

  accept(...keys: string[]): boolean {
    const found = this.at(...keys);
    this.index += found ? keys.length : 0;
    return found;
  }

  acceptOneOf<Key extends string>(...keys: Key[]): Key | undefined {
    return keys.find((key) => this.accept(key));
  }

  expect(...keys: string[]): void {
    for (const key of keys) {
      if (!this.accept(key)) {
        this.expected(/\w/.test(key) ? key : `"${key}"`);
      }
    }
  }

  expected(what: string): never {
    const { kind, text } = this.peek();
    this.fail(`Expected ${what}, but ${kind === 'end' ? 'the text ends' : `found "${text}"`}`);
  }

  fail(reason: string, token = this.peek(), errorClass?: string): never {
    throw new ParseError(reason, this.text, token.offset, errorClass);
  }

  refuse(feature: string, token = this.peek()): never {
    this.fail(`${feature} is not supported`, token, 'UNSUPPORTED_FEATURE');
  }

  atName(ahead = 0): boolean {
    const { kind } = this.peek(ahead);
    return kind === 'word' || kind === 'quoted';
  }

  name(what = 'a name'): string {
    return this.atName() ? this.next().text : this.expected(what);
  }

  qualifiedName(what?: string): string[] {
    return this.separated(() => this.name(what), '.');
  }

  nameList(): string[] {
    return this.parenthesized(() => this.separated(() => this.name()));
  }

  type(): DataType {
    const { type, end } = parseTypeAt(this.text, this.peek().offset);
    while (this.peek().offset < end && this.peek().kind !== 'end') {
      this.index++;
    }
    return type;
  }

  separated<Item>(read: () => Item, separator = ','): Item[] {
    const items = [read()];
    while (this.accept(separator)) {
      items.push(read());
    }
    return items;
  }

  parenthesized<Item>(read: () => Item): Item {
    this.expect('(');
    const item = read();
    this.expect(')');
    return item;
  }

  /** Guards a recursion, so that no text can exhaust the stack. */
  nested<Item>(read: () => Item): Item {
    if (++this.depth > MAX_NESTING) {
      this.tooDeep(this.peek());
    }
    const item = read();
    this.depth--;
    return item;
  }

  /** The token after the bracket that closes the one at `ahead`. */
  afterBrackets(ahead = 0): Token {
    const closer = this.closers.get(this.index + ahead) ?? this.tokens.length;
    return this.peek(closer + 1 - this.index);
  }

  /** Tells `((SELECT 1) UNION ...)`, which is a query, from `((SELECT 1) + 1)`, which is not. */
  atQuery(ahead = 0): boolean {
    const { key } = this.peek(ahead);
    if (key !== '(') {
      const isColumn = key !== 'SELECT' && [')', ',', '.', '='].includes(this.peek(ahead + 1).key);
      return QUERY_STARTS.includes(key) && !isColumn;
    }
    return this.atQuery(ahead + 1) && QUERY_CONTINUATIONS.includes(this.afterBrackets(ahead).key);
  }

  private tooDeep(token: Token): never {
    this.fail(`The text nests deeper than the limit of ${MAX_NESTING}`, token, 'NESTING_TOO_DEEP');
  }
}
