/** LOAD DATA LOCAL lets a server ask for any file. It gets the bytes of this statement, or nothing. */
import { randomUUID } from 'node:crypto';
import { Readable } from 'node:stream';
import type mysql from 'mysql2';
import { ServerFault } from '../fault.js';
import { faultOf } from './connection.js';
import type { Connection } from './connection.js';

const PIECE_BYTES = 1 << 16;

function* piecesOf(bytes: Buffer, size: number): Generator<Buffer> {
  for (let start = 0; start < bytes.length; start += size) {
    yield bytes.subarray(start, start + size);
  }
}

/**
 * @param tail What follows the file's name in the statement.
 * @param packet The server's max_allowed_packet.
 */
export function loadLocal(
  connection: Connection,
  tail: string,
  bytes: Buffer,
  packet: number,
): Promise<mysql.ResultSetHeader> {
  const name = `millrace-${randomUUID()}`;
  let [isServed, isAstray] = [false, false];
  const infileStreamFactory = (asked: string): Readable => {
    isAstray ||= isServed || asked !== name;
    isServed = true;
    return Readable.from(isAstray ? [] : piecesOf(bytes, Math.min(PIECE_BYTES, packet >> 1)));
  };
  return new Promise((resolve, reject) => {
    const sql = `LOAD DATA LOCAL INFILE '${name}' ${tail}`;
    connection.driver.query<mysql.ResultSetHeader>(
      { sql, infileStreamFactory },
      (error, result) => {
        if (isAstray) {
          const hint = 'Nothing was sent. Check that the address is that of a server you trust.';
          reject(
            new ServerFault('other', 'the server asked for a file of this computer', { hint }),
          );
        } else if (error) {
          reject(faultOf(error));
        } else {
          resolve(result);
        }
      },
    );
  });
}
