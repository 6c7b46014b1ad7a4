/** Expressions as the user wrote them: names are not resolved and nothing has a type yet. */
import type { DataType } from '../schema/types.js';
import type { Value } from '../schema/values/value.js';
import type { Plan } from './plan.js';

export interface Literal {
  readonly kind: 'literal';
  readonly value: Value;
  readonly type: DataType;
}

/** A literal such as `TIMESTAMP '2024-03-01 10:00'`, whose value depends on the session's zone. */
export interface TypedText {
  readonly kind: 'typedText';
  readonly text: string;
  readonly type: DataType;
}

export interface ColumnName {
  readonly kind: 'column';
  readonly parts: readonly string[];
  /** Set by `df.col(name)`: the column is that DataFrame's, whatever else has its name. */
  readonly origin?: Plan;
}

export interface Star {
  readonly kind: 'star';
  /** A table, or a struct column, whose columns are meant. */
  readonly target: readonly string[];
  readonly except?: readonly (readonly string[])[];
  readonly origin?: Plan;
}

/** A function or an operator, by its name in the catalogue. */
export interface FunctionCall {
  readonly kind: 'call';
  readonly name: string;
  readonly args: readonly Expression[];
  readonly distinct?: boolean;
  readonly filter?: Expression;
  readonly ignoreNulls?: boolean;
  readonly withinGroup?: readonly SortOrder[];
  /** The name of an unnamed column, where the syntax does not look like a call. */
  readonly spelling?: (labels: readonly string[]) => string;
}

/** A JavaScript function that the user made callable from a query. */
export interface UserFunction {
  readonly name: string;
  readonly returnType: DataType;
  readonly apply: (...values: Value[]) => unknown;
}

export interface UserCall {
  readonly kind: 'userCall';
  readonly definition: UserFunction;
  readonly args: readonly Expression[];
}

export interface Cast {
  readonly kind: 'cast';
  readonly child: Expression;
  readonly type: DataType;
  readonly orNull: boolean;
  /** A column keeps its name through one cast in SQL, and through any number of these. */
  readonly byMethod?: boolean;
}

export interface Alias {
  readonly kind: 'alias';
  readonly child: Expression;
  /** Several only for a generator that gives several columns. */
  readonly names: readonly string[];
}

/** `child[key]` or `child.key`: a field, an element or a map's value, as the type decides. */
export interface Extraction {
  readonly kind: 'extract';
  readonly child: Expression;
  readonly key: Expression;
}

export interface SortOrder {
  readonly kind: 'sortOrder';
  readonly child: Expression;
  readonly ascending: boolean;
  readonly nullsFirst: boolean;
}

export type FrameBound<Offset> =
  | { readonly kind: 'current' }
  | { readonly kind: 'preceding' | 'following'; readonly offset: Offset | 'unbounded' };

export interface Frame<Offset> {
  readonly unit: 'rows' | 'range';
  readonly start: FrameBound<Offset>;
  readonly end: FrameBound<Offset>;
}

export interface WindowDefinition {
  readonly partitionBy: readonly Expression[];
  readonly orderBy: readonly SortOrder[];
  readonly frame?: Frame<Expression> | undefined;
}

export interface WindowCall {
  readonly kind: 'window';
  readonly child: Expression;
  readonly window: WindowDefinition;
}

export interface Lambda {
  readonly kind: 'lambda';
  readonly parameters: readonly string[];
  readonly body: Expression;
}

export interface Subquery {
  readonly kind: 'subquery';
  readonly test: 'scalar' | 'exists' | 'in';
  readonly plan: Plan;
  /** The left side of IN. */
  readonly values: readonly Expression[];
}

export type Expression =
  | Literal
  | TypedText
  | ColumnName
  | Star
  | FunctionCall
  | UserCall
  | Cast
  | Alias
  | Extraction
  | SortOrder
  | WindowCall
  | Lambda
  | Subquery;

export const ALL_COLUMNS: Star = { kind: 'star', target: [] };

export function literal(value: Value, type: DataType): Literal {
  return { kind: 'literal', value, type };
}

export function column(...parts: string[]): ColumnName {
  return { kind: 'column', parts };
}

export function call(name: string, ...args: Expression[]): FunctionCall {
  return { kind: 'call', name, args };
}

export function cast(child: Expression, type: DataType, orNull = false): Cast {
  return { kind: 'cast', child, type, orNull };
}

export function alias(child: Expression, ...names: string[]): Alias {
  return { kind: 'alias', child, names };
}

/** Spark puts NULL first when ascending and last when descending. */
export function sortOrder(child: Expression, ascending = true, nullsFirst = ascending): SortOrder {
  return { kind: 'sortOrder', child, ascending, nullsFirst };
}

export function asSortOrder(expression: Expression): SortOrder {
  return expression.kind === 'sortOrder' ? expression : sortOrder(expression);
}

/** Joins many operands in a tree of logarithmic depth. */
export function balanced(name: 'and' | 'or' | '+', operands: readonly Expression[]): Expression {
  if (operands.length === 1) {
    return operands[0];
  }
  const middle = Math.ceil(operands.length / 2);
  return call(
    name,
    balanced(name, operands.slice(0, middle)),
    balanced(name, operands.slice(middle)),
  );
}

/** The name that an expression brings along: its alias, or the column or field that it is. */
export function ownName(expression: Expression): string | undefined {
  switch (expression.kind) {
    case 'alias':
      return expression.names[0];
    case 'column':
      return expression.parts.at(-1);
    default:
      return undefined;
  }
}

/** The name of the field that an expression becomes in a struct, if it brings one along. */
export function fieldName(expression: Expression): string | undefined {
  const key = expression.kind === 'extract' ? expression.key : undefined;
  return key?.kind === 'literal' && typeof key.value === 'string' ? key.value : ownName(expression);
}
