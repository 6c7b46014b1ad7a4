/** Spark keeps the order in which elements first appear, and DuckDB's own set functions do not. */
import { equalityKey } from '../../../../schema/values/comparison.js';
import type { Value } from '../../../../schema/values/value.js';
import { withoutNegativeZero } from '../../compile/ordering.js';
import { capturing, keep, named, unlessNull } from '../binding.js';
import type { Rule, Rules, Site } from '../rule.js';
import { falseWithoutNulls } from './reading.js';

/** Searching a list for each element takes quadratic time. Past this length a hash set is faster. */
const LONGEST_SEARCHED = 200;

function distinctValues(values: readonly Value[]): Value[] {
  const seen = new Set<unknown>();
  return values.filter((value) => seen.size < seen.add(equalityKey(value)).size);
}

function firstOccurrences(site: Site, list: string, test?: (item: string) => string): string {
  return keep(site, list, (item, position) =>
    [`list_position(${list}, ${item}) = ${position}`, ...(test ? [test(item)] : [])].join(' AND '),
  );
}

function byLength(short: (site: Site) => string, long: (...arrays: Value[][]) => Value[]): Rule {
  return capturing((site) => {
    const length = site.args.map((array) => `len(${array})`).join(' + ');
    const hashed = site.builder.javascript(long, site.operands, site.type);
    const result = `CASE WHEN ${length} <= ${LONGEST_SEARCHED} THEN ${short(site)} WHEN ${length} > 0 THEN ${hashed} END`;
    return withoutNegativeZero(site.builder, result, site.type);
  });
}

function byMembership(isMember: boolean): Rule {
  return byLength(
    (site) =>
      firstOccurrences(
        site,
        site.args[0],
        (item) => `list_position(${site.args[1]}, ${item}) IS ${isMember ? 'NOT ' : ''}NULL`,
      ),
    (left, right) => {
      const members = new Set(right.map(equalityKey));
      return distinctValues(left).filter((value) => members.has(equalityKey(value)) === isMember);
    },
  );
}

export function union(site: Site, left: string, right: string): string {
  return named(site, `list_concat(${left}, ${right})`, (all) => firstOccurrences(site, all));
}

export const sets: Rules = {
  array_distinct: byLength((site) => firstOccurrences(site, site.args[0]), distinctValues),
  array_union: byLength(
    (site) => union(site, site.args[0], site.args[1]),
    (left, right) => distinctValues(left.concat(right)),
  ),
  array_intersect: byMembership(true),
  array_except: byMembership(false),
  arrays_overlap: ({ args: [left, right] }) =>
    unlessNull(
      [left, right],
      `CASE WHEN len(${left}) = 0 OR len(${right}) = 0 THEN false WHEN list_has_any(${left}, ${right}) THEN true ${falseWithoutNulls(left, right)} END`,
    ),
};
