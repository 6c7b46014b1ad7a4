/** Resolves `function OVER (...)`. */
import { AnalysisError } from '../../schema/errors.js';
import type { WindowCall } from '../expression.js';
import { ORDERABLE } from '../functions/parameters.js';
import { labelled, labelsOf, mapChildren, orderingLabel } from '../typed.js';
import type { Over, Typed } from '../typed.js';
import { definitionOf, prepareCall } from './calls.js';
import { frameLabel, impliedFrame, resolveFrame } from './frames.js';
import type { Resolver } from './resolver.js';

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
  const unordered = partitionBy.find(({ type }) => !ORDERABLE.accepts(type));
  if (unordered) {
    throw new AnalysisError(
      'EXPRESSION_TYPE_IS_NOT_ORDERABLE',
      `A window cannot be partitioned by "${unordered.label}", which holds a map`,
      { hint: 'Use its map_entries.' },
    );
  }
  const orderBy = window.orderBy.map((order) => resolver.ordering(order));
  if (definition.kind === 'window' && orderBy.length === 0) {
    throw new AnalysisError(
      'WINDOW_FUNCTION_FRAME_NOT_ORDERED',
      `The window of ${child.name} needs ORDER BY`,
    );
  }
  const over = {
    partitionBy,
    orderBy,
    frame: window.frame ? resolveFrame(resolver, window.frame, orderBy) : impliedFrame(orderBy),
  };
  const { call, label } = prepareCall(resolver, child, definition);
  const result = applyWindow(definition.resolve(call), over, call.args);
  const frame = definition.fixedFrame?.(call) ?? frameLabel(over.frame);
  if (window.frame && (definition.refusesFrame === true || frame !== frameLabel(over.frame))) {
    throw new AnalysisError(
      'WINDOW_FUNCTION_AND_FRAME_MISMATCH',
      `${child.name} does not take this window frame`,
      {
        hint: 'Leave the frame out.',
      },
    );
  }
  const isWhole = orderBy.length === 0 && frame === frameLabel(impliedFrame([]));
  if (!isWhole && definition.needsWholePartition?.(call)) {
    throw new AnalysisError(
      'INVALID_WINDOW_SPEC_FOR_AGGREGATION_FUNC',
      `The window of "${label(result)}" cannot have ORDER BY or a frame`,
      { hint: 'Give it only PARTITION BY.' },
    );
  }
  return labelled(result, `${label(result)} ${overLabel(over, frame)}`);
}
