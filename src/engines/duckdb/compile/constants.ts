import type { Relation } from '../../../plan/relation.js';
import { isVolatile, nodesOf } from '../../../plan/typed.js';
import type { Attribute } from '../../../plan/typed.js';

/** Spark takes a key that is a constant out of the grouping, and so leaves it the sign of its zero. */
export function isConstantIn(relation: Relation, { id }: Attribute): boolean {
  const computed = relation.kind === 'extend' ? relation.computed : [];
  const definition = computed.find(({ attribute }) => attribute.id === id)?.expression;
  return (
    definition !== undefined &&
    !isVolatile(definition) &&
    nodesOf(definition).every(({ kind }) => ['constant', 'cast', 'call'].includes(kind))
  );
}
