import { each, capturing, unlessNull } from '../binding.js';
import type { Rules } from '../rule.js';

/** False, unless a NULL in the list leaves it open. */
export function falseWithoutNulls(...lists: string[]): string {
  return `WHEN ${lists.map((list) => `list_count(${list}) = len(${list})`).join(' AND ')} THEN false`;
}

export const reading: Rules = {
  size: ({ args: [value], operands }) =>
    operands[0].type.kind === 'map' ? `cardinality(${value})` : `len(${value})`,
  array_contains: ({ args: [array, element] }) =>
    `CASE WHEN ${element} IS NULL THEN NULL WHEN list_contains(${array}, ${element}) THEN true ${falseWithoutNulls(array)} END`,
  array_position: ({ args }) => unlessNull(args, `coalesce(list_position(${args.join(', ')}), 0)`),
  array_join: capturing((site) => {
    const [array, delimiter, filler] = site.args;
    const joined = (list: string, between: string): string =>
      `coalesce(list_aggregate(${list}, 'string_agg', ${between}), '')`;
    const items = filler ? each(site, array, (item) => `coalesce(${item}, ${filler})`) : array;
    if (typeof site.operands[1].value === 'string') {
      return unlessNull(site.args, joined(items, delimiter));
    }
    // DuckDB joins only with a constant.
    const prefixed = each(site, items, (item) => `${delimiter} || ${item}`);
    return unlessNull(site.args, `substr(${joined(prefixed, "''")}, length(${delimiter}) + 1)`);
  }),
};
