import type { Expression } from '../plan/expression.js';
import type { Secrets } from './secrets.js';
import type { Scalar } from './yaml/tree.js';

/** What the nodes of one pipeline file are read with. */
export interface Scope {
  /** Absolute. Paths are relative to its folder. */
  readonly file: string;
  /** The values of `:name`. */
  readonly parameters: ReadonlyMap<string, Expression>;
  /** Gives a value with its placeholders filled in. */
  readonly fill: (scalar: Scalar) => string;
  readonly secrets: Secrets;
}
