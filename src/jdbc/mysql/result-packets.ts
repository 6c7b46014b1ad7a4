/** The packets that answer a prepared statement: a count, the columns, an end mark, the rows, an end mark. */
import { ServerFault } from '../fault.js';
import { NULL_SIZE } from '../wire/raw-rows.js';
import type { RawRows } from '../wire/raw-rows.js';
import { faultOf } from './connection.js';
import { encodingOf } from './encodings.js';
import type { SizedEncoding } from './encodings.js';
import { isComputedBit } from './result-types.js';
import type { FieldType } from './result-types.js';

const EXECUTE = 0x17;
const END_MARK = 0xfe;
const ERROR = 0xff;
/** Three bytes of length, and a serial number. */
const HEADER_SIZE = 4;
/** A packet of this length goes on in the next. */
const LONGEST_PACKET = 0xffffff;
/** A column's definition ends with this many bytes about its type. */
const TYPE_SIZE = 12;
/** A row's map of NULLs starts with two bits that mean nothing. */
const SPARE_BITS = 2;

const ERROR_NAMES = new Map([
  [1146, 'ER_NO_SUCH_TABLE'],
  [1205, 'ER_LOCK_WAIT_TIMEOUT'],
  [1213, 'ER_LOCK_DEADLOCK'],
]);

export function executeRequest(statementId: number): Buffer {
  const request = Buffer.from([10, 0, 0, 0, EXECUTE, 0, 0, 0, 0, 0, 1, 0, 0, 0]);
  request.writeUInt32LE(statementId, HEADER_SIZE + 1);
  return request;
}

function faultIn(body: Buffer): ServerFault {
  const [, sqlState, message] = /^(?:#(.{5}))?(.*)$/s.exec(body.toString('utf8', 3)) as string[];
  return faultOf(
    Object.assign(new Error(message), { sqlState, code: ERROR_NAMES.get(body.readUInt16LE(1)) }),
  );
}

function notUnderstood(): ServerFault {
  return new ServerFault('other', 'the server sent a row in a form that is not understood');
}

function lengthAt(view: DataView, at: number): number {
  return view.getUint32(at, true) & LONGEST_PACKET;
}

/** Once all its parts have come, moves a long packet's together. Gives its end, or else -1. */
function joinParts(rows: RawRows): number {
  const headers = [rows.position];
  for (let at = rows.position; lengthAt(rows.view, at) === LONGEST_PACKET; headers.push(at)) {
    at += HEADER_SIZE + LONGEST_PACKET;
    if (at + HEADER_SIZE > rows.end || at + HEADER_SIZE + lengthAt(rows.view, at) > rows.end) {
      return -1;
    }
  }
  let end = rows.position + HEADER_SIZE;
  for (const header of headers) {
    rows.position = header + HEADER_SIZE + lengthAt(rows.view, header);
    rows.bytes.copyWithin(end, header + HEADER_SIZE, rows.position);
    end += rows.position - header - HEADER_SIZE;
  }
  return end;
}

export class ResultPackets {
  /** By what the server says of this very result, which can differ from what it said beforehand. */
  readonly encodings: SizedEncoding[] = [];
  private fixedSizes = new Int32Array(0);
  private stage: 'count' | 'columns' | 'rows' = 'count';

  constructor(private readonly names: readonly string[]) {}

  readonly frame = (rows: RawRows): boolean => {
    const { bytes, view } = rows;
    while (!rows.isFull && rows.position + HEADER_SIZE <= rows.end) {
      const start = rows.position + HEADER_SIZE;
      const length = lengthAt(view, rows.position);
      const end = length === LONGEST_PACKET ? joinParts(rows) : start + length;
      if (end < 0 || end > rows.end) {
        break;
      }
      rows.position = Math.max(rows.position, end);
      if (bytes[start] === ERROR) {
        throw faultIn(bytes.subarray(start, end));
      } else if (this.stage !== 'rows') {
        this.readHead(bytes.subarray(start, end));
      } else if (bytes[start] === END_MARK) {
        return true;
      } else {
        this.noteRow(rows, start + 1, end);
      }
    }
    return false;
  };

  private readHead(body: Buffer): void {
    if (this.stage === 'count') {
      if (body[0] === 0) {
        throw new ServerFault('statement', 'the query gave no result');
      }
      this.stage = 'columns';
    } else if (body[0] === END_MARK) {
      // A read that needs no column asks for a constant.
      if (this.encodings.length !== Math.max(this.names.length, 1)) {
        throw notUnderstood();
      }
      this.fixedSizes = Int32Array.from(this.encodings, ({ size }) => size ?? 0);
      this.stage = 'rows';
    } else {
      const type = body.subarray(-TYPE_SIZE);
      this.addColumn({
        columnLength: type.readUInt32LE(2),
        columnType: type[6],
        flags: type.readUInt16LE(7),
      });
    }
  }

  private addColumn(field: FieldType): void {
    if (isComputedBit(field)) {
      const name = this.names[this.encodings.length];
      throw new ServerFault('statement', `the computed BIT column "${name}" is not supported`, {
        hint: 'Wrap it in CAST(... AS UNSIGNED).',
      });
    }
    this.encodings.push(encodingOf(field));
  }

  private noteRow(rows: RawRows, nulls: number, end: number): void {
    const { bytes, starts, sizes, capacity } = rows;
    const { fixedSizes } = this;
    let at = nulls + ((fixedSizes.length + SPARE_BITS + 7) >> 3);
    for (let slot = rows.count, field = 0; field < fixedSizes.length; field++, slot += capacity) {
      const bit = field + SPARE_BITS;
      if (bytes[nulls + (bit >> 3)] & (1 << (bit & 7))) {
        sizes[slot] = NULL_SIZE;
        continue;
      }
      let size = fixedSizes[field] || bytes[at++];
      // From 252 on, the byte says that the size follows in 2, 3 or 8 bytes.
      if (size >= 252) {
        const sizeBytes = size === 254 ? 8 : size - 250;
        size = bytes.readUIntLE(at, Math.min(sizeBytes, 4));
        at += sizeBytes;
      }
      starts[slot] = at;
      sizes[slot] = size;
      at += size;
    }
    if (at !== end) {
      throw notUnderstood();
    }
    rows.count++;
  }
}
