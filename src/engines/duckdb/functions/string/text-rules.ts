/** Ways to write a rule that the string functions share. */
import { asBuffer } from '../../../../schema/values/text.js';
import type { Value } from '../../../../schema/values/value.js';
import type { RowFunction } from '../../compile/sql-builder.js';
import { javascript } from '../rule.js';
import type { Rule, Site } from '../rule.js';

export function isAscii(sql: string): string {
  return `strlen(${sql}) = length(${sql})`;
}

/** DuckDB's `greatest` would skip a NULL. */
export function atLeast(least: number, sql: string): string {
  return `CASE WHEN ${sql} < ${least} THEN ${least} ELSE ${sql} END`;
}

/** The rule for the rows on which it is not NULL, and the function for the others. */
export function orElse(fast: Rule, rowFunction: RowFunction): Rule {
  return (site) => site.builder.withFallback(fast(site), rowFunction, site.operands, site.type);
}

/** The rule for strings. For bytes the function runs, and sees each byte as a character. */
export function textOrBytes(rule: Rule, ofText: RowFunction): Rule {
  const ofBytes = (site: Site, values: Value[]): unknown => {
    const texts = values.map((value) =>
      value instanceof Uint8Array ? asBuffer(value).toString('latin1') : value,
    );
    const result = ofText(...(texts as never[]));
    return site.type.kind === 'binary' ? Buffer.from(result as string, 'latin1') : result;
  };
  return (site) =>
    site.given[0].type.kind === 'binary'
      ? javascript((...values: Value[]) => ofBytes(site, values))(site)
      : rule(site);
}
