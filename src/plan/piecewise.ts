/** Whether a query over some rows gives, piece by piece, what it would give over all of them at once. */
import { childRelations, expressionsOf, subqueriesOf } from './relation.js';
import type { Relation, RelationOf } from './relation.js';
import { isWindow, nodesOf } from './typed.js';

/** The sides whose rows can be joined without a look at their other rows. */
const FREE_SIDES: Readonly<Record<RelationOf<'join'>['type'], readonly ('left' | 'right')[]>> = {
  inner: ['left', 'right'],
  cross: ['left', 'right'],
  left: ['left'],
  semi: ['left'],
  anti: ['left'],
  right: ['right'],
  full: [],
};

export interface Piecewise {
  /** Whether this relation gives only a piece of its rows in each run. */
  readonly isPiece: (relation: Relation) => boolean;
  /** Whether rows that repeat in different pieces do no harm. */
  readonly allowsRepeats: boolean;
  /** Whether the pieces are those of one stream, which cannot be sorted, numbered or kept. */
  readonly isEndless?: boolean;
}

function endlessObstacleAt(relation: Relation): string | undefined {
  const numbers = expressionsOf(relation)
    .flatMap(nodesOf)
    .some((node) => node.kind === 'call' && node.name === 'monotonically_increasing_id');
  if (numbers) {
    return 'monotonically_increasing_id';
  }
  return relation.kind === 'sort' ? 'a sort' : relation.kind === 'cache' ? 'a cache' : undefined;
}

function obstacleAt(
  relation: Relation,
  hasPiece: (input: Relation) => boolean,
  { allowsRepeats }: Piecewise,
): string | undefined {
  if (subqueriesOf(relation).some(hasPiece)) {
    return 'a subquery';
  }
  switch (relation.kind) {
    case 'aggregate':
      return 'an aggregate';
    case 'limit':
      return 'a limit or an offset';
    case 'distinct':
      return allowsRepeats ? undefined : 'distinct or dropDuplicates';
    case 'javaScript':
      return relation.definition.wholeInputStep;
    case 'extend':
      return expressionsOf(relation).some(isWindow) ? 'a window function' : undefined;
    case 'join': {
      const sides = (['left', 'right'] as const).filter((side) =>
        hasPiece(relation[side].relation),
      );
      if (sides.length === 2) {
        return 'a join of two such inputs';
      }
      return FREE_SIDES[relation.type].includes(sides[0])
        ? undefined
        : `the ${sides[0]} side of a ${relation.type} join`;
    }
    case 'setOperation':
      if (relation.operator !== 'union' || !(relation.all || allowsRepeats)) {
        return relation.operator === 'union'
          ? 'a union without ALL'
          : relation.operator.toUpperCase();
      }
      return childRelations(relation).every(hasPiece)
        ? undefined
        : 'a union with rows that are read whole each time';
    default:
      return undefined;
  }
}

/** Names the first step that needs all the rows, such as `an aggregate`. */
export function wholeInputStep(root: Relation, rules: Piecewise): string | undefined {
  const known = new Map<Relation, boolean>();
  let obstacle: string | undefined;
  const hasPiece = (relation: Relation): boolean => {
    let result = known.get(relation) ?? (rules.isPiece(relation) || undefined);
    if (result === undefined) {
      result = [...childRelations(relation), ...subqueriesOf(relation)]
        .map(hasPiece)
        .includes(true);
      if (result) {
        obstacle ??= obstacleAt(relation, hasPiece, rules);
        obstacle ??= rules.isEndless ? endlessObstacleAt(relation) : undefined;
      }
      known.set(relation, result);
    }
    return result;
  };
  hasPiece(root);
  return obstacle;
}
