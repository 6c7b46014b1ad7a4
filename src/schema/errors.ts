export interface ErrorDetails {
  /** What the user can do about it. Printed on a line of its own. */
  readonly hint?: string | undefined;
  readonly cause?: unknown;
}

/** The base of every error that Millrace raises on purpose. */
export class MillraceError extends Error {
  /** A stable name for the kind of fault: Spark's error class where Spark has one. */
  readonly errorClass: string;
  /** The message without its hint. */
  readonly reason: string;
  readonly hint: string | undefined;

  constructor(errorClass: string, reason: string, details: ErrorDetails = {}) {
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
  readonly line: number;
  readonly column: number;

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

/** Returns `value` if it is a whole number of at least `minimum`. */
export function requireCount(name: string, value: number, minimum = 0): number {
  if (!Number.isSafeInteger(value) || value < minimum) {
    throw invalidArgument(`${name} must be a whole number of ${minimum} or more, not ${value}`);
  }
  return value;
}
