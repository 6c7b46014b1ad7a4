/** JSON text to a tree that keeps how each number, array and object was written. */
import { JsonTokens, MALFORMED } from '../../schema/json/tokens.js';
import type { JsonSyntax } from '../../schema/json/tokens.js';

export interface JsonNumber {
  readonly kind: 'number';
  readonly raw: string;
}

export interface JsonArray {
  readonly kind: 'array';
  readonly raw: string;
  readonly items: readonly Json[];
}

export interface JsonObject {
  readonly kind: 'object';
  readonly raw: string;
  readonly members: ReadonlyMap<string, Json>;
  /** The keys that stand more than once. */
  readonly repeated: ReadonlySet<string> | undefined;
}

export type Json = null | boolean | string | JsonNumber | JsonArray | JsonObject;

export interface Parsed {
  readonly json: Json;
  /** How many characters it took. */
  readonly length: number;
  /** Set if any parser would take it, and find the same in it. */
  readonly isStandard: boolean;
}

export interface Fault {
  readonly fault: 'syntax' | 'depth';
  /** How far the text could be read. */
  readonly offset: number;
}

export interface ParseOptions extends JsonSyntax {
  readonly maxDepth: number;
}

const TOO_DEEP = new RangeError('Nested too deep');

class Parser {
  private readonly tokens: JsonTokens;
  private isStandard: boolean;

  constructor(
    private readonly text: string,
    syntax: JsonSyntax | undefined,
    private readonly maxDepth: number,
  ) {
    this.tokens = new JsonTokens(text, syntax ?? {});
    this.isStandard = syntax === undefined;
  }

  parse(): Parsed | Fault {
    const { tokens } = this;
    try {
      tokens.next();
      const json = this.value(0);
      return { json, length: tokens.position, isStandard: this.isStandard };
    } catch (error) {
      if (error !== MALFORMED && error !== TOO_DEEP) {
        throw error;
      }
      return { fault: error === TOO_DEEP ? 'depth' : 'syntax', offset: tokens.position };
    }
  }

  private value(depth: number): Json {
    const { tokens } = this;
    switch (tokens.current) {
      case '{':
      case '[':
        if (depth >= this.maxDepth) {
          throw TOO_DEEP;
        }
        return tokens.current === '{' ? this.object(depth + 1) : this.array(depth + 1);
      case 'string':
        this.isStandard &&= tokens.text().isWellFormed();
        return tokens.text();
      case 'whole':
      case 'fraction':
        return { kind: 'number', raw: tokens.text() };
      case 'true':
      case 'false':
        return tokens.current === 'true';
      case 'null':
        return null;
      default:
        throw MALFORMED;
    }
  }

  private array(depth: number): JsonArray {
    const { tokens } = this;
    const start = tokens.position - 1;
    const items: Json[] = [];
    while (tokens.nextBefore(']')) {
      items.push(this.value(depth));
    }
    return { kind: 'array', raw: this.text.slice(start, tokens.position), items };
  }

  private object(depth: number): JsonObject {
    const { tokens } = this;
    const start = tokens.position - 1;
    const members = new Map<string, Json>();
    let repeated: Set<string> | undefined;
    while (tokens.nextBefore('}')) {
      const key = tokens.name as string;
      if (!key.isWellFormed()) {
        throw MALFORMED;
      }
      if (members.has(key)) {
        (repeated ??= new Set()).add(key);
        this.isStandard = false;
      }
      tokens.next();
      members.set(key, this.value(depth));
    }
    return { kind: 'object', raw: this.text.slice(start, tokens.position), members, repeated };
  }
}

/** Reads the value at the start of the text. */
export function parseValue(text: string, options: ParseOptions): Parsed | Fault {
  const strict = new Parser(text, undefined, options.maxDepth).parse();
  return 'fault' in strict ? new Parser(text, options, options.maxDepth).parse() : strict;
}

export function isObject(json: Json): json is JsonObject {
  return typeof json === 'object' && json?.kind === 'object';
}

/** A string's content, or any other value as it was written. */
export function textOfJson(json: Json): string {
  return typeof json === 'object' && json !== null ? json.raw : String(json);
}
