/** Loads rows with INSERT statements that fit the server's packet limit. */
import { ServerFault } from '../fault.js';
import type { Lines } from '../load/lines.js';
import { suspectIn, writeNarrowing } from '../load/narrowing.js';
import type { Load } from '../write/writer.js';
import type { Connection } from './connection.js';
import { quoteName } from './names.js';
import { tuplesOf } from './tuples.js';

/** Larger statements are no faster, and cost memory on both sides. */
const PREFERRED_BYTES = 1 << 20;
/** Room for the protocol's own bytes. */
const PACKET_OVERHEAD = 16;
/** A note under binlog_format=STATEMENT, which is about the statement and changes no value. */
const UNSAFE_TO_REPLICATE = 1592;

/** The server counts rows from the start of a statement. */
function rowFault(message: string): ServerFault {
  const match = /^(.*) at row (\d+)$/s.exec(message);
  return new ServerFault('data', match?.[1] ?? message, {
    row: match ? Number(match[2]) : undefined,
  });
}

/** Fails on a warning too. */
export async function insert(connection: Connection, sql: string): Promise<void> {
  const { warningStatus } = await connection.run(sql).catch((fault: ServerFault) => {
    throw fault.kind === 'data' ? rowFault(fault.message) : fault;
  });
  if (warningStatus > 0) {
    const listed = await connection.rows<{ Code: number; Message: string }>('SHOW WARNINGS');
    const aboutRows = listed.filter(({ Code }) => Code !== UNSAFE_TO_REPLICATE);
    if (aboutRows.length > 0 || listed.length < warningStatus) {
      throw rowFault(aboutRows.at(0)?.Message ?? 'the server gave a warning');
    }
  }
}

/** @param packet The server's max_allowed_packet. */
export async function insertRows(
  connection: Connection,
  { table, columns, refusals }: Load,
  lines: Lines,
  packet: number,
): Promise<void> {
  const head = `INSERT INTO ${table} (${columns.map(({ name }) => quoteName(name)).join(', ')}) VALUES `;
  const room = packet - PACKET_OVERHEAD - Buffer.byteLength(head);
  const tuples = tuplesOf(lines, columns);
  const send = (some: Lines): Promise<void> =>
    writeNarrowing({
      length: some.length,
      run: (sql) => connection.run(sql),
      async attempt(start, end) {
        const { bytes } = some.slice(start, end);
        if (bytes.length > room) {
          throw new ServerFault(
            'data',
            `the row takes ${bytes.length} bytes as SQL, but the server's max_allowed_packet is ${packet}`,
            {
              hint: 'Raise max_allowed_packet on the server.',
            },
          );
        }
        if (bytes.length > 0) {
          await insert(connection, head + bytes.toString('utf8', 1));
        }
      },
      suspect: suspectIn(some),
      refuse: (index, fault) => refusals.addFault(some.firstRow + index, fault),
    });
  for (let start = 0, end = 0; start < tuples.length; start = end) {
    let size = tuples.sizeAt(end++);
    while (end < tuples.length && size + tuples.sizeAt(end) <= Math.min(room, PREFERRED_BYTES)) {
      size += tuples.sizeAt(end++);
    }
    await send(tuples.slice(start, end));
  }
}
