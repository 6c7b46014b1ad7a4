/**
 * The base of every error that Millrace raises on purpose.
 *
 * @example
 * ```ts
 * try {
 *   await spark.sql('SELECT 1 / 0').collect();
 * } catch (error) {
 *   if (error instanceof MillraceError) {
 *     console.log(error.errorClass); // DIVIDE_BY_ZERO
 *   }
 * }
 * ```
 */
export class MillraceError extends Error {
  /** A stable name for the kind of fault: Spark's error class where Spark has one. */
  readonly errorClass: string;
  /** The message without its hint. */
  readonly reason: string;
  /** What to do about it, if anything is known. It ends the message, on a line of its own. */
  readonly hint: string | undefined;

  constructor(
    errorClass: string,
    reason: string,
    details: { readonly hint?: string | undefined; readonly cause?: unknown } = {},
  ) {
    const message = details.hint ? `${reason}\n  ${details.hint}` : reason;
    super(message, details.cause === undefined ? undefined : { cause: details.cause });
    this.name = new.target.name;
    this.errorClass = errorClass;
    this.reason = reason;
    this.hint = details.hint;
  }
}

/** A query, an option or an argument is wrong, whatever the data holds. */
export class AnalysisError extends MillraceError {}

/** SQL or a DDL schema cannot be read. Lines and columns count from 1. */
export class ParseError extends AnalysisError {
  /** The line of the text at which reading stopped. */
  readonly line: number;
  /** The position in that line. */
  readonly column: number;

  /** Marks the character of `text` at `offset`, which counts from 0. */
  constructor(reason: string, text: string, offset: number, errorClass = 'PARSE_SYNTAX_ERROR') {
    const lineStart = offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1;
    const line = text.slice(0, lineStart).split('\n').length;
    const column = offset - lineStart + 1;
    const before = text.slice(Math.max(lineStart, offset - 60), offset).replaceAll('\t', ' ');
    const after = text.slice(offset, offset + 40).split(/[\r\n]/)[0];
    super(errorClass, `${reason} (line ${line}, column ${column})`, {
      hint: `${before}${after}\n  ${' '.repeat(before.length)}^`,
    });
    this.line = line;
    this.column = column;
  }
}

/** Spark has the feature and Millrace does not. It is refused, never approximated. */
export class UnsupportedError extends AnalysisError {
  /** `feature` becomes the subject of the message, as in "WITH RECURSIVE is not supported". */
  constructor(feature: string, hint?: string) {
    super('UNSUPPORTED_FEATURE', `${feature} is not supported`, { hint });
  }
}

/** A value or a row cannot be read, computed or stored exactly. */
export class DataError extends MillraceError {}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function invalidArgument(reason: string, hint?: string): AnalysisError {
  return new AnalysisError('INVALID_ARGUMENT', reason, { hint });
}

/** Names a value without showing what an object or a text holds, which may be a password. */
function kindOf(value: unknown): string {
  if (typeof value === 'object' && value !== null) {
    const name = (Object.getPrototypeOf(value) as object | null)?.constructor.name || 'Object';
    return `${/^[AEIOU]/.test(name) ? 'an' : 'a'} ${name}`;
  }
  if (typeof value === 'string' || typeof value === 'function') {
    return `a ${typeof value}`;
  }
  return typeof value === 'bigint' ? `${value}n` : String(value);
}

/** For an argument of the wrong type, which only a program without type checks can pass. */
export function wrongArgument(expected: string, given: unknown, hint?: string): AnalysisError {
  return invalidArgument(
    `Expected ${expected}, not ${kindOf(given)}`,
    given instanceof Promise ? 'Await it first.' : hint,
  );
}

/** Returns `value` if it is a whole number of at least `minimum`. */
export function requireCount(name: string, value: number, minimum = 0): number {
  if (!Number.isSafeInteger(value) || value < minimum) {
    const given = typeof value === 'string' ? JSON.stringify(value) : kindOf(value);
    throw invalidArgument(`${name} must be a whole number of ${minimum} or more, not ${given}`);
  }
  return value;
}
