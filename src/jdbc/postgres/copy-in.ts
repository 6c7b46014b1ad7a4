import { setImmediate as nextTurn } from 'node:timers/promises';
import copyStreams from 'pg-copy-streams';
import type { ServerFault } from '../fault.js';
import { faultOf } from './connection.js';
import type { Connection } from './connection.js';

/**
 * Feeds a COPY FROM STDIN. If the pieces fail, the connection is good only for being destroyed.
 *
 * It does without `pipeline`: after a server's error the library never calls back, and throws if its
 * stream is written to or destroyed.
 */
export async function copyIn(
  connection: Connection,
  sql: string,
  pieces: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
): Promise<void> {
  const copy = connection.driver.query(copyStreams.from(sql));
  let fault: ServerFault | undefined;
  let wake: (() => void) | undefined;
  copy.on('error', (error) => {
    fault ??= faultOf(error);
    wake?.();
  });
  const perform = async (step: (done: () => void) => void): Promise<void> => {
    if (!fault) {
      await new Promise<void>((resolve) => step((wake = resolve)));
    }
    if (fault) {
      throw fault;
    }
  };
  for await (const piece of pieces) {
    await perform((done) => copy.write(piece, () => done()));
    // While the socket takes every write at once, nothing else would let the server's error in.
    await nextTurn();
  }
  await perform((done) => copy.end(() => done()));
}
