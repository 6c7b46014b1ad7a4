export function tablesQuery(everySchema: boolean): string {
  const within = everySchema ? 'TRUE' : 'TABLE_SCHEMA = DATABASE()';
  return `SELECT t.s AS table_schema, t.n AS table_name, k.c AS key_column
    FROM (SELECT TABLE_SCHEMA AS s, TABLE_NAME AS n FROM information_schema.TABLES
      WHERE ${within} AND TABLE_TYPE IN ('BASE TABLE', 'SYSTEM VERSIONED')) t
    LEFT JOIN (SELECT TABLE_SCHEMA AS s, TABLE_NAME AS n, COLUMN_NAME AS c, SEQ_IN_INDEX AS place
      FROM information_schema.STATISTICS WHERE ${within} AND INDEX_NAME = 'PRIMARY') k
      ON HEX(k.s) = HEX(t.s) AND HEX(k.n) = HEX(t.n)
    ORDER BY 1, 2, k.place`;
}
