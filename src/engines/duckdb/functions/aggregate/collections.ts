import { isFloating } from '../../../../schema/type-traits.js';
import type { ArrayType } from '../../../../schema/types.js';
import { structField } from '../../compile/literals.js';
import { orderKey, withoutNegativeZero } from '../../compile/ordering.js';
import type { AggregateRule, AggregateRules, AggregateSite } from '../rule.js';
import { gather } from './gather.js';

function collected(site: AggregateSite, distinct: boolean): string {
  const [{ sql, type }] = site.operands;
  const value = distinct ? withoutNegativeZero(site.builder, sql, type) : sql;
  const values = site.ignoreNulls
    ? gather(site, value, { distinct })
    : site.aggregate('list', [value], { distinct });
  return `coalesce(${values}, [])`;
}

/** Spark leaves the order of a set open. Sorted, it is at least the same in each run. */
function sorted(list: string): string {
  return `list_sort(${list}, 'ASC', 'NULLS FIRST')`;
}

const collectUnion: AggregateRule = (site) => {
  const all = `flatten(${gather(site, site.args[0], { distinct: true })})`;
  const present = `coalesce(list_distinct(${all}), [])`;
  return sorted(
    (site.type as ArrayType).containsNull
      ? `list_concat(${present}, CASE WHEN list_count(${all}) < len(${all}) THEN [NULL] END)`
      : present,
  );
};

const listagg: AggregateRule = (site) => {
  const {
    aggregate,
    args: [value, delimiter, uncast],
    builder,
    distinct,
    orderBy,
    type,
  } = site;
  const [text, separator] = [value, delimiter].map((sql) =>
    type.kind === 'binary' ? `hex(${sql})` : sql,
  );
  const decoded = (sql: string): string => (type.kind === 'binary' ? `unhex(${sql})` : sql);
  if (!distinct) {
    return decoded(aggregate('string_agg', [text, separator]));
  }
  // With DISTINCT, DuckDB orders only by an argument, which here is the text and not the number.
  const pairs = gather(site, `struct_pack(key := ${uncast}, text := ${text})`, {
    where: `${value} IS NOT NULL`,
    orderBy: '',
  });
  const pair = builder.variable();
  const ordered = `list_sort(${pairs}, '${orderBy.at(0)?.ascending === false ? 'DESC' : 'ASC'}')`;
  const texts = `list_transform(${ordered}, lambda ${pair}: ${structField(pair, 1)})`;
  return decoded(`list_aggregate(${texts}, 'string_agg', ${separator})`);
};

function chooseBy(name: 'arg_min' | 'arg_max'): AggregateRule {
  return ({ aggregate, args, builder, operands: [value, key] }) => {
    const order = orderKey(builder, key.sql, key.type);
    const where = `${key.sql} IS NOT NULL`;
    if (args.length === 2) {
      return aggregate(`${name}_null`, [value.sql, order], { where });
    }
    // DuckDB would skip a NULL value, but not a struct that holds one.
    const chosen = aggregate(name, [`struct_pack(value := ${value.sql})`, order, args[2]], {
      where,
    });
    const item = builder.variable();
    return `list_transform(${chosen}, lambda ${item}: ${structField(item, 0)})`;
  };
}

/** Of equally frequent values, DuckDB takes the first that it met. It counts NaNs as one only in a struct. */
const mode: AggregateRule = ({ aggregate, operands: [{ sql, type }] }) =>
  isFloating(type)
    ? structField(
        aggregate('mode', [`struct_pack(value := ${sql})`], { where: `${sql} IS NOT NULL` }),
        0,
      )
    : aggregate('mode', [sql]);

export const collections: AggregateRules = {
  collect_list: (site) => collected(site, site.distinct),
  collect_set: (site) => sorted(collected(site, true)),
  collect_union: collectUnion,
  listagg,
  max_by: chooseBy('arg_max'),
  min_by: chooseBy('arg_min'),
  mode,
};
