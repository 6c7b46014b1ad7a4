/** Taking parts out of JSON text without a schema, by the rules that Spark took over from Hive. */
import { copyValue, quoteJson, quoteJsonAsBytes } from './text.js';
import type { Quoter } from './text.js';
import { JsonTokens, MALFORMED, unlessMalformed } from './tokens.js';
import type { Token } from './tokens.js';

const HIVE_SYNTAX = { allowSingleQuotes: true, allowUnquotedControlChars: true };

const EVERY_ELEMENT = Symbol('[*]');
/** A field's name, an element's index, or every element. */
export type JsonPath = readonly (string | number | typeof EVERY_ELEMENT)[];

const STEP = /\.\s*([^.[\s][^.[]*)|\s*\['\s*([^'\s][^']*)'\]|\[(?:\s*(\d+)|\*)\]/gy;

/** Gives `undefined` for a path that matches nothing. In Spark, that includes any with `.*`. */
export function parseJsonPath(text: string): JsonPath | undefined {
  const steps = [...text.slice(1).matchAll(STEP)];
  const end = steps.reduce((length, [step]) => length + step.length, 1);
  const hasAnyField = steps.some(([step]) => /^\.\*|\['\*'\]$/.test(step));
  if (!text.startsWith('$') || text.slice(end).trim() !== '' || hasAnyField) {
    return undefined;
  }
  return steps.map(
    ([, dotted, quoted, index]) => dotted ?? quoted ?? (index ? Number(index) : EVERY_ELEMENT),
  );
}

/** A string without its quotes, and any other value as JSON. */
function bareValue(tokens: JsonTokens): string {
  const text = tokens.current === 'string' ? tokens.text() : copyValue(tokens, quoteJsonAsBytes);
  if (!text.isWellFormed()) {
    throw MALFORMED;
  }
  return text;
}

interface Output {
  readonly values: string[];
  readonly style: 'bare' | 'quoted' | 'flattened';
  readonly quote: Quoter;
}

function countMatches(tokens: JsonTokens, path: JsonPath, output: Output): number {
  let count = 0;
  while (tokens.nextBefore(']')) {
    count += follow(tokens, path, output) ? 1 : 0;
  }
  return count;
}

function followEveryElement(tokens: JsonTokens, rest: JsonPath, output: Output): boolean {
  const values: string[] = [];
  const flattens = rest[0] === EVERY_ELEMENT;
  if (flattens || output.style === 'quoted') {
    const inner: Output = { ...output, values, style: flattens ? 'flattened' : 'quoted' };
    const count = countMatches(tokens, flattens ? rest.slice(1) : rest, inner);
    output.values.push(`[${values.join(',')}]`);
    return count > 0;
  }
  const style = output.style === 'bare' ? 'quoted' : output.style;
  const count = countMatches(tokens, rest, { values, style, quote: quoteJson });
  if (count > 0) {
    output.values.push(count === 1 ? values.join(',') : `[${values.join(',')}]`);
  }
  return count > 0;
}

/** Reads the current value to its end, and tells whether the path matched in it. */
function follow(tokens: JsonTokens, path: JsonPath, output: Output): boolean {
  if (path.length === 0) {
    if (tokens.current === '[' && output.style === 'flattened') {
      return countMatches(tokens, path, output) > 0;
    }
    output.values.push(
      output.style === 'bare' ? bareValue(tokens) : copyValue(tokens, output.quote),
    );
    return true;
  }
  const [step, ...rest] = path;
  let found = false;
  if (tokens.current !== (typeof step === 'string' ? '{' : '[')) {
    tokens.skipChildren();
  } else if (step === EVERY_ELEMENT) {
    found = followEveryElement(tokens, rest, output);
  } else if (typeof step === 'string') {
    while (tokens.nextBefore('}')) {
      const isWanted: boolean = !found && tokens.name === step;
      if (tokens.next() !== 'null' && isWanted) {
        found = follow(tokens, rest, output);
      }
      tokens.skipChildren();
    }
  } else {
    const style = rest[0] === EVERY_ELEMENT ? 'quoted' : output.style;
    for (let index = 0; tokens.nextBefore(']'); index++) {
      found ||= index === step && follow(tokens, rest, { ...output, style });
      tokens.skipChildren();
    }
  }
  return found;
}

function reading<Result>(
  text: string,
  first: Token | undefined,
  read: (tokens: JsonTokens) => Result,
): Result | null {
  const tokens = new JsonTokens(text, HIVE_SYNTAX);
  const start = (): Result | null => {
    const token = tokens.next();
    return first === undefined || token === first ? read(tokens) : null;
  };
  return unlessMalformed(start) ?? null;
}

export function valueAtPath(text: string, path: JsonPath): string | null {
  const output: Output = { values: [], style: 'bare', quote: quoteJsonAsBytes };
  return reading(text, undefined, (tokens) =>
    follow(tokens, path, output) ? output.values.join(' ') : null,
  );
}

export function fieldValues(
  text: string,
  names: readonly (string | null)[],
): (string | null)[] | null {
  return reading(text, '{', (tokens) => {
    const found = new Map<string | null, string>();
    while (tokens.nextBefore('}')) {
      const name = tokens.name as string;
      if (tokens.next() !== 'null' && names.includes(name)) {
        found.set(name, bareValue(tokens));
      }
      tokens.skipChildren();
    }
    return names.map((name) => found.get(name) ?? null);
  });
}

export function fieldNames(text: string): string[] | null {
  return reading(text, '{', (tokens) => {
    const names: string[] = [];
    while (tokens.nextBefore('}')) {
      names.push(tokens.name as string);
      tokens.next();
      tokens.skipChildren();
    }
    return names;
  });
}

export function elementCount(text: string): number | null {
  return reading(text, '[', (tokens) => {
    let count = 0;
    for (; tokens.nextBefore(']'); count++) {
      tokens.skipChildren();
    }
    return count;
  });
}
