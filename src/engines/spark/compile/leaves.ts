import type { Relation } from '../../../plan/relation.js';
import type { Attribute } from '../../../plan/typed.js';

const LEAF_KINDS = ['scan', 'files', 'remote', 'cache', 'javaScript'] as const;

/** The relations whose rows the engine provides. */
export type Leaf = Extract<Relation, { kind: (typeof LEAF_KINDS)[number] }>;

export function isLeaf(relation: Relation): relation is Leaf {
  return LEAF_KINDS.some((kind) => kind === relation.kind);
}

/** Those of its frame. */
export function columnsOf(leaf: Leaf): readonly Attribute[] {
  return leaf.kind === 'files' ? [...leaf.columns, leaf.index] : leaf.columns;
}
