/** The messages of a binary COPY to the client. The server sends each row as one message. */
import { ServerFault } from '../fault.js';
import type { Framer } from '../wire/exchange.js';
import type { RawRows } from '../wire/raw-rows.js';
import { reportedFault } from './connection.js';

const [COPY_DATA, ERROR, READY] = Buffer.from('dEZ');
/** A letter, and a length that counts itself. */
const HEADER_SIZE = 5;
/** A signature and flags. The length of an extension follows them. */
const SIGNATURE_SIZE = 15;
const TRAILER = -1;

export function copyRequest(query: string): Buffer {
  const request = Buffer.from(`Q....COPY (${query}\n) TO STDOUT (FORMAT binary)\0`);
  request.writeInt32BE(request.length - 1, 1);
  return request;
}

function faultIn(body: string): ServerFault {
  const fields = new Map(body.split('\0').map((field) => [field[0], field.slice(1)]));
  const [code, message = '', detail, hint] = [...'CMDH'].map((letter) => fields.get(letter));
  return reportedFault({ code, message, detail, hint });
}

function noteRow(rows: RawRows, start: number, end: number): void {
  const { view, starts, sizes, width, capacity } = rows;
  const count = view.getInt16(start);
  let at = start + 2;
  for (let slot = rows.count, field = 0; field < count && at < end; field++, slot += capacity) {
    const size = view.getInt32(at);
    starts[slot] = at + 4;
    sizes[slot] = size;
    at += size < 0 ? 4 : 4 + size;
  }
  // A read that needs no column asks for a constant.
  if (at !== end || (count !== Math.max(width, 1) && count !== TRAILER)) {
    throw new ServerFault('other', 'the server sent a row in a form that is not understood');
  }
  rows.count += count === TRAILER ? 0 : 1;
}

export function copyFramer(): Framer {
  let isFirst = true;
  return (rows) => {
    const { bytes, view, end } = rows;
    while (!rows.isFull && rows.position + HEADER_SIZE <= end) {
      const kind = bytes[rows.position];
      const next = rows.position + 1 + view.getInt32(rows.position + 1);
      let body = rows.position + HEADER_SIZE;
      if (next > end) {
        break;
      }
      rows.position = next;
      if (kind === COPY_DATA) {
        body += isFirst ? SIGNATURE_SIZE + 4 + view.getInt32(body + SIGNATURE_SIZE) : 0;
        isFirst = false;
        if (body < next) {
          noteRow(rows, body, next);
        }
      } else if (kind === ERROR) {
        throw faultIn(bytes.toString('utf8', body, next));
      } else if (kind === READY) {
        return true;
      }
    }
    return false;
  };
}
