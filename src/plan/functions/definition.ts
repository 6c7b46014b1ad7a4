/** What an entry of the function catalogue is. */
import type { Timestamp } from '../../schema/values/datetime.js';
import type { TimeZone } from '../../schema/values/time-zone.js';
import type { Attribute, Ordering, Shape, Typed, TypedOf } from '../typed.js';
import type { RowFile } from './input-file.js';

/** A lambda argument, whose body gets its types once those of its parameters are known. */
export interface PendingLambda {
  readonly arity: number;
  /** There must be a shape for each of the lambda's parameters, and no more. */
  bind(parameters: readonly Shape[]): TypedOf<'lambda'>;
}

export interface Modifiers {
  readonly distinct: boolean;
  readonly filter: Typed | undefined;
  /** `undefined` unless IGNORE NULLS or RESPECT NULLS is written. */
  readonly ignoreNulls: boolean | undefined;
  readonly withinGroup: readonly Ordering[];
}

export interface Clock {
  readonly timeZone: TimeZone;
  /** The same for the whole query. */
  readonly now: Timestamp;
}

/** One use of a function. */
export interface Call extends Clock {
  /** In lower case, and as written: an alias keeps its own name. */
  readonly name: string;
  readonly args: readonly Typed[];
  /** For each argument, its alias or column name if it has one. */
  readonly argumentNames: readonly (string | undefined)[];
  readonly lambdas: readonly PendingLambda[];
  readonly modifiers: Modifiers;
  /** For a random function that was given no seed. It is the same each time that the query runs. */
  readonly seed: () => bigint;
  readonly file?: RowFile | undefined;
  /** Resolves another function, to build this one from it. Aggregates inherit the modifiers. */
  readonly invoke: (name: string, ...args: Typed[]) => Typed;
}

interface Traits {
  /** Spark's name for the column, where it is not `name(arguments)`. */
  readonly label?: ((labels: readonly string[], call: Call, result: Typed) => string) | undefined;
  /** For `name => value` in SQL, which is taken only at the parameter's own position. */
  readonly parameterNames?: readonly string[];
  readonly takesLambdas?: boolean;
  readonly takesIgnoreNulls?: boolean;
  readonly takesWithinGroup?: boolean;
}

export interface ValueFunction extends Traits {
  /** A `window` function needs OVER, an `aggregate` may have it. */
  readonly kind: 'scalar' | 'aggregate' | 'window';
  /** For a window function: the frame that Spark gives it, since the user may give none. */
  readonly fixedFrame?: (call: Call) => string;
  /** For a window function: the user may not even repeat that frame. */
  readonly refusesFrame?: boolean;
  /** For an aggregate: whether its window may have neither an order nor a frame. */
  readonly needsWholePartition?: (call: Call) => boolean;
  readonly resolve: (call: Call) => Typed;
}

/** Every generator turns a row into an array, and gives a row for each element. */
export interface Generated {
  readonly array: Typed;
  readonly outer?: boolean;
  /** The columns, named by their labels. */
  readonly columns: (element: Attribute, position: Attribute) => Typed[];
}

export interface GeneratorFunction extends Traits {
  readonly kind: 'generator';
  readonly resolve: (call: Call) => Generated;
}

export type FunctionDefinition = ValueFunction | GeneratorFunction;

/** A family's functions by their names in SQL. */
export type Family = Readonly<Record<string, FunctionDefinition>>;
