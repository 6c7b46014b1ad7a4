import type { Plan } from '../plan/plan.js';
import type { Bindings } from '../sql/cursor.js';
import type { Position } from './errors.js';
import type { Scope } from './scope.js';
import { positionOfName } from './sql-positions.js';
import type { Scalar } from './yaml/tree.js';

/** The plan of a source or a transform. The position is that of the mention, for errors. */
export type FindNode = (name: string, position: Position) => Plan;

/** Lets a SQL text read the pipeline's nodes as tables, and its parameters as `:name`. */
export function bindingsIn(sql: Scalar, { parameters }: Scope, findNode: FindNode): Bindings {
  return {
    parameters,
    table: (parts) => {
      const name = parts.join('.');
      return findNode(name, positionOfName(sql, name, '\\b(?:from|join)\\s+`?') ?? sql.position);
    },
  };
}
