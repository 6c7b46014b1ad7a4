/** A call in a join's condition becomes a column of one side, or a filter after an inner join. */
import { conjuncts, connected } from '../../../plan/conditions.js';
import { callsUser, guarded } from '../../../plan/guards.js';
import type { Query, Relation, RelationOf } from '../../../plan/relation.js';
import { childrenOf, isVolatile, mapChildren } from '../../../plan/typed.js';
import type { Typed } from '../../../plan/typed.js';
import { cannotFail } from '../compile/counting.js';
import { refusal } from '../limit.js';
import { LIMITS } from '../limits.js';
import { idsIn } from './client.js';
import type { LocalEngine } from './client.js';
import { LiftedColumns } from './columns.js';
import { liftFilter } from './filters.js';
import { describeCalls } from './finding.js';

/** These decide nothing about whether their operands are computed. */
const PLAIN_OPERATORS = new Set(['=', '<=>', '<', '<=', '>', '>=', 'not', '+', '-', '*']);

class Side {
  readonly columns: LiftedColumns;
  /** The conditions on this side alone that have been met so far. */
  readonly guards: Typed[] = [];

  constructor(
    private readonly query: Query,
    local: LocalEngine,
  ) {
    this.columns = new LiftedColumns(local);
  }

  /** Whether the expression mentions columns of this side, and no others. */
  owns(expression: Typed): boolean {
    const ids = idsIn([expression]);
    return ids.length > 0 && ids.every((id) => this.has(id));
  }

  lifted(expression: Typed): Typed {
    return this.columns.forCluster(
      this.guards.reduceRight((value, guard) => guarded(guard, value), expression),
    );
  }

  extended(wanted: readonly number[]): Query {
    const { relation, columns } = this.query;
    const own = wanted.filter((id) => this.has(id));
    return {
      relation: this.columns.over(relation, own),
      columns: [...columns, ...this.columns.attributes],
    };
  }

  private has(wanted: number): boolean {
    return [...this.query.columns, ...this.columns.attributes].some(({ id }) => id === wanted);
  }
}

export function liftJoin(
  local: LocalEngine,
  join: RelationOf<'join'>,
  wanted: ReadonlySet<number>,
): Relation {
  const sides = [new Side(join.left, local), new Side(join.right, local)];
  const sideOf = (expression: Typed): Side | undefined =>
    sides.find((side) => side.owns(expression));
  const canLift = (node: Typed): boolean =>
    !callsUser(node) ||
    sideOf(node) !== undefined ||
    (node.kind === 'call' && PLAIN_OPERATORS.has(node.name) && childrenOf(node).every(canLift));
  const lifted = (node: Typed): Typed =>
    callsUser(node) ? (sideOf(node)?.lifted(node) ?? mapChildren(node, lifted)) : node;

  const parts = conjuncts(join.condition as Typed);
  const isInner = join.type === 'inner' || join.type === 'cross';
  const isKey = (part: Typed): boolean =>
    part.kind === 'call' && ['=', '<=>'].includes(part.name) && !callsUser(part) && !sideOf(part);
  const [matching, after]: Typed[][] = [[], []];
  for (const part of parts) {
    // Where the cluster can match the rows by itself, only the pairs that match reach the function.
    const waits = callsUser(part) && (!canLift(part) || (isInner && matching.some(isKey)));
    if (waits || (after.length > 0 && !cannotFail(part))) {
      after.push(part);
    } else {
      const plain = lifted(part);
      matching.push(plain);
      sideOf(plain)?.guards.push(...(isVolatile(plain) ? [] : [plain]));
    }
  }
  if (after.length > 0 && !isInner) {
    const [call] = describeCalls(after);
    throw refusal(
      LIMITS.joiningFunction,
      `Calling ${call} for each pair of rows in the condition of a ${join.type} join`,
    );
  }
  const needed = [...wanted, ...idsIn([...matching, ...after, ...(join.correlated ?? [])])];
  const [left, right] = sides.map((side) => side.extended(needed));
  const condition = matching.length > 0 ? connected('and', matching) : undefined;
  return liftFilter(local, { ...join, left, right, condition }, after, wanted);
}
