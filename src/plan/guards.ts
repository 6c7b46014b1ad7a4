/** Keeps a user's function from the rows that a condition before it rules out. */
import { conjuncts, connected } from './conditions.js';
import type { RelationOf } from './relation.js';
import { attributesOf, constant, isVolatile, mapChildren, nodesOf, typedCall } from './typed.js';
import type { Typed } from './typed.js';

/** The calls inside a subquery belong to its own relations. */
export function callsUser(expression: Typed): boolean {
  return nodesOf(expression).some(({ kind }) => kind === 'userCall');
}

/** The value, which is computed only where the guard is true, and is NULL elsewhere. */
export function guarded(guard: Typed, value: Typed): Typed {
  return typedCall('when', [guard, value, constant(null, value.type)], value.type, true);
}

function guardedByAll(guards: readonly Typed[], value: Typed): Typed {
  return guards.length > 0 && callsUser(value) ? guarded(connected('and', guards), value) : value;
}

/**
 * An engine tests each part of a join's condition wherever it can, so a part that calls a function
 * repeats the plain parts before it. The first key must stay one, and takes only those of its own side.
 */
export function guardedCondition({ left, right }: RelationOf<'join'>, condition: Typed): Typed {
  const sideOf = (expression: Typed): number =>
    [left, right].findIndex(({ columns }) =>
      attributesOf(expression).every(({ id }) => columns.some((column) => column.id === id)),
    );
  const isKey = (part: Typed): boolean =>
    part.kind === 'call' &&
    ['=', '<=>'].includes(part.name) &&
    sideOf(part) < 0 &&
    part.args.every((operand) => sideOf(operand) >= 0);
  const parts = conjuncts(condition).map((part, at, all) => {
    const guards = all.slice(0, at).filter((earlier) => !isVolatile(earlier));
    const ofSide = (operand: Typed): Typed[] =>
      guards.filter((guard) => sideOf(guard) === sideOf(operand));
    return isKey(part) && !guards.some(isKey)
      ? mapChildren(part, (operand) => guardedByAll(ofSide(operand), operand))
      : guardedByAll(guards, part);
  });
  return connected('and', parts);
}
