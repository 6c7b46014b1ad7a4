/** What the main thread and a worker say to each other. */
import type { MessagePort } from 'node:worker_threads';
import type { TransformResult } from 'jiti';
import type { PlainColumn } from '../../schema/arrow/plain-column.js';
import type { PackedError } from './packing.js';
import type { Job, Piece } from './piece.js';

export interface WorkerData {
  readonly job: Job;
  readonly transpiled: ReadonlyMap<string, TransformResult>;
}

/** The worker posts parcels to the port, and after each but the last it waits for any answer. */
export interface Task {
  readonly piece: Piece;
  readonly port: MessagePort;
}

export interface Parcel {
  readonly batches: readonly PlainColumn[];
  readonly isLast: boolean;
  /** What came after the batches. */
  readonly error?: PackedError | undefined;
}
