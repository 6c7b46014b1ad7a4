/** The base of the value classes: `String(value)` is Spark's text, and JSON loses no digits. */
export abstract class ExactValue {
  abstract toString(): string;

  toJSON(): string {
    return this.toString();
  }

  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return `${this.constructor.name}(${this.toString()})`;
  }
}
