/** Works out which columns of each relation are used, and by how many consumers. */
import { childRelations, expressionsOf, subqueriesOf } from './relation.js';
import type { Computed, Query, Relation } from './relation.js';
import type { Scan } from './scan.js';
import { isVolatile, nodesOf } from './typed.js';
import type { Attribute, Typed } from './typed.js';

export interface Demand {
  readonly ids: Set<number>;
  consumers: number;
  /** The computed columns and aggregates that are used. */
  live: readonly Computed[];
}

/** The input of a cache or of a JavaScript function is compiled as a query of its own. */
export function dependencies(relation: Relation): Relation[] {
  return relation.kind === 'cache' || relation.kind === 'javaScript'
    ? []
    : [...childRelations(relation), ...subqueriesOf(relation)];
}

/** Every relation once, each after those that it reads. */
export function bottomUp(root: Relation): Relation[] {
  const ordered: Relation[] = [];
  const seen = new Set([root]);
  const stack = [{ relation: root, waiting: dependencies(root) }];
  for (let top; (top = stack.at(-1));) {
    const next = top.waiting.pop();
    if (!next) {
      ordered.push(top.relation);
      stack.pop();
    } else if (!seen.has(next)) {
      seen.add(next);
      stack.push({ relation: next, waiting: dependencies(next) });
    }
  }
  return ordered;
}

/** Whether running it twice would do harm, or could give other rows. */
export function mustRunOnce(root: Relation, scansOf: (relation: Relation) => Scan[]): boolean {
  return bottomUp(root).some(
    (relation) =>
      relation.kind === 'observe' ||
      scansOf(relation).some(({ kind }) => kind === 'batches') ||
      expressionsOf(relation).some(isVolatile),
  );
}

export class Demands {
  private readonly demands = new Map<Relation, Demand>();

  constructor(root: Query) {
    this.need(root.relation, root.columns);
    for (const relation of bottomUp(root.relation).reverse()) {
      const demand = this.demands.get(relation);
      if (demand) {
        this.passDown(relation, demand);
      }
    }
  }

  of(relation: Relation): Demand {
    return this.demands.get(relation) as Demand;
  }

  /** Those that are used, each before those that it reads. */
  relations(): Relation[] {
    return [...this.demands.keys()];
  }

  private need(relation: Relation, wanted: Iterable<Attribute | number>): void {
    const demand = this.demands.get(relation) ?? { ids: new Set<number>(), consumers: 0, live: [] };
    this.demands.set(relation, demand);
    demand.consumers++;
    for (const column of wanted) {
      demand.ids.add(typeof column === 'number' ? column : column.id);
    }
  }

  /** Adds the columns that the expressions use to `ids`, and notes their subqueries. */
  private use(ids: Set<number>, expressions: readonly Typed[]): Set<number> {
    for (const node of expressions.flatMap(nodesOf)) {
      if (node.kind === 'attribute') {
        ids.add(node.id);
      } else if (node.kind === 'subquery') {
        this.need(node.query.relation, node.query.columns);
      }
    }
    return ids;
  }

  private passDown(relation: Relation, demand: Demand): void {
    const ids = new Set(demand.ids);
    const atUsedPositions = (input: Query, columns: readonly Attribute[]): Attribute[] =>
      input.columns.filter((_, index) => ids.has(columns[index].id));
    switch (relation.kind) {
      case 'scan':
      case 'files':
      case 'remote':
      case 'range':
      case 'cache':
      case 'javaScript':
        return;
      case 'values':
        return void this.use(ids, expressionsOf(relation));
      case 'extend': {
        const isLive = ({ attribute, expression }: Computed): boolean =>
          ids.delete(attribute.id) && Boolean(this.use(ids, [expression]));
        demand.live = relation.computed.toReversed().filter(isLive).reverse();
        return this.need(relation.child, ids);
      }
      case 'aggregate':
        demand.live = relation.aggregates.filter(({ attribute }) => ids.has(attribute.id));
        return this.need(
          relation.child,
          this.use(new Set(), [
            ...relation.keys,
            ...demand.live.map(({ expression }) => expression),
          ]),
        );
      case 'instance':
        return this.need(
          relation.input.relation,
          atUsedPositions(relation.input, relation.columns),
        );
      case 'setOperation':
        for (const input of relation.inputs) {
          this.need(
            input.relation,
            relation.operator === 'union' && relation.all
              ? atUsedPositions(input, relation.columns)
              : input.columns,
          );
        }
        return;
      case 'join':
        this.use(ids, expressionsOf(relation));
        for (const side of [relation.left, relation.right]) {
          this.need(side.relation, atUsedPositions(side, side.columns));
        }
        return;
      case 'generate':
        ids.delete(relation.element.id);
        ids.delete(relation.position.id);
        return this.need(relation.child, ids.add(relation.array.id));
      default:
        return this.need(relation.child, this.use(ids, expressionsOf(relation)));
    }
  }
}
