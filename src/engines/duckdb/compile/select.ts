/** SQL needs a column even where only the number of rows matters. */
export function selectList(items: readonly string[]): string {
  return items.length > 0 ? items.join(', ') : 'NULL';
}

/**
 * The rows that pass a volatile test, which sees every row: the columns are made to depend on it,
 * so that DuckDB cannot move a later filter in front of it.
 */
export function gated(from: string, test: string, columns: readonly string[]): string {
  const items = columns.map((name) => `CASE WHEN passes THEN ${name} END AS ${name}`);
  return `SELECT ${selectList(items)} FROM (SELECT *, ${test} AS passes FROM ${from}) WHERE passes`;
}
