/** What an engine rule for a function is, and the usual ways to write one. */
import type { Ordering, Typed } from '../../../plan/typed.js';
import type { DataType } from '../../../schema/types.js';
import { EVALUATE_ONCE } from '../compile/sql-builder.js';
import type {
  JavaScriptOptions,
  Operand,
  RowFunction,
  SqlBuilder,
} from '../compile/sql-builder.js';

/** One call, as its rule sees it. */
export interface Site {
  /** The SQL of each argument. Any may be used many times. For a lambda, it is its body. */
  readonly args: readonly string[];
  /** The same with their types, and the values of those that are constant. */
  readonly operands: readonly Operand[];
  /** The analyzed arguments. */
  readonly given: readonly Typed[];
  /** The result's type. Whatever the rule gives is cast to it. */
  readonly type: DataType;
  readonly builder: SqlBuilder;
  /** The names by which the body of the lambda at this position knows its parameters. */
  readonly parametersOf: (position: number) => string[];
}

export interface AggregateOptions {
  /** A condition beside the call's own FILTER. */
  readonly where?: string;
  readonly distinct?: boolean;
  /** Leaves out the call's FILTER, which the rule applies itself. */
  readonly unfiltered?: boolean;
  /** In place of the call's WITHIN GROUP. */
  readonly orderBy?: string;
  /** For DuckDB's window functions that take IGNORE NULLS. */
  readonly ignoreNulls?: boolean;
}

export interface AggregateSite extends Site {
  readonly distinct: boolean;
  readonly ignoreNulls: boolean;
  readonly isWindow: boolean;
  /** The SQL of the call's FILTER. */
  readonly filter: string | undefined;
  /** The call's WITHIN GROUP. */
  readonly orderBy: readonly Ordering[];
  /** The input is known to be so short that holding it, and handing it to JavaScript, costs nothing. */
  readonly fewRows: boolean;
  /** Gives `render` the mean of a value over each row's group, which takes a pass of its own. Not for windows. */
  readonly withMean: ((value: string, render: (mean: string) => string) => string) | undefined;
  /** Calls one of DuckDB's aggregate or window functions, with this call's DISTINCT, FILTER and OVER. */
  readonly aggregate: (name: string, args: readonly string[], options?: AggregateOptions) => string;
}

export type Rule = (site: Site) => string;
export type AggregateRule = (site: AggregateSite) => string;
export type Rules = Readonly<Record<string, Rule>>;
export type AggregateRules = Readonly<Record<string, AggregateRule>>;

/** DuckDB has a function that does the same. */
export function native(name: string): Rule {
  return ({ args }) => `${name}(${args.join(', ')})`;
}

/** The function runs in JavaScript. */
export function javascript(rowFunction: RowFunction, options?: JavaScriptOptions): Rule {
  return javascriptFor(() => rowFunction, options);
}

/** The same, for a function that depends on the call's types or on the session's zone. */
export function javascriptFor(
  prepare: (site: Site) => RowFunction,
  options?: JavaScriptOptions,
): Rule {
  return (site) =>
    EVALUATE_ONCE + site.builder.javascript(prepare(site), site.operands, site.type, options);
}

/** Where the condition holds and no argument is NULL, the query fails with the error made from them. */
export function failIf(
  site: Site,
  condition: string,
  error: (...values: never[]) => Error,
  otherwise: string,
): string {
  const raise: RowFunction = (...values) => {
    throw error(...values);
  };
  return `CASE WHEN ${condition} THEN ${site.builder.javascript(raise, site.operands, site.type)} ELSE ${otherwise} END`;
}
