import { ServerFault } from '../fault.js';
import type { Identifier, TableName } from '../relation.js';

/** The server cuts longer names short, so two of them could mean one table. */
const MOST_NAME_BYTES = 63;

export function quoteName(name: string): string {
  if (Buffer.byteLength(name) > MOST_NAME_BYTES || name.includes('\0')) {
    throw new ServerFault('statement', `${JSON.stringify(name)} cannot be a name in PostgreSQL`, {
      hint: `Use at most ${MOST_NAME_BYTES} bytes, and no NUL character.`,
    });
  }
  return `"${name.replaceAll('"', '""')}"`;
}

/** A plain word without quotes means its lower case, as it does in SQL and so in Spark. */
function quoteIdentifier({ text, quoted }: Identifier): string {
  return quoteName(!quoted && /^[a-z_][\w$]*$/i.test(text) ? text.toLowerCase() : text);
}

export function quoteTable({ schema, table }: TableName): string {
  return `${schema ? `${quoteIdentifier(schema)}.` : ''}${quoteIdentifier(table)}`;
}
