/** Resolves `function OVER (...)`. */
import { AnalysisError } from '../../schema/errors.js';
import { isDatetime, isIntegral, isInterval, isNumeric } from '../../schema/type-traits.js';
import { IntegerType } from '../../schema/types.js';
import { coerce } from '../casts/cast.js';
import type { Expression, Frame, FrameBound, WindowCall } from '../expression.js';
import { constantValue } from '../functions/parameters.js';
import { labelled, labelsOf, mapChildren } from '../typed.js';
import type { Ordering, Over, Typed } from '../typed.js';
import { definitionOf, prepareCall } from './calls.js';
import type { Resolver } from './resolver.js';

const FROM_START = { kind: 'preceding', offset: 'unbounded' } as const;
const WHOLE_PARTITION: Frame<Typed> = {
  unit: 'rows',
  start: FROM_START,
  end: { kind: 'following', offset: 'unbounded' },
};
const UP_TO_PEERS: Frame<Typed> = { unit: 'range', start: FROM_START, end: { kind: 'current' } };

function badFrame(why: string): AnalysisError {
  return new AnalysisError('DATATYPE_MISMATCH', `The window frame is not valid: ${why}`);
}

function rangeOffset(offset: Typed, orderBy: readonly Ordering[]): Typed {
  if (orderBy.length !== 1) {
    throw badFrame('RANGE with an offset needs exactly one ORDER BY key');
  }
  const { type } = orderBy[0].key;
  if (
    isDatetime(type) &&
    (isInterval(offset.type) || (type.kind === 'date' && isIntegral(offset.type)))
  ) {
    return isInterval(offset.type) ? offset : coerce(offset, IntegerType);
  }
  if (
    isNumeric(type) ? isNumeric(offset.type) : isInterval(type) && type.kind === offset.type.kind
  ) {
    return coerce(offset, type);
  }
  throw badFrame(
    `an offset of ${offset.type.simpleString()} does not suit a key of ${type.simpleString()}`,
  );
}

function resolveFrame(
  resolver: Resolver,
  frame: Frame<Expression>,
  orderBy: readonly Ordering[],
): Frame<Typed> {
  const bound = (given: FrameBound<Expression>): FrameBound<Typed> => {
    if (given.kind === 'current' || given.offset === 'unbounded') {
      return given as FrameBound<Typed>;
    }
    const offset = resolver.resolve(given.offset);
    if (
      constantValue('a window frame', offset) === null ||
      (frame.unit === 'rows' && !isIntegral(offset.type))
    ) {
      throw badFrame(`"${offset.label}" is not a number of rows`);
    }
    return {
      kind: given.kind,
      offset: frame.unit === 'rows' ? offset : rangeOffset(offset, orderBy),
    };
  };
  const [start, end] = [bound(frame.start), bound(frame.end)];
  const [from, to] = [signedOffset(start), signedOffset(end)];
  const bothOffsets = start.kind !== 'current' && end.kind !== 'current';
  if (from === Infinity || to === -Infinity || (bothOffsets && from > to)) {
    throw badFrame('it starts after it ends');
  }
  if (frame.unit === 'range' && orderBy.length === 0 && (from > -Infinity || to < Infinity)) {
    throw badFrame('RANGE needs ORDER BY');
  }
  return { unit: frame.unit, start, end };
}

/** NaN where the offset is no plain number. */
function signedOffset(bound: FrameBound<Typed>): number {
  if (bound.kind === 'current') {
    return 0;
  }
  const size = bound.offset === 'unbounded' ? Infinity : Number(bound.offset.label);
  return bound.kind === 'preceding' ? -size : size;
}

function frameLabel({ unit, start, end }: Frame<Typed>): string {
  const text = (bound: FrameBound<Typed>): string =>
    bound.kind === 'current'
      ? 'CURRENT ROW'
      : `${bound.offset === 'unbounded' ? 'UNBOUNDED' : bound.offset.label} ${bound.kind.toUpperCase()}`;
  return `${unit.toUpperCase()} BETWEEN ${text(start)} AND ${text(end)}`;
}

export function orderingLabel({ key, ascending, nullsFirst }: Ordering): string {
  return `${key.label} ${ascending ? 'ASC' : 'DESC'} NULLS ${nullsFirst ? 'FIRST' : 'LAST'}`;
}

function overLabel({ partitionBy, orderBy }: Over, frame: string): string {
  const clauses = [
    partitionBy.length > 0 && `PARTITION BY ${labelsOf(partitionBy).join(', ')}`,
    orderBy.length > 0 && `ORDER BY ${orderBy.map(orderingLabel).join(', ')}`,
    frame,
  ];
  return `OVER (${clauses.filter(Boolean).join(' ')})`;
}

/** Aggregates in the arguments of a window function belong to the groups, and stay as they are. */
function applyWindow(expression: Typed, over: Over, args: readonly Typed[]): Typed {
  if (args.includes(expression)) {
    return expression;
  }
  return expression.kind === 'aggregate'
    ? { ...expression, over }
    : mapChildren(expression, (child) => applyWindow(child, over, args));
}

export function resolveWindow(resolver: Resolver, { child, window }: WindowCall): Typed {
  const definition = child.kind === 'call' ? definitionOf(resolver, child) : undefined;
  if (
    child.kind !== 'call' ||
    !definition ||
    'apply' in definition ||
    definition.kind === 'scalar' ||
    definition.kind === 'generator'
  ) {
    throw new AnalysisError(
      'UNSUPPORTED_EXPR_FOR_WINDOW',
      'Only an aggregate or a window function can have OVER',
    );
  }
  if (child.distinct) {
    throw new AnalysisError(
      'DISTINCT_WINDOW_FUNCTION_UNSUPPORTED',
      `${child.name} cannot have both DISTINCT and OVER`,
    );
  }
  const partitionBy = window.partitionBy.map((key) => resolver.resolve(key));
  const orderBy = window.orderBy.map((order) => resolver.ordering(order));
  if (definition.kind === 'window' && orderBy.length === 0) {
    throw new AnalysisError(
      'WINDOW_FUNCTION_FRAME_NOT_ORDERED',
      `The window of ${child.name} needs ORDER BY`,
    );
  }
  const implied = orderBy.length > 0 ? UP_TO_PEERS : WHOLE_PARTITION;
  const over = {
    partitionBy,
    orderBy,
    frame: window.frame ? resolveFrame(resolver, window.frame, orderBy) : implied,
  };
  const { call, label } = prepareCall(resolver, child, definition);
  const result = applyWindow(definition.resolve(call), over, call.args);
  const frame = definition.fixedFrame?.(call) ?? frameLabel(over.frame);
  if (window.frame && frame !== frameLabel(over.frame)) {
    throw new AnalysisError(
      'WINDOW_FUNCTION_AND_FRAME_MISMATCH',
      `${child.name} does not take this window frame`,
      {
        hint: 'Leave the frame out.',
      },
    );
  }
  return labelled(result, `${label(result)} ${overLabel(over, frame)}`);
}
