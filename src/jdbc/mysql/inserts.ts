/** Loads rows with INSERT statements that fit the server's packet limit. */
import { asBuffer } from '../../schema/values/text.js';
import type { Cell, Column } from '../column.js';
import { ServerFault } from '../fault.js';
import type { Connection } from './connection.js';
import { quoteName } from './names.js';

/** Larger statements are no faster, and cost memory on both sides. */
const PREFERRED_BYTES = 1 << 20;
/** Room for the protocol's own bytes. */
const PACKET_OVERHEAD = 16;

const NUMERIC_KINDS = new Set(['integer', 'decimal', 'float', 'double']);

function literal(cell: Cell, isNumeric: boolean): string {
  if (typeof cell === 'string') {
    return isNumeric ? cell : `'${cell.replace(/['\\]/g, '$&$&')}'`;
  }
  if (cell instanceof Uint8Array) {
    return `X'${asBuffer(cell).toString('hex')}'`;
  }
  return cell === null ? 'NULL' : String(cell);
}

/** The server counts rows from the start of a statement. */
function inWholeLoad(kind: ServerFault['kind'], message: string, rowsBefore: number): ServerFault {
  const match = /^(.*) at row (\d+)$/s.exec(message);
  return match
    ? new ServerFault(kind, match[1], { row: rowsBefore + Number(match[2]) })
    : new ServerFault(kind, message);
}

async function insert(connection: Connection, sql: string, rowsBefore: number): Promise<void> {
  const { warningStatus } = await connection.run(sql).catch((fault: ServerFault) => {
    throw inWholeLoad(fault.kind, fault.message, rowsBefore);
  });
  if (warningStatus > 0) {
    const warnings = await connection.rows<{ Message: string }>('SHOW WARNINGS LIMIT 1');
    throw inWholeLoad('data', warnings.at(0)?.Message ?? 'the server gave a warning', rowsBefore);
  }
}

export async function insertRows(
  connection: Connection,
  quotedTable: string,
  columns: readonly Column[],
  chunks: AsyncIterable<Cell[][]>,
): Promise<void> {
  const [{ packet }] = await connection.rows<{ packet: string }>(
    'SELECT @@max_allowed_packet AS packet',
  );
  const names = columns.map(({ name }) => quoteName(name));
  const head = `INSERT INTO ${quotedTable} (${names.join(', ')}) VALUES `;
  const room = Number(packet) - PACKET_OVERHEAD - Buffer.byteLength(head);
  const isNumeric = columns.map(({ content }) => NUMERIC_KINDS.has(content.kind));
  let tuples: string[] = [];
  let bytes = 0;
  let rowsSent = 0;
  const flush = async (): Promise<void> => {
    if (tuples.length > 0) {
      await insert(connection, head + tuples.join(','), rowsSent);
      rowsSent += tuples.length;
      tuples = [];
      bytes = 0;
    }
  };
  for await (const rows of chunks) {
    for (const cells of rows) {
      const tuple = `(${cells.map((cell, at) => literal(cell, isNumeric[at])).join(',')})`;
      const size = Buffer.byteLength(tuple) + 1;
      if (size > room) {
        throw new ServerFault(
          'data',
          `the row takes ${size} bytes as SQL, but the server's max_allowed_packet is ${packet}`,
          { row: rowsSent + tuples.length + 1, hint: 'Raise max_allowed_packet on the server.' },
        );
      }
      if (bytes + size > Math.min(room, PREFERRED_BYTES)) {
        await flush();
      }
      tuples.push(tuple);
      bytes += size;
    }
  }
  await flush();
}
