/**
 * Loads rows a segment at a time. LOAD DATA LOCAL changes or skips what does not fit, and only warns,
 * often without saying where. So a segment with a warning is undone, and loaded again with INSERT.
 */
import type { Column } from '../column.js';
import { ServerFault } from '../fault.js';
import type { Lines } from '../load/lines.js';
import { SAVEPOINT } from '../load/narrowing.js';
import { inSegments } from '../load/segments.js';
import type { Load } from '../write/writer.js';
import type { Connection } from './connection.js';
import { insertRows } from './inserts.js';
import { loadLocal } from './local-file.js';
import { quoteName } from './names.js';

export function conversionOf({ content }: Column, variable: string): string | undefined {
  if (content.kind === 'boolean') {
    return `CAST(${variable} AS UNSIGNED)`;
  }
  return content.kind === 'binary' ? `UNHEX(${variable})` : undefined;
}

function statementTail({ table, columns }: Load): string {
  const conversions = columns.map((column, at) => conversionOf(column, `@field${at}`));
  const targets = columns.map(({ name }, at) =>
    conversions[at] ? `@field${at}` : quoteName(name),
  );
  const settings = columns.flatMap(({ name }, at) =>
    conversions[at] ? `${quoteName(name)} = ${conversions[at]}` : [],
  );
  return String.raw`INTO TABLE ${table} CHARACTER SET utf8mb4
    FIELDS TERMINATED BY '\t' ENCLOSED BY '' ESCAPED BY '\\' LINES TERMINATED BY '\n'
    (${targets.join(', ')})${settings.length > 0 ? ` SET ${settings.join(', ')}` : ''}`;
}

/** Such a row could be loaded, but not replicated or restored from a dump. */
function hasHugeRow(lines: Lines, packet: number): boolean {
  return (
    lines.bytes.length > packet &&
    Array.from({ length: lines.length }, (_, index) => lines.sizeAt(index)).some(
      (size) => size > packet,
    )
  );
}

async function tryLoadData(
  connection: Connection,
  tail: string,
  lines: Lines,
  packet: number,
): Promise<'loaded' | 'doubtful' | 'forbidden'> {
  let outcome: 'doubtful' | 'forbidden' = 'doubtful';
  await connection.run(SAVEPOINT);
  try {
    // The count of warnings is whole, whatever max_error_count says.
    const { warningStatus, affectedRows } = await loadLocal(connection, tail, lines.bytes, packet);
    if (warningStatus === 0 && affectedRows === lines.sentCount) {
      return 'loaded';
    }
  } catch (fault) {
    if (!(fault instanceof ServerFault) || !['data', 'statement'].includes(fault.kind)) {
      throw fault;
    }
    outcome = fault.kind === 'data' ? 'doubtful' : 'forbidden';
  }
  await connection.run(`ROLLBACK TO ${SAVEPOINT}`);
  return outcome;
}

export async function loadRows(connection: Connection, load: Load): Promise<void> {
  const [limits] = await connection.rows<{ packet: string; allowed: string }>(
    'SELECT @@max_allowed_packet AS packet, @@local_infile AS allowed',
  );
  const [packet, tail] = [Number(limits.packet), statementTail(load)];
  let isAllowed = load.allowsLocalFiles && Number(limits.allowed) === 1;
  for await (const lines of inSegments(load.lines)) {
    const outcome: string | undefined =
      isAllowed && !hasHugeRow(lines, packet)
        ? await tryLoadData(connection, tail, lines, packet)
        : undefined;
    isAllowed &&= outcome !== 'forbidden';
    if (outcome !== 'loaded') {
      await insertRows(connection, load, lines, packet);
    }
  }
}
