/**
 * Splits a query's rows among many files. DuckDB's own PARTITION_BY holds a buffer for each partition,
 * runs out of memory on thousands, and keeps neither the order of rows nor an exact limit. So the rows
 * go to a table, which spills, sorted by their keys, and each file is a range of its row ids.
 */
import type { Attribute } from '../../../plan/typed.js';
import { isFloating } from '../../../schema/type-traits.js';
import { LongType, StructField, StructType } from '../../../schema/types.js';
import type { Value } from '../../../schema/values/value.js';
import { storedColumn } from '../compile/leaves.js';
import type { Run } from '../run.js';

export interface RowRange {
  readonly keys: readonly Value[];
  readonly start: number;
  readonly end: number;
}

function keyName(index: number): string {
  return `key${index}`;
}

/** DuckDB holds the two zeros equal, but they name two folders. */
function groupings(keys: readonly Attribute[]): string {
  return keys
    .map(({ type }, index) =>
      isFloating(type) ? `CAST(${keyName(index)} AS VARCHAR)` : keyName(index),
    )
    .join(', ');
}

/** What to select for the table of rows. */
export function tableItems(keys: readonly string[], stored: readonly string[]): string[] {
  return [
    ...keys.map((sql, index) => `${sql} AS ${keyName(index)}`),
    ...stored.map((sql, index) => `${sql} AS ${storedColumn(index)}`),
  ];
}

/** Brings the rows of each key together, in the order that they had. */
export async function sortByKeys(
  run: Run,
  table: string,
  keys: readonly Attribute[],
): Promise<void> {
  await run.execute(
    `CREATE OR REPLACE TABLE ${table} AS SELECT * FROM ${table} ORDER BY ${groupings(keys)}, rowid`,
  );
}

/** Without keys there is a range even if there are no rows. */
export async function rangesOf(
  run: Run,
  table: string,
  keys: readonly Attribute[],
  maxRows: number,
): Promise<RowRange[]> {
  const values = keys.map((_, index) => `any_value(${keyName(index)})`);
  const types = [LongType, LongType, ...keys.map(({ type }) => type)];
  const groups = await run.rows(
    `SELECT ${['coalesce(min(rowid), 0)', 'count(*)', ...values].join(', ')} FROM ${table} GROUP BY ${groupings(keys) || '()'} ORDER BY 1`,
    new StructType(types.map((type, index) => new StructField(storedColumn(index), type))),
  );
  return groups.flatMap(({ values: [first, count, ...keyValues] }) => {
    const last = Number(first) + Number(count);
    const size = Math.min(maxRows, Number(count) || 1);
    return Array.from({ length: Math.ceil(Number(count) / size) || 1 }, (_, index) => {
      const start = Number(first) + index * size;
      return { keys: keyValues, start, end: Math.min(start + size, last) };
    });
  });
}

export function rangeSql(
  table: string,
  { start, end }: RowRange,
  items: readonly string[],
): string {
  return `SELECT ${items.join(', ')} FROM ${table} WHERE rowid >= ${start} AND rowid < ${end}`;
}
