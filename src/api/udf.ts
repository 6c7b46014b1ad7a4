import type { UserFunction } from '../plan/expression.js';
import { toType } from '../schema/ddl.js';
import { invalidArgument } from '../schema/errors.js';
import { isDataType } from '../schema/types.js';
import type { DataType } from '../schema/types.js';
import { requireFunction, requireText } from './arguments.js';
import { Column, columnExpression } from './column.js';
import type { ColumnOrName } from './column.js';
import type { Runtime } from './runtime.js';

/** A JavaScript function as a function of columns. */
export type UserDefinedFunction = (...columns: ColumnOrName[]) => Column;

const definitions = new WeakMap<object, UserFunction>();

function define(
  name: string,
  apply: (...values: never[]) => unknown,
  returnType: DataType | string | undefined,
): UserFunction {
  requireFunction('a UDF', apply);
  if (typeof returnType !== 'string' && !isDataType(returnType)) {
    throw invalidArgument(
      'A user-defined function needs its return type',
      "Pass one such as StringType or 'array<int>'.",
    );
  }
  return { name, returnType: toType(returnType), apply: apply as UserFunction['apply'] };
}

function overColumns(definition: UserFunction): UserDefinedFunction {
  const callable: UserDefinedFunction = (...columns) =>
    new Column({ kind: 'userCall', definition, args: columns.map(columnExpression) });
  definitions.set(callable, definition);
  return callable;
}

/**
 * Makes a JavaScript function usable on columns. It gets one row's values, NULL as `null`, and must
 * return at once. A result that the return type cannot hold is an error.
 *
 * @example
 * ```ts
 * const initial = functions.udf((name: string | null) => name?.[0] ?? null, StringType);
 * const initials = spark.read.json('people.json').select(initial('name'));
 * ```
 */
export function udf(
  apply: (...values: never[]) => unknown,
  returnType: DataType | string,
): UserDefinedFunction {
  return overColumns(define('UDF', apply, returnType));
}

/** Makes JavaScript functions callable in SQL: `spark.udf`. */
export class UDFRegistration {
  readonly #runtime: Runtime;

  /** @internal */
  constructor(runtime: Runtime) {
    this.#runtime = runtime;
  }

  /**
   * Like `functions.udf`, and SQL can then call it. The name ignores case, and hides a built-in
   * function of that name.
   */
  register(
    name: string,
    apply: (...values: never[]) => unknown,
    returnType: DataType | string,
  ): UserDefinedFunction;
  /** Gives SQL a name for what `functions.udf` made. */
  register(name: string, defined: UserDefinedFunction): UserDefinedFunction;
  register(
    name: string,
    given: (...values: never[]) => unknown,
    returnType?: DataType | string,
  ): UserDefinedFunction {
    if (!/^[\p{L}_][\p{L}\p{N}_]*$/u.test(requireText('the name of a function', name))) {
      throw invalidArgument(
        `"${name}" cannot be the name of a function`,
        'Use letters, digits and underscores.',
      );
    }
    const definition = { ...(definitions.get(given) ?? define(name, given, returnType)), name };
    this.#runtime.userFunctions.set(name.toLowerCase(), definition);
    return overColumns(definition);
  }
}
