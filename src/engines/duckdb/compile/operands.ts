import { nodesOf } from '../../../plan/typed.js';
import type { Typed, TypedOf } from '../../../plan/typed.js';

const OPERATORS = new Set(['=', '<', '<=', '>', '>=', '+', '-', '*']);
const DIVISIONS = new Set(['/', '%', 'div']);

function failsOnDirtyData(node: Typed): boolean {
  if (node.kind === 'cast') {
    return node.child.type.kind === 'string' && !node.orNull;
  }
  return node.kind === 'call' && DIVISIONS.has(node.name) && node.args[1].kind !== 'constant';
}

/**
 * Spark does not compute an operator's right operand where the left is NULL. Doing the same costs
 * a test for each row, so it is done only where the right one casts text or divides. A constant
 * is computed, and fails, before any row is seen.
 */
export function skipsRightOperand({ name, args }: TypedOf<'call'>): boolean {
  const right = OPERATORS.has(name) && args[0].nullable ? nodesOf(args[1]) : [];
  return (
    right.some(failsOnDirtyData) &&
    right.some(({ kind }) => !['constant', 'cast', 'call'].includes(kind))
  );
}
