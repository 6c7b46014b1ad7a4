import { alias, call, cast, literal, sortOrder } from '../plan/expression.js';
import type { Expression } from '../plan/expression.js';
import { literalOf } from '../plan/literals.js';
import { invalidArgument, wrongArgument } from '../schema/errors.js';
import { StringType } from '../schema/types.js';
import type { DataType } from '../schema/types.js';
import { parseColumnName } from '../sql/parse.js';
import { requireNames, requireText, requireType } from './arguments.js';
import type { WindowSpec } from './window.js';

/** A column, or its name. */
export type ColumnOrName = Column | string;

/** A Column as it is, and any other value as a literal. */
export function valueExpression(value: unknown): Expression {
  return value instanceof Column ? value.expression : literalOf(value);
}

/** A Column as it is, and a string as the name of one. */
export function columnExpression(column: ColumnOrName): Expression {
  if (column instanceof Column) {
    return column.expression;
  }
  if (typeof column !== 'string') {
    const hint =
      typeof column === 'boolean'
        ? 'Compare a Column with equalTo, as === cannot. Use lit(value) for a constant.'
        : 'Use lit(value) for a constant.';
    throw wrongArgument("a Column or a column's name", column, hint);
  }
  return parseColumnName(column);
}

/** Of columns or their names, one by one or in arrays. */
export function columnExpressions(
  columns: readonly (ColumnOrName | readonly ColumnOrName[])[],
): Expression[] {
  return columns.flat().map(columnExpression);
}

/**
 * An expression that gives a value for each row. Where a method takes another operand, a plain
 * value is a constant, also a string. Unless a method says otherwise, a NULL operand gives NULL.
 *
 * @example
 * ```ts
 * const total = col('amount').multiply(col('qty')).as('total');
 * const isGerman = col('country').equalTo('DE').and(col('qty').gt(0));
 * const orders = spark.read.parquet('orders').filter(isGerman).select(total);
 * ```
 */
export class Column {
  /** @internal */
  readonly expression: Expression;

  /** @internal */
  constructor(expression: Expression) {
    if (typeof expression !== 'object') {
      throw wrongArgument('an expression', expression, 'Make a Column with col, lit or expr.');
    }
    this.expression = expression;
  }

  /**
   * SQL's `+`, which does not join texts: `concat` does. A whole number that overflows is an error.
   */
  plus(other: unknown): Column {
    return this.#call('+', other);
  }

  /** SQL's `-`. A whole number that overflows is an error. Two dates give an interval. */
  minus(other: unknown): Column {
    return this.#call('-', other);
  }

  /** SQL's `*`. A whole number that overflows is an error. */
  multiply(other: unknown): Column {
    return this.#call('*', other);
  }

  /** SQL's `/`. Whole numbers divide as doubles. Dividing by zero is an error. */
  divide(other: unknown): Column {
    return this.#call('/', other);
  }

  /** The remainder, with the sign of this column. Dividing by zero is an error. */
  mod(other: unknown): Column {
    return this.#call('%', other);
  }

  /** The bits that are set in both whole numbers. */
  bitwiseAND(other: unknown): Column {
    return this.#call('&', other);
  }

  /** The bits that are set in either whole number. */
  bitwiseOR(other: unknown): Column {
    return this.#call('|', other);
  }

  /** The bits that are set in just one of two whole numbers. */
  bitwiseXOR(other: unknown): Column {
    return this.#call('^', other);
  }

  /** SQL's `=`. It is NULL if either side is, so look for NULL with `isNull`. */
  equalTo(other: unknown): Column {
    return this.#call('=', other);
  }

  /** SQL's `!=`. It is NULL if either side is, so a filter drops those rows too. */
  notEqual(other: unknown): Column {
    return this.#call('!=', other);
  }

  /** Like `equalTo`, but NULL equals NULL, and the result is never NULL. */
  eqNullSafe(other: unknown): Column {
    return this.#call('<=>', other);
  }

  /** SQL's `>`. NaN is greater than any other number. */
  gt(other: unknown): Column {
    return this.#call('>', other);
  }

  /** SQL's `>=`. NaN equals NaN. */
  geq(other: unknown): Column {
    return this.#call('>=', other);
  }

  /** SQL's `<`. Texts compare by their code points, so capitals come first. */
  lt(other: unknown): Column {
    return this.#call('<', other);
  }

