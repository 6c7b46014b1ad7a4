/** Sends the client's rows to the cluster. */
import type { RecordBatch } from 'apache-arrow';
import { EMPTY, from, map, takeWhile } from 'rxjs';
import type { Observable } from 'rxjs';
import type { Frame } from '../../plan/frame.js';
import type { BatchScan } from '../../plan/scan.js';
import { makeBatch, makeColumn } from '../../schema/arrow/encode.js';
import { NullType, StructField, StructType } from '../../schema/types.js';
import { UTC } from '../../schema/values/time-zone.js';
import { iterate } from '../../stream/pace.js';
import type { Connection } from './connect/connection.js';
import { unionOf } from './frames.js';

/** A piece fits in a plan, so Spark's driver holds it only while it hands it to the executors. */
const PIECE_BYTES = 6 * 1024 * 1024;
/** What a batch counts for beside its values, for an input that trickles. */
const BATCH_BYTES = 1024;
/** To send fewer again takes less time than a job that keeps them. */
const FEW_BYTES = 64 * 1024;

export interface Need {
  /** The positions of the columns that are read. The others become NULL. */
  readonly used: ReadonlySet<number>;
  /** No more rows than these are read. */
  readonly limit: number | undefined;
}

interface Piece {
  readonly batches: RecordBatch[];
  bytes: number;
}

/** Spark cannot tell two columns of one name apart. */
function sentSchema({ fields }: StructType, used?: ReadonlySet<number>): StructType {
  return new StructType(
    fields.map(
      ({ dataType }, at) =>
        new StructField(`c${at}`, (used?.has(at) ?? true) ? dataType : NullType),
    ),
  );
}

function sentBatch({ data, numRows: length }: RecordBatch, schema: StructType): RecordBatch {
  const columns = schema.fields.map(({ dataType }, at) =>
    dataType.kind === 'void'
      ? makeColumn(dataType, { length, nullCount: length })
      : data.children[at],
  );
  return makeBatch(schema, columns, length);
}

function upTo(limit: number, batches: Observable<RecordBatch>): Observable<RecordBatch> {
  let count = 0;
  return batches.pipe(takeWhile(({ numRows }) => (count += numRows) < limit, true));
}

/** There is at least one. */
async function* piecesOf(
  batches: Observable<RecordBatch>,
  signal: AbortSignal,
): AsyncGenerator<Piece & { readonly isLast: boolean }> {
  let piece: Piece = { batches: [], bytes: 0 };
  for await (const batch of iterate(batches, signal)) {
    const byteLength = batch.data.byteLength + BATCH_BYTES;
    if (piece.batches.length > 0 && piece.bytes + byteLength > PIECE_BYTES) {
      yield { ...piece, isLast: false };
      piece = { batches: [], bytes: 0 };
    }
    if (batch.numRows > 0) {
      piece.batches.push(batch);
      piece.bytes += byteLength;
    }
  }
  yield { ...piece, isLast: true };
}

export class ClientRows {
  private readonly fixed = new WeakMap<BatchScan, Promise<Frame>>();

  /** @param closed Aborted when the session ends. */
  constructor(
    private readonly connection: Connection,
    private readonly closed: AbortSignal,
  ) {}

  /** @param ended Aborted when the query is over, which frees the rows or stops sending them. */
  frameOf(scan: BatchScan, { used, limit = Infinity }: Need, ended: AbortSignal): Promise<Frame> {
    // A scan that knows its length gives the same rows each time.
    if (this.fixed.has(scan) || (scan.rowCount !== undefined && scan.rowCount <= limit)) {
      return this.fixed.get(scan) ?? this.sendForGood(scan);
    }
    const batches = upTo(limit, scan.batchesFor?.(used) ?? scan.batches);
    return this.send(batches, sentSchema(scan.schema, used), PIECE_BYTES, ended);
  }

  /** No rows, but Spark cannot tell, and so plans a query as if there were some. */
  standIn(schema: StructType, ended: AbortSignal): Promise<Frame> {
    return this.send(EMPTY, sentSchema(schema), -1, ended);
  }

  private sendForGood(scan: BatchScan): Promise<Frame> {
    const frame = this.send(scan.batches, sentSchema(scan.schema), FEW_BYTES, this.closed);
    this.fixed.set(scan, frame);
    frame.catch(() => this.fixed.delete(scan));
    return frame;
  }

  /** @param mostLoose A last piece of up to this many bytes travels with each query. */
  private async send(
    batches: Observable<RecordBatch>,
    schema: StructType,
    mostLoose: number,
    ended: AbortSignal,
  ): Promise<Frame> {
    const { connection } = this;
    const frames: Frame[] = [];
    const sent = batches.pipe(map((batch) => sentBatch(batch, schema)));
    for await (const { batches: some, bytes, isLast } of piecesOf(sent, ended)) {
      const input = await connection.upload(from(some), schema, ended);
      const frame: Frame = { kind: 'repartitioned', input, count: 1, shuffle: false };
      frames.push(isLast && bytes <= mostLoose ? frame : await this.keep(frame, ended));
    }
    return unionOf(frames);
  }

  private async keep(frame: Frame, ended: AbortSignal): Promise<Frame> {
    const kept = await this.connection.keep(frame, UTC, ended);
    ended.addEventListener('abort', () => {
      if (!this.closed.aborted) {
        // What cannot be freed now goes with the session.
        this.connection.release(kept).catch(() => undefined);
      }
    });
    return kept;
  }
}
