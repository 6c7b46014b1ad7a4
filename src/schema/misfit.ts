import { inspect } from 'node:util';
import { DataError } from './errors.js';
import type { DataType } from './types.js';

/** A value as it is quoted in a message: short, and on one line. */
export function quoteValue(value: unknown): string {
  if (typeof value === 'string') {
    return JSON.stringify(value.length > 80 ? `${value.slice(0, 80)}...` : value);
  }
  const text = inspect(value, { depth: 2, breakLength: Infinity, maxArrayLength: 10 });
  return text.length > 200 ? `${text.slice(0, 200)}...` : text;
}

/**
 * A JavaScript value that its column cannot hold exactly. It collects its place on the way out
 * of nested values, and becomes a DataError where the row's number is known.
 */
export class Misfit extends Error {
  readonly path: string[] = [];
  /** The position in the column being built. */
  index = 0;

  constructor(
    readonly problem: string,
    readonly hint?: string,
    /** The value, where it was text. */
    readonly text?: string,
  ) {
    super(problem);
  }

  static of(value: unknown, type: DataType, hint?: string): Misfit {
    return new Misfit(
      `is ${type.simpleString()}, but the value is ${quoteValue(value)}`,
      hint,
      typeof value === 'string' ? value : undefined,
    );
  }

  static missing(): Misfit {
    return new Misfit('is not nullable, but has no value', 'Give a value, or allow NULL.');
  }

  /** Notes the field that holds the value, or that holds the fields noted so far. */
  in(name: string): this {
    this.path.unshift(name);
    return this;
  }

  get reason(): string {
    const subject = this.path.length > 0 ? `column "${this.path.join('.')}"` : 'the record';
    return `${subject} ${this.problem}`;
  }

  /** @param place Such as `row 12`. */
  at(place: string): DataError {
    return new DataError('VALUE_DOES_NOT_FIT', `${place}: ${this.reason}`, {
      hint: this.hint ?? 'Convert the value first, or declare a type that holds it.',
    });
  }
}

/** Runs `work`, and notes the field that it was working on if a value does not fit. */
export function inField<Result>(name: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof Misfit ? error.in(name) : error;
  }
}
