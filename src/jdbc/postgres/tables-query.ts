export function tablesQuery(everySchema: boolean): string {
  return `SELECT n.nspname::text AS table_schema, c.relname::text AS table_name, a.attname::text AS key_column
    FROM pg_catalog.pg_class c JOIN pg_catalog.pg_namespace n ON n.oid = c.relnamespace
    LEFT JOIN pg_catalog.pg_constraint p ON p.conrelid = c.oid AND p.contype = 'p'
    LEFT JOIN pg_catalog.pg_attribute a ON a.attrelid = c.oid AND a.attnum = ANY (p.conkey)
    WHERE c.relkind IN ('r', 'p') AND NOT c.relispartition AND ${everySchema ? 'TRUE' : 'pg_table_is_visible(c.oid)'}
      AND n.nspname NOT IN ('pg_catalog', 'information_schema')
    ORDER BY 1, 2, array_position(p.conkey, a.attnum)`;
}
