import { alias, call, cast, literal, sortOrder } from '../plan/expression.js';
import type { Expression } from '../plan/expression.js';
import { literalOf } from '../plan/literals.js';
import { toType } from '../schema/ddl.js';
import { invalidArgument } from '../schema/errors.js';
import { quoteValue } from '../schema/misfit.js';
import { StringType } from '../schema/types.js';
import type { DataType } from '../schema/types.js';
import { parseColumnName } from '../sql/parse.js';
import type { WindowSpec } from './window.js';

/** A column, or its name. */
export type ColumnOrName = Column | string;

/** @internal A Column as it is, and any other value as a literal. */
export function valueExpression(value: unknown): Expression {
  return value instanceof Column ? value.expression : literalOf(value);
}

/** @internal A Column as it is, and a string as the name of one. */
export function columnExpression(column: ColumnOrName): Expression {
  if (column instanceof Column) {
    return column.expression;
  }
  if (typeof column !== 'string') {
    throw invalidArgument(
      `Expected a Column or a column's name, not ${quoteValue(column)}`,
      'Use lit(value) for a constant.',
    );
  }
  return parseColumnName(column);
}

/**
 * An expression that gives a value for each row. Where a method takes another operand, a plain
 * value is a constant: `col('country').equalTo('DE')`.
 */
export class Column {
  /** @internal */
  readonly expression: Expression;

  /** @internal */
  constructor(expression: Expression) {
    this.expression = expression;
  }

  plus(other: unknown): Column {
    return this.#call('+', other);
  }

  minus(other: unknown): Column {
    return this.#call('-', other);
  }

  multiply(other: unknown): Column {
    return this.#call('*', other);
  }

  /** Whole numbers divide as doubles. Dividing by zero is an error. */
  divide(other: unknown): Column {
    return this.#call('/', other);
  }

  mod(other: unknown): Column {
    return this.#call('%', other);
  }

  bitwiseAND(other: unknown): Column {
    return this.#call('&', other);
  }

  bitwiseOR(other: unknown): Column {
    return this.#call('|', other);
  }

  bitwiseXOR(other: unknown): Column {
    return this.#call('^', other);
  }

  equalTo(other: unknown): Column {
    return this.#call('=', other);
  }

  notEqual(other: unknown): Column {
    return this.#call('!=', other);
  }

  /** Like `equalTo`, but NULL equals NULL. */
  eqNullSafe(other: unknown): Column {
    return this.#call('<=>', other);
  }

  gt(other: unknown): Column {
    return this.#call('>', other);
  }

  geq(other: unknown): Column {
    return this.#call('>=', other);
  }

  lt(other: unknown): Column {
    return this.#call('<', other);
  }

  leq(other: unknown): Column {
    return this.#call('<=', other);
  }

  /** Both bounds are included. */
  between(lower: unknown, upper: unknown): Column {
    return this.geq(lower).and(this.leq(upper));
  }

  /** Takes the values one by one, or in an array. */
  isin(...values: unknown[]): Column {
    const list =
      values.length === 1 && Array.isArray(values[0]) ? (values[0] as unknown[]) : values;
    return new Column({ ...call('in'), args: [this.expression, ...list.map(valueExpression)] });
  }

  and(other: Column | boolean): Column {
    return this.#call('and', other);
  }

  or(other: Column | boolean): Column {
    return this.#call('or', other);
  }

  isNull(): Column {
    return this.#call('isnull');
  }

  isNotNull(): Column {
    return this.#call('isnotnull');
  }

  isNaN(): Column {
    return this.#call('isnan');
  }

  /** SQL's LIKE: `%` is any text, and `_` any one character. */
  like(pattern: string): Column {
    return this.#call('like', pattern);
  }

  /** Like `like`, but ignoring case. */
  ilike(pattern: string): Column {
    return this.#call('ilike', pattern);
  }

  /** Whether a Java regular expression matches anywhere in the text. */
  rlike(pattern: string): Column {
    return this.#call('rlike', pattern);
  }

  /** The part from a position, which counts from 1, or from the end if it is negative. */
  substr(position: Column | number, length: Column | number): Column {
    return this.#call('substr', position, length);
  }

  contains(text: Column | string): Column {
    return this.#call('contains', text);
  }

  startsWith(prefix: Column | string): Column {
    return this.#call('startswith', prefix);
  }

  endsWith(suffix: Column | string): Column {
    return this.#call('endswith', suffix);
  }

  /** An array's element, counting from 0, or a map's value. */
  getItem(key: unknown): Column {
    return new Column({ kind: 'extract', child: this.expression, key: valueExpression(key) });
  }

  getField(name: string): Column {
    return new Column({ kind: 'extract', child: this.expression, key: literal(name, StringType) });
  }

  /** The struct with a field added or replaced. Dots in the name reach into nested structs. */
  withField(name: string, value: Column): Column {
    return this.#call('with_field', name, value);
  }

  dropFields(...names: string[]): Column {
    return this.#call('drop_fields', ...names);
  }

  /** Adds a branch to a column made by `functions.when`. */
  when(condition: Column, value: unknown): Column {
    return this.#branch('when', condition, value);
  }

  /** Ends a column made by `functions.when`. Without it, the remaining rows get NULL. */
  otherwise(value: unknown): Column {
    return this.#branch('otherwise', value);
  }

  /** A value that the type cannot hold is an error. */
  cast(type: DataType | string): Column {
    return new Column({ ...cast(this.expression, toType(type)), byMethod: true });
  }

  /** A value that the type cannot hold becomes NULL. */
  try_cast(type: DataType | string): Column {
    return new Column({ ...cast(this.expression, toType(type), true), byMethod: true });
  }

  /** Names the column. A generator that gives several columns takes several names. */
  as(...names: (string | readonly string[])[]): Column {
    return new Column(alias(this.expression, ...names.flat()));
  }

  alias(...names: (string | readonly string[])[]): Column {
    return this.as(...names);
  }

  /** Ascending, with NULL first. */
  asc(): Column {
    return new Column(sortOrder(this.expression));
  }

  /** Descending, with NULL last. */
  desc(): Column {
    return new Column(sortOrder(this.expression, false));
  }

  asc_nulls_first(): Column {
    return this.asc();
  }

  asc_nulls_last(): Column {
    return new Column(sortOrder(this.expression, true, false));
  }

  desc_nulls_first(): Column {
    return new Column(sortOrder(this.expression, false, true));
  }

  desc_nulls_last(): Column {
    return this.desc();
  }

  /** Computes an aggregate or a window function over a window, or over all rows. */
  over(window?: WindowSpec): Column {
    return new Column({
      kind: 'window',
      child: this.expression,
      window: window?.definition ?? { partitionBy: [], orderBy: [] },
    });
  }

  /** @internal JavaScript's own operators would quietly work on "[object Object]". */
  [Symbol.toPrimitive](): never {
    throw invalidArgument(
      'A Column cannot be used with JavaScript operators',
      'Use its methods, such as plus, gt and equalTo.',
    );
  }

  #call(name: string, ...others: unknown[]): Column {
    return new Column(call(name, this.expression, ...others.map(valueExpression)));
  }

  #branch(method: string, ...more: unknown[]): Column {
    const { expression } = this;
    if (
      expression.kind !== 'call' ||
      expression.name !== 'when' ||
      expression.args.length % 2 === 1
    ) {
      throw invalidArgument(`${method} can follow only when`);
    }
    return new Column({ ...expression, args: [...expression.args, ...more.map(valueExpression)] });
  }
}
