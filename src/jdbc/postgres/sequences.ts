import type { Column } from '../column.js';
import type { Connection } from './connection.js';
import { quoteName } from './names.js';

/** PostgreSQL does not count past the numbers that a load has stored, so the next INSERT would repeat one. */
export async function advanceSequences(
  connection: Connection,
  table: string,
  columns: readonly Column[],
): Promise<void> {
  const names = columns.filter(({ content }) => content.kind === 'integer').map(({ name }) => name);
  const sequences = await connection.rows<{ name: string; sequence: string }>(
    `SELECT name, seqrelid::regclass::text AS sequence
     FROM unnest($2::text[]) AS name
     JOIN pg_catalog.pg_sequence ON seqrelid = pg_get_serial_sequence($1, name)::regclass
     WHERE seqincrement > 0 AND has_column_privilege($1, name, 'SELECT')
       AND has_sequence_privilege(seqrelid, 'SELECT') AND has_sequence_privilege(seqrelid, 'UPDATE')`,
    [table, names],
  );
  for (const { name, sequence } of sequences) {
    await connection.run(
      `SELECT setval(seqrelid, highest)
       FROM (SELECT max(${quoteName(name)}) AS highest FROM ${table}) stored, ${sequence}, pg_catalog.pg_sequence
       WHERE seqrelid = $1::regclass AND highest BETWEEN last_value AND seqmax`,
      [sequence],
    );
  }
}
