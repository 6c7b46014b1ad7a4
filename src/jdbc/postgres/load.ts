/** Loads rows with COPY: all in one, or a segment at a time where some may be set aside. */
import type { Lines } from '../load/lines.js';
import { suspectIn, writeNarrowing } from '../load/narrowing.js';
import { inSegments } from '../load/segments.js';
import type { Load } from '../write/writer.js';
import type { Connection } from './connection.js';
import { copyIn } from './copy-in.js';
import { quoteName } from './names.js';

async function* bytesOf(segments: AsyncIterable<Lines>): AsyncGenerator<Uint8Array> {
  for await (const { bytes } of segments) {
    yield bytes;
  }
}

export async function loadRows(
  connection: Connection,
  { table, columns, lines, refusals }: Load,
  freezes: boolean,
): Promise<void> {
  const names = columns.map(({ name }) => quoteName(name));
  const sql = `COPY ${table} (${names.join(', ')}) FROM STDIN${freezes ? ' (FREEZE)' : ''}`;
  if (!refusals.goesOn) {
    return copyIn(connection, sql, bytesOf(inSegments(lines)));
  }
  for await (const segment of inSegments(lines)) {
    await writeNarrowing({
      length: segment.length,
      run: (statement) => connection.run(statement),
      attempt: (start, end) => copyIn(connection, sql, [segment.slice(start, end).bytes]),
      suspect: suspectIn(segment),
      refuse: (index, fault) => refusals.addFault(segment.firstRow + index, fault),
    });
  }
}
