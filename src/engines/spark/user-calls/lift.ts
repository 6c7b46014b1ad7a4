/** Rewrites a query so that each call of a JavaScript function is in a step that the client runs. */
import { conditionsOf, conjuncts } from '../../../plan/conditions.js';
import type { Conditions } from '../../../plan/conditions.js';
import { bottomUp, Demands } from '../../../plan/demand.js';
import { callsUser } from '../../../plan/guards.js';
import type { Computed, Query, Relation, RelationOf } from '../../../plan/relation.js';
import { rowsRead } from '../../../plan/scan-requests.js';
import { isWindow, mapChildren, newAttribute } from '../../../plan/typed.js';
import type { Typed } from '../../../plan/typed.js';
import { cannotFail } from '../compile/counting.js';
import { idsIn, limited } from './client.js';
import type { LocalEngine } from './client.js';
import { LiftedColumns } from './columns.js';
import { liftFilter, where } from './filters.js';
import { liveExpressions } from './finding.js';
import { liftJoin } from './joins.js';

const ONE_ROW: Relation = { kind: 'values', rows: [[]], columns: [] };

/** Extensions that follow one another, from the first that has a call. */
interface Run {
  readonly base: Relation;
  readonly computed: readonly Computed[];
  /** No more rows of the base than these matter. */
  readonly limit: number | undefined;
}

class Lifter {
  private readonly lifted = new Map<Relation, Relation>();
  private readonly conditions: ReadonlyMap<Relation, Conditions>;
  private readonly limits: ReadonlyMap<Relation, number>;
  /** By the last extension of each. */
  private readonly runs = new Map<Relation, Run>();

  constructor(
    root: Relation,
    private readonly demands: Demands,
    private readonly local: LocalEngine,
  ) {
    const relations = bottomUp(root).filter((relation) => demands.of(relation));
    this.conditions = conditionsOf(relations.toReversed(), ({ kind }) => kind === 'observe');
    this.limits = rowsRead(demands);
    relations.filter((node) => node.kind === 'extend').forEach((node) => this.joinRun(node));
    relations.forEach((relation) => this.lifted.set(relation, this.lift(relation)));
  }

  query({ relation, columns }: Query): Query {
    return { relation: this.of(relation), columns };
  }

  private of(relation: Relation): Relation {
    return this.lifted.get(relation) as Relation;
  }

  /** The calls of one run take as few trips through the client as they can. */
  private joinRun(relation: RelationOf<'extend'>): void {
    const { child } = relation;
    const { live } = this.demands.of(relation);
    const below = this.demands.of(child).consumers === 1 ? this.runs.get(child) : undefined;
    if (below || live.some(({ expression }) => callsUser(expression))) {
      const computed = [...(below?.computed ?? []), ...live];
      const seesAllRows = computed.some(({ expression }) => isWindow(expression));
      const limit = seesAllRows ? undefined : (this.limits.get(relation) ?? below?.limit);
      if (below) {
        this.runs.delete(child);
      }
      this.runs.set(relation, { base: below?.base ?? child, computed, limit });
    }
  }

  /** With its subqueries rewritten. */
  private expression(node: Typed): Typed {
    const mapped = mapChildren(node, (child) => this.expression(child));
    return mapped.kind === 'subquery' ? { ...mapped, query: this.query(mapped.query) } : mapped;
  }

  private computed(computed: readonly Computed[]): Computed[] {
    return computed.map(({ attribute, expression }) => ({
      attribute,
      expression: this.expression(expression),
    }));
  }

  private lift(relation: Relation): Relation {
    const { ids: wanted, live } = this.demands.of(relation);
    const columns = new LiftedColumns(this.local);
    const plain = (expression: Typed): Typed => columns.forCluster(this.expression(expression));
    switch (relation.kind) {
      case 'scan':
      case 'files':
      case 'remote':
      case 'range':
      case 'cache':
      case 'javaScript':
        return relation;
      case 'values':
        return this.values(relation);
      case 'extend':
        return this.extend(relation);
      case 'filter':
        return this.filter(relation);
      case 'aggregate': {
        const aggregates = live.map((each) => ({ ...each, expression: plain(each.expression) }));
        const read = idsIn([...relation.keys, ...aggregates.map(({ expression }) => expression)]);
        return { ...relation, aggregates, child: columns.over(this.of(relation.child), read) };
      }
      case 'sort': {
        const orders = relation.orders.map((order) => ({ ...order, key: plain(order.key) }));
        const read = [...wanted, ...idsIn(orders.map(({ key }) => key))];
        return { ...relation, orders, child: columns.over(this.of(relation.child), read) };
      }
      case 'join': {
        const [left, right] = [this.query(relation.left), this.query(relation.right)];
        const condition = relation.condition && this.expression(relation.condition);
        const join = { ...relation, left, right, condition };
        return condition && callsUser(condition) ? liftJoin(this.local, join, wanted) : join;
      }
      case 'instance':
        return { ...relation, input: this.query(relation.input) };
      case 'setOperation':
        return { ...relation, inputs: relation.inputs.map((input) => this.query(input)) };
      default:
        return { ...relation, child: this.of(relation.child) };
    }
  }

  private filter(relation: RelationOf<'filter'>): Relation {
    const { ids: wanted } = this.demands.of(relation);
    const [child, condition] = [this.of(relation.child), this.expression(relation.condition)];
    const isProduct =
      child.kind === 'join' && ['inner', 'cross'].includes(child.type) && !child.condition;
    // In `FROM a, b WHERE f(a.x) = b.y`, one side passes through the client, and not every pair.
    return isProduct && !child.correlated && callsUser(condition)
      ? liftJoin(this.local, { ...child, type: 'inner', condition }, wanted)
      : liftFilter(this.local, child, conjuncts(condition), wanted, this.limits.get(relation));
  }

  private extend(relation: RelationOf<'extend'>): Relation {
    const { ids: wanted, live } = this.demands.of(relation);
    const run = this.runs.get(relation);
    if (!run) {
      return { kind: 'extend', child: this.of(relation.child), computed: this.computed(live) };
    }
    const columns = new LiftedColumns(this.local);
    this.computed(run.computed).forEach((computed) => columns.define(computed));
    // Rows that a later filter drops need not reach the function.
    const early = (this.conditions.get(run.base) ?? []).filter(cannotFail);
    return columns.over(where(limited(this.of(run.base), run.limit), early), wanted);
  }

  private values(relation: RelationOf<'values'>): Relation {
    const rows = relation.rows.map((row) => row.map((cell) => this.expression(cell)));
    if (!rows.flat().some(callsUser)) {
      return { ...relation, rows };
    }
    const inputs = rows.map((row): Query => {
      const lifted = new LiftedColumns(this.local);
      const columns = row.map((cell) => newAttribute(cell.label, cell));
      row.forEach((expression, at) => lifted.define({ attribute: columns[at], expression }));
      return { relation: lifted.over(ONE_ROW, idsIn(columns)), columns };
    });
    return {
      kind: 'setOperation',
      operator: 'union',
      all: true,
      inputs,
      columns: relation.columns,
    };
  }
}

/** The inputs of caches and of JavaScript functions are queries of their own, and stay as they are. */
export function liftUserCalls<Given extends Query>(query: Given, local: LocalEngine): Given {
  const demands = new Demands(query);
  const hasCalls = demands
    .relations()
    .some((relation) => liveExpressions(relation, demands).some(callsUser));
  return hasCalls
    ? { ...query, ...new Lifter(query.relation, demands, local).query(query) }
    : query;
}
