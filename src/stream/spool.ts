import { appendFileSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { RecordBatchStreamWriter, tableFromIPC } from 'apache-arrow';
import type { RecordBatch } from 'apache-arrow';
import type { Scratch } from './scratch.js';

const MOST_BYTES_IN_MEMORY = 32 * 1024 * 1024;

/** Batches kept for reading again, each with a note. The first stay in memory, the rest go to a file. */
export class Spool<Note> {
  private readonly entries: {
    readonly note: Note;
    readonly batch?: RecordBatch;
    readonly byteLength?: number;
  }[] = [];
  private bytesInMemory = 0;
  private path: string | undefined;

  constructor(private readonly scratch: Scratch) {}

  add(batch: RecordBatch, note: Note): void {
    if (this.bytesInMemory < MOST_BYTES_IN_MEMORY) {
      this.bytesInMemory += batch.data.byteLength;
      this.entries.push({ note, batch });
      return;
    }
    const bytes = RecordBatchStreamWriter.writeAll([batch]).toUint8Array(true);
    appendFileSync((this.path ??= this.scratch.newPath()), bytes);
    this.entries.push({ note, byteLength: bytes.length });
  }

  async *read(): AsyncGenerator<[RecordBatch, Note]> {
    const file = this.path === undefined ? undefined : await open(this.path);
    try {
      for (const { note, batch, byteLength = 0 } of this.entries) {
        const bytes = new Uint8Array(byteLength);
        if (!batch) {
          await file?.read(bytes, 0, byteLength);
        }
        yield [batch ?? tableFromIPC(bytes).batches[0], note];
      }
    } finally {
      await file?.close();
    }
  }
}
