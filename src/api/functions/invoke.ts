/** How the typed exports call the catalogue. */
import { call } from '../../plan/expression.js';
import { Column, columnExpression, valueExpression } from '../column.js';
import type { ColumnOrName } from '../column.js';

/** A string is a column's name, and any other value a constant. Trailing `undefined`s are left out. */
export function invoke(name: string, ...args: unknown[]): Column {
  const given = args.slice(0, args.findLastIndex((arg) => arg !== undefined) + 1);
  return new Column(
    call(
      name,
      ...given.map((arg) =>
        typeof arg === 'string' ? columnExpression(arg) : valueExpression(arg),
      ),
    ),
  );
}

/** For a parameter at which a string is a constant. */
export function text(value: Column | string | undefined): Column | undefined {
  return value === undefined ? undefined : new Column(valueExpression(value));
}

export function unary(name: string): (column: ColumnOrName) => Column {
  return (column) => invoke(name, column);
}

export function variadic(
  name: string,
): (...columns: (ColumnOrName | readonly ColumnOrName[])[]) => Column {
  return (...columns) => invoke(name, ...columns.flat());
}
