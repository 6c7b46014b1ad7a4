/**
 * The base of the classes for decimals, dates, times and intervals. `String(value)` is Spark's
 * text, and JSON loses no digits. `===` does not compare their contents.
 */
export abstract class ExactValue {
  /** The text that Spark gives when it casts the value to a string. */
  abstract toString(): string;

  /** For `JSON.stringify`: the value as a string. */
  toJSON(): string {
    return this.toString();
  }

  /** @internal */
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return `${this.constructor.name}(${this.toString()})`;
  }
}
