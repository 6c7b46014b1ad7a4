/** The tables of a database, with their primary keys. */
import type { DialectName } from './dialects.js';

/**
 * Each gives a schema, a table and a column: a row for each column of the table's primary key, in
 * order, or one with NULL.
 */
const QUERIES: Readonly<Record<DialectName, (everySchema: boolean) => string>> = {
  mysql: (everySchema) => {
    const within = everySchema ? 'TRUE' : 'TABLE_SCHEMA = DATABASE()';
    return `SELECT t.s AS table_schema, t.n AS table_name, k.c AS key_column
      FROM (SELECT TABLE_SCHEMA AS s, TABLE_NAME AS n FROM information_schema.TABLES
        WHERE ${within} AND TABLE_TYPE IN ('BASE TABLE', 'SYSTEM VERSIONED')) t
      LEFT JOIN (SELECT TABLE_SCHEMA AS s, TABLE_NAME AS n, COLUMN_NAME AS c, SEQ_IN_INDEX AS place
        FROM information_schema.STATISTICS WHERE ${within} AND INDEX_NAME = 'PRIMARY') k
        ON HEX(k.s) = HEX(t.s) AND HEX(k.n) = HEX(t.n)
      ORDER BY 1, 2, k.place`;
  },
  postgres: (everySchema) =>
    `SELECT n.nspname::text AS table_schema, c.relname::text AS table_name, a.attname::text AS key_column
     FROM pg_catalog.pg_class c JOIN pg_catalog.pg_namespace n ON n.oid = c.relnamespace
     LEFT JOIN pg_catalog.pg_constraint p ON p.conrelid = c.oid AND p.contype = 'p'
     LEFT JOIN pg_catalog.pg_attribute a ON a.attrelid = c.oid AND a.attnum = ANY (p.conkey)
     WHERE c.relkind IN ('r', 'p') AND NOT c.relispartition AND ${everySchema ? 'TRUE' : 'pg_table_is_visible(c.oid)'}
       AND n.nspname NOT IN ('pg_catalog', 'information_schema')
     ORDER BY 1, 2, array_position(p.conkey, a.attnum)`,
};

export function catalogQuery(dialect: DialectName, everySchema: boolean): string {
  return QUERIES[dialect](everySchema);
}
