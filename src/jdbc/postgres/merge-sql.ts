import type { Content } from '../column.js';
import type { MergeSql } from '../write/writer.js';

const COMPARED_AS_THEY_ARE: readonly Content['kind'][] = [
  'integer',
  'decimal',
  'float',
  'double',
  'date',
  'instant',
  'local_time',
];

export const mergeSql: MergeSql = {
  clock: 'CAST(extract(epoch FROM clock_timestamp()) * 1000000 AS bigint)',
  // As text, since json has no equality, and boolean and bytea have no max.
  exact: (sql, { kind }) =>
    COMPARED_AS_THEY_ARE.includes(kind) ? sql : `(CAST(${sql} AS text) COLLATE "C")`,
  differs: (left, right) => `${left} IS DISTINCT FROM ${right}`,
  shown: (sql) => `CAST(${sql} AS text)`,
  update: (table, alias, changes, { right, on, where }) =>
    `UPDATE ${table} ${alias} SET ${changes.map((change) => change.join(' = ')).join(', ')} FROM ${right} WHERE ${on} AND (${where})`,
  delete: (table, alias, { right, on, where }) =>
    `DELETE FROM ${table} ${alias} USING ${right} WHERE ${on} AND (${where})`,
};
