import { DataError, UnsupportedError } from '../../../../schema/errors.js';
import { isFloating, isNested } from '../../../../schema/type-traits.js';
import { ArrayType, IntegerType } from '../../../../schema/types.js';
import type { DataType } from '../../../../schema/types.js';
import { equalityKey } from '../../../../schema/values/comparison.js';
import type { Value } from '../../../../schema/values/value.js';
import { orderKey } from '../../compile/ordering.js';
import { applied, capturing, each } from '../binding.js';
import type { Rule, Rules, Site } from '../rule.js';

/** Below this length, Java and V8 sort by the very same comparisons. */
const SHORTEST_MERGED = 32;

type Direction = 'ASC' | 'DESC';
type Nulls = 'FIRST' | 'LAST';

/** The positions of a list's items, in the order of the items. */
export function sortedPositions(
  site: Site,
  list: string,
  itemType: DataType,
  direction: Direction,
  nulls: Nulls,
): string {
  const keys = each(site, list, (item) => orderKey(site.builder, item, itemType));
  return `list_grade_up(${keys}, '${direction}', 'NULLS ${nulls}')`;
}

function sorted(site: Site, direction: Direction, nulls: Nulls): string {
  const [array] = site.args;
  const { elementType } = site.operands[0].type as ArrayType;
  // list_sort would put NULL last inside an element, and lose the sign of a zero.
  return isNested(elementType) || isFloating(elementType)
    ? `list_select(${array}, ${sortedPositions(site, array, elementType, direction, nulls)})`
    : `list_sort(${array}, '${direction}', 'NULLS ${nulls}')`;
}

function extreme(name: string, direction: Direction): Rule {
  return (site) =>
    isNested(site.type) ? `${sorted(site, direction, 'LAST')}[1]` : `${name}(${site.args[0]})`;
}

/** @param orders What the comparator gives for each pair of elements. */
function sortByTable(values: Value[], orders: (number | null)[][]): Value[] {
  const compare = (left: number, right: number): number => {
    const order = orders[left][right];
    if (order === null) {
      throw new DataError('COMPARATOR_RETURNS_NULL', 'The comparator of array_sort gave NULL', {
        hint: 'Make it give a negative number, 0 or a positive number, for NULL elements too.',
      });
    }
    return order;
  };
  const positions = [...values.keys()].sort(compare);
  const belongsBefore = (left: number, right: number): boolean =>
    (left < right
      ? compare(left, right) <= 0 && compare(right, left) >= 0
      : compare(left, right) < 0 && compare(right, left) > 0) ||
    equalityKey(values[left]) === equalityKey(values[right]);
  const isSettled = (left: number, rank: number): boolean =>
    positions.slice(rank + 1).every((right) => belongsBefore(left, right));
  if (values.length >= SHORTEST_MERGED && !positions.every(isSettled)) {
    throw new UnsupportedError(
      `array_sort of ${SHORTEST_MERGED} or more elements with a comparator that contradicts itself`,
      'Make it give 0 for elements that tie, and opposite signs when its arguments are swapped.',
    );
  }
  return positions.map((position) => values[position]);
}

export const sorting: Rules = {
  sort_array: (site) => {
    const [ascending, descending] = [sorted(site, 'ASC', 'FIRST'), sorted(site, 'DESC', 'LAST')];
    return `CASE ${site.args[1]} WHEN true THEN ${ascending} WHEN false THEN ${descending} END`;
  },
  sort_nulls_last: (site) => sorted(site, 'ASC', 'LAST'),
  // DuckDB cannot sort with a lambda, and JavaScript cannot call one, so it is applied to every pair.
  array_sort: capturing((site) => {
    const [array] = site.args;
    const sql = each(site, array, (left, row) =>
      each(
        site,
        array,
        (right, column) =>
          `CASE WHEN ${row} <> ${column} THEN ${applied(site, 1, [left, right])} END`,
      ),
    );
    const table = { sql, type: new ArrayType(new ArrayType(IntegerType)) };
    return site.builder.javascript(sortByTable, [site.operands[0], table], site.type);
  }),
  array_min: extreme('list_min', 'ASC'),
  array_max: extreme('list_max', 'DESC'),
};
