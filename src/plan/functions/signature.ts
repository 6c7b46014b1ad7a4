/** Declares a function by its parameter and result types. */
import type { DataType } from '../../schema/types.js';
import { callLabel, labelsOf, typedCall } from '../typed.js';
import type { Typed, TypedOf } from '../typed.js';
import type { Call, ValueFunction } from './definition.js';
import { argument, requireArity } from './parameters.js';
import type { Parameter } from './parameters.js';

export interface Signature extends Omit<ValueFunction, 'kind' | 'resolve'> {
  readonly takes: readonly Parameter[];
  readonly optional?: readonly Parameter[];
  /** Values for the optional parameters. Spark shows them in the column's name. */
  readonly defaults?: readonly Typed[];
  /** Any number of further arguments. */
  readonly rest?: Parameter;
  readonly returns: DataType | ((args: readonly Typed[], call: Call) => DataType);
  /** By default a scalar is nullable if an argument is, and an aggregate always. */
  readonly nullable?: boolean | ((args: readonly Typed[]) => boolean);
  /** The name of the engine's rule, where several functions share one. */
  readonly rule?: string;
}

export const typeOfFirst = ([first]: readonly Typed[]): DataType => first.type;

/** The call's arguments, counted, cast, and filled up with the defaults. */
export function checkedArguments(
  call: Call,
  signature: Pick<Signature, 'takes' | 'optional' | 'defaults' | 'rest'>,
): Typed[] {
  const { takes, optional = [], defaults = [], rest } = signature;
  const parameters = [...takes, ...optional];
  requireArity(call, takes.length, rest ? Infinity : parameters.length);
  const given = call.args.map((_, index) => argument(call, index, parameters[index] ?? rest));
  return [...given, ...defaults.slice(given.length - takes.length)];
}

/** A function of many rows, with the DISTINCT, FILTER and so on of its call. */
export function aggregateCall(
  call: Call,
  name: string,
  args: readonly Typed[],
  type: DataType,
  nullable = true,
): TypedOf<'aggregate'> {
  const { distinct, filter, ignoreNulls = false, withinGroup: orderBy } = call.modifiers;
  const label = callLabel(name, labelsOf(args));
  return {
    kind: 'aggregate',
    name,
    args,
    type,
    nullable,
    label,
    distinct,
    filter,
    ignoreNulls,
    orderBy,
    over: undefined,
  };
}

function declare(kind: ValueFunction['kind'], signature: Signature): ValueFunction {
  const { takes, defaults = [], returns, nullable, rule } = signature;
  return {
    ...signature,
    kind,
    label: (labels, call, result) => {
      const all = [...labels, ...labelsOf(defaults.slice(labels.length - takes.length))];
      return signature.label?.(all, call, result) ?? defaultLabel(all, call);
    },
    resolve: (call) => {
      const args = checkedArguments(call, signature);
      const type = typeof returns === 'function' ? returns(args, call) : returns;
      const mayBeNull = typeof nullable === 'function' ? nullable(args) : nullable;
      return kind === 'scalar'
        ? typedCall(rule ?? call.name, args, type, mayBeNull)
        : aggregateCall(call, rule ?? call.name, args, type, mayBeNull);
    },
  };
}

export function defaultLabel(labels: readonly string[], { name, modifiers }: Call): string {
  return `${name}(${modifiers.distinct ? 'DISTINCT ' : ''}${labels.join(', ')})`;
}

export function scalar(signature: Signature): ValueFunction {
  return declare('scalar', signature);
}

export function aggregate(signature: Signature): ValueFunction {
  return declare('aggregate', signature);
}

export function windowFunction(signature: Signature): ValueFunction {
  return declare('window', signature);
}

/** A scalar function that checks its own arguments, or is built from other functions. */
export function custom(
  arity: number | readonly [least: number, most: number],
  resolve: (call: Call) => Typed,
  traits: Partial<Omit<ValueFunction, 'resolve'>> = {},
): ValueFunction {
  const [least, most] = typeof arity === 'number' ? [arity, arity] : arity;
  return {
    kind: 'scalar',
    ...traits,
    resolve: (call) => {
      requireArity(call, least, most);
      return resolve(call);
    },
  };
}

/** The label of a binary operator, such as `(a + b)`. */
export function infix(symbol: string): Pick<ValueFunction, 'label'> {
  return { label: ([left, right]) => `(${left} ${symbol} ${right})` };
}
