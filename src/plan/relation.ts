/**
 * The analyzed plan, which an engine compiles. A node passes on every column of its input unless
 * it lists its own, and the engine computes only those that are asked for.
 */
import { StructField, StructType } from '../schema/types.js';
import type { Value } from '../schema/values/value.js';
import type { JoinType, SetOperator } from './plan.js';
import type { RowsFunction } from './rows-function.js';
import type { FileSet, RemoteRead, Scan } from './scan.js';
import { nodesOf } from './typed.js';
import type { Attribute, Ordering, Typed } from './typed.js';

export interface Computed {
  readonly attribute: Attribute;
  readonly expression: Typed;
}

/** A relation, and the columns of it that are wanted, in order. Their labels are their names. */
export interface Query {
  readonly relation: Relation;
  readonly columns: readonly Attribute[];
}

/** Stands for the rows that a cache node keeps. */
export interface CacheKey {
  /** Set if flat memory matters more than the time to read them. */
  readonly prefersDisk?: boolean;
}

interface Nodes {
  scan: {
    readonly scan: Scan;
    readonly description: string;
    readonly columns: readonly Attribute[];
  };
  files: {
    readonly set: FileSet;
    readonly description: string;
    readonly columns: readonly Attribute[];
    /** One more column: the position of each row's file in the set. */
    readonly index: Attribute;
  };
  remote: {
    readonly read: RemoteRead;
    readonly description: string;
    /** Those of its frame. */
    readonly columns: readonly Attribute[];
  };
  range: {
    readonly start: bigint;
    readonly end: bigint;
    readonly step: bigint;
    readonly column: Attribute;
  };
  values: { readonly rows: readonly (readonly Typed[])[]; readonly columns: readonly Attribute[] };
  /** Adds columns. Each may use those before it. A window function is a whole expression. */
  extend: { readonly child: Relation; readonly computed: readonly Computed[] };
  /** The input's columns under new ids, so that one input can stand in a query twice. */
  instance: { readonly input: Query; readonly columns: readonly Attribute[] };
  /** The input's rows, kept by the engine under `key` from their first use on. */
  cache: { readonly input: Query; readonly key: CacheKey; readonly columns: readonly Attribute[] };
  /** The engine runs the input as a query of its own, and reads on from what the function gives. */
  javaScript: {
    readonly input: Query;
    readonly definition: RowsFunction;
    readonly parameters: Readonly<Record<string, Value>>;
    readonly columns: readonly Attribute[];
  };
  filter: { readonly child: Relation; readonly condition: Typed };
  aggregate: {
    readonly child: Relation;
    readonly keys: readonly Attribute[];
    readonly sets: readonly (readonly Attribute[])[] | undefined;
    readonly aggregates: readonly Computed[];
  };
  /** A row for each element of an array. With `outer`, an empty array gives one row of NULLs. */
  generate: {
    readonly child: Relation;
    readonly array: Attribute;
    readonly outer: boolean;
    readonly element: Attribute;
    readonly position: Attribute;
  };
  sort: { readonly child: Relation; readonly orders: readonly Ordering[] };
  limit: { readonly child: Relation; readonly limit: number | undefined; readonly offset: number };
  distinct: { readonly child: Relation; readonly keys: readonly Attribute[] };
  join: {
    readonly left: Query;
    readonly right: Query;
    readonly type: JoinType;
    readonly condition: Typed | undefined;
    /** For a lateral join, the columns of the left side that the right side mentions. */
    readonly correlated: readonly Typed[] | undefined;
  };
  setOperation: {
    readonly inputs: readonly Query[];
    readonly operator: SetOperator;
    readonly all: boolean;
    readonly columns: readonly Attribute[];
  };
  observe: { readonly child: Relation; readonly onRows: (count: number) => void };
}

export type RelationOf<Kind extends keyof Nodes> = { readonly kind: Kind } & Nodes[Kind];
export type Relation = { [Kind in keyof Nodes]: RelationOf<Kind> }[keyof Nodes];

export function childRelations(relation: Relation): Relation[] {
  if ('child' in relation) {
    return [relation.child];
  }
  if ('input' in relation) {
    return [relation.input.relation];
  }
  if (relation.kind === 'join') {
    return [relation.left.relation, relation.right.relation];
  }
  return relation.kind === 'setOperation' ? relation.inputs.map((input) => input.relation) : [];
}

/** The relation over other inputs, which count as in `childRelations`. */
export function withChildren(relation: Relation, children: readonly Relation[]): Relation {
  const over = (query: Query, at: number): Query => ({ ...query, relation: children[at] });
  if ('child' in relation) {
    return { ...relation, child: children[0] };
  }
  if ('input' in relation) {
    return { ...relation, input: over(relation.input, 0) };
  }
  if (relation.kind === 'join') {
    return { ...relation, left: over(relation.left, 0), right: over(relation.right, 1) };
  }
  return relation.kind === 'setOperation'
    ? { ...relation, inputs: relation.inputs.map(over) }
    : relation;
}

export function expressionsOf(relation: Relation): readonly Typed[] {
  switch (relation.kind) {
    case 'values':
      return relation.rows.flat();
    case 'extend':
      return relation.computed.map(({ expression }) => expression);
    case 'filter':
      return [relation.condition];
    case 'aggregate':
      return [...relation.keys, ...relation.aggregates.map(({ expression }) => expression)];
    case 'generate':
      return [relation.array];
    case 'sort':
      return relation.orders.map(({ key }) => key);
    case 'distinct':
      return relation.keys;
    case 'join':
      return [...(relation.condition ? [relation.condition] : []), ...(relation.correlated ?? [])];
    default:
      return [];
  }
}

/** The relations that the subqueries in its expressions read. */
export function subqueriesOf(relation: Relation): Relation[] {
  return expressionsOf(relation)
    .flatMap(nodesOf)
    .flatMap((node) => (node.kind === 'subquery' ? [node.query.relation] : []));
}

export function schemaOf({ columns }: Pick<Query, 'columns'>): StructType {
  return new StructType(
    columns.map(({ label, type, nullable }) => new StructField(label, type, nullable)),
  );
}
