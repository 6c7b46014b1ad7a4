/** Runs the pieces of a job, some ahead on workers, and gives their batches in the input's order. */
import type { RecordBatch } from 'apache-arrow';
import { map } from 'rxjs';
import type { Observable } from 'rxjs';
import { toBatch } from '../../schema/arrow/encode.js';
import type { PlainColumn } from '../../schema/arrow/plain-column.js';
import type { StructType } from '../../schema/types.js';
import { gather, paced } from '../../stream/pace.js';
import { packType } from './packing.js';
import { runnerFor } from './piece.js';
import type { Job, Piece } from './piece.js';
import { Pool } from './pool.js';

export interface Assignment {
  readonly piece: Piece;
  readonly isForWorker: boolean;
}

export function inOrder(
  assignments: Observable<Assignment>,
  { schema, ...rest }: Omit<Job, 'output'> & { readonly schema: StructType },
  threads: number,
): Observable<RecordBatch> {
  const job = { ...rest, output: packType(schema) };
  return paced(async function* (signal) {
    const runHere = await runnerFor(job);
    let pool: Pool | undefined;
    signal.addEventListener('abort', () => void pool?.close());
    const start = ({ piece, isForWorker }: Assignment): AsyncIterable<PlainColumn> =>
      isForWorker && threads > 1
        ? (pool ??= new Pool(job, threads)).start(piece)
        : runHere(piece, signal);
    const ahead = { size: threads + 1, signal };
    for await (const started of gather(assignments.pipe(map(start)), ahead)) {
      for (const batches of started) {
        for await (const batch of batches) {
          yield toBatch(batch, schema);
        }
      }
    }
  });
}
