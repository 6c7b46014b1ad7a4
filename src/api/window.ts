import { asSortOrder, literal } from '../plan/expression.js';
import type { Expression, FrameBound, WindowDefinition } from '../plan/expression.js';
import { literalOf } from '../plan/literals.js';
import { AnalysisError } from '../schema/errors.js';
import { LongType } from '../schema/types.js';
import { columnExpression } from './column.js';
import type { ColumnOrName } from './column.js';

type Columns = (ColumnOrName | readonly ColumnOrName[])[];

function boundAt(offset: number, unit: 'rows' | 'range'): FrameBound<Expression> {
  if (offset === 0) {
    return { kind: 'current' };
  }
  // Spark's own unbounded ends are the smallest and the largest long.
  if (Math.abs(offset) >= 2 ** 63) {
    return { kind: offset < 0 ? 'preceding' : 'following', offset: 'unbounded' };
  }
  if (Number.isNaN(offset) || (unit === 'rows' && offset !== (offset | 0))) {
    throw new AnalysisError('INVALID_BOUNDARY', `${offset} cannot be an end of a window frame`, {
      hint: 'Give a whole number that fits an int, Window.unboundedPreceding or Window.unboundedFollowing.',
    });
  }
  // Spark's own name for such a bound is "-1 FOLLOWING".
  return {
    kind: 'following',
    offset:
      unit === 'range' && Number.isInteger(offset)
        ? literal(BigInt(offset), LongType)
        : literalOf(offset),
  };
}

/** The rows over which a window function is computed. Start one from `Window`. */
export class WindowSpec {
  /** @internal */
  readonly definition: WindowDefinition;

  /** @internal */
  constructor(definition: WindowDefinition) {
    this.definition = definition;
  }

  partitionBy(...columns: Columns): WindowSpec {
    return new WindowSpec({
      ...this.definition,
      partitionBy: columns.flat().map(columnExpression),
    });
  }

  orderBy(...columns: Columns): WindowSpec {
    return new WindowSpec({
      ...this.definition,
      orderBy: columns.flat().map(columnExpression).map(asSortOrder),
    });
  }

  /** The frame by positions from the current row, which is 0. Both ends are included. */
  rowsBetween(start: number, end: number): WindowSpec {
    return this.#framed('rows', start, end);
  }

  /** The frame by distances from the current row's sort key. Both ends are included. */
  rangeBetween(start: number, end: number): WindowSpec {
    return this.#framed('range', start, end);
  }

  #framed(unit: 'rows' | 'range', start: number, end: number): WindowSpec {
    return new WindowSpec({
      ...this.definition,
      frame: { unit, start: boundAt(start, unit), end: boundAt(end, unit) },
    });
  }
}

/** Where a window starts: `Window.partitionBy('dept').orderBy('salary')`. */
export const Window = Object.assign(new WindowSpec({ partitionBy: [], orderBy: [] }), {
  unboundedPreceding: -Infinity,
  unboundedFollowing: Infinity,
  currentRow: 0,
});
