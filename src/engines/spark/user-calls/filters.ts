/** Conditions that call JavaScript. The cluster drops what rows it can before they go to the client. */
import { connected } from '../../../plan/conditions.js';
import { callsUser, guarded } from '../../../plan/guards.js';
import type { Relation } from '../../../plan/relation.js';
import { newAttribute } from '../../../plan/typed.js';
import type { Typed } from '../../../plan/typed.js';
import { cannotFail } from '../compile/counting.js';
import { idsIn, inClient } from './client.js';
import type { LocalEngine } from './client.js';
import { LiftedColumns } from './columns.js';

export function where(child: Relation, parts: readonly Typed[]): Relation {
  return parts.length > 0 ? { kind: 'filter', child, condition: connected('and', parts) } : child;
}

/**
 * @param parts The conditions that must all hold, in the order in which they are tested.
 * @param limit No more of the rows that pass are read.
 */
export function liftFilter(
  local: LocalEngine,
  child: Relation,
  parts: readonly Typed[],
  wanted: ReadonlySet<number>,
  limit?: number,
): Relation {
  const firstCall = parts.findIndex(callsUser);
  if (firstCall < 0) {
    return where(child, parts);
  }
  const before = parts.filter((part, at) => at < firstCall || cannotFail(part));
  const columns = new LiftedColumns(local);
  const rest = parts
    .filter((part) => !before.includes(part))
    .map((part) => columns.forClient(part));
  const input = columns.over(where(child, before), [...wanted, ...idsIn(rest)]);
  if (!rest.some(callsUser)) {
    return where(input, rest);
  }
  const expression = rest.reduceRight((later, part) => guarded(part, later));
  const keeps = newAttribute(expression.label, expression);
  const step = { computed: [{ attribute: keeps, expression }], keeps, limit };
  return inClient(local, input, step, wanted);
}
