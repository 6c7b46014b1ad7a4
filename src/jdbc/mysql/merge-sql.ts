import type { MergeSql } from '../write/writer.js';

export const mergeSql: MergeSql = {
  clock: "TIMESTAMPDIFF(MICROSECOND, '1970-01-01 00:00:00', UTC_TIMESTAMP(6))",
  exact(sql, { kind }) {
    if (kind === 'boolean') {
      return `(${sql} + 0)`;
    }
    return kind === 'text' || kind === 'binary' ? `CAST(${sql} AS BINARY)` : sql;
  },
  differs: (left, right) => `NOT (${left} <=> ${right})`,
  shown(sql, { kind }) {
    const value =
      kind === 'binary' ? `CONCAT('0x', HEX(${sql}))` : kind === 'boolean' ? `${sql} + 0` : sql;
    // With a length, the column of a work table has room for spaces that the value's own type strips.
    return `CAST(${value} AS CHAR(1024) CHARACTER SET utf8mb4)`;
  },
  update: (table, alias, changes, { right, on, where }) =>
    `UPDATE ${table} ${alias} JOIN ${right} ON ${on}
     SET ${changes.map(([name, value]) => `${alias}.${name} = ${value}`).join(', ')} WHERE ${where}`,
  delete: (table, alias, { right, on, where }) =>
    `DELETE ${alias} FROM ${table} ${alias} JOIN ${right} ON ${on} WHERE ${where}`,
};
