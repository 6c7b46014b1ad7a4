/** Analyzed expressions: every name is resolved, every type known and every cast explicit. */
import { bigDecimalText } from '../schema/number-format/digits.js';
import { Decimal } from '../schema/values/decimal.js';
import { typeToSql } from '../schema/types.js';
import type { DataType } from '../schema/types.js';
import { asBuffer, formatValue } from '../schema/values/text.js';
import { UTC } from '../schema/values/time-zone.js';
import type { TimeZone } from '../schema/values/time-zone.js';
import type { Value } from '../schema/values/value.js';
import type { Frame, UserFunction } from './expression.js';
import type { Query } from './relation.js';

export interface Shape {
  readonly type: DataType;
  readonly nullable: boolean;
}

export interface Ordering {
  readonly key: Typed;
  readonly ascending: boolean;
  readonly nullsFirst: boolean;
}

export interface Over {
  readonly partitionBy: readonly Typed[];
  readonly orderBy: readonly Ordering[];
  readonly frame: Frame<Typed>;
}

interface Nodes {
  constant: { readonly value: Value };
  /** A column of the input. Its id is unique within one analysis. */
  attribute: { readonly id: number };
  /** A column of an enclosing query, or a parameter of an enclosing lambda. */
  outer: { readonly id: number };
  call: { readonly name: string; readonly args: readonly Typed[]; readonly volatile?: boolean };
  userCall: { readonly definition: UserFunction; readonly args: readonly Typed[] };
  cast: { readonly child: Typed; readonly orNull: boolean; readonly implicit: boolean };
  /** A function of many rows: of a group, or with `over`, of a window. */
  aggregate: {
    readonly name: string;
    readonly args: readonly Typed[];
    readonly distinct: boolean;
    readonly ignoreNulls: boolean;
    readonly filter: Typed | undefined;
    readonly orderBy: readonly Ordering[];
    readonly over: Over | undefined;
  };
  lambda: { readonly parameters: readonly TypedOf<'outer'>[]; readonly body: Typed };
  subquery: {
    readonly test: 'scalar' | 'exists' | 'in';
    readonly query: Query;
    readonly values: readonly Typed[];
    /** What IN gives where NULLs leave it unknown. In Spark that is false, and under NOT, true. */
    readonly whenUnknown: boolean;
    /** The columns of the enclosing query that it mentions. */
    readonly correlated: readonly Typed[];
  };
}

export type TypedOf<Kind extends keyof Nodes> = Shape &
  Nodes[Kind] & {
    readonly kind: Kind;
    /** Spark's name for a column that is made of this expression. */
    readonly label: string;
  };

export type Typed = { [Kind in keyof Nodes]: TypedOf<Kind> }[keyof Nodes];
export type Attribute = TypedOf<'attribute'>;

let lastId = 0;

export function newAttribute(label: string, { type, nullable }: Shape): Attribute {
  return { kind: 'attribute', id: ++lastId, label, type, nullable };
}

/** How Spark spells any parameter of a lambda in a column's name. */
export const VARIABLE_LABEL = 'namedlambdavariable()';

/** A parameter of a lambda. */
export function newVariable(label: string, shape: Shape): TypedOf<'outer'> {
  return { ...newAttribute(label, shape), kind: 'outer' };
}

export function lambdaOf(parameters: readonly TypedOf<'outer'>[], body: Typed): TypedOf<'lambda'> {
  const label = callLabel('lambdafunction', [body.label, ...parameters.map(() => VARIABLE_LABEL)]);
  return { kind: 'lambda', parameters, body, type: body.type, nullable: body.nullable, label };
}

function constantLabel(value: Value, type: DataType, zone: TimeZone): string {
  if (value instanceof Uint8Array) {
    return `X'${asBuffer(value).toString('hex').toUpperCase()}'`;
  }
  const text = formatValue(value, type, zone);
  if (value instanceof Decimal) {
    return bigDecimalText(value);
  }
  const prefixed = ['date', 'timestamp', 'timestamp_ntz'].includes(type.kind) && value !== null;
  return prefixed ? `${typeToSql(type)} '${text}'` : text;
}

export function constant(value: Value, type: DataType, zone = UTC): TypedOf<'constant'> {
  const label = constantLabel(value, type, zone);
  return { kind: 'constant', value, type, nullable: value === null, label };
}

/** A call that the engine has a rule for. It is NULL if an argument is, unless told otherwise. */
export function typedCall(
  name: string,
  args: readonly Typed[],
  type: DataType,
  nullable = args.some((arg) => arg.nullable),
): TypedOf<'call'> {
  return { kind: 'call', name, args, type, nullable, label: callLabel(name, labelsOf(args)) };
}

export function labelsOf(expressions: readonly Typed[]): string[] {
  return expressions.map((expression) => expression.label);
}

export function callLabel(name: string, labels: readonly string[]): string {
  return `${name}(${labels.join(', ')})`;
}

export function orderingLabel({ key, ascending, nullsFirst }: Ordering): string {
  return `${key.label} ${ascending ? 'ASC' : 'DESC'} NULLS ${nullsFirst ? 'FIRST' : 'LAST'}`;
}

export function labelled<Node extends Typed>(expression: Node, label: string): Node {
  return expression.label === label ? expression : { ...expression, label };
}

/** The expression with `replace` applied to each of its direct children. */
export function mapChildren(expression: Typed, replace: (child: Typed) => Typed): Typed {
  const each = (children: readonly Typed[]): Typed[] => children.map((child) => replace(child));
  const ordered = (orders: readonly Ordering[]): Ordering[] =>
    orders.map((order) => ({ ...order, key: replace(order.key) }));
  switch (expression.kind) {
    case 'constant':
    case 'attribute':
    case 'outer':
      return expression;
    case 'call':
    case 'userCall':
      return { ...expression, args: each(expression.args) };
    case 'cast':
      return { ...expression, child: replace(expression.child) };
    case 'lambda':
      return { ...expression, body: replace(expression.body) };
    case 'subquery':
      return {
        ...expression,
        values: each(expression.values),
        correlated: each(expression.correlated),
      };
    case 'aggregate': {
      const { args, filter, orderBy, over } = expression;
      return {
        ...expression,
        args: each(args),
        filter: filter && replace(filter),
        orderBy: ordered(orderBy),
        over: over && {
          ...over,
          partitionBy: each(over.partitionBy),
          orderBy: ordered(over.orderBy),
        },
      };
    }
  }
}

export function childrenOf(expression: Typed): readonly Typed[] {
  if (expression.kind === 'call') {
    return expression.args;
  }
  const children: Typed[] = [];
  mapChildren(expression, (child) => {
    children.push(child);
    return child;
  });
  return children;
}

/** The expression and everything in it, parents first. */
export function nodesOf(expression: Typed): Typed[] {
  const nodes = [expression];
  for (const node of nodes) {
    for (const child of childrenOf(node)) {
      nodes.push(child);
    }
  }
  return nodes;
}

export function attributesOf(expression: Typed): Attribute[] {
  return nodesOf(expression).filter((node) => node.kind === 'attribute');
}

export function isWindow(node: Typed): boolean {
  return node.kind === 'aggregate' && node.over !== undefined;
}

export function isGroupAggregate(node: Typed): boolean {
  return node.kind === 'aggregate' && node.over === undefined;
}

/** Whether evaluating it twice could give two values, or call the user's code twice. */
export function isVolatile(expression: Typed): boolean {
  return nodesOf(expression).some(
    (node) => node.kind === 'userCall' || (node.kind === 'call' && node.volatile === true),
  );
}
