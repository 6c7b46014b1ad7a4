import { asSortOrder, literal } from '../plan/expression.js';
import type { Expression, FrameBound, WindowDefinition } from '../plan/expression.js';
import { literalOf } from '../plan/literals.js';
import { AnalysisError, wrongArgument } from '../schema/errors.js';
import { LongType } from '../schema/types.js';
import { columnExpressions } from './column.js';
import type { ColumnOrName } from './column.js';

function boundAt(offset: number, unit: 'rows' | 'range'): FrameBound<Expression> {
  if (typeof offset !== 'number') {
    throw wrongArgument('a number as the end of a window frame', offset);
  }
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

  /** Rows see only those with the same values in these columns. It replaces an earlier choice. */
  partitionBy(...columns: (ColumnOrName | readonly ColumnOrName[])[]): WindowSpec {
    return new WindowSpec({
      ...this.definition,
      partitionBy: columnExpressions(columns),
    });
  }

  /**
   * The order within each partition. Unless a frame is set, it then runs from the first row to the
   * current one and its ties.
   */
  orderBy(...columns: (ColumnOrName | readonly ColumnOrName[])[]): WindowSpec {
    return new WindowSpec({
      ...this.definition,
      orderBy: columnExpressions(columns).map(asSortOrder),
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

const ALL_ROWS = new WindowSpec({ partitionBy: [], orderBy: [] });

/**
 * Where a window starts.
 *
 * @example
 * ```ts
 * const soFar = Window.partitionBy('customer')
 *   .orderBy('day')
 *   .rowsBetween(Window.unboundedPreceding, Window.currentRow);
 * const balance = functions.sum('amount').over(soFar);
 * ```
 */
export class Window {
  /** The first row of the partition, as the start of a frame. */
  static readonly unboundedPreceding: number = -Infinity;
  /** The last row of the partition, as the end of a frame. */
  static readonly unboundedFollowing: number = Infinity;
  /** The current row as an end of a frame. In `rangeBetween` it includes the row's ties. */
  static readonly currentRow: number = 0;

  private constructor() {}

  /** A window of the rows with the same values in these columns. */
  static partitionBy(...columns: (ColumnOrName | readonly ColumnOrName[])[]): WindowSpec {
    return ALL_ROWS.partitionBy(...columns);
  }

  /** A window in this order, with all rows in one partition. */
  static orderBy(...columns: (ColumnOrName | readonly ColumnOrName[])[]): WindowSpec {
    return ALL_ROWS.orderBy(...columns);
  }

  /** A window with a frame of positions from the current row, which is 0. */
  static rowsBetween(start: number, end: number): WindowSpec {
    return ALL_ROWS.rowsBetween(start, end);
  }

  /** A window with a frame of distances from the current row's sort key. */
  static rangeBetween(start: number, end: number): WindowSpec {
    return ALL_ROWS.rangeBetween(start, end);
  }
}
