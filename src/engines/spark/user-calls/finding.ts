/** Where a query calls the user's JavaScript functions. */
import type { Demands } from '../../../plan/demand.js';
import { expressionsOf } from '../../../plan/relation.js';
import type { Relation } from '../../../plan/relation.js';
import { nodesOf } from '../../../plan/typed.js';
import type { Typed } from '../../../plan/typed.js';

/** Leaves out those of the columns that nothing uses. */
export function liveExpressions(relation: Relation, demands: Demands): readonly Typed[] {
  return relation.kind === 'extend' || relation.kind === 'aggregate'
    ? demands.of(relation).live.map(({ expression }) => expression)
    : expressionsOf(relation);
}

/** Such as `the function shout`, once for each name. */
export function describeCalls(expressions: readonly Typed[]): string[] {
  const calls = expressions.flatMap(nodesOf).filter((node) => node.kind === 'userCall');
  return [...new Set(calls.map(({ definition }) => `the function ${definition.name}`))];
}
