/** Gives values names inside an expression, which DuckDB can do only with a lambda. */
import { structField } from '../compile/literals.js';
import type { Rule, Site } from './rule.js';

export function withValue(name: string, value: string, body: string): string {
  return `list_transform([${value}], lambda ${name}: ${body})[1]`;
}

/** Computes `value` once, however often `body` mentions it. */
export function named({ builder }: Site, value: string, body: (name: string) => string): string {
  const name = builder.variable();
  return withValue(name, value, body(name));
}

/** `body` for each item of a list. Positions count from 1. */
export function each(
  { builder }: Site,
  list: string,
  body: (item: string, position: string) => string,
  listFunction: 'list_transform' | 'list_filter' = 'list_transform',
): string {
  const [item, position] = [builder.variable(), builder.variable()];
  return `${listFunction}(${list}, lambda ${item}, ${position}: ${body(item, position)})`;
}

/** The items of a list that pass a test. */
export function keep(
  site: Site,
  list: string,
  test: (item: string, position: string) => string,
): string {
  return each(site, list, test, 'list_filter');
}

/** The body of the lambda at this position, with the values for as many parameters as it has. */
export function applied(site: Site, position: number, values: readonly string[]): string {
  return site
    .parametersOf(position)
    .reduceRight((body, name, index) => withValue(name, values[index], body), site.args[position]);
}

/**
 * For a rule that mentions its arguments inside a lambda. They are computed ahead: there they would
 * be computed again for each element, and DuckDB would allow no subquery.
 */
export function capturing(rule: Rule): Rule {
  return (site) => {
    const computed = site.given.flatMap(({ kind }, position) =>
      ['attribute', 'outer', 'constant', 'lambda'].includes(kind) ? [] : [position],
    );
    if (computed.length === 0) {
      return rule(site);
    }
    const fields = computed.map((position) => `a${position} := ${site.args[position]}`);
    return named(site, `struct_pack(${fields.join(', ')})`, (struct) => {
      const args = site.args.map((sql, position) =>
        computed.includes(position) ? structField(struct, computed.indexOf(position)) : sql,
      );
      const operands = site.operands.map((operand, at) => ({ ...operand, sql: args[at] }));
      return rule({ ...site, args, operands });
    });
  };
}

/** NULL where one of the values is, which most of DuckDB's list functions take for an empty list. */
export function unlessNull(values: readonly string[], sql: string): string {
  return `CASE WHEN ${values.map((value) => `${value} IS NOT NULL`).join(' AND ')} THEN ${sql} END`;
}
