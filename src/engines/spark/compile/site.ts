/** What a function's rule is given, and the forms that most rules take. */
import { isVolatile, nodesOf } from '../../../plan/typed.js';
import type { Typed } from '../../../plan/typed.js';
import type { DataType } from '../../../schema/types.js';
import type { Value } from '../../../schema/values/value.js';
import { bound } from './lambdas.js';

/** One call. Its arguments have the types that the analyzer gave them, so Spark adds no cast. */
export interface Site {
  readonly name: string;
  readonly type: DataType;
  readonly given: readonly Typed[];
  /** The SQL of each argument. A lambda's is `(parameters) -> body`. */
  readonly args: readonly string[];
}

/** Gives SQL that can be an operand as it is. */
export type Rule = (site: Site) => string;
export type Rules = Readonly<Record<string, Rule>>;

const LARGEST_REPEATED = 400;

export function callSql(name: string, args: readonly string[]): string {
  return `${name}(${args.join(', ')})`;
}

export function renamed(name: string): Rule {
  return ({ args }) => callSql(name, args);
}

export function words(list: string): string[] {
  return list.trim().split(/\s+/);
}

/** For the functions that Spark takes as the analyzer leaves them. */
export function sameNames(list: string): Rules {
  return Object.fromEntries(words(list).map((name) => [name, renamed(name)]));
}

/** The value of an argument, or `undefined` if it is no constant. */
export function constantAt({ given }: Site, position: number): Value | undefined {
  const argument = given.at(position);
  return argument?.kind === 'constant' ? argument.value : undefined;
}

/** Lets `body` mention a value many times. Spark interprets lambdas, so a short one is repeated instead. */
export function withValue(given: Typed, sql: string, body: (value: string) => string): string {
  const isRepeatable = sql.length <= LARGEST_REPEATED && !isVolatile(given);
  // Spark takes no subquery in a function that has a lambda.
  if (isRepeatable || nodesOf(given).some(({ kind }) => kind === 'subquery')) {
    return body(sql);
  }
  return bound(sql, body);
}