  /** SQL's `<=`. */
  leq(other: unknown): Column {
    return this.#call('<=', other);
  }

  /** Whether the value lies between the bounds, both of which are included. */
  between(lower: unknown, upper: unknown): Column {
    return this.geq(lower).and(this.leq(upper));
  }

  /**
   * Whether it equals one of the values, given one by one, in an array or in a Set. It is NULL if
   * it does not, but one of them is NULL.
   */
  isin(...values: unknown[]): Column {
    const [first] = values;
    const isCollection = values.length === 1 && (Array.isArray(first) || first instanceof Set);
    const list = isCollection ? [...(first as Iterable<unknown>)] : values;
    return new Column({ ...call('in'), args: [this.expression, ...list.map(valueExpression)] });
  }

  /**
   * SQL's AND: false if either side is false, even if the other is NULL. `&&` does not work on
   * Columns.
   */
  and(other: Column | boolean): Column {
    return this.#call('and', other);
  }

  /**
   * SQL's OR: true if either side is true, even if the other is NULL. `||` does not work on
   * Columns.
   */
  or(other: Column | boolean): Column {
    return this.#call('or', other);
  }

  /** Whether the value is NULL. The result never is. */
  isNull(): Column {
    return this.#call('isnull');
  }

  /** Whether there is a value. NaN and an empty text are values. */
  isNotNull(): Column {
    return this.#call('isnotnull');
  }

  /** Whether the value is NaN. For NULL it is false. */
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

  /** Whether the text has this part, in the same case. No character is a wildcard. */
  contains(text: Column | string): Column {
    return this.#call('contains', text);
  }

  /** Whether the text begins with this one, in the same case. */
  startsWith(prefix: Column | string): Column {
    return this.#call('startswith', prefix);
  }

  /** Whether the text ends with this one, in the same case. */
  endsWith(suffix: Column | string): Column {
    return this.#call('endswith', suffix);
  }

  /**
   * An array's element, counting from 0, or a map's value. A position outside the array is an
   * error, and a key that is not there gives NULL.
   */
  getItem(key: unknown): Column {
    return new Column({ kind: 'extract', child: this.expression, key: valueExpression(key) });
  }

  /** A field of a struct, or of an array of structs, the array of that field. */
  getField(name: string): Column {
    const key = literal(requireText('the name of a field', name), StringType);
    return new Column({ kind: 'extract', child: this.expression, key });
  }

  /** The struct with a field added or replaced. Dots in the name reach into nested structs. */
  withField(name: string, value: Column): Column {
    return this.#call('with_field', name, value);
  }

  /** The struct without these fields. Names that it lacks are ignored. */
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

  /**
   * Converts to a type such as `IntegerType` or `'int'`. Malformed text or an overflow is an error,
   * while a fraction is cut off as in Spark.
   */
  cast(type: DataType | string): Column {
    return new Column({ ...cast(this.expression, requireType(type)), byMethod: true });
  }

  /** Like `cast`, but malformed text or an overflow gives NULL. */
  try_cast(type: DataType | string): Column {
    return new Column({ ...cast(this.expression, requireType(type), true), byMethod: true });
  }

  /** Names the column. A generator that gives several columns takes several names. */
  as(...names: (string | readonly string[])[]): Column {
    const given = requireNames(names);
    if (given.length === 0) {
      throw invalidArgument('An alias needs a name');
    }
    return new Column(alias(this.expression, ...given));
  }

  /** The same as `as`. */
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

  /** The same as `asc`. */
  asc_nulls_first(): Column {
    return this.asc();
  }

  /** Ascending, with NULL last. */
  asc_nulls_last(): Column {
    return new Column(sortOrder(this.expression, true, false));
  }

  /** Descending, with NULL first. */
  desc_nulls_first(): Column {
    return new Column(sortOrder(this.expression, false, true));
  }

  /** The same as `desc`. */
  desc_nulls_last(): Column {
    return this.desc();
  }

  /** Computes an aggregate or a window function over a window, or over all rows. */
  over(window?: WindowSpec): Column {
    if (window !== undefined && !window?.definition) {
      throw wrongArgument('a window', window, "Start one with Window.partitionBy('name').");
    }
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
      throw invalidArgument(
        `${method} can follow only when`,
        'Start with functions.when(condition, value).',
      );
    }
    return new Column({ ...expression, args: [...expression.args, ...more.map(valueExpression)] });
  }
}
